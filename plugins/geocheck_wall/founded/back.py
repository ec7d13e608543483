"""The surface on which the thrust acts, and the parts of the back on which soil stands."""

import math
from dataclasses import dataclass
from itertools import pairwise

from checker.api import _
from checker.ground.earth_pressure import slip_angle
from geocheck_wall.mechanics.outline import Edge
from geocheck_wall.model.founded import CantileverWall, FoundedWall
from geocheck_wall.pressure.diagram import Face
from geocheck_wall.site import Site


@dataclass(frozen=True)
class Back:
    """`ledges` are edges of the outline, from the crest down. The soil on them reaches the ground, or the `roof`."""

    faces: tuple[Face, ...]
    ledges: tuple[Edge, ...]
    about: str
    roof: Face | None = None


def back_of(wall: FoundedWall, site: Site) -> Back:
    return _virtual(wall, site) if isinstance(wall, CantileverWall) else _real(wall, site)


def _virtual(wall: CantileverWall, site: Site) -> Back:
    heel, slab, width = wall.heel, wall.stem_height, wall.base.width
    ledges = (((width - heel, wall.base.thickness), (width, wall.base.thickness)),) * bool(heel)
    if wall.virtual_back == "inclined":
        phi = site.strength(site.soil_at(slab - 1e-6)).phi
        beta = site.surface.end_slope if phi else 0.0
        rise = 90 + phi - slip_angle(phi, beta, 0.0, beta)
        met = slab - heel * math.tan(math.radians(rise))
        # A longer heel holds the whole Rankine zone, in which the vertical plane gives the same resultant.
        if met > 0:
            roof = Face(met, slab, 0.0, heel, "soil") if heel else None
            faces = Face(0.0, met), *([roof] if roof else []), Face(slab, wall.foot, heel, heel)
            return Back(faces, ledges, _("the stem, the counter slip plane and the end of the base"), roof)
    face = Face(-float(site.surface.height(heel)), wall.foot, heel, heel, "ground")
    return Back((face,), ledges, _("the vertical plane through the heel"))


def _real(wall: FoundedWall, site: Site) -> Back:
    shape = wall.shape
    (crest, height), flattest = shape.crest, site.standard.number("wall.flattest_back")
    faces, ledges = [], []
    for upper, lower in pairwise(shape.back):
        top, bottom, x_top, x_bottom = height - upper[1], height - lower[1], upper[0] - crest, lower[0] - crest
        if math.degrees(math.atan2(abs(x_bottom - x_top), bottom - top)) <= flattest + 1e-9:
            faces.append(Face(top, bottom, x_top, x_bottom))
            continue
        # Soil does not slide along so flat a part. It stands on it, and the thrust acts on a plane through the soil.
        ledges.append((upper, lower))
        if bottom > top:
            outer = max(x_top, x_bottom)
            top = top if faces else -float(site.surface.height(outer))
            faces.append(Face(top, bottom, outer, outer, "ground"))
    if wall.key:
        faces.append(Face(wall.fill_depth, wall.foot, shape.width - crest, shape.width - crest))
    return Back(tuple(faces), tuple(ledges), _("the back of the wall"))
