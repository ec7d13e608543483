"""Charts down the wall: pressure, shear and moment."""

import math

import numpy as np

from checker.api import _
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, GOOD, INK, WATER, XY, Figure, Style
from geocheck_wall.mechanics.beam import Array, Beam
from geocheck_wall.pressure import diagram as rows
from geocheck_wall.pressure.diagram import Diagram

# Room for the numbers beside a diagram, as a share of its width.
_ROOM = 0.12
_LINE = 2.8  # mm


def _shaded(colour: str) -> Style:
    return Style(colour, 0.35, fill=colour, opacity=0.2)


def _outline(diagram: Diagram, factors: Array, bottom: float) -> list[XY]:
    """(pressure, depth), with both sides of each jump."""
    points = []
    for depths, pressures in zip(diagram.depths, diagram.combined(factors), strict=True):
        if depths[0] < bottom:
            ends = depths[0], min(depths[1], bottom)
            points += [(float(np.interp(depth, depths, pressures)), float(depth)) for depth in ends]
    return points if any(abs(pressure) > 1e-9 for pressure, _depth in points) else []


def _corners(points: list[XY]) -> list[XY]:
    """Without those inside a stretch of even pressure."""
    inner = zip(points, points[1:], points[2:], strict=False)
    return [points[0], *(b for a, b, c in inner if max(abs(b[0] - a[0]), abs(b[0] - c[0])) > 1e-6), points[-1]]


def pressure_figure(
    behind: Diagram, front: Diagram, factors: Array, passive: float, caption: str, bottom: float = math.inf
) -> Figure:
    """The pressures behind to the right of the wall, and those in front to its left."""
    water = np.arange(len(factors)) == rows.WATER
    curves = [
        (_("earth pressure"), ACCENT, _outline(behind, factors * ~water, bottom)),
        (_("water pressure"), WATER, _outline(behind, factors * water, bottom)),
        (_("passive pressure"), GOOD, _outline(front, np.array([-passive, 0]), bottom)),
        (_("water pressure"), WATER, _outline(front, np.array([0, -factors[rows.WATER]]), bottom)),
    ]
    curves = [curve for curve in curves if curve[2]]
    pressures = [0.0, *(pressure for _name, _colour, points in curves for pressure, _depth in points)]
    top, bottom = behind.depths[0, 0], min(behind.depths[-1, 1], bottom)
    chart = Chart(_across(_("Horizontal pressure, kPa"), pressures), _down(top, bottom), width=150, height=72)
    for _name, colour, points in curves:
        chart.polygon([(0, points[0][1]), *points, (0, points[-1][1])], _shaded(colour))
    chart.line([(0, top), (0, bottom)], Style(INK, 0.7))
    taken: list[XY] = []
    for _name, colour, points in curves:
        # The greatest ordinates claim their places first.
        for point in sorted(_corners(points), key=lambda point: -abs(point[0])):
            _number(chart, point, abs(point[0]), colour, taken)
    chart.legend({name: _shaded(colour) for name, colour, _points in curves}.items())
    return chart.figure(caption)


def bending_figures(beam: Beam, bottom: float) -> list[Figure]:
    depths = beam.stations(bottom)
    figures: list[Figure] = []
    for values, title, colour, caption in (
        (beam.shear(depths), _("Shear, kN/m"), WATER, _("Design shear.")),
        (beam.moment(depths), _("Moment, kNm/m"), ACCENT, _("Design moment, positive with tension behind.")),
    ):
        chart = Chart(_across(title, [0.0, *values]), _down(0.0, bottom), width=82, height=66)
        chart.polygon([(0, 0), *zip(values, depths, strict=True), (0, bottom)], _shaded(colour))
        chart.line([(0, 0), (0, bottom)], Style(INK, 0.7))
        taken: list[XY] = []
        for index in (values.argmax(), values.argmin()):
            _number(chart, (values[index], depths[index]), values[index], colour, taken)
        figures.append(chart.figure(caption))
    return figures


def _across(title: str, values: list[float]) -> Axis:
    low, high = min(values), max(values)
    room = _ROOM * (high - low) * (1 + (low < -1e-3 and high > 1e-3))
    return Axis.covering(title, low - room if low < -1e-3 else 0, high + room if high > 1e-3 else 0)


def _down(top: float, bottom: float) -> Axis:
    margin = 0.04 * (bottom - top)
    return Axis(_("Depth below the top, m"), bottom + margin, top - margin)


def _number(chart: Chart, at: XY, value: float, colour: str, taken: list[XY]) -> None:
    """Write an ordinate beside its point, unless it is nothing or another is in the way."""
    side = 1 if at[0] > 0 else -1
    x, y = chart.page(at)
    if abs(value) < 0.05 or any(abs(x + 4 * side - u) < 9 and abs(y - v) < _LINE for u, v in taken):
        return
    taken.append((x + 4 * side, y))
    text = _("{value:.1f}", value=value)
    chart.label(at, text, "start" if side > 0 else "end", shift=(side, -0.8), colour=colour, size=2.3)
