"""The factor of safety on a surface that the engineer has drawn."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from geocheck_slope.mechanics.frame import Frame, both_ways
from geocheck_slope.mechanics.lines import HAIR, Array, level, segments
from geocheck_slope.mechanics.section import Line, Method, Point, Section
from geocheck_slope.mechanics.slip import Slip, solved
from geocheck_slope.mechanics.surfaces import Circles, Polylines, Surfaces

# A drawn surface may miss the ground, the base or the foot of the crack by this much (m).
ROUNDING = 0.02


def on_circle(section: Section, method: Method, centre: Point, radius: float) -> Slip | None:
    """Return the worst of the masses that the circle cuts off, or None if it cuts off none."""

    def whole(frame: Frame) -> Surfaces:
        x, y = frame.local(centre)
        return Circles(*(np.array([value], dtype=float) for value in (x, y, radius, x - radius, x + radius)))

    return _worst(section, method, whole)


def on_polyline(section: Section, method: Method, points: Line) -> Slip | None:
    """Return the worst of the masses that the polyline cuts off. A vertical piece at an end is taken as a crack."""

    def whole(frame: Frame) -> Surfaces:
        local = sorted(frame.local(point) for point in points)
        corners = [
            point for before, point in zip([(np.nan, 0.0), *local], local, strict=False) if point[0] != before[0]
        ]
        return Polylines(*np.array(corners, dtype=float).T[:, :, None])

    return _worst(section, method, whole)


def _worst(section: Section, method: Method, whole: Callable[[Frame], Surfaces]) -> Slip | None:
    slips = []
    for frame in both_ways(section):
        surface = whole(frame)
        for first, last in _buried(frame, surface):
            part = _between(surface, first, _crack_foot(frame, surface, first, last))
            slips.append(solved(frame, part, method))
    # A mass without an answer comes first if its estimate is lower: it must not hide behind a sound one.
    return min(slips, key=lambda slip: slip.estimate if np.isnan(slip.factor) else slip.factor, default=None)


def _cover(frame: Frame, surface: Surfaces, x: float) -> float:
    """Return the depth of the surface below the ground; at a vertical face, below its foot."""
    at = np.array([[x]])
    ground = np.minimum(level(frame.section.ground, at, "left"), level(frame.section.ground, at, "right"))
    return float((ground - surface.height(at))[0, 0])


def _stations(frame: Frame, surface: Surfaces, depth: float) -> list[float]:
    """Return each x at which the surface may pass through a depth below the ground, and its ends."""
    x = surface.outline(1)[0][:, 0]
    lines = segments(frame.section.ground) - [0.0, 0.0, depth, 0.0]
    found = np.concatenate([x, frame.ground[:, 0], surface.crossings(lines)[:, 0]])
    return sorted(set(np.clip(found, max(x[0], 0.0), min(x[-1], frame.ground[-1, 0])).tolist()))


def _buried(frame: Frame, surface: Surfaces) -> list[tuple[float, float]]:
    """Return the stretches below the ground that come up to it on the left. One that grazes a toe may end there."""
    stretches: list[tuple[float, float]] = []
    for left, right in pairwise(_stations(frame, surface, 0.0)):
        if _cover(frame, surface, (left + right) / 2) > HAIR:
            joined = stretches and left - stretches[-1][1] < HAIR
            stretches.append((stretches.pop()[0] if joined else left, right))
    toes = frame.hollows[0][:, 0].tolist()
    stretches += [(x, right) for left, right in stretches for x in toes if left + ROUNDING < x < right - ROUNDING]
    return [
        (left, right) for left, right in stretches if right - left > 1e-3 and _cover(frame, surface, left) < ROUNDING
    ]


def _crack_foot(frame: Frame, surface: Surfaces, first: float, last: float) -> float:
    """Return the x at which the surface, followed down from its upper end, reaches the depth of the crack."""
    if frame.section.crack:
        depth = frame.section.crack.depth
        stations = [first, *(x for x in _stations(frame, surface, depth) if first < x < last), last]
        for left, right in reversed(list(pairwise(stations))):
            if _cover(frame, surface, (left + right) / 2) >= depth:
                return right
    return last


def _between(surface: Surfaces, first: float, last: float) -> Surfaces:
    if isinstance(surface, Circles):
        return Circles(surface.centre_x, surface.centre_y, surface.radius, np.array([first]), np.array([last]))
    x = np.array([first, *(x for x in surface.x[:, 0] if first + HAIR < x < last - HAIR), last])
    corners: Array = x[:, None]
    return Polylines(corners, surface.height(corners))
