"""The ground under one footing: how deep it counts, and how much each layer compresses."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geocheck_settlement.mechanics import Array, Indices
from geocheck_settlement.mechanics.base import Base
from geocheck_settlement.mechanics.laws import Compressibility
from geocheck_settlement.mechanics.panels import Curve, graded, integrate

# In sizes of the base.
_PROBES = np.concatenate(([0], np.geomspace(0.02, 1e6, 96)))
_FINER = np.linspace(0, 1, 33)
_THINNEST = 1e-9  # m


class Layer(NamedTuple):
    name: str
    top: float
    bottom: float
    law: Compressibility
    cv: float | None


class Lowering(NamedTuple):
    """The water table falls from one depth to another."""

    start: float
    end: float
    gamma_w: float

    def stress(self, depths: Array) -> Array:
        return self.gamma_w * np.clip(depths - self.start, 0, self.end - self.start)


@dataclass(frozen=True)
class Stresses:
    """Effective vertical stresses under a footing, by depth.

    `knots` holds depths and the overburden there. The footing adds `pressure`, to ground that the excavation has
    relieved of `relief`; with net pressures that is zero. `others` is the stress from everything else that loads it.
    """

    base: Base
    pressure: float
    relief: float
    knots: tuple[Array, Array]
    others: Curve | None = None
    lowering: Lowering | None = None

    @property
    def of_lowering(self) -> "Stresses":
        return replace(self, pressure=0.0, relief=0.0, others=None)

    def overburden(self, depths: Array) -> Array:
        return np.interp(depths, *self.knots)

    def own(self, depths: Array) -> Array:
        return self.pressure * self.base.influence(depths)

    def foreign(self, depths: Array) -> Array:
        stress = np.maximum(self.others.at(depths)[0], 0) if self.others else np.zeros(depths.shape)
        return stress + self.lowering.stress(depths) if self.lowering else stress

    def added(self, depths: Array) -> Array:
        return self.own(depths) + self.foreign(depths)

    def path(self, depths: Array) -> tuple[Array, Array, Array]:
        """The stress before loading, the footing's own part of what is added, and the overburden."""
        influence, overburden = self.base.influence(depths), self.overburden(depths)
        return (
            overburden - self.relief * influence if self.relief else overburden,
            self.pressure * influence,
            overburden,
        )

    def breaks(self, bottom: float) -> list[float]:
        """Where the integrand has kinks, or changes its scale."""
        # So fine that a panel is seldom halved: a second pass costs far more than a few more panels.
        breaks = graded(self.base.depth, bottom, self.base.size / 8, 2.5) + self.knots[0].tolist()
        if self.lowering:
            breaks += self.lowering[:2]
        if self.others:
            breaks += (self.others.middles + self.others.halves).tolist()
        return sorted(set(breaks))


def limit_depth(stresses: Stresses, added: Callable[[Array], Array], share: float, deepest: float) -> float:
    """The depth below which the added stress stays under a share of the overburden.

    A neighbour's stress can exceed that share again further down, so this is the last crossing and not the first.
    """
    depths = stresses.base.depth + stresses.base.size * _PROBES
    depths = np.minimum(depths[: depths.searchsorted(deepest) + 1], deepest)
    if stresses.others:
        depths = np.sort(np.concatenate((depths, stresses.others.middles)))
    above = (added(depths) > share * stresses.overburden(depths)).nonzero()[0]
    if len(above) == 0:
        return stresses.base.depth
    if above[-1] == len(depths) - 1:
        return deepest
    top, bottom = depths[above[-1] : above[-1] + 2]
    depths = top + (bottom - top) * _FINER
    excess = (added(depths) - share * stresses.overburden(depths)).tolist()
    index = next((index for index in range(len(excess) - 2, 0, -1) if excess[index] > 0), 0)
    upper, lower = excess[index], min(excess[index + 1], 0.0)
    return float(depths[index] + (depths[index + 1] - depths[index]) * (upper / (upper - lower) if upper > 0 else 0))


class Slice(NamedTuple):
    """Part of a layer, with its mean stresses and its compression."""

    layer: Layer
    top: float
    bottom: float
    settlement: float
    own: float
    foreign: float
    overburden: float

    @property
    def modulus(self) -> float:
        """The constant modulus that would give the same compression."""
        if self.settlement <= 0:
            return self.layer.law.modulus(self.overburden)
        return (self.own + self.foreign) * (self.bottom - self.top) / self.settlement


Part = tuple[Layer, float, float]


def cut(layers: Sequence[Layer], depth: float) -> Iterator[Part]:
    """The layers, with the one that holds this depth in two parts."""
    for layer in layers:
        if layer.top + _THINNEST < depth < layer.bottom - _THINNEST:
            yield from ((layer, layer.top, depth), (layer, depth, layer.bottom))
        else:
            yield layer, layer.top, layer.bottom


class Strains:
    """The strain in panels that lie in different layers."""

    def __init__(self, parts: Sequence[Part]) -> None:
        laws = [layer.law for layer, _top, _bottom in parts]
        self.compliances: Array = np.array([law.constant_compliance or 0.0 for law in laws])
        # The laws that depend on stress, each with the parts in which it holds.
        varying = dict.fromkeys(law for law in laws if not law.constant_compliance)
        self.varying = [(law, np.array([each == law for each in laws])) for law in varying]

    def __call__(self, owners: Indices, start: Array, added: Array, carried: Array) -> Array:
        strain: Array = self.compliances[owners, None] * added
        for law, holds in self.varying:
            rows = holds[owners]
            strain[rows] = law.strain(start[rows], added[rows], carried[rows])
        return strain


def compress(parts: Sequence[Part], stresses: Stresses, scale: float = 1.0) -> list[Slice]:
    """Each part under `scale` times the added stress."""
    if not parts:
        return []
    strains = Strains(parts)

    def integrand(depths: Array, owners: Indices) -> Array:
        start, own, overburden = stresses.path(depths)
        own, foreign = scale * own, scale * stresses.foreign(depths)
        return np.array((strains(owners, start, own + foreign, overburden), own, foreign, overburden))

    integrals = integrate(integrand, [part[1:] for part in parts], stresses.breaks(parts[-1][2]))
    return [
        Slice(layer, top, bottom, settlement, *(value / (bottom - top) for value in sums))
        for (layer, top, bottom), (settlement, *sums) in zip(parts, integrals.tolist(), strict=True)
    ]


def soft_slices(slices: Sequence[Slice], stresses: Stresses, span: tuple[float, float], divisor: float) -> list[Slice]:
    """The slices below `span` whose layer is `divisor` times softer than ground above it anywhere in that span.

    The span runs from the limit depth of the footing alone to that with all its neighbours. Were only the second used,
    a neighbour that moved the limit depth into a soft layer would take the rest of that layer out of the sum.
    """
    layers = list({part.layer.top: part.layer for part in slices}.values())
    if len(layers) < 2:
        return []
    depths = [(layer.top, max(layer.top, span[0]), min(layer.bottom, span[1])) for layer in layers]
    overburdens = stresses.overburden(np.array(depths)).tolist()
    stiffest, above = 0.0, {}
    for layer, (at_top, low, high) in zip(layers, overburdens, strict=True):
        above[layer.top] = stiffest, layer.law.modulus(at_top)
        if layer.bottom >= span[0] - _THINNEST and layer.top <= span[1]:
            stiffest = max(stiffest, layer.law.stiffest(low, high))
    deeper = (part for part in slices if part.top >= span[1] - _THINNEST)
    # The margin keeps a layer that is exactly on the boundary from being decided by rounding.
    return [p for p in deeper if divisor * min(p.modulus, above[p.layer.top][1]) < above[p.layer.top][0] * (1 - 1e-9)]
