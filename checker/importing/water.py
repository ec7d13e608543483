"""The water depth of each hole: the highest that was seen, since water lessens nearly every resistance."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from checker.importing.ground import Hole, metres
from checker.importing.records import Data, Record

_NO_WATER = re.compile(r"\b(dry|no (ground ?)?water|not? (\w+ )?(encountered|struck|observed)|none)\b", re.IGNORECASE)
_HIGHEST, _DEEPEST = -200, 500


@dataclass(frozen=True)
class _Reading:
    depth: float
    source: str
    record: Record


def set_water(holes: dict[str, Hole], data: Data) -> None:
    readings, while_boring = _by_hole(_readings(data), holes), _by_hole(_while_boring(data), holes)
    for name, hole in holes.items():
        # Flush and added water distort the levels at the start and end of a shift, so they count only if alone.
        found = readings[name] or while_boring[name]
        if not found:
            data.notes.doubt(None, f"{name} has no water reading. Its profile is dry until you give 'water_depth'")
            continue
        highest = found[0]
        hole.water_depth = highest.depth
        hole.water_source = highest.source + (f", the highest of {len(found)} readings" if found[1:] else "")
        line, depth = highest.record.line, metres(highest.depth)
        if highest.depth == 0:
            data.notes.doubt(line, f"{name}: water at 0.00 m is taken, though some logs write that for none found")
        elif highest.depth < 0:
            data.notes.doubt(line, f"{name}: a head above the ground ({depth} m) is taken as water standing on it")
        elif not readings[name]:
            data.notes.doubt(line, f"{name}: the only water levels are from shifts of boring; {depth} m is taken")
        for higher in (each for each in while_boring[name][:1] if each.depth < highest.depth):
            cause = f"{name}: water stood at {metres(higher.depth)} m during boring, above the {depth} m that is taken"
            data.notes.doubt(higher.record.line, cause)


def _by_hole(readings: Iterator[_Reading], holes: dict[str, Hole]) -> dict[str, list[_Reading]]:
    by_hole = defaultdict(list)
    for reading in sorted(readings, key=lambda each: each.depth):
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
        if strike == 0 and _NO_WATER.search(remark):
            data.notes.skipped(record.line, f"{record.hole}: the strike at 0.00 m is remarked '{remark[:60]}'")
            continue
        if strike is not None:
            yield _Reading(strike, "a strike", record)
        if (risen := record.number("m", "WSTD_POST", "WSTK_POST")) is not None:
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
            yield _Reading(depth, "a level during boring", record)
