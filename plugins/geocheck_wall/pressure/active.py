"""The pressure behind a wall: active, at rest or between the two, and never below its minimum."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from checker.api import Sheet, _
from checker.model import Action
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.model.wall import State
from geocheck_wall.pressure import seismic
from geocheck_wall.pressure.bands import Band, bands
from geocheck_wall.pressure.compaction import Compaction, compaction
from geocheck_wall.pressure.diagram import Diagram, Face, Slice, ground_action
from geocheck_wall.pressure.terms import Terms
from geocheck_wall.site import Site


def pressure_behind(
    site: Site,
    faces: Sequence[Face],
    state: State,
    *,
    retained: float | None = None,
    friction_share: float = 1.0,
    soil_factor: float | None = None,
) -> Diagram:
    """The diagram on these faces, from the top down. `retained` is the formation's depth at an embedded wall.

    It is for combinations in which the soil takes `soil_factor`, by default its upper one.
    """
    sheet = site.context.sheet()
    resting = {"active": 0.0, "at_rest": 1.0}.get(state)
    if resting is None:
        resting = site.standard.number("wall.increased_share")
    cut = list(bands(site, faces, sheet, resting=bool(resting), friction_share=friction_share))
    compacted = compaction(site, state, faces[0].top, sheet)
    terms = Terms(
        site, cut, [compacted.bottom] if compacted else [], retained, soil_factor or site.upper_soil_factor, sheet
    )
    if compacted and any(band.delta or band.face.alpha for band in cut):
        terms.notes.append(_("What compaction adds acts horizontally."))
    if 0 < resting < 1:
        terms.notes.append(
            _("The pressure is {rest:g} × that at rest + {active:g} × the active.", rest=resting, active=1 - resting)
        )
    water = ground_action(_("water pressure"))
    if _water_may_hold(site, embedded=retained is not None):
        water = water.model_copy(update={"source": "water"})
    actions = [ground_action(_("earth pressure")), water]
    actions += [ground_action(load.label, load) for load in site.loads]
    quakes = np.zeros((len(terms.cells), 0, 2))
    if site.shaking:
        quakes = seismic.increments(terms, site.shaking, sheet, rigid=state == "at_rest")
        names = _("earthquake, downward"), _("earthquake, upward")
        actions += [Action.model_construct(name=name, kind="accidental") for name in names]
    stress, relief = _arching(terms, resting, sheet)
    slices = [
        piece
        for index in range(len(terms.cells))
        for piece in _slices(
            terms, index, _lines(terms, index, stress[index], relief[index], compacted), resting, quakes[index]
        )
    ]
    return Diagram(tuple(_merged(slices)), tuple(actions), sheet.steps, tuple(terms.notes))


def _water_may_hold(site: Site, *, embedded: bool) -> bool:
    """If so, it must not gain from the upper factor on the soil's thrust."""
    if not embedded:
        return site.water_front < site.wall.foot
    # Clay with a dry crack has no water of its own to set against open water in front.
    unopposed = not site.drained and site.wall.crack == "dry" and site.water_front < site.formation
    return unopposed or site.water_front < site.behind.water_depth


def _mixed(band: Band, resting: float) -> float:
    return (1 - resting) * band.active.weight + resting * band.rest


def _arching(terms: Terms, resting: float, sheet: Sheet) -> tuple[Array, Array]:
    """Janssen's silo: the vertical stress that is left in each cell, and the share that is left of a uniform load."""
    stress, relief = terms.stress.copy(), np.ones_like(terms.stress)
    width = getattr(terms.site.wall, "backfill_width", None)
    # Where soil stands on a heel, its whole weight is counted, so none of it may hang on the sides.
    if width is None or any(band.face.friction != "wall" for band in terms.bands):
        return stress, relief
    sheet.part(_("Arching in the narrow fill"), "Janssen")
    sheet.know(a=width)
    hung, left, rates = 0.0, 1.0, {}
    for index, cell in enumerate(terms.cells):
        if (key := (_mixed(cell.band, resting), cell.band.delta)) not in rates:
            sheet.know(K=key[0], delta_d=key[1])
            about = _("Share of the vertical stress in '{soil}' that each metre sheds", soil=cell.band.soil.name)
            rates[key] = sheet.let("k", "2 * K * tan(delta_d) / a", "1/m", about)
        shed = rates[key] * cell.height
        top, bottom = terms.stress[index]
        below = (top - hung) * math.exp(-shed) + (bottom - top) * (-math.expm1(-shed) / shed if shed else 1)
        stress[index], relief[index] = (top - hung, below), (left, left * math.exp(-shed))
        hung, left = bottom - below, relief[index, 1]
    terms.notes.append(_("The fill arches between wall and rock, which lowers its vertical stress."))
    return stress, relief


@dataclass(frozen=True)
class _Lines:
    """Pressures at a cell's top and bottom, beyond that of the `water`.

    The first three have a row for the soil alone, and one more as each load is added.
    """

    active: Array
    least: Array
    rest: Array
    crack: Array
    compaction: Array
    water: Array
    stress: Array

    def kinks(self) -> Array:
        """Where in the cell, from 0 to 1, any two of them cross."""
        lines = np.vstack([self.active, self.least, self.rest, self.crack, self.compaction, [0, 0]])
        top, bottom = np.moveaxis(lines[:, None] - lines, 2, 0)
        crossing = top * bottom < 0
        shares = np.unique((top[crossing] / (top - bottom)[crossing]).round(12))
        return np.concatenate([[0], shares[(shares > 1e-7) & (shares < 1 - 1e-7)], [1]])


def _lines(terms: Terms, index: int, stress: Array, relief: Array, compacted: Compaction | None) -> _Lines:
    site, cell = terms.site, terms.cells[index]
    band, top = cell.band, terms.bands[0].top
    pore = np.array([site.behind.pore_pressure(z) for z in cell.depths])
    water, crack = pore, np.zeros(2)
    if band.strength.undrained and site.wall.crack == "dry":
        water, crack = np.zeros(2), site.standard.number("wall.dry_crack_pressure") * (cell.depths - top)
    elif band.strength.undrained:
        crack = site.gamma_w * (cell.depths - min(top, site.behind.water_depth)) - pore
    uniform = np.array([False, *(load.uniform for load in terms.loads)])[:, None]
    added = terms.added[index] * np.where(uniform, relief, 1.0)

    def with_loads(weight: float, of_uniform: float, of_others: float) -> Array:
        return np.asarray(
            weight * stress + pore - water + np.cumsum(np.where(uniform, of_uniform, of_others) * added, 0)
        )

    active = with_loads(band.active.weight, 1, 1) - band.active.cohesion * band.strength.c
    least = rest = np.zeros_like(active)
    if band.least:
        ratio = band.least.load / band.active.load
        least = with_loads(band.least.weight, ratio, ratio)
    if band.rest:
        of_others = max(band.rest / band.active.weight, 1)
        rest = with_loads(band.rest, band.rest / band.active.load, of_others)
        # Where the wedges count on cohesion, the coefficient at rest has the ground's shape in it instead.
        rest -= of_others * added[0] * bool(band.strength.c)
    locked = np.zeros((2, 2))
    if compacted and cell.middle < compacted.bottom:
        locked[0], locked[1] = stress * math.tan(math.radians(45 + band.strength.phi / 2)) ** 2, compacted.pressure
    return _Lines(active, least, rest, crack, locked, water, stress)


def _slices(terms: Terms, index: int, lines: _Lines, resting: float, quakes: Array) -> Iterator[Slice]:
    cell, shares = terms.cells[index], lines.kinks()
    band = cell.band

    def along(ends: Array) -> Array:
        return np.asarray(ends[..., :1] + (ends[..., 1:] - ends[..., :1]) * shares)

    rivals = np.stack(
        np.broadcast_arrays(along(lines.active), along(lines.least), along(lines.crack), along(lines.compaction).min(0))
    )

    def by_action(candidates: Array) -> Array:
        active = np.maximum(candidates.max(axis=0), 0)
        total = (1 - resting) * active + resting * np.maximum(along(lines.rest), active)
        return np.vstack([total[0], along(lines.water), np.diff(total, axis=0) / terms.weights[:, None], along(quakes)])

    rows = by_action(rivals)
    # Compaction brings no weight, so what it adds must not hold the wall down.
    level = rows - by_action(rivals[:-1]) if lines.compaction.any() else np.zeros_like(rows)
    incline = _incline(band, resting)
    depths, stress = along(cell.depths), along(lines.stress)
    for upper, lower in pairwise(range(len(shares))):
        sums = rivals[:, -1, upper] + rivals[:, -1, lower]
        basis = _basis(int(sums.argmax()) if sums.max() > 1e-9 else None, band, resting, terms.site)
        ends = [upper, lower]
        locked = level[:, ends] if np.abs(level[:, ends]).max() > 1e-9 else None
        yield Slice(band.face, depths[ends], band.soil.name, stress[ends], rows[:, ends], incline, basis, locked)


def _basis(governing: int | None, band: Band, resting: float, site: Site) -> str:
    if governing == 3:
        return _("compaction")
    if resting:
        return _("at rest") if resting == 1 else _("increased")
    if governing == 2 or (governing is None and band.strength.undrained):
        return _("dry crack") if site.wall.crack == "dry" else _("flooded crack")
    return _("no tension") if governing is None else (_("active"), _("minimum"))[governing]


def _incline(band: Band, resting: float) -> float:
    """At rest, the pressure is parallel to the ground, and a leaning face also carries the soil above it."""
    active = band.active.weight * math.tan(math.radians(band.face.alpha + band.delta))
    rest = band.rest * math.tan(math.radians(min(band.beta, band.delta))) + band.face.lean
    return ((1 - resting) * active + resting * rest) / _mixed(band, resting)


def _stacked(piece: Slice) -> Array:
    return np.vstack([piece.stress, piece.ordinates, *(() if piece.level is None else (piece.level,))])


def _merged(slices: list[Slice]) -> list[Slice]:
    """Join neighbours that lie on one straight line."""
    kept = slices[:1]
    for piece in slices[1:]:
        last = kept[-1]
        first, second = _stacked(last), _stacked(piece)
        if (last.face, last.soil, last.basis, len(first)) == (piece.face, piece.soil, piece.basis, len(second)):
            share = (last.depths[1] - last.depths[0]) / (piece.depths[1] - last.depths[0])
            straight = first[:, 0] + (second[:, 1] - first[:, 0]) * share
            if max(np.abs(straight - first[:, 1]).max(), np.abs(straight - second[:, 0]).max()) < 1e-8:
                ends = np.column_stack([first[:, 0], second[:, 1]])
                depths = np.array([last.depths[0], piece.depths[1]])
                ordinates, level = (ends[1:], None) if last.level is None else np.split(ends[1:], 2)
                kept[-1] = replace(last, depths=depths, stress=ends[0], ordinates=ordinates, level=level)
                continue
        kept.append(piece)
    return kept
