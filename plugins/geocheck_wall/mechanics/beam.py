"""Shear and moment in a wall under pressure that is linear piece by piece. Depth runs down from its free top."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_SAMPLES = 200


@dataclass(frozen=True)
class Beam:
    """`depths` and `pressures` have a row of top and bottom values for each piece. Pieces may overlap.

    `forces` are (depth, force) and `couple` acts on the top. All are positive away from the retained ground.
    """

    depths: Array
    pressures: Array
    forces: tuple[tuple[float, float], ...] = ()
    couple: float = 0.0

    def _above(self, z: Array) -> tuple[Array, Array]:
        top, bottom = self.depths.T
        first, last = self.pressures.T
        length = np.clip(z[..., None] - top, 0, bottom - top)
        rise = (last - first) / (bottom - top) * length
        force = (first + rise / 2) * length
        return force, force * (z[..., None] - top) - (first / 2 + rise / 3) * length**2

    def shear(self, depth: Array | float) -> Array:
        z = np.asarray(depth)
        return np.asarray(self._above(z)[0].sum(axis=-1) + sum(force * (z >= at) for at, force in self.forces))

    def moment(self, depth: Array | float) -> Array:
        z = np.asarray(depth)
        concentrated = sum(force * np.maximum(z - at, 0) for at, force in self.forces)
        return np.asarray(self._above(z)[1].sum(axis=-1) + concentrated + self.couple)

    def pressure(self, depth: Array) -> Array:
        """Just below each depth."""
        top, bottom = self.depths.T
        first, last = self.pressures.T
        share = (depth[..., None] - top) / (bottom - top)
        return np.asarray(np.where((share >= 0) & (share < 1), first + (last - first) * share, 0).sum(axis=-1))

    def stations(self, bottom: float) -> Array:
        """Depths that follow the diagrams closely, with both sides of every jump."""
        jumps = np.append(self.depths, [at for at, _force in self.forces])
        depths = np.union1d(np.linspace(0, bottom, _SAMPLES), np.append(jumps, jumps - 1e-9))
        return depths[(depths >= 0) & (depths <= bottom)]

    def greatest_moment(self, bottom: float) -> tuple[float, float]:
        """Its depth, and the moment with its sign."""
        z = self.stations(bottom)
        peak = int(np.abs(self.moment(z)).argmax())
        z = np.append(np.linspace(z[max(peak - 2, 0)], z[min(peak + 2, len(z) - 1)], _SAMPLES), z[peak])
        moments = self.moment(z)
        peak = int(np.abs(moments).argmax())
        return float(z[peak]), float(moments[peak])


def settles_at(drive: Callable[[Array], Array], top: float, built: float, bottom: float) -> float | None:
    """The depth at which `drive` falls to zero: `top` if it is never positive, None if it stays so to `bottom`.

    Soft ground can make a longer wall worse than a shorter one. So if the wall holds at the depth to which it is
    `built`, this is the last such depth above that, and otherwise the first one below.
    """
    holds = drive(np.array([built]))[0] <= 0
    z = np.linspace(top, built, _SAMPLES) if holds else np.linspace(built, bottom, _SAMPLES)
    for _round in range(4):
        driven = drive(z) > 0
        changes = np.flatnonzero(driven[:-1] & ~driven[1:])
        if len(changes) == 0:
            return float(z[0]) if holds or not driven.all() else None
        index = changes[-1 if holds else 0]
        z = np.linspace(z[index], z[index + 1], _SAMPLES)
    return float(z[-1])
