"""Convex polylines as columns of numbers, and the repair that makes any such column a slip surface.

A column holds the chainages of the exit and the entry, then the x of the inner corners, then their y.
"""

import numpy as np

from geocheck_slope.mechanics.lines import HAIR, Array, Mask, level
from geocheck_slope.mechanics.surfaces import Polylines
from geocheck_slope.mechanics.trials import Trials
from geocheck_slope.mechanics.window import Window

# Beyond these, a rigid mass could not move along the surface, and Spencer's method finds roots that mean nothing.
STEEPEST_ENTRY = np.radians(80.0)
STEEPEST_EXIT = np.radians(60.0)
SHARPEST_BEND = np.radians(80.0)
NARROWEST_PIECE = 0.002


def packed(exits: Array, entries: Array, x: Array, y: Array) -> Array:
    return np.concatenate([[exits, entries], x, y])


def polylines_of(window: Window, shapes: Array) -> Polylines:
    exit_x, exit_y, entry_x, entry_y = window.ends(shapes[0], shapes[1])
    middle = len(shapes) // 2 + 1
    x = np.concatenate([[exit_x], shapes[2:middle], [entry_x]])
    return Polylines(x, np.concatenate([[exit_y], shapes[middle:], [entry_y]]))


def evaluated(window: Window, trials: Trials, shapes: Array) -> tuple[Array, Array]:
    """Return the shapes as repaired, and F for each; infinity for one that is beyond repair."""
    exits, entries, usable = window.clipped(shapes[0], shapes[1])
    lines = polylines_of(window, np.concatenate([[exits, entries], shapes[2:]]))
    x, y = lines.x, lines.y
    usable &= x[-1] - x[0] > 1e-3
    x[-1] = np.where(usable, x[-1], x[0] + 1.0)

    gaps = np.arange(len(x))[:, None] * NARROWEST_PIECE * (x[-1] - x[0])
    x[1:-1] = (np.minimum(np.maximum.accumulate(x - gaps), x[-1] - gaps[-1]) + gaps)[1:-1]
    obstacles = _obstacles(window, exits, entries)
    for _ in range(2):
        if not (drop := _intrusion(x, y, *obstacles)[1:-1]).any():
            break
        y[1:-1] -= drop
    y = np.maximum(_lower_hull(x, y), 0.0)

    angle = np.arctan2(np.diff(y, axis=0), np.diff(x, axis=0))
    usable &= (angle[-1] <= STEEPEST_ENTRY) & (angle[0] >= -STEEPEST_EXIT)
    usable &= (np.diff(angle, axis=0).max(axis=0) <= SHARPEST_BEND) & (_intrusion(x, y, *obstacles).max(axis=0) < 1e-4)
    if (least_depth := window.level_depth(entries - exits, x[-1] - x[0])).any():
        usable &= (level(window.frame.section.ground, x) - y).max(axis=0) >= least_depth
    factors, some = np.full(len(exits), np.inf), np.flatnonzero(usable)
    factors[some] = trials.factors(window.frame, Polylines(x, y)[some])
    return packed(exits, entries, x[1:-1], y[1:-1]), factors


def _obstacles(window: Window, exits: Array, entries: Array) -> tuple[Array, Mask]:
    """Return the points that a surface must pass below, and by [point, surface] whether each applies."""
    points, chainage = window.frame.hollows
    applies = (chainage[:, None] > exits + HAIR) & (chainage[:, None] < entries - HAIR)
    if window.limits.beneath_solid:
        corners = window.frame.solid_corners
        return np.concatenate([points, corners]), np.concatenate([applies, np.ones((len(corners), len(exits)), bool)])
    return points, applies


def _intrusion(x: Array, y: Array, points: Array, applies: Mask) -> Array:
    """Return how far each corner must drop for the pieces beside it to clear the points."""
    drop = np.zeros_like(y)
    if not len(points):
        return drop
    share = (points[:, 0, None, None] - x[:-1]) / (x[1:] - x[:-1])
    excess = y[:-1] + share * (y[1:] - y[:-1]) - points[:, 1, None, None]
    excess *= (share >= 0) & (share <= 1) & applies[:, None]
    # An end piece can only turn about its end.
    excess[:, 0] /= np.maximum(share[:, 0], 0.01)
    excess[:, -1] /= np.maximum(1 - share[:, -1], 0.01)
    worst = excess.max(axis=0, initial=0.0)
    drop[:-1] = worst
    drop[1:] = np.maximum(drop[1:], worst)
    return drop


def _lower_hull(x: Array, y: Array) -> Array:
    """Return the highest convex line that lies nowhere above the corners."""
    slopes = np.diff(y, axis=0) / np.diff(x, axis=0)
    bent = np.flatnonzero((np.diff(slopes, axis=0) < -1e-9).any(axis=0))
    if not len(bent):
        return y
    xs, ys = x[:, bent], y[:, bent]
    # A piece's slope is the greatest, over corners before it, of the least slope to any corner after it.
    hull = np.full((len(x) - 1, len(bent)), -np.inf)
    for first in range(len(x) - 1):
        onward = (ys[first + 1 :] - ys[first]) / (xs[first + 1 :] - xs[first])
        np.maximum(hull[first:], np.minimum.accumulate(onward[::-1])[::-1], out=hull[first:])
    y[1:-1, bent] = (ys[0] + np.cumsum(hull * np.diff(xs, axis=0), axis=0))[:-1]
    return y


def halved(window: Window, shapes: Array) -> Array:
    """Return the same surfaces with a new corner in the middle of every piece."""
    lines = polylines_of(window, shapes)
    x, y = (np.repeat(values, 2, axis=0) for values in (lines.x, lines.y))
    return packed(shapes[0], shapes[1], ((x[1:] + x[:-1]) / 2)[1:-1], ((y[1:] + y[:-1]) / 2)[1:-1])
