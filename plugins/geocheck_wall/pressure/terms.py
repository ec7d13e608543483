"""The linear terms of the active pressure in each cell of the wall, before any minimum applies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from checker.api import Sheet, _
from checker.model import Action
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.pressure.bands import Band
from geocheck_wall.pressure.diagram import spans
from geocheck_wall.pressure.strips import Spread, spread
from geocheck_wall.pressure.wedges import Culmann
from geocheck_wall.site import Site

# Where the pressure is curved, the retained height is cut into this many cells, and no wall into more than the second.
_CELLS = 20
_MOST_CELLS = 80


@dataclass(frozen=True)
class Cell:
    band: Band
    depths: Array

    @property
    def height(self) -> float:
        return float(self.depths[1] - self.depths[0])

    @property
    def middle(self) -> float:
        return float(self.depths.mean())


def _weight(site: Site, load: Action, soil_factor: float) -> float:
    """Cohesion makes the pressure grow faster than the load, so the load's own factor must be in it first."""
    if load.kind == "permanent" or site.case.factors_effects:
        return 1.0
    return max(site.upper_factor(load) / soil_factor, 1.0)


class Terms:
    """Arrays begin with the cell. Each load is taken `weights` times, which is its factor over `soil_factor`.

    `retained` is the depth of the ground in front where the wall may end anywhere below that, and otherwise None.
    """

    def __init__(
        self,
        site: Site,
        bands: Sequence[Band],
        cuts: Sequence[float],
        retained: float | None,
        soil_factor: float,
        sheet: Sheet,
    ) -> None:
        self.site, self.bands, self.retained = site, bands, retained
        self.loads = [load.on_ground for load in site.loads]
        self.weights = np.array([_weight(site, load, soil_factor) for load in site.loads])
        self.spreads = {
            index: found
            for index, load in enumerate(self.loads)
            if not load.uniform and (found := spread(load, bands, site.surface, to_foot=retained is None))
        }
        sloping_clay = bool(site.surface.end_slope) and any(band.strength.undrained for band in bands)
        self.by_wedges = site.surface.broken or site.wall.method == "culmann" or sloping_clay
        self.partial = not all(load.uniform for load in self.loads)
        self.cells = self._cells([*cuts, *(z for each in self.spreads.values() for z in (each.top, each.bottom))])
        self.heights = np.array([cell.height for cell in self.cells])
        self.stress = np.array(
            [[site.stress(z) - site.stress(-cell.band.origin[1]) for z in cell.depths] for cell in self.cells]
        )
        self.notes: list[str] = []
        self._from_wedges = self.by_wedges
        self.ground = np.zeros(len(self.cells))
        self.by_load = self._by_formulas()
        if self.by_wedges or self.partial:
            self._try_wedges()
        self._write_spreads(sheet)
        if self._from_wedges and sheet.recording:
            foot = min(bands[-1].bottom, site.wall.foot)
            band = next((band for band in bands if band.bottom >= foot), bands[-1])
            self.culmann.write_critical(sheet, band, max(foot, band.top + 1e-3), self.weights)

    @cached_property
    def added(self) -> Array:
        """What the ground's shape and then each load add to the soil's pressure, at each cell's top and bottom.

        Wedges give a cell's mean, which is then tilted to follow its neighbours.
        """
        means = np.column_stack([self.ground, self.by_load])
        tilts = np.zeros_like(means)
        for _band, indices in groupby(range(len(self.cells)), key=lambda index: id(self.cells[index].band)):
            if self._from_wedges and len(own := list(indices)) > 1:
                steps = np.diff(means[own], axis=0) / np.diff([self.cells[index].middle for index in own])[:, None]
                above, below = np.vstack([steps[:1], steps]), np.vstack([steps, steps[-1:]])
                gentle = np.minimum(np.abs(above + below) / 2, 2 * np.minimum(np.abs(above), np.abs(below)))
                rise = np.minimum(gentle * self.heights[own, None] / 2, np.abs(means[own]))
                tilts[own] = np.where(above * below > 0, np.sign(above) * rise, 0)
        return np.stack([means - tilts, means + tilts], axis=-1)

    @property
    def height(self) -> float:
        return (self.retained or self.bands[-1].bottom) - self.bands[0].top

    def _cells(self, cuts: list[float]) -> list[Cell]:
        top, bottom = self.bands[0].top, self.bands[-1].bottom
        if self.by_wedges or self.partial or self.site.shaking or getattr(self.site.wall, "backfill_width", None):
            cuts += np.arange(top, bottom, max(self.height / _CELLS, (bottom - top) / _MOST_CELLS)).tolist()
        cuts += [self.retained] if self.retained else []
        return [Cell(band, np.array(span)) for band in self.bands for span in spans(band.top, band.bottom, cuts)]

    def _by_formulas(self) -> Array:
        def pressure(index: int, cell: Cell) -> float:
            if self.loads[index].uniform:
                return self.loads[index].size * cell.band.active.load
            where = self.spreads.get(index, Spread(0, 0, 0))
            return (
                where.V * cell.band.strip / (where.bottom - where.top) if where.top < cell.middle < where.bottom else 0
            )

        rows = [[pressure(index, cell) for index in range(len(self.loads))] for cell in self.cells]
        return np.asarray(np.reshape(rows, (len(self.cells), len(self.loads))) * self.weights)

    @cached_property
    def culmann(self) -> Culmann:
        return Culmann(self.site)

    def _try_wedges(self) -> None:
        gamma, count = self.culmann.gamma, len(self.loads)
        one_by_one = np.tri(count + 1, count, -1) * self.weights
        edges = [np.unique([cell.depths for cell in self.cells if cell.band is band]) for band in self.bands]
        found = np.vstack([self.culmann.pressure(*each, one_by_one) for each in zip(self.bands, edges, strict=True)])
        added = np.diff(found, axis=1)
        if self.by_wedges:
            plane = [
                c.band.plane.weight * gamma * (c.middle + c.band.origin[1]) - c.band.plane.cohesion * c.band.strength.c
                for c in self.cells
            ]
            self.ground = found[:, 0] - plane
            self.notes.append(_("The shape of the ground and its loads are taken by Culmann's trial wedges."))
            if len({band.soil.name for band in self.bands}) == 1:
                self.by_load = added
                return
        elif self._formulas_suffice(added):
            return
        else:
            self._from_wedges = True
            self.notes.append(_("A slip plane that is forced through a load governs, so trial wedges are used."))
        thrusts = np.maximum(*(np.cumsum(each * self.heights[:, None], axis=0) for each in (added, self.by_load)))
        self.by_load = np.diff(thrusts, axis=0, prepend=0) / self.heights[:, None]

    def _formulas_suffice(self, by_wedges: Array) -> bool:
        """They keep the slip plane of the unloaded ground, which a heavy load can change."""
        soil = self.stress.mean(axis=1) * [cell.band.active.weight for cell in self.cells]
        soil -= [cell.band.active.cohesion * cell.band.strength.c for cell in self.cells]
        thrust = np.cumsum(np.maximum(soil + self.by_load.sum(axis=1), 0) * self.heights)
        partial = [not load.uniform for load in self.loads]
        excess = np.cumsum(((by_wedges - self.by_load) * self.heights[:, None])[:, partial], axis=0).clip(0).sum(axis=1)
        ends = np.array([cell.depths[1] for cell in self.cells]) >= (self.retained or self.bands[-1].bottom) - 1e-6
        return bool(np.all((excess <= self.site.standard.number("wall.wedge_margin") * thrust + 1e-9)[ends]))

    def _write_spreads(self, sheet: Sheet) -> None:
        for index, where in () if self.by_wedges else self.spreads.items():
            sheet.part(_("Spread of the {load}", load=self.site.loads[index].label), "DIN 4085")
            sheet.given("V", where.V, "kN/m", _("Part of the load that counts"))
            sheet.given("z_1", where.top, "m", _("Depth that a line at the friction angle reaches from its front"))
            if math.isfinite(where.bottom):
                sheet.given("z_2", where.bottom, "m", _("Depth that a slip plane reaches from its rear"))
                sheet.let("p", "V / (z_2 - z_1)", "kPa", _("Between them, the pressure is this times K_aVh"))
