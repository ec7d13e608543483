"""The loads on a section, stacked above the ground so that neither arrows nor labels overlap."""

import math
from dataclasses import dataclass

import numpy as np

from checker.api import _
from checker.figures.drawing import Drawing
from checker.figures.shapes import LOAD, XY, Style
from checker.model.slope import LineLoad, Slope, Surcharge
from geocheck_slope.loading import extent
from geocheck_slope.mechanics.lines import level, upper_level
from geocheck_slope.mechanics.section import Line

# In millimetres above the tips of the arrows: their tails, the label's baseline, and its top with a gap.
_TAIL, _BASELINE, _TOP = 4.0, 4.8, 7.5
# The width of a letter (mm), and the letters that a translation may add to a label.
_LETTER, _SPARE_LETTERS = 1.3, 5


@dataclass(frozen=True)
class _Placed:
    """The load's arrows end `lift` above the ground."""

    load: Surcharge | LineLoad
    left: float
    right: float
    lift: float
    words: str
    label_at: XY


class LoadStack:
    """Each load in view rests on those before it. `mm` is a millimetre of the page in metres, `top` the highest y."""

    def __init__(self, slope: Slope, ground: Line, mm: float) -> None:
        self._ground = ground
        self._placed: list[_Placed] = []
        start, end = ground[0][0], ground[-1][0]
        x = np.linspace(start, end, math.ceil(2 * (end - start) / mm) + 1)
        surface = level(ground, x)
        skyline = surface.copy()
        for load in slope.actions():
            left, right = np.clip(extent(slope, load), start, end).tolist()
            if right <= left:
                continue
            words, middle = _words(load), (left + right) / 2
            half = _LETTER * (len(words) + _SPARE_LETTERS) * mm / 2
            centre, foot = min(max(middle, start + half), end - half), upper_level(ground, middle)
            arrows, label = (left - mm / 2 < x) & (x < right + mm / 2), np.abs(x - centre) <= half
            lift = float((skyline - surface)[arrows].max())
            skyline[arrows] = surface[arrows] + lift + _TAIL * mm
            # A label is wider than a narrow load, and must clear whatever stands beside that.
            foot = max(foot + lift, float(skyline[label].max()) - _TAIL * mm)
            skyline[label] = foot + _TOP * mm
            self._placed.append(_Placed(load, left, right, lift, words, (centre, foot)))
        self.top = float(skyline.max())

    def draw(self, drawing: Drawing) -> None:
        for placed in self._placed:
            self._arrows(placed, drawing)
            drawing.label(placed.label_at, placed.words, "middle", shift=(0, _BASELINE), colour=LOAD, size=2.3)

    def _arrows(self, placed: _Placed, drawing: Drawing) -> None:
        load, left, right, mm = placed.load, placed.left, placed.right, drawing.mm
        if isinstance(load, LineLoad):
            x = (left + right) / 2
            y = upper_level(self._ground, x)
            if load.V:
                drawing.arrow((x, y + placed.lift + _TAIL * mm), (x, y + placed.lift), LOAD, 0.5)
            if load.H:
                drawing.arrow((x - math.copysign(7 * mm, load.H), y + mm), (x, y + mm), LOAD)
            return
        along = np.linspace(left + 1e-4, right - 1e-4, max(2, round((right - left) / (4 * mm)) + 1)).tolist()
        tails = [(x, upper_level(self._ground, x) + placed.lift + _TAIL * mm) for x in along]
        drawing.line(tails, Style(LOAD, 0.2, dashed=load.kind != "permanent"))
        for x, y in tails:
            drawing.arrow((x, y), (x, y - _TAIL * mm), LOAD, 0.15)


def _words(load: Surcharge | LineLoad) -> str:
    if isinstance(load, LineLoad):
        size = _("{V:g} kN/m", V=load.V)
        size = _("{V}, H = {H:g} kN/m", V=size, H=abs(load.H)) if load.H else size
    else:
        size = _("{q:g} kPa", q=load.q)
    return _("{size}, {kind}", size=size, kind=_(load.kind))
