"""A footing that no submission states."""

from collections.abc import Iterable, Sequence
from typing import NoReturn

from pydantic import Field

from checker.errors import CannotCheck
from checker.model.base import Fault
from checker.model.footing import Footing
from checker.model.loads import Load


class DerivedLoad(Load):
    """A load that stands off the centre. `M_width` is its whole moment, of which `V` times `offset` is a part."""

    offset: float = Field(0.0, description="Where V acts, from the centre in the direction of a positive H_width")


class UnknownLoads(Sequence[Load]):
    """Loads that could not be found. Reading them raises the reason, so it stops just the rules that need them."""

    def __init__(self, obstacle: CannotCheck) -> None:
        self.obstacle = obstacle

    def __len__(self) -> NoReturn:
        raise self.obstacle

    def __getitem__(self, index: int | slice) -> NoReturn:
        raise self.obstacle


class DerivedFooting(Footing):
    """The base of a structure such as a wall, as its plugin hands it to the rules for footings in one case."""

    passive_resistance: float = Field(
        0.0, ge=0, description="Against a positive H_width, on the case's design strength, before the resistance factor"
    )
    deep_passive_resistance: float = Field(
        0.0, ge=0, description="The same, down to the level plane through the lowest point of a tilted base"
    )
    water_pressures: tuple[float, float] | None = Field(
        None, description="Under the edge to which a positive H_width points and under the other, if not the profile's"
    )

    def faults(self) -> Iterable[Fault]:
        return ()
