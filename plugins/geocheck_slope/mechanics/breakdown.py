"""A solved surface taken apart into each slice's share of the two sums whose ratio is F."""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.lines import Array
from geocheck_slope.mechanics.rigorous import Balance, equations_of
from geocheck_slope.mechanics.simplified import load_drives, terms_of
from geocheck_slope.mechanics.slip import Slip
from geocheck_slope.mechanics.trials import RIGOROUS


@dataclass(frozen=True)
class Breakdown:
    """By slice. `load` is every downward force but the weight. `workings` are the method's own quantities by symbol."""

    load: Array
    workings: dict[str, Array]
    resisting: Array
    driving: Array


def breakdown(slip: Slip) -> Breakdown:
    slices, factor = slip.slices, np.array([slip.factor])
    bases, forces = slices.bases, slices.forces
    optional = forces.optional * load_drives(slices, factor)
    if slip.method in RIGOROUS:
        with np.errstate(all="ignore"):
            balance = Balance(equations_of(slices, slip.method), 1 / factor, np.array([slip.ratio]))
        shear, length = slip.ratio * balance.shear, bases.width / bases.cos
        normal = (forces.vertical + optional + shear) * bases.cos - (forces.horizontal + balance.normal) * bases.sin
        strength = slices.cohesion * length + (normal - slices.pore_pressure * length) * slices.tan_phi
        workings = {"E": np.cumsum(balance.normal, axis=0), "X": np.cumsum(shear, axis=0), "N": normal}
        resisting, driving = strength * bases.cos, normal * bases.sin + forces.horizontal
    else:
        terms = terms_of(slices, slip.method)
        m_alpha = terms.m_cos + terms.m_sin / factor
        workings = {} if slip.method == "fellenius" else {"m_α": m_alpha}
        if slip.method != "janbu" and not bases.circular:
            workings["k"] = terms.lever * np.ones_like(m_alpha)
        resisting = (terms.resisting + optional * terms.resisting_per_load) / m_alpha
        driving = terms.driving + optional * terms.driving_per_load
    real = bases.real
    load = forces.vertical + optional - slices.weight
    return Breakdown(
        load[real], {name: values[real] for name, values in workings.items()}, resisting[real], driving[real]
    )
