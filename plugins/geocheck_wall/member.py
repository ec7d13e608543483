"""The loads that bend a stem or an embedded wall, action by action."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from checker.model import Action
from geocheck_wall.mechanics.beam import Array, Beam
from geocheck_wall.model.loads import CrestLoad
from geocheck_wall.pressure.diagram import EARTH, FIRST_LOAD, WATER, Diagram
from geocheck_wall.pressure.seismic import front_suction
from geocheck_wall.site import Site


def crest_action(load: CrestLoad) -> Action:
    return Action.model_construct(**load.as_action)


@dataclass(frozen=True)
class Member:
    """`weight` is that of a square metre of the wall, at its top and at the depth `length`."""

    site: Site
    behind: Diagram
    front: Diagram
    length: float
    weight: tuple[float, float]

    @property
    def actions(self) -> tuple[Action, ...]:
        """Those of the diagram behind, whose water stands for that on both sides, and then the loads on the crest."""
        return (*self.behind.actions, *map(crest_action, self.site.wall.loads))

    @property
    def acting(self) -> Array:
        """1 for each action but for water that is not there, which a combination need not name."""
        acting = np.ones(len(self.actions))
        acting[WATER] = self.behind.ordinates[WATER].any() or self.front.ordinates[WATER].any()
        return acting

    def combinations(self) -> Array:
        return self.site.context.combinations(self.actions).design

    def on_crest(self, factors: Array) -> Sequence[tuple[CrestLoad, float]]:
        return list(zip(self.site.wall.loads, factors[len(self.behind.actions) :].tolist(), strict=True))

    def beam(self, factors: Array, passive: float = 0.0) -> Beam:
        """Under these factors on the actions, and this one on the passive pressure."""
        in_front = np.zeros(2)
        in_front[[EARTH, WATER]] = passive, factors[WATER]
        depths = [self.behind.depths, self.front.depths]
        pressures = [self.behind.combined(factors), -self.front.combined(in_front)]
        crest = self.on_crest(factors)
        forces = [(0.0, factor * load.H) for load, factor in crest]
        if shaking := self.site.shaking:
            quake = float(factors[FIRST_LOAD + len(self.site.loads) : len(self.behind.actions)].sum())
            depths.append(np.array([[0.0, self.length]]))
            pressures.append(quake * shaking.k_h * np.array([self.weight]))
            depth, suction = front_suction(self.site)
            carried = sum(self.site.in_earthquake(load) * max(load.V, 0) for load, _factor in crest)
            forces += [(depth, quake * suction), (0.0, quake * shaking.k_h * carried)]
        couple = sum(factor * load.M for load, factor in crest)
        return Beam(np.vstack(depths), np.vstack(pressures), tuple(forces), couple)
