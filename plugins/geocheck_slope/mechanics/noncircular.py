"""The search for the critical convex polyline: several starts, refined from 6 to 12 pieces."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.circular import Minimum
from geocheck_slope.mechanics.convex import evaluated, halved, polylines_of
from geocheck_slope.mechanics.lines import Array
from geocheck_slope.mechanics.seeds import blocks, from_circles
from geocheck_slope.mechanics.trials import Trials
from geocheck_slope.mechanics.window import Window

FIRST_PIECES = 6
MOST_STARTS = 6
MOST_ROUNDS = 60
# Stands for the F of a start without an answer, so that any neighbour with one is a step down.
UNSOLVED = 1e9
# Multiples of a round's combined move, and of the drift of the last rounds, that are tried after the single moves.
STRIDES = np.array([[0.5, 0.0], [1.0, 0.0], [2.0, 0.0], [0.5, 0.5], [0.7, 1.0], [1.0, 2.0], [1.0, 4.0], [0.0, 1.0]])


@dataclass(frozen=True)
class Stage:
    """Steps are shares of the slip's length. Only starts within `margin` of the best go on to the next stage."""

    first_step: float
    last_step: float
    survivors: int
    margin: float


STAGES = (Stage(0.04, 0.004, 2, 0.04), Stage(0.01, 0.0008, 1, 0.0))


def polygonal_minima(windows: list[Window], circles: list[Minimum], trials: Trials) -> list[Minimum]:
    """Return the best polylines of each window that may hold the lowest."""
    seeded = []
    for window in windows:
        own = [minimum for minimum in circles if minimum.window is window][:2]
        seeds = from_circles(own, FIRST_PIECES) + blocks(window, trials, FIRST_PIECES)
        if seeds:
            seeded.append((window, *evaluated(window, trials, np.concatenate(seeds, axis=1))))
    lowest = min((factors.min() for _, _, factors in seeded), default=np.inf)
    found: list[Minimum] = []
    for window, shapes, factors in seeded:
        chosen = np.argsort(factors, kind="stable")[:MOST_STARTS]
        chosen = chosen[factors[chosen] < 1.6 * lowest]
        if len(chosen):
            found += _refined(window, trials, shapes[:, chosen], factors[chosen])
    return found


def _refined(window: Window, trials: Trials, shapes: Array, factors: Array) -> Iterator[Minimum]:
    """Yield each stage's best: more corners mean other slices, for which the method may have no answer."""
    for number, stage in enumerate(STAGES):
        if number:
            shapes, factors = evaluated(window, trials, halved(window, shapes))
            factors = np.minimum(factors, UNSOLVED)
        converged = _descend(window, trials, shapes, factors, stage)
        best = np.argsort(factors, kind="stable")[: stage.survivors]
        best = best[factors[best] <= factors.min() * (1 + stage.margin)]
        shapes, factors = shapes[:, best], factors[best]
        if factors[0] < UNSOLVED:
            yield Minimum(
                window, polylines_of(window, shapes[:, :1]), shapes[0, 0], shapes[1, 0], factors[0], converged
            )


def _descend(window: Window, trials: Trials, shapes: Array, factors: Array, stage: Stage) -> bool:
    """Move the shapes downhill in place, and say whether the best of them came to rest."""
    steps, drift = np.full(len(factors), stage.first_step), np.zeros_like(shapes)
    live = np.arange(len(factors))
    for _ in range(MOST_ROUNDS):
        if not len(live):
            break
        moved, lower = _round(window, trials, shapes[:, live], factors[live], steps[live], drift[:, live])
        gain = 1 - lower / factors[live]
        drift[:, live] = 0.5 * drift[:, live] + moved - shapes[:, live]
        shapes[:, live], factors[live] = moved, lower
        steps[live] *= np.where(gain > np.maximum(0.1 * steps[live], 3e-4), 1.0, 0.5)
        hope = lower * (1 - 5 * steps[live] - 5 * gain - stage.margin / 2)
        live = live[(steps[live] >= stage.last_step) & (hope <= factors.min())]
    return int(factors.argmin()) not in live


def _round(
    window: Window, trials: Trials, shapes: Array, factors: Array, steps: Array, drift: Array
) -> tuple[Array, Array]:
    """Try each corner's moves alone, then the best move of every corner together. Return the best shapes and F."""
    size, count = shapes.shape
    moves = _moves(window, shapes, steps * (shapes[1] - shapes[0]))
    single, single_factors = evaluated(window, trials, (shapes[:, None, None] + moves).reshape(size, -1))
    single, single_factors = single.reshape(moves.shape), single_factors.reshape(moves.shape[1:])

    best = single_factors.argmin(axis=1)[None, :, None]
    helps = single_factors.min(axis=1) < factors
    together = ((np.take_along_axis(single, best, axis=2)[:, :, 0] - shapes[:, None]) * helps).sum(axis=1)
    strides = together[:, None] * STRIDES[:, :1] + drift[:, None] * STRIDES[:, 1:]
    joint, joint_factors = evaluated(window, trials, (shapes[:, None] + strides).reshape(size, -1))

    tried = np.concatenate([shapes, single.reshape(size, -1), joint], axis=1)
    results = np.concatenate([factors * (1 - 1e-7), single_factors.ravel(), joint_factors])
    winner = results.reshape(-1, count).argmin(axis=0) * count + np.arange(count)
    return tried[:, winner], np.where(winner < count, factors, results[winner])


def _moves(window: Window, shapes: Array, reach: Array) -> Array:
    """Return changes by [number of the shape, corner, move, shape].

    An inner corner moves up and down, along either of its pieces, and onto the nearest boundary. An end moves along the
    ground, alone or with its neighbour, and onto the nearest landmark.
    """
    lines, inner = polylines_of(window, shapes), len(shapes) // 2 - 1
    dx, dy = np.diff(lines.x, axis=0), np.diff(lines.y, axis=0)
    along_x, along_y = dx / np.hypot(dx, dy) * reach, dy / np.hypot(dx, dy) * reach
    moves = np.zeros((len(shapes), inner + 2, 7, shapes.shape[1]))
    corner = np.arange(inner)
    xs, ys = 2 + corner, 2 + inner + corner
    moves[ys, corner, 0] = reach / 3
    moves[xs, corner, 1], moves[ys, corner, 1] = along_x[:-1], along_y[:-1]
    moves[xs, corner, 2], moves[ys, corner, 2] = along_x[1:], along_y[1:]
    moves[ys, corner, 6] = _to_boundary(window, lines.x[1:-1], lines.y[1:-1])
    marks = window.frame.landmarks[:, None]
    for end, neighbour, piece in ((0, 0, 1), (1, -1, -2)):
        moves[end, inner + end, :3] = reach
        moves[xs[neighbour], inner + end, 1], moves[ys[neighbour], inner + end, 1] = along_x[piece], along_y[piece]
        # The third move stretches the whole surface, which is pinned at its other end.
        share = np.abs(lines.x[1:-1] - lines.x[end - 1]) / (lines.x[-1] - lines.x[0])
        moves[xs, inner + end, 2] = share * reach
        moves[end, inner + end, 6] = marks[np.abs(marks - shapes[end]).argmin(axis=0), 0] - shapes[end]
    moves[:, :, 3:6] = -moves[:, :, :3]
    return moves


def _to_boundary(window: Window, x: Array, y: Array) -> Array:
    """Return the rise from each point to the nearest boundary between bands, or to the base."""
    columns = window.frame.columns
    rises = np.array([*columns.tops(columns.at(x), x)[1:], np.zeros_like(y)]) - y
    return np.asarray(np.take_along_axis(rises, np.abs(rises).argmin(axis=0)[None], axis=0)[0])
