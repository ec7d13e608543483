"""What every wall has."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from checker.api import _
from checker.ground.trial_wedge import Surface
from checker.model import (
    Action,
    Depth,
    Drainage,
    Element,
    Fault,
    FrictionAngle,
    Point,
    ProfileName,
    Quantity,
    SoilName,
    Submission,
)
from geocheck_wall.model.loads import CrestLoad, Earthquake, LineLoad, Surcharge

State = Literal["active", "increased", "at_rest"]
Height = Annotated[float, Quantity("m", 0.1, 100, likely=("mm", "cm"))]
Embedment = Annotated[float, Quantity("m", 0, 100, likely=("mm", "cm"))]


class Wall(Element):
    profile: ProfileName = Field(description="Ground profile, with depths from the top of the wall")
    backfill: SoilName | None = Field(None, description="Soil behind the wall, if not that of the profile")
    backfill_slope: Annotated[float, Quantity("°", -45, 80)] = Field(0.0, description="Rise of the retained ground")
    surface: tuple[Point, ...] = Field(
        (), max_length=100, description="Broken ground: distance behind the crest and height above it"
    )
    wall_friction: FrictionAngle | None = Field(None, description="Friction angle between wall and soil")
    overdig: Depth | None = Field(None, description="Unplanned excavation in front")
    water_front: Annotated[float, Quantity("m", -200, 500, likely=("mm",))] | None = Field(
        None, description="Depth of the water in front, below the top of the wall"
    )
    drainage: Drainage | None = Field(None, description="The only kind of check to make")
    crack: Literal["flooded", "dry"] | None = Field(None, description="The tension crack in undrained clay")
    pressure: State | None = Field(None, description="Earth pressure on the wall as a whole")
    method: Literal["culmann"] | None = Field(None, description="Trial wedges, even where a formula applies")
    ocr: Annotated[float, Quantity("", 1, 8)] | None = Field(None, description="Overconsolidation ratio, at rest")
    compaction: Literal["light", "heavy"] | None = Field(None, description="Plant that compacts the fill")
    roller_load: Annotated[float, Quantity("kN", 1, 500, per_metre=True)] | None = Field(
        None, description="Load of the compacting roller, for each metre of its width"
    )
    earthquake: Earthquake | None = Field(None, description="Earthquake")
    surcharges: tuple[Surcharge, ...] = Field((), max_length=12, description="Surcharges")
    line_loads: tuple[LineLoad, ...] = Field((), max_length=12, description="Line loads")
    loads: tuple[CrestLoad, ...] = Field((), max_length=12, description="Loads on the crest")

    @property
    def fill_depth(self) -> float:
        """How far down a `backfill` goes: the wall's height."""
        raise NotImplementedError

    @property
    def formation(self) -> float:
        """Depth of the nominal ground in front."""
        raise NotImplementedError

    @property
    def foot(self) -> float:
        """Depth of the wall's lowest point."""
        raise NotImplementedError

    @property
    def free_height(self) -> float:
        """The height on which the allowance for unplanned excavation is based."""
        return self.formation

    @property
    def deepest_overdig(self) -> float:
        return math.inf

    @property
    def ground(self) -> Surface:
        return Surface(((0.0, 0.0), *(point for point in self.surface if point != (0, 0))), self.backfill_slope)

    @property
    def ground_loads(self) -> tuple[Surcharge | LineLoad, ...]:
        return (*self.surcharges, *self.line_loads)

    def unit(self, unit: str) -> str:
        return f"{unit}/m"

    def actions(self) -> Iterable[Action]:
        yield from (*self.ground_loads, *self.loads)
        if self.earthquake:
            yield Action(name="earthquake", kind="accidental")

    def faults(self) -> Iterable[Fault]:
        if self.surface and self.backfill_slope:
            yield ("backfill_slope",), "'surface' already gives the ground. Keep one of the two"
        if self.surface == ((0, 0),):
            yield ("surface",), "needs a point behind the crest. Add one, or remove it for level ground"
        if self.compaction and self.roller_load:
            yield ("roller_load",), "'compaction' already gives the compaction pressure. Keep one of the two"
        for index, (before, point) in enumerate(pairwise(((0.0, 0.0), *self.surface))):
            if point[0] <= before[0] and (index, point) != (0, (0, 0)):
                yield ("surface", index), "the ground starts at the crest, [0, 0], and each point lies further behind"

    def faults_in(self, submission: Submission) -> Iterable[Fault]:
        if self.surface and min(y for _x, y in self.surface) <= -self.formation:
            yield ("surface",), "falls below the ground in front. Give heights above the crest, not above the toe"

    def easings(self, submission: Submission) -> Iterable[str]:
        if self.drainage:
            yield _("`drainage`: only the {kind} checks are made.", kind=_(self.drainage))
        if self.crack == "dry":
            yield _("`crack`: no water is taken to stand in the tension crack.")
