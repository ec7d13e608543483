"""What an earthquake adds to the active pressure."""

from functools import partial

import numpy as np

from checker.api import Sheet, _
from checker.ground.earth_pressure import NoEquilibrium, active_seismic
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.pressure.bands import Band
from geocheck_wall.pressure.terms import Cell, Terms
from geocheck_wall.site import Shaking, Site

# Gravity is raised in the first earthquake, and lowered in the second.
SENSES = (1, -1)
_CLAUSE = "EN 1998-5 Annex E"


def increments(terms: Terms, shaking: Shaking, sheet: Sheet, *, rigid: bool) -> Array:
    """By cell, sense, and top or bottom. Over the retained height it is even, so that it acts at mid-height."""
    site = terms.site
    present = np.array([site.in_earthquake(load) for load in site.loads])
    load = float(present @ [each.size for each in terms.loads])
    by_band: dict[int, Array] = {}
    found = np.zeros((len(terms.cells), len(SENSES), 2))
    for index, cell in enumerate(terms.cells):
        band = cell.band
        if band.strength.undrained or terms.by_wedges or terms.partial:
            found[index] = _by_wedges(terms, cell, shaking, present)[:, None]
            continue
        if id(band) not in by_band:
            by_band[id(band)] = _added_coefficients(site, band, shaking, sheet)
        found[index] = by_band[id(band)][:, None] * (terms.stress[index] + load * band.plane.load / band.plane.weight)
    upper = np.array([cell.middle < terms.bands[0].top + terms.height for cell in terms.cells])
    mean = terms.heights[upper] @ found[upper].mean(axis=2) / terms.height
    if rigid:
        weight = np.diff(site.total_stress(terms.bands[0].top + np.array([0, terms.height])))[0]
        mean = np.maximum(mean, shaking.k_h * weight)
    found[upper] = mean[:, None]
    return found


def mass_over_weight(total: float, effective: float) -> float:
    """Pore water moves with the soil, so below the water table more is shaken than presses down."""
    if effective <= 0:
        raise NoEquilibrium(_("The earthquake is too strong for any earth pressure to hold the ground."))
    return total / effective


def _added_coefficients(site: Site, band: Band, shaking: Shaking, sheet: Sheet) -> Array:
    wet = (band.top + band.bottom) / 2 > site.behind.water_depth
    weights = band.soil.unit_weight(submerged=wet), site.behind.effective_unit_weight(band.soil, submerged=wet)
    added = []
    for sense in SENSES:
        sheet.part(_("Earthquake in '{soil}' below {top:.2f} m", soil=band.soil.name, top=band.top), _CLAUSE)
        sheet.know(k_h=shaking.k_h, K_agh=band.plane.weight)
        sheet.given("k_v", sense * shaking.k_v, "", _("Vertical coefficient, positive downward"))
        if wet:
            sheet.given("r", mass_over_weight(*weights), "", _("Total over buoyant unit weight"))
        theta = sheet.let("theta", f"atan({'r * ' * wet}k_h / (1 + k_v))", "°", _("Turn of gravity"))
        active_seismic(band.strength.phi, band.delta, band.face.alpha, band.beta, theta, sheet)
        added.append(sheet.let("K_e", "(1 + k_v) * K_aeh - K_agh", "", _("What the earthquake adds")))
    return np.array(added)


def _by_wedges(terms: Terms, cell: Cell, shaking: Shaking, present: Array) -> Array:
    site, top, bottom = terms.site, -cell.band.origin[1], float(cell.depths[1])
    effective = site.stress(bottom) - site.stress(top)
    total = float(np.diff(site.total_stress(np.array([top, bottom])))[0])
    gamma, k_h = effective / (bottom - top), shaking.k_h * mass_over_weight(total, effective)
    growth = partial(terms.culmann.growth, cell.band, cell.depths, present[None], gamma)
    shaken = np.array([growth(k_h, sense * shaking.k_v) for sense in SENSES])
    # The greater of what it adds without a tension crack and with one.
    return np.asarray((shaken - growth()).max(axis=(1, 2, 3)))


def front_suction(site: Site) -> tuple[float, float]:
    """Westergaard's force of the open water in front as it draws back: its depth and its size."""
    surface = max(site.water_front, 0.0)
    depth = max(site.formation - surface, 0.0)
    return surface + 0.6 * depth, 7 / 12 * (site.shaking.k_h if site.shaking else 0.0) * site.gamma_w * depth**2
