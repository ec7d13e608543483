"""The methods that balance both forces and moments: Spencer's, and Morgenstern and Price's with a half sine.

The shear between slices is X = λ·f(x)·E. With μ = 1/F, t = μ·tan φ, p = cos α + t·sin α and q = sin α − t·cos α,
a slice is in balance when  E_right·(p + λ·f_right·q) − E_left·(p + λ·f_left·q) = μ·resisting − driving.
Newton's method finds the μ and λ that leave no force at the upper end and no moment on the whole.
"""

from dataclasses import dataclass, fields

import numpy as np

from geocheck_slope.mechanics.lines import Array, Index, Mask
from geocheck_slope.mechanics.section import Method
from geocheck_slope.mechanics.simplified import LEAST_M_ALPHA, LOWEST_FACTOR, Solution, root
from geocheck_slope.mechanics.slices import Slices

TOLERANCE = 1e-5
# A step this small leaves the simpler method's F exact enough to start from.
ROUGHLY = 0.01
MOST_ITERATIONS = 14
LONGEST_STEP = 0.35
STEEPEST_RATIO = 6.0
# A negative λ is believed on a polyline while F stays near Janbu's, which is that for λ = 0.
SLIGHT_RATIO = -0.15
NEAR_JANBU = 0.95
# Further starts for λ, tried on a surface that is worth the time.
OTHER_STARTS = (0.0, 0.6, -0.25, 1.2, 2.5)


@dataclass(frozen=True)
class Equations:
    """By [slice, surface]; `shape` is f(x) at the edges, or one row of ones. Arms are measured from the exit."""

    sin: Array
    cos: Array
    tan_phi: Array
    resisting: Array
    driving: Array
    optional: Array
    arm_x: Array
    arm_y: Array
    shape: Array
    moment: Array

    def __getitem__(self, some: Index) -> "Equations":
        return Equations(*(getattr(self, field.name).take(some, axis=-1) for field in fields(self)))


def equations_of(slices: Slices, method: Method) -> Equations:
    bases, forces = slices.bases, slices.forces
    length = bases.width / bases.cos
    normal = forces.vertical * bases.cos - forces.horizontal * bases.sin - slices.pore_pressure * length
    constant = method == "spencer"
    return Equations(
        sin=bases.sin,
        cos=bases.cos,
        tan_phi=slices.tan_phi,
        resisting=slices.cohesion * length + normal * slices.tan_phi,
        driving=forces.vertical * bases.sin + forces.horizontal * bases.cos,
        optional=forces.optional if forces.optional.any() else forces.optional[:0],
        arm_x=bases.middle_x - bases.x[0],
        arm_y=bases.middle_y - bases.y[0],
        shape=np.ones_like(bases.x[:1])
        if constant
        else np.sin(np.pi * (bases.x - bases.x[0]) / np.ptp(bases.x, axis=0)),
        moment=forces.moment.sum(axis=0),
    )


class Balance:
    """The forces between the slices for a trial μ and λ, what they leave over, and how that changes with each."""

    def __init__(self, equations: Equations, mu: Array, ratio: Array) -> None:
        self.equations, self.ratio = equations, ratio
        sin, cos, shape = equations.sin, equations.cos, equations.shape
        friction = mu * equations.tan_phi
        self.p, self.q = cos + friction * sin, sin - friction * cos
        self.resisting, driving = equations.resisting, equations.driving
        if len(equations.optional):
            load = equations.optional * (equations.optional * self.q > 0)
            self.resisting, driving = self.resisting + load * cos * equations.tan_phi, driving + load * sin
        self.constant = len(shape) == 1
        self.right = self.p + self.q * (ratio if self.constant else ratio * shape[1:])
        self.left = self.right if self.constant else self.p + self.q * ratio * shape[:-1]
        self.least = self.right.min(axis=0) if self.constant else np.minimum(self.left, self.right).min(axis=0)
        self.carry = None if self.constant else np.cumprod(self.left / self.right, axis=0)
        self.normal, self.shear = self._march(mu * self.resisting - driving)

    def _march(self, source: Array) -> tuple[Array, Array]:
        """Return the growth of E, and of f·E, across each slice."""
        if self.carry is None:
            growth = source / self.right
            return growth, growth
        thrust = np.zeros_like(self.equations.shape)
        thrust[1:] = self.carry * np.cumsum(source / (self.right * self.carry), axis=0)
        shear = thrust * self.equations.shape
        return thrust[1:] - thrust[:-1], shear[1:] - shear[:-1]

    def _left_over(self, normal: Array, shear: Array) -> tuple[Array, Array]:
        arm_x, arm_y = self.equations.arm_x, self.equations.arm_y
        return normal.sum(axis=0), _dot(arm_y, normal) - self.ratio * _dot(arm_x, shear)

    def newton_step(self) -> tuple[Array, Array, Array, Mask]:
        """Return the corrections to μ and λ, the imbalance as a change in μ, and whether shear steadies the mass.

        It does where the slices press on one another on the whole. The equations have a second, false root at a
        negative λ, where they hang on one another instead; on a polyline its F can be far too low.
        """
        equations = self.equations
        force, moment = self._left_over(self.normal, self.shear)
        moment -= equations.moment
        relief = equations.tan_phi * (equations.sin * self.normal - self.ratio * equations.cos * self.shear)
        force_mu, moment_mu = self._left_over(*self._march(self.resisting - relief))
        force_ratio, moment_ratio = self._left_over(*self._march(-self.q * self.shear))
        moment_ratio -= _dot(equations.arm_x, self.shear)
        determinant = force_mu * moment_ratio - force_ratio * moment_mu
        d_ratio = (force * moment_mu - moment * force_mu) / determinant
        d_ratio = np.where(np.isfinite(d_ratio), np.minimum(np.maximum(d_ratio, -LONGEST_STEP), LONGEST_STEP), 0.0)
        span = np.hypot(equations.arm_x[-1], equations.arm_y[-1])
        imbalance = (np.abs(force) + np.abs(moment) / span) / np.abs(force_mu)
        return -(force + force_ratio * d_ratio) / force_mu, d_ratio, imbalance, determinant * force_mu > 0


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->j", first, second))


def solve_rigorous(slices: Slices, method: Method, thorough: bool) -> Solution:
    bases = slices.bases
    estimate, _ = root(slices, "bishop" if bases.circular else "janbu", TOLERANCE if thorough else ROUGHLY)
    equations = equations_of(slices, method)
    # With no drive, or no strength, there is nothing for the forces between the slices to change.
    plain = np.isinf(estimate) | ((estimate <= LOWEST_FACTOR) & (equations.resisting.sum(axis=0) <= 0))
    factor, ratio = np.where(plain, estimate, np.nan), np.zeros_like(estimate)
    steepness = np.clip((bases.y[-1] - bases.y[0]) / (bases.x[-1] - bases.x[0]), -0.3, 1.5)
    # On a circle F hardly depends on λ, so either root will do.
    mu, least_ratio = 1 / np.maximum(estimate, 0.05), -np.inf if bases.circular else SLIGHT_RATIO
    for start in (0.7 * steepness, *(OTHER_STARTS if thorough else ())):
        unsolved = np.flatnonzero(np.isnan(factor) & ~slices.cuts_solid)
        if len(unsolved):
            some = equations if len(unsolved) == len(factor) else equations[unsolved]
            first = np.broadcast_to(start, factor.shape)[unsolved]
            with np.errstate(all="ignore"):
                factor[unsolved], ratio[unsolved] = _iterate(some, mu[unsolved], first, least_ratio)
            if not bases.circular:
                factor[(ratio < 0) & (factor < NEAR_JANBU * estimate)] = np.nan
    if thorough and not bases.circular:
        # A block on one plane of one friction angle has the same F for every λ, whether or not any balances moments.
        change = np.maximum(np.abs(bases.sin - bases.sin[0]), np.abs(slices.tan_phi - slices.tan_phi[0])) * bases.real
        block = np.isnan(factor) & (change.max(axis=0) < 1e-4)
        factor[block], ratio[block] = estimate[block], 0.0
    return Solution(factor, estimate, ratio)


def _iterate(equations: Equations, mu: Array, ratio: Array, least_ratio: float) -> tuple[Array, Array]:
    factors, ratios = np.full_like(mu, np.nan), np.zeros_like(mu)
    place, open_ = np.arange(len(mu)), np.ones(len(mu), dtype=bool)
    safe_mu, safe_ratio = mu / 2, np.zeros_like(mu)
    for _ in range(MOST_ITERATIONS):
        balance = Balance(equations, mu, ratio)
        d_mu, d_ratio, imbalance, steadied = balance.newton_step()
        # Beyond a pole lie only false roots: go back halfway instead.
        sound = balance.least > 0.01
        done = open_ & sound & (imbalance < TOLERANCE * mu)
        if done.any():
            accepted = done & ~_too_steep(balance) & (steadied | (ratio >= least_ratio))
            factors[place[accepted]], ratios[place[accepted]] = 1 / mu[accepted], ratio[accepted]
        open_ &= ~done & (np.abs(ratio) < STEEPEST_RATIO) & np.isfinite(mu)
        if not open_.any():
            break
        safe_mu, safe_ratio = np.where(sound, mu, safe_mu), np.where(sound, ratio, safe_ratio)
        mu = np.where(sound, mu + np.minimum(np.maximum(d_mu, -0.4 * mu), 0.6 * mu), (mu + safe_mu) / 2)
        ratio = np.where(sound, ratio + d_ratio, (ratio + safe_ratio) / 2)
        if 2 * open_.sum() < len(open_):
            rest = np.flatnonzero(open_)
            equations, place, open_ = equations[rest], place[rest], open_[rest]
            mu, ratio, safe_mu, safe_ratio = mu[rest], ratio[rest], safe_mu[rest], safe_ratio[rest]
    return factors, ratios


def _too_steep(balance: Balance) -> Mask:
    """Say where m_alpha, measured from the direction of the interslice force, is too near its pole.

    A steep base at the upper end is harmless while that force dips the same way as the base.
    """
    equations, ratio = balance.equations, balance.ratio
    dip = ratio if balance.constant else ratio * equations.shape[1:]
    small = balance.right < LEAST_M_ALPHA * np.sqrt(1 + dip**2)
    return np.asarray((small & ((equations.sin < 0) | (dip < 0) | (balance.q < 0))).any(axis=0))
