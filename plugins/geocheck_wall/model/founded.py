"""Walls that stand on a base."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field

from checker.api import _
from checker.model import Fault, Flag, FrictionAngle, Length, Model, Point, Quantity, Submission, UnitWeight
from checker.model.footing import SettlementOptions
from geocheck_wall.mechanics.outline import XY, Outline, corners, crossing, signed_area
from geocheck_wall.model.wall import Embedment, Height, State, Wall

Size = Annotated[float, Quantity("m", 0.05, 50, likely=("mm", "cm"))]
_STEEPEST_BASE = 30


class Key(Model):
    """A shear key under the heel."""

    depth: Size = Field(description="Depth of the shear key below the base")
    width: Size = Field(description="Width of the shear key")


class FoundedWall(Wall):
    embedment: Embedment = Field(description="Height of the ground in front above the underside of the toe")
    unit_weight: UnitWeight = Field(25.0, description="Unit weight of the wall")
    base_friction: FrictionAngle | None = Field(None, description="Friction angle under the base")
    passive: Flag = Field(False, description="The ground in front resists sliding")
    key: Key | None = Field(None, description="Shear key")
    backfill_width: Length | None = Field(None, description="Greatest width of the fill between the wall and rock")
    settlement: SettlementOptions = Field(default_factory=SettlementOptions, description="Settlement")

    @property
    def shape(self) -> Outline:
        raise NotImplementedError

    def widened(self, width: float) -> Self:
        """The same wall on a base of this width."""
        raise NotImplementedError

    @property
    def fill_depth(self) -> float:
        return self.shape.height - self.shape.heel[1]

    @property
    def formation(self) -> float:
        return self.shape.height - self.embedment

    @property
    def foot(self) -> float:
        return self.fill_depth + (self.key.depth if self.key else 0.0)

    @property
    def deepest_overdig(self) -> float:
        return self.embedment

    def _shape_faults(self) -> Iterable[Fault]:
        raise NotImplementedError

    def faults(self) -> Iterable[Fault]:
        yield from super().faults()
        if wrong := list(self._shape_faults()):
            yield from wrong
            return
        shape = self.shape
        if self.embedment >= shape.height:
            yield ("embedment",), f"the wall is only {shape.height:g} m high, so it would retain nothing"
        if (self.overdig or 0) > self.embedment:
            yield ("overdig",), f"would undermine the base, whose embedment is {self.embedment:g} m"
        if self.key and self.key.width >= shape.width:
            yield ("key", "width"), f"the key must be narrower than the base, which is {shape.width:g} m wide"
        if self.key and math.degrees(math.atan(self.key.depth / shape.width)) > _STEEPEST_BASE:
            yield ("key", "depth"), f"is too deep: the plane from its foot to the toe exceeds {_STEEPEST_BASE}°"
        if self.key and shape.tilt:
            yield ("key",), "a base is either tilted or has a key. Keep one of the two"

    def easings(self, submission: Submission) -> Iterable[str]:
        yield from super().easings(submission)
        if self.passive:
            yield _("`passive`: the ground in front is relied on against sliding.")
        if self.backfill_width:
            yield _("`backfill_width`: the fill is taken to arch between the wall and rock.")


class Base(Model):
    width: Size = Field(description="Width of the base")
    thickness: Size = Field(description="Thickness of the base, at the toe")
    toe: Annotated[float, Quantity("m", 0, 50, likely=("mm", "cm"))] = Field(description="Length of the toe")
    tilt: Annotated[float, Quantity("°", 0, _STEEPEST_BASE)] = Field(
        0.0, description="Fall of the underside towards the heel"
    )


class Stem(Model):
    top: Size = Field(description="Thickness of the stem at its top")
    bottom: Size = Field(description="Thickness of the stem at its foot")


class CantileverWall(FoundedWall):
    """An L- or T-shaped wall, whose stem has a vertical back."""

    type: Literal["cantilever_wall"] = "cantilever_wall"
    height: Height = Field(description="Height, down to the underside of the toe")
    base: Base = Field(description="Base")
    stem: Stem = Field(description="Stem")
    virtual_back: Literal["vertical", "inclined"] = Field("vertical", description="Plane on which the thrust acts")
    stem_pressure: State | None = Field(None, description="Earth pressure on the stem")

    @property
    def stem_height(self) -> float:
        return self.height - self.base.thickness

    @property
    def heel(self) -> float:
        return max(round(self.base.width - self.base.toe - self.stem.bottom, 9), 0.0)

    @property
    def shape(self) -> Outline:
        width, thickness = self.base.width, self.base.thickness
        back, drop = width - self.heel, width * math.tan(math.radians(self.base.tilt))
        slab = (0.0, thickness), (0.0, 0.0), (width, -drop), (width, thickness)
        stem = (back, thickness), (back, self.height), (back - self.stem.top, self.height), (self.base.toe, thickness)
        return Outline.of([*slab, *stem])

    def widened(self, width: float) -> Self:
        return self.model_copy(update={"base": self.base.model_copy(update={"width": width})})

    def _shape_faults(self) -> Iterable[Fault]:
        base = self.base
        if base.toe + self.stem.bottom > base.width + 1e-9:
            message = (
                f"a toe of {base.toe:g} m and a stem of {self.stem.bottom:g} m are longer than the base, "
                f"which is {base.width:g} m wide"
            )
            yield ("base", "toe"), message
        if base.thickness >= self.height:
            yield ("base", "thickness"), f"leaves no stem: the whole wall is {self.height:g} m high"
        if self.stem.top > self.stem.bottom:
            yield ("stem", "top"), "is thicker than the stem's bottom. Are the two swapped?"


class GravityWall(FoundedWall):
    """A wall that holds the ground by its own weight."""

    type: Literal["gravity_wall"] = "gravity_wall"
    outline: tuple[Point, ...] = Field(
        min_length=3, max_length=60, description="Outline, with the toe at (0; 0) and the soil on the right"
    )

    @property
    def shape(self) -> Outline:
        return Outline.of(self.outline)

    def widened(self, width: float) -> Self:
        """The whole back moves into the soil."""
        shape = self.shape
        more = width - shape.width
        back = [(x + more, y) for x, y in shape.back[:-1]]
        heel = width, shape.heel[1] * width / shape.width
        return self.model_copy(update={"outline": (heel, *back[::-1], *shape.front)})

    def _shape_faults(self) -> Iterable[Fault]:
        if problem := self._outline_problem():
            yield ("outline",), problem

    def _outline_problem(self) -> str | None:
        ring = corners(self.outline)
        if len(ring) >= 3 and (pair := crossing(ring)):
            first, second = (f"from {_shown(a)} to {_shown(b)}" for a, b in pair)
            return f"crosses itself: the edge {first} meets that {second}. List the corners in order around the wall"
        if len(ring) < 3 or abs(signed_area(ring)) < 1e-4:
            return "encloses no area. List the corners in order around the wall"
        if (0, 0) not in ring:
            return "has no corner at [0, 0], where the toe belongs"
        shape = self.shape
        if not 0 <= shape.tilt <= _STEEPEST_BASE + 1e-9:
            return f"the base must run right from the toe, level or falling by up to {_STEEPEST_BASE}° to the heel"
        if not 0.1 <= shape.height <= 100 or shape.width > 50:
            return f"a wall {shape.height:g} m high and {shape.width:g} m wide is not plausible. Give metres"
        if any(lower[1] > upper[1] for side in (shape.back, shape.front) for upper, lower in pairwise(side)):
            return "each side must fall all the way from the crest to a straight base. Give a shear key as 'key'"
        return None


def _shown(point: XY) -> str:
    return f"[{point[0]:g}, {point[1]:g}]"
