"""Seeded random layered sections, and a brute-force search to hold the real one against."""

import math
from dataclasses import replace

import numpy as np

from geocheck_slope.mechanics.frame import Frame, both_ways
from geocheck_slope.mechanics.lines import level
from geocheck_slope.mechanics.section import Limits, Line, Material, Method, Section, StripLoad, Tendon, Zone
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


def random_nailed(seed: int) -> Section:
    """Return a random section, made a little more cohesive, with two to six rows of nails in its first face."""
    section, random = random_section(seed), np.random.default_rng(seed + 1)
    (toe, _), (crest, height) = section.ground[1:3]
    rows, length = random.integers(2, 7), height * random.uniform(0.8, 2)
    heads = [(toe + (crest - toe) * share, height * share) for share in ((np.arange(rows) + 0.5) / rows).tolist()]
    nails = (Tendon((x, y), (x + length, y - length / 4), 150, random.uniform(10, 40), length, 60) for x, y in heads)
    soils = (replace(soil, cohesion=soil.cohesion + 6) for soil in section.materials)
    layers = (Zone(soil, layer.points) for soil, layer in zip(soils, section.layers, strict=True))
    return replace(section, layers=tuple(layers), tendons=tuple(nails))


def random_wall(seed: int) -> Section:
    """Return a cantilever wall (even seeds) or a thin embedded one, on layers that often hold deep soft clay."""
    random = np.random.default_rng(seed)
    height = random.uniform(2, 9)
    if seed % 2:
        foot = -height * random.uniform(0.3, 1.3)
        outline: Line = ((0, height), (0.02, height), (0.02, foot), (0, foot))
    else:
        foot, toe, heel = (height * random.uniform(*ends) for ends in ((-0.25, -0.12), (-0.25, -0.05), (0.3, 0.7)))
        slab = foot + 0.08 * height
        outline = (
            (toe, foot),
            (heel, foot),
            (heel, slab),
            (0.3, slab),
            (0.3, height),
            (0, height),
            (0, slab),
            (toe, slab),
        )
    base = foot - height * random.uniform(1, 4)
    reach, rise = 2.5 * (height - base), height * random.uniform(0, 0.6) * (random.random() < 0.4)
    ground = (
        (-reach, 0),
        (0, 0),
        (0, height),
        (0.3, height),
        (0.3 + 2 * height, height + rise),
        (reach, height + rise),
    )
    layers, top = [Zone(_random_soil(random, height, weak=False))], height
    for _ in range(random.integers(1, 4)):
        top -= random.uniform(0.15, 0.6) * (top - base)
        soft = Material(16, 16, 19 * height * random.uniform(0.1, 0.25))
        soil = soft if top < foot and random.random() < 0.5 else _random_soil(random, height, weak=False)
        layers.append(Zone(soil, ((0, top),)))
    front, behind = np.sort(random.uniform(foot, 0.8 * height, 2)).tolist()
    water = ((-reach, front), (0, front), (0, behind), (reach, behind)) if random.random() < 0.7 else ()
    wall = Zone(Material(25, 25, solid=True), outline)
    load = StripLoad(0.3, reach, optional=random.uniform(0, 30))
    return Section(ground, tuple(layers), base, (wall,), water, loads=(load,), passive_exit=random.random() < 0.5)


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


def brute_force(section: Section, method: Method = "bishop", slices: int = 100) -> float:
    """Return the least F of a dense grid of circles, and of finer grids around its best ones.

    It shares the slices and the solver with the real search, but none of its choice of circles. Where there
    is a solid body, only the circles beneath it count.
    """
    lowest, stations, depths = math.inf, 90, 30
    for frame in both_ways(section):
        along = np.union1d(np.linspace(0, frame.length, stations), frame.chainage)
        if len(frame.solid_corners):
            # A wall's section is wide, and its small circles need closer stations.
            along = np.union1d(along, frame.chainage[1] + frame.relief * np.linspace(-2, 4, 40))
        grid = np.array(np.meshgrid(along, along, np.radians(np.linspace(0.5, 88, depths)))).reshape(3, -1)
        factors = _factors(frame, method, grid)[1]
        zoom = np.array(np.meshgrid(*[np.linspace(-1, 1, 9)] * 3)).reshape(3, -1)
        for index in np.argsort(factors)[: 6 if factors.min() < 1.5 * lowest else 0]:
            best, cell = grid[:, [index]], np.array([[frame.length / stations]] * 2 + [[1.5 / depths]])
            for scale in (1, 0.25):
                near = best + scale * cell * zoom
                circles, found = _factors(frame, method, near)
                best = near[:, [found.argmin()]]
            winner = circles[found.argmin(keepdims=True)]
            fine = solved(frame, winner, method, slices).factor
            # At the rim of what the method can solve, finer slices may tip a circle over it.
            lowest = min(lowest, found.min() if math.isnan(fine) else fine)
    return float(lowest)


def _factors(frame: Frame, method: Method, grid: np.ndarray) -> tuple[Circles, np.ndarray]:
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
    for x, y in frame.solid_corners:
        sound &= (x >= x0) & (x <= x1) & (circles.height(x) <= y)
    factors = np.full(len(angle), np.inf)
    factors[sound] = Trials(method).factors(frame, circles[np.flatnonzero(sound)])
    return circles, factors
