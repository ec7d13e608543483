"""From a document to a Submission, with all of its errors at once."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from checker.errors import Problem
from checker.model.element import Element
from checker.model.submission import Submission
from checker.reading.document import Document
from checker.reading.explain import explain


def validate(document: Document, element_types: Mapping[str, type[Element]]) -> tuple[Submission | None, list[Problem]]:
    """The submission if it could be built, and whatever is wrong with it."""
    content = document.content
    context = {"element_types": element_types}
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


def wrong_values(part: Document, element_types: Mapping[str, type[Element]]) -> list[Problem]:
    """What can be told of a submission some of whose files could not be read."""
    try:
        Submission.model_validate(part.content, context={"element_types": element_types})
    except ValidationError as error:
        return [part.problem(*fault) for fault in explain(error, whole=False)]
    return []


def _names(section: Any) -> dict[str, None] | None:
    return {str(name).strip(): None for name in section} if isinstance(section, dict) else None
