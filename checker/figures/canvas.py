"""Drawing in a subject's own coordinates. Drawings to scale and charts differ only in how those map to the page."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable

from checker.figures.shapes import INK, XY, Anchor, Figure, Label, Path, Style

PLAIN = Style()


class Canvas(ABC):
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.shapes: list[Path | Label] = []

    @abstractmethod
    def page(self, point: XY) -> XY:
        """Where a point lies on the page."""

    def line(self, points: Iterable[XY], style: Style = PLAIN) -> None:
        self.shapes.append(Path(tuple(map(self.page, points)), style))

    def polygon(self, points: Iterable[XY], style: Style = PLAIN) -> None:
        self.shapes.append(Path(tuple(map(self.page, points)), style, closed=True))

    def box(self, corner: XY, opposite: XY, style: Style = PLAIN) -> None:
        self.polygon([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], style)

    def label(
        self, at: XY, text: str, anchor: Anchor = "start", *, shift: XY = (0, 0), colour: str = INK, size: float = 2.5
    ) -> None:
        """`shift` is in millimetres to the right and up."""
        x, y = self.page(at)
        self.shapes.append(Label((x + shift[0], y - shift[1]), text, anchor, colour, size))

    def dot(self, at: XY, colour: str = INK, radius: float = 0.7, *, hollow: bool = False) -> None:
        ring = circle(self.page(at), radius, 12)
        self.shapes.append(Path(tuple(ring), Style(colour, fill="#ffffff" if hollow else colour), closed=True))

    def arrow(self, tail: XY, tip: XY, colour: str = INK, width: float = 0.4) -> None:
        (x0, y0), (x1, y1) = self.page(tail), self.page(tip)
        length = math.hypot(x1 - x0, y1 - y0)
        if length == 0:
            return
        head = min(1.2 + 3 * width, length)
        dx, dy = head * (x1 - x0) / length, head * (y1 - y0) / length
        barbs = ((x1, y1), (x1 - dx - dy / 3, y1 - dy + dx / 3), (x1 - dx + dy / 3, y1 - dy - dx / 3))
        self.shapes.append(Path(((x0, y0), (x1 - dx, y1 - dy)), Style(colour, width)))
        self.shapes.append(Path(barbs, Style(None, fill=colour), closed=True))

    def legend(self, entries: Iterable[tuple[str, Style]]) -> None:
        """A key below the figure. A style with a fill shows as a patch, any other as a line."""
        x, y = 2.0, self.height + 3.5
        for text, style in entries:
            # With room for a translation that is twice as long, and set smaller.
            needed = 15 + 1.5 * len(text)
            if x + needed > self.width and x > 2:
                x, y = 2.0, y + 4.2
            patch = ((x, y - 2.2), (x + 6, y - 2.2), (x + 6, y + 0.4), (x, y + 0.4))
            self.shapes.append(
                Path(patch, style, True) if style.fill else Path(((x, y - 0.9), (x + 6, y - 0.9)), style)
            )
            self.shapes.append(Label((x + 7.5, y), text))
            x += needed
        self.height = y + 2

    def figure(self, caption: str) -> Figure:
        return Figure(caption, self.width, self.height, tuple(self.shapes))


def circle(centre: XY, radius: float, points: int = 72) -> list[XY]:
    angles = (2 * math.pi * index / points for index in range(points))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]
