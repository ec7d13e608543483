"""The Proctor test."""

from collections.abc import Iterator

import numpy as np

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, INK, WATER, Figure, Style
from checker.ground.grading import settled
from checker.model import Soil
from geocheck_soil.mechanics.fitting import Points
from geocheck_soil.rules.phases import grain_density, saturated_density


@rule("soil.proctor", element="soil", title=_("Proctor test"), clause="Hanses, Geotechnik 1")
def proctor(soil: Soil, context: Context) -> Iterator[Outcome]:
    """The Proctor density and optimum water content: the top of the parabola through the three points at the peak.

    A test with too few points, or with one above the saturation line, is a warning and no basis for compaction control.
    """
    for readings in soil.tested:
        if not readings.proctor:
            continue
        points, grains, sheet = sorted(readings.proctor), grain_density(soil, readings), context.sheet()
        _write_peak(points, sheet)
        least = context.standard.number("soil.least_points.proctor")
        doubts = [
            _("The point at {w:g} % lies above the saturation line.", w=water)
            for water, density in points
            if grains and density > settled(saturated_density(water, grains))
        ]
        if len(points) < least:
            doubts.append(_("{n} points are too few: the test needs {least:g}.", n=len(points), least=least))
        peak = _("The peak is {rho:.3f} g/cm³ at {w:.1f} % of water.", rho=sheet["rho_Pr"], w=sheet["w_opt"])
        yield Outcome(
            status="warning" if doubts else "info",
            variant=readings.label,
            values=sheet.pick("rho_Pr", "w_opt"),
            message=join([peak, *doubts]),
            steps=sheet.steps,
            figures=(_chart(points, grains, sheet),) if context.wants_figures else (),
        )


def _write_peak(points: Points, sheet: Sheet) -> None:
    top = max(range(len(points)), key=lambda index: points[index][1])
    for number, (water, density) in enumerate(points[top - 1 : top + 2], start=1):
        sheet.know(**{f"w_{number}": water, f"rho_{number}": density})
    sheet.let("m_1", "(rho_2 - rho_1) / (w_2 - w_1)", "", _("Slope up to the highest point"))
    sheet.let("m_2", "(rho_3 - rho_2) / (w_3 - w_2)", "", _("Slope down from it"))
    sheet.let("a", "(m_1 - m_2) / (w_3 - w_1)", "", _("Curvature of the parabola"))
    sheet.let("w_opt", "(w_1 + w_2) / 2 + m_1 / (2 * a)", "%", _("Optimum water content"))
    sheet.let("rho_Pr", "rho_2 + a * (w_opt - w_2)**2", "g/cm³", _("Proctor density"))


def _chart(points: Points, grains: float | None, sheet: Sheet) -> Figure:
    peak = sheet["w_opt"], sheet["rho_Pr"]
    x = Axis.covering(_("Water content, %"), max(points[0][0] - 1, 0), points[-1][0] + 1)
    y = Axis.covering(_("Dry density, g/cm³"), min(density for _w, density in points) - 0.02, peak[1] + 0.06)
    chart = Chart(x, y, height=65)
    arc = [(w, peak[1] - sheet["a"] * (w - peak[0]) ** 2) for w in np.linspace(sheet["w_1"], sheet["w_3"], 30)]
    curve, wet = Style(INK, 0.4), Style(WATER, 0.35, dashed=True)
    chart.line(sorted([*arc, *points]), curve)
    entries = [(_("Proctor curve"), curve)]
    if grains:
        line = ((w, saturated_density(w, grains)) for w in np.linspace(x.start, x.end, 200))
        if inside := [point for point in line if y.start <= point[1] <= y.end]:
            chart.line(inside, wet)
            entries.append((_("Saturation line at rho_s = {rho:.2f} g/cm³", rho=grains), wet))
    chart.line([(x.start, peak[1]), peak, (peak[0], y.start)], Style(ACCENT, 0.25, dashed=True))
    for point in points:
        chart.dot(point)
    chart.dot(peak, ACCENT, hollow=True)
    chart.legend(entries)
    return chart.figure(_("Proctor test.") if grains else _("Proctor test. The saturation line needs `rho_s`."))
