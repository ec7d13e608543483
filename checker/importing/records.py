"""The rows of an AGS file, their values in our units, and the list of what was not taken as it stands."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from checker.errors import Problem
from checker.model.units import conversion, split_quantity

_NOTHING = re.compile(r"[-–—\s]*|n/?a", re.IGNORECASE)
_PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
# The data dictionary's names for the units that ours equal.
_SAME = {"Mg/m3": "g/cm³", "kN/m2": "kPa", "deg": "°", "-": ""}
# These describe the file itself, or only repeat what is taken from other groups.
_WITHOUT_RESULTS = ("ABBR", "CODE", "DICT", "FILE", "PROJ", "TRAN", "TYPE", "UNIT", "SAMP")


@dataclass
class Notes:
    file: str
    # The headings that were asked for, so that the others can be listed.
    asked: set[str] = field(default_factory=set)
    skipped_lines: set[int | None] = field(default_factory=set)
    _found: dict[Problem, None] = field(default_factory=dict)

    def skipped(self, line: int | None, cause: str) -> None:
        self.skipped_lines.add(line)
        self._found[Problem(self.file, line, f"skipped: {cause}")] = None

    def doubt(self, line: int | None, cause: str) -> None:
        self._found[Problem(self.file, line, f"check: {cause}")] = None

    def __iter__(self) -> Iterator[Problem]:
        return iter(sorted(self._found, key=lambda note: (note.message.startswith("skipped"), note.line or 0)))


@dataclass
class Record:
    """Where several headings are asked for, the first that is filled counts: the two editions name them differently."""

    line: int
    values: dict[str, str]
    units: dict[str, str]
    notes: Notes

    @property
    def hole(self) -> str:
        return self.text("LOCA_ID")

    def text(self, *headings: str) -> str:
        self.notes.asked.update(headings)
        filled = next((value for heading in headings if (value := self.values.get(heading, "").strip())), "")
        return " ".join("".join(sign if sign.isprintable() else " " for sign in filled).split())

    def number(self, unit: str, *headings: str, stated_in: str = "") -> float | None:
        """In this unit, which is also the data dictionary's. What is no plain number is noted, and gives None."""
        self.notes.asked.update(headings)
        heading = next((each for each in headings if not _NOTHING.fullmatch(self.text(each))), None)
        if heading is None:
            return None
        text, stated = self.text(heading), stated_in or self.units.get(heading, "").strip()
        if text.startswith("#"):
            self.notes.skipped(None, f"values of {heading} that are marked # were assumed, not measured")
            return None
        try:
            number, rest = (float(text), "") if _PLAIN.fullmatch(text) else split_quantity(text)
        except ValueError:
            number, rest = math.nan, ""
        if rest or not math.isfinite(number):
            self.notes.skipped(self.line, f"{heading} is '{text[:30]}', which is no plain number")
            return None
        factor = self._factor(heading, _SAME.get(stated, stated), unit)
        return None if factor is None else float(f"{number * factor:.12g}")

    def _factor(self, heading: str, stated: str, unit: str) -> float | None:
        if not stated:
            if unit:
                self.notes.doubt(None, f"{heading} has no unit, and is read in {unit}, as the AGS dictionary has it")
            return 1.0
        if stated == unit:
            return 1.0
        try:
            factor = conversion(stated, unit)
        except ValueError:
            factor = None
        if factor is None:
            self.notes.skipped(None, f"{heading} has the unit '{stated[:30]}', which gives no {unit or 'ratio'}")
        return factor


@dataclass
class Group:
    name: str
    line: int
    records: list[Record] = field(default_factory=list)


class Data:
    """The groups of a file. It remembers which were asked for, so that the others can be listed."""

    def __init__(self, groups: dict[str, Group], notes: Notes) -> None:
        self.notes = notes
        self._groups = groups
        self._used: set[str] = set()

    def rows(self, *names: str) -> list[Record]:
        """Those of these groups. A row that only repeats another would count as a second test, and is left out."""
        self._used.update(names)
        rows: list[Record] = []
        for group in (self._groups[name] for name in names if name in self._groups):
            distinct: dict[tuple[tuple[str, str], ...], Record] = {}
            for record in group.records:
                distinct.setdefault(tuple(record.values.items()), record)
            if repeated := len(group.records) - len(distinct):
                self.notes.skipped(group.line, f"rows of {group.name} that only repeat another: {repeated}")
            rows += distinct.values()
        return rows

    def skipped_results(self) -> Iterator[Record]:
        """The rows that were skipped, whole or in part, and that name a sample or a test's depth."""
        for record in (record for group in self._groups.values() for record in group.records):
            if record.line in self.notes.skipped_lines and record.values.keys() & {"SAMP_TOP", "IVAN_DPTH"}:
                yield record

    def note_what_was_not_read(self) -> None:
        for name, group in self._groups.items():
            if name in _WITHOUT_RESULTS or not group.records:
                continue
            filled = {heading for record in group.records for heading, value in record.values.items() if value.strip()}
            if name not in self._used:
                self.notes.skipped(group.line, f"the group {name[:20]}, unused by checks (rows: {len(group.records)})")
            elif others := sorted(each for each in filled - self.notes.asked if each.startswith(name)):
                self.notes.skipped(group.line, f"headings that are not imported: {', '.join(others)}")
