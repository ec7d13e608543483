"""Bending of a steel section."""

from checker.api import CannotCheck, Outcome, _, printed
from geocheck_wall.embedded.embedment import combination, no_equilibrium
from geocheck_wall.embedded.vertical import equilibria
from geocheck_wall.model.embedded import EmbeddedWall, SteelSection
from geocheck_wall.site import Site


def check_steel(wall: EmbeddedWall, section: SteelSection, site: Site) -> Outcome:
    states = equilibria(wall, site)
    for found in states:
        if not found.solutions:
            raise CannotCheck(no_equilibrium(found))
    found, sheet = max(states, key=lambda each: each.most_bent.peak[1]), site.context.sheet()
    factor, modulus = site.standard.entry("wall.gamma_M0"), "W_pl" if section.plastic_modulus else "W_el"
    sheet.part(_("Bending"), "EN 1993-5")
    effect = sheet.given("E_d", found.most_bent.peak[1], "kNm/m", _("Greatest design moment"))
    sheet.given("gamma_M0", factor.value, "", _("Partial factor on the yield strength"), factor.clause)
    sheet.know(W_el=section.modulus, W_pl=section.plastic_modulus, f_y=section.yield_strength)
    resistance = sheet.let("R_d", f"{modulus} * f_y / gamma_M0", "kNm/m", _("Moment of resistance"))
    return Outcome.by_utilisation(
        sheet.let("mu", "E_d / R_d", "", _("Utilisation")),
        _("The moment is {E} kNm/m, and the section takes {R} kNm/m.", E=printed(effect), R=printed(resistance)),
        values=sheet.pick("E_d", "R_d"),
        combination=combination(found, found.most_bent),
        steps=sheet.steps,
    )
