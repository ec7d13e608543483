"""A ground profile: layers from the surface down, and the water level."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from checker.model.base import Fault, Flag, Model, SoilName
from checker.model.quantities import Length, Quantity


class Layer(Model):
    soil: SoilName = Field(description="A name under 'soils'.")
    bottom: Length = Field(description="Depth of the layer's underside below the ground surface.")


class Profile(Model):
    """The ground at one place."""

    layers: tuple[Layer, ...] = Field(min_length=1, max_length=500, description="From the surface down.")
    water_depth: Annotated[float, Quantity("m", -200, 500, likely=("mm",))] | None = Field(
        None, description="Depth of the water table. Omitted: dry. Negative: water stands above the ground."
    )
    rigid_base: Flag = Field(False, description="True if rock lies below the last layer.")

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    def faults(self) -> Iterable[Fault]:
        for index, (upper, lower) in enumerate(pairwise(self.layers), start=1):
            if lower.bottom <= upper.bottom:
                message = (
                    f"layers are out of order: {lower.bottom:g} m is not below {upper.bottom:g} m, the bottom of the "
                    "layer above. List them from the top down, with depths and not thicknesses"
                )
                yield ("layers", index, "bottom"), message
