"""Index, grading, compaction and oedometer tests of both editions, under the keys of a sample."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise, takewhile
from typing import Any

from checker.importing.records import Data, Record
from checker.importing.results import Result, by_specimen, curve, given, remoulded, sample_key, with_general

_NON_PLASTIC = re.compile(r"n[./]?p\.?|non[- ]?plastic", re.IGNORECASE)
_NEARLY_ALL = 90  # %
_SMALL_FALL = 5  # % passing
# The upper size of each fraction in mm, from the data dictionary.
_FRACTIONS = {"GRAG_CLAY": 0.002, "GRAG_SILT": 0.063, "GRAG_SAND": 2.0, "GRAG_GRAV": 63.0}


def index_tests(data: Data) -> Iterator[Result]:
    for record in data.rows("LLPL", "LNMC", "LDEN", "LPDN", "CLSS"):
        if limits := _limits(record):
            yield Result(record, "limits", limits, _of_the_fines(record) if "wP" in limits else "")
        water = record.number("%", "LNMC_MC", "CLSS_NMC", "LDEN_MC")
        densities = given(
            rho=record.number("g/cm³", "LDEN_BDEN", "CLSS_BDEN"), rho_d=record.number("g/cm³", "LDEN_DDEN", "CLSS_DDEN")
        )
        if water is not None or densities:
            yield Result(record, "density" if densities else "water content", given(w=water) | densities)
        if (grains := record.number("g/cm³", "LPDN_PDEN", "CLSS_PD")) is not None:
            if record.text("LPDN_PDEN", "CLSS_PD").isdigit() and grains < 10 and grains.is_integer():
                data.notes.skipped(record.line, f"a particle density of {grains:g} is rounded beyond use")
            else:
                yield Result(record, "particle density", {"rho_s": grains})
    for record in data.rows("GCHM", "CNMT"):
        if record.text("GCHM_CODE", "CNMT_TYPE").upper() != "LOI":
            data.notes.skipped(None, "chemical tests other than the loss on ignition (LOI)")
        elif loss := record.number("%", "GCHM_RESL", "CNMT_RESL", stated_in=record.text("GCHM_UNIT", "CNMT_UNIT")):
            yield Result(record, "loss on ignition", {"ignition_loss": loss})


def _of_the_fines(record: Record) -> str:
    share = record.number("%", "LLPL_425", "CLSS_425")
    if not share or share >= _NEARLY_ALL:
        return ""
    cause = "some limits are of the part finer than 0.425 mm, as their samples say, but 'w' is of the whole"
    record.notes.doubt(None, f"{cause}. That part is wetter, and softer than Ic shows")
    return f"limits of the {share:g} % finer than 0.425 mm"


def _limits(record: Record) -> dict[str, Any]:
    liquid, plastic = ("LLPL_LL", "CLSS_LL"), ("LLPL_PL", "CLSS_PL")
    no_liquid, no_plastic = (_NON_PLASTIC.fullmatch(record.text(*headings)) for headings in (liquid, plastic))
    wL = None if no_liquid else record.number("%", *liquid)
    wP = None if no_plastic else record.number("%", *plastic)
    if no_plastic or (wP is None and (no_liquid or _NON_PLASTIC.fullmatch(record.text("LLPL_PI")))):
        return given(wL=wL or None, non_plastic=True)
    if wP == 0 or (wL is not None and wP is not None and wP > wL):
        cause = f"a plastic limit of {wP:g} % cannot go with the liquid limit '{record.text(*liquid)}'"
        record.notes.skipped(record.line, cause)
        return {}
    index = record.number("", "LLPL_PI", stated_in="-")
    # Three values that are each rounded to a whole per cent can differ by this much.
    if wL and wP and index is not None and abs(wL - wP - index) > 1.5:
        record.notes.doubt(record.line, f"the limits {wL:g} and {wP:g} are taken, but do not give Ip = {index:g}")
    return given(wL=wL, wP=wP)


def gradings(data: Data) -> Iterator[Result]:
    by_sample: dict[Any, list[Result]] = defaultdict(list)
    for records in by_specimen(data.rows("GRAT", "GRAD")).values():
        points = curve(records, ("mm", "GRAT_SIZE", "GRAD_SIZE"), ("%", "GRAT_PERP", "GRAD_PERP"))
        if any(size == 0 for size, _passing in points):
            data.notes.skipped(None, "points of grading curves at a size of 0 mm")
        if points := sorted(point for point in points if point[0]):
            by_sample[sample_key(records[0])].append(
                Result(records[0], "grading", {"grading": _rising(points, records[0])})
            )
    for parts in by_sample.values():
        yield from _joined(sorted(parts, key=lambda part: part.values["grading"]))
    for record in data.rows("GRAG"):
        if sample_key(record) not in by_sample:
            yield from _from_fractions(record)


def _rising(points: list[list[float]], record: Record) -> list[list[float]]:
    """Sedimentation and sieving seldom meet exactly. To skip such a curve would lose the samples with most fines."""
    raised = list(accumulate((passing for _size, passing in points), max))
    fall = max(high - passing for high, (_size, passing) in zip(raised, points, strict=True))
    if not 0 < fall <= _SMALL_FALL:
        return points
    record.notes.doubt(record.line, f"this grading curve falls by {fall:g} %. It is levelled at the higher value")
    return [[size, high] for high, (size, _passing) in zip(raised, points, strict=True)]


def _from_fractions(record: Record) -> Iterator[Result]:
    """A summary gives up to four points of a curve that the file lacks."""
    clay, silt, sand, gravel = (record.number("%", heading) for heading in _FRACTIONS)
    fines = record.number("%", "GRAG_FINE")
    if fines is None and silt is not None:
        fines = silt + (clay or 0)
    if fines is None:
        record.notes.skipped(record.line, "this grading test has neither a curve nor its share of fines")
        return
    coarser = takewhile(lambda share: share is not None, (fines, sand, gravel))
    passing = [clay, *accumulate(share or 0.0 for share in coarser)]
    # Rounded shares may add up to a little more than the whole.
    sizes = zip(_FRACTIONS.values(), passing, strict=False)
    points = [[size, 100.0 if 100 < share <= 102 else share] for size, share in sizes if share is not None]
    record.notes.doubt(None, "some gradings are drawn from their fractions, as their samples say: d10 and U are rough")
    yield Result(record, "grading", {"grading": points}, "grading from its fractions")


def _joined(parts: list[Result]) -> list[Result]:
    """Sedimentation and sieving may stand as two specimens of a sample. They are one curve if they follow on."""
    if len(parts) == 2:
        fine, coarse = (part.values["grading"] for part in parts)
        if fine[-1][0] < coarse[0][0] and fine[-1][1] <= coarse[0][1]:
            parts[1].record.notes.doubt(None, "the fine and coarse parts of some samples' curves stood apart: joined")
            return [Result(parts[1].record, "grading", {"grading": fine + coarse})]
    return parts


def compaction_tests(data: Data) -> Iterator[Result]:
    for records in by_specimen(data.rows("CMPT"), "CMPG_TESN").values():
        if points := curve(records, ("%", "CMPT_MC"), ("g/cm³", "CMPT_DDEN")):
            yield Result(records[0], "compaction test", {"proctor": sorted(points)})


def oedometers(data: Data) -> Iterator[Result]:
    for general, records in with_general(data, ["CONG"], ["CONS"]):
        numbers = [record.number("", "CONS_INCN") for record in records]
        if not records or None in numbers or len(set(numbers)) < len(numbers):
            first = records[0] if records else general
            data.notes.skipped(
                first.line if first else None, "this oedometer test has no load steps that are numbered in order"
            )
            continue
        steps = sorted(records, key=lambda record: record.number("", "CONS_INCN") or 0)
        # One step ends where the next begins.
        for step, following in pairwise(steps):
            if not step.text("CONS_INCE"):
                step.values["CONS_INCE"] = following.text("CONS_IVR")
        e0 = steps[0].number("", "CONS_IVR") or (general and general.number("", "CONG_IVR"))
        test = given(e0=e0, void_ratio=curve(steps, ("kPa", "CONS_INCF"), ("", "CONS_INCE")))
        yield Result(steps[0], "oedometer test", {"oedometer": test}, remoulded(general, "oedometer", "CONG_COND"))
