"""Terzaghi's consolidation, layer by layer."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from geocheck_settlement.mechanics.compression import Layer, Slice

# On either side of this time factor, each of the two forms is within 0.00001 of the whole series.
EARLY = 0.1


def degree(T: float) -> float:
    """The mean degree of consolidation at the time factor T = cv·t/d²."""
    if T < EARLY:
        return 2 * math.sqrt(T / math.pi)
    first = math.exp(-(math.pi**2) / 4 * T)
    return 1 - 8 / math.pi**2 * (first + first**9 / 9 + first**25 / 25)


def time_factor(wanted: float) -> float:
    """The time factor at which this degree of consolidation is reached."""
    low, high = 0.0, 10.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if degree(middle) < wanted else (low, middle)
    return high


class Share(NamedTuple):
    """A layer's final settlement, and its drainage path. With no path it settles at once."""

    layer: Layer
    settlement: float
    path: float | None

    @property
    def pace(self) -> float:
        """The time factor after one second."""
        return self.layer.cv / self.path**2 if self.layer.cv and self.path else math.inf

    def degree(self, time: float) -> float:
        return degree(self.pace * time) if self.path else 1.0


def shares_of(layers: Sequence[Layer], counted: Sequence[Slice], *, rigid_base: bool) -> list[Share]:
    settlements: dict[float, float] = {}
    for part in counted:
        settlements[part.layer.top] = settlements.get(part.layer.top, 0.0) + part.settlement
    paths = drainage_paths(layers, rigid_base=rigid_base)
    shares = (Share(layer, settlements.get(layer.top, 0.0), path) for layer, path in zip(layers, paths, strict=True))
    return [share for share in shares if share.settlement > 0]


def drainage_paths(layers: Sequence[Layer], *, rigid_base: bool) -> list[float | None]:
    """A layer with cv drains at each face that touches neither another such layer nor the rigid base.

    One with no open face drains with its whole stack, whose layers are converted to its own cv.
    """
    paths: list[float | None] = []
    for slow, members in groupby(layers, key=lambda layer: layer.cv is not None):
        stack = list(members)
        if not slow:
            paths += [None] * len(stack)
            continue
        open_below = not (rigid_base and stack[-1] is layers[-1])
        resistance = sum((layer.bottom - layer.top) / math.sqrt(layer.cv or 1) for layer in stack)
        for layer in stack:
            faces = (layer is stack[0]) + (open_below and layer is stack[-1])
            through_stack = resistance * math.sqrt(layer.cv or 1) / (1 + open_below)
            paths.append((layer.bottom - layer.top) / faces if faces else through_stack)
    return paths


def settled(shares: Sequence[Share], time: float) -> float:
    return sum(share.settlement * share.degree(time) for share in shares)


def time_to(shares: Sequence[Share], wanted: float) -> float:
    """When this share of the final settlement is reached.

    Settlement is concave in the root of time, so secants approach the answer from below and never pass it.
    """
    target = wanted * sum(share.settlement for share in shares)
    before, reached_before = 0.0, settled(shares, 0.0)
    if reached_before >= target:
        return 0.0
    fastest = max(share.pace for share in shares if share.path)
    root = (target - reached_before) / (target / wanted) * math.sqrt(math.pi / fastest) / 4
    while target - (reached := settled(shares, root * root)) > 1e-7 * target and reached > reached_before:
        step = (target - reached) * (root - before) / (reached - reached_before)
        before, reached_before, root = root, reached, root + step
    return root * root
