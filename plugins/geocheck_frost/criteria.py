"""Casagrande's and Ohde's criteria, as second opinions beside the frost class."""

from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.ground.classification import IndexValues
from checker.ground.grading import Grading
from checker.model import Soil
from geocheck_frost.susceptibility import SAFE, write_limit


@rule(
    "frost.casagrande",
    element="soil",
    title=_("Casagrande's frost criterion, a second opinion"),
    clause="A. Casagrande",
    reads=["frost.class"],
    advisory=True,
)
def casagrande(soil: Soil, context: Context) -> Iterator[Outcome]:
    """A soil heaves if too much of it is finer than 0.02 mm. A uniform soil may hold more than a well graded one."""
    standard = context.standard
    for readings in soil.tested:
        if not readings.grading:
            continue
        sheet, size = context.sheet(), standard.number("frost.casagrande.size")
        least, most = Grading(readings.grading).passing(size, sheet, "P", _("Finer than {size:g} mm", size=size))
        uniformity = IndexValues.of(readings, standard, Sheet(record=False)).U
        limit = write_limit(sheet, "P_max", "frost.casagrande", uniformity, standard)
        highest = limit if uniformity else standard.value("frost.casagrande.uniform")[1]
        heaves = False if most <= limit else True if least > highest else None
        share = _("{P:.3g} %", P=most) if least == most else _("{least:.3g} to {most:.3g} %", least=least, most=most)
        reason = _("{share} is finer than {size:g} mm, against {limit:.3g} %.", share=share, size=size, limit=limit)
        yield _opinion(context, readings.label, heaves, reason, sheet, "P", "P_max")


@rule(
    "frost.ohde",
    element="soil",
    title=_("Ohde's frost criterion, a second opinion"),
    clause="Ohde",
    reads=["frost.class"],
    advisory=True,
)
def ohde(soil: Soil, context: Context) -> Iterator[Outcome]:
    """A soil is safe above an effective grain size. This passes some well graded soils that Casagrande's fails."""
    for readings in soil.tested:
        if not readings.grading:
            continue
        sheet, curve = context.sheet(), Grading(readings.grading)
        size, limit = curve.effective_size(sheet), context.standard.number("frost.ohde.safe_above")
        complete = curve.unmeasured <= context.standard.number("soil.ohde.unmeasured_max")
        heaves = size <= limit if complete or (size <= limit and curve.points[-1][1] == 100) else None
        reason = _("The effective grain size is {size:.3g} mm, against {limit:g} mm.", size=size, limit=limit)
        if not complete:
            reason = join([reason, _("It is rough: {share:g} % lies beyond the curve's ends.", share=curve.unmeasured)])
        yield _opinion(context, readings.label, heaves, reason, sheet, "delta")


def _opinion(
    context: Context, label: str | None, heaves: bool | None, reason: str, sheet: Sheet, *symbols: str
) -> Outcome:
    verdict = {True: _("Susceptible."), False: _("Frost-safe."), None: _("The curve is too short to tell.")}[heaves]
    disagrees = bool(heaves) and any(found.values.get("class") == SAFE for found in context.findings("frost.class"))
    return Outcome(
        status="warning" if disagrees else "info",
        variant=label,
        values={"opinion": {True: "susceptible", False: "safe", None: "unknown"}[heaves], **sheet.pick(*symbols)},
        message=join([verdict, reason, _("The frost class is F1 all the same.") if disagrees else ""]),
        steps=sheet.steps,
    )
