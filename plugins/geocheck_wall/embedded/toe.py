"""Whether the ground below a cantilever's point of rotation can give Blum's counter-force."""

from checker.api import Outcome, Table, _, printed
from checker.ground.earth_pressure import active_coulomb, passive_pregl
from geocheck_wall.embedded.embedment import combination
from geocheck_wall.embedded.equilibrium import Equilibrium, Solution, built
from geocheck_wall.embedded.vertical import equilibria
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.pressure.diagram import EARTH, WATER, spans
from geocheck_wall.site import Site


def check_toe(wall: EmbeddedWall, site: Site) -> Outcome | None:
    found = Equilibrium.of(wall, site)
    # A wall that ends above its point of rotation has failed already.
    if not found.solutions or found.deepest.toe >= wall.foot:
        return None
    share = site.standard.number("wall.counter_share")
    # Less wall friction lowers the point of rotation. If the wall is too short for that, `wall.vertical` says so.
    lowered = [
        each for state in equilibria(wall, site)[1:] for each in state.solutions if each.toe <= built(wall, site)
    ]
    held = [(each, _reversed_pressures(site, each)) for each in (*found.solutions, *lowered)]

    def resistance(rows: list[tuple[str, float, float, float, float]]) -> float:
        return sum(height * (behind - front + water) for _soil, height, behind, front, water in rows)

    solution, rows = max(
        held, key=lambda pair: pair[0].support / pair[0].factors[EARTH] / max(resistance(pair[1]), 1e-9)
    )
    sheet = site.context.sheet()
    sheet.part(_("Below the point of rotation"), site.standard.entry("wall.counter_share").clause)
    sheet.know(k=share, gamma_G=solution.factors[EARTH])
    sheet.given("z_0", solution.toe, "m", _("Depth of equilibrium below the top, in this combination"))
    sheet.given("C_h", solution.support, "kN/m", _("Blum's counter-force"))
    sheet.given("R", resistance(rows), "kN/m", _("Sum of height × net pressure, from the table"))
    effect = sheet.let("E_d", "k * max(C_h, 0)", "kN/m", _("Its share below the point of rotation"))
    capacity = sheet.let("R_d", "gamma_G * R", "kN/m", _("Design resistance"))
    columns = _("Soil"), _("Height, m"), _("Passive behind, kPa"), _("Active in front, kPa"), _("Net water, kPa")
    note = _("Mean pressures, without wall friction. Passive and water hold their factors over that of the active.")
    fields = {
        "values": sheet.pick("E_d", "R_d"),
        "combination": combination(found, solution),
        "tables": (Table(title=_("Pressures on the toe"), columns=columns, rows=tuple(rows), note=note),),
    }
    if capacity <= 0:
        return Outcome(status="fail", message=_("The ground at the toe gives no counter-force."), **fields)
    utilisation = sheet.let("mu", "E_d / R_d", "", _("Utilisation"))
    message = _("The toe must give {E} kN/m and can give {R} kN/m.", E=printed(effect), R=printed(capacity))
    return Outcome.by_utilisation(utilisation, message, steps=sheet.steps, **fields)


def _reversed_pressures(site: Site, solution: Solution) -> list[tuple[str, float, float, float, float]]:
    """Each layer's name and height, and the mean pressures on it as the toe kicks back."""
    passive, on_water = solution.passive / solution.factors[EARTH], solution.factors[WATER] / solution.factors[EARTH]
    cuts = [site.behind.water_depth, site.water_front, *(stratum.bottom for stratum in site.natural.strata)]
    rows = []
    for upper, lower in spans(solution.toe, site.wall.foot, cuts):
        z = (upper + lower) / 2
        soil = site.soil_at(z)
        strength = site.strength(soil)
        falling = max(min(site.surface.end_slope, 0.0), -strength.phi)
        behind = passive_pregl(strength.phi, beta=falling)
        front = active_coulomb(strength.phi)
        # Ground that lies below the crest further back does not weigh on the wedge.
        lowest = min(y for _x, y in site.surface.points)
        resisting = behind.weight * (site.stress(z) - site.stress(-lowest)) + behind.cohesion * strength.c
        pushing = front.weight * site.front.effective_stress(z - site.formation) - front.cohesion * strength.c
        water = site.behind.pore_pressure(z) - site.water_in_front(z)
        rows.append((soil.name, lower - upper, passive * resisting, max(pushing, 0.0), on_water * water))
    return rows
