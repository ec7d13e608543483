"""Finding the layers that a circle cannot follow."""

import numpy as np

from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.section import Section

# A layer is weak below this share of its neighbour's strength.
WEAKNESS = 0.85
# It is thin up to this share of the slope's height, and always up to the second figure (m).
THINNESS = 0.5
ALWAYS_THIN = 2.0
# A weak cover slides on its bed only if that dips.
LEAST_DIP = 0.1


def thin_weak_layers(section: Section, beneath_solid: bool = False) -> list[int]:
    """Return the index of each material that is somewhere thin, and weaker than one above it or than its dipping bed.

    Strengths are compared at the effective stress in the middle of the layer.
    """
    frame = Frame(section, mirrored=False)
    columns, materials = frame.columns, section.materials
    thin = max(THINNESS * frame.relief, ALWAYS_THIN)
    # Surfaces that pass beneath a wall only cut across the layers above its foot.
    ceiling = frame.solid_corners[:, 1].min() if beneath_solid else np.inf
    every, x = columns.middles
    tops = columns.tops(every, x)
    levels = np.maximum([*tops, np.zeros_like(x)], 0.0)
    found = set()
    for band, own in enumerate(columns.material):
        same = columns.material == own
        thickness = (-np.diff(levels, axis=0) * same).sum(axis=0)
        y = (levels[band] + levels[band + 1]) / 2
        water = columns.water(every, x)
        stress = columns.overburden(every, tops, y) - section.gamma_w * np.maximum(np.minimum(water, tops[0]) - y, 0.0)
        cohesion, tan_phi, ru = frame.strengths[:, columns.material]
        strength = np.where(frame.is_solid[columns.material], np.nan, cohesion + stress * (1 - ru) * tan_phi)
        weak = (strength[band] < WEAKNESS * strength[:band]).any(axis=0)
        if band + 1 < len(tops):
            weak |= (strength[band] < WEAKNESS * strength[band + 1]) & (np.abs(columns.gradient[band + 1]) > LEAST_DIP)
        weak &= (thickness <= thin) & (levels[band] > levels[band + 1]) & (levels[band + 1] < ceiling)
        found |= set(own[weak].tolist())
    return sorted(index for index in found if not materials[index].solid)
