"""How strain follows from effective stress.

All four laws are one: d(strain)/dσ′ = c·(σ′ + offset)^(−exponent), with a smaller c on reloading.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from geocheck_settlement.mechanics import Array

# At the surface the logarithmic laws have no finite strain, though its integral over depth is finite.
_LEAST_STRESS = 1e-9  # kPa
_REFERENCE = 100.0  # kPa, in Ohde's law


@dataclass(frozen=True)
class Law:
    first: float
    again: float
    exponent: float
    offset: float
    preload: float

    @classmethod
    def constant(cls, Es: float, Es_reload: float, preload: float) -> Self:
        return cls(1 / Es, 1 / Es_reload, 0.0, 0.0, preload)

    @classmethod
    def ohde(cls, v: float, v_reload: float, w: float, preload: float) -> Self:
        scale = _REFERENCE ** (w - 1)
        return cls(scale / v, scale / v_reload, w, 0.0, preload)

    @classmethod
    def logarithmic(cls, K: float, K_reload: float, sigma_0: float, preload: float) -> Self:
        """Bendel's law; and that of Cc and Cr, with K = C/(1 + e0) and no sigma_0."""
        return cls(K / math.log(10), K_reload / math.log(10), 1.0, sigma_0, preload)

    def strain(self, start: Array, added: Array, carried: Array) -> Array:
        """From the stress `start`, in ground that has `carried` at least as much before."""
        if self.again == self.first:
            return self.first * self._integral(start, added)
        reloaded = np.minimum(added, np.maximum(carried, self.preload) - start)
        first_loading = self._integral(start + reloaded, added - reloaded)
        return self.again * self._integral(start, reloaded) + self.first * first_loading

    def modulus(self, stress: float) -> float:
        """The tangent modulus, for loading from a stress that is carried in situ."""
        coefficient = self.again if stress < self.preload else self.first
        return float(max(stress + self.offset, _LEAST_STRESS) ** self.exponent / coefficient)

    def _integral(self, start: Array, added: Array) -> Array:
        if self.exponent == 0:
            return added
        start = np.maximum(start + self.offset, _LEAST_STRESS)
        growth, power = np.log1p(added / start), 1 - self.exponent
        integral: Array = start**power * np.expm1(power * growth) / power if power else growth
        return integral


@dataclass(frozen=True)
class Compressibility:
    """All the laws that a soil states. At each depth, the one that gives the most strain holds."""

    laws: tuple[Law, ...]

    @cached_property
    def constant_compliance(self) -> float | None:
        """One over the modulus, if that does not depend on the stress."""
        constant = all(law.exponent == 0 and law.again == law.first for law in self.laws)
        return max(law.first for law in self.laws) if constant else None

    def strain(self, start: Array, added: Array, carried: Array) -> Array:
        strain = self.laws[0].strain(start, added, carried)
        for law in self.laws[1:]:
            strain = np.maximum(strain, law.strain(start, added, carried))
        return strain

    def modulus(self, stress: float) -> float:
        return min(law.modulus(stress) for law in self.laws)

    def stiffest(self, low: float, high: float) -> float:
        """The greatest tangent modulus between two stresses. It may lie just below the preload."""
        if self.constant_compliance:
            return 1 / self.constant_compliance
        peaks = (math.nextafter(law.preload, 0) for law in self.laws if low < law.preload <= high)
        return max(map(self.modulus, (high, *peaks)))
