"""The degree of compaction: densities on site against the Proctor test."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

from pydantic import Field

from checker.api import CannotCheck, Context, Outcome, Table, _, join, rule
from checker.ground.grading import settled
from checker.model import Element, Fault, Model, Name, Quantity, SoilName, Submission
from checker.model.laboratory import Density, WaterContent
from geocheck_soil.rules.phases import saturated_density

# Below this many per cent, a water content was more likely written as a share of one.
_LEAST_WATER = 0.5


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
