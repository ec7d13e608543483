"""What loads the ground besides footings."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from checker.model import Depth, Element, Fault, Point, Quantity, Submission
from checker.model.loads import Category

Extent = Annotated[float, Quantity("m", 0.1, 10_000)]


class AreaLoad(Element):
    """An embankment, a stockpile or a loaded floor, which makes the footings near it settle."""

    type: Literal["area_load"] = "area_load"
    shape: Literal["rectangle", "strip", "circle"] = Field("rectangle", description="Shape")
    position: Point = Field(description="Centre in plan, with the width along x")
    width: Extent = Field(description="Width at the foot, or a circle's diameter")
    length: Extent | None = Field(None, description="Length of a rectangle, at the foot")
    angle: Annotated[float, Quantity("°", -180, 180)] = Field(0.0, description="Turn in plan, anticlockwise")
    side: Depth = Field(0.0, description="Width in plan of the sloping sides, over which the pressure falls to nothing")
    depth: Depth = Field(0.0, description="Depth at which it acts")
    q: Annotated[float, Quantity("kPa", 0.5, 5000, likely=("MPa", "Pa"))] = Field(description="Added pressure")
    kind: Literal["permanent", "variable"] = Field("permanent", description="Kind")
    category: Category | None = Field(None, description="Category to EN 1990, which sets psi; with none, psi is 1")

    def faults(self) -> Iterable[Fault]:
        if self.shape == "rectangle" and self.length is None:
            yield (), "a rectangle needs a 'length'. Add it, or set 'shape' to strip or circle"
        if self.shape != "rectangle" and self.length is not None:
            yield ("length",), f"a {self.shape} has no length. Remove it, or make the shape a rectangle"
        if 2 * self.side > min(self.width, self.length or self.width):
            yield ("side",), "the two sloping sides are wider than the whole. Give the width and length at the foot"
        if self.category and self.kind != "variable":
            yield ("category",), "belongs to variable loads, and this one is permanent. Remove it"


class WaterLowering(Element):
    """A lasting fall of the water table, over the whole site or around a well."""

    type: Literal["water_lowering"] = "water_lowering"
    lowering: Annotated[float, Quantity("m", 0.01, 100, likely=("cm", "mm"))] = Field(
        description="Fall of the water table below that of the profiles"
    )
    position: Point | None = Field(None, description="Centre of a local lowering")
    radius: Extent | None = Field(None, description="Distance from that centre within which the fall is complete")
    reach: Extent | None = Field(None, description="Distance from that centre at which the fall ends")

    def faults(self) -> Iterable[Fault]:
        missing = [key for key in ("position", "radius", "reach") if getattr(self, key) is None]
        if 0 < len(missing) < 3:
            yield (), f"a local lowering needs 'position', 'radius' and 'reach'. Add '{missing[0]}', or remove them all"
        if self.radius and self.reach and self.reach <= self.radius:
            yield ("reach",), "must be greater than 'radius'. Both are measured from the centre"

    def faults_in(self, submission: Submission) -> Iterable[Fault]:
        if all(profile.water_depth is None for profile in submission.profiles.values()):
            yield ("lowering",), "no profile has a 'water_depth', so there is no water to lower. Add it to the profiles"
