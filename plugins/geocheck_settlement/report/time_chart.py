"""Settlement against the logarithm of time."""

from collections.abc import Sequence

import numpy as np

from checker.api import _
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import GREY, INK, LOAD, SERIES, Figure, Style
from geocheck_settlement.mechanics.consolidation import Share, settled, time_to
from geocheck_settlement.wording import YEAR

_ALL = Style(INK, 0.5)
_MOST_DECADES = 8


def draw(shares: Sequence[Share], when: float | None) -> Figure:
    slow, final = [share for share in shares if share.path], 1000 * sum(share.settlement for share in shares)
    times = [time_to([share], degree) for share in slow for degree in (0.15, 0.98)] + ([when] if when else [])
    last = max(times) / YEAR
    across = Axis.covering(
        _("Time after loading, years"), max(min(times) / YEAR, last / 10**_MOST_DECADES), last, log=True
    )
    chart = Chart(across, Axis.covering(_("Settlement, mm"), 1.05 * final, 0), height=62)
    years = np.geomspace(across.start, across.end, 100).tolist()
    curves: list[tuple[str, Sequence[Share], Style]] = [(_("All layers"), shares, _ALL)]
    if len(shares) > 1:
        largest = sorted(slow, key=lambda share: -share.settlement)
        curves += [(s.layer.name[:30], [s], Style(colour, 0.3)) for s, colour in zip(largest, SERIES, strict=False)]
    chart.line([(across.start, final), (across.end, final)], Style(GREY, dashed=True))
    for _name, some, style in curves:
        chart.line([(year, 1000 * settled(some, year * YEAR)) for year in years], style)
    for degree in (0.5, 0.9):
        if (year := time_to(shares, degree) / YEAR) >= across.start:
            chart.dot((year, degree * final), hollow=True)
            chart.label((year, degree * final), _("{share:g} %", share=100 * degree), "end", shift=(-1.5, -2.5))
    if when and when / YEAR >= across.start:
        point = when / YEAR, 1000 * settled(shares, when)
        chart.dot(point, LOAD)
        chart.label(point, _("{s:.1f} mm", s=point[1]), shift=(1.5, 1), colour=LOAD)
    chart.legend((name, style) for name, _some, style in curves)
    return chart.figure(_("Settlement in time."))
