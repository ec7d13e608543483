"""The groups and rows of an AGS 4 or 3.1 file, read as leniently as is safe: no row's fields are ever shifted."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from checker.errors import InputError
from checker.importing.records import Group, Notes, Record

_FIRST_GROUP = re.compile(r'^\s*"?(?:GROUP"?\s*([,;\t])|\*\*\??\w+"?([,;\t])?)', re.IGNORECASE | re.MULTILINE)
_BEGINS_A_ROW = re.compile(r'\s*("[^",;\t]|(GROUP|HEADING|UNIT|TYPE|DATA)[,;\t])')
# AGS 3 has other names for these.
_HEADINGS = {"HOLE_ID": "LOCA_ID"}


def read_groups(text: str, notes: Notes) -> dict[str, Group]:
    first = _FIRST_GROUP.search(text)
    if not first:
        raise InputError.at(notes.file, 1, 'is not an AGS file: no line begins with "GROUP" (AGS 4) or "** (AGS 3)')
    starred = re.search(r'^\s*"?\*[^*,;\t]+([,;\t])', text, re.MULTILINE)
    separator = first[1] or (starred[1] if starred else ",")
    reader = _Reader(notes, separator)
    for line, row in _rows(text, separator):
        (reader.take_4 if first[1] else reader.take_3)(line, row)
    return reader.groups


def _rows(text: str, separator: str) -> Iterator[tuple[int, str]]:
    """Each with its first line. A field may hold line breaks, and also a lone quote, as in 6" pipe."""
    parts: list[str] = []
    start = quotes = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if quotes % 2 and not _BEGINS_A_ROW.match(line):
            parts.append(line)
            quotes += line.count('"')
            continue
        if parts:
            yield start, " ".join(parts).strip(" ")
        start, parts, quotes = number, [line] if line.strip(f' \t"{separator}') else [], line.count('"')
    if parts:
        yield start, " ".join(parts).strip(" ")


def _readings(row: str, separator: str) -> Iterator[list[str]]:
    """The fields by the rules, and then as if every quote inside a field were bare."""
    with suppress(csv.Error):
        yield next(csv.reader([row], delimiter=separator, strict=True, skipinitialspace=True))
    bare = row.rstrip(f" {separator}")
    if len(bare) > 1 and bare[0] == bare[-1] == '"':
        yield [part.replace('""', '"') for part in re.split(f'" *{separator} *"', bare[1:-1])]


def _name(text: str) -> str:
    name = text.strip().lstrip("*?").upper()
    return _HEADINGS.get(name, name)


@dataclass
class _Reader:
    notes: Notes
    separator: str
    groups: dict[str, Group] = field(default_factory=dict)
    _group: Group | None = None
    _headings: list[str] = field(default_factory=list)
    _units: dict[str, str] = field(default_factory=dict)
    # A spreadsheet pads every row with empty fields, as it does the headings.
    _padded: int = 0
    _unit_row: list[str] | None = None
    _last: Record | None = None

    def take_4(self, line: int, row: str) -> None:
        kind, *fields = next(_readings(row, self.separator), [""])
        match kind.strip().upper():
            case "GROUP" if fields:
                self._open(fields[0], line)
            case "HEADING":
                self._headings, self._units = [], {}
                self._head(fields, line)
            case "UNIT" if units := self._fitted(line, row, 1):
                self._units.update(zip(self._headings, units, strict=True))
            case "UNIT":
                self._units.update(dict.fromkeys(self._headings, "unreadable"))
            case "TYPE":
                pass
            case "DATA":
                self._add(line, self._fitted(line, row, 1))
            case _:
                self.notes.skipped(line, f"this is no whole row of AGS: {row[:60]}")

    def take_3(self, line: int, row: str) -> None:
        fields = next(_readings(row, self.separator), [""])
        first = fields[0].strip().upper()
        if first.startswith("**"):
            self._open(first, line)
        elif first.startswith("*") and self._last is None:
            self._head(fields, line)
        elif first == "<UNITS>" or self._unit_row is not None:
            # Units, like headings, go on in the next line after a closing comma.
            goes_on = row.endswith(f'"{self.separator}')
            units = (self._unit_row or []) + (fields[:-1] if goes_on else fields)
            self._unit_row = units if goes_on and len(units) < len(self._headings) else None
            missing = ["unreadable"] * (len(self._headings) - len(units))
            self._units.update(zip(self._headings[1:], (units + missing)[1:], strict=False))
        elif first == "<CONT>":
            self._continue(line, self._fitted(line, row, 0))
        else:
            self._add(line, self._fitted(line, row, 0))

    def _open(self, name: str, line: int) -> None:
        self._group = self.groups.setdefault(_name(name), Group(_name(name), line))
        self._headings, self._units, self._unit_row, self._last = [], {}, None, None

    def _head(self, fields: list[str], line: int) -> None:
        names = list(map(_name, fields))
        self._padded = len(self._headings) + len(names)
        while names and not names[-1]:
            names.pop()
        self._headings = self._headings + names
        if doubled := {name for name in names if name and self._headings.count(name) > 1}:
            self.notes.skipped(line, f"the heading {min(doubled)} stands twice, so neither column is read")
            self._headings = ["" if name in doubled else name for name in self._headings]

    def _fitted(self, line: int, row: str, start: int) -> list[str] | None:
        count, found = len(self._headings), "unbalanced quotes"
        for fields in _readings(row, self.separator):
            values = fields[start:]
            padding = len(values) == self._padded or row.endswith(self.separator)
            if count and (len(values) == count or (len(values) > count and padding and not any(values[count:]))):
                return values[:count]
            found = f"{len(values)} fields for {count} headings"
        name = f"{self._group.name} " if self._group else ""
        self.notes.skipped(line, f"this {name}row has {found}: {row[:60]}")
        return None

    def _add(self, line: int, fields: list[str] | None) -> None:
        self._last = None
        if fields and self._group:
            values = dict(zip(self._headings, fields, strict=True))
            self._last = Record(line, values, self._units, self.notes)
            self._group.records.append(self._last)

    def _continue(self, line: int, fields: list[str] | None) -> None:
        if self._last is None or self._group is None:
            self.notes.skipped(line, "this continues no row that was read")
        elif fields is None:
            # Any of its values may be cut short.
            self.notes.skipped(self._group.records.pop().line, "the rest of this row cannot be read")
            self._last = None
        else:
            for heading, more in zip(self._headings[1:], fields[1:], strict=True):
                self._last.values[heading] += more
