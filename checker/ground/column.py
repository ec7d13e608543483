"""The ground at one place, and its stresses in situ."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self

from checker.errors import CannotCheck
from checker.findings.sheet import Sheet
from checker.model.profile import Profile
from checker.model.soil import Soil
from checker.text import _


@dataclass(frozen=True)
class Stratum:
    soil: Soil
    top: float
    bottom: float


@dataclass(frozen=True)
class Column:
    """Strata from the surface down. Depths are below the surface; dry ground has an infinite water depth."""

    strata: tuple[Stratum, ...]
    water_depth: float
    rigid_base: bool
    gamma_w: float

    @classmethod
    def of(cls, profile: Profile, soils: Mapping[str, Soil], gamma_w: float) -> Self:
        """Neighbouring layers of one soil become one stratum, so that splitting a layer changes nothing."""
        strata: list[Stratum] = []
        for layer in profile.layers:
            soil = soils[layer.soil]
            if strata and strata[-1].soil is soil:
                strata[-1] = Stratum(soil, strata[-1].top, layer.bottom)
            else:
                strata.append(Stratum(soil, strata[-1].bottom if strata else 0.0, layer.bottom))
        water_depth = math.inf if profile.water_depth is None else profile.water_depth
        return cls(tuple(strata), water_depth, profile.rigid_base, gamma_w)

    @property
    def bottom(self) -> float:
        return self.strata[-1].bottom

    def between(self, top: float, bottom: float = math.inf) -> list[Stratum]:
        """The strata in this range of depth, cut to it."""
        cut = []
        for stratum in self.strata if bottom > top else ():
            upper = stratum.top if stratum.top > top else top
            lower = stratum.bottom if stratum.bottom < bottom else bottom
            if lower > upper + 1e-9:
                cut.append(Stratum(stratum.soil, upper, lower))
        return cut

    def soil_below(self, depth: float) -> Soil:
        if not (strata := self.between(depth)):
            raise CannotCheck(self._ends_above(depth))
        return strata[0].soil

    def bands(self, top: float, bottom: float) -> Iterator[tuple[Stratum, bool]]:
        """The strata in this range, cut again at the water table, each with whether it is submerged."""
        yield from ((stratum, False) for stratum in self.between(top, min(bottom, self.water_depth)))
        yield from ((stratum, True) for stratum in self.between(max(top, self.water_depth), bottom))

    def effective_unit_weight(self, soil: Soil, *, submerged: bool) -> float:
        weight = soil.unit_weight(submerged=submerged) - self.gamma_w * submerged
        if weight < 0:
            raise CannotCheck(
                _("Soil '{soil}' lies below the water but is lighter than it. Give its `gamma_sat`.", soil=soil.name)
            )
        return weight

    def pore_pressure(self, depth: float) -> float:
        return self.gamma_w * max(depth - self.water_depth, 0.0)

    def effective_stress(self, depth: float) -> float:
        if depth > self.bottom + 1e-9:
            raise CannotCheck(self._ends_above(depth))
        return math.fsum(
            self.effective_unit_weight(stratum.soil, submerged=submerged) * (stratum.bottom - stratum.top)
            for stratum, submerged in self.bands(0.0, depth)
        )

    def total_stress(self, depth: float) -> float:
        """With the weight of any water that stands above the ground; a negative depth lies in or above that."""
        return self.effective_stress(depth) + self.pore_pressure(depth)

    def write_stress(self, sheet: Sheet, symbol: str, depth: float, about: str, *, effective: bool) -> float:
        """Put the vertical stress on the sheet, as the sum of its layers."""
        stress = self.effective_stress(depth) if effective else self.total_stress(depth)
        if not sheet.recording or stress == 0:
            return float(sheet.given(symbol, stress, "kPa", about))
        layers = [
            (
                self.effective_unit_weight(s.soil, submerged=wet) + self.gamma_w * (wet and not effective),
                s.bottom - s.top,
            )
            for s, wet in self.bands(0.0, depth)
        ]
        if not effective and self.water_depth < 0:
            layers.insert(0, (self.gamma_w, min(depth, 0.0) - self.water_depth))
        for number, (weight, thickness) in enumerate(layers, start=1):
            sheet.know(**{f"gamma_v{number}": weight, f"h_{number}": thickness})
        terms = (f"gamma_v{number} * h_{number}" for number in range(1, len(layers) + 1))
        return float(sheet.let(symbol, " + ".join(terms), "kPa", about))

    def _ends_above(self, depth: float) -> str:
        return _(
            "The profile ends at {bottom:.2f} m, and the ground at {depth:.2f} m is needed. Extend the profile.",
            bottom=self.bottom,
            depth=depth,
        )
