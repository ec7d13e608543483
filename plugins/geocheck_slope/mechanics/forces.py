"""Forces on slices, and those that props, anchors, nails and geogrids add."""

import math
from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.lines import HAIR, Array
from geocheck_slope.mechanics.section import PointForce, Tendon
from geocheck_slope.mechanics.surfaces import Bases

# A tendon is stretched less as it stands squarer to the movement. Its pull fades from this angle to a right angle.
FULLY_STRETCHED = math.radians(75.0)


@dataclass
class Forces:
    """Sums by [slice, surface]: downwards, in the direction of sliding, and anticlockwise about the base's middle.

    `optional` is the downward load that acts only if it drives.
    """

    vertical: Array
    horizontal: Array
    moment: Array
    optional: Array

    @classmethod
    def none(cls, like: Array) -> "Forces":
        return cls(*(np.zeros_like(like) for _ in range(4)))

    def add(self, bases: Bases, x: Array | float, y: Array | float, leftward: Array, downward: Array | float) -> None:
        """Add one force for each surface, to the slice that holds x."""
        slot = bases.holding(x)
        self.vertical[slot] += downward
        self.horizontal[slot] += leftward
        self.moment[slot] += leftward * (y - bases.middle_y[slot]) - downward * (x - bases.middle_x[slot])


def add_point_forces(forces: Forces, point_forces: tuple[PointForce, ...], bases: Bases) -> None:
    for force in point_forces:
        x, y = force.at
        slot = bases.holding(x)
        base_y = bases.middle_y[slot] + (x - bases.middle_x[slot]) * bases.sin[slot] / bases.cos[slot]
        carried = 1.0 * ((x > bases.x[0] - HAIR) & (x < bases.x[-1] + HAIR) & (y > base_y - HAIR))
        if force.optional:
            forces.add(bases, x, y, carried * max(-force.rightward, 0.0), 0.0)
            forces.optional[slot] += carried * force.downward
        else:
            forces.add(bases, x, y, -carried * force.rightward, carried * force.downward)


def add_tendons(forces: Forces, tendons: tuple[Tendon, ...], bases: Bases) -> list[Array]:
    """Add each tendon's pull where it leaves the mass on the side away from the movement, and return the pulls."""
    pulls = []
    for tendon in tendons:
        (x0, y0), (x1, y1) = sorted((tendon.head, tendon.tip))
        length = math.hypot(x1 - x0, y1 - y0)
        along_x, along_y = (x1 - x0) / length, (y1 - y0) / length
        above = y0 + (bases.x - x0) * along_y / along_x - bases.y
        leaves = (above[:-1] > 0) & (above[1:] <= 0)
        x = bases.x[:-1] + bases.width * above[:-1] / np.where(leaves, above[:-1] - above[1:], 1.0)
        leaves &= (x > x0) & (x < x1)
        slot = leaves.argmax(axis=0), np.arange(x.shape[1])
        crossing = x[slot]
        sin = np.clip((crossing - bases.axis_x) / bases.radius, -1, 1) if bases.circular else bases.sin[slot]
        stretch = np.clip((np.sqrt(1 - sin**2) * along_x + sin * along_y) / math.cos(FULLY_STRETCHED), 0.0, 1.0)
        from_left = (crossing - x0) / along_x
        from_tip = length - from_left if tendon.tip[0] > tendon.head[0] else from_left
        pull = np.where(leaves.any(axis=0), stretch * capacity(tendon, from_tip), 0.0)
        forces.add(bases, crossing, y0 + from_left * along_y, -pull * along_x, -pull * along_y)
        pulls.append(pull)
    return pulls


def capacity(tendon: Tendon, from_tip: Array) -> Array:
    """Return the least of the tendon's strength and of what holds it on either side of a point."""
    bonded = np.clip(from_tip, 0.0, tendon.bonded_length)
    towards_head = tendon.head_strength + tendon.bond * (tendon.bonded_length - bonded)
    return np.asarray(np.minimum(tendon.strength, np.minimum(tendon.bond * bonded, towards_head)))
