"""Whether DIN 4124 allows the sides of an excavation without a calculation."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from checker.api import Context, Outcome, Standard, _, join
from checker.ground.cohesive import is_cohesive
from checker.model import Soil
from checker.model.slope import Excavation, Slope
from geocheck_slope.design import bare_section
from geocheck_slope.loading import extent, pressure_of
from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import level
from geocheck_slope.mechanics.section import Line

GRAVITY = 9.80665
# Slack for levels (m) and angles (degrees) that were drawn to a limit.
LEVEL_SLACK = 0.005
ANGLE_SLACK = 0.1


def check_excavation(slope: Slope, excavation: Excavation, context: Context) -> Outcome:
    standard = context.standard
    floor = min(y for _x, y in slope.surface)
    depth = max(y for _x, y in slope.surface) - floor
    kinds = {excavation.ground or _kind(soil, standard) for soil in _dug(slope, context)}
    reasons = [*_conditions(slope, excavation, floor, standard)]
    if "pulpy" in kinds:
        reasons.append(_("a cohesive soil is less than soft"))
    else:
        for sign in (1, -1):
            ground = tuple((sign * x, y - floor) for x, y in slope.surface[::sign])
            side = ground[[y for _x, y in ground].index(0.0) :]
            reasons += _shape(side, kinds, standard)
            reasons += _loads(slope, sign, _edge(side, _limit(standard, "ground_gradient")), standard)
    if reasons:
        message = _("DIN 4124 requires a calculation: {reasons}.", reasons=join(dict.fromkeys(reasons), "; "))
    else:
        message = _("DIN 4124 would allow this excavation without a calculation, with its edge kept free of load.")
    return Outcome(status="info", message=message, values={"depth": depth, "exempt": "no" if reasons else "yes"})


def _limit(standard: Standard, key: str) -> float:
    return standard.number(f"slope.excavation.{key}")


def _dug(slope: Slope, context: Context) -> list[Soil]:
    """Return the soils that lie anywhere above the floor."""
    soils = [context.submission.soils[name] for name in slope.soil_names]
    floor = min(y for _x, y in slope.surface) - slope.base
    columns = Frame(bare_section(slope), mirrored=False).columns
    highest = np.maximum(*(columns.height + columns.gradient * x for x in (columns.breaks[1:], columns.breaks[:-1])))
    found = np.unique(columns.material[highest > floor + LEVEL_SLACK])
    return [soils[index] for index in found if index < len(soils)] or soils[:1]


def _kind(soil: Soil, standard: Standard) -> str:
    """A cohesive soil counts as stiff only if its water content and limits show it."""
    if not is_cohesive(soil, standard):
        return "granular"
    if soil.w is None or soil.wL is None or soil.wP is None or soil.wL <= soil.wP:
        return "soft"
    consistency = (soil.wL - soil.w) / (soil.wL - soil.wP)
    if consistency < _limit(standard, "soft_from"):
        return "pulpy"
    return "stiff" if consistency >= _limit(standard, "stiff_from") else "soft"


def _edge(side: Line, gradient: float) -> tuple[float, float] | None:
    """Return the top of the last piece that rises more steeply than the ground beside a cut may."""
    steep = [b for a, b in pairwise(side) if b[1] - a[1] > gradient * (b[0] - a[0]) + LEVEL_SLACK]
    return max(steep, key=lambda point: (point[1], point[0]), default=None)


def _shape(side: Line, kinds: set[str], standard: Standard) -> Iterator[str]:
    edge = _edge(side, _limit(standard, "ground_gradient"))
    vertical = _limit(standard, "vertical_depth") + LEVEL_SLACK
    if edge is None or edge[1] <= vertical:
        return
    cut = _edge(side, _limit(standard, "cohesive_ground_gradient"))
    if "granular" not in kinds and cut and cut[1] <= vertical:
        return
    pieces = [(b[1], math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) - ANGLE_SLACK) for a, b in pairwise(side)]
    stiff = kinds <= {"stiff", "rock"} and edge[1] <= _limit(standard, "stiff_depth") + LEVEL_SLACK
    if stiff and all(angle <= _limit(standard, "stiff_top_angle") for top, angle in pieces if top > vertical):
        return
    if edge[1] > (deepest := _limit(standard, "sloped_depth")) + LEVEL_SLACK:
        yield _("it is {depth:.2f} m deep, more than {limit:g} m", depth=edge[1], limit=deepest)
    steepest, allowed = max(angle for _top, angle in pieces), min(_limit(standard, f"angle.{kind}") for kind in kinds)
    if steepest > allowed:
        yield _("a side of {angle:.0f}° is steeper than {limit:g}°", angle=steepest + ANGLE_SLACK, limit=allowed)


def _loads(slope: Slope, sign: int, edge: tuple[float, float] | None, standard: Standard) -> Iterator[str]:
    if edge is None:
        return
    strip, heaviest = _limit(standard, "free_strip"), _limit(standard, "stacked_load")
    beside = []
    for load in slope.actions():
        near, far = sorted(sign * x - edge[0] for x in extent(slope, load))
        if far > 0:
            beside.append((near, far, pressure_of(load)))
    if any(near < strip - LEVEL_SLACK for near, _far, _q in beside):
        yield _("a load stands within {strip:g} m of the edge", strip=strip)
    if any(sum(q for near, far, q in beside if near <= x < far) > heaviest for x, _far, _q in beside):
        yield _("the load beside it is more than {limit:g} kPa", limit=heaviest)


def _conditions(slope: Slope, excavation: Excavation, floor: float, standard: Standard) -> Iterator[str]:
    x = np.array([x for x, _y in slope.surface + (slope.water_table or ())]).clip(
        slope.surface[0][0], slope.surface[-1][0]
    )
    if slope.water_table and level(slope.water_table, x).max() > floor + LEVEL_SLACK:
        yield _("water stands above the floor and may seep from the sides")
    if excavation.fill:
        yield _("the ground is fill")
    if excavation.vibration or slope.kh:
        yield _("the ground is shaken")
    if slope.solid or slope.forces or slope.reinforcement:
        yield _("a structure stands in the slope")
    if excavation.plant_weight:
        weights, distances = (standard.value(f"slope.excavation.plant_{key}") for key in ("weights", "distances"))
        tonnes = excavation.plant_weight / GRAVITY
        needed = next((far for most, far in zip(weights, distances, strict=True) if tonnes <= most * 1.001), None)
        if needed is None:
            yield _("plant is heavier than {limit:g} t", limit=weights[-1])
        elif excavation.plant_distance < needed:
            yield _("plant of {weight:.0f} t is closer than {limit:g} m to the edge", weight=tonnes, limit=needed)
