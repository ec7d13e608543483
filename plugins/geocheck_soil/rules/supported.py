"""The design's soil values against the soil's own tests."""

from collections.abc import Iterator

from checker.api import Context, Finding, Outcome, Sheet, _, join, rule
from checker.ground.grading import settled
from checker.model import Soil
from geocheck_soil.rules.characteristic import PARAMETERS, with_unit
from geocheck_soil.stated_stiffness import stress_range, write_stated_modulus
from geocheck_soil.usual import incredible_moduli


@rule(
    "soil.supported",
    element="soil",
    title=_("Design value against the tests"),
    clause="EN 1997-1 2.4.5.2",
    reads=["soil.characteristic", "soil.class", "soil.shear", "soil.undrained", "soil.oedometer"],
    limits=_(
        "A value for which the soil has no test stands as stated. A stiffness is compared over one stress range, and "
        "a reloading stiffness only where the preload reaches into it."
    ),
)
def supported(soil: Soil, context: Context) -> Iterator[Outcome]:
    """No stated phi, c, cu or Es may be better than the characteristic value from the soil's own tests.

    A stiffness law is compared by its modulus over `Es_range`. With too few results, a value above the lowest of them
    fails, and any other is a warning. While a test gives no result, or an incredible one, the value cannot pass.
    The checks always use the stated value: a test never replaces it.
    """
    estimates = {finding.variant: finding for finding in context.findings("soil.characteristic")}
    for key, (name, _unit, tests) in PARAMETERS.items():
        if key not in estimates and not context.findings(tests):
            continue
        sheet = context.sheet()
        stated = _write_stated(soil, key, sheet, context)
        if stated and key in estimates:
            outcome = _compare(key, estimates[key], sheet)
            if outcome.status != "fail" and (doubts := list(_doubts(soil, key, context))):
                outcome = outcome.model_copy(
                    update={"status": "not_checked", "utilisation": None, "message": join(doubts)}
                )
            yield outcome
        elif stated:
            reasons = (finding.message for finding in context.findings(tests)[:1])
            message = join([_("The soil's tests give no {name} to hold against the stated one.", name=name), *reasons])
            yield Outcome(status="not_checked", variant=key, message=message)


def _doubts(soil: Soil, key: str, context: Context) -> Iterator[str]:
    """A test without a result may be the weakest, so the others cannot speak for the soil."""
    name, _unit, tests = PARAMETERS[key]
    for finding in (finding for finding in context.findings(tests) if finding.status != "info"):
        test = finding.variant or soil.name
        yield _("One test ({test}) gives no {name}, and may be the weakest.", test=test, name=name)
        yield finding.message
    if key == "Es":
        yield from incredible_moduli(soil, context)


def _write_stated(soil: Soil, key: str, sheet: Sheet, context: Context) -> float | None:
    if key != "Es":
        stated = getattr(soil, key)
        return stated and float(sheet.given("X", stated, PARAMETERS[key][1], _("Stated for the design")))
    stresses, default = stress_range(soil, context), context.standard.value("soil.Es_range")
    modulus = write_stated_modulus(soil, stresses, sheet)
    # A soil is stiffer at higher stresses, but a preloaded one also at lower ones.
    if modulus and stresses != tuple(default):
        context.note_easing(_("`Es_range`: the stiffness is held against the tests at other stresses than usual."))
    return modulus


def _compare(key: str, estimate: Finding, sheet: Sheet) -> Outcome:
    name, unit, _tests = PARAMETERS[key]
    enough = "characteristic" in estimate.values
    bound = float(estimate.values["characteristic" if enough else "lowest"])
    sheet.given("X_t", bound, unit, _("Characteristic value from the tests") if enough else _("Lowest result"))
    ratio = "tan(X) / tan(X_t)" if key == "phi" else "X / X_t"
    utilisation = settled(sheet.let("mu", ratio, "", _("Stated over supported"))) if settled(bound) > 0 else None
    words = {"name": name, "stated": with_unit(sheet["X"], key), "bound": with_unit(bound, key)}
    fields = {"variant": key, "values": {"stated": sheet["X"], "supported": bound}, "steps": sheet.steps}
    too_few = "" if enough else _("The results are too few for a characteristic value, which may be lower.")
    if utilisation is None or utilisation > 1:
        message = _("The stated {name} of {stated} is better than the {bound} that the tests support.", **words)
        return Outcome(status="fail", utilisation=utilisation, message=join([message, too_few]), **fields)
    if enough:
        message = _("The stated {name} of {stated} is within the {bound} that the tests support.", **words)
        return Outcome(status="pass", utilisation=utilisation, message=message, **fields)
    message = _("The stated {name} of {stated} is not above the lowest result, {bound}.", **words)
    return Outcome(status="warning", utilisation=utilisation, message=join([message, too_few]), **fields)
