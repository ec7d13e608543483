"""The water depth of each hole: the highest that was seen, since water lessens nearly every resistance."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from checker.importing.ground import Hole, metres
from checker.importing.records import Data, Notes, Record

_NO_WATER = re.compile(r"\b(dry|no (ground ?)?water|not? (\w+ )?(encountered|struck|observed)|none)\b", re.IGNORECASE)
_WATER = re.compile(
    r"ground ?water|water (level|strike|struck|table|at)\b|seep|ingress|inflow|tidal|flood", re.IGNORECASE
)
_WITH_REMARKS = frozenset(
    ("WSTG_REM", "WSTD_REM", "WSTK_FLOW", "PTIM_WAT", "LOCA_REM", "HOLE_REM", "GEOL_DESC", "DETL_DESC", "DREM_REM")
)
_WHILE_BORING = "a level during boring"
_HIGHEST, _DEEPEST = -200, 500
_MOST_REMARKS = 5


@dataclass(frozen=True)
class _Reading:
    depth: float
    source: str
    record: Record


def set_water(holes: dict[str, Hole], data: Data) -> None:
    readings = _by_hole(chain(_readings(data), _while_boring(data)), holes)
    remarks = _remarks(data)
    for name, hole in holes.items():
        found = readings[name]
        if found:
            hole.water_depth = found[0].depth
            hole.water_source = found[0].source + (f", the highest of {len(found)} readings" if found[1:] else "")
            _doubt(name, found, data.notes)
        else:
            data.notes.doubt(None, f"{name} has no water reading. Its profile is dry until you give 'water_depth'")
        for remark in [each for each in remarks[name] if _may_be_higher(each, hole.water_depth)][:_MOST_REMARKS]:
            hole.water_remarks.append(remark)
            data.notes.doubt(remarks[name][remark], f"{name}: the log remarks '{remark}'")


def _may_be_higher(remark: str, taken: float | None) -> bool:
    """Where the numbers say nothing, or only 0.00, any of the log's words may tell where the water is."""
    return not taken or any(float(depth) < taken for depth in re.findall(r"(\d+(?:\.\d+)?) ?m(?:\b|bgl)", remark))


def _doubt(hole: str, found: list[_Reading], notes: Notes) -> None:
    highest = found[0]
    line, depth = highest.record.line, metres(highest.depth)
    if highest.depth == 0:
        notes.doubt(line, f"{hole}: water at 0.00 m is taken, though some logs write that for none found")
    elif highest.depth < 0:
        notes.doubt(line, f"{hole}: a head above the ground ({depth} m) is taken as water standing on it")
    if highest.source == _WHILE_BORING:
        other = next((f"{metres(each.depth)} m" for each in found if each.source != _WHILE_BORING), "none")
        cause = f"{depth} m during boring is taken, which flush may have raised; the highest other reading: {other}"
        notes.doubt(line, f"{hole}: water at {cause}")


def _remarks(data: Data) -> dict[str, dict[str, int]]:
    """For each hole, the sentences that speak of water and do not deny it, with their lines."""
    remarks: dict[str, dict[str, int]] = defaultdict(dict)
    for record in data.rows("WSTG", "WSTD", "WSTK", "PTIM", "LOCA", "HOLE", "GEOL", "DETL", "DREM"):
        for heading in sorted(_WITH_REMARKS.intersection(record.values)):
            for sentence in re.split(r"\.\s+|\.?\s*;(?=[A-Z])", record.text(heading)):
                if _WATER.search(sentence) and not _NO_WATER.search(sentence):
                    remarks[record.hole].setdefault(sentence[:200].lstrip(";"), record.line)
    return remarks


def _by_hole(readings: Iterator[_Reading], holes: dict[str, Hole]) -> dict[str, list[_Reading]]:
    by_hole = defaultdict(list)
    for reading in sorted(readings, key=lambda each: (each.depth, each.source == _WHILE_BORING)):
        record = reading.record
        if record.hole not in holes:
            record.notes.skipped(record.line, f"this water reading is of '{record.hole}', which has no strata")
        elif not _HIGHEST <= reading.depth <= _DEEPEST:
            record.notes.skipped(record.line, f"a water depth of {reading.depth:g} m is not plausible")
        else:
            by_hole[record.hole].append(reading)
    return by_hole


def _readings(data: Data) -> Iterator[_Reading]:
    for record in data.rows("WSTG", "WSTD", "WSTK"):
        strike, remark = record.number("m", "WSTG_DPTH", "WSTK_DEP"), record.text("WSTG_REM", "WSTK_FLOW")
        if dry := strike == 0 and _NO_WATER.search(remark) and not re.search(r"seep|ingress|inflow", remark.lower()):
            data.notes.skipped(record.line, f"{record.hole}: the strike at 0.00 m is remarked '{remark[:60]}'")
        elif strike is not None:
            yield _Reading(strike, "a strike", record)
        risen = record.number("m", "WSTD_POST", "WSTK_POST")
        if risen or (risen == 0 and not dry):
            yield _Reading(risen, "the level after a strike", record)
    for record in data.rows("MOND", "POBS", "MONR"):
        kind = record.text("MOND_TYPE").upper()
        if kind not in ("", "WDEP"):
            data.notes.skipped(None, f"monitoring readings of the type {kind[:20]}: only WDEP is a depth to water")
            continue
        headings = ("MOND_RDNG",) if kind else ("POBS_DEP", "MONR_WDEP")
        if (depth := record.number("m", *headings, stated_in=record.text("MOND_UNIT"))) is not None:
            yield _Reading(depth, "a standpipe or piezometer", record)


def _while_boring(data: Data) -> Iterator[_Reading]:
    for record in data.rows("PTIM"):
        if not _NO_WATER.search(record.text("PTIM_WAT")) and (depth := record.number("m", "PTIM_WAT")) is not None:
            yield _Reading(depth, _WHILE_BORING, record)
