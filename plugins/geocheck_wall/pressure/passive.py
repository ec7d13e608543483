"""The pressure in front of a wall: the ground's passive resistance, and the water."""

import math

import numpy as np

from checker.api import Sheet, _
from checker.ground.earth_pressure import Coefficients, passive_annex_c, passive_pregl, passive_seismic
from checker.model import Soil
from geocheck_wall.pressure.diagram import Diagram, Face, Slice, ground_action, spans
from geocheck_wall.pressure.seismic import mass_over_weight
from geocheck_wall.site import Site, Strength


def pressure_in_front(site: Site, bottom: float, *, friction_share: float | None) -> Diagram:
    """Down to this depth, on an upright face. With no `friction_share`, the soil gives nothing and only water acts."""
    sheet, face, formation = site.context.sheet(), Face(0.0, bottom), site.formation
    cuts = [formation, site.water_front, *(stratum.bottom for stratum in site.natural.strata)]
    slices = []
    known: dict[object, tuple[Strength, float, Coefficients]] = {}
    for span in spans(max(min(site.water_front, formation), 0.0), bottom, cuts):
        depths, middle = np.array(span), sum(span) / 2
        water = np.array([site.water_in_front(z) for z in span])
        if middle < formation or friction_share is None:
            slices += [Slice(face, depths, "", 0 * water, np.array([0 * water, water]), 0.0, "")] * bool(water.any())
            continue
        soil, wet = site.natural.soil_below(middle), middle > site.water_front
        if (key := (soil.name, wet and site.shaking)) not in known:
            known[key] = _coefficients(site, soil, wet, friction_share, sheet)
        strength, delta, K = known[key]
        stress = np.array([site.front.effective_stress(max(z - formation, 0.0)) for z in span])
        earth = np.maximum(K.weight * stress + K.cohesion * strength.c, 0)
        incline = math.tan(math.radians(delta))
        slices.append(Slice(face, depths, soil.name, stress, np.array([earth, water]), incline, _("passive")))
    actions = ground_action(_("passive pressure")), ground_action(_("water in front"))
    return Diagram(tuple(slices), actions, sheet.steps)


def _coefficients(
    site: Site, soil: Soil, wet: bool, friction_share: float, sheet: Sheet
) -> tuple[Strength, float, Coefficients]:
    sheet.part(_("Passive pressure of '{soil}'", soil=soil.name))
    strength = site.strength(soil, sheet)
    if site.shaking:
        return strength, 0.0, _shaken(site, soil, strength, wet, sheet)
    delta = 0.0 if strength.undrained or not friction_share else site.wall_friction(soil, sheet, friction_share)
    method = passive_pregl if site.standard.value("wall.passive_method") == "pregl" else passive_annex_c
    return strength, delta, method(strength.phi, delta, sheet=sheet)


def _shaken(site: Site, soil: Soil, strength: Strength, wet: bool, sheet: Sheet) -> Coefficients:
    """With gravity lowered and turned away from the wall, and with no wall friction."""
    assert site.shaking
    weights = soil.unit_weight(submerged=wet), site.natural.effective_unit_weight(soil, submerged=wet)
    sheet.know(k_h=site.shaking.k_h, k_v=site.shaking.k_v)
    sheet.given("r", mass_over_weight(*weights), "", _("Total over buoyant unit weight"))
    about = _("Coefficient for the soil's weight")
    if strength.undrained:
        return Coefficients(sheet.let("K_pgh", "1 - k_v - r * k_h", "", about), 0.0, 2.0)
    passive_seismic(
        strength.phi, 0, 0, sheet.let("theta", "atan(r * k_h / (1 - k_v))", "°", _("Turn of gravity")), sheet
    )
    weight = sheet.let("K_pgh", "(1 - k_v) * K_peh", "", about)
    return Coefficients(weight, 0.0, sheet.let("K_pch", "2 * sqrt(K_peh)", "", _("Coefficient for cohesion")))
