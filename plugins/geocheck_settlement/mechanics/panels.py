"""Functions of depth as polynomials on panels, which are halved until the polynomials fit."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.polynomial import legendre

from geocheck_settlement.mechanics import Array, Indices

_ORDER = 10
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
_QUARTERS = np.array([-0.5, 0.5])
_TO_POWERS = np.linalg.inv(np.vander(_NODES, increasing=True)).T
# Gives the two highest Legendre coefficients, which measure what the polynomial misses.
_TO_TAIL = np.linalg.inv(legendre.legvander(_NODES, _ORDER - 1))[-2:].T

# Of what the polynomial misses. Its integral is far closer, since Gauss's rule is exact to twice the order.
_INTEGRAL_TOLERANCE = 1e-3
_NEGLIGIBLE_INTEGRAL = 1e-10
_MOST_HALVINGS = 60
_CURVE_TOLERANCE = 1e-3
_NEGLIGIBLE_STRESS = 1e-3  # kPa
# Only a jump, where one base lies right under another, takes this many.
_MOST_CURVE_HALVINGS = 14


def graded(top: float, bottom: float, first: float, growth: float) -> list[float]:
    """Depths between two, each `growth` times as far below the top as the one before."""
    depths = []
    while top + 1.5 * first < bottom:
        depths.append(top + first)
        first *= growth
    return depths


def integrate(
    integrand: Callable[[Array, Indices], Array], ranges: Sequence[tuple[float, float]], breaks: Sequence[float]
) -> Array:
    """The integrals of several functions, with a row for each range and a column for each function.

    `integrand(depths, owners)` gets a row of depths for each panel, and the range that each panel is part of. The first
    of the functions that it returns sets the accuracy. `breaks` are sorted depths at which panels begin.
    """
    panels: list[tuple[float, float, int]] = []
    for owner, (top, bottom) in enumerate(ranges):
        for end in (*breaks[bisect_right(breaks, top) : bisect_left(breaks, bottom)], bottom):
            panels.append(((top + end) / 2, (end - top) / 2, owner))
            top = end
    middles, halves, owners = (np.array(column) for column in zip(*panels, strict=True))
    allowed, totals = None, np.empty(0)
    for _ in range(_MOST_HALVINGS):
        values = integrand(middles[:, None] + halves[:, None] * _NODES, owners)
        parts = ((values @ _WEIGHTS) * halves).T
        if allowed is None:
            totals = np.zeros((len(ranges), len(values)))
            allowed = _INTEGRAL_TOLERANCE * np.bincount(owners, abs(parts[:, 0])) + _NEGLIGIBLE_INTEGRAL
        rough = _tail(values[0]) * halves > allowed[owners]
        if not np.count_nonzero(rough):
            np.add.at(totals, owners, parts)
            return totals
        np.add.at(totals, owners[~rough], parts[~rough])
        middles, halves = _halved(middles[rough], halves[rough])
        owners = owners[rough].repeat(2)
    raise ArithmeticError("the integration over depth did not converge")


@dataclass(frozen=True)
class Curve:
    """Stands in for functions of depth that are costly to evaluate. The first is a stress, and sets the accuracy."""

    middles: Array
    halves: Array
    powers: Array

    @classmethod
    def through(cls, function: Callable[[Array], Array], edges: Sequence[float]) -> Self:
        halves = np.diff(edges) / 2
        middles = np.array(edges[:-1]) + halves
        kept = []
        for remaining in range(_MOST_CURVE_HALVINGS, -1, -1):
            depths = middles[:, None] + halves[:, None] * _NODES
            values = function(depths.ravel()).reshape(-1, *depths.shape)
            allowed = _CURVE_TOLERANCE * values[0].max(axis=1) + _NEGLIGIBLE_STRESS
            rough = (_tail(values[0]) > allowed) & bool(remaining)
            kept.append((middles[~rough], halves[~rough], (values[:, ~rough] @ _TO_POWERS).transpose(1, 0, 2)))
            if not rough.any():
                break
            middles, halves = _halved(middles[rough], halves[rough])
        middles, halves, powers = (np.concatenate(column) for column in zip(*kept, strict=True))
        order = middles.argsort()
        return cls(middles[order], halves[order], powers[order])

    def at(self, depths: Array) -> Array:
        """The values of each function, along a new first axis."""
        flat = depths.ravel()
        panel = np.searchsorted((self.middles + self.halves)[:-1], flat)
        local = np.vander((flat - self.middles[panel]) / self.halves[panel], _ORDER, increasing=True)
        values: Array = np.einsum("ikj,ij->ki", self.powers[panel], local).reshape(-1, *depths.shape)
        return values


def _tail(values: Array) -> Array:
    tail: Array = abs(values @ _TO_TAIL).sum(axis=1)
    return tail


def _halved(middles: Array, halves: Array) -> tuple[Array, Array]:
    return (middles[:, None] + halves[:, None] * _QUARTERS).ravel(), (halves / 2).repeat(2)
