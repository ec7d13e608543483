"""The critical surface of a section, whichever way it slides."""

from dataclasses import dataclass, field, replace

import numpy as np

from geocheck_slope.mechanics.circular import Minimum, circular_minima
from geocheck_slope.mechanics.frame import both_ways
from geocheck_slope.mechanics.noncircular import polygonal_minima
from geocheck_slope.mechanics.section import Limits, Line, Method, Section
from geocheck_slope.mechanics.slices import slices_of
from geocheck_slope.mechanics.slip import Slip, outline, solved
from geocheck_slope.mechanics.surfaces import Polylines
from geocheck_slope.mechanics.trials import FINAL_SLICES, RIGOROUS, SEARCH_SLICES, Trials, runs_through
from geocheck_slope.mechanics.window import Window

NO_LIMITS = Limits()
# An end this close to the section's side, as a share of the slip's length, is on it.
EDGE = 0.005
# Minima this close to the lowest may change places with it when solved finely.
RIVALRY = 1.015
# A winner whose F rises by more than this when solved finely won by its coarse slices, and the search is made again.
MISLED = 1.01
# A surface clear of the sides is preferred to one on them that is lower by less than this.
TIE = 1.0005
# Trial surfaces with more than this many times the lowest F say nothing about the slope.
SAMPLE_RANGE = 2.0
# Janbu's estimate for a polyline is normally no further than this below the rigorous F.
SUSPECT = 0.9


@dataclass(frozen=True)
class Search:
    """`slip` is None if no trial surface had an answer. `on_edge` says that it ends at a side of the section.

    A circular search keeps its windows and local `minima`, for a non-circular one of the same section to start from.
    """

    slip: Slip | None
    converged: bool
    on_edge: bool
    trials: Trials
    windows: list[Window] = field(default_factory=list)
    minima: list[Minimum] = field(default_factory=list)

    @property
    def on_base(self) -> bool:
        return self.slip is not None and bool(self.slip.slices.bases.y.min() < 0.01 * self.slip.depth)

    def sample(self, most: int) -> list[tuple[Line, float]]:
        """Return trial surfaces of the critical one's kind with their F: the best in each part of the section."""
        if self.slip is None:
            return []
        # Trial polylines crowd around their starts, so they are told apart more finely.
        kind = type(self.slip.surface)
        cell = max(self.slip.depth, self.slip.frame.relief) / (5 if kind is Polylines else 2)
        batches = [batch for batch in self.trials.batches if isinstance(batch[1], kind)]
        if not batches:
            return []
        cells = []
        for frame, surfaces, _ in batches:
            x, y = surfaces.outline(2)
            places = np.array([x[0], x[-1], 2 * y[len(y) // 2]]) // cell
            cells.append(frame.mirrored + 2 * (places[0] + 1e4 * (places[1] + 1e4 * places[2])))
        factors = np.concatenate([batch[2] for batch in batches])
        order = np.argsort(factors, kind="stable")[: (factors < SAMPLE_RANGE * self.slip.factor).sum()]
        firsts = order[np.sort(np.unique(np.concatenate(cells)[order], return_index=True)[1])][:most]
        starts = np.cumsum([0] + [len(batch[2]) for batch in batches])
        found = []
        for index, number in zip(firsts, np.searchsorted(starts, firsts, side="right") - 1, strict=True):
            (frame, surfaces, _), own = batches[number], index - starts[number]
            found.append((outline(frame, surfaces[own : own + 1], 12), float(factors[index])))
        return found


def windows_of(section: Section, limits: Limits) -> list[Window]:
    windows = [Window(frame, limits) for frame in both_ways(section)]
    if not limits.beneath_solid and any(soil.solid for soil in section.materials):
        # Few surfaces miss a solid body by chance, so those beneath it get a search of their own.
        windows += [Window(window.frame, replace(limits, beneath_solid=True)) for window in windows]
    if section.crack:
        # A crack must not hide the slips that are too shallow to reach its foot.
        windows += [Window(frame, limits, section.crack.depth) for frame in both_ways(replace(section, crack=None))]
    return windows


def search_circles(section: Section, method: Method, limits: Limits = NO_LIMITS) -> Search:
    windows = windows_of(section, limits)
    for slices in (SEARCH_SLICES, FINAL_SLICES):
        trials = Trials(method, slices=slices)
        minima = circular_minima(windows, trials)
        rivals = [found for found in minima if found.factor <= minima[0].factor * RIVALRY]
        if method in RIGOROUS and trials.doubt < min((m.factor for m in minima), default=np.inf):
            # The worst circles had no quick answer. Bishop's method finds them, and more starts for λ may solve them.
            rivals += circular_minima(windows, Trials("bishop"))[:2]
        search = _decided(rivals, trials)
        if not _misled(search, minima):
            break
    return replace(search, windows=windows, minima=minima)


def search_polylines(
    section: Section, method: Method, limits: Limits = NO_LIMITS, earlier: Search | None = None
) -> Search:
    """`earlier` is a search of the same section within the same bounds. It saves time, and changes no result."""
    # Bishop's circles are cheap, nearly always have an answer, and are near enough to start from.
    starter: Method = "janbu" if method == "janbu" else "bishop"
    if earlier and earlier.minima and (earlier.trials.method, earlier.trials.slices) == (starter, SEARCH_SLICES):
        windows, circles = earlier.windows, earlier.minima
    else:
        windows = windows_of(section, limits)
        circles = circular_minima(windows, Trials(starter))
    deep = [window for window in windows if np.isinf(window.shallower_than)]
    for slices in (SEARCH_SLICES, FINAL_SLICES):
        trials = Trials(method, limits, slices)
        minima = polygonal_minima(deep, circles, trials)
        search = _decided(minima + _outsiders(deep, circles, minima, trials), trials)
        if not _misled(search, minima):
            break
    return search


def _misled(search: Search, minima: list[Minimum]) -> bool:
    lowest = min((found.factor for found in minima), default=np.inf)
    return (search.slip.factor if search.slip else np.inf) > MISLED * lowest


def _outsiders(deep: list[Window], circles: list[Minimum], minima: list[Minimum], trials: Trials) -> list[Minimum]:
    """Return polylines that the search could not reach by itself. They take the place of its doubt."""
    rivals, limits = [], trials.limits
    unsolved, trials.doubt = trials.doubt, np.inf
    if trials.method in RIGOROUS and unsolved < SUSPECT * min((found.factor for found in minima), default=np.inf):
        # The worst surfaces may be among those without an answer. Janbu's method can follow them to their lowest.
        rivals += polygonal_minima(deep, circles, Trials("janbu", limits))
    # Twelve pieces may fall short of a circle where a circle is the right shape.
    for found in circles[:1]:
        frame, chords = found.window.frame, Polylines(*found.surface.outline(FINAL_SLICES))
        if not limits.through or runs_through(slices_of(frame, chords.bases(frame, FINAL_SLICES)), limits)[0]:
            rivals.append(replace(found, surface=chords))
    return rivals


def _decided(rivals: list[Minimum], trials: Trials) -> Search:
    """Solve the rivals finely, and return the lowest."""
    outcomes = []
    for found in rivals:
        frame = found.window.frame
        slip = solved(frame, found.surface, trials.method)
        if np.isnan(slip.factor):
            # At the rim of the surfaces that the method can solve, finer slices may tip one over it.
            slip = solved(frame, found.surface, trials.method, trials.slices)
        margin = EDGE * (found.entry - found.exit)
        on_edge = bool(found.exit < margin or found.entry > frame.length - margin)
        if np.isfinite(slip.factor):
            outcomes.append((slip.factor * (TIE if on_edge else 1.0), Search(slip, found.converged, on_edge, trials)))
        elif np.isnan(slip.factor) and not slip.slices.cuts_solid[0]:
            trials.doubt = min(trials.doubt, float(found.factor))
    return min(outcomes, key=lambda outcome: outcome[0])[1] if outcomes else Search(None, False, False, trials)
