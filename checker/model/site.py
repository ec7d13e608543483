"""What holds for the whole site."""

import re
from collections.abc import Iterable
from typing import Annotated

from pydantic import BeforeValidator, Field, PlainSerializer

from checker.model.base import Fault, Model
from checker.model.quantities import Quantity

_JOINED_UNITS = re.compile(r"(°C|°F|K)\s*-?\s*(?=days?\b|d\b|h\b|hours?\b)")


def _with_its_unit(given: object) -> object:
    """The customary units differ by a factor of up to 43, so none of them is the default."""
    if not isinstance(given, str) or not re.search(r"°|K|deg", given):
        raise ValueError("needs its unit, such as '400 °C·days', '9600 K·h' or '720 °F·days'")
    return _JOINED_UNITS.sub(r"\1·", given)


def _in_celsius(given: object) -> object:
    """Units convert as differences of temperature, which would misread any other scale."""
    if isinstance(given, str) and re.search("[FK]", given):
        raise ValueError("give this in °C")
    return given


FreezingIndex = Annotated[
    float,
    Quantity("K·h", 0, 200_000),
    BeforeValidator(_with_its_unit),
    PlainSerializer(lambda index: f"{float(index)!r} K·h", return_type=str),
]


class Site(Model):
    """Conditions that hold for the whole site."""

    frost_depth: Annotated[float, Quantity("m", 0, 5, likely=("cm", "mm"))] | None = Field(
        None, description="Depth to which the ground freezes"
    )
    freezing_index: FreezingIndex | None = Field(
        None, description="Freezing index of the design winter, with its unit: °C·days, K·h or °F·days"
    )
    mean_temperature: Annotated[float, Quantity("°C", 0, 20), BeforeValidator(_in_celsius)] | None = Field(
        None, description="Annual mean air temperature; by default 0 °C, which freezes deepest"
    )

    def faults(self) -> Iterable[Fault]:
        if self.mean_temperature is not None and self.freezing_index is None:
            yield ("mean_temperature",), "has no effect without a 'freezing_index'. Add that, or remove this"
