"""From a document to a Submission, with all of its errors at once."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from checker.errors import InputError, Problem
from checker.model.element import Element
from checker.model.submission import FORMAT, Submission
from checker.reading.document import Document, children
from checker.reading.explain import explain

_DECIMAL_COMMA = re.compile(r"\s*[-+−]?[\d.]+,\d+\s*\S*\s*")


def validate(document: Document, element_types: Mapping[str, type[Element]]) -> tuple[Submission | None, list[Problem]]:
    """The submission if it could be built, and whatever is wrong with it."""
    content = document.content
    if not isinstance(content, dict):
        cause = "is empty" if content is None else "is not a submission, which begins with 'format: 1'"
        raise InputError.at(document.file, 1, f"{cause}. 'geocheck init' writes a starter")
    version = content.get("format")
    if version is True:
        raise InputError([document.problem(("format",), f"should be {FORMAT}")])
    if isinstance(version, int | float) and version > FORMAT:
        message = f"this file has format {version}, and this geocheck reads up to format {FORMAT}. Update geocheck"
        raise InputError([document.problem(("format",), message)])

    context = {"element_types": element_types, "decimal_commas": _has_decimal_commas(content)}
    names = {section: _names(content.get(section, {})) for section in ("soils", "profiles")}
    submission: Submission | None = None
    try:
        submission = Submission.model_validate(content, context=context | names)
        faults = list(submission.element_faults())
    except ValidationError as error:
        faults = list(explain(error))
        # An unknown name stops a model's other checks, so those get a second run without the names.
        try:
            Submission.model_validate(content, context=context)
        except ValidationError as others:
            faults += explain(others)
    return submission, [*document.problems, *(document.problem(*fault) for fault in faults)]


def _names(section: Any) -> dict[str, None] | None:
    return {str(name).strip(): None for name in section} if isinstance(section, dict) else None


def _has_decimal_commas(content: dict[str, Any]) -> bool:
    pending = [value for key, value in content.items() if key != "project"]
    while pending:
        item = pending.pop()
        if isinstance(item, str) and "," in item and _DECIMAL_COMMA.fullmatch(item[:60]):
            return True
        pending += children(item)
    return False
