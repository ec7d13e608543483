"""Gathering results into samples, and giving each to the soil of its stratum. Every usable result is kept."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from checker.importing.ground import Hole, Stratum, metres
from checker.importing.laboratory import compaction_tests, gradings, index_tests, oedometers
from checker.importing.records import Data, Notes, Record
from checker.importing.results import Result, sample_key
from checker.importing.strength import shear_boxes, triaxial_tests, vanes
from checker.model.laboratory import Readings
from checker.reading.explain import explain

_READERS = (index_tests, gradings, compaction_tests, shear_boxes, triaxial_tests, oedometers, vanes)
_SERIES = ("shear_box", "triaxial", "unconfined", "vane", "reported")
_LIMITS = frozenset(("wL", "wP", "non_plastic"))
_LONGEST_SAMPLE = 1.5  # m, a run of core
_MOST_IN_A_SERIES, _MOST_SAMPLES = 100, 2000


@dataclass
class _Sample:
    name: str
    depth: float
    line: int
    values: dict[str, Any] = field(default_factory=dict)
    remarks: dict[str, None] = field(default_factory=dict)

    def clashes(self, values: dict[str, Any]) -> list[str]:
        keys = [key for key in values if key in self.values]
        clashing = [key for key in keys if key not in _SERIES and self.values[key] != values[key]]
        full = [key for key in keys if key in _SERIES and len(self.values[key]) >= _MOST_IN_A_SERIES]
        own, new = ({key: each[key] for key in _LIMITS & each.keys()} for each in (self.values, values))
        return clashing + full or (["limits"] if own and new and own != new else [])

    def add(self, values: dict[str, Any], remarks: Iterable[str]) -> None:
        # Each specimen of a test repeats the laboratory's angle.
        if any("phi" in each and each in self.values.get("reported", ()) for each in values.get("reported", ())):
            return
        self.values |= {key: self.values.get(key, []) + new if key in _SERIES else new for key, new in values.items()}
        self.remarks |= dict.fromkeys(filter(None, remarks))


def add_samples(holes: dict[str, Hole], data: Data) -> None:
    # By hole and stratum, and then by sample. One with two results of a test is entered twice.
    found: dict[tuple[str, int], dict[Any, list[_Sample]]] = defaultdict(lambda: defaultdict(list))
    # The wettest comes first, to stand with the limits and give the softest consistency.
    for result in sorted((each for read in _READERS for each in read(data)), key=lambda r: -r.values.get("w", 0)):
        record = result.record
        if (place := _place(record, holes)) and _is_valid(result):
            entries = found[record.hole, holes[record.hole].strata.index(place[0])][sample_key(record)]
            _enter(result, place[1], entries)
    for (hole, index), by_key in sorted(found.items()):
        samples = sorted((each for entries in by_key.values() for each in entries), key=lambda s: (s.depth, s.name))
        _give(holes[hole].strata[index], _paired(samples, data.notes), data.notes)
    for record in list(data.skipped_results()):
        if place := _place(record, holes):
            place[0].soil.skipped.append(record.line)


def _place(record: Record, holes: dict[str, Hole]) -> tuple[Stratum, float] | None:
    top, specimen = sample_key(record)[0], record.number("m", "SPEC_DPTH")
    depth = specimen if top is None else top
    if record.hole not in holes or depth is None:
        record.notes.skipped(record.line, f"this result has no depth, or its hole '{record.hole}' has no strata")
        return None
    hole = holes[record.hole]
    if specimen and specimen != depth:
        if depth < specimen <= depth + _LONGEST_SAMPLE:
            depth = specimen if hole.stratum_at(specimen) is not hole.stratum_at(depth) else depth
        else:
            cause = f"the specimen at {metres(specimen)} m is not in its sample at {metres(depth)} m, which is taken"
            record.notes.doubt(record.line, f"{hole.name}: {cause}")
    if stratum := hole.stratum_at(depth):
        return stratum, depth
    record.notes.skipped(record.line, f"{hole.name} has no stratum at {metres(depth)} m, where this result is from")
    return None


def _is_valid(result: Result) -> bool:
    try:
        Readings.model_validate(result.values)
    except ValidationError as error:
        location, message = next(explain(error))
        key = next((part for part in reversed(location) if isinstance(part, str)), "")
        cause = f"{key}: {message.partition('. ')[0]}"
        result.record.notes.skipped(result.record.line, f"the {result.test} of {_name(result.record)} ({cause})")
        return False
    return True


def _name(record: Record) -> str:
    depth = sample_key(record)[0]
    mark = record.text("SAMP_TYPE") + record.text("SAMP_REF") or record.text("SAMP_ID")
    mark = "in situ" if "IVAN_DPTH" in record.values else mark
    parts = record.hole, "" if depth is None else metres(depth), mark[:30]
    return " ".join(filter(None, parts))


def _enter(result: Result, depth: float, entries: list[_Sample]) -> None:
    record = result.record
    sample = next((entry for entry in entries if not entry.clashes(result.values)), None)
    if sample is None:
        if entries:
            key = entries[0].clashes(result.values)[0]
            both = [each[key] for each in (entries[0].values, result.values) if isinstance(each.get(key), float)]
            shown = f" ({both[0]:g} and {both[1]:g})" if len(both) == 2 else ""
            record.notes.doubt(record.line, f"{_name(record)} has a second '{key}'{shown}, kept as a sample of its own")
        entries.append(sample := _Sample(_name(record), depth, record.line))
    sample.add(result.values, [result.remark])


def _paired(samples: list[_Sample], notes: Notes) -> list[_Sample]:
    """A class needs a curve and limits, which come from a bulk and a small sample that are taken at one depth."""
    by_depth = defaultdict(list)
    for sample in samples:
        by_depth[sample.depth].append(sample)
    for here in by_depth.values():
        graded = [each for each in here if "grading" in each.values]
        plastic = [each for each in here if _LIMITS & each.values.keys()]
        if len(graded) == len(plastic) == 1 and graded[0] is not plastic[0]:
            curve, limits = graded[0], plastic[0]
            notes.doubt(curve.line, f"the grading of {curve.name} is put with the limits of {limits.name}")
            limits.add({"grading": curve.values.pop("grading")}, [f"grading of {curve.name}"])
    return [sample for sample in samples if sample.values]


def _give(stratum: Stratum, samples: list[_Sample], notes: Notes) -> None:
    soil = stratum.soil
    taken = Counter(sample["id"] for sample in soil.samples)
    for sample in samples:
        if len(soil.samples) >= _MOST_SAMPLES:
            notes.skipped(sample.line, f"{sample.name}: '{soil.name}' has the most samples that a soil can hold")
            continue
        taken[sample.name] += 1
        name = sample.name + (f" ({taken[sample.name]})" if taken[sample.name] > 1 else "")
        remarks = {"description": "; ".join(sample.remarks)} if sample.remarks else {}
        ordered = {key: sample.values[key] for key in Readings.model_fields if key in sample.values}
        soil.samples.append({"id": name, "depth": sample.depth, **remarks, **ordered})
