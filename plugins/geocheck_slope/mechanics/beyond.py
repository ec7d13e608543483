"""The circles for which a section was drawn too narrow.

A small slip can be the worst within a section and so hide that a deep one, which would fail, has no room.
"""

from dataclasses import replace

import numpy as np

from geocheck_slope.mechanics.circular import circular_minima
from geocheck_slope.mechanics.lines import HAIR, spanning
from geocheck_slope.mechanics.search import windows_of
from geocheck_slope.mechanics.section import Limits, Method, Section, StripLoad
from geocheck_slope.mechanics.slip import Slip, solved
from geocheck_slope.mechanics.trials import RIGOROUS, Trials

# The level ground that the deepest circles need on each side, in heights of the section above its base.
ROOM = 2.0


def failing_beyond(section: Section, method: Method, limits: Limits, needed: float) -> Slip | None:
    """Return a circle with an F below `needed` that ends outside the section, were its ground to go on level."""
    wide = _widened(section)
    if wide.ground == section.ground:
        return None
    # Bishop's method is cheap, and on a circle close to the rigorous ones.
    trials = Trials("bishop" if method in RIGOROUS else method)
    for found in circular_minima(windows_of(wide, limits), trials, needed):
        if found.factor < needed:
            slip = solved(found.window.frame, found.surface, trials.method)
            if slip.factor < needed and any(
                not section.ground[0][0] <= x <= section.ground[-1][0] for x, _ in slip.points
            ):
                return slip
    return None


def _widened(section: Section) -> Section:
    x, y = np.array(section.ground, dtype=float).T
    room, sloping = ROOM * (y.max() - section.base), np.flatnonzero(np.abs(np.diff(y)) > HAIR)
    first, last = (x[sloping[0]], x[sloping[-1] + 1]) if len(sloping) else (x[0], x[-1])
    ground = spanning(section.ground, float(first - room), float(last + room))

    def continued(load: StripLoad) -> StripLoad:
        left = ground[0][0] if load.left <= x[0] else load.left
        return replace(load, left=left, right=ground[-1][0] if load.right >= x[-1] else load.right)

    return replace(section, ground=ground, loads=tuple(map(continued, section.loads)))
