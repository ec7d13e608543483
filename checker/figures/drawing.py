"""A drawing to a round scale, in metres, with y upward."""

import math
from collections.abc import Iterable

from checker.figures.canvas import Canvas
from checker.figures.shapes import GREY, INK, PAGE_WIDTH, WATER, XY, Figure, Label, Path, Style
from checker.model.submission import Submission
from checker.text import _

_SOIL_COLOURS = ("#f1e4c3", "#d9c7b0", "#d5dcc0", "#e9d3b4", "#cfd3d9", "#e6d0cc", "#c9d8d4", "#e2dfb8")
_ROUND_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
_THIN = Style(GREY, 0.15)


class Drawing(Canvas):
    def __init__(
        self,
        x: XY,
        y: XY,
        *,
        width: float = PAGE_WIDTH,
        max_height: float = 90,
        margins: tuple[float, float, float, float] = (8, 8, 8, 8),
    ) -> None:
        """Shows the ranges `x` and `y`. `margins` are in millimetres: top, right, bottom, left."""
        top, right, bottom, left = margins
        room = width - left - right
        needed = 1000 * max((x[1] - x[0]) / room, (y[1] - y[0]) / (max_height - top - bottom))
        decade = 10 ** math.floor(math.log10(needed))
        self.scale: float = next(step * decade for step in _ROUND_SCALES if step * decade >= needed * (1 - 1e-9))
        # One millimetre of the page in metres, for sizing arrows and offsets.
        self.mm = self.scale / 1000
        self._left = x[0] - (left + (room - (x[1] - x[0]) / self.mm) / 2) * self.mm
        self._top = y[1] + top * self.mm
        super().__init__(width, (y[1] - y[0]) / self.mm + top + bottom)

    def page(self, point: XY) -> XY:
        return float(point[0] - self._left) / self.mm, float(self._top - point[1]) / self.mm

    def water(self, points: Iterable[XY], mark: XY) -> None:
        """A water level, with its triangle standing on the point `mark`."""
        self.line(points, Style(WATER, 0.3, dashed=True))
        x, y = self.page(mark)
        self.shapes.append(Path(((x, y), (x - 1.3, y - 2.2), (x + 1.3, y - 2.2)), Style(WATER, fill="#ffffff"), True))

    def dimension(self, start: XY, end: XY, text: str, offset: float) -> None:
        """A level or upright dimension line, `offset` millimetres above or to the right of what it measures."""
        (x0, y0), (x1, y1) = self.page(start), self.page(end)
        upright = abs(y1 - y0) > abs(x1 - x0)
        dx, dy = (offset, 0.0) if upright else (0.0, -offset)
        self.shapes.append(Path(((x0 + dx, y0 + dy), (x1 + dx, y1 + dy)), Style(INK, 0.15)))
        for x, y in ((x0, y0), (x1, y1)):
            self.shapes.append(Path(((x + dx * 0.15, y + dy * 0.15), (x + dx * 1.15, y + dy * 1.15)), _THIN))
            self.shapes.append(Path(((x + dx - 0.7, y + dy + 0.7), (x + dx + 0.7, y + dy - 0.7)), Style(INK)))
        # The text stands on the side of the line that is away from the object.
        across = 2.8 if (offset > 0) == upright else -0.9
        middle = (x0 + x1) / 2 + dx + across * upright, (y0 + y1) / 2 + dy + across * (not upright)
        self.shapes.append(Label(middle, text, "middle", upright=upright))

    def figure(self, caption: str) -> Figure:
        return super().figure(_("{caption} Scale 1:{scale:g} on A4.", caption=caption, scale=self.scale))


def soil_style(submission: Submission, soil: str, *, cohesive: bool) -> Style:
    """The same fill for a soil in every figure of a report."""
    colour = _SOIL_COLOURS[list(submission.soils).index(soil) % len(_SOIL_COLOURS)]
    return Style(GREY, 0.15, fill=colour, pattern="dashes" if cohesive else "dots")
