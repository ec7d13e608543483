"""Ritter's thrust, as a second opinion."""

from checker.api import Context, Outcome, _, printed
from checker.ground.earth_pressure import active_coulomb
from geocheck_wall.model.wall import Wall
from geocheck_wall.site import Site


def ritter_thrust(wall: Wall, context: Context) -> Outcome | None:
    site, height = Site(wall, context), wall.fill_depth
    soil, sheet = site.soil_at(0), context.sheet()
    uniform = site.behind.strata[0].bottom >= height <= site.behind.water_depth
    if not uniform or site.surface.steepest or not all(load.on_ground.uniform for load in site.loads):
        return None
    sheet.part(_("An upright wall under level ground"), "Ritter (1936)")
    strength = site.drained_strength(soil, sheet)
    active_coulomb(strength.phi, site.wall_friction(soil, sheet), sheet=sheet)
    sheet.know(
        gamma=soil.need("gamma"), h=height, p=sum(load.q for load in wall.surcharges if load.kind != "accidental")
    )
    sheet.let("K", "tan(45 - phi / 2)**2", "", _("Ratio of the principal stresses"))
    weight = "(gamma * h**2 / 2 + p * h)"
    ritter = f"max({weight} * K - c / tan(phi) * h * (1 - K), 0)" if soil.c else f"{weight} * K"
    sheet.let("E_h", ritter, "kN/m", _("Ritter's horizontal thrust"))
    plane = f"max({weight} * K_agh - c * h * K_ach, 0)" if soil.c else f"{weight} * K_agh"
    sheet.let("E_hC", plane, "kN/m", _("Coulomb's, for comparison"))
    message = _(
        "On an upright wall {h:.2f} m high, without factors: {ritter} kN/m, where Coulomb gives {coulomb} kN/m.",
        h=height,
        ritter=printed(sheet["E_h"]),
        coulomb=printed(sheet["E_hC"]),
    )
    return Outcome(
        status="info", values={"E_h": sheet["E_h"], "coulomb": sheet["E_hC"]}, message=message, steps=sheet.steps
    )
