"""Actions, and the loads on a footing."""

import re
from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from checker.model.base import Fault, Flag, Line, Model, Name
from checker.model.quantities import Force, Moment

Category = Literal["A", "B", "C", "D", "E", "F", "G", "H", "snow", "snow_high", "wind", "temperature", "other"]
COMPONENTS = ("V", "H_width", "H_length", "M_width", "M_length")
# Loads that share a label are combined more kindly, so a word for 'none' must not become one.
_NO_LABEL = re.compile(r"[-–—/0]+|none?|no|n/?a|nein|keine?|false|falsch|yes|ja|true|wahr", re.IGNORECASE)


class Action(Model):
    """Anything that takes part in load combinations."""

    name: Line = Field("", description="Name")
    kind: Literal["permanent", "variable", "accidental"] = Field(description="Kind")
    category: Category | None = Field(None, description="Category to EN 1990, which sets psi; with none, psi is 1")
    exclusive: Name | None = Field(None, description="Loads that share this label never act together")
    source: Name | None = Field(None, description="Permanent loads that share this label take the same factor")
    geotechnical: Flag = Field(False, description="Comes from the ground or from water, for Design Approach 3")

    def faults(self) -> Iterable[Fault]:
        for key, label in (("exclusive", self.exclusive), ("source", self.source)):
            if label and _NO_LABEL.fullmatch(label):
                yield (key,), f"'{label}' would be a label that loads share. Name their group, or leave this out"
        if self.category and self.kind != "variable":
            yield ("category",), f"belongs to variable loads, and this one is {self.kind}. Remove it"
        if self.exclusive and self.kind == "permanent":
            yield ("exclusive",), "a permanent load always acts. Remove this, or make the load variable"
        if self.source and self.kind != "permanent":
            yield ("source",), f"belongs to permanent loads, and this one is {self.kind}. Remove it"


class Load(Action):
    """A characteristic load on a footing; per metre run on a strip."""

    V: Force = Field(0.0, description="Vertical force, downward")
    H_width: Force = Field(0.0, description="Horizontal force along the width")
    H_length: Force = Field(0.0, description="Horizontal force along the length")
    M_width: Moment = Field(0.0, description="Moment that moves the resultant along the width, as H_width does")
    M_length: Moment = Field(0.0, description="Moment that moves the resultant along the length, as H_length does")
    single_force: Flag = Field(False, description="The components are one force, and are never factored apart")
