"""A force on a wall, in the coordinates of its outline."""

from collections.abc import Iterable
from dataclasses import dataclass

from checker.model import Action


@dataclass(frozen=True)
class Force:
    """`H` pushes away from the retained ground at the height `y`, and `V` down at `x`, both from the toe."""

    name: str
    H: float = 0.0
    V: float = 0.0
    x: float = 0.0
    y: float = 0.0
    couple: float = 0.0

    def moment(self, x: float, y: float) -> float:
        """About this point, positive where it tips the wall over its toe."""
        return self.H * (self.y - y) + self.V * (x - self.x) + self.couple


@dataclass(frozen=True)
class Group:
    """Forces that take one factor. Those of a `single` group cancel before they are factored."""

    action: Action
    forces: tuple[Force, ...]
    single: bool = True

    @classmethod
    def of(cls, action: Action, forces: Iterable[Force], *, single: bool = True) -> "Group":
        return cls(action, tuple(f for f in forces if max(abs(f.H), abs(f.V), abs(f.couple)) > 1e-9), single)

    def sums(self, x: float, y: float) -> tuple[float, float, float]:
        """V, H, and the moment about this point."""
        forces = self.forces
        return sum(f.V for f in forces), sum(f.H for f in forces), sum(f.moment(x, y) for f in forces)
