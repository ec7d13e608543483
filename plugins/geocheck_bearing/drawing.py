"""The footing to scale: a section with the failure figure, and a plan with the effective area."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from checker.api import Context, Exhibit, Finding, _, printed, worst
from checker.figures.canvas import circle
from checker.figures.drawing import Drawing, soil_style
from checker.figures.shapes import ACCENT, CONCRETE, GREY, INK, LOAD, WATER, XY, Figure, Style
from checker.ground.cohesive import is_cohesive
from checker.model import Footing
from geocheck_bearing.mechanics.figure import slip_line

_SLAB = Style(INK, 0.35, fill=CONCRETE)
_HIGHLIGHT = Style(ACCENT, 0.45, fill=ACCENT, opacity=0.18)


@dataclass(frozen=True)
class _View:
    """The section, taken across the shorter effective side."""

    side: float
    along_length: bool
    eccentricity: float
    horizontal: float
    values: dict[str, float]


def draw_footing(footing: Footing, context: Context) -> Iterator[Exhibit]:
    direct = [f for f in context.findings("bearing.drained", "bearing.undrained") if "V" in f.values]
    shown = worst([f for f in direct if "z" not in f.values] or direct) if direct else None
    values = {key: value for key, value in shown.values.items() if isinstance(value, float)} if shown else {}
    yield _section(footing, context, _view(footing, values), shown)
    yield _plan(footing, values)


def _view(footing: Footing, values: dict[str, float]) -> _View:
    e_width, e_length = values.get("e_width", 0.0), values.get("e_length", 0.0)
    H_width, H_length = values.get("H_width", 0.0), values.get("H_length", 0.0)
    if footing.shape == "circle":
        return _View(footing.width, False, math.hypot(e_width, e_length), math.hypot(H_width, H_length), values)
    if footing.length and footing.length - 2 * abs(e_length) < footing.width - 2 * abs(e_width):
        return _View(footing.length, True, e_length, H_length, values)
    return _View(footing.width, False, e_width, H_width, values)


def _failure_figure(footing: Footing, view: _View) -> list[XY]:
    values = view.values
    if "d_s" not in values or "z" in values:
        return []
    sense = 1.0 if footing.ground_slope else math.copysign(1, view.horizontal or view.eccentricity)
    line = slip_line(values["B_eff"], values.get("phi_d", 0.0), values["delta"])
    edge = view.eccentricity + sense * values["B_eff"] / 2
    return [(edge + sense * x, -footing.depth - z) for x, z in zip(line.x, line.z, strict=True)]


def _section(footing: Footing, context: Context, view: _View, shown: Finding | None) -> Figure:
    column, slip = context.ground(footing.profile), _failure_figure(footing, view)
    crest = view.side / 2 + footing.berm
    xs = [-1.1 * view.side, 1.1 * view.side, *(x for x, _y in slip), crest + view.side if footing.ground_slope else 0]
    left, right = min(xs) - 0.15 * view.side, max(xs) + 0.6 * view.side
    deepest = max(1.2 * view.side, *(-y - footing.depth for _x, y in slip or [(0, 0)])) * 1.15 + footing.depth
    top = max(0.0, (footing.thickness or 0) - footing.depth, -column.water_depth)
    drawing = Drawing((left, right), (-deepest, top), width=122, max_height=90, margins=(16, 22, 3, 2))
    fall = math.tan(math.radians(footing.ground_slope))

    def reach(depth: float) -> float:
        """How far to the right the ground goes at this depth."""
        return min(right, crest + depth / fall) if fall else right

    def surface(upper: float, lower: float) -> list[XY]:
        at_edge = min(max((right - crest) * fall, upper), lower)
        return [(reach(depth), -depth) for depth in (upper, at_edge, lower)]

    for stratum in column.between(0, deepest):
        style = soil_style(context.submission, stratum.soil.name, cohesive=is_cohesive(stratum.soil, context.standard))
        drawing.polygon([(left, -stratum.top), *surface(stratum.top, stratum.bottom), (left, -stratum.bottom)], style)
        drawing.label((right, -(stratum.top + stratum.bottom) / 2), stratum.soil.name[:15], shift=(1.5, -0.8))
        if stratum.bottom < deepest:
            depth = _("{depth:.2f} m", depth=stratum.bottom)
            drawing.label((left, -stratum.bottom), depth, shift=(1, 0.7), colour=GREY, size=2.1)
    if column.bottom < deepest:
        drawing.box(
            (left, -column.bottom), (right, -deepest), Style(GREY, pattern="hatch" if column.rigid_base else None)
        )
        below = _("rock") if column.rigid_base else _("not known")
        drawing.label((right, -(column.bottom + deepest) / 2), below, shift=(1.5, -0.8))
    drawing.line([(left, 0), *surface(0, min((right - crest) * fall, deepest) if fall else 0)], Style(INK, 0.4))
    if column.water_depth < deepest:
        level, mark = -column.water_depth, right - 3 * drawing.mm
        drawing.water([(left, level), (right, level)], (mark, level))
        drawing.label((mark, level), _("{depth:.2f} m", depth=-level), "end", shift=(-2, 0.7), colour=WATER, size=2.1)
    if slip:
        drawing.polygon(slip, _HIGHLIGHT)
    _structure(drawing, footing, view, top)
    where = _("Section along the length") if view.along_length else _("Section")
    if shown is None or not slip:
        return drawing.figure(_("{where}.", where=where))
    kind = _("drained") if shown.rule == "bearing.drained" else _("undrained")
    caption = _(
        "{where}, with the loads and the {kind} failure figure of {case}.", where=where, kind=kind, case=shown.case
    )
    return drawing.figure(caption)


def _structure(drawing: Drawing, footing: Footing, view: _View, top: float) -> None:
    half, base, mm = view.side / 2, -footing.depth, drawing.mm
    slab_top = base + (footing.thickness or max(footing.depth, 2 * mm))
    rise = 0 if view.along_length else half * math.tan(math.radians(footing.base_tilt))
    if slab_top < 0:
        drawing.box((-half / 5, slab_top), (half / 5, 0), Style(GREY, fill="#e8ebee", dashed=True))
    drawing.polygon([(-half, base - rise), (half, base + rise), (half, slab_top), (-half, slab_top)], _SLAB)
    drawing.label((0, (base + slab_top) / 2), _("{size:.2f} m", size=view.side), "middle", shift=(0, -0.8), size=2.2)
    if footing.depth:
        drawing.dimension((-half, 0), (-half, base), _("{size:.2f}", size=footing.depth), -3)
    if "V" not in view.values:
        return
    x, y = max(-1.05 * view.side, min(view.eccentricity, 1.05 * view.side)), max(top, slab_top) + mm
    ends = [(x, y + 12 * mm), (x, y)]
    drawing.arrow(ends[view.values["V"] < 0], ends[view.values["V"] >= 0], LOAD)
    force = _("V = {force} {unit}", force=printed(view.values["V"]), unit=footing.unit("kN"))
    drawing.label(ends[0], force, shift=(1.5, -2), colour=LOAD)
    if abs(view.eccentricity) > 1e-4:
        drawing.label(ends[0], _("e = {e:.3f} m", e=abs(view.eccentricity)), shift=(1.5, -5.2), colour=LOAD)
    if view.horizontal:
        ends = [(x - 11 * mm, y + 2 * mm), (x - 1.5 * mm, y + 2 * mm)]
        drawing.arrow(ends[view.horizontal < 0], ends[view.horizontal > 0], LOAD)
        force = _("H = {force} {unit}", force=printed(abs(view.horizontal)), unit=footing.unit("kN"))
        drawing.label(ends[1], force, "end", shift=(0, 2), colour=LOAD)


def _plan(footing: Footing, values: dict[str, float]) -> Figure:
    x, y = footing.width / 2, footing.plan_length / 2
    e_width, e_length = values.get("e_width", 0.0), values.get("e_length", 0.0)
    drawing = Drawing((-x, x), (-y, y), width=46, max_height=62, margins=(2, 2, 8, 8))
    effective = "A_eff" in values and "z" not in values
    if footing.shape == "circle":
        outline = circle((0, 0), x, 180)
        drawing.polygon(outline, _SLAB)
        half = [p for p in outline if math.dist(p, (2 * e_width, 2 * e_length)) <= x * (1 + 1e-9)]
        lens = [*half, *((2 * e_width - px, 2 * e_length - py) for px, py in half)]
        if effective and lens:
            drawing.polygon(sorted(lens, key=lambda p: math.atan2(p[1] - e_length, p[0] - e_width)), _HIGHLIGHT)
    else:
        drawing.box((-x, -y), (x, y), _SLAB)
        drawing.dimension((-x, -y), (-x, y), _("{size:.2f} m", size=2 * y), -3)
        if effective:
            dx, dy = x - abs(e_width), y - abs(e_length)
            drawing.box((e_width - dx, e_length - dy), (e_width + dx, e_length + dy), _HIGHLIGHT)
    drawing.dimension((-x, -y), (x, -y), _("{size:.2f} m", size=2 * x), -3)
    for axis in ([(-x, 0.0), (x, 0.0)], [(0.0, -y), (0.0, y)]):
        drawing.line(axis, Style(GREY, 0.15, dashed=True))
    if not effective:
        return drawing.figure(_("Plan."))
    drawing.dot((e_width, e_length), LOAD)
    return drawing.figure(_("Plan, with the resultant and the effective area."))
