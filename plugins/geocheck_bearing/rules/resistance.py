"""Bearing resistance, drained and undrained."""

from collections.abc import Iterator
from functools import partial

from checker.api import Context, Outcome, _, rule
from checker.ground.cohesive import is_cohesive
from checker.model import Footing
from geocheck_bearing.loading import Loading, governing
from geocheck_bearing.pressure import spread_onto, under_base
from geocheck_bearing.strength import counted_depth, needs_drained, rests_on_cohesive


@rule(
    "bearing.drained",
    element="footing",
    title=_("Bearing resistance, drained"),
    clause="EN 1997-1 6.5.2; Annex D or DIN 4017",
    cases="ground",
    limits=_("Bearing is checked for each footing alone, under static load, with no neighbour in its failure figure."),
)
def drained(footing: Footing, context: Context) -> Outcome | None:
    """The ground must not shear under the footing in the long term.

    The effective load is compared with the resistance of the effective area, in effective stress. Layers within the
    failure figure are averaged, and the profile must reach as deep as that figure.
    """
    if not needs_drained(footing, context):
        return None
    return governing(Loading.of(footing, context), partial(under_base, drained=True))


@rule(
    "bearing.undrained",
    element="footing",
    title=_("Bearing resistance, undrained"),
    clause="EN 1997-1 6.5.2; Annex D or DIN 4017",
    cases="ground",
)
def undrained(footing: Footing, context: Context) -> Iterator[Outcome]:
    """Cohesive ground must carry the load before its pore water has had time to drain.

    It applies wherever cohesive soil lies within the failure depth, and uses total loads. If the footing rests on
    other soil, the load is spread down onto each such layer.
    """
    if footing.drainage == "drained":
        return
    if rests_on_cohesive(footing, context):
        yield governing(Loading.of(footing, context), partial(under_base, drained=False))
        return
    column = context.ground(footing.profile)
    for layer in column.between(footing.depth, counted_depth(footing, context)):
        if is_cohesive(layer.soil, context.standard):
            yield spread_onto(layer, Loading.of(footing, context), drained=False)


@rule("bearing.slope_nearby", element="footing", title=_("Slope beside the footing"), clause="EN 1997-1 6.5.1")
def slope_nearby(footing: Footing, context: Context) -> Outcome | None:
    """A footing beside a slope also loads that slope, whose overall stability the bearing formulas do not cover."""
    if not footing.ground_slope or context.derived_from:
        return None
    message = _("Bearing allows for the falling ground, but the slope's overall stability needs a check of its own.")
    return Outcome(status="warning", message=message, values={"ground_slope": footing.ground_slope})
