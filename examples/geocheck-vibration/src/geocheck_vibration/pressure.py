"""The bearing pressure that the wave speed suggests."""

from checker.api import Context, Outcome, _, rule

from .model import TYPE, MachineFoundation
from .response import HERTWIG, SPEED_RATIO, write_weight


@rule(
    "vibration.pressure",
    element=TYPE,
    title=_("Bearing pressure by wave speed, a second opinion"),
    clause=HERTWIG,
    advisory=True,
)
def pressure(block: MachineFoundation, context: Context) -> Outcome | None:
    """Hertwig set the speed of surface waves beside the pressures that were then allowed on the same soils.

    The last row of his table that the speed reaches counts. It never changes the verdict.
    """
    sheet, about = context.sheet(), _("Speed of surface waves on the ground")
    if block.surface_wave_speed:
        speed = sheet.given("v_R", block.surface_wave_speed, "m/s", about)
    elif block.shear_wave_speed and block.poisson is not None:
        sheet.know(v_s=block.shear_wave_speed, nu=block.poisson)
        speed = sheet.let("v_R", f"v_s * {SPEED_RATIO}", "m/s", about)
    else:
        return None
    table = context.standard.entry("vibration.pressure_by_speed")
    reached = [row for row in table.value if row[0] <= speed]
    if not reached:
        message = _("At {speed:.0f} m/s, the ground is softer than any in the table.", speed=speed)
        return Outcome(status="warning", values=sheet.pick("v_R"), message=message, steps=sheet.steps)
    row = max(reached)
    sheet.given("p", row[1], "kg/cm²", _("Pressure allowed from {speed:g} m/s", speed=row[0]), table.clause)
    suggested = sheet.let("sigma_R", "98.07 * p", "kPa", _("Suggested pressure"))
    write_weight(block, context, sheet)
    acting = sheet.let("sigma", "W / (B * L)", "kPa", _("Pressure at rest"))
    return Outcome(
        status="info" if acting <= suggested else "warning",
        values={"v_R": speed, "suggested": suggested, "sigma": acting},
        message=_(
            "The wave speed suggests {p:.0f} kPa. Under the block there are {sigma:.0f} kPa.", p=suggested, sigma=acting
        ),
        steps=sheet.steps,
    )
