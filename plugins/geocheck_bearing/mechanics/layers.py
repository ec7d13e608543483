"""The friction angle of layered ground: the mean along a slip line whose shape depends on that mean."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from geocheck_bearing.mechanics.figure import Array, slip_line

_HALVINGS = 18
# NumPy's cost is in its calls, so few figures try the angles of several halvings at once: up to so many in all.
_TRIALS_AT_ONCE = 200
_BELOW_ALL = 1e6


def by_layer(above: Callable[[Array], Array], boundaries: Sequence[float]) -> Array:
    """Split a length or an area at these depths. The layers run along the first axis; the last has no bottom."""
    totals = above(np.array([*boundaries, _BELOW_ALL]))
    totals[1:] -= totals[:-1].copy()
    return totals


def _mean(lengths: Array, phis: Array, trial: Any, spread: float) -> Any:
    """The mean may be used only while each layer is within `spread` of it, so stronger layers count as weaker."""
    each = phis.reshape(-1, *(1,) * (lengths.ndim - 1))
    tangents = np.tan(np.radians(np.minimum(each, trial + spread)))
    mean = np.degrees(np.arctan((lengths * tangents).sum(axis=0) / lengths.sum(axis=0)))
    return np.minimum(mean, np.where(lengths > 0, each, 90).min(axis=0) + spread)


def figure_angle(width: Any, inclination: Any, boundaries: Sequence[float], phis: Array, spread: float) -> Any:
    """The friction angle whose own figure has at least that mean.

    Where a figure would just dip into a much weaker layer, this is the angle at which it only touches that layer.
    """

    def surplus(trial: Any) -> Any:
        lengths = by_layer(slip_line(width, trial, inclination).length_above, boundaries)
        return _mean(lengths, phis, trial, spread) - trial

    top = np.full(np.broadcast(width, inclination).shape, phis[0])
    at_top = surplus(top)
    low = np.where(at_top < -1e-9, phis.min(), top)
    high = np.where(at_top > 1e-9, phis.max(), top)
    if not (high > low).any():
        return low
    at_once = next((count for count in (6, 3) if low.size * 2**count <= _TRIALS_AT_ONCE), 1)
    steps = np.arange(1, 2**at_once).reshape(-1, *(1,) * low.ndim)
    # Counted in whole steps, the angle is the same to the last bit however many are tried at once.
    least_step, taken = (high - low) / 2**_HALVINGS, np.zeros(low.shape, dtype=int)
    for left in range(_HALVINGS - at_once, -1, -at_once):
        holds = surplus(low + (taken + steps * 2**left) * least_step) >= 0
        reached = np.zeros(low.shape, dtype=int)
        for level in reversed(range(at_once)):
            reached += 2**level * np.take_along_axis(holds, reached[None] + 2**level - 1, axis=0)[0]
        taken = taken + reached * 2**left
    return low + taken * least_step


class FigureAngles:
    """`figure_angle` in one ground. It keeps them, since combinations and footings share many of their figures."""

    def __init__(self, boundaries: Sequence[float], phis: Array, spread: float) -> None:
        self._ground = boundaries, phis, spread
        self._known: dict[tuple[float, float], float] = {}

    def of(self, width: Any, inclination: Any) -> Any:
        # One combination and many differ in their last bits.
        pairs = np.stack(np.broadcast_arrays(width, inclination), axis=-1).round(10)
        if pairs.size > _TRIALS_AT_ONCE:
            return self._solve(pairs)
        keys = [(first, second) for first, second in pairs.reshape(-1, 2).tolist()]
        if new := [key for key in dict.fromkeys(keys) if key not in self._known]:
            self._known.update(zip(new, self._solve(np.array(new)).tolist(), strict=True))
        return np.array([self._known[key] for key in keys]).reshape(pairs.shape[:-1])[()]

    def _solve(self, pairs: Array) -> Any:
        return figure_angle(pairs[:, 0], pairs[:, 1], *self._ground)
