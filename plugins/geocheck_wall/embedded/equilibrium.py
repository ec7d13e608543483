"""The depth at which an embedded wall is in equilibrium: by Blum without a prop, by free earth support with one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from checker.api import CannotCheck, _
from geocheck_wall.embedded.loading import Friction, loaded, passive_is_action, with_earth_factor
from geocheck_wall.mechanics.beam import Array, Beam, settles_at
from geocheck_wall.member import Member
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.pressure.diagram import EARTH
from geocheck_wall.site import Site

# Each combination is solved on its own.
_MOST_COMBINATIONS = 1024
# A wall that is too short is followed down to these multiples of its length.
_LONGER = (1.5, 3, 8)


@dataclass(frozen=True)
class Solution:
    """One combination. `toe` is the depth of equilibrium below the top, and `passive` the factor on that pressure.

    `support` is the horizontal force of the prop, or without one Blum's counter-force at the toe.
    """

    member: Member
    factors: Array
    passive: float
    toe: float
    support: float
    beam: Beam

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The depth and the size of the greatest moment."""
        depth, moment = self.beam.greatest_moment(self.toe)
        return depth, abs(moment)


@dataclass(frozen=True)
class Equilibrium:
    """There are no `solutions` if some combination finds no equilibrium within the known ground."""

    wall: EmbeddedWall
    member: Member
    solutions: tuple[Solution, ...]
    reached: float

    @classmethod
    def of(cls, wall: EmbeddedWall, site: Site) -> "Equilibrium":
        return site.context.once((cls, site.drained), lambda: solve(wall, site, Friction()))

    @cached_property
    def deepest(self) -> Solution:
        """Of those that need the same depth, the one with the greatest forces."""
        return max(self.solutions, key=lambda each: (round(each.toe, 6), abs(each.support)))

    @cached_property
    def most_bent(self) -> Solution:
        return max(self.solutions, key=lambda each: each.peak[1])

    @property
    def prop_force(self) -> float:
        return max((each.support for each in self.solutions), key=abs) if self.wall.props else 0.0


def lengthening(wall: EmbeddedWall, site: Site) -> float:
    return 1.0 if wall.props else site.standard.number("wall.blum_factor")


def solve(wall: EmbeddedWall, site: Site, friction: Friction) -> Equilibrium:
    if len(wall.props) > 1:
        raise CannotCheck(
            _("A wall with several props is statically indeterminate, and its forces depend on the stages of digging.")
        )
    first = max(wall.foot, site.formation + 0.01)
    found = _down_to(first, wall, site, friction)
    for bottom in () if found.solutions else _deeper(first, site):
        try:
            found = _down_to(bottom, wall, site, friction)
        except CannotCheck:
            # The wall fails whatever is not known of the ground below it.
            break
        if found.solutions:
            break
    return found


def _deeper(length: float, site: Site) -> Iterator[float]:
    depths = {length * multiple for multiple in _LONGER} | {stratum.bottom for stratum in site.natural.strata}
    return (z for z in sorted(depths) if length < z <= min(length * _LONGER[-1], site.natural.bottom))


def _down_to(bottom: float, wall: EmbeddedWall, site: Site, friction: Friction) -> Equilibrium:
    member = loaded(wall, site, bottom, friction)
    rows = np.unique(member.combinations(), axis=0)
    if len(rows) > _MOST_COMBINATIONS:
        raise CannotCheck(
            _("The loads give too many combinations. Sum those that act together, or mark some `exclusive`.")
        )
    solutions = [
        _solution(wall, with_earth_factor(member, factors[EARTH], bottom, friction), factors, bottom)
        for factors in rows
    ]
    if None in solutions:
        return Equilibrium(wall, member, (), bottom)
    found = tuple(each for each in solutions if each)
    # Turned the other way, the soil behind would resist and that in front would push.
    backward = any(_drive(wall, each.beam)(np.array([each.toe]))[0] < -1e-3 for each in found)
    if backward and max(each.toe for each in found) <= built(wall, site):
        raise CannotCheck(
            _("The loads turn the wall the other way, which the method does not cover. Is the prop too low?")
            if wall.props
            else _("The loads push the wall towards the retained ground, which the method does not cover.")
        )
    return Equilibrium(wall, member, found, bottom)


def built(wall: EmbeddedWall, site: Site) -> float:
    """The deepest equilibrium for which the wall is long enough."""
    return site.formation + max(wall.foot - site.formation, 0.0) / lengthening(wall, site)


def _drive(wall: EmbeddedWall, beam: Beam) -> Callable[[Array], Array]:
    """The moment that would turn a wall of each length: about its prop, or else about its toe."""
    if not wall.props:
        return beam.moment
    return lambda toe: beam.shear(toe) * (toe - wall.props[0].depth) - beam.moment(toe)


def _solution(wall: EmbeddedWall, member: Member, factors: Array, bottom: float) -> Solution | None:
    site = member.site
    passive = (factors[EARTH] if passive_is_action(site) else 1.0) / site.case.resistance("earth")
    beam = member.beam(factors, passive)
    toe = _toe_in_even_clay(wall, site, beam) or settles_at(
        _drive(wall, beam), site.formation, built(wall, site), bottom
    )
    if toe is None:
        return None
    rest = float(beam.shear(toe))
    if not wall.props:
        return Solution(member, factors, passive, toe, -rest, beam)
    propped = replace(beam, forces=(*beam.forces, (wall.props[0].depth, -rest)))
    return Solution(member, factors, passive, toe, rest, propped)


def _toe_in_even_clay(wall: EmbeddedWall, site: Site, beam: Beam) -> float | None:
    """The first depth of equilibrium, if undrained clay resists there and is no weaker down to the wall's foot.

    Unequal factors on the two sides make the clay's own weight seem to push a longer wall over, which it does not.
    """
    uneven = site.surface.broken or site.surface.end_slope or not all(load.on_ground.uniform for load in site.loads)
    if site.drained or uneven or site.shaking:
        return None
    toe = settles_at(_drive(wall, beam), site.formation, site.formation, built(wall, site))
    if toe is None or not site.formation < toe < wall.foot or beam.pressure(np.array([toe]))[0] >= 0:
        return None
    below = [site.strength(stratum.soil) for stratum in site.natural.between(toe, wall.foot)]
    return toe if all(each.undrained and each.c >= below[0].c for each in below) else None
