"""The geometry of a cross-section, as far as it takes to refuse one that is drawn wrongly."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from checker.model.base import Faults
from checker.model.quantities import Point

# Drawn lines may miss one another by this much (m).
ROUNDING = 0.02


def _left_to_right(points: tuple[Point, ...]) -> tuple[Point, ...]:
    for index, (before, point) in enumerate(pairwise(points), start=1):
        if point[0] < before[0]:
            turn = f"the line doubles back, from x = {before[0]:g} to x = {point[0]:g}"
            raise Faults([((index,), f"{turn}. List the points from left to right, with no overhang")])
    for x, upright in groupby(enumerate(points), key=lambda item: item[1][0]):
        indices, heights = zip(*((index, point[1]) for index, point in upright), strict=True)
        if list(heights) not in (sorted(heights), sorted(heights, reverse=True)):
            raise Faults([((indices[-1],), f"the line doubles back on its vertical face at x = {x:g}. Remove a point")])
    if points[-1][0] - points[0][0] < ROUNDING:
        raise ValueError("has no width. Give points [x, y] from left to right")
    return points


def _simple(points: tuple[Point, ...]) -> tuple[Point, ...]:
    def turn(a: Point, b: Point, c: Point) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    edges = list(pairwise(points + points[:1]))
    for index, (a, b) in enumerate(edges):
        if any(turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0 for c, d in edges[:index]):
            raise Faults([((index,), "the outline crosses itself. List its corners in order around it")])
    if abs(sum(turn(points[0], a, b) for a, b in edges)) < 1e-4:
        raise ValueError("encloses no area. Give it a thickness")
    return points


def heights(line: Sequence[Point], x: float) -> tuple[float, float]:
    """The lowest and highest y of a line at x, which differ at a vertical face."""
    x = min(max(x, line[0][0]), line[-1][0])
    first, last = bisect_left(line, x, key=lambda point: point[0]), bisect_right(line, x, key=lambda point: point[0])
    if first < last:
        return min(line[first][1], line[last - 1][1]), max(line[first][1], line[last - 1][1])
    (x0, y0), (x1, y1) = line[first - 1 : first + 1]
    y = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return y, y


Polyline = Annotated[tuple[Point, ...], Field(min_length=2, max_length=1000), AfterValidator(_left_to_right)]
Outline = Annotated[tuple[Point, ...], Field(min_length=3, max_length=200), AfterValidator(_simple)]


def slip_fault(
    circle: tuple[float, float, float] | None,
    polyline: Sequence[Point] | None,
    surface: Sequence[Point],
    base: float,
    crack: float,
) -> str | None:
    """What is wrong with the largest mass that a given slip cuts off. It may end in a crack of that depth."""
    line = sorted(polyline or ())
    if circle:
        (x, y, radius), angles = circle, [math.pi * (step / 2000 - 0.5) for step in range(2001)]
        line = [(x + radius * math.sin(angle), y - radius * math.cos(angle)) for angle in angles]
    first, last = max(line[0][0], surface[0][0]), min(line[-1][0], surface[-1][0])
    even = [first + (last - first) * step / 200 for step in range(200)]
    stations = sorted(x for x in {*even, last, *(x for x, _y in surface)} if first <= x <= last)
    cover = {x: heights(surface, x)[0] - heights(line, x)[1] for x in stations}
    masses = [list(run) for buried, run in groupby(stations, key=lambda x: cover[x] > ROUNDING) if buried]
    if not masses:
        return "misses the ground. It must enter the ground line and leave it again"
    mass = max(masses, key=lambda run: sum(cover[x] for x in run))
    if min(heights(line, x)[0] for x in mass) < base - ROUNDING:
        return f"dips below the base at y = {base:g}. Raise it, or lower the base"
    buried = [x for x in (first, last) if x in mass]
    if any(x in (surface[0][0], surface[-1][0]) for x in buried):
        return "misses the ground at one end, where it leaves by the side of the section. Widen the section"
    if len(buried) == 2 or any(polyline and cover[x] > crack + ROUNDING for x in buried):
        end = max(buried, key=cover.__getitem__)
        return f"misses the ground: it ends {cover[end]:.2f} m below it at x = {end:g}. Extend it"
    return None
