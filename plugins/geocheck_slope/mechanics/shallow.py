"""Shallow slips parallel to a face, by the infinite slope."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocheck_slope.mechanics.frame import Frame, both_ways
from geocheck_slope.mechanics.lines import HAIR, Array, Index, Mask, level
from geocheck_slope.mechanics.section import Point, Section
from geocheck_slope.mechanics.window import LEAST_LENGTH

# Unless a depth is given, the plane lies this share of the face's height down, so that the slip is long for its depth.
DEPTH_SHARE = 0.1
GREATEST_DEPTH = 1.0
# A plane stands for a slip if it stays in its soil for this many times its depth.
SLENDERNESS = 5.0
# Places along each piece of a face at which the ground is looked at.
STATIONS = np.array([0.02, 0.25, 0.5, 0.75, 0.98])


@dataclass(frozen=True)
class Plane:
    """A plane at a vertical `depth` below the point `at`. Below still water, `overburden` is buoyant.

    `water_height` is that of the water which seeps parallel to the face, and `inertia` the horizontal load from kh.
    A plane that is not `long` only cuts across a thin soil.
    """

    at: Point
    angle: float
    depth: float
    material: int
    cohesion: float
    tan_phi: float
    overburden: float
    inertia: float
    water_height: float
    pore_pressure: float
    submerged: bool
    long: bool

    @property
    def shear(self) -> float:
        return (self.overburden * math.sin(self.angle) + self.inertia * math.cos(self.angle)) * math.cos(self.angle)

    @property
    def normal(self) -> float:
        return (self.overburden * math.cos(self.angle) - self.inertia * math.sin(self.angle)) * math.cos(self.angle)

    @property
    def strength(self) -> float:
        return self.cohesion + max(self.normal - self.pore_pressure, 0.0) * self.tan_phi


def worst_plane(section: Section, depth: float | None = None, water_height: float = 0.0) -> Plane | None:
    """Return the most used plane under any face that is neither solid, vertical nor reinforced.

    `water_height` is the least height of seepage above the plane at full depth.
    """
    planes = [plane for frame in both_ways(section) for plane in _planes(frame, depth, water_height)]
    driven = [plane for plane in planes if plane.shear > 0]
    return min([plane for plane in driven if plane.long] or driven, key=lambda p: p.strength / p.shear, default=None)


def _planes(frame: Frame, depth: float | None, water_height: float) -> list[Plane]:
    planes = []
    for (x0, y0), (x1, y1) in pairwise(zip(*(v.tolist() for v in frame.point_at(frame.corners)), strict=True)):
        if y1 - y0 < 1e-3 or x1 - x0 < HAIR or _reinforced(frame, (x0, y0), (x1, y1)):
            continue
        breaks = frame.columns.breaks
        pieces = np.concatenate([[x0], breaks[(breaks > x0 + HAIR) & (breaks < x1 - HAIR)], [x1]])
        x = (pieces[:-1, None] + np.diff(pieces)[:, None] * STATIONS).ravel()
        deepest = depth or min(GREATEST_DEPTH, DEPTH_SHARE * (y1 - y0))
        planes += _below(frame, x, math.atan2(y1 - y0, x1 - x0), deepest, water_height)
    return planes


def _reinforced(frame: Frame, foot: Point, top: Point) -> bool:
    """Say whether tendons end on the face all the way up, with no gap of more than a third of its height."""
    ground = frame.section.ground
    heights = [
        y
        for tendon in frame.section.tendons
        for x, y in (tendon.head, tendon.tip)
        if foot[0] - HAIR <= x <= top[0] + HAIR and abs(float(level(ground, np.array(x))) - y) < 0.3
    ]
    return bool(np.diff(sorted([foot[1], *heights, top[1]])).max() <= (top[1] - foot[1]) / 3 + HAIR)


def _stays_in(frame: Frame, material: Index, x: Array, depth: Array, angle: float) -> Mask:
    """Say which planes run on in their material for the length of a slip: down the face, up it, or half each way."""
    columns = frame.columns
    run = np.maximum(SLENDERNESS * depth, LEAST_LENGTH) * math.cos(angle)
    probes = np.clip(x + run * np.linspace(-1, 1, 5)[:, None], columns.breaks[0], columns.breaks[-1])
    column = columns.at(probes)
    tops = columns.tops(column, probes)
    # A little higher, so that a plane on the underside of a cover stays in it.
    same = columns.material_at(column, tops, tops[0] - 0.98 * depth) == material
    return np.asarray((same[:-2] & same[1:-1] & same[2:]).any(axis=0))


def _below(frame: Frame, x: Array, angle: float, deepest: float, water_height: float) -> list[Plane]:
    """Return the planes at the given depth, and at the foot of each band above it."""
    section, columns = frame.section, frame.columns
    column = columns.at(x)
    tops, table = columns.tops(column, x), columns.water(column, x)
    ground = tops[0]
    water = np.maximum(table, np.minimum(ground - deepest + water_height, ground)) if water_height else table
    planes = []
    for foot in (*tops[1:], np.zeros_like(x)):
        y = np.maximum(np.maximum(foot + HAIR, HAIR), ground - deepest)
        material, total = columns.material_at(column, tops, y), columns.overburden(column, tops, y)
        long = _stays_in(frame, material, x, ground - y, angle)
        for i in np.flatnonzero(
            (ground - y > 1e-3) & ~frame.is_solid[material] & ~frame.is_solid[columns.material[0, column]]
        ):
            soil, z = section.materials[material[i]], float(ground[i] - y[i])
            # Under a level water table nothing seeps, be it open water or the ground behind its shore.
            still = abs(columns.water_gradient[column[i]]) < 1e-3 and water[i] <= table[i]
            below_water = min(max(float(water[i] - y[i]), 0.0), z)
            wet = 0.0 if still else below_water
            # Soil that only the given seepage wets is still at its moist weight in the columns.
            weight = float(total[i]) + (soil.gamma_sat - soil.gamma) * max(wet - max(float(table[i] - y[i]), 0.0), 0.0)
            buoyancy = section.gamma_w * (below_water - wet)
            pore_pressure = max(section.gamma_w * wet * math.cos(angle) ** 2, soil.ru * weight - buoyancy)
            planes.append(
                Plane(
                    frame.world(x[i], ground[i]), angle, z, int(material[i]), soil.cohesion, soil.tan_phi,
                    weight - buoyancy, section.kh * weight, wet, pore_pressure, buoyancy > 0, bool(long[i]),
                )
            )  # fmt: skip
    return planes
