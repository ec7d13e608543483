"""The Proctor test, and the degree of compaction that is measured against it."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from checker.api import CannotCheck, Context, Outcome, Sheet, Table, _, join, rule
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, INK, WATER, Figure, Style
from checker.ground.grading import settled
from checker.model import Element, Fault, Model, Name, Quantity, Soil, SoilName, Submission
from checker.model.laboratory import Density, WaterContent
from geocheck_soil.mechanics.fitting import Points
from geocheck_soil.rules.phases import grain_density

# Below this many per cent, a water content was more likely written as a share of one.
_LEAST_WATER = 0.5


def saturated_density(water: float, grains: float) -> float:
    """The dry density with no air left, at a water content in per cent."""
    return grains / (1 + water / 100 * grains)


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


class FieldDensity(Model):
    """One density measured on site: dry, or bulk with its water content."""

    rho_d: Density | None = Field(None, description="Dry density")
    rho: Density | None = Field(None, description="Bulk density")
    w: WaterContent | None = Field(None, description="Water content")

    def faults(self) -> Iterable[Fault]:
        if (self.rho_d is None) == (self.rho is None) or (self.rho is not None and self.w is None):
            yield (), "give either 'rho_d', or 'rho' with 'w'"
        elif self.w and self.w < _LEAST_WATER:
            yield ("w",), f"{self.w:g} % is not plausible on site. Did you mean {100 * self.w:g} %?"

    @property
    def dry(self) -> float:
        return self.rho_d or (self.rho or 0) / (1 + (self.w or 0) / 100)


class CompactionTest(Element):
    """Densities measured in a compacted layer."""

    type: Literal["compaction_test"] = "compaction_test"
    soil: SoilName = Field(description="Soil of the layer")
    sample: Name | None = Field(None, description="Sample whose Proctor test counts; by default the densest")
    densities: tuple[FieldDensity, ...] = Field(min_length=1, max_length=1000, description="Densities on site")
    D_Pr_min: Annotated[float, Quantity("%", 80, 110)] = Field(description="Least degree of compaction")

    def faults_in(self, submission: Submission) -> Iterable[Fault]:
        with_proctor = [sample.id for sample in submission.soils[self.soil].samples if sample.proctor]
        if self.sample is not None and self.sample not in with_proctor:
            yield ("sample",), f"soil '{self.soil}' has no sample '{self.sample}' with a 'proctor' test"


@rule(
    "soil.compaction",
    element="compaction_test",
    title=_("Degree of compaction"),
    clause="Hanses, Geotechnik 1",
    reads=["soil.proctor"],
    limits=_("The Proctor density is not corrected for oversize grains, and air voids are not checked."),
)
def degree(test: CompactionTest, context: Context) -> Outcome:
    """Every dry density measured on site must reach the required share of the soil's Proctor density."""
    every = context.findings("soil.proctor", soil=test.soil)
    found = [finding for finding in every if test.sample in (None, finding.variant)]
    if not found:
        raise CannotCheck(_("Soil '{soil}' has no `proctor` test, which this check needs.", soil=test.soil))
    if doubtful := [finding for finding in found if finding.status != "info"]:
        raise CannotCheck(join([_("A Proctor test of '{soil}' is in doubt.", soil=test.soil), doubtful[0].message]))
    sheet = context.sheet()
    reference = sheet.given("rho_Pr", max(float(f.values["rho_Pr"]) for f in found), "g/cm³", _("Proctor density"))
    if any(float(finding.values["rho_Pr"]) > reference for finding in every):
        context.note_easing(_("`sample`: the Proctor test that counts is not the soil's densest."))
    sheet.given("rho_d", min(point.dry for point in test.densities), "g/cm³", _("Lowest dry density on site"))
    reached = sheet.let("D_Pr", "100 * rho_d / rho_Pr", "%", _("Degree of compaction"))
    sheet.know(D_min=test.D_Pr_min)
    utilisation = settled(sheet.let("mu", "D_min / D_Pr", "", _("Utilisation")))
    rows = tuple(
        (str(number), point.rho, point.w, point.dry, 100 * point.dry / reference)
        for number, point in enumerate(test.densities, start=1)
    )
    table = Table(
        title=_("Densities on site"),
        columns=(_("Point"), _("ρ, g/cm³"), _("w, %"), _("rho_d, g/cm³"), _("D_Pr, %")),
        rows=rows,
        note=_("rho_d = ρ / (1 + w)"),
    )
    message = _("The lowest degree of compaction is {D:.2f} %, against {least:g} %.", D=reached, least=test.D_Pr_min)
    values = sheet.pick("D_Pr", "rho_d", "rho_Pr") | {"D_Pr_min": test.D_Pr_min}
    if utilisation <= 1 and (reason := join(_doubts(test, reference, context))):
        return Outcome(status="not_checked", values=values, message=reason, steps=sheet.steps, tables=(table,))
    return Outcome.by_utilisation(utilisation, message, values=values, steps=sheet.steps, tables=(table,))


def _doubts(test: CompactionTest, reference: float, context: Context) -> Iterator[str]:
    highest = 100 * max(point.dry for point in test.densities) / reference
    if highest > context.standard.number("soil.compaction_credible"):
        yield _("A point reaches {D:.0f} %. Is a bulk density given as dry, or is it another soil?", D=highest)
    soil = context.submission.soils[test.soil]
    measured = [readings.rho_s for readings in soil.tested if readings.rho_s]
    grains = max(measured or context.standard.value("soil.plausible.rho_s"))
    scatter = context.standard.number("soil.plausible.scatter")
    for number, point in enumerate(test.densities, start=1):
        if point.w and point.dry > saturated_density(point.w, grains) * (1 + scatter):
            yield _("Point {n} holds more water than it has voids. Check its readings.", n=number)
