"""A damped mass on a spring, on plain numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Curve:
    """The amplitude a at the frequency f follows (f^power / a)² = c0 + c1·f² + c2·f⁴.

    The power is 2 for a rotating unbalance, whose force grows with f², and 0 for a constant force.
    """

    power: int
    c0: float
    c1: float
    c2: float

    @property
    def is_damped_resonance(self) -> bool:
        return self.c0 > 0 and self.c2 > 0 and self.c1 > -2 * (self.c0 * self.c2) ** 0.5

    def amplitude(self, frequency: ArrayLike) -> NDArray[np.float64]:
        f = np.asarray(frequency, dtype=np.float64)
        return f**self.power / np.sqrt(self.c0 + self.c1 * f**2 + self.c2 * f**4)

    def misfit(self, readings: Sequence[tuple[float, float]]) -> float:
        """The greatest relative error. A mean would hide a peak that the curve misses."""
        f, a = np.array(readings).T
        return float(np.abs(self.amplitude(f) / a - 1).max())


def fit(readings: Sequence[tuple[float, float]], power: int) -> Curve:
    """Least squares on relative errors. In this form the problem is linear, and needs no starting values."""
    f, a = np.array(readings).T
    terms = f[:, None] ** np.array([0, 2, 4]) / ((f**power / a) ** 2)[:, None]
    scale = np.linalg.norm(terms, axis=0)
    coefficients = np.linalg.lstsq(terms / scale, np.ones(len(f)))[0] / scale
    return Curve(power, *map(float, coefficients))
