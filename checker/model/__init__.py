"""The submission's model, and the field types from which plugins build element types."""

from checker.model.base import Fault, Flag, Line, Model, Name, ProfileName, SoilName
from checker.model.derived_footing import DerivedFooting
from checker.model.element import Drainage, Element
from checker.model.footing import Footing
from checker.model.loads import Action, Load
from checker.model.profile import Layer, Profile
from checker.model.quantities import (
    Coordinate,
    Depth,
    Duration,
    Force,
    FrictionAngle,
    Length,
    Modulus,
    Moment,
    Percentage,
    Point,
    Quantity,
    Stress,
    UnitWeight,
)
from checker.model.soil import Soil
from checker.model.submission import Submission

__all__ = [
    "Action", "Coordinate", "Depth", "DerivedFooting", "Drainage", "Duration", "Element", "Fault", "Flag", "Footing",
    "Force", "FrictionAngle", "Layer", "Length", "Line", "Load", "Model", "Modulus", "Moment", "Name", "Percentage",
    "Point", "Profile", "ProfileName", "Quantity", "Soil", "SoilName", "Stress", "Submission", "UnitWeight",
]  # fmt: skip
