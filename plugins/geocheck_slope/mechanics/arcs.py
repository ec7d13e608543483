"""The circles through two given ends. Each is named by half the angle that its arc subtends: deeper is larger."""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.lines import HAIR, Array, Index, level
from geocheck_slope.mechanics.surfaces import Circles
from geocheck_slope.mechanics.window import Window

FLATTEST = np.radians(0.5)
# No end of an arc may overhang.
STEEPEST_END = np.radians(89.0)
# An arc clears a solid corner, or a stronger layer, by this angle, so that rounding never puts it inside.
CLEARANCE = 1e-5
NARROWEST = 1e-3


@dataclass(frozen=True)
class Chords:
    exit_x: Array
    exit_y: Array
    entry_x: Array
    entry_y: Array

    def circles(self, chord: Index, angle: Array) -> Circles:
        x0, y0, x1, y1 = self.exit_x[chord], self.exit_y[chord], self.entry_x[chord], self.entry_y[chord]
        dx, dy, offset = x1 - x0, y1 - y0, 0.5 / np.tan(angle)
        radius = np.hypot(dx, dy) / (2 * np.sin(angle))
        return Circles(x0 + dx / 2 - dy * offset, y0 + dy / 2 + dx * offset, radius, x0, x1)

    def through(self, x: Array, y: Array) -> Array:
        """Return the angle of the arc through each point; negative for a point above the chord."""
        ax, ay, bx, by = self.exit_x - x, self.exit_y - y, self.entry_x - x, self.entry_y - y
        return np.asarray(np.arctan2(bx * ay - by * ax, -(ax * bx + ay * by)))

    def tangent_to(self, lines: Array) -> Array:
        """Return the angle of the arc that touches each segment from above; infinity if none does."""
        left, right, height, gradient = lines.T[:, :, None]
        dx, dy, norm = self.entry_x - self.exit_x, self.entry_y - self.exit_y, np.sqrt(1 + gradient**2)
        first = (self.exit_y - height - gradient * self.exit_x) / norm
        second = (self.entry_y - height - gradient * self.entry_x) / norm
        half, middle = np.hypot(dx, dy) / 2 + HAIR**2, (first + second) / 2
        # The centre lies on the chord's bisector, as far from the line as from the ends: a quadratic in its offset.
        divisor = middle * (dx + gradient * dy) / (2 * half * norm) + np.sqrt(np.abs(first * second))
        offset = (half**2 - middle**2) / np.maximum(divisor, HAIR**2)
        x = self.exit_x + dx / 2 - offset * dy / (2 * half) + np.hypot(half, offset) * gradient / norm
        touches = (first > -HAIR) & (second > -HAIR) & (divisor > -HAIR) & (x >= left) & (x <= right)
        return np.where(touches, np.arctan2(half, offset), np.inf)


@dataclass(frozen=True)
class Arcs:
    """For each pair of ends, the range of angles that make a slip surface, and those that just touch a boundary."""

    chords: Chords
    low: Array
    high: Array
    touching: Array


def arcs_between(window: Window, exits: Array, entries: Array) -> Arcs:
    frame = window.frame
    chords = Chords(*window.ends(exits, entries))
    dx, dy = chords.entry_x - chords.exit_x, chords.entry_y - chords.exit_y
    base = np.array([[-np.inf, np.inf, 0.0, 0.0]])
    high = np.minimum(STEEPEST_END - np.abs(np.arctan2(dy, dx)), chords.tangent_to(base)[0])

    hollows, chainage = frame.hollows
    between = (chainage[:, None] > exits + HAIR) & (chainage[:, None] < entries - HAIR)
    low = (chords.through(hollows[:, :1], hollows[:, 1:]) * between).max(axis=0, initial=FLATTEST)
    low = np.maximum(low, 2 * np.arctan2(2 * window.level_depth(entries - exits, dx), dx))
    if window.limits.beneath_solid:
        x, y = frame.solid_corners.T[:, :, None]
        apart = (np.hypot(x - chords.exit_x, y - chords.exit_y) > HAIR) & (
            np.hypot(x - chords.entry_x, y - chords.entry_y) > HAIR
        )
        low = np.maximum(low, (chords.through(x, y) * apart).max(axis=0) + CLEARANCE)
    if window.limits.least_depth:
        low = np.maximum(low, _reaching(window, chords, window.limits.least_depth))
    if np.isfinite(window.shallower_than):
        high = np.minimum(high, _reaching(window, chords, window.shallower_than))
    return Arcs(chords, low, np.where(dx > NARROWEST, high, 0.0), _touching(window, chords))


def _reaching(window: Window, chords: Chords, depth: float) -> Array:
    """Return the angle of the flattest arc that lies at a depth below the ground somewhere."""
    span = chords.entry_x - chords.exit_x
    corners = np.clip(window.frame.ground[:, :1], chords.exit_x + span / 1000, chords.entry_x - span / 1000)
    x = np.concatenate([chords.exit_x + span * np.linspace(0.04, 0.96, 24)[:, None], corners])
    return np.asarray(chords.through(x, level(window.frame.section.ground, x) - depth).min(axis=0))


def _touching(window: Window, chords: Chords) -> Array:
    """Return, by [boundary, chord], the angle at which a deepening arc first meets each boundary between soils."""
    groups = list(window.frame.interfaces.values())
    if not groups:
        return np.zeros((0, len(chords.exit_x)))
    lines = np.concatenate(groups)
    angle = chords.tangent_to(lines)
    for x in (lines[:, :1], lines[:, 1:2]):
        corner = chords.through(x, lines[:, 2:3] + lines[:, 3:] * x)
        angle = np.where((corner > 0) & (x > chords.exit_x) & (x < chords.entry_x), np.minimum(angle, corner), angle)
    return np.minimum.reduceat(angle, np.cumsum([0, *map(len, groups[:-1])]), axis=0) - CLEARANCE
