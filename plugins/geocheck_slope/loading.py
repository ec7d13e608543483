"""The load combinations that can govern a slope."""

from dataclasses import dataclass

import numpy as np

from checker.api import Context, _, describe
from checker.model.slope import LineLoad, Slope, Surcharge
from geocheck_slope.mechanics.lines import Array, upper_level
from geocheck_slope.mechanics.section import PointForce, StripLoad

# Each combination takes a search. Past this many, every load acts at its leading value in one.
MOST_COMBINATIONS = 6
MOST_COMBINED_LOADS = 8


@dataclass(frozen=True)
class Loading:
    strips: tuple[StripLoad, ...] = ()
    forces: tuple[PointForce, ...] = ()
    combination: str | None = None


def loadings(slope: Slope, context: Context) -> list[Loading]:
    """A load beyond its least value acts only where it drives, so only the heaviest combinations can govern."""
    loads = list(slope.actions())
    if not loads:
        return [Loading()]
    permanent = np.array([load.kind == "permanent" for load in loads])
    least, most = (context.case.action(name, geotechnical=True) for name in ("G_favourable", "G_unfavourable"))
    found = []
    for row in _heaviest([load for load in loads if load.kind != "permanent"], context):
        upper = np.full(len(loads), most)
        upper[~permanent] = row
        found.append(_loading(slope, loads, (least * permanent).tolist(), upper.tolist()))
    return found


def _heaviest(loads: list[Surcharge | LineLoad], context: Context) -> Array:
    """Return the rows of factors that no other row exceeds in every load."""
    if not loads:
        return np.zeros((1, 0))
    actions = [load.model_copy(update={"geotechnical": True}) for load in loads]
    if len(actions) > MOST_COMBINED_LOADS:
        return np.array([[context.combinations([action]).design.max() for action in actions]])
    rows = np.unique(context.combinations(actions).design, axis=0)
    kept: list[Array] = []
    for row in rows[np.argsort(-rows.sum(axis=1), kind="stable")]:
        if not any((other >= row).all() for other in kept):
            kept.append(row)
    return np.array(kept if len(kept) <= MOST_COMBINATIONS else [rows.max(axis=0)])


def extent(slope: Slope, load: Surcharge | LineLoad) -> tuple[float, float]:
    """Return the x between which a load stands on the section."""
    if isinstance(load, LineLoad):
        return load.at - load.width / 2, load.at + load.width / 2
    left, right = slope.surface[0][0], slope.surface[-1][0]
    return left if load.start is None else max(load.start, left), right if load.end is None else min(load.end, right)


def pressure_of(load: Surcharge | LineLoad) -> float:
    return load.V / load.width if isinstance(load, LineLoad) else load.q


def _loading(slope: Slope, loads: list[Surcharge | LineLoad], lower: list[float], upper: list[float]) -> Loading:
    strips, forces = [], []
    for load, always, most in zip(loads, lower, upper, strict=True):
        pressure = pressure_of(load)
        strips.append(StripLoad(*extent(slope, load), always * pressure, (most - always) * pressure))
        if isinstance(load, LineLoad) and load.H:
            at = load.at, upper_level(slope.surface, load.at)
            forces += [PointForce(at, always * load.H), PointForce(at, (most - always) * load.H, optional=True)]
    words = describe(loads, upper)
    if any(strip.optional for strip in strips):
        words = _("{loads}, where unfavourable", loads=words)
    return Loading(tuple(strips), tuple(forces), words)
