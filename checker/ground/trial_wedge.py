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


@dataclass(frozen=True)
class Wedge:
    """Its plane runs `run` back and `rise` up from the foot, to a crack `crack` deep that opens at `x`."""

    x: float
    run: float
    rise: float
    crack: float
    area: float
    thrust: float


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
        crack: float | None = None,
    ) -> Array:
        """The horizontal thrust down to `depth` below `top`, for each row of `factors` on the loads.

        `k_h` acts towards the wall and `k_v` downward. With `crack`, a wedge may end in a tension crack, in which
        the pressure grows by that much with each metre; that must be 0 in soil with friction. The crack is parallel
        to the back, so that level ground gives Coulomb's pressure with its tension cut off.
        """
        factors = np.ones((1, len(self._loads))) if factors is None else factors
        if depth < 1e-9:
            return np.zeros(len(factors))
        thrusts, _cracks = self._trials(depth, phi, delta, gamma, c, factors, k_h, k_v, crack)
        return np.asarray(thrusts.max(axis=(0, 2)))

    def critical(
        self, depth: float, *, phi: float, delta: float, gamma: float, c: float, factors: Array, crack: float | None
    ) -> Wedge:
        """The wedge that gives `thrust`, for one row of `factors` and no earthquake."""
        thrusts, cracks = self._trials(depth, phi, delta, gamma, c, factors[None], 0.0, 0.0, crack)
        best = np.unravel_index(thrusts.argmax(), thrusts.shape)
        run, rise, area = (np.broadcast_to(each, thrusts.shape)[best] for each in self._shape(depth, cracks))
        return Wedge(*map(float, (self._x[best[2]], run, rise, cracks[best], area, thrusts[best])))

    def _shape(self, depth: float, cracks: Array | float) -> tuple[Array, Array, Array]:
        """The run and the rise of each plane, and the area above it."""
        (x_top, y_top), lean = self.top, math.tan(math.radians(self.alpha))
        x_foot, y_foot, y = x_top + depth * lean, y_top - depth, self._y - cracks
        run = self._x + cracks * lean - x_foot
        under = depth * lean * (y_top + y_foot) + run * (y + y_foot) - cracks * lean * (self._y + y)
        return run, y - y_foot, self._under_surface - under / 2

    def _trials(
        self,
        depth: float,
        phi: float,
        delta: float,
        gamma: float,
        c: float,
        factors: Array,
        k_h: float,
        k_v: float,
        crack: float | None,
    ) -> tuple[Array, Array]:
        """Horizontal thrusts and the depths of their cracks: by crack, row of `factors`, and exit."""
        phi, lean, loads = math.radians(phi), math.radians(self.alpha + delta), factors @ self._loads

        def balance(cracks: Array) -> tuple[Array, Array]:
            """The thrust is the first over the second. Both are multiplied by the plane's length."""
            run, rise, area = self._shape(depth, cracks)
            sine, cosine = rise * math.cos(phi) - run * math.sin(phi), run * math.cos(phi) + rise * math.sin(phi)
            across = cosine * math.cos(lean) + sine * math.sin(lean)
            driving = (gamma * area + loads) * ((1 + k_v) * sine + k_h * cosine)
            in_crack = (crack or 0.0) * cracks**2 / 2 * across / math.cos(lean)
            return driving + in_crack - c * math.cos(phi) * (run**2 + rise**2), across

        cracks = np.zeros((1, *loads.shape))
        if c and crack is not None:
            # Below this, the soil presses harder than what is in the crack, and closes it.
            closing = 2 * c * math.tan(math.pi / 4 + phi / 2) / max(gamma - crack, gamma / 10)
            deepest = cracks[0] + (self._y - self.top[1] + depth).clip(0, min(closing, depth))
            worst = _peak(*balance(np.stack([cracks[0], deepest / 2, deepest])))
            cracks = np.stack([cracks[0], worst * deepest, deepest])
        (driving, across), (run, rise, _area) = balance(cracks), self._shape(depth, cracks)
        # A plane counts only if it stays under the ground all the way to its end.
        to_exit, up_to_exit, _area = self._shape(depth, 0.0)
        under = np.minimum.accumulate(np.arctan2(up_to_exit, to_exit))
        possible = (np.arctan2(rise, run) <= under + 1e-12) & (across > 1e-6 * np.hypot(run, rise))
        thrusts = np.where(possible, driving * math.cos(lean) / np.where(possible, across, 1.0), -np.inf)
        before, last = thrusts[..., -2:].max(axis=0).T
        if np.any((last > 0) & (last > 1.005 * before)):
            raise NoEquilibrium(
                _("The ground behind the wall slides on ever flatter planes, so no earth pressure can hold it.")
            )
        return thrusts, cracks


def _peak(parabola: Array, line: Array) -> Array:
    """Where from 0 to 1 a parabola over a line peaks, if it does. Each is given at 0, 1/2 and 1."""
    a = 2 * (parabola[0] - 2 * parabola[1] + parabola[2])
    b, start, slope = parabola[2] - parabola[0] - a, line[0], line[2] - line[0]
    with np.errstate(all="ignore"):
        k = (parabola[0] * slope - b * start) / a
        return np.asarray(np.nan_to_num(k / (start + np.sqrt(start**2 + slope * k))).clip(0, 1))
