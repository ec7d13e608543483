"""The finding on shallow slips."""

import math
from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _
from checker.model.slope import Slope
from geocheck_slope.design import State, design, in_each, states
from geocheck_slope.loading import Loading
from geocheck_slope.mechanics.shallow import Plane, worst_plane


def check_shallow_slips(slope: Slope, context: Context) -> Iterator[Outcome]:
    def check(state: State) -> Iterator[Outcome]:
        values = design(slope, context, state, Loading())
        plane = worst_plane(values.section, slope.shallow.depth, slope.shallow.water_height)
        if plane:
            yield _outcome(plane, slope.soil_names[plane.material], values.sheet, state, context)

    # Near the surface the soil drains, and a plane of cu alone has no depth at which it is worst.
    return in_each([state for state in states(slope, context) if state.drainage == "drained"], check)


def _outcome(plane: Plane, soil: str, sheet: Sheet, state: State, context: Context) -> Outcome:
    sheet.part(_("Plane in '{soil}' below x = {x:.2f} m", soil=soil, x=plane.at[0]))
    sheet.know(c_d=plane.cohesion, phi_d=math.degrees(math.atan(plane.tan_phi)))
    sheet.given("beta", math.degrees(plane.angle), "°", _("Inclination of the face"))
    sheet.given("z", plane.depth, "m", _("Vertical depth of the plane"))
    about = _("Buoyant weight of the soil above it") if plane.submerged else _("Weight of the soil above it")
    sheet.given("sigma_v", plane.overburden, "kPa", about)
    shear, normal = "sigma_v * sin(beta) * cos(beta)", "sigma_v * cos(beta) ** 2"
    if plane.inertia:
        sheet.given("sigma_h", plane.inertia, "kPa", _("Its total weight times k_h"))
        shear, normal = f"{shear} + sigma_h * cos(beta) ** 2", f"{normal} - sigma_h * sin(beta) * cos(beta)"
    if plane.water_height:
        sheet.given("h_w", plane.water_height, "m", _("Height of seepage above the plane"))
    sheet.given("u", plane.pore_pressure, "kPa", _("Pore pressure: γ_w·h_w·cos²β, or from r_u if that gives more"))
    sheet.let("E_d", shear, "kPa", _("Shear stress"))
    resistance = sheet.let("R", f"c_d + max({normal} - u, 0) * tan(phi_d)", "kPa", _("Shear strength"))
    factor = sheet.let("F", "R / E_d", "", _("Factor of safety on the design values"))
    values = sheet.pick("F", "E_d", "R", "beta", "z")
    where = _("{z:.2f} m below the {beta:.1f}° face, in '{soil}'", z=plane.depth, beta=sheet["beta"], soil=soil)
    if resistance <= 0:
        message = _("No strength is left {where}.", where=where)
        return Outcome(variant=state.name, status="fail", message=message, values=values, steps=sheet.steps)
    context.case.write(sheet, "gamma_Re", "resistances.slope", _("Partial factor on the resistance"))
    utilisation = sheet.let("mu", "gamma_Re / F", "", _("Utilisation"))
    message = _("F = {F:.3f} on a plane {where}.", F=factor, where=where)
    return Outcome.by_utilisation(utilisation, message, variant=state.name, values=values, steps=sheet.steps)
