"""A YAML, JSON or TOML file as plain values, with the line of each."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from checker.errors import InputError, Location, Problem
from checker.model.submission import Source
from checker.model.units import Written
from checker.reading import limits
from checker.reading.decoding import decode
from checker.reading.toml_lines import line_in_toml
from checker.reading.yaml_tree import line_in, parse_yaml

_LAYOUT = re.compile(r"(?:^|(?<=[-:=,\[{]))[ \u00a0]+|\u00a0(?==)", re.MULTILINE)


@dataclass(frozen=True)
class Document:
    file: str
    content: Any
    line_of: Callable[[Location], int | None]
    problems: tuple[Problem, ...] = ()

    def problem(self, location: Location, message: str) -> Problem:
        path = "".join(f"[{key}]" if isinstance(key, int) else f".{key[:40]}" for key in location).lstrip(".")
        return Problem(self.file, self.line_of(location), f"{path}: {message}" if path else message)


def read_document(source: Source) -> Document:
    reader = {".json": _json, ".toml": _toml}.get(source.path.suffix.lower(), _yaml)
    file, text = str(source.path), decode(source)
    if not text.strip():
        return Document(file, None, lambda location: 1)
    if fence := re.match(r"\s*```", text):
        raise InputError.at(file, fence[0].count("\n") + 1, "begins with the ``` of a Markdown block. Remove both")
    if "\u00a0" in text:
        # Text that is copied from a web page is indented with no-break spaces.
        text = _LAYOUT.sub(lambda spaces: " " * len(spaces[0]), text)
    try:
        return reader(text, file)
    except RecursionError:
        raise _too_deep(text, file) from None


def _yaml(text: str, file: str) -> Document:
    tree, problems = parse_yaml(text, file)
    return Document(file, tree, lambda location: line_in(tree, location), tuple(problems))


def _json(text: str, file: str) -> Document:
    doubled: list[str] = []

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        content = dict(pairs)
        if len(content) < len(pairs):
            doubled.extend(key for key, count in Counter(key for key, _ in pairs).items() if count > 1)
        return content

    @cache
    def as_yaml() -> tuple[Any, list[Problem]]:
        """JSON is YAML too, and that parser gives lines. It is slower, so it runs only for an error."""
        try:
            return parse_yaml(re.sub(r"\\u[dD]", "u", text.replace("\t", " ")), file)
        except InputError:
            return None, []

    try:
        content = json.loads(text, parse_float=_written, object_pairs_hook=mapping)
    except json.JSONDecodeError as error:
        fix = "Check quotes and brackets. JSON has no comments and no comma after the last item; quote a decimal comma"
        raise InputError.at(file, error.lineno, f"is not valid JSON: {error.msg}. {fix}") from error
    except ValueError as error:
        raise _too_long(text, file) from error
    _limit_nesting(content, text, file)
    problems = (as_yaml()[1] or [Problem(file, None, f"'{doubled[0]}' is given twice. Remove one")]) if doubled else []
    return Document(file, content, lambda location: line_in(as_yaml()[0], location), tuple(problems))


def _toml(text: str, file: str) -> Document:
    try:
        content = tomllib.loads(text, parse_float=_written)
    except ValueError as error:
        if not isinstance(error, tomllib.TOMLDecodeError):
            raise _too_long(text, file) from error
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        line = int(place[1]) if place else text.count("\n") + 1
        cause = str(error).replace(place[0], "") if place else error
        shown = text.split("\n")[line - 1].strip()[:60]
        fix = "Give each key once, and quote a value that has a unit or a decimal comma"
        raise InputError.at(file, line, f"is not valid TOML: {cause}, in '{shown}'. {fix}") from error
    _limit_nesting(content, text, file)
    return Document(file, content, lambda location: line_in_toml(text, location))


def _written(text: str) -> Written:
    return Written(float(text), text)


def _limit_nesting(content: Any, text: str, file: str) -> None:
    level = [content]
    for _ in range(limits.NESTING):
        level = children(level)
    if any(isinstance(item, dict | list) for item in level):
        raise _too_deep(text, file)


def children(level: list[Any]) -> list[Any]:
    """The values one level further down."""
    below: list[Any] = []
    for item in level:
        if isinstance(item, (dict, list, tuple)):
            below += item.values() if isinstance(item, dict) else item
    return below


def _too_deep(text: str, file: str) -> InputError:
    depth, line = 0, None
    for bracket in re.finditer(r"[][{}]", text):
        depth += 1 if bracket[0] in "[{" else -1
        if depth >= limits.NESTING:
            line = text.count("\n", 0, bracket.start()) + 1
            break
    return InputError.at(file, line, f"is nested deeper than the limit of {limits.NESTING} levels")


def _too_long(text: str, file: str) -> InputError:
    digits = re.search(r"\d{1000}", text)
    line = text.count("\n", 0, digits.start()) + 1 if digits else None
    return InputError.at(file, line, "holds a number with thousands of digits")
