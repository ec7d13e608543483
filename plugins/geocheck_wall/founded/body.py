"""A wall and the soil on it as one free body, with every force but those under its base."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from checker.api import _
from checker.model import Action
from geocheck_wall.founded.back import back_of
from geocheck_wall.founded.forces import Force, Group
from geocheck_wall.founded.weights import load_on_back, weights
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.member import crest_action
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.pressure.active import pressure_behind
from geocheck_wall.pressure.diagram import EARTH, FIRST_LOAD, THRUST, WATER, Diagram
from geocheck_wall.pressure.passive import pressure_in_front
from geocheck_wall.pressure.seismic import SENSES, front_suction
from geocheck_wall.site import Site


class Body:
    """With a key, the base is the plane from the toe to the key's foot."""

    def __init__(self, wall: FoundedWall, site: Site) -> None:
        self.wall, self.site, self.shape = wall, site, wall.shape
        self.back = back_of(wall, site)
        self.drop = wall.foot - self.shape.height
        self.centre = self.shape.width / 2, -self.drop / 2
        self.water_pressures = site.water_in_front(self.shape.height), site.behind.pore_pressure(wall.foot)
        self.states = list(self._states())
        self.behind = self._for_base()

    @classmethod
    def of(cls, wall: FoundedWall, site: Site) -> "Body":
        return site.context.once((cls, site.drained), lambda: cls(wall, site))

    def _states(self) -> Iterator[tuple[Diagram, Array]]:
        """The diagram and its factors with every load on: for the soil's upper factor, and its lower if need be."""
        site, state = self.site, self.site.state("pressure")
        upper = pressure_behind(site, self.back.faces, state)
        factors = np.array([site.upper_factor(action) for action in upper.actions])
        yield upper, factors
        if factor := site.own_diagram(site.case.action("G_favourable", geotechnical=True)):
            lower = pressure_behind(site, self.back.faces, state, soil_factor=factor)
            yield lower, np.where([action.source == THRUST for action in lower.actions], factor, factors)

    def _for_base(self) -> Diagram:
        """A footing takes one force for each load, whatever the factor on the soil.

        A load adds more to soil at its lower factor, so that diagram is safe for both. It is used where the upper
        factor does not give both the greater push and the greater moments.
        """

        def effects(diagram: Diagram, factors: Array) -> Array:
            forces = [self._thrust(row, "", diagram) for row in range(FIRST_LOAD + len(self.site.loads))]
            each = [(force.H, force.moment(0.0, 0.0), force.moment(*self.centre)) for force in forces]
            return np.asarray(factors[: len(forces)] @ each)

        if len(self.states) == 1:
            return self.states[0][0]
        (upper, high), (lower, low) = self.states
        understated = not np.allclose(effects(upper, low), effects(lower, low))
        return lower if understated and np.any(effects(lower, low) > effects(upper, high)) else upper

    @cached_property
    def front(self) -> Diagram:
        """Without wall friction, which would lift the wall off its base."""
        return pressure_in_front(self.site, self.wall.foot, friction_share=0.0 if self.wall.passive else None)

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        return tuple(group for group in self._groups() if group.forces)

    @cached_property
    def sums(self) -> Array:
        """V, H and the moment about the centre of the base, with a row for each group."""
        return np.array([group.sums(*self.centre) for group in self.groups])

    def _thrust(self, row: int, name: str, diagram: Diagram | None = None) -> Force:
        found, (crest, height) = (diagram or self.behind).resultant(row), self.shape.crest
        return Force(name, found.H, found.V, crest + found.x, height - found.depth)

    def _groups(self) -> Iterator[Group]:
        site, shape, actions = self.site, self.shape, self.behind.actions
        own = list(weights(self.wall, site, self.back))
        over = [
            load_on_back(_("{load}: weight", load=load.label), load.on_ground, shape, self.back, site)
            for load in site.loads
        ]
        lasting = [force for force, load in zip(over, site.loads, strict=True) if load.kind == "permanent"]
        yield Group.of(Action.model_construct(name=_("weight"), kind="permanent", source="weight"), own + lasting)
        yield Group.of(actions[EARTH], [self._thrust(EARTH, actions[EARTH].name)])
        yield Group.of(actions[WATER], self._water())
        for row, weight in enumerate(over, start=FIRST_LOAD):
            yield from self._of_load(row, weight)
        crest = [
            Force(load.label, load.H, load.V, shape.crest_middle, shape.height, load.M) for load in self.wall.loads
        ]
        for load, force in zip(self.wall.loads, crest, strict=True):
            yield Group.of(crest_action(load), [force], single=False)
        if site.shaking:
            shares = [1.0] * len(own) + [site.in_earthquake(load) for load in (*site.loads, *self.wall.loads)]
            yield from self._earthquakes(list(zip(shares, own + over + crest, strict=True)))

    def _water(self) -> Iterator[Force]:
        height, (toe, heel) = self.shape.height, self.water_pressures
        yield self._thrust(WATER, _("water behind"))
        found = self.front.resultant(WATER, bottom=height)
        yield Force(_("water in front"), -found.H, y=height - found.depth)
        if toe + heel:
            level = -self.drop * (toe + 2 * heel) / (3 * (toe + heel))
            yield Force(_("water on the tilted base"), -(toe + heel) / 2 * self.drop, y=level)

    def _of_load(self, row: int, weight: Force) -> Iterator[Group]:
        action = self.behind.actions[row]
        thrust = self._thrust(row, _("{load}: thrust", load=action.name))
        if action.kind == "permanent" or not weight.V:
            yield Group.of(action, [thrust])
            return
        # A label has no line break, so this one cannot be a user's.
        label = action.exclusive or f"\n{row}"
        places: tuple[tuple[str, list[Force]], ...] = (
            (_("{load}, behind the heel", load=action.name), []),
            (_("{load}, over the heel too", load=action.name), [weight]),
        )
        for name, standing in places:
            yield Group.of(action.model_copy(update={"name": name, "exclusive": label}), [thrust, *standing])

    def _earthquakes(self, masses: list[tuple[float, Force]]) -> Iterator[Group]:
        assert self.site.shaking
        k_h, k_v = self.site.shaking.k_h, self.site.shaking.k_v
        each = np.array([share * max(force.V, 0) for share, force in masses])
        weight = float(each.sum())
        x, y = (each @ [(force.x, force.y) for _share, force in masses] / weight).tolist()
        depth, suction = front_suction(self.site)
        for row, sense in enumerate(SENSES, start=FIRST_LOAD + len(self.site.loads)):
            forces = (
                self._thrust(row, _("added earth pressure")),
                Force(_("inertia"), k_h * weight, sense * k_v * weight, x, y),
                Force(_("suction of the water in front"), suction, y=self.shape.height - depth),
            )
            yield Group.of(self.behind.actions[row], forces)
