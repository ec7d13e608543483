"""The machine foundation, as a submission states it."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PlainSerializer

from checker.model import Depth, Element, Fault, Length, Model, ProfileName, Quantity

TYPE = "machine_foundation"


def _with_its_unit(given: object) -> object:
    """300 is as likely to be rpm as Hz, and the wrong one would look safely far from resonance."""
    if not isinstance(given, str) or not re.search(r"[a-zA-Z]{2}|/s", given):
        raise ValueError("needs its unit, such as '600 rpm' or '10 Hz'")
    return given


Frequency = Annotated[float, Quantity("Hz", 0.1, 500)]
Speed = Annotated[
    Frequency, BeforeValidator(_with_its_unit), PlainSerializer(lambda speed: f"{float(speed)!r} Hz", return_type=str)
]
Reading = tuple[Frequency, Annotated[float, Quantity("mm", 1e-6, 20, likely=("µm",))]]
WaveSpeed = Annotated[float, Quantity("m/s", 30, 3000)]


class ResonanceTest(Model):
    """Amplitudes measured on the finished foundation, with its machine in place."""

    exciter: Literal["unbalance", "constant_force"] = Field(description="Kind of exciter")
    curve: tuple[Reading, ...] = Field(min_length=5, max_length=500, description="Readings, in Hz and mm")

    def faults(self) -> Iterable[Fault]:
        for index, (lower, higher) in enumerate(pairwise(self.curve), start=1):
            if higher[0] <= lower[0]:
                yield ("curve", index), "the frequencies must rise. Give each reading as [frequency, amplitude]"


class MachineFoundation(Element):
    """A rigid block under a machine that shakes it up and down."""

    type: Literal["machine_foundation"] = "machine_foundation"
    profile: ProfileName = Field(description="Ground profile")
    width: Length = Field(description="Width of the block")
    length: Length = Field(description="Length of the block")
    height: Annotated[float, Quantity("m", 0.1, 20, likely=("cm", "mm"))] = Field(description="Height of the block")
    depth: Depth = Field(description="Depth of the base below the ground beside it")
    machine_weight: Annotated[float, Quantity("kN", 0.1, 1e6)] = Field(description="Weight of the machine")
    speed: Speed = Field(description="Running speed")
    force: Annotated[float, Quantity("kN", 0.001, 1e5)] = Field(description="Amplitude of the vertical force")
    amplitude_limit: Annotated[float, Quantity("m", 1e-6, 0.002, likely=("mm", "µm"))] = Field(
        description="Greatest amplitude allowed, from rest to peak"
    )
    test: ResonanceTest | None = Field(None, description="Resonance test")
    shear_wave_speed: WaveSpeed | None = Field(None, description="Speed of shear waves in the ground")
    surface_wave_speed: WaveSpeed | None = Field(None, description="Speed of surface waves on the ground")
    poisson: Annotated[float, Quantity("", 0, 0.5)] | None = Field(None, description="Poisson's ratio of the ground")

    @property
    def area(self) -> float:
        return self.width * self.length

    def faults(self) -> Iterable[Fault]:
        if self.height < self.depth:
            yield ("height",), "is less than the depth, so the block would be buried. Give its height from the base"
        if self.shear_wave_speed and self.surface_wave_speed and self.surface_wave_speed > self.shear_wave_speed:
            yield ("surface_wave_speed",), "is above the shear wave speed, which cannot be. Are the two swapped?"
