"""The rules on vibration."""

from checker.api import Context, Outcome, _, join, rule

from .model import TYPE, MachineFoundation
from .response import HERTWIG, running, write_magnification, write_response


@rule(
    "vibration.response",
    element=TYPE,
    title=_("Natural frequency and damping"),
    clause=HERTWIG,
    limits=_(
        "A machine foundation is checked for vertical vibration at one speed. Rocking, sliding, higher harmonics, "
        "starting and stopping, and settlement from shaking are not. An estimate from the wave speed ignores embedment."
    ),
)
def response(block: MachineFoundation, context: Context) -> Outcome:
    """The block on the ground is a damped mass on a spring.

    Its natural frequency and damping are fitted to a measured resonance curve. Without one, they are estimated from
    the wave speed, for a rigid circle on a half-space (Lysmer).
    """
    sheet = context.sheet()
    write_response(block, context, sheet)
    found = _("The natural frequency is {f:.3g} Hz, and the damping ratio {D:.2f}.", f=sheet["f_0"], D=sheet["D"])
    source = _("Both are fitted to the test.") if block.test else _("Both are estimated from the wave speed.")
    values = sheet.pick("f_0", "D", "k", "M", "alpha", "misfit") | {"lambda": sheet["delta"]}
    return Outcome(status="info", values=values, message=join([found, source]), steps=sheet.steps)


@rule("vibration.resonance", element=TYPE, title=_("Distance from resonance"), clause=HERTWIG)
def resonance(block: MachineFoundation, context: Context) -> Outcome:
    """The running speed keeps its distance from the natural frequency.

    Near resonance the amplitude hangs on the damping, which is little known, and loose sand settles fastest.
    """
    sheet = running(block, context, context.sheet())
    least = context.standard.entry("vibration.distance_min")
    distance = sheet.let("Delta", "abs(eta - 1)", "", _("Distance from resonance"))
    sheet.given("Delta_min", least.value, "", _("Least distance"), least.clause)
    values = sheet.pick("eta", "f_0") | {"distance": distance}
    if distance < 1e-9:
        return Outcome(status="fail", values=values, message=_("The machine runs at resonance."), steps=sheet.steps)
    utilisation = sheet.let("mu", "Delta_min / Delta", "", _("Utilisation"))
    if sheet["eta"] < 1:
        message = _("The machine runs {distance:.0%} below the natural frequency.", distance=distance)
    else:
        message = _(
            "The machine runs {distance:.0%} above the natural frequency, and passes it when it starts and stops.",
            distance=distance,
        )
    return Outcome.by_utilisation(utilisation, message, values=values, steps=sheet.steps)


@rule("vibration.amplitude", element=TYPE, title=_("Amplitude of vibration"), clause=HERTWIG)
def amplitude(block: MachineFoundation, context: Context) -> Outcome:
    """The steady amplitude at the running speed stays within the stated limit, which is usually the maker's."""
    sheet = running(block, context, context.sheet())
    write_magnification(sheet)
    found = sheet.let("a", "1000 * F / k * V", "mm", _("Amplitude of vibration"))
    limit = sheet.given("a_max", 1000 * block.amplitude_limit, "mm", _("Greatest amplitude allowed, from rest to peak"))
    utilisation = sheet.let("mu", "a / a_max", "", _("Utilisation"))
    message = _("The amplitude is {a:.3g} mm, against {limit:.3g} mm.", a=found, limit=limit)
    values = sheet.pick("V") | {"amplitude": found / 1000, "limit": block.amplitude_limit}
    return Outcome.by_utilisation(utilisation, message, values=values, steps=sheet.steps)
