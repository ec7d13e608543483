"""Pydantic's errors, reworded for an engineer: the cause and a likely fix."""

import re
from collections.abc import Iterator

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from checker.errors import Location, closest, suggestion
from checker.model.base import Fault, Faults, UnknownKey
from checker.reading.yaml_tree import BLANK

_EXPECTED = {
    "model_type": "needs keys with values, such as {key: value}",
    "dict_type": "needs names with values, such as {name: ...}",
    "tuple_type": "needs a list: [a, b], or each item on a line that begins with '- '",
    "string_type": "needs text. Put it in quotes",
    "bool_type": "needs true or false",
}


def explain(error: ValidationError, *, whole: bool = True) -> Iterator[Fault]:
    """If the content is not `whole`, only what is wrong whatever is added to it."""
    details = error.errors(include_url=False)
    misspelt = {meant for detail in details if (meant := _meant(detail))}
    with_bad_items = {detail["loc"][:length] for detail in details for length in range(len(detail["loc"]))}
    for detail in details:
        location = tuple(key for key in detail["loc"] if key != "[key]")
        cause = detail.get("ctx", {}).get("error")
        if not whole and (detail["type"] in ("missing", "too_short") or isinstance(cause, Faults)):
            continue
        if detail["type"] == "missing":
            if location not in misspelt:
                what = f"'{location[-1]}'" if isinstance(location[-1], str) else "a value"
                yield location[:-1], f"{what} is missing. Add it"
        elif isinstance(cause, Faults):
            yield from (((*location, *inner), message) for inner, message in cause.faults)
        elif not (detail["type"] == "too_short" and location in with_bad_items):
            yield location, _message(detail)


def _meant(detail: ErrorDetails) -> Location | None:
    if not isinstance(detail["input"], UnknownKey):
        return None
    match = closest(str(detail["loc"][-1]), detail["input"].known)
    return (*detail["loc"][:-1], match) if match else None


def _message(detail: ErrorDetails) -> str:
    given, context = detail["input"], detail.get("ctx", {})
    if isinstance(given, UnknownKey):
        key = str(detail["loc"][-1])
        fix = "Put a space after the colon" if ":" in key else suggestion(key, given.known)
        return f"unknown key '{key[:40]}'. {fix}"
    if given is BLANK:
        return "has no value. Give one, or remove the key"
    match detail["type"]:
        case "value_error":
            return str(context["error"])
        case "literal_error" if choices := re.findall(r"'([^']*)'", context["expected"]):
            return f"'{str(given)[:40]}' is not a choice here. {suggestion(str(given), choices)}"
        case "too_short":
            return f"needs at least {context['min_length']} item{'s' * (context['min_length'] > 1)}"
        case "too_long":
            comma = ". Has a decimal comma split a number?" if context["max_length"] < 5 else ""
            return f"has more than {context['max_length']} items{comma}"
    return _EXPECTED.get(detail["type"], detail["msg"].replace("Input should", "should"))
