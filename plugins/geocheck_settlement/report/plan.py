"""The foundation plan: every placed footing, the contours of settlement, and the worst pair."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from checker.api import Context, Exhibit, Finding, Table, _, worst
from checker.figures.canvas import circle
from checker.figures.chart import Axis
from checker.figures.drawing import Drawing
from checker.figures.shapes import ACCENT, CONCRETE, GREY, INK, LOAD, WATER, XY, Figure, Style
from checker.model import Footing, Submission
from geocheck_settlement.elements import AreaLoad
from geocheck_settlement.mechanics.contours import contour, spans_an_area, triangles_of
from geocheck_settlement.site import Site
from geocheck_settlement.wording import one_in

_FOOTING, _FAILING = Style(INK, 0.2, fill=CONCRETE), Style(LOAD, 0.3, fill="#f0b9b4")
_UNKNOWN = Style(GREY, 0.2, fill="#ffffff", dashed=True)
_HEAP = Style(ACCENT, 0.25, fill=ACCENT, opacity=0.12)
_CONTOUR, _PAIR = Style(WATER, 0.22), Style(LOAD, 0.8)
_MOST_LABELLED = 120
Box = tuple[float, float, float, float]


def foundation_plan(_submission: Submission, context: Context) -> Iterator[Exhibit]:
    site = Site.of(context)
    if not site.placed or len(site.names) < 2:
        return
    totals, pairs, tilts = (_worst_of_each(f"settlement.{rule}", context) for rule in ("total", "differential", "tilt"))
    pair = worst(pairs.values()) if pairs else None
    yield _plan(site, totals, pair)
    if pair:
        yield _("The worst pair: {finding}", finding=pair.message)
    yield Table(
        title=_("Placed footings"),
        columns=(
            _("Footing"),
            _("x, m"),
            _("y, m"),
            _("s, mm"),
            _("Worst neighbour"),
            _("Relative rotation"),
            _("Tilt"),
        ),
        rows=tuple(
            (
                footing.id,
                *(_("{value:.2f}", value=value) for value in _centre(footing)),
                _("{value:.1f}", value=_millimetres(totals[footing.id])) if footing.id in totals else None,
                pairs[footing.id].values["neighbour"] if footing.id in pairs else None,
                *(one_in(float(f[footing.id].values["rotation"])) if footing.id in f else None for f in (pairs, tilts)),
            )
            for footing in site.placed
        ),
    )


def _worst_of_each(rule: str, context: Context) -> dict[str, Finding]:
    found: dict[str, Finding] = {}
    for finding in context.all_findings():
        if finding.rule == rule and finding.utilisation is not None:
            found[finding.element] = worst([finding, found.get(finding.element, finding)])
    return found


def _millimetres(finding: Finding) -> float:
    return 1000 * float(finding.values["s"])


def _centre(footing: Footing) -> XY:
    return footing.position or (0.0, 0.0)


def _plan(site: Site, totals: dict[str, Finding], pair: Finding | None) -> Figure:
    window = left, bottom, right, top = _window(site)
    drawing = Drawing((left, right), (bottom, top), max_height=165, margins=(3, 3, 7, 10))
    drawing.box((left, bottom), (right, top), Style(GREY, 0.15))
    _coordinates(drawing, window)
    for load in site.area_loads:
        _heap(drawing, load, window)
    labelled = len(site.placed) <= _MOST_LABELLED
    for footing in site.placed:
        found = totals.get(footing.id)
        style = _UNKNOWN if found is None else _FAILING if found.own_status == "fail" else _FOOTING
        drawing.polygon(_clipped(_outline(footing, 0.0, window), window), style)
    known = [footing for footing in site.placed if footing.id in totals]
    _contours(drawing, known, [_millimetres(totals[footing.id]) for footing in known])
    key = [(_("Settlement, mm"), _CONTOUR), (_("Within its limit"), _FOOTING), (_("Over its limit"), _FAILING)]
    if pair:
        ends = [_centre(site.placed[site.index[str(name)]]) for name in (pair.element, pair.values["neighbour"])]
        drawing.line(ends, _PAIR)
        for end in ends:
            drawing.dot(end, LOAD, 0.9)
        key.append((_("Worst pair"), _PAIR))
    for footing in site.placed if labelled else ():
        (x, y), half = _centre(footing), 0.0 if footing.shape == "strip" else footing.plan_length / 2
        _tag(drawing, (x, y + half + 1.6 * drawing.mm), footing.id[:12], INK)
        if footing.id in totals:
            value = _("{value:.1f}", value=_millimetres(totals[footing.id]))
            _tag(drawing, (x, y - half - 1.6 * drawing.mm), value, INK)
    drawing.legend(key + [(_("Area load"), _HEAP)] * bool(site.area_loads))
    return drawing.figure(_("Foundation plan. The contours are interpolated between the footings' settlements."))


def _window(site: Site) -> Box:
    """The footings, and the nearer part of each area load."""
    centres = np.array([_centre(footing) for footing in site.placed])
    halves = np.array([(each.width / 2, (each.length or each.width) / 2) for each in site.placed])
    low, high = (centres - halves).min(axis=0), (centres + halves).max(axis=0)
    size = float((high - low).max())
    reach = max(0.6 * size, 20.0)
    widest = (*(low - reach), *(high + reach))
    for load in site.area_loads:
        if outline := np.array(_clipped(_outline(load, 0.0, widest), widest)).reshape(-1, 2).tolist():
            middle, extent = (low + high) / 2, np.ptp(outline, axis=0)
            # Where it runs right across the window, its length need not widen the plan.
            shown = np.where(extent >= np.subtract(widest[2:], widest[:2]) - 1e-6, middle, outline)
            low, high = np.minimum(low, shown.min(axis=0)), np.maximum(high, shown.max(axis=0))
    margin = 0.06 * float((high - low).max())
    return float(low[0] - margin), float(low[1] - margin), float(high[0] + margin), float(high[1] + margin)


def _coordinates(drawing: Drawing, window: Box) -> None:
    left, bottom, right, top = window
    for x, _numbered in Axis("", left, right).ticks():
        drawing.line([(x, bottom), (x, bottom - drawing.mm)], Style(GREY, 0.15))
        drawing.label((x, bottom), _("{value:.10g}", value=x), "middle", shift=(0, -3.6), colour=GREY, size=2.1)
    for y, _numbered in Axis("", bottom, top).ticks():
        drawing.line([(left, y), (left - drawing.mm, y)], Style(GREY, 0.15))
        drawing.label((left, y), _("{value:.10g}", value=y), "end", shift=(-1.5, -0.7), colour=GREY, size=2.1)


def _heap(drawing: Drawing, load: AreaLoad, window: Box) -> None:
    outlines = [_clipped(_outline(load, inset, window), window) for inset in dict.fromkeys((0.0, load.side))]
    outlines = [outline for outline in outlines if outline]
    for outline in outlines:
        drawing.polygon(outline, _HEAP)
    if outlines:
        x, y = np.mean(outlines[-1], axis=0)
        drawing.label((x, y), load.id[:20], "middle", shift=(0, 0.8), colour=ACCENT)
        drawing.label((x, y), _("{q:g} kPa", q=load.q), "middle", shift=(0, -2.4), colour=ACCENT)


def _outline(element: Footing | AreaLoad, inset: float, window: Box) -> list[XY]:
    x, y = element.position or (0.0, 0.0)
    if element.shape == "circle":
        return circle((x, y), element.width / 2 - inset, 48)
    endless = math.dist((x, y), window[:2]) + math.dist(window[:2], window[2:])
    a, b = element.width / 2 - inset, element.length / 2 - inset if element.length else endless
    angle = math.radians(element.angle) if isinstance(element, AreaLoad) else 0.0
    cos, sin = math.cos(angle), math.sin(angle)
    return [(x + u * cos - v * sin, y + u * sin + v * cos) for u, v in ((-a, -b), (a, -b), (a, b), (-a, b))]


def _clipped(polygon: list[XY], window: Sequence[float]) -> list[XY]:
    for axis, bound, sense in ((0, window[0], 1), (1, window[1], 1), (0, window[2], -1), (1, window[3], -1)):
        kept = []
        for start, end in zip(polygon, polygon[1:] + polygon[:1], strict=True):
            before, after = sense * (start[axis] - bound), sense * (end[axis] - bound)
            if before >= 0:
                kept.append(start)
            if before * after < 0:
                share = before / (before - after)
                kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        polygon = kept
    return polygon


def _contours(drawing: Drawing, footings: list[Footing], millimetres: list[float]) -> None:
    if not footings or max(millimetres) - min(millimetres) < 0.1:
        return
    points, values = np.array([_centre(footing) for footing in footings]), np.array(millimetres)
    if not spans_an_area(points):
        halves = np.array([(each.width / 2, each.plan_length / 2) for each in footings])
        points = np.concatenate([points + halves * signs for signs in ((1, 1), (1, -1), (-1, 1), (-1, -1))])
        values = np.tile(values, 4)
    triangles = triangles_of(points)
    for level, _numbered in Axis("", min(millimetres), max(millimetres)).ticks():
        pieces = contour(points, values, triangles, level)
        for start, end in pieces.tolist():
            drawing.line([tuple(start), tuple(end)], _CONTOUR)
        if len(pieces):
            # The number goes where the line is furthest from the footings and their own labels.
            middles = pieces.mean(axis=1)[:: len(pieces) // 200 + 1]
            x, y = middles[np.linalg.norm(middles[:, None] - points, axis=2).min(axis=1).argmax()]
            _tag(drawing, (x, y), _("{value:g}", value=level), WATER)


def _tag(drawing: Drawing, centre: XY, text: str, colour: str) -> None:
    """A label on a white ground, so that no line runs through it."""
    (x, y), half_x, half_y = centre, (0.62 * len(text) + 0.2) * drawing.mm, 1.1 * drawing.mm
    drawing.box((x - half_x, y - half_y), (x + half_x, y + half_y), Style(None, fill="#ffffff"))
    drawing.label(centre, text, "middle", shift=(0, -0.8), colour=colour, size=2.2)
