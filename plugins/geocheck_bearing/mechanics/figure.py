"""DIN 4017's failure figure: an active wedge, a logarithmic spiral and a passive wedge.

Angles are in degrees. Arguments are numbers or arrays of one shape; a figure's points run along a last axis.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# A load inclined at phi has a figure of no depth; this keeps its means defined.
LEAST_ANGLE = 0.5
_CHORDS = np.linspace(0, 1, 9)


@dataclass(frozen=True)
class SlipLine:
    """`x` runs from the edge of the effective base towards the failure, and `z` down from the base."""

    x: Array
    z: Array

    def length_above(self, depths: Any) -> Array:
        """For one depth, or for several along a new first axis."""
        depth, high, low, run = self._chords(depths)
        share = ((depth - high) / np.maximum(low - high, 1e-12)).clip(0, 1)
        length: Array = (share * np.hypot(run, low - high)).sum(axis=-1)
        return length

    def area_above(self, depths: Any) -> Array:
        """Likewise, of the soil between the base's level and the slip line."""
        depth, high, low, run = self._chords(depths)
        below = np.maximum(low - depth, 0) ** 2 - np.maximum(high - depth, 0) ** 2
        mean_depth = np.minimum((high + low - below / np.maximum(low - high, 1e-12)) / 2, depth)
        area: Array = (mean_depth * run).sum(axis=-1)
        return area

    def _chords(self, depths: Any) -> tuple[Array, Array, Array, Array]:
        depth = np.reshape(depths, np.shape(depths) + (1,) * self.z.ndim)
        ends = self.z[..., :-1], self.z[..., 1:]
        return depth, np.minimum(*ends), np.maximum(*ends), self.x[..., 1:] - self.x[..., :-1]


def wedge_angle(phi: Any, inclination: Any) -> Any:
    """Between the base and the slip line where that begins."""
    ratio = np.sin(np.radians(inclination)) / np.maximum(np.sin(np.radians(phi)), 1e-12)
    return np.maximum(45 + phi / 2 - (np.degrees(np.arcsin(np.minimum(ratio, 1))) + inclination) / 2, LEAST_ANGLE)


def failure_depth(width: float, phi: float) -> float:
    """Under a vertical load."""
    wedge = math.radians(45 + phi / 2)
    return width * math.sin(wedge) * math.exp(wedge * math.tan(math.radians(phi)))


def slip_line(width: Any, phi: Any, inclination: Any) -> SlipLine:
    values = width, np.radians(phi), np.radians(wedge_angle(phi, inclination))
    zero = np.zeros(np.broadcast(*values).shape)
    b, friction, wedge = ((value + zero)[..., None] for value in values)
    passive = np.pi / 4 - friction / 2
    # The spiral's deepest point is a corner, so that the chords reach the true failure depth.
    turn = np.concatenate([wedge * _CHORDS, wedge + passive * _CHORDS[2::2]], axis=-1)
    radius = b * np.sin(wedge) / np.cos(friction) * np.exp(turn * np.tan(friction))
    ray = np.pi / 2 + friction - wedge + turn
    x = np.concatenate([-b, -radius * np.cos(ray), 2 * radius[..., -1:] * np.cos(passive)], axis=-1)
    return SlipLine(x, np.concatenate([0 * b, radius * np.sin(ray), 0 * b], axis=-1))
