"""Holes and their strata. What a log leaves open becomes a layer with no values, on which no check can pass."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from checker.importing.records import Data, Notes, Record

_THINNEST, _DEEPEST, _MOST_LAYERS = 0.01, 500, 500
_VOID = re.compile(r"^(?i:void|cavity)\b|\b(VOID|CAVITY)\b")


@dataclass
class DraftSoil:
    name: str
    descriptions: list[str]
    samples: list[dict[str, Any]] = field(default_factory=list)
    # The lines of its results that were skipped, whole or in part.
    skipped: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Stratum:
    top: float
    bottom: float
    soil: DraftSoil


@dataclass
class Hole:
    name: str
    strata: list[Stratum]
    remark: str = ""
    water_depth: float | None = None
    water_source: str = ""
    water_remarks: list[str] = field(default_factory=list)

    def stratum_at(self, depth: float) -> Stratum | None:
        """A sample is taken downward from its depth, so one on a boundary belongs to the stratum below."""
        if depth == self.strata[-1].bottom:
            return self.strata[-1]
        return next((stratum for stratum in self.strata if stratum.top <= depth < stratum.bottom), None)


@dataclass(frozen=True)
class _Logged:
    top: float
    bottom: float
    record: Record


def metres(depth: float) -> str:
    return f"{depth:.2f}" if round(depth, 2) == depth else f"{depth:g}"


def read_holes(data: Data, *, by_geology: bool) -> dict[str, Hole]:
    logs: dict[str, list[_Logged]] = defaultdict(list)
    for record in data.rows("GEOL"):
        top, bottom = record.number("m", "GEOL_TOP"), record.number("m", "GEOL_BASE")
        if not 0 < len(record.hole) <= 200 or top is None or bottom is None:
            data.notes.skipped(record.line, "this stratum lacks its hole, its top or its base")
        elif not (0 <= top < bottom and _THINNEST <= bottom <= _DEEPEST):
            data.notes.skipped(record.line, f"{record.hole}: no stratum can reach from {top:g} m to {bottom:g} m")
        else:
            logs[record.hole].append(_Logged(top, bottom, record))
    soils: dict[str, DraftSoil] = {}
    holes = {}
    for name in sorted(logs):
        if len(logs[name]) < _MOST_LAYERS // 2:
            holes[name] = Hole(name, _strata(name, logs[name], soils, data.notes, by_geology))
        else:
            data.notes.skipped(logs[name][0].record.line, f"{name} has more strata than a profile can hold")
    for record in data.rows("LOCA", "HOLE"):
        if record.hole in holes:
            _describe(holes[record.hole], record)
        else:
            data.notes.skipped(record.line, f"{record.hole} has no strata, and so gives no profile")
    for record in data.rows("HORN", "HOLE"):
        if (angle := record.number("°", "HORN_INCL", "HOLE_INCL")) not in (None, 0, 90):
            data.notes.doubt(record.line, f"{record.hole} is inclined at {angle:g}°; its depths are along the hole")
    return holes


def _strata(hole: str, log: list[_Logged], soils: dict[str, DraftSoil], notes: Notes, shared: bool) -> list[Stratum]:
    strata = []
    depths = sorted({0.0, *(depth for each in log for depth in (each.top, each.bottom) if depth >= _THINNEST)})
    for top, bottom in pairwise(depths):
        name = f"{hole} {metres(top)}-{metres(bottom)}"
        span = f"{hole} from {metres(top)} m to {metres(bottom)} m"
        records = [each.record for each in log if each.top <= top and bottom <= each.bottom]
        descriptions = [record.text("GEOL_DESC", "DESCRIPTION", "GEOL_GEOL", "GEOL_GEO2") for record in records]
        if not records:
            below = min(log, key=lambda each: abs(each.top - bottom)).record
            notes.doubt(below.line, f"gap: no stratum is logged in {span}. It is a layer of its own, with no values")
            name, descriptions = f"{name} not logged", ["No stratum is logged here"]
        elif len(records) > 1:
            lines = " and ".join(str(record.line) for record in records[:5])
            notes.doubt(records[-1].line, f"overlap: lines {lines} each log {span}. It is a layer of its own")
            name, descriptions = f"{name} logged twice", ["Either: " + " Or: ".join(d[:130] for d in descriptions)]
        elif shared and records[0].text("GEOL_GEOL", "GEOL_FORM"):
            codes = records[0].text("GEOL_GEOL", "GEOL_FORM"), records[0].text("GEOL_GEO2"), records[0].text("GEOL_LEG")
            name = " ".join(code[:80] for code in codes if code)
        for record in (each for each, words in zip(records, descriptions, strict=False) if _VOID.search(words)):
            notes.doubt(record.line, f"a void is logged in {span}. Give it no values, and no check passes on it")
        soil = soils.setdefault(name, DraftSoil(name, []))
        soil.descriptions += (each for each in descriptions if each and each not in soil.descriptions)
        strata.append(Stratum(top, bottom, soil))
    return strata


def _describe(hole: Hole, record: Record) -> None:
    if (level := record.number("m", "LOCA_GL", "HOLE_GL")) is not None:
        hole.remark = f"ground level {metres(level)} m"
        if level < 0:
            cause = f"begins at a level of {metres(level)} m. If water stands on it, give a negative 'water_depth'"
            record.notes.doubt(record.line, f"{hole.name} {cause}")
    final, logged = record.number("m", "LOCA_FDEP", "HOLE_FDEP"), hole.strata[-1].bottom
    if final and final != logged:
        cause = f"{hole.name} is {metres(final)} m deep, but its strata, and so its profile, end at {metres(logged)} m"
        record.notes.doubt(record.line, cause)
