"""Least squares."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Points = Sequence[tuple[float, float]]
Array = NDArray[np.float64]


def parabola(points: Points) -> tuple[float, float, float]:
    """a0, a1 and a2 of y = a0 + a1·x + a2·x². It needs three different x."""
    x, y = np.array(points).T
    a0, a1, a2 = np.polynomial.polynomial.polyfit(x, y, 2)
    return float(a0), float(a1), float(a2)


@dataclass(frozen=True)
class Law:
    """strain = offset + scale · curve(stress, shape). The offset takes up the bedding of the specimen."""

    curve: Callable[[Array, float], Array]
    shape: float
    scale: float
    offset: float

    def strain(self, stress: float) -> float:
        return self.offset + self.scale * float(self.curve(np.array([stress]), self.shape)[0])


def _ohde_curve(stress: Array, w: float) -> Array:
    logarithm = np.log(stress / 100)
    return logarithm if w == 1 else np.expm1((1 - w) * logarithm) / (1 - w)


def _bendel_curve(stress: Array, sigma_0: float) -> Array:
    return np.log10(sigma_0 + stress)


def fit_ohde(points: Points) -> Law:
    """The shape is w, and the scale is 1/v."""
    return _fit(points, _ohde_curve, np.linspace(0, 1, 41))


def fit_bendel(points: Points) -> Law:
    """The shape is sigma_0, and the scale is K."""
    return _fit(points, _bendel_curve, np.array([0, *np.geomspace(0.1, 1000, 41)]))


def _fit(points: Points, curve: Callable[[Array, float], Array], shapes: Array) -> Law:
    """Each shape leaves a straight line to fit. The grid of shapes closes in on the best of them."""
    stress, strain = np.array(points).T

    def line(shape: float) -> tuple[float, Law]:
        x = curve(stress, shape)
        scale = float((x - x.mean()) @ strain / ((x - x.mean()) ** 2).sum())
        offset = float(strain.mean() - scale * x.mean())
        return float(((offset + scale * x - strain) ** 2).sum()), Law(curve, float(shape), scale, offset)

    for _round in range(10):
        trials = [line(shape) for shape in shapes]
        best = min(range(len(trials)), key=lambda index: trials[index][0])
        shapes = np.linspace(shapes[max(best - 1, 0)], shapes[min(best + 1, len(shapes) - 1)], 9)
    return trials[best][1]
