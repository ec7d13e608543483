"""YAML as plain values that know their lines. Built from the parser's events, so limits hold before anything grows."""

import re
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from checker.errors import InputError, Location, Problem
from checker.model.base import respelt
from checker.model.units import Written
from checker.reading import limits

_INTEGER = re.compile(r"0|-?[1-9]\d{0,17}", re.ASCII)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_WORDS = {"true": True, "false": False, "null": None, "~": None}
_NO_KEY = object()
BLANK = type("Blank", (), {"__repr__": lambda self: "nothing"})()


class LinedDict(dict[str, Any]):
    def __init__(self) -> None:
        self.lines: dict[str, int] = {}


class LinedList(list[Any]):
    def __init__(self) -> None:
        self.lines: list[int] = []


def line_in(tree: Any, location: Location) -> int:
    """The line of the deepest part of this location that exists."""
    line = 1
    for part in location:
        key = respelt(part, tree) if isinstance(part, str) and isinstance(tree, dict) and part not in tree else part
        if key in (range(len(tree)) if isinstance(tree, LinedList) else getattr(tree, "lines", ())):
            line, tree = tree.lines[key], tree[key]
    return line


@dataclass
class _Open:
    """A mapping or list that is being read."""

    content: LinedDict | LinedList
    start: Any
    size: int = 1
    key: Any = _NO_KEY
    key_line: int = 0
    merged: list[LinedDict] = field(default_factory=list)
    glued: list[str] = field(default_factory=list)


class _Builder:
    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.documents: list[Any] = []
        self._open: list[_Open] = []
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._from_aliases = 0
        self._previous: Any = None
        self.last_start = 1

    def take(self, event: Any) -> None:
        if isinstance(event, events.ScalarEvent):
            self._scalar(event)
        elif isinstance(event, events.CollectionStartEvent):
            if len(self._open) >= limits.NESTING:
                raise self._error(event, f"is nested deeper than the limit of {limits.NESTING} levels")
            self._refuse_tag(event)
            self._open.append(_Open(LinedDict() if isinstance(event, events.MappingStartEvent) else LinedList(), event))
        elif isinstance(event, events.CollectionEndEvent):
            self._close(self._open.pop())
        elif isinstance(event, events.AliasEvent):
            self._alias(event)
        self._previous = event

    def _error(self, event: Any, message: str) -> InputError:
        return InputError([*self.problems, Problem(self.file, event.start_mark.line + 1, message)])

    def _note(self, event: Any, message: str) -> None:
        self.problems.append(Problem(self.file, event.start_mark.line + 1, message))

    def _refuse_tag(self, event: Any) -> None:
        if event.tag is not None and not str(event.tag).endswith(":str"):
            raise self._error(event, f"the YAML tag '{event.tag}' is not supported. Remove it")

    def _scalar(self, event: Any) -> None:
        self._refuse_tag(event)
        inside = self._open[-1] if self._open else None
        is_key = inside is not None and isinstance(inside.content, LinedDict) and inside.key is _NO_KEY
        if inside and inside.start.flow_style and self._glued_to_previous(event):
            inside.glued.append(f"{self._previous.value},{event.value}")
            if is_key:
                inside.key = None
                return
        value = event.value if is_key or event.style or event.tag else _plain(event.value)
        self._add(value, 1, event)

    def _glued_to_previous(self, event: Any) -> bool:
        before = self._previous
        return (
            isinstance(before, events.ScalarEvent)
            and event.value[:1].isdigit()
            and event.start_mark.index == before.end_mark.index + 1
            and _NUMBER.fullmatch(before.value) is not None
        )

    def _alias(self, event: Any) -> None:
        if event.anchor not in self._anchors:
            raise self._error(event, f"the alias '*{event.anchor}' has no complete anchor above it")
        value, size = self._anchors[event.anchor]
        self._from_aliases += size
        if self._from_aliases > limits.VALUES_FROM_ALIASES:
            raise self._error(event, f"aliases expand to more than the limit of {limits.VALUES_FROM_ALIASES} values")
        self._add(value, size, event)

    def _close(self, done: _Open) -> None:
        content = done.content
        # [0,5] is a point written tightly; in [0,5, 12] the comma is a decimal one.
        if done.glued and (isinstance(content, LinedDict) or len(done.glued) < len(content) - 1):
            for number in done.glued:
                fix = "Write it with a decimal point and no thousands mark, or put it in quotes"
                self._note(done.start, f"inside brackets the comma splits '{number}' in two. {fix}")
        if isinstance(content, LinedDict):
            for other in done.merged:
                for key in other:
                    content.lines.setdefault(key, other.lines[key])
                    content.setdefault(key, other[key])
        self._add(content, done.size, done.start)

    def _add(self, value: Any, size: int, event: Any) -> None:
        if event.anchor and not isinstance(event, events.AliasEvent):
            self._anchors[event.anchor] = value, size
        if not self._open:
            self.documents.append(value)
            self.last_start = event.start_mark.line + 1
            return
        inside = self._open[-1]
        inside.size += size
        if isinstance(inside.content, LinedList):
            inside.content.append(value)
            inside.content.lines.append(event.start_mark.line + 1)
        elif inside.key is not _NO_KEY:
            self._set(inside, inside.content, value, event)
        elif isinstance(value, str):
            inside.key, inside.key_line = value.strip(), event.start_mark.line + 1
        else:
            raise self._error(event, "a key must be plain text. If this is text that begins with a brace, quote it")

    def _set(self, inside: _Open, mapping: LinedDict, value: Any, event: Any) -> None:
        key, inside.key = inside.key, _NO_KEY
        if key == "<<":
            others = value if isinstance(value, LinedList) else [value]
            if not all(isinstance(other, LinedDict) for other in others):
                raise self._error(event, "'<<' merges only mappings")
            inside.merged += others
        elif key in mapping:
            message = f"'{key}' is given twice, here and on line {mapping.lines[key]}. Remove one"
            self.problems.append(Problem(self.file, inside.key_line, message))
        elif key is not None:
            mapping[key], mapping.lines[key] = value, inside.key_line


def _plain(text: str) -> Any:
    if _INTEGER.fullmatch(text):
        return int(text)
    if _NUMBER.fullmatch(text):
        return Written(float(text), text)
    return _WORDS.get(text.lower(), text) if text else BLANK


def _likely_fix(line: str) -> str:
    if "\t" in line:
        return "Indent with spaces, not tabs"
    if re.search(r"[A-Za-z]:[^\s/]", line):
        return "Put a space after the colon"
    return "Check indentation and brackets, and quote text that has ': '"


def parse_yaml(text: str, file: str) -> tuple[Any, list[Problem]]:
    """The tree, and the problems that did not stop it from being read."""
    builder = _Builder(file)
    try:
        for event in YAML(typ="safe").parse(text):
            builder.take(event)
    except MarkedYAMLError as error:
        line = error.problem_mark.line + 1
        began = f" ({error.context}, from line {error.context_mark.line + 1})" if error.context_mark else ""
        fix = _likely_fix("".join(text.split("\n")[line - 1 : line]))
        problem = Problem(file, line, f"is not valid YAML: {error.problem}{began}. {fix}")
        raise InputError([*builder.problems, problem]) from error
    except YAMLError as error:
        control = re.search(r"[^\t\n\x20-\x7e\x85\xa0-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]", text)
        where = text.count("\n", 0, control.start()) + 1 if control else None
        raise InputError.at(file, where, "holds a control character. Remove it") from error
    documents = [document for document in builder.documents if document is not BLANK]
    if len(documents) > 1:
        raise InputError.at(file, builder.last_start, "a second YAML document begins here. Keep one to a file")
    return documents[0] if documents else None, builder.problems
