"""The readings of tests that load a specimen, or pass water through it."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from checker.model.base import Fault, Model
from checker.model.quantities import FrictionAngle, Modulus, Quantity, Stress

Strength = Annotated[float, Quantity("kPa", 0.5, 1e5, likely=("MPa",))]
PorePressure = Annotated[float, Quantity("kPa", -1e4, 1e5)]
Strain = Annotated[float, Quantity("%", -50, 95)]
VoidRatio = Annotated[float, Quantity("", 0.05, 30)]
Size = Annotated[float, Quantity("m", 0.001, 1, likely=("mm",))]
Head = Annotated[float, Quantity("m", 0.001, 100, likely=("mm",))]
Torque = Annotated[float, Quantity("kNm", 1e-6, 1, likely=("Nm",))]
Travel = Annotated[float, Quantity("mm", -100, 300)]


def _one_of(model: Model, *keys: str) -> Iterable[Fault]:
    if sum(getattr(model, key) is not None for key in keys) != 1:
        yield (), "give exactly one of " + ", ".join(f"'{key}'" for key in keys)


def _needs(model: Model, key: str, *others: str) -> Iterable[Fault]:
    for other in others:
        if getattr(model, key) is not None and getattr(model, other) is None:
            yield (key,), f"needs '{other}' beside it. Add that"


class Permeability(Model):
    """A test at constant head, with `volume`, or at falling head, with `head_end`."""

    length: Size = Field(description="Length over which the head is lost")
    diameter: Size = Field(description="Diameter of the specimen")
    head: Head = Field(description="Difference in head, at the start if it falls")
    time: Annotated[float, Quantity("s", 0.1, 1e8)] = Field(description="Duration")
    volume: Annotated[float, Quantity("m³", 1e-9, 0.2, likely=("ml",))] | None = Field(
        None, description="Water that passed"
    )
    head_end: Head | None = Field(None, description="Difference in head at the end")
    pipe_diameter: Size | None = Field(None, description="Diameter of the standpipe")

    def faults(self) -> Iterable[Fault]:
        yield from _one_of(self, "volume", "head_end")
        yield from _needs(self, "head_end", "pipe_diameter")
        if self.head_end is not None and self.head_end >= self.head:
            yield ("head_end",), "is not below 'head', so no water passed. Are the two swapped?"


class Oedometer(Model):
    """The end of each load step, in the order of the test, with any unloading and reloading."""

    strain: tuple[tuple[Stress, Strain], ...] | None = Field(
        None, min_length=2, max_length=200, description="Stress, and compression in per cent of the first height"
    )
    settlement: tuple[tuple[Stress, Travel], ...] | None = Field(
        None, min_length=2, max_length=200, description="Stress, and compression in mm"
    )
    void_ratio: tuple[tuple[Stress, VoidRatio], ...] | None = Field(
        None, min_length=2, max_length=200, description="Stress and void ratio"
    )
    height: Annotated[float, Quantity("mm", 5, 500, likely=("m",))] | None = Field(
        None, description="Height of the specimen at the start"
    )
    e0: VoidRatio | None = Field(None, description="Void ratio at the start")
    fit_from: Stress = Field(0.0, description="Least stress of the points to which the laws are fitted")

    @property
    def points(self) -> list[tuple[float, float]]:
        """Stress, and strain as a ratio, however the readings were given."""
        if self.void_ratio and self.e0:
            return [(stress, (self.e0 - e) / (1 + self.e0)) for stress, e in self.void_ratio]
        if self.settlement and self.height:
            return [(stress, travel / self.height) for stress, travel in self.settlement]
        return [(stress, strain / 100) for stress, strain in self.strain or ()]

    def faults(self) -> Iterable[Fault]:
        yield from _one_of(self, "strain", "settlement", "void_ratio")
        yield from _needs(self, "settlement", "height")
        yield from _needs(self, "void_ratio", "e0")
        key = "void_ratio" if self.void_ratio else "settlement" if self.settlement else "strain"
        for index, (before, (stress, strain)) in enumerate(pairwise(self.points), start=1):
            if stress == before[0]:
                yield (key, index), f"{stress:g} kPa comes twice in a row. Give only the end of each load step"
            elif strain >= (self.e0 / (1 + self.e0) if self.e0 else 1):
                yield (key, index), f"at {stress:g} kPa the specimen has lost more than its voids. Check the reading"


class ShearSpecimen(Model):
    """One specimen of a drained shear box test."""

    sigma: Strength = Field(description="Normal stress")
    tau: Strength = Field(description="Peak shear stress")
    tau_residual: Strength | None = Field(None, description="Residual shear stress")


class TriaxialSpecimen(Model):
    """One specimen at failure: drained (D), consolidated undrained (CU) or unconsolidated undrained (UU)."""

    kind: Literal["D", "CU", "UU"] = Field(description="Kind of test")
    sigma_3: Stress = Field(description="Cell pressure")
    deviator: Strength = Field(description="Peak of sigma_1 less sigma_3")
    u: PorePressure | None = Field(None, description="Pore pressure at the peak, with any back pressure")
    deviator_residual: Strength | None = Field(None, description="Residual deviator")
    u_residual: PorePressure | None = Field(None, description="Pore pressure at the residual deviator")

    def faults(self) -> Iterable[Fault]:
        if self.kind == "CU":
            yield from _needs(self, "deviator", "u")
            yield from _needs(self, "deviator_residual", "u_residual")
        for key in ("u", "u_residual"):
            if (getattr(self, key) or 0) > self.sigma_3:
                yield (key,), "is above the cell pressure. Give both with the back pressure, or both without"


class Unconfined(Model):
    """An unconfined compression test."""

    qu: Strength | None = Field(None, description="Unconfined compressive strength")
    curve: tuple[tuple[Strain, Stress], ...] | None = Field(
        None, min_length=3, max_length=500, description="Strain in per cent, and force over the first area"
    )

    def faults(self) -> Iterable[Fault]:
        yield from _one_of(self, "qu", "curve")
        for index, (before, after) in enumerate(pairwise(self.curve or ()), start=1):
            if after[0] <= before[0]:
                yield ("curve", index), f"the strain does not rise at {after[0]:g} %. Give [strain, stress] in order"


class Vane(Model):
    """A vane test, by its torque or by the strength that the instrument shows."""

    torque: Torque | None = Field(None, description="Peak torque")
    torque_residual: Torque | None = Field(None, description="Torque after remoulding")
    diameter: Size | None = Field(None, description="Diameter of the vane")
    height: Size | None = Field(None, description="Height of the vane")
    cu: Strength | None = Field(None, description="Peak strength")
    cu_residual: Strength | None = Field(None, description="Strength after remoulding")
    correction: Annotated[float, Quantity("", 0.3, 1)] = Field(1.0, description="Reduction for plasticity")

    def faults(self) -> Iterable[Fault]:
        yield from _one_of(self, "torque", "cu")
        yield from _needs(self, "torque", "diameter", "height")
        yield from _needs(self, "torque_residual", "torque")
        yield from _needs(self, "cu_residual", "cu")


ConeReading = tuple[Annotated[float, Quantity("kg", 0.005, 50, ("g",))], Annotated[float, Quantity("mm", 0.1, 100)]]


class Cone(Model):
    """Bretting's test with a 60° cone."""

    readings: tuple[ConeReading, ...] = Field(min_length=2, max_length=200, description="Mass in kg, sinking in mm")
    factor: Annotated[float, Quantity("", 0.001, 2)] | None = Field(
        None, description="This clay's cu in kg/cm², over its consistency K in kg"
    )

    def faults(self) -> Iterable[Fault]:
        lightest, heaviest = min(self.readings), max(self.readings)
        if heaviest[0] == lightest[0] or heaviest[1] <= lightest[1]:
            yield ("readings",), "the heaviest cone must sink further than the lightest. Give [kg, mm] of several cones"


class Reported(Model):
    """The result of a test that the laboratory has evaluated, and whose readings are not given."""

    phi: FrictionAngle | None = Field(None, description="Effective friction angle at the peak")
    c: Stress | None = Field(None, description="Effective cohesion at the peak")
    cu: Strength | None = Field(None, description="Undrained shear strength")
    Es: Modulus | None = Field(None, description="Constrained modulus")

    def faults(self) -> Iterable[Fault]:
        yield from _needs(self, "c", "phi")
        if self.phi is None and self.cu is None and self.Es is None:
            yield (), "holds no result. Give 'phi', 'cu' or 'Es'"
