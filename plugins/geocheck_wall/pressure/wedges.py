"""The pressure by trial wedges, each as if all the ground were of one band's soil, and the wedge that governs."""

import math

import numpy as np

from checker.api import Sheet, _
from checker.ground.trial_wedge import Wedges
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.pressure.bands import Band
from geocheck_wall.pressure.diagram import Face
from geocheck_wall.site import Site

# A pressure within this of that in the crack is the crack's own (kPa).
_CRACK_ALONE = 0.01


class Culmann:
    """`gamma` is that of the top soil, which is buoyant only if no ground stands above the water."""

    def __init__(self, site: Site) -> None:
        highest = math.inf if site.surface.end_slope > 0 else max(y for _x, y in site.surface.points)
        self.site, self.submerged = site, site.behind.water_depth <= -highest
        self.gamma = site.behind.effective_unit_weight(site.soil_at(0), submerged=self.submerged)
        self._by_face: dict[Face, Wedges] = {}

    def _wedges(self, band: Band) -> Wedges:
        if band.face not in self._by_face:
            loads, scale = [load.on_ground for load in self.site.loads], band.face.bottom + band.origin[1]
            self._by_face[band.face] = Wedges(self.site.surface, loads, band.origin, band.face.alpha, scale)
        return self._by_face[band.face]

    def _in_crack(self, band: Band) -> float:
        """How fast the pressure in a crack grows with depth, beyond that of any water all around the wedge."""
        if not band.strength.undrained or self.submerged:
            return 0.0
        dry = self.site.wall.crack == "dry"
        return self.site.standard.number("wall.dry_crack_pressure") if dry else self.site.gamma_w

    def growth(
        self, band: Band, depths: Array, factors: Array, gamma: float, k_h: float = 0.0, k_v: float = 0.0
    ) -> tuple[Array, Array]:
        """That of the greatest thrust between each two depths, by row of `factors`: without a crack, and with one."""
        wedges, (phi, c) = self._wedges(band), (band.strength.phi, band.strength.c)

        def pressures(crack: float | None) -> Array:
            thrusts = [
                wedges.thrust(
                    z, phi=phi, delta=band.delta, gamma=gamma, c=c, factors=factors, k_h=k_h, k_v=k_v, crack=crack
                )
                for z in depths + band.origin[1]
            ]
            return np.asarray(np.diff(thrusts, axis=0) / np.diff(depths)[:, None])

        whole = pressures(None)
        return whole, pressures(self._in_crack(band)) if c else whole

    def pressure(self, band: Band, depths: Array, factors: Array) -> Array:
        """The greater thrust of a wedge with a crack, and of one without whose tension on the wall is cut off.

        Where the soil stands by itself, its pull is kept, since other terms are yet to be added.
        """
        whole, cracked = self.growth(band, depths, factors, self.gamma)
        if not band.strength.c:
            return whole
        heights = np.diff(depths)[:, None]
        least = self._in_crack(band) * (depths[1:, None] - heights / 2 + band.origin[1])
        thrusts = np.cumsum(np.maximum([whole, cracked], least) * heights, axis=1).max(axis=0)
        found = np.diff(thrusts, axis=0, prepend=0) / heights
        return np.asarray(np.where(found > least + _CRACK_ALONE, found, np.minimum(whole, found)))

    def write_critical(self, sheet: Sheet, band: Band, depth: float, weights: Array) -> None:
        """The wedge down to this depth, with each load taken `weights` times."""
        phi, c, crack = band.strength.phi, band.strength.c, self._in_crack(band)
        height = depth + band.origin[1]
        wedge = self._wedges(band).critical(
            height, phi=phi, delta=band.delta, gamma=self.gamma, c=c, factors=weights, crack=crack
        )
        title = _("Critical wedge down to {depth:.2f} m, all of '{soil}'", depth=depth, soil=band.soil.name)
        sheet.part(title, "Culmann")
        sheet.know(phi_d=phi, c_d=c, delta_d=band.delta, alpha=band.face.alpha)
        angle = math.degrees(math.atan2(wedge.rise, wedge.run))
        sheet.given("theta", angle, "°", _("Rise of the slip plane with the greatest thrust, by search"))
        sheet.given("b", wedge.run, "m", _("Its horizontal length"))
        sheet.given("h", wedge.rise, "m", _("Its height"))
        if wedge.crack:
            sheet.given("z_c", wedge.crack, "m", _("Depth of the tension crack in which it ends"))
        sheet.given("A", wedge.area, "m²", _("Area between the back, the plane and the ground"))
        sheet.given(
            "gamma", self.gamma, "kN/m³", _("Unit weight of the top soil, buoyant if all the ground is under water")
        )
        sheet.let("G", "gamma * A", "kN/m", _("Weight of the wedge"))
        standing = ["G"]
        for n, (load, weight) in enumerate(zip(self.site.loads, weights.tolist(), strict=True), start=1):
            if force := float(load.on_ground.between(band.origin[0], wedge.x)):
                sheet.given(f"P_{n}", force, "kN/m", _("On the wedge: {load}", load=load.label))
                if weight != 1:
                    sheet.given(f"w_{n}", weight, "", _("Its factor over that of the soil"))
                standing.append(f"w_{n} * " * (weight != 1) + f"P_{n}")
        driving = f"({' + '.join(standing)})" if standing[1:] else "G"
        driving += " * sin(theta - phi_d)"
        if c:
            sheet.let("C", "c_d * sqrt(b**2 + h**2)", "kN/m", _("Cohesion along the plane"))
            driving = f"({driving} - C * cos(phi_d))"
        thrust = f"{driving} * cos(alpha + delta_d) / cos(theta - phi_d - delta_d - alpha)"
        if wedge.crack and crack:
            sheet.know(gamma_crack=crack)
            sheet.let("U", "gamma_crack * z_c**2 / 2", "kN/m", _("Horizontal force in the crack"))
            thrust += " + U"
        about = _("Its horizontal thrust. The diagram also allows for layers, groundwater and the least pressure")
        sheet.let("E_w", thrust, "kN/m", about)
