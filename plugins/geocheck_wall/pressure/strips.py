"""Where a strip or line load presses on the wall: between the friction angle's line and the slip plane's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from checker.ground.trial_wedge import GroundLoad, Surface
from geocheck_wall.pressure.bands import Band

# A load without an end is cut off this far behind the wall (m).
_FAR = 1e4
_THINNEST = 0.01


@dataclass(frozen=True)
class Spread:
    """The load `V` counts, and its thrust is spread evenly between these depths."""

    V: float
    top: float
    bottom: float


def spread(load: GroundLoad, bands: Sequence[Band], surface: Surface, *, to_foot: bool) -> Spread | None:
    """With `to_foot`, only what stands on the wedge behind the wall's foot counts."""
    start, end, foot = max(load.start, bands[0].face.x_top), min(load.end, _FAR), bands[-1].bottom

    def depth(x: float, *, slip: bool) -> float:
        return _reaches_wall(x, -float(surface.height(x)), bands, slip)

    if end < start or (to_foot and depth(start, slip=True) > foot):
        return None
    if to_foot and depth(end, slip=True) > foot:
        inside = start
        while end - inside > 1e-7:
            middle = (inside + end) / 2
            inside, end = (inside, middle) if depth(middle, slip=True) > foot else (middle, end)
        end = inside
    top = depth(start, slip=False)
    V = float(load.between(start, end))
    return Spread(V, top, max(depth(end, slip=True), top + _THINNEST)) if V and math.isfinite(top) else None


def _reaches_wall(x: float, depth: float, bands: Sequence[Band], slip: bool) -> float:
    """Follow a line down from the ground, bending it at each layer. The last band goes on without end."""
    for band in bands:
        last = band is bands[-1]
        if band.bottom <= depth and not last:
            continue
        run = 1 / max(math.tan(math.radians(band.theta if slip else band.strength.phi)), 1e-9)
        gap, closing = max(x - band.face.x(depth), 0.0), run + band.face.lean
        met = depth + gap / closing if closing > 0 else math.inf if gap else depth
        if met <= band.bottom or last:
            return max(met, bands[0].top)
        x, depth = x - run * (band.bottom - depth), band.bottom
    return depth
