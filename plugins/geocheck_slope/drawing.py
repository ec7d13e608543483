"""The section to scale, with its soils, water, loads and reinforcement."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from checker.api import Context, _
from checker.figures.drawing import Drawing, soil_style
from checker.figures.shapes import CONCRETE, GREY, INK, LOAD, WATER, XY, Figure, Style
from checker.ground.cohesive import is_cohesive
from checker.model.slope import Slope
from geocheck_slope.design import bare_section
from geocheck_slope.load_drawing import LoadStack
from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import SIDES, crossings, level, segments, upper_level
from geocheck_slope.mechanics.section import Line

_SOLID = Style(INK, 0.5, fill=CONCRETE)
_POND = Style(None, fill=WATER, opacity=0.13)
_HOLDING = "#6b4fa0"
_TENDON = Style(_HOLDING, 0.35)
_THIN = Style(GREY, 0.15)


def section_figure(slope: Slope, context: Context) -> Figure:
    view = SectionView(slope, context, (slope.surface[0][0], slope.surface[-1][0]), slope.base, slope.water_table or ())
    if slope.drawdown_to is not None:
        wet = [x for x in np.linspace(*view.span, 400) if view.ground_at(x) < slope.drawdown_to]
        if wet:
            view.drawing.line([(wet[0], slope.drawdown_to), (wet[-1], slope.drawdown_to)], Style(WATER, 0.15))
            view.drawing.label((wet[0], slope.drawdown_to), _("after drawdown"), shift=(1, 0.8), colour=WATER)
    return view.finished(_("Section, with characteristic loads."))


def cropped(line: Line, left: float, right: float) -> Line:
    ends = [(x, float(level(line, np.array(x), side))) for x, side in zip((left, right), SIDES, strict=True)]
    return tuple(dict.fromkeys([ends[0], *(point for point in line if left <= point[0] <= right), ends[1]]))


class SectionView:
    """A stretch of the section, drawn as far as the ground line. Slip surfaces go on top before it is finished."""

    def __init__(self, slope: Slope, context: Context, span: XY, bottom: float, water: Line) -> None:
        self.slope, self.span, self.bottom = slope, span, bottom
        self.ground = cropped(slope.surface, *span)
        self.water = cropped(water, *span) if water else ()
        top = max(y for _x, y in self.ground + self.water)

        def canvas(headroom: float) -> Drawing:
            return Drawing(span, (bottom, top), max_height=95 + headroom, margins=(headroom, 4, 9, 13))

        # The headroom does not change the scale.
        mm = canvas(0).mm
        self.loads = LoadStack(slope, self.ground, mm)
        self.drawing = canvas(6 + max(self.loads.top - top, 0) / mm)
        self.legend: dict[str, Style] = {}
        self._soils(context)
        self._water()
        self._axes(top)

    def ground_at(self, x: float) -> float:
        return upper_level(self.ground, x)

    def finished(self, caption: str) -> Figure:
        self.drawing.line(self.ground, Style(INK, 0.4))
        self._structures()
        self.loads.draw(self.drawing)
        self.drawing.legend(self.legend.items())
        return self.drawing.figure(caption)

    def _soils(self, context: Context) -> None:
        slope, submission = self.slope, context.submission
        frame = Frame(replace(bare_section(slope), ground=self.ground, base=self.bottom, water=()), mirrored=False)
        self.legend = dict.fromkeys(slope.soil_names, _THIN)
        for material, outline in _regions(frame):
            name: str = _("solid body")
            style = _SOLID
            if material < len(slope.soil_names):
                name = slope.soil_names[material]
                style = soil_style(submission, name, cohesive=is_cohesive(submission.soils[name], context.standard))
            self.legend[name] = style
            self.drawing.polygon(outline, replace(style, stroke=None))
        self.legend = {name: style for name, style in self.legend.items() if style.fill}
        for rows in frame.interfaces.values():
            for left, right, height, gradient in rows.tolist():
                self.drawing.line([frame.world(x, height + gradient * x) for x in (left, right)], _THIN)
        if slope.firm_base and self.bottom == slope.base:
            below = self.span[1], slope.base - 1.6 * self.drawing.mm
            self.drawing.box((self.span[0], slope.base), below, Style(None, fill="#ffffff", pattern="hatch"))
            self.drawing.line([(x, slope.base) for x in self.span], Style(INK, 0.3))

    def _water(self) -> None:
        if not self.water:
            return
        stations = {x for x, _y in self.water + self.ground} | set(
            crossings(segments(self.water), segments(self.ground))
        )
        x = np.array(sorted(stations))
        ends = [(x, level(self.ground, x, side), level(self.water, x, side)) for side in SIDES]
        x, ground, water = (np.column_stack(pair).ravel() for pair in zip(*ends, strict=True))
        if (water > ground + 0.01).any():
            pond = [*zip(x, np.maximum(water, ground), strict=True), *zip(x[::-1], ground[::-1], strict=True)]
            self.drawing.polygon(pond, _POND)
        mark = self.span[0] + 0.06 * (self.span[1] - self.span[0])
        if water.max() >= self.bottom:
            visible = [(x, max(y, self.bottom)) for x, y in self.water]
            self.drawing.water(visible, (mark, max(float(level(self.water, np.array(mark))), self.bottom)))
            self.legend[_("water table")] = Style(WATER, 0.3, dashed=True)

    def _axes(self, top: float) -> None:
        drawing, mm = self.drawing, self.drawing.mm
        left, foot = self.span[0] - 1.5 * mm, self.bottom - 2.5 * mm
        drawing.line([(left, top), (left, foot), (self.span[1], foot)], _THIN)
        for x in _ticks(*self.span, 16 * mm):
            drawing.line([(x, foot), (x, foot - mm)], _THIN)
            drawing.label((x, foot), f"{x:.10g}", "middle", shift=(0, -3.6), colour=GREY, size=2.2)
        for y in _ticks(self.bottom, top, 7 * mm):
            drawing.line([(left, y), (left - mm, y)], _THIN)
            drawing.label((left, y), f"{y:.10g}", "end", shift=(-1.6, -0.8), colour=GREY, size=2.2)

    def _structures(self) -> None:
        drawing = self.drawing
        if self.slope.solid:
            drawing.polygon(self.slope.solid.outline, _SOLID)
        for row in self.slope.reinforcement:
            share = min((row.bond_length or 0.0) / math.dist(row.head, row.tip), 1.0)
            grouted = (row.tip[0] + (row.head[0] - row.tip[0]) * share, row.tip[1] + (row.head[1] - row.tip[1]) * share)
            drawing.line([row.head, row.tip], _TENDON)
            drawing.line([grouted, row.tip], replace(_TENDON, width=1.0))
            drawing.dot(row.head, _HOLDING, 0.45)
            self.legend[_("reinforcement")] = _TENDON
        for force in self.slope.forces:
            if size := math.hypot(force.H, force.V):
                tail = force.at[0] - 9 * drawing.mm * force.H / size, force.at[1] + 9 * drawing.mm * force.V / size
                drawing.arrow(tail, force.at, _HOLDING)
                words = _("{name} {size:.4g} kN/m", name=force.name, size=size)
                drawing.label(tail, words, "end" if force.H > 0 else "start", shift=(0, 1), colour=_HOLDING)
        if self.slope.kh:
            drawing.label((self.span[0], self.bottom), _("k_h = {kh:g}", kh=self.slope.kh), shift=(2, 2), colour=LOAD)


def _regions(frame: Frame) -> Iterator[tuple[int, list[XY]]]:
    """Return each material's outlines, joined across neighbouring columns that hold the same sequence of materials."""
    columns = frame.columns
    ends = list(pairwise(columns.breaks.tolist()))
    for materials, run in groupby(range(len(ends)), key=lambda column: columns.material[:, column].tolist()):
        stations = [(column, x) for column in run for x in ends[column]]
        for band, material in enumerate(materials):
            if band == 0 or material != materials[band - 1]:
                a, g = columns.height[band], columns.gradient[band]
                # Each band is painted down to the base, and the next one over it.
                top = [frame.world(x, max(a[column] + g[column] * x, 0.0)) for column, x in stations]
                yield material, [*top, frame.world(stations[-1][1], 0), frame.world(stations[0][1], 0)]


def _ticks(low: float, high: float, least_step: float) -> list[float]:
    decade = 10 ** math.floor(math.log10(least_step))
    step = next(decade * multiple for multiple in (1, 2, 5, 10) if decade * multiple >= least_step)
    return [index * step for index in range(math.ceil(low / step), math.floor(high / step) + 1)]
