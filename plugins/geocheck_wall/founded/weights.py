"""The weight of a wall and of the soil, water and loads that stand on it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

import numpy as np

from checker.api import _
from checker.ground.trial_wedge import GroundLoad
from geocheck_wall.founded.back import Back
from geocheck_wall.founded.forces import Force
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.mechanics.outline import Edge, Outline
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.site import Site

_COLUMNS = 100
Stress = Callable[[Array], Array]


def weights(wall: FoundedWall, site: Site, back: Back) -> Iterator[Force]:
    """Total weights. The `y` of each is the height of its centre, for an earthquake."""
    shape = wall.shape
    yield Force(_("wall"), 0.0, shape.area * wall.unit_weight, *shape.centroid)

    def roof_behind(x: Array) -> Array:
        behind = x - shape.crest[0]
        return back.roof.top + behind / back.roof.lean if back.roof else -site.surface.height(behind)

    def water_behind(depths: Array) -> Array:
        return site.gamma_w * np.maximum(depths - site.behind.water_depth, 0)

    def water_in_front(depths: Array) -> Array:
        return site.gamma_w * np.maximum(depths - site.water_front, 0)

    def stress_in_front(depths: Array) -> Array:
        below = np.maximum(depths - site.formation, 0)
        edges = [0.0, below.max(), site.front.water_depth, *(stratum.bottom for stratum in site.front.strata)]
        known = sorted(edge for edge in edges if 0 <= edge <= below.max())
        return np.interp(below, known, [site.front.effective_stress(z) for z in known]) + water_in_front(depths)

    # Under a roof, the water on it is already part of the thrust.
    above = (lambda depths: 0 * depths) if back.roof else water_behind
    yield _standing(_("soil and water on the back"), shape, back.ledges, roof_behind, site.total_stress, above)
    front = [(lower, upper) for upper, lower in pairwise(shape.front)]
    yield _standing(_("soil and water on the front"), shape, front, np.zeros_like, stress_in_front, water_in_front)
    if key := wall.key:
        before = shape.width - key.width
        yield Force(
            _("shear key"), 0.0, key.width * key.depth * wall.unit_weight, before + key.width / 2, -key.depth / 2
        )
        stress = float(np.diff(site.total_stress(np.array([wall.fill_depth, wall.foot])))[0])
        yield Force(_("soil before the key"), 0.0, stress * before / 2, 2 * before / 3, -key.depth / 3)


def _standing(name: str, shape: Outline, edges: Iterable[Edge], roof: Stress, stress: Stress, water: Stress) -> Force:
    """What stands on the edges that run to the right. Water lifts those that run to the left."""
    V = across = up = 0.0
    for (x0, y0), (x1, y1) in edges:
        if x0 == x1:
            continue
        shares = (np.arange(_COLUMNS) + 0.5) / _COLUMNS
        x, y = x0 + (x1 - x0) * shares, y0 + (y1 - y0) * shares
        floor = top = shape.height - y
        if x1 > x0:
            top = np.minimum(np.maximum(roof(x), shape.height - shape.underside_above(x, y)), floor)
        under, over = np.split(stress(np.append(floor, top)), 2)
        loads = (under - over + water(top)) * (x1 - x0) / _COLUMNS
        V, across = V + float(loads.sum()), across + float(loads @ x)
        up += float(loads @ (shape.height - (floor + top) / 2))
    return Force(name, 0.0, V, across / V, up / V) if abs(V) > 1e-9 else Force(name)


def load_on_back(name: str, load: GroundLoad, shape: Outline, back: Back, site: Site) -> Force:
    """The part of a load on the ground that stands over the wall."""
    V = across = 0.0
    crest = reached = shape.crest[0]
    for (x0, _y0), (x1, _y1) in () if back.roof else back.ledges:
        left, right = max(x0, reached) - crest, x1 - crest
        if right > left:
            # A line load on the rear edge is behind the wall.
            force = float(load.between(left, right - 1e-9))
            V, across = V + force, across + force * (max(left, load.start) + min(right, load.end)) / 2
        reached = max(reached, x1)
    x = across / V if V else 0.0
    return Force(name, 0.0, V, crest + x, shape.height + float(site.surface.height(x)))
