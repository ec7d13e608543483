"""The wall's base, as a footing for whatever rules there are for footings."""

import math
from collections.abc import Iterator

from checker.api import CannotCheck, Context, Derived, _
from checker.model import Drainage
from checker.model.derived_footing import DerivedFooting, DerivedLoad, UnknownLoads
from geocheck_wall.founded.body import Body
from geocheck_wall.founded.forces import Group
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.pressure.diagram import EARTH
from geocheck_wall.report.tables import force_table
from geocheck_wall.site import Site

# In a back-analysis, the soils down to this many widths below the base decide which kinds of check it gets.
_INFLUENCE = 2


def derive_footing(wall: FoundedWall, context: Context) -> Iterator[Derived]:
    """One footing, or one for each kind of thrust where cohesive soil makes them differ."""
    site = Site(wall, context)
    kinds = site.kinds(site.soils(wall.foot))
    drainage = wall.drainage
    if not context.standard.verifies_design:
        below = site.kinds(site.soils(wall.foot + _INFLUENCE * wall.shape.width))
        drainage = None if len(below) > 1 else "drained" if below[0] else "undrained"
    # A rule without cases, such as that on frost, has no use for a second set of loads.
    if len(kinds) == 1 or context.case.name is None:
        yield _derived(wall, Site(wall, context, drained=kinds[0]), drainage, None)
        return
    yield _derived(wall, site, "drained", _("drained thrust"))
    yield _derived(wall, Site(wall, context, drained=False), "undrained", _("undrained thrust"))


def _derived(wall: FoundedWall, site: Site, drainage: Drainage | None, variant: str | None) -> Derived:
    shape = wall.shape
    footing = DerivedFooting.model_construct(
        id=wall.id,
        profile=wall.profile,
        shape="strip",
        width=shape.width,
        depth=max(round(wall.embedment - site.overdig, 9), 0.0),
        base_friction=wall.base_friction,
        base_tilt=math.degrees(math.atan((wall.foot - shape.height) / shape.width)),
        drainage=drainage,
        situation=wall.situation,
        frost_exposed=wall.frost_exposed,
        settlement=wall.settlement,
        loads=(),
    )
    # Water from behind wets the ground under the base, even where that in front stands lower.
    profiles = {wall.profile: site.front_profile(min(site.water_front, max(site.behind.water_depth, shape.height)))}
    try:
        body = Body.of(wall, site)
        forces = {
            "loads": tuple(_load(group, body) for group in body.groups),
            "passive_resistance": body.front.resultant(EARTH, bottom=shape.height).H,
            "deep_passive_resistance": body.front.resultant(EARTH).H,
            "water_pressures": body.water_pressures,
        }
    except CannotCheck as obstacle:
        unknown = UnknownLoads(obstacle if site.case.name else CannotCheck(obstacle.reason))
        return Derived(footing.model_copy(update={"loads": unknown}), profiles, variant)
    tables = (force_table(body),) if site.context.wants_steps and site.case.name else ()
    return Derived(footing.model_copy(update=forces), profiles, variant, tables)


def _load(group: Group, body: Body) -> DerivedLoad:
    V, H, M = group.sums(*body.centre)
    offset = 0.0 if group.single else body.centre[0] - group.forces[0].x
    return DerivedLoad.model_construct(
        **dict(group.action), V=V, H_width=H, M_width=M, offset=offset, single_force=group.single
    )
