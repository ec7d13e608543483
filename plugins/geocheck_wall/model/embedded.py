"""Walls that are held by the ground in front of them."""

from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import Field

from checker.api import _
from checker.model import Depth, Fault, Flag, Length, Model, Quantity, Submission
from geocheck_wall.model.wall import Height, Wall

SectionModulus = Annotated[float, Quantity("m³", 1e-5, 0.2, likely=("cm³", "mm³"), per_metre=True)]


class Prop(Model):
    """A prop, or with a length an anchor."""

    depth: Depth = Field(description="Depth below the top of the wall")
    inclination: Annotated[float, Quantity("°", 0, 60)] = Field(0.0, description="Dip of an anchor")
    length: Length | None = Field(None, description="Length of an anchor, to the middle of its grout or to its plate")
    strut: Flag = Field(False, description="It bears on something outside any slip of the ground")

    def faults(self) -> Iterable[Fault]:
        if self.strut and (self.length or self.inclination):
            yield ("strut",), "a strut is level and has no anchor length. Remove this, or 'length' and 'inclination'"


class SteelSection(Model):
    modulus: SectionModulus = Field(description="Elastic section modulus")
    yield_strength: Annotated[float, Quantity("kPa", 1e5, 1e6, likely=("MPa",))] = Field(description="Yield strength")
    plastic_modulus: SectionModulus | None = Field(None, description="Plastic modulus, if the section may go plastic")

    def faults(self) -> Iterable[Fault]:
        if self.plastic_modulus and not self.modulus <= self.plastic_modulus <= 2 * self.modulus:
            yield ("plastic_modulus",), "must lie between the elastic modulus and twice that"


class EmbeddedWall(Wall):
    """A sheet pile or other continuous wall, free-standing or with one row of props or anchors."""

    type: Literal["embedded_wall"] = "embedded_wall"
    height: Height = Field(description="Height, down to the formation")
    embedment: Length = Field(description="Depth of the toe below the formation")
    props: tuple[Prop, ...] = Field((), max_length=20, description="Props and anchors")
    section: SteelSection | None = Field(None, description="Steel section")
    weight: Annotated[float, Quantity("kPa", 0, 60, likely=("kg/m²",))] = Field(
        0.0, description="Weight of a square metre of the wall"
    )
    toe_resistance: Annotated[float, Quantity("kN", 0, 1e5, per_metre=True)] | None = Field(
        None, description="Design resistance of the toe to a downward load"
    )
    subsoil: Literal["favourable", "unfavourable"] | None = Field(
        None, description="The subsoil, for heave to DIN 1054"
    )

    @property
    def fill_depth(self) -> float:
        return self.height

    @property
    def formation(self) -> float:
        return self.height

    @property
    def foot(self) -> float:
        return self.height + self.embedment

    @property
    def free_height(self) -> float:
        return self.height - max((prop.depth for prop in self.props), default=0.0)

    def faults(self) -> Iterable[Fault]:
        yield from super().faults()
        for index, prop in enumerate(self.props):
            if prop.depth >= self.height:
                message = (
                    f"the prop is at or below the formation, which lies {self.height:g} m down. "
                    "Give its depth below the top of the wall"
                )
                yield ("props", index, "depth"), message

    def easings(self, submission: Submission) -> Iterable[str]:
        yield from super().easings(submission)
        if self.section and self.section.plastic_modulus:
            yield _("`plastic_modulus`: the steel section may go plastic.")
        if any(prop.strut for prop in self.props):
            yield _("`strut`: the prop's force is relied on for overall stability.")
        if self.subsoil == "favourable":
            yield _("`subsoil`: the ground counts as favourable against heave.")
