"""A pressure diagram: characteristic actions on design strengths, with a row for each action."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from checker.api import Step
from checker.model import Action
from geocheck_wall.mechanics.beam import Array

EARTH, WATER, FIRST_LOAD = 0, 1, 2
THRUST = "thrust"


@dataclass(frozen=True)
class Face:
    """A plane part of the surface on which the soil presses. x is the distance behind the crest.

    The pressure is inclined by the friction of the `wall`, by that of the `soil`, or is parallel to the `ground`.
    """

    top: float
    bottom: float
    x_top: float = 0.0
    x_bottom: float = 0.0
    friction: Literal["wall", "soil", "ground"] = "wall"

    @property
    def lean(self) -> float:
        return (self.x_bottom - self.x_top) / (self.bottom - self.top)

    @property
    def alpha(self) -> float:
        return math.degrees(math.atan(self.lean))

    def x(self, depth: float) -> float:
        return self.x_top + self.lean * (depth - self.top)


@dataclass(frozen=True)
class Slice:
    """A depth range in which all is linear. Arrays end in the values at its top and its bottom.

    `incline` is the vertical part of the earth pressure over the horizontal. The `level` part has none.
    """

    face: Face
    depths: Array
    soil: str
    stress: Array
    ordinates: Array
    incline: float
    basis: str
    level: Array | None = None

    def area(self, line: Array, top: float, bottom: float) -> Array:
        """The force of these ordinates between two depths, and its moment about the top of the wall."""
        upper, lower = max(self.depths[0], top), min(self.depths[1], bottom)
        if lower <= upper:
            return np.zeros(2)
        first, last = np.interp([upper, lower], self.depths, line)
        force = (first + last) / 2 * (lower - upper)
        return np.array([force, force * upper + (first + 2 * last) / 6 * (lower - upper) ** 2])


@dataclass(frozen=True)
class Resultant:
    """H acts at `depth`, and V at `x` behind the crest."""

    H: float
    V: float
    depth: float
    x: float


@dataclass(frozen=True)
class Diagram:
    """The rows are the soil, the water, each load on the ground, and any earthquake with gravity raised and lowered."""

    slices: tuple[Slice, ...]
    actions: tuple[Action, ...]
    steps: tuple[Step, ...] = ()
    notes: tuple[str, ...] = ()

    @cached_property
    def depths(self) -> Array:
        return np.array([piece.depths for piece in self.slices]).reshape(-1, 2)

    @cached_property
    def ordinates(self) -> Array:
        """By action, slice, and top or bottom."""
        return np.array([piece.ordinates for piece in self.slices]).reshape(-1, len(self.actions), 2).swapaxes(0, 1)

    def combined(self, factors: Array) -> Array:
        return np.tensordot(factors[: len(self.actions)], self.ordinates, 1)

    def vertical(self, factors: Array, bottom: float) -> float:
        """The friction of the soil on an upright face, down to this depth."""
        rows = (row for row in range(len(self.actions)) if factors[row])
        return float(sum(factors[row] * self.resultant(row, bottom=bottom).V for row in rows))

    def resultant(self, row: int, top: float = -math.inf, bottom: float = math.inf) -> Resultant:
        H = V = H_moment = V_moment = 0.0
        for piece in self.slices:
            face, (force, moment) = piece.face, piece.area(piece.ordinates[row], top, bottom)
            H, H_moment = H + force, H_moment + moment
            if piece.level is not None:
                force, moment = piece.area(piece.ordinates[row] - piece.level[row], top, bottom)
            incline = face.lean if row == WATER else piece.incline
            V, V_moment = V + force * incline, V_moment + incline * (force * face.x(0) + moment * face.lean)
        return Resultant(float(H), float(V), float(H_moment / H) if H else 0.0, float(V_moment / V) if V else 0.0)


def ground_action(name: str, like: Action | None = None) -> Action:
    """An action that comes through the ground. The permanent ones are all one source."""
    if like is None or like.kind == "permanent":
        return Action.model_construct(name=name, kind="permanent", source=THRUST, geotechnical=True)
    return Action.model_construct(
        name=name, kind=like.kind, category=like.category, exclusive=like.exclusive, geotechnical=True
    )


def spans(top: float, bottom: float, cuts: Sequence[float]) -> list[tuple[float, float]]:
    """This range, cut at those depths that lie within it."""
    kept = [top]
    for cut in sorted(cuts):
        if kept[-1] + 1e-7 < cut < bottom - 1e-7:
            kept.append(cut)
    return list(pairwise([*kept, bottom])) if bottom > top + 1e-9 else []
