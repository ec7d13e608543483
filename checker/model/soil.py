"""A soil: only what is known of it. Every value is characteristic."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr

from checker.errors import CannotCheck
from checker.model.base import Fault, Line, Model
from checker.model.laboratory import Laboratory
from checker.model.quantities import FrictionAngle, Quantity, UnitWeight
from checker.model.stiffness import Stiffness
from checker.text import _

Group = Literal[
    "GE", "GW", "GI", "SE", "SW", "SI", "GU", "GU*", "GT", "GT*", "SU", "SU*", "ST", "ST*",
    "UL", "UM", "UA", "TL", "TM", "TA", "OU", "OT", "OH", "OK", "HN", "HZ", "F",
]  # fmt: skip
Cohesion = Annotated[float, Quantity("kPa", 0, 5000, likely=("Pa",))]
UndrainedStrength = Annotated[float, Quantity("kPa", 1, 5000, likely=("MPa", "Pa"))]


class _WeightAndStrength(Model):
    description: Line | None = Field(None, description="Description")
    group: Group | None = Field(None, description="Soil group to DIN 18196")
    gamma: UnitWeight | None = Field(None, description="Unit weight")
    gamma_sat: UnitWeight | None = Field(None, description="Unit weight below water, by default gamma")
    phi: FrictionAngle | None = Field(None, description="Effective friction angle")
    phi_cv: FrictionAngle | None = Field(None, description="Friction angle at constant volume")
    c: Cohesion = Field(0.0, description="Effective cohesion")
    cu: UndrainedStrength | None = Field(None, description="Undrained shear strength")
    ru: Annotated[float, Quantity("", 0, 1)] | None = Field(None, description="Pore pressure ratio, in slopes")

    def faults(self) -> Iterable[Fault]:
        if self.gamma is not None and self.gamma_sat is not None and self.gamma_sat < self.gamma:
            yield ("gamma_sat",), "is less than gamma. Give the total weight of the saturated soil, not the buoyant one"
        if self.phi is not None and self.phi_cv is not None and self.phi_cv > self.phi:
            yield ("phi_cv",), "is greater than phi, the peak angle. Are the two swapped?"


# Pydantic lists the fields of the last base first.
class Soil(Laboratory, Stiffness, _WeightAndStrength):
    """A soil, with only what is known of it. Leaving a value out never drops a check."""

    _name: str = PrivateAttr("")

    @property
    def name(self) -> str:
        """The soil's key in the submission."""
        # Checks ask often, and pydantic's own way to a private attribute is slow.
        return str((self.__pydantic_private__ or {})["_name"])

    def named(self, name: str) -> Self:
        soil = self.model_copy()
        soil._name = name
        return soil

    def need(self, key: str) -> float:
        """A value without which a check cannot run: if it is missing, the check is `not_checked`."""
        value: float | None = getattr(self, key)
        if value is None:
            raise CannotCheck(_("Soil '{soil}' has no {key}, which this check needs.", soil=self.name, key=key))
        return value

    def unit_weight(self, *, submerged: bool) -> float:
        """The total unit weight."""
        return self.gamma_sat if submerged and self.gamma_sat is not None else self.need("gamma")

    def faults(self) -> Iterable[Fault]:
        for part in (_WeightAndStrength, Stiffness, Laboratory):
            yield from part.faults(self)
