"""The loads on a wall and on the ground behind it, per metre run."""

import math
from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import Field

from checker.api import _
from checker.ground.trial_wedge import GroundLoad
from checker.model import Action, Depth, Fault, Force, Model, Moment, Quantity, Stress


class _WallAction(Action):
    @property
    def label(self) -> str:
        raise NotImplementedError

    @property
    def as_action(self) -> dict[str, Any]:
        """The fields by which it takes part in combinations, for a load that is derived from it."""
        return {"name": self.label, "kind": self.kind, "category": self.category, "exclusive": self.exclusive}

    def faults(self) -> Iterable[Fault]:
        yield from super().faults()
        for key in ("source", "geotechnical"):
            if getattr(self, key):
                yield (key,), "a wall sets this itself. Remove it"


class Surcharge(_WallAction):
    """A uniform load on the retained ground."""

    q: Stress = Field(description="Load on each square metre in plan")
    start: Depth | None = Field(None, alias="from", description="Where it begins, behind the crest")
    end: Depth | None = Field(None, alias="to", description="Where it ends, behind the crest")

    @property
    def on_ground(self) -> GroundLoad:
        return GroundLoad(self.q, self.start or -math.inf, self.end or math.inf)

    @property
    def label(self) -> str:
        return self.name or _("surcharge of {q:g} kPa", q=self.q)

    def faults(self) -> Iterable[Fault]:
        yield from super().faults()
        if self.end is not None and self.end <= (self.start or 0):
            yield ("to",), f"must lie beyond 'from', which is {self.start or 0:g} m. Both are measured from the crest"


class LineLoad(_WallAction):
    """A vertical line load on the retained ground, along the wall."""

    P: Annotated[float, Quantity("kN", 0, 1e5, per_metre=True)] = Field(description="Load")
    at: Annotated[float, Quantity("m", 0.05, 500, likely=("mm",))] = Field(description="Distance behind the crest")

    @property
    def on_ground(self) -> GroundLoad:
        return GroundLoad(self.P, self.at, self.at)

    @property
    def label(self) -> str:
        return self.name or _("line load of {P:g} kN/m", P=self.P)


class CrestLoad(_WallAction):
    """A load on the middle of the wall's top."""

    V: Force = Field(0.0, description="Vertical force, downward")
    H: Force = Field(0.0, description="Horizontal force, away from the retained ground")
    M: Moment = Field(0.0, description="Moment, turning the top away from the retained ground")

    @property
    def label(self) -> str:
        return self.name or _("{kind} load on the crest", kind=_(self.kind))


class Earthquake(Model):
    """Pseudo-static coefficients. The earthquake is an accidental action."""

    kh: Annotated[float, Quantity("", 0.001, 0.6)] = Field(description="Horizontal seismic coefficient")
    kv: Annotated[float, Quantity("", 0, 0.4)] | None = Field(
        None, description="Vertical seismic coefficient, tried up and down"
    )
