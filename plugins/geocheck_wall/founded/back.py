"""The surface on which the thrust acts, and the parts of the back on which soil stands."""

import math
from dataclasses import dataclass
from itertools import pairwise

from checker.api import _
from checker.ground.earth_pressure import slip_angle
from geocheck_wall.mechanics.outline import XY, Edge
from geocheck_wall.model.founded import CantileverWall, FoundedWall
from geocheck_wall.pressure.diagram import Face
from geocheck_wall.site import Site


@dataclass(frozen=True)
class Ledge:
    """An edge of the outline, from its upper end. Soil stands on it up to the ground, or to the `roof` if lower."""

    edge: Edge
    roof: Face | None = None


@dataclass(frozen=True)
class Back:
    """From the top down. The ground between the crest and the first face stands on the wall."""

    faces: tuple[Face, ...]
    ledges: tuple[Ledge, ...]
    about: str


def back_of(wall: FoundedWall, site: Site) -> Back:
    if isinstance(wall, CantileverWall) and wall.virtual_back == "vertical":
        face = Face(-float(site.surface.height(wall.heel)), wall.foot, wall.heel, wall.heel, "ground")
        return Back((face,), tuple(map(Ledge, pairwise(wall.shape.back))), _("the vertical plane through the heel"))
    return _real(wall, site)


def _real(wall: FoundedWall, site: Site) -> Back:
    """Soil does not slide along a step. A dead wedge rests on it, under the counter slip plane from its edge."""
    crest, height = wall.shape.crest
    flattest = math.tan(math.radians(site.standard.number("wall.flattest_back"))) + 1e-9
    # As x behind the crest and depth, so that the last is the heel.
    corners = [(x - crest, height - y) for x, y in wall.shape.back]
    faces = [Face(wall.fill_depth, wall.foot, corners[-1][0], corners[-1][0])] if wall.key else []
    ledges: list[Ledge] = []

    def rest_on(part: list[XY], roof: Face | None) -> None:
        ledges.extend(Ledge(edge, roof) for edge in pairwise((x + crest, height - z) for x, z in part))

    while len(corners) > 1:
        (x_top, top), (x_bottom, bottom) = corners[-2:]
        if x_bottom - x_top > flattest * (bottom - top):
            roof, covered, corners = _dead_wedge(corners, site)
            faces += [roof] if roof.bottom > roof.top + 1e-9 else []
            rest_on(covered, roof)
            continue
        if x_top - x_bottom > flattest * (bottom - top):
            faces += [Face(top, bottom, x_top, x_top, "ground")] if bottom > top else []
            rest_on(corners[-2:], None)
        elif bottom > top + 1e-9:
            faces.append(Face(top, bottom, x_top, x_bottom))
        corners = corners[:-1]
    through_soil = any(face.friction == "soil" for face in faces)
    about = _("the back and its counter slip planes") if through_soil else _("the back of the wall")
    return Back(tuple(faces[::-1]), tuple(ledges), about)


def _dead_wedge(corners: list[XY], site: Site) -> tuple[Face, list[XY], list[XY]]:
    """The counter slip plane from the last corner, the corners under it, and those that are left above it."""
    x, depth = corners[-1]
    phi = site.strength(site.soil_at(depth - 1e-6)).phi
    beta = site.surface.end_slope if phi else 0.0
    alpha = max(slip_angle(phi, beta, 0.0, beta) - phi, 1e-3)
    gaps = [x - math.tan(math.radians(alpha)) * (depth - z) - u for u, z in corners]
    for index in range(len(corners) - 3, -1, -1):
        if gaps[index] <= 0 < gaps[index + 1]:
            (x0, z0), (x1, z1), share = *corners[index : index + 2], gaps[index] / (gaps[index] - gaps[index + 1])
            met = x0 + (x1 - x0) * share, z0 + (z1 - z0) * share
            return Face(met[1], depth, met[0], x, "soil"), [met, *corners[index + 1 :]], [*corners[: index + 1], met]
    x_top, y_top = site.surface.meets(x, -depth, alpha)
    return Face(-y_top, depth, x_top, x, "soil"), corners, []
