"""A footing's base, and the stress that it causes under itself."""

import math
from dataclasses import dataclass

import numpy as np

from geocheck_settlement.mechanics import Array, boussinesq


@dataclass(frozen=True)
class Base:
    """Its four characteristic points lie at ±`point_x` and ±`point_y` from the centre. A strip has no `half_y`."""

    shape: str
    half_x: float
    half_y: float
    depth: float
    point_x: float
    point_y: float
    at_centre: bool

    @property
    def size(self) -> float:
        """The shorter side, over which the stress fades."""
        return 2 * min(self.half_x, self.half_y or self.half_x)

    @property
    def radius(self) -> float:
        return self.half_x if self.shape == "circle" else math.hypot(self.half_x, self.half_y)

    def influence(self, depths: Array) -> Array:
        """The stress under the point at which settlement is wanted, for a unit pressure."""
        z = np.maximum(depths - self.depth, boussinesq.SURFACE)
        x, y = (0.0, 0.0) if self.at_centre else (self.point_x, self.point_y)
        if self.shape == "strip":
            return boussinesq.strip(self.half_x, x, z)
        if self.shape == "circle":
            return boussinesq.circle(self.half_x, math.hypot(x, y), z)
        a, b = self.half_x, self.half_y
        influence: Array = _corners((a + x, a + x, a - x, a - x), (b + y, b - y, b + y, b - y), z).sum(axis=0)
        return influence

    def rocking_influence(self, depths: Array, *, along_x: bool) -> Array:
        """The stress under a characteristic point with its half of the base pressed and the other half pulled.

        A circle counts as the square around it.
        """
        z = np.maximum(depths - self.depth, boussinesq.SURFACE)
        a, b, x, y = self.half_x, self.half_y, self.point_x, self.point_y
        if self.shape == "strip":
            return boussinesq.edge(a - x, z) + 2 * boussinesq.edge(x, z) - boussinesq.edge(a + x, z)
        if not along_x:
            a, b, x, y = b, a, y, x
        shares = _corners((a - x, x, a + x) * 2, (b + y,) * 3 + (b - y,) * 3, z)
        influence: Array = shares[0] + shares[3] + 2 * (shares[1] + shares[4]) - shares[2] - shares[5]
        return influence


def _corners(a: tuple[float, ...], b: tuple[float, ...], z: Array) -> Array:
    sides = np.array((a, b)).reshape(2, -1, *[1] * z.ndim)
    return boussinesq.corner(sides[0], sides[1], z)
