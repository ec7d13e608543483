"""The pressures on both sides of an embedded wall, split into the parts that take different factors."""

from dataclasses import dataclass, replace

import numpy as np

from checker.api import _
from geocheck_wall.member import Member
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.pressure.active import pressure_behind
from geocheck_wall.pressure.diagram import EARTH, WATER, Diagram, Face, Slice
from geocheck_wall.pressure.passive import pressure_in_front
from geocheck_wall.site import Site


@dataclass(frozen=True)
class Friction:
    """The shares of the wall friction that are used behind and in front."""

    behind: float = 1.0
    front: float = 1.0


def passive_is_action(site: Site) -> bool:
    return site.case.name in site.standard.value("wall.passive_as_action")


def loaded(wall: EmbeddedWall, site: Site, bottom: float, friction: Friction) -> Member:
    """The wall down to this depth, for combinations in which the soil takes its upper factor."""
    front = pressure_in_front(site, bottom, friction_share=friction.front)
    if not (site.drained or passive_is_action(site)):
        front = replace(front, slices=tuple(_in_total_stress(piece, site) for piece in front.slices))
    return Member(site, _behind(site, bottom, friction, None), front, site.formation, (wall.weight, wall.weight))


def with_earth_factor(member: Member, factor: float, bottom: float, friction: Friction) -> Member:
    """The same wall, for combinations in which the soil takes this factor."""
    return replace(member, behind=_behind(member.site, bottom, friction, member.site.own_diagram(factor)))


def _behind(site: Site, bottom: float, friction: Friction, soil_factor: float | None) -> Diagram:
    def diagram() -> Diagram:
        faces, state = [Face(0.0, bottom)], site.state("pressure")
        return pressure_behind(
            site, faces, state, retained=site.formation, friction_share=friction.behind, soil_factor=soil_factor
        )

    return site.context.once((pressure_behind, site.drained, bottom, friction.behind, soil_factor), diagram)


def _in_total_stress(piece: Slice, site: Site) -> Slice:
    """Undrained clay resists with 2·cu + γ·z, pore water and all. Only water that stands on it is an action."""
    if not piece.soil or not site.cohesive(site.context.submission.soils[piece.soil]):
        return piece
    ponded = np.full(2, site.water_in_front(site.formation))
    pore = piece.ordinates[WATER] - ponded
    ordinates = np.array([piece.ordinates[EARTH] + pore, ponded])
    return replace(piece, stress=piece.stress + pore, ordinates=ordinates, basis=_("total stress"))
