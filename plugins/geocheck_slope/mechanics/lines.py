"""Plane geometry of polylines that may hold vertical steps."""

from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from geocheck_slope.mechanics.section import Line

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Mask = NDArray[np.bool_]
Side = Literal["left", "right"]
SIDES: tuple[Side, Side] = ("left", "right")

# Lengths below this are rounding noise (m).
HAIR = 1e-6


def level(line: Line, x: Array, side: Side = "right") -> Array:
    """Return the line's height at x; at a vertical step, that on the given side."""
    xs, ys = np.array(line, dtype=float).T
    after = np.searchsorted(xs, x, side=side)
    first, second = np.maximum(after - 1, 0), np.minimum(after, len(xs) - 1)
    share = (x - xs[first]) / np.where(first == second, 1.0, xs[second] - xs[first])
    return np.asarray(ys[first] + share * (ys[second] - ys[first]))


def spanning(line: Line, left: float, right: float) -> Line:
    """Return the line, continued level to reach both x."""
    before = ((left, line[0][1]),) if line[0][0] > left else ()
    after = ((right, line[-1][1]),) if line[-1][0] < right else ()
    return before + line + after


def segments(*lines: Line) -> Array:
    """Return a row (left x, right x, height at x = 0, gradient) for each segment that is not vertical."""
    rows = []
    for line in lines:
        for (x0, y0), (x1, y1) in map(sorted, pairwise(line)):
            if x1 > x0:
                gradient = (y1 - y0) / (x1 - x0)
                rows.append((x0, x1, y0 - gradient * x0, gradient))
    return np.array(rows, dtype=float).reshape(-1, 4)


def crossings(first: Array, second: Array) -> Array:
    """Return the x of every crossing of two sets of segments."""
    left, right, height, gradient = first.T[:, :, None]
    closing = gradient - second[:, 3]
    parallel = np.abs(closing) < 1e-12
    x = (second[:, 2] - height) / np.where(parallel, 1.0, closing)
    return np.asarray(x[~parallel & (x > np.maximum(left, second[:, 0])) & (x < np.minimum(right, second[:, 1]))])


def inside(outline: Line, x: Array, y: Array) -> Mask:
    """Say which points lie within a polygon: those with an odd number of its edges above them."""
    odd = np.zeros(np.broadcast(x, y).shape, dtype=bool)
    for left, right, height, gradient in segments(outline + outline[:1]):
        odd ^= (x >= left) & (x < right) & (height + gradient * x > y)
    return odd


def simplified(points: Array, tolerance: float, most: int) -> list[int]:
    """Return the indices of the corners that matter most to a line's shape, its ends included."""
    kept = [0, len(points) - 1]
    while len(kept) < most:
        worst, offset = 0, tolerance
        for first, last in pairwise(kept):
            if last - first > 1:
                (dx, dy), between = points[last] - points[first], points[first + 1 : last] - points[first]
                away = np.abs(between[:, 0] * dy - between[:, 1] * dx) / max(np.hypot(dx, dy), HAIR)
                if away.max() > offset:
                    worst, offset = first + 1 + int(away.argmax()), away.max()
        if not worst:
            break
        kept = sorted([*kept, worst])
    return kept


def drawn_down(water: Line, ground: Line, pond_level: float) -> Line:
    """Return the water line just after open water has fallen to a level, before the soil has drained at all.

    The pore pressure falls by the weight of the water taken off the ground above, and no further.
    """
    left, right = ground[0][0], ground[-1][0]
    parts = segments(spanning(water, left, right), ground, ((left, pond_level), (right, pond_level)))
    x = np.unique(np.clip(np.concatenate([parts[:, 0], parts[:, 1], crossings(parts, parts)]), left, right))
    before, after = (
        np.minimum(level(water, x, side), np.maximum(level(ground, x, side), pond_level)) for side in SIDES
    )
    points = [(float(at), float(y)) for at, *both in zip(x, before, after, strict=True) for y in both]
    return tuple(dict.fromkeys(points))


def upper_level(line: Line, x: float) -> float:
    """Return the line's height at x, and at a vertical face that of its top."""
    return max(float(level(line, np.array(x), side)) for side in SIDES)
