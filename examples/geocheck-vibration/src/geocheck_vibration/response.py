"""Natural frequency and damping, from a test or from the wave speed, written on a calculation sheet."""

from checker.api import CannotCheck, Context, Sheet, _

from .mechanics import Curve, fit
from .model import MachineFoundation, ResonanceTest

HERTWIG = "Hertwig, IABSE congress 1936"
# Surface over shear wave speed: within 1 % of the root of Rayleigh's equation.
SPEED_RATIO = "(0.87 + 1.12 * nu) / (1 + nu)"
_GRAVITY = 9.80665


def write_weight(block: MachineFoundation, context: Context, sheet: Sheet) -> None:
    sheet.know(B=block.width, L=block.length, h=block.height, W_m=block.machine_weight, g=_GRAVITY)
    sheet.know(gamma_c=context.standard.number("footing.slab_unit_weight"))
    sheet.let("W", "gamma_c * B * L * h + W_m", "kN", _("Weight of block and machine"))


def write_response(block: MachineFoundation, context: Context, sheet: Sheet) -> None:
    """Leaves the natural frequency `f_0`, the damping ratio `D` and the spring `k` on the sheet."""
    sheet.part(_("The vibrating mass"))
    write_weight(block, context, sheet)
    sheet.let("M", "W / g", "t", _("Mass of block and machine"))
    if block.test:
        _from_test(block.test, context, sheet)
    else:
        _from_wave_speed(block, context, sheet)
    sheet.let("alpha", "2 * pi * f_0", "1/s", _("Natural circular frequency"))
    sheet.let("delta", "D * alpha", "1/s", _("Decay constant, Hertwig's λ"))


def running(block: MachineFoundation, context: Context, sheet: Sheet) -> Sheet:
    """The sheet with the response as given values, and the tuning `eta` at the running speed."""
    response = Sheet(record=False)
    write_response(block, context, response)
    sheet.part(_("At the running speed"), HERTWIG)
    sheet.given("f_0", response["f_0"], "Hz", _("Natural frequency"))
    sheet.given("f_m", block.speed, "Hz", _("Running speed"))
    sheet.know(D=response["D"], k=response["k"], F=block.force)
    sheet.let("eta", "f_m / f_0", "", _("Tuning"))
    return sheet


def write_magnification(sheet: Sheet) -> None:
    sheet.let("V", "1 / sqrt((1 - eta**2)**2 + (2 * D * eta)**2)", "", _("Dynamic magnification"))


def fitted(test: ResonanceTest) -> Curve:
    return fit(test.curve, 2 if test.exciter == "unbalance" else 0)


def _from_test(test: ResonanceTest, context: Context, sheet: Sheet) -> None:
    curve = fitted(test)
    if not curve.is_damped_resonance:
        raise CannotCheck(_("The readings show no resonance of a damped mass on a spring."))
    misfit, allowed = curve.misfit(test.curve), context.standard.number("vibration.misfit_max")
    if misfit > allowed:
        raise CannotCheck(
            _(
                "The best curve misses a reading by {misfit:.0%}, and {allowed:.0%} is allowed. "
                "Check the readings and the `exciter`; a second peak needs another model.",
                misfit=misfit,
                allowed=allowed,
            )
        )
    sheet.part(_("Fit of (f² / a)² to the readings") if curve.power else _("Fit of (1 / a)² to the readings"), HERTWIG)
    sheet.given("c_0", curve.c0, "", _("Constant term, with f in Hz and a in mm"))
    sheet.given("c_1", curve.c1, "", _("Coefficient of f²"))
    sheet.given("c_2", curve.c2, "", _("Coefficient of f⁴"))
    sheet.given("misfit", misfit, "", _("Greatest relative error of the fit"))
    natural = sheet.let("f_0", "(c_0 / c_2)**0.25", "Hz", _("Natural frequency"))
    if not test.curve[0][0] < natural < test.curve[-1][0]:
        raise CannotCheck(_("The readings do not span the resonance, near {f:.3g} Hz. Extend the test.", f=natural))
    sheet.let("D", "sqrt(2 + c_1 / sqrt(c_0 * c_2)) / 2", "", _("Damping ratio"))
    sheet.let("k", "M * (2 * pi * f_0)**2", "kN/m", _("Spring of the ground"))


def _from_wave_speed(block: MachineFoundation, context: Context, sheet: Sheet) -> None:
    if block.poisson is None or not (block.shear_wave_speed or block.surface_wave_speed):
        raise CannotCheck(_("Give a resonance `test`, or `poisson` with `shear_wave_speed` or `surface_wave_speed`."))
    if max(block.width / block.length, block.length / block.width) > context.standard.number("vibration.sides_max"):
        raise CannotCheck(_("The block is too long to count as a circle. Give a resonance `test`."))
    sheet.part(_("A rigid circle on a half-space"), "Lysmer")
    sheet.know(nu=block.poisson)
    radius = sheet.let("r", "sqrt(B * L / pi)", "m", _("Radius of the circle of equal area"))
    column = context.ground(block.profile)
    soil = column.soil_below(block.depth)
    reach = block.depth + radius * context.standard.number("vibration.half_space_depth")
    # A boundary throws the waves back, and with them goes the damping on which the estimate relies.
    if column.between(block.depth)[0].bottom < reach:
        reason = _("The estimate needs one soil down to {reach:.1f} m. Give a resonance `test`.", reach=reach)
        raise CannotCheck(reason)
    weight = soil.unit_weight(submerged=column.water_depth < block.depth + radius)
    sheet.given("gamma", weight, "kN/m³", _("Total unit weight of the soil under the block"))
    sheet.let("rho", "gamma / g", "t/m³", _("Density of that soil"))
    if block.shear_wave_speed:
        sheet.given("v_s", block.shear_wave_speed, "m/s", _("Speed of shear waves in the ground"))
    else:
        sheet.know(v_R=block.surface_wave_speed)
        sheet.let("v_s", f"v_R / ({SPEED_RATIO})", "m/s", _("Speed of shear waves in the ground"))
    sheet.let("G", "rho * v_s**2", "kPa", _("Dynamic shear modulus"))
    sheet.let("k", "4 * G * r / (1 - nu)", "kN/m", _("Spring of the ground"))
    sheet.let("c", "3.4 * r**2 * sqrt(rho * G) / (1 - nu)", "kN·s/m", _("Dashpot of the ground"))
    sheet.let("f_0", "sqrt(k / M) / (2 * pi)", "Hz", _("Natural frequency"))
    sheet.let("D", "c / (2 * sqrt(k * M))", "", _("Damping ratio"))
