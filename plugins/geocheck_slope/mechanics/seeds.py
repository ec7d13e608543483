"""Starting shapes for the non-circular search: the best circles, and blocks that slide along each boundary."""

from itertools import product

import numpy as np

from geocheck_slope.mechanics.circular import Minimum
from geocheck_slope.mechanics.convex import evaluated, packed
from geocheck_slope.mechanics.lines import Array
from geocheck_slope.mechanics.trials import Trials
from geocheck_slope.mechanics.window import Window

# The run of the wedge at each end of a block, for a unit of depth.
EXIT_RUNS = (1.2, 2.5)
ENTRY_RUNS = (0.6, 1.2)
MOST_PAIRS = 90


def from_circles(minima: list[Minimum], pieces: int) -> list[Array]:
    shapes = []
    for minimum in minima:
        x, y = minimum.surface.outline(pieces)
        shapes.append(packed(np.array([minimum.exit]), np.array([minimum.entry]), x[1:-1], y[1:-1]))
    return shapes


def floors(window: Window) -> list[tuple[Array, Array]]:
    """Return x and y along the underside of each soil, the base included, and below any solid body."""
    frame, columns = window.frame, window.frame.columns
    every = np.arange(len(columns.breaks) - 1)
    ends = np.stack([columns.breaks[:-1], columns.breaks[1:]], axis=1)
    # By [band, column, end]
    tops = np.maximum(columns.height[:, :, None] + columns.gradient[:, :, None] * ends, 0.0)
    bottoms = np.concatenate([tops[1:], np.zeros_like(tops[:1])])
    found = []
    for material in np.unique(columns.material):
        holds = columns.material == material
        lowest = len(holds) - 1 - holds[::-1].argmax(axis=0)
        present = holds.any(axis=0)
        if not frame.is_solid[material] or window.limits.beneath_solid:
            found.append((ends[present].ravel(), bottoms[lowest, every][present].ravel()))
    return found


def blocks(window: Window, trials: Trials, pieces: int) -> list[Array]:
    """Return, for each floor, the two best unlike surfaces that drop to it, follow it and rise again."""
    exits, entries = window.first_pairs
    if not len(exits):
        return []
    # An irrational stride thins the pairs without falling into step with their grid.
    some = np.argsort(np.arange(len(exits)) * 0.6180339887 % 1.0)[:MOST_PAIRS]
    exits, entries = exits[some], entries[some]
    exit_x, exit_y, entry_x, entry_y = window.ends(exits, entries)
    span, along = entry_x - exit_x, np.linspace(0, 1, pieces - 1)[:, None]
    best = []
    for floor in floors(window):
        shapes = []
        for exit_run, entry_run in product(EXIT_RUNS, ENTRY_RUNS):
            first = exit_x + np.clip(exit_run * (exit_y - np.interp(exit_x, *floor)), 0.03 * span, 0.45 * span)
            last = entry_x - np.clip(entry_run * (entry_y - np.interp(entry_x, *floor)), 0.03 * span, 0.5 * span)
            x = first + (last - first) * along
            shapes.append(packed(exits, entries, x, np.interp(x, *floor)))
        repaired, factors = evaluated(window, trials, np.concatenate(shapes, axis=1))
        for _ in range(2):
            if np.isfinite(factors.min()):
                winner = repaired[:, [factors.argmin()]]
                best.append(winner)
                shift = np.abs(repaired[:2] - winner[:2]).sum(axis=0)
                factors = np.where(shift < 0.4 * (winner[1] - winner[0]), np.inf, factors)
    return best
