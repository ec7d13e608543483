"""Culmann's trial wedge: the active thrust as the greatest over plane slip surfaces, for any ground and loads.

x runs from the wall's crest into the retained ground, and y upward from the crest. Angles are in degrees, with the
signs of `earth_pressure`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from checker.ground.earth_pressure import NoEquilibrium
from checker.standards.combinations import Array
from checker.text import _

# Where the trial planes reach the ground, in heights of the wall.
_EXITS = np.geomspace(1e-4, 300, 900)


@dataclass(frozen=True)
class Surface:
    """The ground through `points`, from the crest at (0, 0), and on from the last one at `end_slope`."""

    points: tuple[tuple[float, float], ...] = ((0.0, 0.0),)
    end_slope: float = 0.0

    @property
    def broken(self) -> bool:
        return len(self.points) > 1

    @property
    def steepest(self) -> float:
        """The greatest slope anywhere, rising or falling."""
        slopes = (math.degrees(math.atan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in pairwise(self.points))
        return max(map(abs, (self.end_slope, *slopes)))

    def envelope(self, start: float) -> float:
        """The least uniform rise, from the ground at `start`, that no ground beyond it stands above."""
        level = float(self.height(start))
        rises = (math.degrees(math.atan2(y - level, x - start)) for x, y in self.points if x > start)
        return max((self.end_slope, *rises))

    def height(self, x: Array | float) -> Array:
        xs, ys = zip(*self.points, strict=True)
        beyond = np.maximum(x - xs[-1], 0) if self.broken else x
        return np.asarray(np.interp(x, xs, ys) + beyond * math.tan(math.radians(self.end_slope)))

    def meets(self, x: float, y: float, alpha: float) -> tuple[float, float]:
        """Where a line that rises from this point with the lean `alpha` reaches the ground."""
        lean = math.tan(math.radians(alpha))
        levels = y + np.concatenate([[0.0], np.geomspace(1e-6, 1e4, 400)])
        if lean:
            levels = np.union1d(levels, [max(y, y + (x - corner) / lean) for corner, _y in self.points])
        cover = self.height(x - lean * (levels - y)) - levels
        above = max(int(np.argmax(cover <= 0)), 1)
        top = float(np.interp(0, -cover[above - 1 : above + 1], levels[above - 1 : above + 1]))
        return x - lean * (top - y), top


@dataclass(frozen=True)
class GroundLoad:
    """`size` kPa from `start` to `end`, or `size` kN/m where the two are equal."""

    size: float
    start: float = -math.inf
    end: float = math.inf

    @property
    def uniform(self) -> bool:
        return self.start == -math.inf and self.end == math.inf

    def between(self, left: float, right: Array | float) -> Array:
        if self.start == self.end:
            return np.asarray(self.size * ((left <= self.start) & (self.start <= np.asarray(right))))
        return np.asarray(self.size * np.maximum(np.minimum(right, self.end) - max(left, self.start), 0))


class Wedges:
    """Every trial wedge behind a plane back that meets the ground at `top`. `scale` is about the wall's height."""

    def __init__(
        self, surface: Surface, loads: Sequence[GroundLoad], top: tuple[float, float], alpha: float, scale: float
    ) -> None:
        self.top, self.alpha = top, alpha
        edges = [*(x for x, _y in surface.points), *(x for load in loads for x in (load.start, load.end))]
        x = np.union1d(top[0] + scale * _EXITS, [edge for edge in edges if top[0] < edge < math.inf])
        self._x, self._y = x, surface.height(x)
        xs, ys = np.append(top[0], x), np.append(top[1], self._y)
        self._under_surface = np.cumsum(np.diff(xs) * (ys[1:] + ys[:-1]) / 2)
        self._loads = np.array([load.between(top[0], x) for load in loads]).reshape(len(loads), len(x))

    def thrust(
        self,
        depth: float,
        *,
        phi: float,
        delta: float,
        gamma: float,
        c: float = 0.0,
        factors: Array | None = None,
        k_h: float = 0.0,
        k_v: float = 0.0,
    ) -> Array:
        """The horizontal thrust down to `depth` below `top`, for each row of `factors` on the loads.

        `k_h` acts towards the wall and `k_v` downward.
        """
        factors = np.ones((1, len(self._loads))) if factors is None else factors
        if depth < 1e-9:
            return np.zeros(len(factors))
        phi, delta, alpha = math.radians(phi), math.radians(delta), math.radians(self.alpha)
        (x_top, y_top), x, y = self.top, self._x, self._y
        x_foot, y_foot = x_top + depth * math.tan(alpha), y_top - depth
        angle = np.arctan2(y - y_foot, x - x_foot)
        area = self._under_surface - ((x_foot - x_top) * (y_top + y_foot) + (x - x_foot) * (y + y_foot)) / 2
        weight = gamma * area + factors @ self._loads
        driving = weight * ((1 + k_v) * np.sin(angle - phi) + k_h * np.cos(angle - phi))
        across = np.cos(angle - phi - delta - alpha)
        # A plane counts only if it stays under the ground all the way to its exit.
        possible = (angle <= np.minimum.accumulate(angle) + 1e-12) & (across > 1e-6)
        holding = c * np.hypot(x - x_foot, y - y_foot) * math.cos(phi)
        thrusts = np.where(possible, (driving - holding) / np.maximum(across, 1e-6), -np.inf)
        if np.any((thrusts[:, -1] > 0) & (thrusts[:, -1] > 1.005 * thrusts[:, -2])):
            raise NoEquilibrium(
                _("The ground behind the wall slides on ever flatter planes, so no earth pressure can hold it.")
            )
        return np.asarray(thrusts.max(axis=1) * math.cos(alpha + delta))
