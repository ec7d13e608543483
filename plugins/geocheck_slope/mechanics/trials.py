"""Trial surfaces: solving them in batches, and keeping count of what became of them."""

from dataclasses import dataclass, field

import numpy as np

from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import Array, Mask
from geocheck_slope.mechanics.rigorous import solve_rigorous
from geocheck_slope.mechanics.section import Limits, Method
from geocheck_slope.mechanics.simplified import Solution, solve_simplified
from geocheck_slope.mechanics.slices import Slices, slices_of
from geocheck_slope.mechanics.surfaces import Circles, Surfaces

RIGOROUS: tuple[Method, ...] = ("spencer", "morgenstern_price")
# Even slices; those cut at boundaries come on top.
SEARCH_SLICES = 14
FINAL_SLICES = 40
# Slices in one batch: larger arrays fall out of the processor's cache.
BATCH_CELLS = 14_000
# A polyline can lie on the ground itself, and then holds no soil at all (m).
THINNEST = 0.02


def solve(slices: Slices, method: Method, thorough: bool = False) -> Solution:
    return solve_rigorous(slices, method, thorough) if method in RIGOROUS else solve_simplified(slices, method)


def runs_through(slices: Slices, limits: Limits) -> Mask:
    wanted = np.logical_or.reduce([slices.material == index for index in limits.through]) if limits.through else True
    return np.asarray((wanted & slices.bases.real).any(axis=0))


@dataclass
class Trials:
    """`doubt` is the lowest estimate of F among the surfaces for which the method had no sound answer."""

    method: Method
    limits: Limits = field(default_factory=Limits)
    slices: int = SEARCH_SLICES
    solved: int = 0
    rejected: int = 0
    doubt: float = np.inf
    batches: list[tuple[Frame, Surfaces, Array]] = field(default_factory=list)

    def factors(self, frame: Frame, surfaces: Surfaces) -> Array:
        """Return F for each surface; infinity for one that does not count."""
        if not len(surfaces):
            return np.zeros(0)
        rows = self.slices + len(frame.columns.breaks) + len(frame.columns.height)
        rows += 0 if isinstance(surfaces, Circles) else len(surfaces.x)
        size = -(-len(surfaces) // (1 + len(surfaces) * rows // BATCH_CELLS))
        parts = [self._batch(frame, surfaces[i : i + size]) for i in range(0, len(surfaces), size)]
        factors = np.concatenate(parts)
        self.batches.append((frame, surfaces, factors))
        return factors

    def _batch(self, frame: Frame, surfaces: Surfaces) -> Array:
        slices = slices_of(frame, surfaces.bases(frame, self.slices))
        solution = solve(slices, self.method)
        possible = ~slices.cuts_solid
        if not slices.bases.circular:
            possible &= slices.depth >= max(self.limits.least_depth, THINNEST)
            possible &= runs_through(slices, self.limits)
        rejected = possible & np.isnan(solution.factor)
        self.rejected += int(rejected.sum())
        self.solved += int((possible & ~rejected).sum())
        self.doubt = min(self.doubt, float(solution.estimate[rejected].min(initial=np.inf)))
        return np.where(possible & ~rejected, solution.factor, np.inf)
