"""Batches of slip surfaces, and their division into the bases of slices.

Arrays run [slice, surface], from the exit on the left to the entry on the right. A surface that needs fewer slices
than others of its batch ends in slices of no width.
"""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import HAIR, Array, Index, Mask


@dataclass(frozen=True)
class Bases:
    """`x` and `y` are the slices' edges. `mean_y` is the base's mean height: on an arc, below the chord's middle."""

    x: Array
    y: Array
    width: Array
    middle_x: Array
    middle_y: Array
    mean_y: Array
    sin: Array
    cos: Array
    real: Mask
    axis_x: Array
    axis_y: Array
    radius: Array
    circular: bool

    def holding(self, x: Array | float) -> tuple[Index, Index]:
        """Return the index of the slice of each surface that holds x, or of the nearest."""
        within = np.clip(x, self.x[0] + 2 * HAIR, self.x[-1] - 2 * HAIR)
        return (self.x[1:-1] < within).sum(axis=0), np.arange(self.x.shape[1])


@dataclass(frozen=True)
class Circles:
    centre_x: Array
    centre_y: Array
    radius: Array
    exit_x: Array
    entry_x: Array

    def __len__(self) -> int:
        return len(self.radius)

    def __getitem__(self, some: slice | Index) -> "Circles":
        return Circles(
            self.centre_x[some], self.centre_y[some], self.radius[some], self.exit_x[some], self.entry_x[some]
        )

    def height(self, x: Array) -> Array:
        return np.asarray(self.centre_y - np.sqrt(np.maximum(self.radius**2 - (x - self.centre_x) ** 2, 0.0)))

    def spaced(self, count: int) -> Array:
        """Return the x of points at equal angles, which crowd where the arc is steep."""
        first, last = (
            np.arcsin(np.clip((x - self.centre_x) / self.radius, -1, 1)) for x in (self.exit_x, self.entry_x)
        )
        x = self.centre_x + self.radius * np.sin(first + (last - first) * (np.arange(count + 1) / count)[:, None])
        x[0], x[-1] = self.exit_x, self.entry_x
        return np.asarray(x)

    def outline(self, count: int) -> tuple[Array, Array]:
        x = self.spaced(count)
        return x, self.height(x)

    def crossings(self, lines: Array) -> Array:
        """Return the x of the crossings with segments; where there is none, the entry's."""
        left, right, height, gradient = lines.T[:, :, None]
        above, norm = height + gradient * self.centre_x - self.centre_y, 1 + gradient**2
        spread = self.radius**2 * norm - above**2
        half, nearest = np.sqrt(np.maximum(spread, 0.0)) / norm, self.centre_x - above * gradient / norm
        x = np.stack([nearest - half, nearest + half])
        on_arc = (half > 0) & (x > left) & (x < right) & (height + gradient * x <= self.centre_y)
        return np.where(on_arc, x, self.entry_x).reshape(-1, len(self))

    def bases(self, frame: Frame, count: int) -> Bases:
        cuts = [self.crossings(frame.cutting_lines)] if len(frame.cutting_lines) else []
        x = _edges(frame, self.spaced(count), cuts)
        y = self.height(x)
        width, middle_x, middle_y = x[1:] - x[:-1], (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2
        real = width > HAIR
        across, down = middle_x - self.centre_x, self.centre_y - middle_y
        distance = np.sqrt(across * across + down * down)
        sin, cos = across / distance * real, np.where(real, np.maximum(down / distance, 1e-6), 1.0)
        # The segment between chord and arc has two thirds of the area of the rectangle around it.
        mean_y = middle_y - (2 / 3) * (self.radius - distance) / cos
        return Bases(
            x, y, width, middle_x, middle_y, mean_y, sin, cos, real, self.centre_x, self.centre_y, self.radius, True
        )


@dataclass(frozen=True)
class Polylines:
    """Corners by [corner, surface], with x rising."""

    x: Array
    y: Array

    def __len__(self) -> int:
        return int(self.x.shape[1])

    def __getitem__(self, some: slice | Index) -> "Polylines":
        return Polylines(self.x[:, some], self.y[:, some])

    def height(self, x: Array) -> Array:
        # Laid end to end, the surfaces make one line, which one call interpolates.
        shift = np.arange(len(self)) * (self.x.max() - self.x.min() + 1.0)
        heights = np.interp((x + shift).T, (self.x + shift).T.ravel(), self.y.T.ravel())
        return np.ascontiguousarray(heights.T)

    def outline(self, count: int) -> tuple[Array, Array]:
        return self.x, self.y

    def crossings(self, lines: Array) -> Array:
        """Return the x of the crossings with segments; where there is none, the entry's."""
        left, right, height, gradient = lines.T[:, :, None, None]
        above = self.y - height - gradient * self.x
        line, piece, surface = np.nonzero(above[:, :-1] * above[:, 1:] < -(HAIR**2))
        before, after = above[line, piece, surface], above[line, piece + 1, surface]
        x = self.x[piece, surface] + (self.x[piece + 1, surface] - self.x[piece, surface]) * before / (before - after)
        within = np.flatnonzero((x > left.ravel()[line]) & (x < right.ravel()[line]))
        within = within[np.argsort(surface[within], kind="stable")]
        x, surface = x[within], surface[within]
        row = np.arange(len(x)) - np.searchsorted(surface, surface)
        found = np.tile(self.x[-1], (row.max(initial=0) + 1, 1))
        found[row, surface] = x
        return found

    def bases(self, frame: Frame, count: int) -> Bases:
        even = self.x[0] + (self.x[-1] - self.x[0]) * (np.arange(count + 1) / count)[:, None]
        even[-1] = self.x[-1]
        cuts = [self.crossings(frame.cutting_lines)] if len(frame.cutting_lines) else []
        x = _edges(frame, even, [self.x[1:-1], *cuts])
        y = self.height(x)
        width, rise, middle_x, middle_y = x[1:] - x[:-1], y[1:] - y[:-1], (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2
        real = width > HAIR
        length = np.where(real, np.sqrt(width * width + rise * rise), 1.0)
        sin, cos = rise / length * real, np.where(real, width / length, 1.0)
        return Bases(x, y, width, middle_x, middle_y, middle_y, sin, cos, real, *self.axis(), False)

    def axis(self) -> tuple[Array, Array, Array]:
        """Return the centre and radius of the arc through both ends that cuts off as much as the polyline does."""
        dx, dy = self.x[-1] - self.x[0], self.y[-1] - self.y[0]
        chord = np.hypot(dx, dy)
        area = dx * (self.y[0] + self.y[-1]) / 2 - (np.diff(self.x, axis=0) * (self.y[1:] + self.y[:-1])).sum(0) / 2
        angle = np.minimum(np.interp(area / chord**2, _SEGMENT_AREAS, _HALF_ANGLES), np.arctan2(dx, np.abs(dy)))
        offset = 0.5 / np.tan(angle)
        return self.x[0] + dx / 2 - dy * offset, self.y[0] + dy / 2 + dx * offset, chord / 2 / np.sin(angle)


Surfaces = Circles | Polylines

# The area of a circular segment over the square of its chord, by half its angle.
_HALF_ANGLES = np.linspace(1e-3, np.pi / 2, 200)
_SEGMENT_AREAS = (_HALF_ANGLES - np.sin(2 * _HALF_ANGLES) / 2) / (4 * np.sin(_HALF_ANGLES) ** 2)


def _edges(frame: Frame, even: Array, cuts: list[Array]) -> Array:
    """Return the even edges with every cut and column break between the ends, in order."""
    breaks = frame.columns.breaks[1:-1, None]
    extra = np.concatenate([np.broadcast_to(breaks, (len(breaks), even.shape[1])), *cuts])
    between = (extra > even[0] + HAIR) & (extra < even[-1] - HAIR)
    x = np.concatenate([even, np.where(between, extra, even[-1])]).T.copy()
    x.sort(axis=1)
    return x[:, : len(even) + between.sum(axis=0).max()].T.copy()
