"""The grading curves and the plasticity chart of a soil's samples."""

from collections.abc import Iterator
from itertools import cycle

from checker.api import Context, Exhibit, Standard, _
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import GREY, INK, SERIES, Figure, Style
from checker.model import Soil

_GUIDE = Style(GREY, 0.3, dashed=True)


def draw(soil: Soil, context: Context) -> Iterator[Exhibit]:
    named = [(r.label or soil.name, colour, r) for r, colour in zip(soil.tested, cycle(SERIES))]
    if curves := [(name, colour, sorted(r.grading)) for name, colour, r in named if r.grading]:
        yield _grading(curves, context.standard)
    limits = [(name, colour, (r.wL, r.wL - r.wP)) for name, colour, r in named if r.wL and r.wP and r.wP <= r.wL]
    if limits:
        yield _plasticity(limits, context.standard)


def _grading(curves: list[tuple[str, str, list[tuple[float, float]]]], standard: Standard) -> Figure:
    sizes = [size for _name, _colour, points in curves for size, _passing in points]
    x = Axis.covering(_("Grain size, mm"), min(*sizes, 0.001), max(*sizes, 100), log=True)
    chart = Chart(x, Axis(_("Passing, %"), 0, 100), height=72)
    fines, gravel = standard.number("cohesive.fines_size"), standard.number("classification.gravel_size")
    for size in (fines, gravel):
        chart.line([(size, 0), (size, 100)], _GUIDE)
    for name, low, high in ((_("fines"), x.start, fines), (_("sand"), fines, gravel), (_("gravel"), gravel, x.end)):
        chart.label(((low * high) ** 0.5, 100), name, "middle", shift=(0, 0.9), colour=GREY)
    for _name, colour, points in curves:
        chart.line(points, Style(colour, 0.45))
        for point in points:
            chart.dot(point, colour, 0.55)
    chart.legend((name, Style(colour, 0.45)) for name, colour, _points in curves)
    return chart.figure(_("Grading. A curve ends where its readings end."))


def _plasticity(samples: list[tuple[str, str, tuple[float, float]]], standard: Standard) -> Figure:
    slope, origin, silt, clay, medium, high = (
        standard.number(f"classification.{key}")
        for key in ("a_line.slope", "a_line.origin", "silt_below", "clay_from", "medium_from", "high_above")
    )
    x = Axis.covering(_("Liquid limit w_L, %"), 0, max(80, *(1.1 * point[0] for *_rest, point in samples)))
    top = max(slope * (x.end - origin), *(1.1 * point[1] for *_rest, point in samples))
    y = Axis.covering(_("Plasticity index I_p, %"), 0, top)
    chart = Chart(x, y, height=68)
    chart.line([(origin + silt / slope, silt), (x.end, slope * (x.end - origin))], Style(INK, 0.35))
    for index in (silt, clay):
        chart.line([(index, index), (origin + index / slope, index)], _GUIDE)
    for limit in (medium, high):
        chart.line([(limit, 0), (limit, min(limit, y.end))], _GUIDE)
    for degree, at in (("L", medium - 3), ("M", (medium + high) / 2), ("A", (high + x.end) / 2)):
        on_line = slope * (at - origin)
        chart.label((at, min((on_line + at) / 2 + 3, 0.92 * y.end)), f"T{degree}", "middle", colour=GREY)
        chart.label((at, on_line / 4), f"U{degree}", "middle", shift=(0, -0.8), colour=GREY)
    for _name, colour, point in samples:
        chart.dot(point, colour, 0.9)
    chart.legend([(_("A-line"), Style(INK, 0.35)), *((name, Style(None, fill=colour)) for name, colour, _p in samples)])
    return chart.figure(_("Plasticity chart, with the fields of fine-grained soils."))
