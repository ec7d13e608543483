"""The search for the critical circle: a coarse sweep, then shrinking grids around several of its best circles."""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.arcs import Arcs, arcs_between
from geocheck_slope.mechanics.lines import Array, Index
from geocheck_slope.mechanics.surfaces import Surfaces
from geocheck_slope.mechanics.trials import Trials
from geocheck_slope.mechanics.window import Window

# Depths tried first, as shares of the range that a pair of ends allows.
DEPTHS = np.array([0.0, 0.25, 0.5, 0.75, 1.0])[:, None]
# A tendon's pull sets in and drops out as an arc deepens, which leaves narrow hollows in F.
DEPTHS_WITH_TENDONS = np.linspace(0, 1, 13)[:, None]
MOST_STARTS = 10
# A grid's half-width starts at this share of the slip's length, and ends at the second.
FIRST_STEP = 0.12
LAST_STEP = 0.002
MOST_ROUNDS = 60
AROUND = np.array([-1.0, 0.0, 1.0])[:, None]


@dataclass(frozen=True)
class Minimum:
    """A local minimum, with the chainages of its ends."""

    window: Window
    surface: Surfaces
    exit: float
    entry: float
    factor: float
    converged: bool


@dataclass
class Starts:
    exits: Array
    entries: Array
    angles: Array
    factors: Array


def sweep(window: Window, trials: Trials) -> Starts | None:
    """Try the window's first pairs at several depths, and return the best circles that are not neighbours."""
    exits, entries = window.first_pairs
    if not len(exits):
        return None
    arcs = arcs_between(window, exits, entries)
    touching = np.where((arcs.touching > arcs.low) & (arcs.touching < arcs.high), arcs.touching, np.nan)
    depths = DEPTHS_WITH_TENDONS if window.frame.section.tendons else DEPTHS
    angles = np.concatenate([arcs.low + (arcs.high - arcs.low) * depths, touching])
    factors = _factors(window, trials, arcs, angles)
    row, pair = np.nonzero(np.isfinite(factors))
    if not len(pair):
        return None
    found = Starts(exits[pair], entries[pair], angles[row, pair], factors[row, pair])
    chosen = _apart(found, np.maximum(row - len(depths), -1))
    return Starts(found.exits[chosen], found.entries[chosen], found.angles[chosen], found.factors[chosen])


def _factors(window: Window, trials: Trials, arcs: Arcs, angles: Array) -> Array:
    """Return F by [depth, pair]; infinity where the angle is NaN or the pair allows no arc."""
    row, pair = np.nonzero(~np.isnan(angles) & (arcs.low <= arcs.high))
    factors = np.full(angles.shape, np.inf)
    factors[row, pair] = trials.factors(window.frame, arcs.chords.circles(pair, angles[row, pair]))
    return factors


def _apart(found: Starts, boundary: Index) -> list[int]:
    """Choose the lowest circles, none close to one chosen before, and the lowest on each boundary."""
    chosen: list[int] = []
    left, length = found.factors.copy(), found.entries - found.exits
    while len(chosen) < MOST_STARTS and np.isfinite(left.min()):
        best = int(left.argmin())
        chosen.append(best)
        shift = np.abs(found.exits - found.exits[best]) + np.abs(found.entries - found.entries[best])
        left[(shift < 0.3 * np.minimum(length, length[best])) & (np.abs(found.angles - found.angles[best]) < 0.3)] = (
            np.inf
        )
    for touched in np.unique(boundary[boundary >= 0]):
        chosen.append(int(np.where(boundary == touched, found.factors, np.inf).argmin()))
    return list(dict.fromkeys(chosen))


def refine(window: Window, trials: Trials, starts: Starts, rival: float) -> list[Minimum]:
    """Move every start downhill together. One is given up once it cannot hope to beat the best, or `rival`."""
    steps = np.full(len(starts.factors), FIRST_STEP)
    gain = np.zeros_like(steps)
    live = np.flatnonzero(starts.factors < 2 * min(rival, starts.factors.min()))
    for turn in range(MOST_ROUNDS):
        if not len(live):
            break
        before = starts.factors[live]
        _step(window, trials, starts, live, steps[live], turn)
        gain[live] = 1 - starts.factors[live] / before
        steps[live] *= np.where(gain[live] > steps[live] * 0.02, 1.0, 0.5)
        hope = starts.factors[live] * (1 - 3 * steps[live] - 3 * gain[live])
        live = _distinct(starts, live[(steps[live] > LAST_STEP) & (hope <= min(rival, starts.factors.min()))], steps)

    best = np.argsort(starts.factors, kind="stable")[:4]
    chords = arcs_between(window, starts.exits[best], starts.entries[best]).chords
    circles = chords.circles(np.arange(len(best)), starts.angles[best])
    return [
        Minimum(window, circles[n : n + 1], starts.exits[i], starts.entries[i], starts.factors[i], i not in live)
        for n, i in enumerate(best)
    ]


def _step(window: Window, trials: Trials, starts: Starts, live: Index, steps: Array, turn: int) -> None:
    """Try a grid around each live start, and move the start to its best point."""
    count, marks = len(live), window.frame.landmarks
    reach = steps * (starts.entries[live] - starts.exits[live])
    # The grid changes its proportions from round to round, to find the way along a slanting valley.
    exit_scale, entry_scale, angle_scale = ((1.0, 1.0, 1.0), (1.0, 0.4, 0.6), (0.4, 1.0, 1.4), (1.0, 0.7, 0.25))[
        turn % 4
    ]
    exits = np.repeat(_around(starts.exits[live], reach * exit_scale, marks), 3, axis=0).ravel()
    entries = np.tile(_around(starts.entries[live], reach * entry_scale, marks), (3, 1)).ravel()
    exits, entries, usable = window.clipped(exits, entries)
    arcs = arcs_between(window, exits, entries)

    # F has a crease where the arc touches a boundary or a limit, so the nearest such arc is always tried.
    centre, turning = np.tile(starts.angles[live], 9), np.tile(1.5 * steps * angle_scale, 9)
    creases = np.concatenate([arcs.touching, [arcs.low, arcs.high]])
    nearest = creases[np.abs(creases - centre).argmin(axis=0), np.arange(len(centre))]
    angles = np.concatenate(
        [centre + turning * AROUND, [np.where(np.abs(nearest - centre) < 6 * turning, nearest, np.nan)]]
    )
    angles = np.where(usable, np.minimum(np.maximum(angles, arcs.low), arcs.high), np.nan)

    factors = _factors(window, trials, arcs, angles).reshape(-1, count)
    best, each = factors.argmin(axis=0), np.arange(count)
    better = factors[best, each] < starts.factors[live] * (1 - 1e-7)
    moved, best, each = live[better], best[better], each[better]
    pair = best % 9 * count + each
    starts.exits[moved], starts.entries[moved] = exits[pair], entries[pair]
    starts.angles[moved], starts.factors[moved] = angles[best // 9, pair], factors[best, each]


def _around(centre: Array, reach: Array, marks: Array) -> Array:
    """Return a chainage before, at and after each centre. A landmark takes the place of one that it is near."""
    points = centre + reach * AROUND
    nearest = marks[np.abs(points[:, :, None] - marks).argmin(axis=2)]
    return np.asarray(np.where(np.abs(nearest - points) < 0.7 * reach * np.abs(AROUND), nearest, points))


def _distinct(starts: Starts, live: Index, steps: Array) -> Index:
    """Drop each start that has come within half a step of a better one."""
    length = (starts.entries - starts.exits)[live, None]
    shift = np.maximum(
        np.abs(starts.exits[live, None] - starts.exits), np.abs(starts.entries[live, None] - starts.entries)
    )
    near = np.maximum(shift / length, np.abs(starts.angles[live, None] - starts.angles) / 1.5) < steps[live, None] / 2
    rank = np.argsort(np.argsort(starts.factors, kind="stable"))
    return live[~(near & (rank < rank[live, None])).any(axis=1)]


def circular_minima(windows: list[Window], trials: Trials, ceiling: float = np.inf) -> list[Minimum]:
    """Return the local minima of all the windows, lowest first. Those that stay above `ceiling` are left rough."""
    swept = [(window, starts) for window in windows if (starts := sweep(window, trials))]
    minima: list[Minimum] = []
    for window, starts in sorted(swept, key=lambda pair: pair[1].factors.min()):
        minima += refine(window, trials, starts, min([ceiling, *(found.factor for found in minima)]))
    return sorted(minima, key=lambda found: found.factor)
