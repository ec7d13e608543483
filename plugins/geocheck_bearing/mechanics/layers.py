"""The friction angle of layered ground: the mean along a slip line whose shape depends on that mean."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from geocheck_bearing.mechanics.figure import Array, slip_line

_HALVINGS = 18
_BELOW_ALL = 1e6


def by_layer(above: Callable[[float], Array], boundaries: Sequence[float]) -> Array:
    """Split a length or an area at these depths. The layers run along the first axis; the last has no bottom."""
    totals = np.array([above(depth) for depth in (*boundaries, _BELOW_ALL)])
    return np.diff(totals, axis=0, prepend=np.zeros_like(totals[:1]))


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
    for _ in range(_HALVINGS if (high > low).any() else 0):
        middle = (low + high) / 2
        holds = surplus(middle) >= 0
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return low
