"""Which soils need an undrained check."""

import math
from itertools import pairwise

from checker.model.soil import Soil
from checker.standards.ruleset import Standard


def is_cohesive(soil: Soil, standard: Standard) -> bool:
    """True if it has cu, or is fine-grained by its group or tests, or, with neither, looks so by its strength."""
    if soil.cu is not None:
        return True
    by_tests = _fine_grained_by_tests(soil, standard)
    if soil.group is not None or by_tests is not None:
        return bool(by_tests) or soil.group in standard.value("cohesive.groups")
    return soil.c > 0 or (soil.phi is not None and soil.phi < standard.number("cohesive.phi_below"))


def _fine_grained_by_tests(soil: Soil, standard: Standard) -> bool | None:
    if soil.grading:
        size, limit = standard.number("cohesive.fines_size"), standard.number("cohesive.fines_above")
        least, most = _passing_bounds(sorted(soil.grading), size)
        if least > limit or most <= limit:
            return least > limit
    # Limits can be measured only on plastic fines, so without a curve that decides they count as fine-grained.
    return True if soil.wL is not None or soil.wP is not None else None


def _passing_bounds(curve: list[tuple[float, float]], size: float) -> tuple[float, float]:
    """The least and the most that can pass this size. The curve is never extrapolated."""
    for (fine, low), (coarse, high) in pairwise(curve):
        if fine <= size <= coarse and fine < coarse:
            passing = low + (high - low) * math.log(size / fine) / math.log(coarse / fine)
            return passing, passing
    least = max((passing for grain, passing in curve if grain <= size), default=0.0)
    return least, min((passing for grain, passing in curve if grain >= size), default=100.0)
