"""The weights, loads and strengths of the slices above a batch of surfaces."""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.forces import Forces, add_point_forces, add_tendons
from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import Array, Index, Mask
from geocheck_slope.mechanics.surfaces import Bases
from geocheck_slope.mechanics.water import add_crack_water, add_open_water, outer_level

# A straight base this close to a boundary runs in the weaker of the two soils (m).
CONTACT = 1e-3


@dataclass(frozen=True)
class Slices:
    """Arrays by [slice, surface].

    Where the exit lies under open water, still water up to `outer_level` is taken out of the problem: `weight` is
    buoyant below that level, and `pore_pressure` is the excess over it. `forces` includes the weight.
    """

    bases: Bases
    material: Index
    cohesion: Array
    tan_phi: Array
    weight: Array
    pore_pressure: Array
    forces: Forces
    depth: Array
    outer_level: Array | None
    tendon_forces: list[Array]
    cuts_solid: Mask
    passive_exit: bool


def slices_of(frame: Frame, bases: Bases) -> Slices:
    section, columns = frame.section, frame.columns
    x, y, width = bases.middle_x, bases.mean_y, bases.width
    column = columns.at(x)
    tops = columns.tops(column, x)
    overburden = columns.overburden(column, tops, y)
    weight = overburden * width

    water = columns.water(column, x) if section.water else None
    pond = section.gamma_w * np.maximum(water - tops[0], 0.0) if water is not None and frame.is_ponded else 0.0
    pore_pressure = np.zeros_like(x) if water is None else section.gamma_w * np.maximum(water - y, 0.0)
    if bases.circular or len(tops) == 1:
        material = columns.material_at(column, tops, y)
    else:
        material = _weaker_side(frame, column, tops, y, (overburden + pond - pore_pressure) * bases.cos**2)
    cohesion, tan_phi, ru = frame.strengths
    if ru.any():
        pore_pressure = np.maximum(pore_pressure, pond + ru.take(material) * overburden)
    if water is not None or ru.any():
        # Soil that floats has no friction, but no negative friction either.
        pore_pressure = np.minimum(pore_pressure, overburden + pond + columns.fixed_load.take(column))

    forces = Forces.none(x)
    if section.kh:
        forces.horizontal += section.kh * weight
        forces.moment += section.kh * (
            columns.overburden_moment(column, tops, y) * width + weight * (y - bases.middle_y)
        )
    still = None
    if water is not None and frame.is_ponded:
        still = outer_level(frame, bases, water, tops[0])
        weight = weight - section.gamma_w * np.maximum(np.minimum(still, tops[0]) - y, 0.0) * width
        pore_pressure = pore_pressure - section.gamma_w * np.maximum(still - y, 0.0)
        add_open_water(forces, frame, bases, column, tops[0], still)
    if section.crack or frame.is_ponded:
        add_crack_water(forces, frame, bases, still)
    forces.vertical += weight
    if section.loads:
        forces.vertical += columns.fixed_load.take(column) * width
        forces.optional += columns.optional_load.take(column) * width
    add_point_forces(forces, section.forces, bases)

    return Slices(
        bases=bases,
        material=material,
        cohesion=cohesion.take(material),
        tan_phi=tan_phi.take(material),
        weight=weight,
        pore_pressure=pore_pressure,
        tendon_forces=add_tendons(forces, section.tendons, bases),
        forces=forces,
        depth=((tops[0] - y) * bases.real).max(axis=0),
        outer_level=still,
        cuts_solid=np.asarray((frame.is_solid.take(material) & bases.real).any(axis=0)),
        passive_exit=section.passive_exit,
    )


def _weaker_side(frame: Frame, column: Index, tops: list[Array], y: Array, normal_stress: Array) -> Index:
    above, below = (frame.columns.material_at(column, tops, y + offset) for offset in (CONTACT, -CONTACT))
    cohesion, tan_phi = np.where(frame.is_solid, 1e12, frame.strengths[0]), frame.strengths[1]
    gain = cohesion.take(below) - cohesion.take(above) + normal_stress * (tan_phi.take(below) - tan_phi.take(above))
    return np.where(gain < 0, below, above)
