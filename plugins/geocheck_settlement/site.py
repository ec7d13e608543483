"""Everything on the site that loads the ground. It follows from the submission alone, whichever element asks first."""

import math
from collections.abc import Iterator

import numpy as np

from checker.api import CannotCheck, Context, psi
from checker.ground.column import Column
from checker.model import Action, Footing
from geocheck_settlement.elements import AreaLoad, WaterLowering
from geocheck_settlement.loading import Loading, pressure_bound
from geocheck_settlement.mechanics.compression import Lowering
from geocheck_settlement.mechanics.sources import Patch, Sources

# A heap with sloping sides is a stack of level slices.
_LEVELS, _THICKNESSES = np.polynomial.legendre.leggauss(16)


class Site:
    """`placed` are the footings with a position. A source's owner is its index in `names`, where they come first."""

    def __init__(self, context: Context) -> None:
        elements = context.submission.elements
        self.footings = [each for each in elements if isinstance(each, Footing)]
        self.placed = [footing for footing in self.footings if footing.position]
        self.area_loads = [each for each in elements if isinstance(each, AreaLoad)]
        self.lowerings = [each for each in elements if isinstance(each, WaterLowering)]
        self.names = [each.id for each in (*self.placed, *self.area_loads)]
        self.index = {footing.id: index for index, footing in enumerate(self.placed)}
        self.loadings: dict[str, Loading] = {}
        patches = [self._patch(owner, footing, context) for owner, footing in enumerate(self.placed)]
        self.pressures = {self.names[patch.owner]: patch.pressure for patch in patches}
        for owner, load in enumerate(self.area_loads, start=len(self.placed)):
            patches += _slices(owner, load, lasting_share(load, context) * load.q)
        # A footing that weighs less than the soil dug out for it must not lift its neighbours.
        self.sources = Sources([patch for patch in patches if patch.pressure > 0])

    @classmethod
    def of(cls, context: Context) -> "Site":
        return context.shared((cls, context.case), lambda: cls(context))

    def holds(self, footing: Footing) -> bool:
        """Whether this is a placed footing as submitted, and not one that is derived or changed for a trial."""
        return footing.id in self.index and self.placed[self.index[footing.id]] is footing

    def lowering(self, footing: Footing, column: Column) -> Lowering | None:
        """Water that stands above the ground adds nothing to the effective stress as it falls."""
        if not self.lowerings:
            return None
        start = max(column.water_depth, 0.0)
        end = column.water_depth + sum(_fall(each, footing) for each in self.lowerings)
        return Lowering(start, end, column.gamma_w) if end > start else None

    def _patch(self, owner: int, footing: Footing, context: Context) -> Patch:
        # Not `context.ground`, where a derived footing that asks first could hide a profile of the same name.
        submission = context.submission
        column = context.shared(
            (Site, footing.profile),
            lambda: Column.of(submission.profiles[footing.profile], submission.soils, submission.gamma_w),
        )
        try:
            self.loadings[footing.id] = Loading(footing, column, context)
            pressure = self.loadings[footing.id].net
        except CannotCheck:
            pressure = pressure_bound(footing, context)
        x, y = footing.position or (0.0, 0.0)
        return Patch(owner, footing.shape, x, y, footing.width / 2, footing.plan_length / 2, footing.depth, pressure)


def lasting_share(load: AreaLoad, context: Context) -> float:
    return psi(context.case, Action(kind=load.kind, category=load.category), 2)


def _slices(owner: int, load: AreaLoad, pressure: float) -> Iterator[Patch]:
    levels = zip((_LEVELS + 1) / 2, _THICKNESSES / 2, strict=True) if load.side else [(0.0, 1.0)]
    for level, thickness in levels:
        half_x, half_y = (side / 2 - level * load.side for side in (load.width, load.length or load.width))
        yield Patch(
            owner,
            load.shape,
            *load.position,
            half_x,
            half_y,
            load.depth,
            thickness * pressure,
            math.radians(load.angle),
        )


def _fall(lowering: WaterLowering, footing: Footing) -> float:
    """Around a well it fades with the logarithm of the distance. A footing with no position gets all of it."""
    if not (lowering.position and lowering.radius and lowering.reach and footing.position):
        return lowering.lowering
    distance = min(max(math.dist(lowering.position, footing.position), lowering.radius), lowering.reach)
    return lowering.lowering * math.log(lowering.reach / distance) / math.log(lowering.reach / lowering.radius)
