"""The section as vertical columns, within each of which every boundary is straight and none cross."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geocheck_slope.mechanics.lines import HAIR, Array, Index, crossings, inside, level, segments, spanning
from geocheck_slope.mechanics.section import Section

FAR_BELOW = -1e9

# A band's top (height at x = 0, gradient), its material's index and its unit weight.
Band = tuple[float, float, int, float]


@dataclass(frozen=True)
class Columns:
    """Tables by [band, column]. Band 0 starts at the ground; a column with fewer bands has the rest far below."""

    breaks: Array
    height: Array
    gradient: Array
    material: Index
    gamma_step: Array
    water_height: Array
    water_gradient: Array
    fixed_load: Array
    optional_load: Array

    @property
    def middles(self) -> tuple[Index, Array]:
        """Every column, and the x of its middle."""
        return np.arange(len(self.breaks) - 1), (self.breaks[1:] + self.breaks[:-1]) / 2

    def at(self, x: Array) -> Index:
        return np.searchsorted(self.breaks[1:-1], x, side="right")

    def tops(self, column: Index, x: Array) -> list[Array]:
        return [a.take(column) + g.take(column) * x for a, g in zip(self.height, self.gradient, strict=True)]

    def water(self, column: Index, x: Array) -> Array:
        return self.water_height.take(column) + self.water_gradient.take(column) * x

    def material_at(self, column: Index, tops: list[Array], y: Array) -> Index:
        cell = column
        for top in tops[1:]:
            cell = cell + (top > y) * self.material.shape[1]
        return self.material.take(cell)

    def overburden(self, column: Index, tops: list[Array], y: Array) -> Array:
        """Return the total vertical stress from the soil above y."""
        stress = np.zeros_like(y)
        for step, top in zip(self.gamma_step, tops, strict=True):
            stress += step.take(column) * np.maximum(top - y, 0.0)
        return stress

    def overburden_moment(self, column: Index, tops: list[Array], y: Array) -> Array:
        """Return the overburden times the height of its centroid above y."""
        moment = np.zeros_like(y)
        for step, top in zip(self.gamma_step, tops, strict=True):
            moment += step.take(column) * np.maximum(top - y, 0.0) ** 2 / 2
        return moment

    def interfaces(self) -> dict[tuple[int, int], Array]:
        """Return the segments between each pair of materials (upper, lower), left to right."""
        found: dict[tuple[int, int], list[list[float]]] = {}
        material, height, gradient = self.material.T.tolist(), self.height.T.tolist(), self.gradient.T.tolist()
        for column, (left, right) in enumerate(pairwise(self.breaks.tolist())):
            for band, pair in enumerate(pairwise(material[column]), start=1):
                if pair[0] == pair[1]:
                    continue
                line, rows = [height[column][band], gradient[column][band]], found.setdefault(pair, [])
                if rows and rows[-1][1:] == [left, *line]:
                    rows[-1][1] = right
                else:
                    rows.append([left, right, *line])
        return {pair: np.array(rows) for pair, rows in sorted(found.items())}


def columns_of(section: Section) -> Columns:
    left, right = section.ground[0][0], section.ground[-1][0]
    water = spanning(section.water or ((left, FAR_BELOW),), left, right)
    parts = segments(
        section.ground,
        water,
        *(spanning(layer.points, left, right) for layer in section.layers[1:]),
        *(body.points + body.points[:1] for body in section.bodies),
        ((left, section.base), (right, section.base)),
    )
    load_edges = [x for load in section.loads for x in (load.left, load.right)]
    breaks = np.concatenate([parts[:, 0], parts[:, 1], crossings(parts, parts).round(6), load_edges])
    breaks = np.unique(np.clip(breaks, left, right))
    middle = (breaks[:-1] + breaks[1:]) / 2

    bands = _bands(section, parts, middle)
    water_lines = _covering(segments(water), middle)
    loads = np.zeros((len(middle), 2))
    for load in section.loads:
        loads[(middle > load.left) & (middle < load.right)] += load.fixed, load.optional

    contents = list(zip(bands, water_lines.tolist(), loads.tolist(), strict=True))
    kept = [i for i, content in enumerate(contents) if i == 0 or content != contents[i - 1]]
    depth = max(map(len, bands))
    padded = [bands[i] + [(FAR_BELOW, 0.0, *bands[i][-1][2:])] * (depth - len(bands[i])) for i in kept]
    height, gradient, material, gamma = np.ascontiguousarray(np.array(padded).T)
    return Columns(
        np.append(breaks[kept], right),
        height,
        gradient,
        material.astype(np.intp),
        np.diff(gamma, axis=0, prepend=0.0),
        *np.ascontiguousarray(water_lines[kept].T),
        *np.ascontiguousarray(loads[kept].T),
    )


def _covering(parts: Array, x: Array) -> Array:
    """Return the height and gradient of the segment of one line that covers each x."""
    return parts[np.searchsorted(parts[:, 0], x, side="right") - 1, 2:]


def _bands(section: Section, parts: Array, middle: Array) -> list[list[Band]]:
    """Return, for each x, the bands of one material and unit weight from the ground down to the base."""
    x = middle[:, None]
    y = parts[:, 2] + parts[:, 3] * x
    buried = (parts[:, 0] < x) & (x < parts[:, 1]) & (y < level(section.ground, x) + HAIR) & (y > section.base)
    y = np.where(buried, y, section.base)
    order = np.argsort(-y, axis=1, kind="stable")[:, : max(1, buried.sum(axis=1).max())]
    top = np.take_along_axis(y, order, axis=1)
    bottom = np.column_stack([top[:, 1:], np.full(len(x), section.base)])
    material, gamma = _contents(section, x, (top + bottom) / 2)

    result = []
    lines, ground = parts[:, 2:].tolist(), _covering(segments(section.ground), middle).tolist()
    rows = zip(ground, order.tolist(), (top - bottom).tolist(), material.tolist(), gamma.tolist(), strict=True)
    for surface, *row in rows:
        column: list[Band] = []
        for part, thickness, soil, weight in zip(*row, strict=True):
            if thickness > HAIR / 100 and (not column or column[-1][2:] != (soil, weight)):
                height, gradient = lines[part] if column else surface
                column.append((height, gradient, soil, weight))
        result.append(column or [(surface[0], surface[1], 0, 0.0)])
    return result


def _contents(section: Section, x: Array, y: Array) -> tuple[Index, Array]:
    """Return the material and the unit weight at each point."""
    material = np.zeros(y.shape, dtype=np.intp)
    below = np.ones(y.shape, dtype=bool)
    for layer in section.layers[1:]:
        below &= y < level(layer.points, x)
        material += below
    for index, body in enumerate(section.bodies, start=len(section.layers)):
        material[inside(body.points, x, y)] = index
    moist, saturated = np.array([(soil.gamma, soil.gamma_sat) for soil in section.materials], dtype=float).T
    wet = y < level(section.water, x) if section.water else False
    return material, np.where(wet, saturated[material], moist[material])
