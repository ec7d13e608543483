"""The wall to scale: in its ground with water and loads, and as a free body over its base pressure."""

import math
from dataclasses import replace
from itertools import pairwise

from checker.api import Context, _
from checker.figures.drawing import Drawing, soil_style
from checker.figures.shapes import ACCENT, CONCRETE, GREY, INK, LOAD, WATER, XY, Figure, Style
from geocheck_wall.founded.body import Body
from geocheck_wall.layout import Layout
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.model.wall import Wall
from geocheck_wall.site import Site

_CONCRETE = Style(INK, 0.35, fill=CONCRETE)
_BAND = 4.5  # mm for each surcharge


def section_figure(wall: Wall, context: Context) -> Figure:
    site, layout = Site(wall, context), Layout.of(wall)
    size, deepest = wall.foot, 1.25 * wall.foot
    reaches = [
        layout.right + 0.8 * size,
        *(1.1 * x for x, _y in wall.surface),
        *(1.1 * line.at for line in wall.line_loads),
    ]
    reaches += [1.1 * (load.end or load.start or 0) for load in wall.surcharges]
    reaches += [1.1 * (prop.length or 0) for prop in getattr(wall, "props", ())]
    left, right = layout.left - 0.6 * size, min(max(reaches), layout.right + 3 * size)
    ground = _ground(site, 0.0, right)
    top = max(0.0, *(y for _x, y in ground), -site.behind.water_depth, -site.water_front)
    above = 6 + max(_BAND * len(wall.surcharges) + 10 * bool(wall.line_loads), 6 + 3 * len(wall.loads))
    drawing = Drawing((left, right), (-deepest, top), max_height=95 + above, margins=(above, 24, 3, 2))
    _soils(drawing, site, layout, (left, right), deepest)
    drawing.line([(left, -wall.formation), layout.exposed(wall.formation)[0]], Style(INK, 0.4))
    drawing.line(ground, Style(INK, 0.4))
    _ground_notes(drawing, site, layout, (left, right))
    for depth, start, end in ((site.water_front, layout.middle, left), (site.behind.water_depth, layout.middle, right)):
        if depth < deepest:
            mark = end - math.copysign(4 * drawing.mm, end - start), -depth
            drawing.water([(start, -depth), (end, -depth)], mark)
            text, inward = _("{depth:.2f} m", depth=depth), -math.copysign(2, end - start)
            drawing.label(mark, text, "start" if inward > 0 else "end", shift=(inward, 0.7), colour=WATER, size=2.1)
    drawing.polygon(layout.solid, _CONCRETE if isinstance(wall, FoundedWall) else Style(INK, 0.35, fill=INK))
    _dimensions(drawing, wall, layout)
    _props(drawing, wall)
    _loads(drawing, site, layout, right)
    return drawing.figure(_("Section, with the nominal ground and characteristic loads. Depths are below the top."))


def _ground(site: Site, start: float, end: float) -> list[XY]:
    corners = [start, *(x for x, _y in site.surface.points if start < x < end), end]
    return [(x, float(site.surface.height(x))) for x in corners]


def _ground_notes(drawing: Drawing, site: Site, layout: Layout, sides: XY) -> None:
    (left, right), wall = sides, site.wall
    if overdig := site.allowed_overdig():
        level = wall.formation + overdig
        drawing.line([(left, -level), layout.exposed(level)[0]], Style(INK, 0.25, dashed=True))
        drawing.label((left, -level), _("overdig {depth:.2f} m", depth=overdig), shift=(1, -2.6), size=2.1)
    if wall.backfill_slope:
        x = (layout.right + right) / 2
        text = _("{angle:g}°", angle=wall.backfill_slope)
        drawing.label((x, float(site.surface.height(x))), text, shift=(0, -4), size=2.3)


def _soils(drawing: Drawing, site: Site, layout: Layout, sides: XY, deepest: float) -> None:
    (left, right), wall = sides, site.wall
    xs = sorted({right * step / 60 for step in range(61)} | {x for x, _y in _ground(site, 0.0, right)})

    def style(name: str) -> Style:
        cohesive = site.cohesive(site.context.submission.soils[name])
        return replace(soil_style(site.context.submission, name, cohesive=cohesive), stroke=None)

    # The soil behind is drawn over this, and the wall over both.
    for stratum in site.natural.between(wall.formation, deepest):
        drawing.box((left, -stratum.top), (layout.right + drawing.mm, -stratum.bottom), style(stratum.soil.name))
        drawing.line([(left, -stratum.bottom), (layout.right, -stratum.bottom)], Style(GREY, 0.15))
    for stratum in site.behind.between(0, deepest):
        ceiling, floor = -stratum.top if stratum.top else math.inf, -stratum.bottom
        upper = [(x, max(min(float(site.surface.height(x)), ceiling), floor)) for x in xs]
        inner_side = _along_back(layout, wall, stratum.top, stratum.bottom)
        start = inner_side[0][0]
        upper = [point for point in upper if point[0] >= start]
        drawing.polygon([*inner_side[::-1], *upper, (right, floor)], style(stratum.soil.name))
        drawing.line([inner_side[-1], (right, floor)], Style(GREY, 0.15))
        drawing.label((right, (upper[-1][1] + floor) / 2), stratum.soil.name[:16], shift=(1.5, -0.8))
        if stratum.bottom < deepest:
            text = _("{depth:.2f} m", depth=stratum.bottom)
            drawing.label((right, floor), text, "end", shift=(-14, 0.7), colour=GREY, size=2.1)


def _along_back(layout: Layout, wall: Wall, top: float, bottom: float) -> list[XY]:
    """The left edge of the soil behind between these depths: the back, and below it the vertical through the heel."""
    line = [*layout.back, (layout.back[-1][0], -max(bottom, wall.foot) - 1)]
    points = []
    for (x0, y0), (x1, y1) in pairwise(line):
        if y0 > -bottom and y1 < -top:
            cut = (min(y0, -top), max(y1, -bottom))
            points += [(x0 + (x1 - x0) * (y0 - y) / (y0 - y1), y) for y in cut] if y0 > y1 else [(x0, y0), (x1, y1)]
    return points


def _dimensions(drawing: Drawing, wall: Wall, layout: Layout) -> None:
    def metres(length: float) -> str:
        return _("{size:.2f}", size=length)

    x, toe = layout.left, layout.front[-1][1]
    drawing.dimension((x, 0), (x, -wall.formation), metres(wall.formation), -14)
    if -toe > wall.formation + 1e-6:
        drawing.dimension((x, -wall.formation), (x, toe), metres(-toe - wall.formation), -7)
    if isinstance(wall, FoundedWall):
        toe_x, heel_x = layout.front[-1][0], layout.back[-1][0]
        drawing.dimension((toe_x, -wall.foot), (heel_x, -wall.foot), metres(wall.shape.width), -4)


def _props(drawing: Drawing, wall: Wall) -> None:
    for prop in wall.props if isinstance(wall, EmbeddedWall) else ():
        dip, head = math.radians(prop.inclination), (0.0, -prop.depth)
        text = _("{depth:.2f} m", depth=prop.depth)
        if prop.length or prop.inclination:
            length = prop.length or wall.formation
            tip = length * math.cos(dip), -prop.depth - length * math.sin(dip)
            drawing.line([head, tip], Style(INK, 0.5, dashed=not prop.length))
            drawing.dot(tip, radius=1)
            if prop.length:
                drawing.line(
                    [(0, -wall.foot), tip, (tip[0], float(wall.ground.height(tip[0])))], Style(ACCENT, 0.3, dashed=True)
                )
        else:
            drawing.arrow((-11 * drawing.mm, head[1]), (-drawing.mm / 2, head[1]), INK, 0.7)
        drawing.label(head, text, "end", shift=(-2.5, -3.2), colour=GREY, size=2.1)


def _loads(drawing: Drawing, site: Site, layout: Layout, right: float) -> None:
    mm, wall = drawing.mm, site.wall
    # Strips lie on top, where there is room for their labels.
    for number, load in enumerate(sorted(wall.surcharges, key=lambda load: -(load.end or math.inf))):
        start, end = load.start or 0.0, min(load.end or right, right)
        if start < end:
            under = [(x, y + number * _BAND * mm) for x, y in _ground(site, start, end)]
            over = [(x, y + (_BAND - 0.8) * mm) for x, y in under]
            drawing.polygon(
                [*under, *over[::-1]], Style(LOAD, 0.2, fill=LOAD, opacity=0.12, dashed=load.kind != "permanent")
            )
            text = _("{q:g} kPa, {kind}", q=load.q, kind=_(load.kind))
            # The label must clear the ground where that goes on rising.
            rise = max(y for _x, y in _ground(site, end, min(end + 22 * mm, right))) - float(site.surface.height(end))
            drawing.label(under[-1], text, shift=(1, 1 + rise / mm), colour=LOAD, size=2.2)
    for line in wall.line_loads:
        if line.at < right:
            y = float(site.surface.height(line.at))
            tail = line.at, y + (11 + _BAND * len(wall.surcharges)) * mm
            drawing.arrow(tail, (line.at, y), LOAD)
            drawing.label(tail, _("{P:g} kN/m", P=line.P), shift=(1.2, -1.5), colour=LOAD, size=2.2)
    if any(load.V for load in wall.loads):
        drawing.arrow((layout.middle, 8 * mm), (layout.middle, 0), LOAD)
    if any(load.H for load in wall.loads):
        ends = (layout.middle, 1.2 * mm), (layout.middle - 7 * mm, 1.2 * mm)
        outward = max((load.H for load in wall.loads), key=abs) > 0
        drawing.arrow(ends[not outward], ends[outward], LOAD)
    for number, crest in enumerate(wall.loads):
        text = _("V = {V:g}, H = {H:g} kN/m, M = {M:g} kNm/m", V=crest.V, H=crest.H, M=crest.M)
        drawing.label((layout.middle, 0), text, "end", shift=(-1.5, 3.5 + 3 * number), colour=LOAD, size=2.2)


def base_pressure_figure(body: Body, factors: Array, values: dict[str, float]) -> Figure:
    shape, (crest, height) = body.shape, body.shape.crest
    faces = [(crest + x, height - z) for f in body.back.faces for x, z in ((f.x_top, f.top), (f.x_bottom, f.bottom))]
    xs, ys = zip(*shape.points, *faces, strict=True)
    drawing = Drawing((min(xs), max(xs)), (min(ys), max(ys)), width=150, max_height=95, margins=(10, 45, 22, 30))
    mm = drawing.mm
    drawing.polygon([(crest + x, height + y) for x, y in Layout.of(body.wall).solid], _CONCRETE)
    drawing.line(faces, Style(ACCENT, 0.35, dashed=True))
    taken: list[XY] = []
    for group, factor in zip(body.groups, factors, strict=True):
        for force in group.forces if factor else ():
            size = math.hypot(force.H, force.V)
            if size == 0:
                continue
            x = force.x if force.V else max(xs) if force.H > 0 else min(xs)
            tail = x + 9 * mm * force.H / size, force.y + 9 * mm * force.V / size
            drawing.arrow(tail, (x, force.y), LOAD, 0.3)
            at = drawing.page(tail)
            if all(abs(at[0] - u) > 9 or abs(at[1] - v) > 2.5 for u, v in taken):
                taken.append(at)
                text = _("{value:.1f}", value=factor * size)
                drawing.label(
                    tail,
                    text,
                    "start" if force.H >= 0 else "end",
                    shift=(0.8 if force.H >= 0 else -0.8, -0.6),
                    colour=LOAD,
                    size=2.2,
                )
    level, scale = min(ys) - 2 * mm, 14 * mm / max(values["toe"], values["heel"])
    start = 0.0 if values["e"] >= 0 else shape.width - values["contact"]
    corners = (start, level - scale * values["toe"]), (start + values["contact"], level - scale * values["heel"])
    drawing.polygon([(start, level), *corners, (corners[1][0], level)], Style(WATER, 0.35, fill=WATER, opacity=0.2))
    for corner, key, side in zip(corners, ("toe", "heel"), (-1, 1), strict=True):
        text = _("{pressure:.1f} kPa", pressure=values[key])
        drawing.label(corner, text, "end" if side < 0 else "start", shift=(side, -1.5), colour=WATER, size=2.3)
    drawing.dot((shape.width / 2 - values["e"], level), WATER)
    return drawing.figure(_("Design forces in kN/m, and the pressure under the base. The dot marks its resultant."))
