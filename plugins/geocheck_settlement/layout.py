"""The placed footings in plan, and how they lie to one another."""

import numpy as np
from numpy.typing import NDArray

from checker.api import Context
from checker.model import Footing
from geocheck_settlement.analysis import allowed, attempt
from geocheck_settlement.mechanics import Array
from geocheck_settlement.site import Site

Mask = NDArray[np.bool_]
_TOUCHING = 1e-6  # m


class Layout:
    """Each array has an entry for each placed footing. An outline is a box, grown all round by `rounding`."""

    def __init__(self, context: Context) -> None:
        self.footings = footings = Site.of(context).placed
        self.x, self.y = np.array([footing.position for footing in footings]).reshape(-1, 2).T.copy()
        self.is_strip = np.array([footing.shape == "strip" for footing in footings], dtype=bool)
        self.half_x, self.half_y, self.rounding = np.array(list(map(_outline, footings))).reshape(-1, 3).T.copy()
        self.limit = np.array([allowed(footing, context, "limit") for footing in footings])
        self.rotation_limit = np.array([allowed(footing, context, "rotation_limit") for footing in footings])
        codes: dict[str | None, int] = {None: 0}
        self.structure = np.array([codes.setdefault(each.settlement.structure, len(codes)) for each in footings])

    @classmethod
    def of(cls, context: Context) -> "Layout":
        return context.shared((cls, context.case), lambda: cls(context))

    def distances(self, index: int) -> Array:
        """Between centres, and square to a strip for what lies beside it. A footing is infinitely far from itself."""
        dx, dy = abs(self.x - self.x[index]), self.y - self.y[index]
        distances: Array = np.sqrt(dx * dx + dy * dy)
        if self.is_strip.any():
            beside = self.beside(index)
            distances[beside] = dx[beside]
        distances[index] = np.inf
        return distances

    def beside(self, index: int) -> Mask:
        """The pairs in which one is a strip, and the other lies clear of it."""
        dx, reach = abs(self.x - self.x[index]), self.half_x + self.rounding
        beside: Mask = (self.is_strip | self.is_strip[index]) & (dx >= reach + reach[index] - _TOUCHING)
        return beside

    def overlapping(self, index: int) -> Mask:
        gap_x = abs(self.x - self.x[index]) - self.half_x - self.half_x[index]
        gap_y = abs(self.y - self.y[index]) - self.half_y - self.half_y[index]
        apart = np.sqrt(np.maximum(gap_x, 0) ** 2 + np.maximum(gap_y, 0) ** 2) + np.minimum(np.maximum(gap_x, gap_y), 0)
        overlapping: Mask = apart < self.rounding + self.rounding[index] - _TOUCHING
        overlapping[index] = False
        return overlapping

    def of_other_structures(self, index: int) -> Mask:
        """A footing that names no structure may belong to any."""
        own = self.structure[index]
        other: Mask = (self.structure != own) & (self.structure != 0) & (own != 0)
        return other


def settlements(context: Context) -> Array:
    """Of each placed footing. NaN where it cannot be computed."""

    def compute() -> Array:
        found = (attempt(footing, context) for footing in Site.of(context).placed)
        return np.array([np.nan if isinstance(each, str) else each.settlement for each in found])

    return context.shared((settlements, context.case), compute)


def _outline(footing: Footing) -> tuple[float, float, float]:
    if footing.shape == "circle":
        return 0.0, 0.0, footing.width / 2
    return footing.width / 2, footing.length / 2 if footing.length else np.inf, 0.0
