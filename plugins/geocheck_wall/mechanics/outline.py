"""A wall's cross-section: the toe at (0, 0), y upward, and the soil on the right."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Self

import numpy as np

from geocheck_wall.mechanics.beam import Array

XY = tuple[float, float]
Edge = tuple[XY, XY]


def _turn(a: XY, b: XY, c: XY) -> float:
    turn = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    return turn if abs(turn) > 1e-9 else 0.0


def edges(points: Sequence[XY]) -> Iterator[Edge]:
    return pairwise((*points, points[0]))


def corners(points: Sequence[XY]) -> list[XY]:
    """Without repeated points, and without those that lie on the way from one neighbour to the other."""
    apart = [a for a, b in edges(points) if math.dist(a, b) > 1e-9]
    return [
        b
        for a, b, c in zip(apart[-1:] + apart[:-1], apart, apart[1:] + apart[:1], strict=True)
        if _turn(a, b, c) or math.dist(a, c) < max(math.dist(a, b), math.dist(b, c))
    ]


def crossing(points: Sequence[XY]) -> tuple[Edge, Edge] | None:
    """Two edges that cross or touch, though they are not neighbours."""
    for (i, (a, b)), (j, (c, d)) in combinations(enumerate(edges(points)), 2):
        apart = any(max(a[k], b[k]) < min(c[k], d[k]) or max(c[k], d[k]) < min(a[k], b[k]) for k in (0, 1))
        straddle = _turn(a, b, c) * _turn(a, b, d) <= 0 and _turn(c, d, a) * _turn(c, d, b) <= 0
        if 1 < j - i < len(points) - 1 and straddle and not apart:
            return (a, b), (c, d)
    return None


def signed_area(points: Sequence[XY]) -> float:
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in edges(points)) / 2


@dataclass(frozen=True)
class Outline:
    """The corners from the toe: along the base to the heel, up the back and down the front."""

    points: tuple[XY, ...]

    @classmethod
    def of(cls, points: Sequence[XY]) -> Self:
        ring = corners(points)
        ring = ring if signed_area(ring) > 0 else ring[::-1]
        toe = ring.index((0, 0))
        return cls((*ring[toe:], *ring[:toe]))

    @property
    def heel(self) -> XY:
        return self.points[1]

    @property
    def width(self) -> float:
        return self.heel[0]

    @property
    def tilt(self) -> float:
        """Degrees by which the base falls towards the heel."""
        return math.degrees(math.atan2(-self.heel[1], self.heel[0])) + 0.0

    @property
    def crest(self) -> XY:
        """The top of the back."""
        return max(self.points, key=lambda point: point[::-1])

    @property
    def height(self) -> float:
        return self.crest[1]

    @property
    def crest_middle(self) -> float:
        return (self.crest[0] + min(x for x, y in self.points if y == self.height)) / 2

    @property
    def back(self) -> tuple[XY, ...]:
        """From the crest down to the heel."""
        return self.points[self.points.index(self.crest) : 0 : -1]

    @property
    def front(self) -> tuple[XY, ...]:
        """From the crest down to the toe."""
        return (*self.points[self.points.index(self.crest) :], self.points[0])

    @property
    def area(self) -> float:
        return signed_area(self.points)

    @property
    def centroid(self) -> XY:
        x, y = (sum((a[k] + b[k]) * (a[0] * b[1] - b[0] * a[1]) for a, b in edges(self.points)) for k in (0, 1))
        return x / (6 * self.area), y / (6 * self.area)

    def underside_above(self, x: Array, y: Array) -> Array:
        """The level of the nearest part of the wall that overhangs each point. It is infinite where none does."""
        nearest = np.full_like(x, np.inf)
        for (x0, y0), (x1, y1) in edges(self.points):
            if x0 < x1:
                level = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
                nearest = np.where((x0 <= x) & (x < x1) & (level > y + 1e-9), np.minimum(nearest, level), nearest)
        return nearest
