"""The surface on which the soil presses, cut into bands of one soil, each with its coefficients."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from checker.api import CannotCheck, Sheet, _
from checker.ground.earth_pressure import (
    Coefficients,
    active_annex_c,
    active_coulomb,
    at_rest,
    require_standing,
    slip_angle,
)
from checker.model import Soil
from geocheck_wall.pressure.diagram import Face, spans
from geocheck_wall.site import Site, Strength


@dataclass(frozen=True)
class Band:
    """`origin` is where the face, carried on upward, meets the ground: its x, and its height above the crest.

    `plane` holds Coulomb's coefficients whatever the method, and `least` those of the minimum pressure. `strip` is
    the horizontal thrust from each unit of load on the wedge, whose slip plane rises at `theta`.
    """

    face: Face
    top: float
    bottom: float
    origin: tuple[float, float]
    soil: Soil
    strength: Strength
    delta: float
    beta: float
    active: Coefficients
    plane: Coefficients
    least: Coefficients | None
    rest: float
    theta: float
    strip: float


def bands(site: Site, faces: Sequence[Face], sheet: Sheet, *, resting: bool, friction_share: float) -> Iterator[Band]:
    """From the top down, cut at each layer and at the water table. `resting` asks for the coefficient at rest."""
    if site.surface.broken and not (top := site.strength(site.soil_at(0))).c:
        require_standing(site.surface.steepest, top.phi)
    cuts = [site.behind.water_depth, *(stratum.bottom for stratum in site.behind.strata)]
    known: dict[object, Band] = {}
    for face in faces:
        if face.bottom <= face.top:
            raise CannotCheck(_("The ground behind the wall falls below its base."))
        origin = site.surface.meets(face.x_bottom, -face.bottom, face.alpha)
        for upper, lower in spans(face.top, face.bottom, cuts):
            soil = site.soil_at((upper + lower) / 2)
            key = soil.name, round(face.alpha, 6), face.friction, face if face.friction == "ground" else None
            if key not in known:
                known[key] = _band(site, face, soil, sheet, resting, friction_share)
            yield replace(known[key], face=face, top=upper, bottom=lower, origin=origin)


def _band(site: Site, face: Face, soil: Soil, sheet: Sheet, resting: bool, friction_share: float) -> Band:
    sheet.part(_("Pressure of '{soil}' on a plane that leans at {alpha:.1f}°", soil=soil.name, alpha=face.alpha + 0.0))
    strength = site.strength(soil, sheet)
    # Without friction no formula holds for sloping ground, so trial wedges add what the slope brings.
    beta = 0.0 if strength.undrained else site.surface.end_slope
    if beta:
        sheet.given("beta", beta, "°", _("Rise of the ground"))
    delta = _inclination(site, face, soil, strength, sheet, friction_share)
    angles = strength.phi, delta, face.alpha, beta
    curved = site.standard.value("wall.active_method") == "annex_c"
    plane = active_coulomb(*angles, None if curved else sheet)
    active = active_annex_c(*angles, sheet) if curved else plane
    theta, strip = 0.0, 0.0
    if not all(load.on_ground.uniform for load in site.loads):
        theta = slip_angle(*angles, sheet)
        formula = "sin(theta_a - phi_d) * cos(alpha + delta_d) / cos(theta_a - alpha - delta_d - phi_d)"
        strip = sheet.let("K_aVh", formula, "", _("Coefficient for a strip or line load"), "DIN 4085")
    rest = _at_rest(site, face, soil, strength, sheet) if resting else 0.0
    least = _least(site, face, soil, strength, delta, beta, sheet)
    return Band(face, 0, 0, (0, 0), soil, strength, delta, beta, active, plane, least, rest, theta, strip)


def _inclination(site: Site, face: Face, soil: Soil, strength: Strength, sheet: Sheet, friction_share: float) -> float:
    if strength.undrained:
        return 0.0
    if face.friction == "wall":
        return site.wall_friction(soil, sheet, friction_share)
    if face.friction == "soil":
        return float(sheet.let("delta_d", "phi_d", "°", _("Friction on a plane through the soil")))
    height = face.bottom - face.top
    rise = float(site.surface.height(face.x_top + height) - site.surface.height(face.x_top))
    slope = max(-strength.phi, min(math.degrees(math.atan(rise / height)), strength.phi))
    return float(sheet.given("delta_d", slope, "°", _("The thrust is parallel to the ground")))


def _at_rest(site: Site, face: Face, soil: Soil, strength: Strength, sheet: Sheet) -> float:
    """Pressure at rest is a matter of effective stress, so undrained clay takes its friction angle if it has one."""
    beta = site.surface.end_slope
    if strength.c and site.surface.broken:
        # Trial wedges would let cohesion hold the bank, which at rest it does not.
        beta = sheet.given("beta", site.surface.envelope(face.x_top), "°", _("Uniform rise that covers the ground"))
    if strength.undrained and soil.phi:
        strength = site.drained_strength(soil, sheet)
    return at_rest(strength.phi, beta, site.wall.ocr or 1.0, sheet)


def _least(
    site: Site, face: Face, soil: Soil, strength: Strength, delta: float, beta: float, sheet: Sheet
) -> Coefficients | None:
    angle = site.standard.find("wall.minimum_phi") if strength.c and not strength.undrained else None
    if angle is None:
        return None
    sheet.part(_("Minimum pressure of '{soil}'", soil=soil.name), angle.clause)
    sheet.know(phi_min=angle.value, phi_1=strength.phi, delta_1=delta)
    phi = sheet.let("phi_d", "atan(tan(phi_min) / gamma_phi)", "°", _("Substitute friction angle"))
    if face.friction != "ground":
        delta = sheet.let("delta_d", "delta_1 / phi_1 * phi_d", "°", _("Wall friction in the same ratio"))
    return active_coulomb(phi, max(delta, -phi), face.alpha, max(-phi, min(beta, phi)), sheet)
