"""A chart with two axes, each linear or logarithmic."""

import math
from dataclasses import dataclass
from typing import Self

from checker.figures.canvas import Canvas
from checker.figures.shapes import GREY, LIGHT, PAGE_WIDTH, XY, Label, Style
from checker.text import _

_LEFT, _RIGHT, _TOP, _BOTTOM = 16.0, 5.0, 3.0, 11.0


@dataclass(frozen=True)
class Axis:
    """Runs from `start`, at the left or the bottom, to `end`. Swap them for a depth that grows downward."""

    title: str
    start: float
    end: float
    log: bool = False

    @classmethod
    def covering(cls, title: str, start: float, end: float, *, log: bool = False) -> Self:
        """The same, widened to round numbers."""
        low, high = sorted((start, end))
        if log:
            low, high = 10.0 ** math.floor(math.log10(low)), 10.0 ** math.ceil(math.log10(high * (1 - 1e-9)))
            high = max(high, 10 * low)
        else:
            step = _round_step(high - low or abs(high) or 1.0)
            low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
            high = max(high, low + step)
        return cls(title, low, high, log) if start <= end else cls(title, high, low, log)

    def share(self, value: float) -> float:
        if self.log:
            return math.log(value / self.start) / math.log(self.end / self.start)
        return float(value - self.start) / (self.end - self.start)

    def ticks(self) -> list[tuple[float, bool]]:
        """The grid lines, and whether each has a number."""
        low, high = sorted((self.start, self.end))
        if not self.log:
            step = _round_step(high - low)
            return [(i * step, True) for i in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        ticks = ((digit * 10.0**power, digit == 1) for power in powers for digit in range(1, 10))
        return [tick for tick in ticks if low * (1 - 1e-9) <= tick[0] <= high * (1 + 1e-9)]


def _round_step(span: float) -> float:
    decade = 10.0 ** math.floor(math.log10(span / 8))
    return next(step * decade for step in (1, 2, 5, 10) if span / (step * decade) <= 8)


class Chart(Canvas):
    def __init__(self, x: Axis, y: Axis, *, width: float = PAGE_WIDTH, height: float | None = 70) -> None:
        """With no `height`, both axes get the same scale, so that circles are round."""
        self.x, self.y = x, y
        self._across = width - _LEFT - _RIGHT
        self._up = height - _TOP - _BOTTOM if height else self._across * abs((y.end - y.start) / (x.end - x.start))
        super().__init__(width, self._up + _TOP + _BOTTOM)
        for value, numbered in x.ticks():
            self.line([(value, y.start), (value, y.end)], Style(LIGHT, 0.2 if numbered else 0.1))
            if numbered:
                self.label((value, y.start), _("{value:g}", value=value), "middle", shift=(0, -3.8), size=2.3)
        for value, numbered in y.ticks():
            self.line([(x.start, value), (x.end, value)], Style(LIGHT, 0.2 if numbered else 0.1))
            if numbered:
                self.label((x.start, value), _("{value:g}", value=value), "end", shift=(-1.3, -0.8), size=2.3)
        self.box((x.start, y.start), (x.end, y.end), Style(GREY))
        self.shapes.append(Label((_LEFT + self._across / 2, self.height - 2), x.title, "middle"))
        self.shapes.append(Label((4, _TOP + self._up / 2), y.title, "middle", upright=True))

    def page(self, point: XY) -> XY:
        return _LEFT + self.x.share(point[0]) * self._across, _TOP + (1 - self.y.share(point[1])) * self._up
