"""A wall in its ground, as lines: x behind the crest, and y upward from it."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from geocheck_wall.mechanics.outline import XY
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.model.wall import Wall

# An embedded wall has no stated thickness, and a slip surface needs one to find (m).
_SHEET = 0.1


@dataclass(frozen=True)
class Layout:
    """`front` and `back` run from the top down. `middle` is the x of the crest's middle."""

    solid: tuple[XY, ...]
    front: tuple[XY, ...]
    back: tuple[XY, ...]
    middle: float

    @classmethod
    def of(cls, wall: Wall) -> "Layout":
        if not isinstance(wall, FoundedWall):
            front, back = ((0.0, 0.0), (-_SHEET, 0.0), (-_SHEET, -wall.foot)), ((0.0, 0.0), (0.0, -wall.foot))
            return cls((*front, back[-1]), front, back, -_SHEET / 2)
        shape, key = wall.shape, wall.key
        toe, heel, *others = shape.points
        under = (
            [(heel[0] - key.width, 0.0), (heel[0] - key.width, -key.depth), (heel[0], -key.depth)] if key else [heel]
        )

        def moved(points: tuple[XY, ...]) -> tuple[XY, ...]:
            return tuple((round(x - shape.crest[0], 9), round(y - shape.height, 9)) for x, y in points)

        solid = (toe, *under, *([heel] if key else []), *others)
        return cls(moved(solid), moved(shape.front), moved(shape.back), shape.crest_middle - shape.crest[0])

    @property
    def left(self) -> float:
        return min(x for x, _y in self.solid)

    @property
    def right(self) -> float:
        return max(x for x, _y in self.solid)

    def exposed(self, formation: float) -> list[XY]:
        """The front, from the ground before it up to the crest. A ground line cannot follow an overhang."""
        points = [self.front[0]]
        for (x0, y0), (x1, y1) in pairwise(self.front):
            if y1 <= -formation + 1e-9:
                points.append((x0 + (x1 - x0) * min((y0 + formation) / (y0 - y1), 1), -formation))
                break
            points.append((x1, y1))
        outermost = accumulate((x for x, _y in points), min)
        return list(dict.fromkeys(zip(outermost, (y for _x, y in points), strict=True)))[::-1]
