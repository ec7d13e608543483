"""One YAML file of a rule set, flattened to dotted keys."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import Field, ValidationError

from checker.errors import InputError, Location, suggestion
from checker.model.base import Flag, Line, Model, Name
from checker.model.requirement import Requirement
from checker.model.submission import Source
from checker.reading.document import Document, read_document
from checker.reading.explain import explain
from checker.reading.yaml_tree import BLANK
from checker.standards.house_rule import MOST_RULES, Statement

_NOTES = ("value", "clause", "unconfirmed", "one_of", "between")


class Header(Model):
    format: int = Field(1, le=1)
    title: Line | None = None
    edition: Line | None = None
    extends: Name | None = None
    abstract: Flag = False
    verifies_design: Flag | None = None
    required: dict[Name, tuple[Name, ...]] = Field(default_factory=dict)
    not_required: dict[Name, tuple[Name, ...]] = Field(default_factory=dict)
    required_plugins: tuple[Requirement, ...] = Field((), max_length=100)
    rules: tuple[Statement, ...] = Field((), max_length=MOST_RULES)
    drop_rules: tuple[Name, ...] = ()
    glossary: dict[Name, Line] = Field(default_factory=dict)
    values: dict[str, Any] = Field(default_factory=dict)


class Notes(Model):
    """What may stand beside a value, or beside a group for all of its values."""

    clause: Line = ""
    unconfirmed: Flag = False
    one_of: tuple[Line, ...] = ()
    between: tuple[float, float] | None = None


@dataclass(frozen=True)
class Setting:
    key: str
    value: Any
    notes: Notes
    location: Location


@dataclass(frozen=True)
class RuleFile:
    source: Source
    document: Document
    header: Header
    settings: tuple[Setting, ...]

    def error(self, location: Location, message: str) -> InputError:
        return InputError([self.document.problem(location, message)])


def read_rule_file(source: Source) -> RuleFile:
    document = read_document(source)
    if document.problems:
        raise InputError(document.problems)
    try:
        header = Header.model_validate(document.content)
    except ValidationError as error:
        raise InputError(document.problem(*fault) for fault in explain(error)) from None
    return RuleFile(source, document, header, tuple(_flatten(document, header.values, ("values",), Notes())))


def _flatten(document: Document, node: Any, location: Location, notes: Notes) -> Iterator[Setting]:
    key = ".".join(map(str, location[1:]))
    if not isinstance(node, dict):
        yield Setting(key, _plain(document, node, location), notes, location)
        return
    if own := {name: node[name] for name in _NOTES[1:] if name in node}:
        try:
            notes = Notes.model_validate(notes.model_dump() | own)
        except ValidationError as error:
            raise InputError(document.problem((*location, *at), text) for at, text in explain(error)) from None
    for name, child in node.items():
        if name == "value":
            yield Setting(key, _plain(document, child, location), notes, location)
        elif "value" in node and name not in _NOTES:
            raise InputError([document.problem((*location, name), f"unknown key. {suggestion(name, _NOTES)}")])
        elif name not in _NOTES:
            yield from _flatten(document, child, (*location, name), notes)


def _plain(document: Document, value: Any, location: Location) -> Any:
    if isinstance(value, list):
        return tuple(_plain(document, item, location) for item in value)
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, int | float) and abs(value) < 1e300 and math.isfinite(value):
        return float(value)
    cause = "has no value" if value is BLANK else "needs a number, text, true or false, or a list of these"
    raise InputError([document.problem(location, cause)])
