"""The push of open water on the ground, on vertical faces and in a tension crack.

Still water is in balance with itself, so every pressure here is taken less that of still water at the level of the
pond over the exit. Depth of submergence then drops out exactly, whatever a method assumes between the slices.
"""

import numpy as np

from geocheck_slope.mechanics.columns import FAR_BELOW
from geocheck_slope.mechanics.forces import Forces
from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import HAIR, Array, Index, level
from geocheck_slope.mechanics.surfaces import Bases

# Water shallower than this is a water table drawn along the ground (m).
PUDDLE = 0.01


def outer_level(frame: Frame, bases: Bases, water: Array, ground: Array) -> Array:
    """Return the level of the pond over each exit; far below where there is none, or its surface is not level."""
    pond = level(frame.section.water, bases.x[0], "left")
    uneven = (bases.real & (water > ground + HAIR) & (np.abs(water - pond) > HAIR)).any(axis=0)
    return np.where((pond > bases.y[0] + PUDDLE) & ~uneven, pond, FAR_BELOW)


def add_open_water(forces: Forces, frame: Frame, bases: Bases, column: Index, ground: Array, still: Array) -> None:
    section, columns = frame.section, frame.columns
    head = np.maximum(columns.water(column, bases.middle_x) - ground, 0.0) - np.maximum(still - ground, 0.0)
    load = section.gamma_w * head * bases.width
    push = -load * columns.gradient[0].take(column)
    forces.vertical += load
    forces.horizontal += push
    forces.moment += push * (ground - bases.middle_y)

    for x, left, right in frame.vertical_faces:
        rising = right > left
        at = np.full_like(still, x)
        water = level(section.water, at, "left" if rising else "right")
        # The exit may lie part-way up a rising face. A face at the entry is dealt with as a crack.
        at_exit = np.abs(bases.x[0] - x) < HAIR
        exposed = ((bases.x[0] < x - HAIR) | (at_exit & rising)) & (bases.x[-1] > x + HAIR)
        foot = np.where(at_exit, np.maximum(bases.y[0], left), min(left, right))
        leftward = exposed * (-section.gamma_w if rising else section.gamma_w)
        inwards = 2 * HAIR if rising else -2 * HAIR
        _add_thrust(forces, bases, at + inwards, foot, np.full_like(still, max(left, right)), water, leftward)
        _add_thrust(forces, bases, at + inwards, foot, np.full_like(still, max(left, right)), still, -leftward)


def add_crack_water(forces: Forces, frame: Frame, bases: Bases, still: Array | None) -> None:
    """Add the thrust on the mass's upper end. Water stands there at least as high as the water table."""
    section = frame.section
    x, foot = bases.x[-1], bases.y[-1]
    top = np.maximum(level(section.ground, x - HAIR, "left"), foot)
    water = np.minimum(foot + (section.crack.water_height if section.crack else 0.0), top)
    if section.water:
        water = np.maximum(water, level(section.water, x))
    _add_thrust(forces, bases, x, foot, top, water, section.gamma_w)
    if still is not None:
        _add_thrust(forces, bases, x, foot, top, still, -section.gamma_w)


def _add_thrust(
    forces: Forces, bases: Bases, x: Array, foot: Array, top: Array, water: Array, leftward_gamma: Array | float
) -> None:
    """Add the trapezium of pressure on a vertical face."""
    lower, upper = np.maximum(water - foot, 0.0), np.maximum(water - top, 0.0)
    wetted = lower - upper
    centroid = wetted * (lower + 2 * upper) / (3 * np.maximum(lower + upper, HAIR))
    forces.add(bases, x, foot + centroid, leftward_gamma * wetted * (lower + upper) / 2, 0.0)
