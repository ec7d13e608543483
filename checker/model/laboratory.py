"""What was measured of a soil: on the soil itself, or on each of its samples."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from checker.model.base import Fault, Flag, Line, Model, Name
from checker.model.quantities import Depth, Percentage, Quantity, Stress
from checker.model.specimens import (
    Cone,
    Oedometer,
    Permeability,
    Reported,
    ShearSpecimen,
    TriaxialSpecimen,
    Unconfined,
    Vane,
)

GrainSize = Annotated[float, Quantity("mm", 1e-5, 1000, likely=("µm",))]
WaterContent = Annotated[float, Quantity("%", 0, 3000)]
Density = Annotated[float, Quantity("g/cm³", 0.05, 5.5, likely=("kN/m³", "kg/m³"))]
LoadStep = Annotated[float, Quantity("kPa", 1, 1e5, likely=("MPa",))]


class Readings(Model):
    """The test results of one piece of soil."""

    wL: Annotated[float, Quantity("%", 5, 3000)] | None = Field(None, description="Liquid limit")
    wP: WaterContent | None = Field(None, description="Plastic limit")
    non_plastic: Flag = Field(False, description="No plastic limit could be measured")
    w: WaterContent | None = Field(None, description="Water content")
    grading: tuple[tuple[GrainSize, Percentage], ...] | None = Field(
        None, min_length=1, max_length=500, description="Grading curve: grain size in mm, per cent passing"
    )
    ignition_loss: Percentage | None = Field(None, description="Loss on ignition")
    rho: Density | None = Field(None, description="Bulk density")
    rho_d: Density | None = Field(None, description="Dry density")
    rho_s: Density | None = Field(None, description="Grain density")
    rho_d_min: Density | None = Field(None, description="Dry density at the loosest packing")
    rho_d_max: Density | None = Field(None, description="Dry density at the densest packing")
    permeability: Permeability | None = Field(None, description="Permeability test")
    proctor: tuple[tuple[WaterContent, Density], ...] | None = Field(
        None, min_length=3, max_length=50, description="Proctor test: water content in per cent, dry density in g/cm³"
    )
    oedometer: Oedometer | None = Field(None, description="Oedometer test")
    shear_box: tuple[ShearSpecimen, ...] = Field((), max_length=100, description="Shear box test")
    triaxial: tuple[TriaxialSpecimen, ...] = Field((), max_length=100, description="Triaxial tests")
    unconfined: tuple[Unconfined, ...] = Field((), max_length=100, description="Unconfined compression tests")
    vane: tuple[Vane, ...] = Field((), max_length=100, description="Vane tests")
    cone: Cone | None = Field(None, description="Bretting's cone test")
    reported: tuple[Reported, ...] = Field((), max_length=100, description="Results without their readings")
    w0: Annotated[float, Quantity("%", 5, 3000)] | None = Field(None, description="Ohde's water content of the slurry")
    w1: Annotated[float, Quantity("%", 5, 3000)] | None = Field(None, description="Ohde's water content at 1 kg/cm²")
    roughness: Annotated[float, Quantity("", 1, 6)] | None = Field(None, description="Ohde's roughness of the grains")
    overburden: Stress | None = Field(None, description="Effective vertical stress where it was taken")
    K0: Annotated[float, Quantity("", 0.1, 4)] | None = Field(None, description="Coefficient at rest there")
    modulus_ratio: Annotated[float, Quantity("", 0.01, 1)] | None = Field(
        None, description="Loading over reloading modulus, if normally consolidated"
    )

    @property
    def label(self) -> str | None:
        """A sample's id. Results given on the soil itself have none."""
        return None

    @property
    def has_results(self) -> bool:
        values = (getattr(self, key) for key in Readings.model_fields)
        return any(value is not None and value is not False and value != () for value in values)

    @property
    def has_undrained_tests(self) -> bool:
        unconsolidated = any(specimen.kind == "UU" for specimen in self.triaxial)
        return bool(unconsolidated or self.unconfined or self.vane or self.cone or any(r.cu for r in self.reported))

    def faults(self) -> Iterable[Fault]:
        if self.non_plastic and self.wP is not None:
            yield ("non_plastic",), "a soil with a plastic limit is plastic. Remove this or 'wP'"
        for key, value in (("wP", self.wP), ("w", self.w if self.wL else None)):
            if value and value < 1:
                yield (key,), f"{value:g} % is not plausible in a plastic soil. Did you mean {100 * value:g}?"
        if self.rho_d_min and self.rho_d_max and self.rho_d_min >= self.rho_d_max:
            yield ("rho_d_min",), "is not below 'rho_d_max'. Are the two swapped?"
        yield from _grading_faults(self.grading or ())
        yield from _proctor_faults(self.proctor or ())


def _grading_faults(points: tuple[tuple[float, float], ...]) -> Iterable[Fault]:
    for (fine, low), (coarse, high) in pairwise(sorted(points)):
        at = ("grading", points.index((coarse, high)))
        if fine == coarse and low != high:
            yield at, f"{coarse:g} mm is given twice, with {low:g} % and {high:g} %. Keep one"
        elif high < low:
            message = (
                f"the curve falls: {high:g} % passes {coarse:g} mm, but {low:g} % passes the finer {fine:g} mm. "
                "Give the per cent passing, not that retained"
            )
            yield at, message
    if len(points) > 1 and (end := max(points))[1] <= 1 and end[0] >= 0.063:
        yield ("grading", points.index(end)), f"the curve ends at {end[1]:g} %. Give per cent, not shares of one"


def _proctor_faults(points: tuple[tuple[float, float], ...]) -> Iterable[Fault]:
    ordered = sorted(points)
    for drier, wetter in pairwise(ordered):
        if drier[0] == wetter[0]:
            yield ("proctor", points.index(wetter)), f"the water content {wetter[0]:g} % is given twice. Keep one"
    for end, side in ((0, "drier"), (-1, "wetter")) if points else ():
        water, density = ordered[end]
        if density == max(other for _water, other in points):
            message = f"the test has no peak: no point is denser than this one at {water:g} %. Add a {side} point"
            yield ("proctor", points.index(ordered[end])), message


class _Origin(Model):
    id: Name = Field(description="Name of the sample")
    depth: Depth | None = Field(None, description="Depth at which it was taken")
    description: Line | None = Field(None, description="Description")


class Sample(Readings, _Origin):
    """One of several samples of a soil."""

    @property
    def label(self) -> str:
        return self.id


class Laboratory(Readings):
    samples: tuple[Sample, ...] = Field((), max_length=2000, description="Samples, each with its own results")
    estimate: Literal["mean", "fractile"] | None = Field(
        None, description="Characteristic value from tests: a cautious mean, or a fractile for local failure"
    )
    Es_range: tuple[LoadStep, LoadStep] | None = Field(None, description="Stresses between which Es is to hold")

    @property
    def tested(self) -> list[Readings]:
        """The soil itself and its samples, as far as they have results. Empty if it has only design values."""
        return [readings for readings in (self, *self.samples) if readings.has_results]

    def faults(self) -> Iterable[Fault]:
        yield from Readings.faults(self)
        if self.Es_range and self.Es_range[0] >= self.Es_range[1]:
            yield ("Es_range",), "needs the lower stress first, then a higher one"
        seen = set()
        for index, sample in enumerate(self.samples):
            if sample.id in seen:
                yield ("samples", index, "id"), f"'{sample.id}' is used twice. Give each sample its own id"
            seen.add(sample.id)
