"""Vertical stress in an elastic half-space under a unit pressure, at x and y from the load's centre and z below it.

Arguments broadcast against one another, and z must be positive.
"""

from typing import Any

import numpy as np

from geocheck_settlement.mechanics import Array

Numbers = Any
# Stands in for the loaded surface itself, where the formulas divide by zero.
SURFACE = 1e-9

_T, _W = np.polynomial.legendre.leggauss(32)
# Around half a rim, crowded towards the point nearest to the one in question.
_RIM_ANGLES = np.pi * ((_T + 1) / 2) ** 3
_RIM_WEIGHTS = 1.5 * ((_T + 1) / 2) ** 2 * _W
_RIM_VERSINES = 2 * np.sin(_RIM_ANGLES / 2) ** 2


def corner(a: Numbers, b: Numbers, z: Numbers) -> Array:
    """Under a corner of the rectangle a by b. A negative side gives a negative share."""
    zz = z * z
    aa, bb = a * a + zz, b * b + zz
    ratio = a * b / np.sqrt(aa + b * b)
    share: Array = (np.arctan(ratio / z) + ratio * z * (1 / aa + 1 / bb)) * (0.5 / np.pi)
    return share


def rectangle(half_x: Numbers, half_y: Numbers, x: Numbers, y: Numbers, z: Numbers) -> Array:
    left, right, near, far = half_x + x, half_x - x, half_y + y, half_y - y
    return corner(left, near, z) + corner(left, far, z) + corner(right, near, z) + corner(right, far, z)


def edge(a: Numbers, z: Numbers) -> Array:
    """Under the edge of an endless strip of width a. A negative width gives a negative share."""
    share: Array = (np.arctan(a / z) + a * z / (a * a + z * z)) / np.pi
    return share


def strip(half_x: Numbers, x: Numbers, z: Numbers) -> Array:
    return edge(half_x + x, z) + edge(half_x - x, z)


def circle(radius: Numbers, r: Numbers, z: Numbers) -> Array:
    """At r from the axis. The point load is integrated along each ray in closed form, and then round the rim."""
    radius, r, z = (np.asarray(each)[..., None] for each in (radius, r, z))
    ray_squared = (radius - r) ** 2 + 2 * radius * r * _RIM_VERSINES
    turn = _RIM_WEIGHTS * radius * (radius - r + r * _RIM_VERSINES) / ray_squared
    cosine = z / np.sqrt(ray_squared + z * z)
    share: Array = (turn * (1 - cosine * cosine * cosine)).sum(axis=-1)
    return share
