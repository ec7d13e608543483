"""The stress that all the loaded areas of a site cause under one footing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from geocheck_settlement.mechanics import Array, Indices, boussinesq
from geocheck_settlement.mechanics.base import Base

# A footing further off than this many times the sum of the two half-diagonals is lumped. What the lump misses is of the
# fourth order in the inverse of that ratio: under 4 % of that footing's own stress, at any depth.
LUMPED_BEYOND = 5.0
# A shallow footing further off than half the depth in question gives a stress that is smooth over all of that depth. If
# there are more than this, their sum is taken at a few depths and interpolated, to 0.1 % of each one's greatest stress.
MANY_REMOTE = 500
_NODES = chebyshev.chebpts1(16)
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, len(_NODES) - 1)).T
_SHAPES = ("rectangle", "strip", "circle")
# Keeps the arrays of one pass in the processor's cache.
_CELLS = 16_000


class Patch(NamedTuple):
    """A uniform pressure on an area, turned by `angle` radians. Several patches may have one `owner`."""

    owner: int
    shape: str
    x: float
    y: float
    half_x: float
    half_y: float
    depth: float
    pressure: float
    angle: float = 0.0


class Sources:
    def __init__(self, patches: Sequence[Patch]) -> None:
        self.owner = np.array([patch.owner for patch in patches], dtype=np.intp)
        self.shape = np.array([_SHAPES.index(patch.shape) for patch in patches], dtype=np.intp)
        numbers = np.array([patch[2:] for patch in patches], dtype=float).reshape(-1, 7).T.copy()
        self.x, self.y, self.half_x, self.half_y, self.depth, self.pressure, self.angle = numbers
        is_circle = self.shape == _SHAPES.index("circle")
        self.radius: Array = np.hypot(self.half_x, self.half_y * ~is_circle)
        # Endless and turned areas are never lumped.
        self.radius[(self.shape == _SHAPES.index("strip")) | (self.angle != 0)] = np.inf
        self.force = self.pressure * self.half_x * self.half_y * np.where(is_circle, np.pi, 4)
        self.variance_x, self.variance_y = (h * h / np.where(is_circle, 4, 3) for h in (self.half_x, self.half_y))

    def __len__(self) -> int:
        return len(self.owner)


class Field:
    """The sources as one footing sees them, without itself."""

    def __init__(self, sources: Sources, base: Base, at: tuple[float, float], own: int) -> None:
        self._sources, self._base = sources, base
        self._dx, self._dy = at[0] - sources.x, at[1] - sources.y
        self._distances_squared = self._dx**2 + self._dy**2
        far = self._distances_squared > (LUMPED_BEYOND * (sources.radius + base.radius)) ** 2
        others = sources.owner != own
        self._near, self._far = np.flatnonzero(others & ~far), np.flatnonzero(others & far)
        x, y = base.point_x, base.point_y
        points = [(x, y), (x, -y), (-x, y), (-x, -y)] if y else [(x, 0.0), (-x, 0.0)]
        corners = np.array(points)
        # From the stresses at the points: their mean, and the slopes of the plane through them.
        self._reduce = np.array([np.ones(len(points)), corners[:, 0] / x**2, corners[:, 1] / (y**2 or 1)]) / len(points)
        if base.at_centre:
            points.append((0.0, 0.0))
            self._reduce = np.column_stack((self._reduce * [[0], [1], [1]], [1, 0, 0]))
        self._points = np.array(points)

    def __bool__(self) -> bool:
        return bool(len(self._near) or len(self._far))

    def stress(self, depths: Array) -> Array:
        """Three rows: the stress, and its slopes along x and y.

        The stress is that under the centre, or else the mean of those under the four characteristic points.
        """
        total = np.zeros((3, len(depths)))
        for _chosen, stresses in self._exact(depths):
            total += self._reduce @ stresses.sum(axis=1)
        far, deepest = self._far, float(depths.max())
        remote = (self._distances_squared[far] > (deepest / 2) ** 2) & (self._sources.depth[far] < deepest / 5)
        if np.count_nonzero(remote) > MANY_REMOTE and len(depths) > len(_NODES):
            at_nodes = self._lumped(far[remote], deepest * (_NODES + 1) / 2)
            total += at_nodes @ _TO_SERIES @ chebyshev.chebvander(2 * depths / deepest - 1, len(_NODES) - 1).T
            far = far[~remote]
        return total + self._lumped(far, depths) if len(far) else total

    def shares(self, depth: float) -> dict[int, float]:
        """The stress at one depth by owner, of those that are not lumped."""
        shares: dict[int, float] = {}
        for chosen, stresses in self._exact(np.array([depth])):
            for owner, stress in zip(self._sources.owner[chosen], self._reduce[0] @ stresses[..., 0], strict=True):
                shares[int(owner)] = shares.get(int(owner), 0.0) + float(stress)
        return shares

    def _exact(self, depths: Array) -> Iterator[tuple[Indices, Array]]:
        """Stresses by point, source and depth."""
        sources, shapes = self._sources, self._sources.shape[self._near]
        for code, shape in enumerate(_SHAPES):
            for chosen in _batches(self._near[shapes == code], len(depths) * len(self._points)):
                dx, dy = self._dx[chosen] + self._points[:, :1], self._dy[chosen] + self._points[:, 1:]
                cos, sin = np.cos(sources.angle[chosen]), np.sin(sources.angle[chosen])
                x, y = (dx * cos + dy * sin)[..., None], (dy * cos - dx * sin)[..., None]
                below = depths - sources.depth[chosen, None]
                z, half_x = np.maximum(below, boussinesq.SURFACE), sources.half_x[chosen, None]
                if shape == "rectangle":
                    influence = boussinesq.rectangle(half_x, sources.half_y[chosen, None], x, y, z)
                elif shape == "strip":
                    influence = boussinesq.strip(half_x, x, z)
                else:
                    influence = boussinesq.circle(half_x, np.hypot(x, y), z)
                yield chosen, influence * (sources.pressure[chosen, None] * (below >= 0))

    def _lumped(self, chosen: Indices, depths: Array) -> Array:
        """Point loads, with the second-order term for the spread of each load and of the points under this footing."""
        sources, base = self._sources, self._base
        dx, dy = self._dx[chosen], self._dy[chosen]
        variance_x = sources.variance_x[chosen] + (0 if base.at_centre else base.point_x**2)
        variance_y = sources.variance_y[chosen] + (0 if base.at_centre else base.point_y**2)
        force, depth, across = 1.5 / np.pi * sources.force[chosen], sources.depth[chosen], dx * dx + dy * dy
        of_slope = np.array((-2.5 * (variance_x + variance_y), -5 * dx, -5 * dy)) * force
        of_curvature = 17.5 * force * (variance_x * dx * dx + variance_y * dy * dy)
        total = np.zeros((3, len(depths)))
        for rows in _batches(np.arange(len(depths)), len(chosen)):
            # In place, since a large plan spends most of its time here.
            kernel = np.maximum(depths[rows, None] - depth, 0)
            inverse = kernel * kernel
            kernel *= inverse
            inverse += across
            np.reciprocal(inverse, out=inverse)
            kernel *= np.sqrt(inverse)
            kernel *= inverse
            kernel *= inverse
            point = np.einsum("ij,j->i", kernel, force)
            kernel *= inverse
            total[:, rows] = np.einsum("kj,ij->ki", of_slope, kernel)
            kernel *= inverse
            total[0, rows] += point + np.einsum("ij,j->i", kernel, of_curvature)
        return total


def _batches(indices: Indices, cells_each: int) -> Iterator[Indices]:
    size = max(_CELLS // cells_each, 1)
    return (indices[start : start + size] for start in range(0, len(indices), size))
