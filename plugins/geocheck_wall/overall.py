"""The wall in its ground, as a slope for whatever rules there are for slopes."""

import math
from collections.abc import Iterator

from checker.api import CannotCheck, Context, Derived, _
from checker.model import Drainage, Soil
from checker.model.slope import DesignForce, Lens, LineLoad, Slope, SlopeLayer, Solid, Surcharge, TensionCrack
from geocheck_wall.embedded.equilibrium import Equilibrium
from geocheck_wall.layout import Layout
from geocheck_wall.mechanics.outline import XY
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.model.wall import Wall
from geocheck_wall.site import Site

# In clay the deepest circles govern, and they come up about this many times their depth to each side.
_WIDTH_OVER_DEPTH = 3.0
_LINE_LOAD_WIDTH = 0.5
_SHEET_WEIGHT = 20.0


def derive_slope(wall: Wall, context: Context) -> Iterator[Derived]:
    site, layout = Site(wall, context), Layout.of(wall)
    slope = _section(wall, site, layout)
    kinds = site.kinds(context.submission.soils[name] for name in slope.soil_names)
    top = site.soil_at(0)
    for drained in kinds:
        drainage: Drainage = "drained" if drained else "undrained"
        state = site if drained else Site(wall, context, drained=False)
        crack = None
        if not drained and site.cohesive(top) and top.cu and top.gamma:
            depth = min(2 * state.strength(top).c / top.gamma, site.behind.strata[0].bottom, site.formation)
            crack = TensionCrack.model_construct(depth=depth, flooded=wall.crack != "dry")
        forces = (*_strut(wall, state, layout), *_crest_couple(site, layout))
        changes = {"drainage": drainage, "tension_crack": crack, "forces": forces, "solid": _solid(wall, state, layout)}
        # The label keeps these findings beside those without the earthquake, for `wall.seismic_slip` to read.
        yield Derived(slope.model_copy(update=changes), variant=_("earthquake") if site.shaking else None)


def ground_behind(site: Site, right: float) -> list[XY]:
    """A uniform slope ends in level ground, at the rule set's distance or at the level of that in front."""
    surface, rise = site.surface, math.tan(math.radians(site.surface.end_slope))
    points = list(surface.points)
    if rise:
        reach = site.standard.number("wall.section.slope_reach") * site.wall.foot
        reach = min(reach, site.formation / -rise) if rise < 0 else reach
        points.append((reach, reach * rise))
    return [*points, (max(right, points[-1][0] + 1), points[-1][1])]


def _section(wall: Wall, site: Site, layout: Layout) -> Slope:
    bottom, standard = site.natural.bottom, site.standard
    if bottom < wall.foot + 0.01:
        raise CannotCheck(_("The profile ends at the foot of the wall or above it. Extend the profile."))
    corner, height = ground_behind(site, 0.0)[-2]
    margin = _WIDTH_OVER_DEPTH * (max(bottom, 3 * wall.foot) + max(height, 0.0))
    left, right = layout.left - margin, max(layout.right, corner) + margin
    surface = ((left, -site.formation), *layout.exposed(site.formation), *ground_behind(site, right)[1:])
    strata = site.natural.strata
    tops = [None, *(((left, -stratum.top), (right, -stratum.top)) for stratum in strata[1:])]
    lenses = []
    if wall.backfill:
        sky = max(y for _x, y in surface) + 1
        back = [(x, max(y, -wall.fill_depth)) for x, y in layout.back]
        outline = (*back, (right, -wall.fill_depth), (right, sky), (0.0, sky))
        lenses.append(Lens.model_construct(soil=wall.backfill, outline=outline))
    return Slope.model_construct(
        id=wall.id,
        situation=wall.situation,
        surface=surface,
        layers=tuple(
            SlopeLayer.model_construct(soil=s.soil.name, top=top) for s, top in zip(strata, tops, strict=True)
        ),
        lenses=tuple(lenses),
        base=-bottom,
        firm_base=site.natural.rigid_base or bottom >= standard.number("wall.section.known_depth") * wall.foot,
        water_table=_water(site, layout, left, right),
        surcharges=tuple(_surcharges(wall, right)),
        line_loads=tuple(_line_loads(wall, layout, right)),
        # A slope has no vertical coefficient. This turns gravity as far as the upward one does; see `seismic_slip`.
        kh=site.shaking.k_h / (1 - site.shaking.k_v) if site.shaking else 0.0,
    )


def _solid(wall: Wall, site: Site, layout: Layout) -> Solid:
    """A bank that only cohesion holds can slip by itself, behind the wall, so those slips are searched too."""
    steep = site.surface.steepest > min(_friction(site, s.soil) for s in site.behind.between(0, wall.foot))
    gamma = wall.unit_weight if isinstance(wall, FoundedWall) else _SHEET_WEIGHT
    return Solid.model_construct(outline=layout.solid, gamma=gamma, slips_beneath=not steep)


def _friction(site: Site, soil: Soil) -> float:
    return site.drained_strength(soil).phi if soil.phi and (site.drained or not site.cohesive(soil)) else 0.0


def _water(site: Site, layout: Layout, left: float, right: float) -> tuple[XY, ...] | None:
    """Each side keeps its level up to the middle of the crest."""
    dry = site.natural.bottom + 1
    front, behind = min(site.water_front, dry), min(site.behind.water_depth, dry)
    if front == behind == dry:
        return None
    return (left, -front), (layout.middle, -front), (layout.middle, -behind), (right, -behind)


def _surcharges(wall: Wall, right: float) -> Iterator[Surcharge]:
    for load in wall.surcharges:
        if (load.start or 0.0) < right:
            yield Surcharge.model_construct(**load.as_action, q=load.q, start=load.start or 0.0, end=load.end)


def _line_loads(wall: Wall, layout: Layout, right: float) -> Iterator[LineLoad]:
    for line in wall.line_loads:
        if line.at + _LINE_LOAD_WIDTH < right:
            yield LineLoad.model_construct(
                **line.as_action, at=line.at, V=line.P, width=min(_LINE_LOAD_WIDTH, 2 * line.at)
            )
    for load in wall.loads:
        width = max(-2 * layout.middle, 0.02)
        yield LineLoad.model_construct(**load.as_action, at=layout.middle, V=max(load.V, 0.0), H=-load.H, width=width)


def _crest_couple(site: Site, layout: Layout) -> Iterator[DesignForce]:
    """A slope takes no moment, so it gets a pair of forces. A deep slip turns the wall's top towards the ground."""
    wall = site.wall
    if moment := sum(site.upper_factor(load) * min(load.M, 0.0) for load in wall.loads):
        for depth, sense in ((0.0, -1), (wall.formation, 1)):
            at, H = (layout.middle, -depth), sense * moment / wall.formation
            yield DesignForce.model_construct(name=_("moment on the crest"), at=at, H=H)


def _strut(wall: Wall, site: Site, layout: Layout) -> Iterator[DesignForce]:
    """An anchor may lie inside the slip, so only a strut counts, with the least force that it has to carry."""
    if not (isinstance(wall, EmbeddedWall) and len(wall.props) == 1 and wall.props[0].strut):
        return
    try:
        solutions = Equilibrium.of(wall, site).solutions
    except CannotCheck:
        return
    if (force := min((each.support for each in solutions), default=0.0)) > 0:
        # `seismic_slip` scales every force with gravity, and the strut must not gain by that.
        force /= 1 + (site.shaking.k_v if site.shaking else 0.0)
        yield DesignForce.model_construct(name=_("strut"), at=(layout.middle, -wall.props[0].depth), H=force)
