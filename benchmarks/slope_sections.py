"""Seeded random layered sections, and a brute-force search to hold the real one against."""

import math

import numpy as np

from geocheck_slope.mechanics.frame import both_ways
from geocheck_slope.mechanics.lines import level
from geocheck_slope.mechanics.section import Limits, Line, Material, Method, Section, StripLoad, Zone
from geocheck_slope.mechanics.slip import solved
from geocheck_slope.mechanics.surfaces import Circles
from geocheck_slope.mechanics.trials import Trials
from geocheck_slope.mechanics.window import LEAST_LENGTH, Window


def random_section(seed: int) -> Section:
    """Return a slope, perhaps with a berm or a second face, on two to five dipping layers, some thin and weak."""
    random = np.random.default_rng(seed)
    height = random.uniform(4, 20)
    ground = _random_ground(random, height)
    width, base = ground[-1][0], -height * random.uniform(0.3, 1.5)
    layers, top = [Zone(_random_soil(random, height, weak=False))], height
    dip, thin = random.uniform(-0.08, 0.15), False
    for _ in range(random.integers(1, 5)):
        top -= random.uniform(0.3, 1.2) if thin else random.uniform(0.15, 0.5) * (top - base)
        thin = not thin and random.random() < 0.4
        dip += random.uniform(-0.01, 0.01)
        line = ((0.0, top - dip * width / 2), (width, top + dip * width / 2))
        layers.append(Zone(_random_soil(random, height, weak=thin), line))
    water: Line = ()
    if random.random() < 0.6:
        low, share = random.uniform(-0.3, 0.2) * height, random.uniform(0, 0.7)
        water = tuple((x, max(low, low + share * (y - low))) for x, y in dict(ground).items())
    crest = max(ground, key=lambda point: point[1])[0] + random.uniform(0, 3)
    load = StripLoad(crest, crest + random.uniform(2, 10), random.uniform(0, 30), random.uniform(0, 20))
    return Section(ground, tuple(layers), base, water=water, loads=(load,) if random.random() < 0.4 else ())


def _random_ground(random: np.random.Generator, height: float) -> Line:
    runs = [(height * random.uniform(1.5, 3), 0.0)]
    if random.random() < 0.4:
        lower = height * random.uniform(0.3, 0.7)
        runs += [(lower * random.uniform(0.5, 3), lower), (random.uniform(2, 6), 0.0)]
        runs += [((height - lower) * random.uniform(0.5, 3), height - lower)]
    else:
        runs += [(height * random.uniform(0.5, 3.5), height)]
    if random.random() < 0.25:
        runs += [(random.uniform(5, 15), 0.0), (height * random.uniform(1, 3), -height * random.uniform(0.6, 1))]
    runs += [(height * random.uniform(2, 3), 0.0)]
    return tuple((x, y) for x, y in np.cumsum([(0.0, 0.0), *runs], axis=0).tolist())


def _random_soil(random: np.random.Generator, height: float, weak: bool) -> Material:
    gamma, kind = random.uniform(17, 21), random.random()
    if weak:
        cohesion, phi = random.uniform(0, 5), random.uniform(8, 18)
    elif kind < 0.25:
        cohesion, phi = gamma * height * random.uniform(0.12, 0.4), 0.0
    elif kind < 0.4:
        cohesion, phi = 0.0, random.uniform(30, 40)
    else:
        cohesion, phi = random.uniform(3, 30), random.uniform(18, 34)
    return Material(gamma, gamma + 1, cohesion, math.tan(math.radians(phi)))


def brute_force(section: Section, method: Method = "bishop", stations: int = 90, depths: int = 30) -> float:
    """Return the least F of a dense grid of circles, and of finer grids around its best ones.

    It shares the slices and the solver with the real search, but none of its choice of circles.
    """
    lowest = math.inf
    for frame in both_ways(section):
        along = np.union1d(np.linspace(0, frame.length, stations), frame.chainage)
        grid = np.array(np.meshgrid(along, along, np.radians(np.linspace(0.5, 88, depths)))).reshape(3, -1)
        factors = _factors(frame, method, grid)[1]
        zoom = np.array(np.meshgrid(*[np.linspace(-1, 1, 9)] * 3)).reshape(3, -1)
        for index in np.argsort(factors)[: 6 if factors.min() < 1.5 * lowest else 0]:
            best, cell = grid[:, [index]], np.array([[frame.length / stations]] * 2 + [[1.5 / depths]])
            for scale in (1, 0.25):
                near = best + scale * cell * zoom
                circles, found = _factors(frame, method, near)
                best = near[:, [found.argmin()]]
            lowest = np.nanmin([lowest, solved(frame, circles[found.argmin(keepdims=True)], method).factor])
    return float(lowest)


def _factors(frame, method: Method, grid: np.ndarray) -> tuple[Circles, np.ndarray]:  # noqa: ANN001
    """Return the circle and its F for each column of exit chainage, entry chainage and half angle."""
    (x0, y0), (x1, y1), angle = frame.point_at(grid[0]), frame.point_at(grid[1]), np.maximum(grid[2], np.radians(0.5))
    dx, dy, offset = x1 - x0, y1 - y0, 0.5 / np.tan(angle)
    radius = np.hypot(dx, dy) / (2 * np.sin(angle))
    circles = Circles(x0 + dx / 2 - dy * offset, y0 + dy / 2 + dx * offset, radius, x0, x1)
    long = np.minimum(grid[1], frame.length) - np.maximum(grid[0], 0) >= LEAST_LENGTH
    sound = long & (angle + np.abs(np.arctan2(dy, dx)) < np.radians(89))
    sound &= circles.height(np.clip(circles.centre_x, x0, x1)) >= 0
    # The search leaves out a load sinking into level ground at its edge.
    sound &= dx / 2 * np.tan(angle / 2) >= Window(frame, Limits()).level_depth(grid[1] - grid[0], dx)
    for x in frame.ground[:, 0]:
        sound &= (x <= x0) | (x >= x1) | (circles.height(x) <= level(frame.section.ground, x) + 1e-9)
    factors = np.full(len(angle), np.inf)
    factors[sound] = Trials(method).factors(frame, circles[np.flatnonzero(sound)])
    return circles, factors
