"""What was measured of a soil."""

from typing import Annotated

from pydantic import Field

from checker.model.base import Model
from checker.model.quantities import Percentage, Quantity

GrainSize = Annotated[float, Quantity("mm", 1e-5, 2000)]
WaterContent = Annotated[float, Quantity("%", 0, 3000)]


class Laboratory(Model):
    wL: WaterContent | None = Field(None, description="Liquid limit")
    wP: WaterContent | None = Field(None, description="Plastic limit")
    w: WaterContent | None = Field(None, description="Water content")
    grading: tuple[tuple[GrainSize, Percentage], ...] | None = Field(
        None, min_length=1, description="Grading curve: grain size in mm, per cent passing"
    )
