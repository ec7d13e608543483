"""Added stress and overburden against depth."""

import numpy as np

from checker.api import Context, _
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, GREY, INK, LOAD, WATER, Figure, Style
from geocheck_settlement.analysis import Analysis
from geocheck_settlement.mechanics import Array

_ADDED, _OWN = Style(LOAD, 0.5), Style(LOAD, 0.25, dashed=True)
_OVERBURDEN, _SHARE = Style(WATER, 0.4), Style(WATER, 0.25, dashed=True)
_COUNTED = Style(None, fill=ACCENT, opacity=0.2)
_MOST_NAMED = 14


def draw(analysis: Analysis, context: Context) -> Figure:
    stresses, base = analysis.stresses, analysis.stresses.base
    share = context.standard.number("settlement.overburden_share")
    reach = max([base.size, *(part.bottom - base.depth for part in analysis.counted)])
    known = analysis.layers[-1].bottom - base.depth
    down = Axis.covering(_("Depth below the base, m"), min(1.2 * reach, known), 0)
    z = min(down.start, known) * np.linspace(0, 1, 80) ** 2
    added, overburden = stresses.added(base.depth + z), stresses.overburden(base.depth + z)
    across = Axis.covering(_("Effective stress, kPa"), 0, 1.05 * max(added.max(), overburden.max(), 1))
    chart = Chart(across, down, height=78)

    def points(values: Array, at: Array = z) -> list[tuple[float, float]]:
        return list(zip(values.tolist(), at.tolist(), strict=True))

    for part in analysis.counted:
        within = part.top + (part.bottom - part.top) * np.linspace(0, 1, 30) ** 2
        only_water = stresses.lowering if part not in analysis.slices else None
        outline = points(only_water.stress(within) if only_water else stresses.added(within), within - base.depth)
        chart.polygon([(0, outline[0][1]), *outline, (0, outline[-1][1])], _COUNTED)
    _layers(chart, analysis)
    curves = [(_("Added stress"), added, _ADDED)]
    if stresses.others or stresses.lowering:
        curves.append((_("From this footing alone"), stresses.own(base.depth + z), _OWN))
    curves.append((_("Overburden"), overburden, _OVERBURDEN))
    curves.append((_("{share:g} % of it", share=100 * share), share * overburden, _SHARE))
    for _name, values, style in curves:
        chart.line(points(values), style)
    limit = analysis.limit_depth
    chart.line([(0, limit), (across.end, limit)], Style(INK, 0.35, dashed=True))
    text = _("Limit depth {depth:.2f} m", depth=limit)
    chart.label((0.7 * across.end, limit), text, "middle", shift=(0, 1 if limit > down.start / 15 else -3))
    chart.legend([*((name, style) for name, _values, style in curves), (_("In the sum"), _COUNTED)])
    where = _("the centre") if base.at_centre else _("the characteristic point")
    return chart.figure(_("Stresses under {where}.", where=where))


def _layers(chart: Chart, analysis: Analysis) -> None:
    base, end, deepest = analysis.stresses.base.depth, chart.x.end, chart.y.start
    for layer in analysis.layers:
        top, bottom = layer.top - base, min(layer.bottom - base, deepest)
        if bottom < deepest:
            chart.line([(0, bottom), (end, bottom)], Style(GREY, 0.3))
        if bottom - top > deepest / _MOST_NAMED:
            chart.label((end, (top + bottom) / 2), layer.name[:30], "end", shift=(-1.5, -0.8), colour=GREY)
    known = analysis.layers[-1].bottom - base
    if known < deepest and analysis.ground.column.rigid_base:
        chart.box((0, known), (end, deepest), Style(GREY, pattern="hatch"))
