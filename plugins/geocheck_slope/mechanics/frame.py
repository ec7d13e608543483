"""A section made ready for slicing, seen so that the mass slides to the left.

Coordinates start at the section's left end and at its base, rounded to a micrometre. So a mirrored section, or one in
survey coordinates, is the same problem to the last digit.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geocheck_slope.mechanics.columns import Columns, columns_of
from geocheck_slope.mechanics.lines import HAIR, Array, Mask, level, segments, simplified, spanning
from geocheck_slope.mechanics.section import Point, Section

MOST_CORNERS = 14
# A head this near the ground is on it, and an end of a surface clears it by the second figure (m).
NEAR_GROUND = 0.5
HEAD_CLEARANCE = 0.005


@dataclass(frozen=True)
class Frame:
    original: Section
    mirrored: bool

    @property
    def origin(self) -> Point:
        return self.original.ground[-1 if self.mirrored else 0][0], self.original.base

    def local(self, point: Point) -> Point:
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        return round(-x if self.mirrored else x, 6) + 0.0, round(y, 6) + 0.0

    def world(self, x: float, y: float) -> Point:
        return float(self.origin[0] + (-x if self.mirrored else x)), float(self.origin[1] + y)

    @cached_property
    def section(self) -> Section:
        return self.original.moved(self.local, self.mirrored)

    @cached_property
    def columns(self) -> Columns:
        return columns_of(self.section)

    @cached_property
    def ground(self) -> Array:
        """The ground's corners, as rows (x, y)."""
        return np.array(list(dict.fromkeys(self.section.ground)), dtype=float)

    @cached_property
    def chainage(self) -> Array:
        """The distance along the ground to each corner. Unlike x, it tells the points of a vertical face apart."""
        return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(self.ground, axis=0).T))])

    @property
    def length(self) -> float:
        return float(self.chainage[-1])

    @cached_property
    def relief(self) -> float:
        return float(np.ptp(self.ground[:, 1]))

    def point_at(self, chainage: Array) -> tuple[Array, Array]:
        x, y = self.ground.T
        return np.interp(chainage, self.chainage, x), np.interp(chainage, self.chainage, y)

    def chainage_range(self, left: float, right: float) -> tuple[float, float]:
        """Return the stretch of ground between two x, with any vertical face at either."""
        line = tuple(zip(self.ground[:, 0].tolist(), self.chainage.tolist(), strict=True))
        return float(level(line, np.array(left), "left")), float(level(line, np.array(right), "right"))

    @cached_property
    def hollows(self) -> tuple[Array, Array]:
        """The corners where the ground bends upwards, which a surface must pass below, and their chainages."""
        dx, dy = np.diff(self.ground, axis=0).T
        index = 1 + np.flatnonzero(dx[:-1] * dy[1:] - dy[:-1] * dx[1:] > 0)
        return self.ground[index], self.chainage[index]

    @cached_property
    def corners(self) -> Array:
        """The chainages of the corners that give the ground its shape."""
        return self.chainage[simplified(self.ground, max(self.relief / 200, HAIR), MOST_CORNERS)]

    @cached_property
    def outcrops(self) -> Array:
        """The chainages at which one material gives way to another, on slopes and on vertical faces."""
        columns = self.columns
        changes = columns.breaks[1:-1][np.diff(columns.material[0]) != 0]
        found = [self.chainage_range(x, x)[0] for x in changes]
        ends = [(x, a + g * x) for rows in self.interfaces.values() for *both, a, g in rows.tolist() for x in both]
        for start, ((x0, y0), (x1, y1)) in zip(self.chainage, pairwise(self.ground.tolist()), strict=False):
            if x0 == x1:
                found += [start + abs(y - y0) for x, y in ends if x == x0 and min(y0, y1) < y < max(y0, y1)]
        return np.array(found, dtype=float)

    @cached_property
    def springs(self) -> Array:
        """The chainages at which the water table meets the ground or leaves it."""
        columns = self.columns
        every, middle = columns.middles
        flooded = np.sign((columns.water(every, middle) - columns.tops(every, middle)[0]).round(4))
        return np.array([self.chainage_range(x, x)[0] for x in columns.breaks[1:-1][np.diff(flooded) != 0]])

    @cached_property
    def heads(self) -> Array:
        """Rows of the chainages just before and just after each tendon's head or point force. F jumps between them."""
        points = [end for tendon in self.section.tendons for end in (tendon.head, tendon.tip)]
        points += [force.at for force in self.section.forces]
        starts, pieces, lengths = self.ground[:-1], np.diff(self.ground, axis=0), np.diff(self.chainage)
        found = []
        for point in points:
            along = np.clip(((point - starts) * pieces).sum(axis=1) / lengths, 0.0, lengths)
            away = np.hypot(*(starts + pieces * (along / lengths)[:, None] - point).T)
            if away.min() < NEAR_GROUND:
                at, clear = (self.chainage[:-1] + along)[away.argmin()], away.min() + HEAD_CLEARANCE
                found.append((at - clear, at + clear))
        return np.array(sorted(set(found)), dtype=float).reshape(-1, 2).T

    @cached_property
    def landmarks(self) -> Array:
        """The chainages at which the factor of safety has a kink as an end of the surface passes."""
        edges = [end for load in self.section.loads for end in self.chainage_range(load.left, load.right)]
        found = np.unique(np.concatenate([self.corners, self.outcrops, edges, *self.heads]))
        # An outcrop found at a corner must not stand in for the corner, a hair's breadth off it.
        off_corner = np.abs(found[:, None] - self.corners).min(axis=1)
        return np.asarray(found[(off_corner == 0) | (off_corner > 1e-3)])

    @cached_property
    def interfaces(self) -> dict[tuple[int, int], Array]:
        return self.columns.interfaces()

    @cached_property
    def cutting_lines(self) -> Array:
        """The segments at whose crossing with a surface a slice must end."""
        water = segments(spanning(self.section.water, 0.0, self.ground[-1, 0])) if self.section.water else segments()
        return np.concatenate([*self.interfaces.values(), water])

    @cached_property
    def strengths(self) -> Array:
        """Rows of cohesion, tan phi and ru, by material."""
        return np.array([(soil.cohesion, soil.tan_phi, soil.ru) for soil in self.section.materials], float).T.copy()

    @cached_property
    def is_solid(self) -> Mask:
        return np.array([soil.solid for soil in self.section.materials])

    @cached_property
    def solid_corners(self) -> Array:
        points = [point for body in self.section.bodies if body.material.solid for point in body.points]
        return np.array(points, dtype=float).reshape(-1, 2)

    @cached_property
    def is_ponded(self) -> bool:
        if not self.section.water:
            return False
        columns, every = self.columns, np.arange(len(self.columns.breaks) - 1)
        ends = (columns.breaks[:-1], columns.breaks[1:])
        return any(bool((columns.water(every, x) > columns.tops(every, x)[0] + HAIR).any()) for x in ends)

    @cached_property
    def vertical_faces(self) -> list[tuple[float, float, float]]:
        """Rows of x and the ground's height to its left and to its right."""
        return [(x0, y0, y1) for (x0, y0), (x1, y1) in pairwise(self.ground.tolist()) if x0 == x1]


def both_ways(section: Section) -> tuple[Frame, Frame]:
    return Frame(section, mirrored=False), Frame(section, mirrored=True)
