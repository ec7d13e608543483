"""Ritter's limit pressure, as a second opinion."""

from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _, printed, rule
from checker.model import Footing

_SOURCE = "Ritter (1936)"


@rule(
    "bearing.ritter",
    element="footing",
    title=_("Ritter's limit pressure, a second opinion"),
    clause="Ritter, IABSE congress 1936",
    advisory=True,
)
def ritter(footing: Footing, context: Context) -> Iterator[Outcome]:
    """A cautious estimate to hold beside the standard's, which never changes the verdict.

    It is for a strip of the footing's shorter side under a central, vertical load, on level ground that is all like
    the soil under the base, with characteristic values.
    """
    column = context.ground(footing.profile)
    soil = column.soil_below(footing.depth)
    if soil.phi:
        sheet = _sheet(footing, context)
        sheet.know(phi=soil.phi, c=soil.c)
        submerged = column.water_depth < footing.depth + footing.shorter_side
        about = _("Effective unit weight, buoyant if water is within a width of the base")
        sheet.given("gamma", column.effective_unit_weight(soil, submerged=submerged), "kN/m³", about)
        sheet.given("q", column.effective_stress(footing.depth), "kPa", _("Effective overburden at the base"))
        sheet.let("K", "tan(45 + phi / 2)**2", "", _("Ratio of the principal stresses"))
        pressure = "gamma * B / 4 * (K**2.5 - K**0.5) + q * K**2" + " + c / tan(phi) * (K**2 - 1)" * bool(soil.c)
        yield _opinion(sheet, pressure, _("drained"))
    if soil.cu:
        sheet = _sheet(footing, context)
        sheet.know(cu=soil.cu)
        sheet.given("q", column.total_stress(footing.depth), "kPa", _("Total overburden at the base"))
        yield _opinion(sheet, "4 * cu + q", _("undrained"))


def _sheet(footing: Footing, context: Context) -> Sheet:
    sheet = context.sheet()
    sheet.part(_("A strip under a central, vertical load"), _SOURCE)
    sheet.know(B=footing.shorter_side)
    return sheet


def _opinion(sheet: Sheet, formula: str, variant: str) -> Outcome:
    pressure = sheet.let("sigma_R", formula, "kPa", _("Limit pressure"))
    message = _("Limit pressure of a strip, without factors: {pressure} kPa.", pressure=printed(pressure))
    return Outcome(status="info", variant=variant, values={"pressure": pressure}, message=message, steps=sheet.steps)
