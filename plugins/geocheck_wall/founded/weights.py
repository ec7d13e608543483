"""The weight of a wall and of the soil, water and loads that stand on it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

import numpy as np

from checker.api import _
from checker.ground.trial_wedge import GroundLoad
from geocheck_wall.founded.back import Back, Ledge
from geocheck_wall.founded.forces import Force
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.mechanics.outline import Outline
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.site import Site

_COLUMNS = 200
Along = Callable[[Array], Array]


def weights(wall: FoundedWall, site: Site, back: Back) -> Iterator[Force]:
    """Total weights. The `y` of each is the height of its centre, for an earthquake."""
    shape = wall.shape
    yield Force(_("wall"), 0.0, shape.area * wall.unit_weight, *shape.centroid)

    def water_behind(depths: Array) -> Array:
        return site.gamma_w * np.maximum(depths - site.behind.water_depth, 0)

    def water_in_front(depths: Array) -> Array:
        return site.gamma_w * np.maximum(depths - site.water_front, 0)

    def stress_in_front(depths: Array) -> Array:
        below = np.maximum(depths - site.formation, 0)
        edges = [0.0, below.max(), site.front.water_depth, *(stratum.bottom for stratum in site.front.strata)]
        known = sorted(edge for edge in edges if 0 <= edge <= below.max())
        return np.interp(below, known, [site.front.effective_stress(z) for z in known]) + water_in_front(depths)

    def ground_behind(x: Array) -> Array:
        return -site.surface.height(x - shape.crest[0])

    yield _standing(_("soil and water on the back"), shape, back.ledges, ground_behind, site.total_stress, water_behind)
    front = [Ledge((lower, upper)) for upper, lower in pairwise(shape.front)]
    yield _standing(_("soil and water on the front"), shape, front, np.zeros_like, stress_in_front, water_in_front)
    if key := wall.key:
        before = shape.width - key.width
        yield Force(
            _("shear key"), 0.0, key.width * key.depth * wall.unit_weight, before + key.width / 2, -key.depth / 2
        )
        stress = float(np.diff(site.total_stress(np.array([wall.fill_depth, wall.foot])))[0])
        yield Force(_("soil before the key"), 0.0, stress * before / 2, 2 * before / 3, -key.depth / 3)


def _standing(name: str, shape: Outline, ledges: Iterable[Ledge], ground: Along, stress: Along, water: Along) -> Force:
    """What stands on the edges that run to the right. Water lifts those that run to the left."""
    V = across = up = 0.0
    for ledge in ledges:
        (x0, y0), (x1, y1) = ledge.edge
        if x0 == x1:
            continue
        # What stands on a ledge may jump under a corner of the wall or of the roof, so no column straddles one.
        jumps = [x for x, _y in shape.points] + ([shape.crest[0] + ledge.roof.x_top] if ledge.roof else [])
        shares = np.union1d(np.linspace(0, 1, _COLUMNS + 1), np.clip((np.array(jumps) - x0) / (x1 - x0), 0, 1))
        widths, middles = np.diff(shares) * (x1 - x0), (shares[1:] + shares[:-1]) / 2
        x, y = x0 + (x1 - x0) * middles, y0 + (y1 - y0) * middles
        floor = top = shape.height - y
        open_above = np.ones(len(x), dtype=bool)
        if x1 > x0:
            top = np.maximum(ground(x), shape.height - shape.underside_above(x, y))
            if (roof := ledge.roof) and roof.bottom > roof.top:
                # The water on a roof is already part of the thrust.
                level = roof.top + (x - shape.crest[0] - roof.x_top) / roof.lean
                top, open_above = np.maximum(top, level), level < top
            top = np.minimum(top, floor)
        under, over = np.split(stress(np.append(floor, top)), 2)
        loads = (under - over + water(top) * open_above) * widths
        V, across = V + float(loads.sum()), across + float(loads @ x)
        up += float(loads @ (shape.height - (floor + top) / 2))
    return Force(name, 0.0, V, across / V, up / V) if abs(V) > 1e-9 else Force(name)


def load_on_back(name: str, load: GroundLoad, shape: Outline, back: Back, site: Site) -> Force:
    """The part of a load on the ground that stands over the wall."""
    reach = max(back.faces[0].x_top, 0.0)
    x = (max(0.0, load.start) + min(reach, load.end)) / 2
    # A line load on the rear edge is behind the wall.
    V = float(load.between(0.0, reach)) if load.start < reach else 0.0
    return Force(name, 0.0, V, shape.crest[0] + x, shape.height + float(site.surface.height(x)))
