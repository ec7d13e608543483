"""The relative rotation between a strip and its neighbours, away from the section through its position."""

from collections.abc import Iterator

import numpy as np

from checker.api import Context, Outcome, _
from checker.model import Footing
from geocheck_settlement.analysis import attempt
from geocheck_settlement.layout import Layout, settlements
from geocheck_settlement.rules.differential import rotation_of_pair
from geocheck_settlement.site import Site


def section_at(strip: Footing, y: float) -> Footing:
    assert strip.position
    return strip.model_copy(update={"position": (strip.position[0], y)})


def worst_rotations(strip: Footing, places: set[float], context: Context) -> Iterator[tuple[float, Outcome]]:
    """The y and the outcome of the worst pair, and of one whose settlement is not known.

    A pad is compared with the section opposite it, and another strip section by section, at the y of `places`.
    """
    layout, index = Layout.of(context), Site.of(context).index[strip.id]
    distances, limits = layout.distances(index), np.minimum(layout.rotation_limit, layout.rotation_limit[index])
    # Further off than this, no settlement that passes its own check could exceed the limit on rotation.
    most = np.fmax(layout.limit, settlements(context))
    near = distances * limits < np.maximum(most, most[index])
    known, unknown = [], []
    for other in np.flatnonzero(near & layout.beside(index) & ~layout.of_other_structures(index)).tolist():
        ends = {round(float(layout.y[each]), 2) + 0.0 for each in (index, other)}
        sections = places | ends if layout.is_strip[other] else {round(float(layout.y[other]), 2) + 0.0}
        # Where both positions lie in one section, `settlement.differential` has the pair.
        for y in sorted(sections - ends if len(ends) == 1 else sections):
            pair = _settlement(index, y, context), _settlement(other, y, context)
            if np.isnan(pair).any():
                unknown.append((y, other))
            else:
                known.append((abs(pair[0] - pair[1]) / distances[other] / limits[other], y, other, pair))
    if known:
        _usage, y, other, pair = max(known)
        names = strip.id, layout.footings[other].id
        yield y, rotation_of_pair(names, pair, float(distances[other]), float(limits[other]), context)
    for y, other in unknown[:1]:
        message = _("The difference in settlement from {other} is not known.", other=layout.footings[other].id)
        yield y, Outcome(status="not_checked", message=message)


def _settlement(index: int, y: float, context: Context) -> float:
    """Of a pad, or of a strip's section at y. NaN where it cannot be computed."""
    footing = Layout.of(context).footings[index]
    if footing.shape != "strip":
        return float(settlements(context)[index])

    def compute() -> float:
        found = attempt(section_at(footing, y), context)
        return np.nan if isinstance(found, str) else found.settlement

    return context.shared((_settlement, context.case, index, y), compute)
