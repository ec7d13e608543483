"""Charts of shear stress against normal stress, with both axes to one scale."""

import math
from collections.abc import Sequence

from checker.api import _
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import PAGE_WIDTH, XY, Style

_TALLEST = 70.0
_AXIS_ROOM = 21.0


def stress_chart(title: str, normal: float, shear: float) -> Chart:
    x = Axis.covering(title, 0, max(1.05 * normal, 1.2 * shear))
    y = Axis.covering(_("Shear stress, kPa"), 0, max(1.15 * shear, x.end / 4))
    return Chart(x, y, width=min(PAGE_WIDTH, _AXIS_ROOM + _TALLEST * x.end / y.end), height=None)


def draw_circles(chart: Chart, circles: Sequence[XY], style: Style) -> None:
    """Mohr's half circles, each by its centre and radius."""
    angles = [math.radians(degrees) for degrees in range(0, 181, 3)]
    for centre, radius in circles:
        chart.line([(centre + radius * math.cos(angle), radius * math.sin(angle)) for angle in angles], style)


def draw_envelope(chart: Chart, phi: float, c: float, style: Style) -> None:
    slope = math.tan(math.radians(phi))
    end = min(chart.x.end, (chart.y.end - c) / slope) if slope else chart.x.end
    chart.line([(0, c), (end, c + slope * end)], style)
