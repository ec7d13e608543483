"""Where on the ground a search may put the two ends of a surface, and which pairs of ends it tries first."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import HAIR, Array, Mask, level
from geocheck_slope.mechanics.section import Limits

# Under the edge of any load, cohesionless soil fails on a small enough scale. Slips shorter than this along the
# ground (m), or than half the height of a lower slope, are crumbling and not instability.
LEAST_LENGTH = 1.0
# On level ground the same holds for slips less deep than this (m): they are a load sinking in at its edge.
LEAST_LEVEL_DEPTH = 1.0
# Ground counts as level while its length exceeds its width by less than this: a gradient of 1 in 22.
LEVEL = 1.001
# Distances of trial ends from a feature of the ground, in units of its size.
REACH = np.array([0.0, 0.2, 0.5, 1.0, 1.8, 3.2, 6.0])
MOST_FEATURES = 12
MOST_MARKS = 24


@dataclass(frozen=True)
class Window:
    """Ends are chainages. With `shallower_than`, only circles that nowhere reach that depth count."""

    frame: Frame
    limits: Limits
    shallower_than: float = np.inf

    @cached_property
    def least_length(self) -> float:
        return min(LEAST_LENGTH, max(self.frame.relief / 2, LEAST_LENGTH / 4)) if self.frame.relief else LEAST_LENGTH

    @cached_property
    def exits(self) -> tuple[float, float]:
        first, last = self._range(self.limits.exit)
        if self.limits.beneath_solid:
            last = min(last, self._solid_range[0])
        return first, last

    @cached_property
    def entries(self) -> tuple[float, float]:
        first, last = self._range(self.limits.entry)
        if self.limits.beneath_solid:
            first = max(first, self._solid_range[1])
        return first, last

    @cached_property
    def _solid_range(self) -> tuple[float, float]:
        x = self.frame.solid_corners[:, 0]
        return self.frame.chainage_range(x.min(), x.max())

    def _range(self, world: tuple[float, float] | None) -> tuple[float, float]:
        if world is None:
            return 0.0, self.frame.length
        return self.frame.chainage_range(*sorted(self.frame.local((x, 0.0))[0] for x in world))

    def clipped(self, exits: Array, entries: Array) -> tuple[Array, Array, Mask]:
        """Return the nearest ends within the window, and whether they make a surface."""
        exits = np.minimum(np.maximum(exits, self.exits[0]), self.exits[1])
        entries = np.minimum(
            np.maximum(entries, np.maximum(exits + self.least_length, self.entries[0])), self.entries[1]
        )
        return exits, entries, entries - exits >= self.least_length - HAIR

    def ends(self, exits: Array, entries: Array) -> tuple[Array, Array, Array, Array]:
        """Return x and y of the exit and of the upper end, which is the foot of the crack if there is one."""
        (exit_x, exit_y), (entry_x, entry_y) = self.frame.point_at(exits), self.frame.point_at(entries)
        crack = self.frame.section.crack
        return exit_x, exit_y, entry_x, np.maximum(entry_y - crack.depth, 0.0) if crack else entry_y

    def level_depth(self, length: Array, width: Array) -> Array:
        """Return the least depth of a slip between two ends: zero unless they stand on level, loaded ground."""
        return np.where((length < LEVEL * width) & self._loaded_on_friction, LEAST_LEVEL_DEPTH, 0.0)

    @cached_property
    def _loaded_on_friction(self) -> bool:
        """Undrained clay is no weaker at a load's edge than under its whole width, so it needs no least depth."""
        columns = self.frame.columns
        loaded = (columns.fixed_load != 0) | (columns.optional_load != 0)
        return bool(self.frame.strengths[1].take(columns.material[0, loaded]).any())

    @cached_property
    def first_pairs(self) -> tuple[Array, Array]:
        """Pairs of ends over the whole section and around each feature, at that feature's own scale."""
        if self.exits[0] > self.exits[1] or self.entries[0] > self.entries[1] or not self._anything_drives():
            return np.zeros(0), np.zeros(0)
        frame = self.frame
        marks = np.union1d(_thinned(frame.landmarks), frame.corners)
        grids = [(np.append(np.linspace(*self.exits, 6), marks), np.append(np.linspace(*self.entries, 6), marks))]
        # A thin layer is at its worst for a circle that comes out of the ground within it.
        outcrops = _thinned(np.sort(frame.outcrops))
        outcrops = np.append(outcrops, ((outcrops[1:] + outcrops[:-1]) / 2)[np.diff(outcrops) < frame.relief / 3])
        for start, end, size, reach in self._features():
            main = len(reach) > 4
            along = start + (end - start) * np.array([0.2, 0.4, 0.6, 0.8] if main else [0.4, 0.6])
            first = np.concatenate([start - size * reach, along[:-1], outcrops if main else []])
            second = np.append(end + size * reach, along[1:])
            grids.append((first, second))
            if main and frame.heads.size:
                grids += [(_thinned(frame.heads[1]), second), (first, _thinned(np.sort(frame.heads, axis=None)))]
        grids += self._between_heads()
        # In cohesionless soil the shortest slips govern, at whichever spot is wettest or steepest.
        spots = np.concatenate([marks, marks - self.least_length, frame.springs, frame.springs - self.least_length])
        shortest = spots + 1j * (spots + self.least_length)
        pairs = np.concatenate([shortest, *((first[:, None] + 1j * second).ravel() for first, second in grids)])
        pairs = pairs[pairs.imag > pairs.real]
        exits, entries, usable = self.clipped(pairs.real, pairs.imag)
        pairs = np.unique((exits + 1j * entries)[usable & self._may_slide(exits, entries)])
        return pairs.real, pairs.imag

    def _between_heads(self) -> list[tuple[Array, Array]]:
        """Return grids of the small slips that come out just above one head and pass the next few, or none."""
        before, after = self.frame.heads
        if not len(after):
            return []
        stations, grids = np.union1d(after, self.frame.corners), []
        for index, start in enumerate(stations[:-1]):
            ahead = stations[index + 1 : index + 4]
            beyond = ahead + (ahead - start) * np.array([[0.0], [0.1], [0.25], [0.5]])
            grids.append((np.array([start]), np.append(beyond, before[before > start][:2])))
        return grids

    def _features(self) -> list[tuple[float, float, float, Array]]:
        """Return the start, end, size and reach of the whole slope, each face, each soil on a face, and each load."""
        frame = self.frame
        if self.limits.beneath_solid:
            size = max(float(np.ptp(frame.solid_corners[:, 1])), self.least_length)
            return [(*self._solid_range, size, np.union1d(REACH, (REACH[1:] + REACH[:-1]) / 2))]
        rises: dict[tuple[float, float], float] = {}
        for stations in (frame.corners, np.union1d(frame.corners, frame.outcrops)):
            heights = np.diff(frame.point_at(stations)[1]).tolist()
            rises |= {ends: h for ends, h in zip(pairwise(stations.tolist()), heights, strict=True) if h > 1e-3}
        features = []
        if rises:
            steep = [ends for ends, rise in rises.items() if rise / (ends[1] - ends[0]) > 0.05] or list(rises)
            whole = min(start for start, _ in steep), max(end for _, end in steep)
            features.append((*whole, frame.relief, REACH))
            rises.pop(whole, None)
        steepest = sorted(rises, key=lambda ends: -(rises[ends] ** 3) / (ends[1] - ends[0]) ** 2)[:MOST_FEATURES]
        features += [(*ends, rises[ends], REACH[[0, 2, 4]]) for ends in steepest]
        for load in frame.section.loads:
            start, end = frame.chainage_range(load.left, load.right)
            if end > start:
                features.append((start, end, end - start, REACH[[0, 2, 4]]))
                features.append((start, start, LEAST_LEVEL_DEPTH, REACH[[2, 4, 5]]))
        return features

    def _anything_drives(self) -> bool:
        section = self.frame.section
        rising = any(
            second[1] > first[1] for line in (section.ground, section.water) for first, second in pairwise(line)
        )
        return rising or self._pushed or bool(section.loads) or not self.frame.relief

    @property
    def _pushed(self) -> bool:
        section = self.frame.section
        return bool(section.kh or section.forces or (section.bodies and not self.frame.relief))

    def _may_slide(self, exits: Array, entries: Array) -> Mask:
        """Say which pairs have higher ground, higher water or a load behind the exit."""
        frame, section = self.frame, self.frame.section
        if self._pushed or not frame.relief:
            return np.ones(len(exits), dtype=bool)
        (exit_x, exit_y), (entry_x, entry_y) = frame.point_at(exits), frame.point_at(entries)
        between = (frame.chainage[:, None] > exits) & (frame.chainage[:, None] < entries)
        slides = (entry_y > exit_y + HAIR) | (between & (frame.ground[:, 1:] > exit_y + HAIR)).any(axis=0)
        if section.water:
            slides |= level(section.water, entry_x) > level(section.water, exit_x, "left") + HAIR
        for load in section.loads:
            # A load drives a mass uphill only where the ground is all but level.
            slides |= (load.left < entry_x) & (load.right > exit_x) & (exit_y - entry_y < 0.2 * (entry_x - exit_x))
        return np.asarray(slides)


def _thinned(stations: Array) -> Array:
    """Return at most `MOST_MARKS` of some sorted stations, evenly through the list."""
    return stations.take(np.linspace(0, len(stations) - 1, min(len(stations), MOST_MARKS)).round().astype(np.intp))
