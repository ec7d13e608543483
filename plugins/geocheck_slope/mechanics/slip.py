"""One surface, solved finely."""

from dataclasses import dataclass

import numpy as np

from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.section import Line, Method, Point
from geocheck_slope.mechanics.slices import Slices, slices_of
from geocheck_slope.mechanics.surfaces import Circles, Surfaces
from geocheck_slope.mechanics.trials import FINAL_SLICES, solve


@dataclass(frozen=True)
class Slip:
    """`factor` is infinite if nothing drives the mass, and NaN if the method has no sound answer for it."""

    frame: Frame
    surface: Surfaces
    method: Method
    slices: Slices
    factor: float
    estimate: float
    ratio: float

    @property
    def points(self) -> Line:
        """The surface in the section's own coordinates, from the exit to the entry."""
        return outline(self.frame, self.surface, FINAL_SLICES)

    @property
    def circle(self) -> tuple[Point, float] | None:
        if not isinstance(self.surface, Circles):
            return None
        return self.frame.world(self.surface.centre_x[0], self.surface.centre_y[0]), float(self.surface.radius[0])

    @property
    def depth(self) -> float:
        return float(self.slices.depth[0])


def outline(frame: Frame, surface: Surfaces, count: int) -> Line:
    x, y = surface.outline(count)
    return tuple(map(frame.world, x[:, 0].tolist(), y[:, 0].tolist()))


def solved(frame: Frame, surface: Surfaces, method: Method, count: int = FINAL_SLICES) -> Slip:
    slices = slices_of(frame, surface.bases(frame, count))
    solution = solve(slices, method, thorough=True)
    factor = np.nan if slices.cuts_solid[0] else float(solution.factor[0])
    return Slip(frame, surface, method, slices, factor, float(solution.estimate[0]), float(solution.ratio[0]))
