"""The wall's base, as a footing for whatever rules there are for footings."""

import math
from collections.abc import Iterator

from checker.api import CannotCheck, Context, Derived
from checker.ground.earth_pressure import NoEquilibrium
from checker.model import Drainage
from checker.model.derived_footing import DerivedFooting, DerivedLoad
from geocheck_wall.founded.body import Body
from geocheck_wall.founded.forces import Group
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.pressure.diagram import EARTH
from geocheck_wall.report.tables import force_table
from geocheck_wall.site import Site, kind_name

# In a back-analysis, the soils down to this many widths below the base decide which kinds of check it gets.
_INFLUENCE = 2


def derive_footing(wall: FoundedWall, context: Context) -> Iterator[Derived]:
    """One footing, or one for each kind of thrust where cohesive soil makes them differ."""
    site = Site(wall, context)
    kinds = site.kinds(site.soils(wall.foot))
    drainage = wall.drainage
    if not context.standard.verifies_design:
        below = site.kinds(site.soils(wall.foot + _INFLUENCE * wall.shape.width))
        drainage = _DRAINAGE[below[0]] if len(below) == 1 else None
    obstacles: list[CannotCheck] = []
    # A rule without cases, such as that on frost, has no use for a second set of loads.
    for drained in kinds if context.case.name else kinds[:1]:
        apart = len(kinds) > 1 and context.case.name is not None
        try:
            body = Body.of(wall, site if drained else Site(wall, context, drained=False))
            yield _derived(body, _DRAINAGE[drained] if apart else drainage, kind_name(drained) if apart else None)
        except CannotCheck as obstacle:
            obstacles.append(obstacle if context.case.name else CannotCheck(obstacle.reason))
    if obstacles:
        raise max(obstacles, key=lambda obstacle: isinstance(obstacle, NoEquilibrium))


_DRAINAGE: dict[bool, Drainage] = {True: "drained", False: "undrained"}


def _derived(body: Body, drainage: Drainage | None, variant: str | None) -> Derived:
    wall, site, shape = body.wall, body.site, body.shape
    toe, heel = body.water_pressures
    # Seepage from behind raises the water under the base above its level in front. It does not flood the ground.
    under = shape.height - (toe + heel) / 2 / site.gamma_w + body.drop / 2 if heel else site.behind.water_depth
    water = min(site.water_front, max(under, site.formation))
    footing = DerivedFooting.model_construct(
        id=wall.id,
        profile=wall.profile,
        shape="strip",
        width=shape.width,
        depth=max(round(wall.embedment - site.overdig, 9), 0.0),
        base_friction=wall.base_friction,
        base_tilt=math.degrees(math.atan(body.drop / shape.width)),
        drainage=drainage,
        situation=wall.situation,
        frost_exposed=wall.frost_exposed,
        settlement=wall.settlement,
        loads=tuple(_load(group, body) for group in body.groups),
        passive_resistance=body.front.resultant(EARTH, bottom=shape.height).H,
        deep_passive_resistance=body.front.resultant(EARTH).H,
        water_pressures=(toe, heel),
    )
    tables = (force_table(body),) if site.context.wants_steps and site.case.name else ()
    return Derived(footing, {wall.profile: site.front_profile(water)}, variant, tables)


def _load(group: Group, body: Body) -> DerivedLoad:
    V, H, M = group.sums(*body.centre)
    offset = 0.0 if group.single else body.centre[0] - group.forces[0].x
    return DerivedLoad.model_construct(
        **dict(group.action), V=V, H_width=H, M_width=M, offset=offset, single_force=group.single
    )
