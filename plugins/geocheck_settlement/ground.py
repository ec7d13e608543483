"""From a profile and its soils to layers with their laws."""

import math
from dataclasses import dataclass

import numpy as np

from checker.api import CannotCheck, _, join
from checker.ground.column import Column
from checker.model import Soil
from geocheck_settlement.mechanics import Array
from geocheck_settlement.mechanics.compression import Layer
from geocheck_settlement.mechanics.laws import Compressibility, Law

_FAR_DOWN = 1e4  # m


def compressibility(soil: Soil) -> Compressibility:
    laws, preload = [], soil.preload or 0.0
    if soil.Es:
        laws.append(Law.constant(soil.Es, soil.Es_reload or soil.Es, preload))
    if ohde := soil.ohde:
        laws.append(Law.ohde(ohde.v, ohde.v_reload or ohde.v, ohde.w, preload))
    if bendel := soil.bendel:
        laws.append(Law.logarithmic(bendel.K, bendel.K_reload or bendel.K, bendel.sigma_0, preload))
    if soil.Cc or (soil.Cr and not laws):
        Cc, volume = soil.need("Cc"), 1 + soil.need("e0")
        Cr = soil.need("Cr") if preload else soil.Cr or Cc
        laws.append(Law.logarithmic(Cc / volume, Cr / volume, 0.0, preload))
    if not laws:
        raise CannotCheck(_("Soil '{soil}' has no stiffness. Give `Es`, `ohde`, `bendel` or `Cc`.", soil=soil.name))
    return Compressibility(tuple(laws))


@dataclass(frozen=True)
class Gap:
    """A layer that lacks a value."""

    top: float
    bottom: float
    reason: str


class Ground:
    """A profile, prepared once for all the footings on it. What a layer lacks matters only where it is needed."""

    def __init__(self, column: Column) -> None:
        self.column = column
        self._layers: list[Layer] = []
        self._no_stiffness: list[Gap] = []
        self._no_weight: list[Gap] = []
        for stratum in column.strata:
            try:
                self._add(
                    Layer(
                        stratum.soil.name, stratum.top, stratum.bottom, compressibility(stratum.soil), stratum.soil.cv
                    )
                )
            except CannotCheck as error:
                self._no_stiffness.append(Gap(stratum.top, stratum.bottom, error.reason))
        self.knots = self._overburden()

    def below(self, depth: float) -> list[Layer]:
        """Every layer must have a stiffness, however deep it lies: without one, it might be soft."""
        for gap in self._no_stiffness:
            if gap.bottom > depth + 1e-9:
                raise CannotCheck(gap.reason)
        layers = [layer for layer in self._layers if layer.bottom > depth + 1e-9]
        return [layers[0]._replace(top=depth), *layers[1:]] if layers else []

    def require_weights(self, depth: float) -> None:
        if self._no_weight and self._no_weight[0].top < depth - 1e-9:
            raise CannotCheck(self._no_weight[0].reason)

    def _add(self, layer: Layer) -> None:
        """Layers that compress and drain alike become one, so that a second name for a soil changes nothing."""
        last = self._layers[-1] if self._layers else None
        if last and (last.bottom, last.law, last.cv) == (layer.top, layer.law, layer.cv):
            self._layers[-1] = last._replace(name=join([last.name, layer.name], ", "), bottom=layer.bottom)
        else:
            self._layers.append(layer)

    def _overburden(self) -> tuple[Array, Array]:
        """The last layer is carried on below the profile, to tell how much deeper the profile must go."""
        depths, stresses, weight = [0.0], [0.0], 0.0
        for band, submerged in self.column.bands(0.0, math.inf):
            above = weight
            try:
                weight = self.column.effective_unit_weight(band.soil, submerged=submerged)
            except CannotCheck as error:
                weight = 0.0
                self._no_weight.append(Gap(band.top, band.bottom, error.reason))
            if weight == above and len(depths) > 1:
                del depths[-1], stresses[-1]
            stresses.append(stresses[-1] + weight * (band.bottom - depths[-1]))
            depths.append(band.bottom)
        return np.array([*depths, depths[-1] + _FAR_DOWN]), np.array([*stresses, stresses[-1] + weight * _FAR_DOWN])
