"""The methods that solve one equation for F: Bishop's, Janbu's and Fellenius's.

Each comes to  Σ resisting / (F·m_cos + m_sin) = Σ driving,  whose left side falls steadily with F above its last pole.
"""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.lines import Array, Mask
from geocheck_slope.mechanics.section import Method
from geocheck_slope.mechanics.slices import Slices

LEAST_M_ALPHA = 0.2
# A mass with no strength left gets the lowest factor; one above the highest counts as not driven at all.
LOWEST_FACTOR = 1e-3
HIGHEST_FACTOR = 1e4
TOLERANCE = 1e-5
MOST_ITERATIONS = 40


@dataclass(frozen=True)
class Solution:
    """By surface. `factor` is infinite where nothing drives, and NaN where the method has no sound answer.

    `estimate` is then what a simpler method, or a root with too small an m_alpha, suggests. `ratio` is the interslice
    shear over the normal force (at its peak, for the half sine).
    """

    factor: Array
    estimate: Array
    ratio: Array


@dataclass(frozen=True)
class Terms:
    """One method's equation by [slice, surface], without the optional loads and for a unit of them."""

    resisting: Array
    driving: Array
    m_cos: Array
    m_sin: Array
    lever: Array | float
    resisting_per_load: Array
    driving_per_load: Array


def terms_of(slices: Slices, method: Method) -> Terms:
    bases, forces, tan_phi = slices.bases, slices.forces, slices.tan_phi
    sin, cos = bases.sin, bases.cos
    lever = _lever(slices, method)
    driving = lever * (forces.vertical * sin + forces.horizontal * cos)
    if method != "janbu":
        driving -= forces.moment / bases.radius
    if method == "fellenius":
        length = bases.width / cos
        normal = forces.vertical * cos - forces.horizontal * sin - slices.pore_pressure * length
        resisting = lever * (slices.cohesion * length + normal * tan_phi)
        return Terms(resisting, driving, np.ones_like(cos), 0 * sin, lever, lever * cos * tan_phi, lever * sin)
    resisting = slices.cohesion * bases.width + (forces.vertical - slices.pore_pressure * bases.width) * tan_phi
    m_sin, m_cos = _flattened(slices, sin, cos) if method == "bishop" else (sin, cos)
    return Terms(lever * resisting, driving, m_cos, m_sin * tan_phi, lever, lever * tan_phi, lever * sin)


def _lever(slices: Slices, method: Method) -> Array | float:
    """Return the weight of each slice in the equation: for a moment method on a circle, 1."""
    bases = slices.bases
    if method == "janbu":
        return 1 / bases.cos
    if bases.circular:
        return 1.0
    below = bases.axis_y - bases.middle_y
    if method == "bishop":
        return below / (bases.cos * bases.radius)
    return (below * bases.cos + (bases.middle_x - bases.axis_x) * bases.sin) / bases.radius


def _flattened(slices: Slices, sin: Array, cos: Array) -> tuple[Array, Array]:
    """Limit the rise towards the exit to that of a passive wedge, 45° − φ/2, where the section asks for it."""
    if not slices.passive_exit:
        return sin, cos
    sin_phi = slices.tan_phi / np.sqrt(1 + slices.tan_phi**2)
    limited = np.maximum(sin, -np.sqrt((1 - sin_phi) / 2))
    return limited, np.where(limited > sin, np.sqrt(1 - limited**2), cos)


def load_drives(slices: Slices, factor: Array) -> Mask:
    """Say where the optional load lowers F: on a base steeper than the friction that is mobilised."""
    return np.asarray(slices.forces.optional * (factor * slices.bases.sin - slices.tan_phi * slices.bases.cos) > 0)


def solve_simplified(slices: Slices, method: Method) -> Solution:
    factor, settled = root(slices, method)
    if method != "fellenius":
        settled &= ~_too_steep(slices, method, factor)
    return Solution(np.where(settled | np.isinf(factor), factor, np.nan), factor, np.zeros_like(factor))


def root(slices: Slices, method: Method, tolerance: float = TOLERANCE) -> tuple[Array, Mask]:
    """Return F and whether it settled. Newton's method works on the sum's reciprocal, which is nearly straight."""
    terms, optional = terms_of(slices, method), slices.forces.optional
    loaded = bool(optional.any())
    floor = np.maximum(1.02 * (-terms.m_sin / terms.m_cos).max(axis=0), LOWEST_FACTOR)
    resisting, unloaded = terms.resisting, terms.driving.sum(axis=0)
    driving = unloaded + np.maximum(optional * terms.driving_per_load, 0.0).sum(axis=0) if loaded else unloaded
    # Rounding leaves a symmetric mass with a trace of drive.
    idle = driving <= 1e-9 * np.abs(terms.driving).sum(axis=0)
    factor = np.clip((resisting / terms.m_cos).sum(axis=0) / np.where(idle, 1.0, driving), 1.5 * floor, HIGHEST_FACTOR)
    settled = idle
    for _ in range(MOST_ITERATIONS):
        if loaded:
            load = optional * load_drives(slices, factor)
            resisting = terms.resisting + load * terms.resisting_per_load
            driving = unloaded + (load * terms.driving_per_load).sum(axis=0)
        inverse = 1 / (factor * terms.m_cos + terms.m_sin)
        shares = resisting * inverse
        total, fall = shares.sum(axis=0), np.einsum("ij,ij,ij->j", shares, inverse, terms.m_cos)
        sound = (driving > 0) & (total > 0) & (fall > 0)
        newton = factor + total * (total - driving) / np.where(sound, driving * fall, 1.0)
        better = np.where(sound, newton, np.where(total > driving, 2 * factor, factor / 4))
        better = np.minimum(np.maximum(better, floor), HIGHEST_FACTOR)
        settled = idle | (np.abs(better - factor) <= tolerance * factor)
        factor = better
        if settled.all():
            break
    return np.where(idle | (factor >= HIGHEST_FACTOR), np.inf, factor), settled


def _too_steep(slices: Slices, method: Method, factor: Array) -> Mask:
    """Say where friction on a base that rises to the exit brings m_alpha near its pole.

    An arc is judged at each slice's steeper edge, so that the answer does not depend on the number of slices.
    """
    bases = slices.bases
    sin, cos = bases.sin, bases.cos
    if bases.circular:
        sin, cos = (bases.x[:-1] - bases.axis_x) / bases.radius, (bases.axis_y - bases.y[:-1]) / bases.radius
    if method == "bishop":
        sin, cos = _flattened(slices, sin, cos)
    friction = sin * slices.tan_phi / factor
    return np.asarray(((friction < 0) & (cos + friction < LEAST_M_ALPHA) & bases.real).any(axis=0))
