"""A slope's cross-section. Walls derive one for their overall stability, so it belongs to the core."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationInfo

from checker.errors import suggestion
from checker.model.base import Fault, Flag, Line, Model, SoilName
from checker.model.cross_section import ROUNDING, Outline, Polyline, heights, slip_fault
from checker.model.element import Drainage, Element
from checker.model.loads import Action
from checker.model.quantities import Coordinate, Depth, Force, Length, Point, Quantity, Stress
from checker.model.units import Written
from checker.text import _

if TYPE_CHECKING:
    from checker.model.submission import Submission
_SEARCHES = ("circular", "noncircular")
Resistance = Annotated[float, Quantity("kN", 0, 1e5, per_metre=True)]


class SlopeLayer(Model):
    soil: SoilName = Field(description="Soil")
    top: Polyline | None = Field(None, description="Its top, cut off by the layers above; the first layer has none")


class Lens(Model):
    soil: SoilName = Field(description="Soil")
    outline: Outline = Field(description="Corners of the lens")


class Solid(Model):
    """A body that no slip surface may cut. The ground line follows its exposed faces."""

    outline: Outline = Field(description="Corners of the solid body")
    gamma: Annotated[float, Quantity("kN/m³", 0.001, 100, likely=("kg/m³",))] = Field(description="Its unit weight")
    slips_beneath: Flag = Field(False, description="Only surfaces that pass beneath the whole body are searched")


class Surcharge(Action):
    q: Stress = Field(description="Vertical pressure, on plan")
    start: Coordinate | None = Field(None, alias="from", description="Left edge; by default that of the section")
    end: Coordinate | None = Field(None, alias="to", description="Right edge; by default that of the section")

    def faults(self) -> Iterable[Fault]:
        yield from super().faults()
        if self.start is not None and self.end is not None and self.end <= self.start:
            yield ("to",), "must lie to the right of 'from'. Are the two swapped?"


class LineLoad(Action):
    at: Coordinate = Field(description="Its x")
    V: Resistance = Field(0.0, description="Vertical force, downward")
    H: Force = Field(0.0, description="Horizontal force at ground level, to the right")
    width: Length = Field(0.5, description="Width on which it bears")


class DesignForce(Model):
    """A prop's or anchor's force, or any other that is already a design value. It acts on a mass that holds `at`."""

    name: Line = Field("", description="Name")
    at: Point = Field(description="Point of action")
    H: Force = Field(0.0, description="Horizontal force, to the right")
    V: Force = Field(0.0, description="Vertical force, downward")


class Reinforcement(Model):
    """A row of anchors or nails, or a geogrid. Its resistances are design values."""

    kind: Literal["anchor", "nail", "geogrid"] = Field(description="Kind")
    head: Point = Field(description="The end at the face")
    tip: Point = Field(description="The end in the ground")
    strength: Resistance = Field(description="Design tensile resistance")
    bond: Annotated[float, Quantity("kN/m", 0.01, 1e4)] = Field(description="Design pull-out resistance per metre")
    bond_length: Length | None = Field(None, description="Grouted length at an anchor's tip")
    head_strength: Resistance | None = Field(None, description="Design resistance of the head; an anchor's is full")
    spacing: Length | None = Field(None, description="Distance between anchors or nails along the slope")

    def faults(self) -> Iterable[Fault]:
        if abs(self.head[0] - self.tip[0]) < ROUNDING:
            yield ("tip",), "lies straight above or below the head. Dowels and piles are not covered"
        if self.kind != "geogrid" and self.spacing is None:
            yield (), f"a row of {self.kind}s needs a 'spacing'. Add it"
        for key in ("strength", "head_strength"):
            if self.spacing and isinstance(value := getattr(self, key), Written) and value.per_metre:
                yield (key,), "is per metre run, but would be divided by the 'spacing'. Give that of one tendon, in kN"
        if self.kind == "anchor" and self.bond_length is None:
            yield (), "an anchor needs a 'bond_length'. Add it"
        if self.bond_length and self.bond_length > math.dist(self.head, self.tip) + ROUNDING:
            yield ("bond_length",), "is longer than the distance from head to tip"


class TensionCrack(Model):
    depth: Depth | None = Field(None, description="Depth of the tension crack; by default Rankine's")
    water_height: Depth = Field(0.0, description="Height of the water in the crack")
    flooded: Flag = Field(False, description="The crack is full of water")

    def faults(self) -> Iterable[Fault]:
        if self.depth is not None and self.water_height > self.depth + ROUNDING:
            yield ("water_height",), "is more than the crack's depth. Give the height above the crack's foot"


class GivenSlip(Model):
    circle: tuple[Coordinate, Coordinate, Annotated[float, Quantity("m", 0.01, 1e5)]] | None = Field(
        None, description="Given circle: x and y of its centre, and its radius"
    )
    polyline: tuple[Point, ...] | None = Field(None, min_length=2, max_length=500, description="Given polyline")

    def faults(self) -> Iterable[Fault]:
        if (self.circle is None) == (self.polyline is None):
            yield (), "needs either a 'circle' or a 'polyline'"
        x = [point[0] for point in self.polyline or ()]
        if x not in (sorted(x), sorted(x, reverse=True)) or len(set(x)) == 1:
            yield ("polyline",), "the polyline doubles back, or has no width. List its points from end to end"
        elif any(first == second for first, second in pairwise(x[1:-1])):
            yield ("polyline",), "the polyline has a vertical step. Only a piece at its upper end may be vertical"


def _slip(given: Any, info: ValidationInfo) -> Any:
    if isinstance(given, dict):
        return GivenSlip.model_validate(given, context=info.context)
    if not isinstance(given, GivenSlip) and given not in _SEARCHES:
        raise ValueError(f"must be a search, or hold a 'circle' or a 'polyline'. {suggestion(str(given), _SEARCHES)}")
    return given


class SearchLimits(Model):
    entry: tuple[Coordinate, Coordinate] | None = Field(None, description="Range of x for a surface's upper end")
    exit: tuple[Coordinate, Coordinate] | None = Field(None, description="Range of x for a surface's lower end")
    least_depth: Depth = Field(0.0, description="Least vertical depth of a surface")


class ShallowSlip(Model):
    depth: Length | None = Field(None, description="Vertical depth of the shallow slip")
    water_height: Depth = Field(0.0, description="Least height of seepage above the shallow slip")


class Excavation(Model):
    ground: Literal["granular", "soft", "stiff", "rock"] | None = Field(None, description="Kind of ground dug")
    plant_weight: Annotated[float, Quantity("kN", 5, 1e5, likely=("t",))] | None = Field(
        None, description="Weight of the heaviest plant"
    )
    plant_distance: Depth = Field(0.0, description="Distance of that plant from the edge")
    fill: Flag = Field(False, description="The ground is fill")
    vibration: Flag = Field(False, description="The ground is shaken by traffic or piling")


class Slope(Element):
    """A cutting, embankment or natural slope, in cross-section and per metre run."""

    type: Literal["slope"] = "slope"
    surface: Polyline = Field(description="Ground line, from left to right")
    layers: tuple[SlopeLayer, ...] = Field(min_length=1, max_length=50, description="Layers, from the top down")
    lenses: tuple[Lens, ...] = Field((), max_length=50, description="Lenses; a later one covers an earlier")
    solid: Solid | None = Field(None, description="A body that no surface may cut")
    base: Coordinate = Field(description="Lowest level that a surface may reach")
    firm_base: Flag = Field(True, description="The ground below the base is too strong to slip")
    water_table: Polyline | None = Field(None, description="Water table; above the ground, open water")
    drawdown_to: Coordinate | None = Field(None, description="Level to which the open water can fall rapidly")
    surcharges: tuple[Surcharge, ...] = Field((), max_length=50, description="Strip loads")
    line_loads: tuple[LineLoad, ...] = Field((), max_length=50, description="Line loads")
    forces: tuple[DesignForce, ...] = Field((), max_length=50, description="Props and other design forces")
    reinforcement: tuple[Reinforcement, ...] = Field(
        (), max_length=100, description="Anchors, nails and geogrids; with a spacing, resistances are those of each one"
    )
    kh: Annotated[float, Quantity("", 0, 1)] = Field(0.0, description="Horizontal seismic coefficient")
    tension_crack: TensionCrack | None = Field(None, description="Tension crack")
    drainage: Drainage | None = Field(None, description="The only kind of check to make")
    method: Literal["bishop", "spencer", "morgenstern_price", "janbu", "fellenius"] = Field(
        "bishop", description="Method of slices"
    )
    slip: Annotated[Literal["circular", "noncircular"] | GivenSlip, BeforeValidator(_slip)] = Field(
        "circular", description="Kind of surface to search for, or a given one"
    )
    search: SearchLimits = Field(default_factory=SearchLimits, description="Limits on the search")
    shallow: ShallowSlip = Field(default_factory=ShallowSlip, description="Shallow slip")
    excavation: Excavation | None = Field(None, description="The slope is the side of an excavation")

    @property
    def soil_names(self) -> list[str]:
        """The soil of each layer, then of each lens."""
        return [layer.soil for layer in self.layers] + [lens.soil for lens in self.lenses]

    def unit(self, unit: str) -> str:
        return f"{unit}/m"

    def actions(self) -> Iterable[Surcharge | LineLoad]:
        return (*self.surcharges, *self.line_loads)

    def easings(self, submission: "Submission") -> Iterable[str]:
        if self.drainage:
            yield _("`drainage`: only the {kind} checks are made.", kind=_(self.drainage))
        if ends := self.search.entry:
            yield _("`search`: the entry lies between x = {a:g} and {b:g} m.", a=min(ends), b=max(ends))
        if ends := self.search.exit:
            yield _("`search`: the exit lies between x = {a:g} and {b:g} m.", a=min(ends), b=max(ends))
        if self.search.least_depth:
            yield _("`search`: slips less than {depth:g} m deep are left out.", depth=self.search.least_depth)
        if self.shallow.depth:
            yield _("`shallow`: the shallow slip is taken {depth:g} m deep.", depth=self.shallow.depth)
        if self.solid and self.solid.slips_beneath:
            yield _("`slips_beneath`: only surfaces that pass beneath the solid body are searched.")

    def faults(self) -> Iterable[Fault]:
        if self.base > min(y for _x, y in self.surface):
            yield ("base",), "lies above part of the ground line. Give the level y of the base, not its depth"
        for index, layer in enumerate(self.layers):
            if (layer.top is None) != (index == 0):
                wrong = "needs a 'top' line. Add it" if index else "starts at the ground line. Remove its 'top'"
                yield ("layers", index), f"this layer of '{layer.soil}' {wrong}"
        if self.drawdown_to is not None and all(y <= self.drawdown_to for _x, y in self.water_table or ()):
            yield ("drawdown_to",), "there is no water above this level. Give the level before as 'water_table'"
        yield from self._misplaced_loads()
        yield from self._misplaced_bodies()
        if isinstance(self.slip, GivenSlip) and (problem := self._unusable(self.slip)):
            key = "circle" if self.slip.circle else "polyline"
            yield ("slip", key), f"the given {key} {problem}"

    def _misplaced_loads(self) -> Iterable[Fault]:
        left, right = self.surface[0][0], self.surface[-1][0]
        outside = f"lies outside the section, which runs from x = {left:g} to {right:g}"
        for index, load in enumerate(self.surcharges):
            if (load.start is not None and load.start >= right) or (load.end is not None and load.end <= left):
                yield ("surcharges", index), f"this load {outside}"
        for index, line in enumerate(self.line_loads):
            if not left <= line.at - line.width / 2 < line.at + line.width / 2 <= right:
                yield ("line_loads", index, "at"), f"this load, or part of its width, {outside}"
        for key, ends in (("entry", self.search.entry), ("exit", self.search.exit)):
            if ends and (max(ends) < left or min(ends) > right):
                yield ("search", key), f"this range {outside}"

    def _misplaced_bodies(self) -> Iterable[Fault]:
        points: list[tuple[tuple[str | int, ...], Point]] = [
            (("forces", index, "at"), force.at) for index, force in enumerate(self.forces)
        ]
        for index, tendon in enumerate(self.reinforcement):
            points += [(("reinforcement", index, "head"), tendon.head), (("reinforcement", index, "tip"), tendon.tip)]
        outline = self.solid.outline if self.solid else ()
        for index, (a, b) in enumerate(pairwise(outline + outline[:1])):
            points += [(("solid", "outline", index), point) for point in (a, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2))]
        for location, (x, y) in points:
            if y > max(heights(self.surface, x + side)[1] for side in (-ROUNDING, 0, ROUNDING)) + ROUNDING:
                yield location, f"({x:g}, {y:g}) lies above the ground line. Move it, or draw the line around it"
        if any(y < self.base or not self.surface[0][0] < x < self.surface[-1][0] for x, y in outline):
            yield ("solid", "outline"), "reaches beyond the section. Widen the section, or lower its base"

    def _unusable(self, slip: GivenSlip) -> str | None:
        crack = (self.tension_crack.depth or math.inf) if self.tension_crack else 0.0
        return slip_fault(slip.circle, slip.polyline, self.surface, self.base, crack)
