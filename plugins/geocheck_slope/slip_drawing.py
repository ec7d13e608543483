"""A slip surface with its slices, over the other trial surfaces coloured by utilisation."""

from itertools import pairwise

from checker.api import Context, _
from checker.figures.shapes import INK, WATER, XY, Figure, Style
from geocheck_slope.design import Design
from geocheck_slope.drawing import SectionView, cropped
from geocheck_slope.mechanics.search import Search
from geocheck_slope.mechanics.slip import Slip

MOST_TRIALS = 70
# From the most used to the least.
_COLOURS = ("#c8201a", "#e8830c", "#c2b000", "#3d9c55", "#3f86c6")
_CRITICAL = Style(INK, 0.6)
_SLICE = Style(INK, 0.1, opacity=0.6)
_MASS = Style(None, fill="#ffffff", opacity=0.45)


def slip_figure(
    design: Design, slip: Slip, search: Search | None, resistance_factor: float, context: Context
) -> Figure:
    span, bottom = _extent(design, slip)
    view = SectionView(design.slope, context, span, bottom, design.section.water)
    if search:
        _trials(view, search, resistance_factor)
    _slices(view, slip)
    points = slip.points
    view.drawing.line(points, _CRITICAL)
    view.legend[_("critical surface") if search else _("given surface")] = _CRITICAL
    _crack(view, slip)
    # A skin of a slip would be lost in the ground line without its ends.
    for end in (points[0], points[-1]):
        view.drawing.dot(end, radius=0.6, hollow=True)
    side = -1 if points[-1][0] > points[0][0] else 1
    words = _("F = {F:.3f}", F=slip.factor)
    view.drawing.label(points[0], words, "end" if side < 0 else "start", shift=(side * 1.5, 2), size=3)
    if not search:
        return view.finished(_("The given surface with its slices."))
    caption = _(
        "The critical surface with its slices, and the worst of the other trial surfaces by utilisation μ. "
        "{solved} were solved, and {rejected} had no sound answer.",
        solved=search.trials.solved,
        rejected=search.trials.rejected,
    )
    return view.finished(caption)


def _extent(design: Design, slip: Slip) -> tuple[XY, float]:
    """Return the x and the lowest y to show: the whole section, unless the slip would be lost in it."""
    slope, points = design.slope, slip.points
    x = [point[0] for point in points]
    margin = max(max(x) - min(x), 2.5 * slip.frame.relief)
    x += [point[0] for row in slope.reinforcement for point in (row.head, row.tip)]
    x += [point[0] for point in (slope.solid.outline if slope.solid else ())]
    left, right = max(min(x) - margin, slope.surface[0][0]), min(max(x) + margin, slope.surface[-1][0])
    held = [*points, *slope.surface, *(slope.solid.outline if slope.solid else ())]
    lowest = min(y for _x, y in [*held, *(row.tip for row in slope.reinforcement)])
    return (left, right), max(lowest - margin / 3, slope.base)


def _slices(view: SectionView, slip: Slip) -> None:
    bases, points = slip.slices.bases, sorted(slip.points)
    view.drawing.polygon([*points, *cropped(view.ground, points[0][0], points[-1][0])[::-1]], _MASS)
    for local in zip(bases.x[1:-1, 0].tolist(), bases.y[1:-1, 0].tolist(), strict=True):
        x, y = slip.frame.world(*local)
        view.drawing.line([(x, y), (x, view.ground_at(x))], _SLICE)


def _trials(view: SectionView, search: Search, resistance_factor: float) -> None:
    left, right = view.span
    shown = [
        (line, resistance_factor / factor)
        for line, factor in search.sample(MOST_TRIALS)
        if all(left - 1e-6 <= x <= right + 1e-6 and y >= view.bottom - 1e-6 for x, y in line)
    ]
    # Red is kept for surfaces that fail.
    bands = [(_("μ > 1"), 1.0)]
    bands += [(_("{low:g} < μ ≤ {high:g}", low=low, high=high), low) for high, low in pairwise((1.0, 0.9, 0.8, 0.6))]
    bands += [(_("μ ≤ {high:g}", high=0.6), 0.0)]
    used = set()
    for line, utilisation in reversed(shown):
        band = next(index for index, (_name, least) in enumerate(bands) if utilisation > least)
        view.drawing.line(line, Style(_COLOURS[band], 0.18, opacity=0.75))
        used.add(band)
    view.legend |= {bands[band][0]: Style(_COLOURS[band], 0.5) for band in sorted(used)}


def _crack(view: SectionView, slip: Slip) -> None:
    (x, foot), crack = slip.points[-1], slip.frame.section.crack
    top = view.ground_at(x)
    if top > foot + 0.02:
        view.drawing.line([(x, foot), (x, top)], _CRITICAL)
        if crack and crack.water_height:
            water = view.legend[_("water in the crack")] = Style(WATER, 0.9)
            view.drawing.line([(x, foot), (x, min(foot + crack.water_height, top))], water)
