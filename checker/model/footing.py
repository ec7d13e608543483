"""A spread footing. Several plugins check it, so it belongs to the core."""

import math
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import BeforeValidator, Field

from checker.model.base import Fault, Flag, Model, Name, ProfileName
from checker.model.element import Drainage, Element
from checker.model.loads import COMPONENTS, Load
from checker.model.quantities import Depth, Duration, FrictionAngle, Length, Point, Quantity, doubt_about
from checker.model.units import Written
from checker.text import _

if TYPE_CHECKING:
    from checker.model.submission import Submission

# Below these, a number such as 1.200 was more likely written with a thousands point.
_ALL_BUT_UNLOADED = 10.0  # kPa
_NEGLIGIBLE_SHARE = 0.01
# Up to these, a thousand times the number is a load that someone might have meant.
_CREDIBLE_PRESSURE = 5000.0  # kPa
_CREDIBLE_MULTIPLE = 20.0  # of the vertical load
# A bare time is in seconds. Up to this, it was meant in years.
_MOST_YEARS = 200.0
_ONE_IN = re.compile(r"\s*1\s*[/:]\s*([1-9]\d{0,8})\s*")


def _one_in(given: object) -> object:
    """Rotations are usually written as '1/500'."""
    if isinstance(given, str) and re.search("[/:]", given) and "m" not in given:
        if match := _ONE_IN.fullmatch(given):
            return 1 / int(match[1])
        raise ValueError("is not a rotation. Write it as 1/500 or as 0.002")
    return given


Rotation = Annotated[float, Quantity("", 1e-5, 0.05), BeforeValidator(_one_in)]


class SettlementOptions(Model):
    """How settlement is checked."""

    limit: Annotated[float, Quantity("m", 0.001, 1, likely=("mm",))] | None = Field(
        None, description="Greatest settlement allowed"
    )
    point: Literal["characteristic", "centre"] = Field("characteristic", description="Where it is computed")
    time: Duration | None = Field(None, description="Time after loading at which it is also wanted")
    rotation_limit: Rotation | None = Field(None, description="Greatest relative rotation towards a neighbour")
    tilt_limit: Rotation | None = Field(None, description="Greatest tilt")
    structure: Name | None = Field(None, description="Footings of different structures are not compared")
    reloading: Flag = Field(False, description="The ground swells in the excavation, and its reloading counts too")

    def faults(self) -> Iterable[Fault]:
        if self.time and self.time <= _MOST_YEARS:
            yield ("time",), f"{self.time:g} s is not plausible. Did you mean '{self.time:g} years'? Give the unit"


class Footing(Element):
    """A pad, strip or circular footing."""

    type: Literal["footing"] = "footing"
    profile: ProfileName = Field(description="Ground profile")
    shape: Literal["rectangle", "strip", "circle"] = Field("rectangle", description="Shape")
    width: Length = Field(description="Width, or a circle's diameter")
    length: Length | None = Field(None, description="Length of a rectangle")
    depth: Depth = Field(description="Depth of the base below the ground beside it")
    thickness: Annotated[float, Quantity("m", 0.01, 20, likely=("cm", "mm"))] | None = Field(
        None, description="Thickness of the slab, on whose top the loads then act"
    )
    base_friction: FrictionAngle | None = Field(None, description="Friction angle under the base")
    base_tilt: Annotated[float, Quantity("°", 0, 30)] = Field(
        0.0, description="Tilt of the base, rising in the direction of a positive H_width"
    )
    ground_slope: Annotated[float, Quantity("°", 0, 89)] = Field(0.0, description="Fall of the ground beside it")
    berm: Depth = Field(0.0, description="Level ground between the footing's edge and that slope")
    drainage: Drainage | None = Field(None, description="The only kind of check to make")
    position: Point | None = Field(None, description="Centre in plan, with the width along x")
    settlement: SettlementOptions = Field(default_factory=SettlementOptions, description="Settlement")
    loads: tuple[Load, ...] = Field(min_length=1, max_length=200, description="Characteristic loads")

    @property
    def plan_length(self) -> float:
        """The side across the width: a metre run of a strip, the diameter of a circle."""
        return 1.0 if self.shape == "strip" else self.length or self.width

    @property
    def area(self) -> float:
        return math.pi / 4 * self.width**2 if self.shape == "circle" else self.width * self.plan_length

    @property
    def shorter_side(self) -> float:
        return min(self.width, self.length or self.width)

    def unit(self, unit: str) -> str:
        return f"{unit}/m" if self.shape == "strip" else unit

    def actions(self) -> Iterable[Load]:
        return self.loads

    def faults(self) -> Iterable[Fault]:
        if self.shape == "rectangle" and self.length is None:
            yield (), "a rectangle needs a 'length'. Add it, or set 'shape' to strip or circle"
        if self.shape != "rectangle" and self.length is not None:
            yield ("length",), f"a {self.shape} has no length. Remove it, or make the shape a rectangle"
        if self.berm and not self.ground_slope:
            yield ("berm",), "there is no 'ground_slope' for it to lead to. Add that, or remove the berm"
        for index, load in enumerate(self.loads):
            if self.shape == "strip" and load.M_length:
                yield ("loads", index, "M_length"), "a strip has no length to be eccentric along. Use a rectangle"
            for key in COMPONENTS:
                value = getattr(load, key)
                if isinstance(value, Written) and (message := self._misread(key, value)):
                    yield ("loads", index, key), message

    def _misread(self, key: str, value: Written) -> str | None:
        if value.per_metre and self.shape != "strip":
            return f"has the wrong dimension: it is per metre run, but the footing is a {self.shape}. Give the total"
        if not value.dotted:
            return None
        total = sum(abs(load.V) for load in self.loads)
        if key == "V" and total < _ALL_BUT_UNLOADED * self.area:
            return f"{abs(value):g} kN leaves this footing all but unloaded: {doubt_about(value)}"
        # A program gives every number three decimals, the large ones too; a person leaves trailing zeros off.
        largest = max((load.V for load in self.loads), key=abs)
        by_program = isinstance(largest, Written) and largest.text[-4:-3] == "."
        credible = _CREDIBLE_PRESSURE * self.area if key == "V" else _CREDIBLE_MULTIPLE * total
        padded = value.text.endswith("0") and 1000 * abs(value) <= credible
        if padded or (abs(value) < _NEGLIGIBLE_SHARE * total and not by_program):
            return f"this is next to nothing on this footing: {doubt_about(value)}"
        return None

    def easings(self, submission: "Submission") -> Iterable[str]:
        if self.drainage:
            yield _("`drainage`: only the {kind} checks are made.", kind=_(self.drainage))
        for load in self.loads:
            if load.source:
                yield _("`source`: load '{load}' shares its factor with others.", load=load.name)
            if load.single_force:
                yield _("`single_force`: the parts of load '{load}' are not factored apart.", load=load.name)
            if load.geotechnical:
                yield _("`geotechnical`: load '{load}' takes the factors for actions from the ground.", load=load.name)
