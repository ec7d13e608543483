"""What the ground under a rigid base gives to a load that is greater on one side than on the other."""

from collections.abc import Sequence

import numpy as np

from geocheck_settlement.mechanics import Array, Indices
from geocheck_settlement.mechanics.compression import Layer, Part, Strains, Stresses
from geocheck_settlement.mechanics.panels import integrate

_LEAST_SWING = 1e-3  # kPa


def layer_weights(
    layers: Sequence[Layer], stresses: Stresses, swing: float, *, along_x: bool
) -> list[tuple[float, float]]:
    """Each layer's share of the stress that a moment causes, and its modulus under that stress.

    `swing` is the moment's pressure under the characteristic point. The shares add up to one, so rock at the end of the
    profile does not lessen the tilt.
    """
    if len(layers) == 1 and (constant := layers[0].law.constant_compliance):
        return [(1.0, 1 / constant)]
    parts = [(layer, layer.top, layer.bottom) for layer in layers]
    strains = Strains(parts)

    def integrand(depths: Array, owners: Indices) -> Array:
        # Far down, rounding outweighs what is left of it.
        weight = np.maximum(stresses.base.rocking_influence(depths, along_x=along_x), 1e-12)
        return np.array((weight * _compliance(strains, stresses, depths, owners, swing * weight), weight))

    integrals = integrate(integrand, [part[1:] for part in parts], stresses.breaks(layers[-1].bottom))
    whole = float(integrals[:, 1].sum())
    return [(weight / whole, weight / strain) for strain, weight in integrals.tolist()]


def tilt_from_others(parts: Sequence[Part], stresses: Stresses) -> Array:
    """The slopes of the plane through the four characteristic points, with a row for each part.

    The columns are the slopes along x and y of its compression, and then those of its stress times its thickness.
    """
    others, base = stresses.others, stresses.base
    if not (others and parts):
        return np.zeros((0, 4))
    strains = Strains(parts)

    def integrand(depths: Array, owners: Indices) -> Array:
        stress, along_x, along_y = others.at(depths)
        swing = np.sqrt((along_x * base.point_x) ** 2 + (along_y * base.point_y) ** 2)
        compliance = _compliance(strains, stresses, depths, owners, swing)
        return np.array(((swing + stress) * compliance, along_x * compliance, along_y * compliance, along_x, along_y))

    return integrate(integrand, [part[1:] for part in parts], stresses.breaks(parts[-1][2]))[:, 1:]


def _compliance(strains: Strains, stresses: Stresses, depths: Array, owners: Indices, swing: Array) -> Array:
    """Strain for each kPa, with the added stress higher by `swing` on one side and lower on the other.

    It is the greater of the secant up to the higher side and that between the sides, which governs past a preload.
    """
    if not strains.varying:
        return strains.compliances[owners, None]
    start, own, overburden = stresses.path(depths)
    added, swing = own + stresses.foreign(depths), np.maximum(swing, _LEAST_SWING)
    low, high = np.maximum(added - swing, 0), added + swing
    least, most = strains(owners, start, low, overburden), strains(owners, start, high, overburden)
    compliance: Array = np.maximum(most / high, (most - least) / (high - low))
    return compliance
