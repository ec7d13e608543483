"""A strip has no end, so what loads the ground further along it must be checked there."""

import math
from collections.abc import Iterator

from checker.api import Context, Outcome, _, join, rule, worst
from checker.model import Footing
from geocheck_settlement.elements import AreaLoad
from geocheck_settlement.rules.soft_layer import soft_layer
from geocheck_settlement.rules.strip_rotation import section_at, worst_rotations
from geocheck_settlement.rules.tilt import tilt
from geocheck_settlement.rules.total import total
from geocheck_settlement.site import Site

_RULES = {each.id: each for each in (total, soft_layer, tilt)}
# Each section costs a whole analysis, and a plan may hold thousands of footings.
_MOST_FOOTINGS = 12
_STATIONS = 8


@rule(
    "settlement.along_strip",
    element="footing",
    title=_("Other sections of a strip"),
    clause="EN 1997-1 6.6",
    cases="serviceability",
    limits=_("The bending of a strip along its own length is not checked."),
)
def along_strip(footing: Footing, context: Context) -> Outcome | None:
    """A strip's settlement, tilt and relative rotation must also hold opposite the loads and pads further along it.

    The finding shows the worst of those sections.
    """
    site = Site.of(context)
    if footing.shape != "strip" or not footing.position or not site.holds(footing):
        return None
    x, own = footing.position
    places = _places(site, x)
    if not places:
        return None
    found = [*_worst_section(footing, places - {round(own, 2)}, context), *worst_rotations(footing, places, context)]
    return worst([_located(outcome, y) for y, outcome in found]) if found else None


def _worst_section(strip: Footing, places: set[float], context: Context) -> Iterator[tuple[float, Outcome]]:
    trials = [
        (y, found)
        for y in sorted(places)
        for found in context.check_variant(section_at(strip, y), _RULES)
        if found.case == context.case.name
    ]
    if not trials:
        return
    y, found = max(trials, key=lambda trial: trial[1].gravity)
    if found.utilisation is None:
        yield y, Outcome(status=found.status, message=found.message)
        return
    # Once more, as a trial has no steps.
    outcome = _RULES[found.rule].check(section_at(strip, y), context)
    assert isinstance(outcome, Outcome)
    yield y, outcome


def _located(outcome: Outcome, y: float) -> Outcome:
    where = _("Worst other section, at y = {y:.2f} m:", y=y)
    return outcome.model_copy(update={"message": join([where, outcome.message]), "values": outcome.values | {"y": y}})


def _places(site: Site, x: float) -> set[float]:
    """The y of the sections to try in a strip at x, to the centimetre."""
    places = [well.position[1] for well in site.lowerings if well.position]
    places += [y for load in site.area_loads for y in _opposite(load, x)]
    pads = [(pad.position, pad) for pad in site.placed if pad.position and pad.shape != "strip"]
    # A measure of the stress that a pad causes under the strip.
    pads.sort(key=lambda each: -site.pressures[each[1].id] * each[1].area / ((each[0][0] - x) ** 2 + each[1].area))
    places += list(dict.fromkeys(position[1] for position, _pad in pads))[:_MOST_FOOTINGS]
    return {round(y, 2) + 0.0 for y in places}


def _opposite(load: AreaLoad, x: float) -> Iterator[float]:
    """Where an area load may bear most on a strip at x. A turned one comes nearest away from its centre."""
    centre_x, centre_y = load.position
    cos, sin = math.cos(math.radians(load.angle)), math.sin(math.radians(load.angle))
    if load.shape == "strip":
        if abs(sin) > 1e-9:
            yield centre_y - (x - centre_x) * cos / sin
        return
    yield centre_y
    if load.length and abs(sin * cos) > 1e-9:
        reach = (abs(load.width * sin) + abs(load.length * cos)) / 2
        yield from (centre_y + reach * n / _STATIONS for n in range(-_STATIONS, _STATIONS + 1))
