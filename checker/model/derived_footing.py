"""A footing that no submission states."""

from collections.abc import Iterable

from pydantic import Field

from checker.model.base import Fault
from checker.model.footing import Footing


class DerivedFooting(Footing):
    """The base of a structure such as a wall, as its plugin hands it to the rules for footings in one case."""

    passive_resistance: float = Field(
        0.0, ge=0, description="Against a positive H_width, on the case's design strength, before the resistance factor"
    )

    def faults(self) -> Iterable[Fault]:
        return ()
