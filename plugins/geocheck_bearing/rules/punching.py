"""Punching into a weaker layer."""

from collections.abc import Iterator, Sequence
from functools import partial

from checker.api import CannotCheck, Context, Outcome, _, join, rule
from checker.ground.cohesive import is_cohesive
from checker.ground.column import Stratum
from checker.model import Footing, Soil
from geocheck_bearing.loading import Loading, governing
from geocheck_bearing.pressure import on_layer
from geocheck_bearing.strength import counted_depth


@rule(
    "bearing.punching",
    element="footing",
    title=_("Punching into a weaker layer"),
    clause="EN 1997-1 6.5.2.2",
    cases="ground",
    limits=_("Punching is checked by spreading the load onto each weaker layer, not by DIN 4017 Annex B."),
)
def punching(footing: Footing, context: Context) -> Iterator[Outcome]:
    """A firm crust must not be pushed into softer ground below it.

    The load is spread down onto every layer of the profile that is weaker than one above it, and bearing is checked
    there as if that layer had no bottom.
    """
    strata = context.ground(footing.profile).between(footing.depth)
    for index, layer in enumerate(strata[1:], start=1):
        above = [stratum.soil for stratum in strata[:index]]
        cohesive = is_cohesive(layer.soil, context.standard)
        only_short_term = footing.drainage == "undrained"
        if not (cohesive and only_short_term) and (only_short_term or _weaker_drained(layer.soil, above)):
            yield from _onto(layer, footing, context, drained=True)
        if cohesive and footing.drainage != "drained" and _weaker_undrained(layer.soil, above):
            yield from _onto(layer, footing, context, drained=False)


def _weaker_drained(soil: Soil, above: Sequence[Soil]) -> bool:
    return any(soil.phi is None or other.phi is None or soil.phi < other.phi or soil.c < other.c for other in above)


def _weaker_undrained(soil: Soil, above: Sequence[Soil]) -> bool:
    return any(soil.cu is None or other.cu is None or soil.cu < other.cu for other in above)


def _onto(layer: Stratum, footing: Footing, context: Context, *, drained: bool) -> Iterator[Outcome]:
    loading, variant = Loading.of(footing, context), _("drained") if drained else _("undrained")
    try:
        yield governing(loading, partial(on_layer, layer=layer, drained=drained), variant=variant)
    except CannotCheck as error:
        if layer.top < counted_depth(footing, loading.column):
            yield Outcome(status="not_checked", message=error.reason, variant=variant)
        elif _notably_loaded(layer, loading):
            message = _("This layer lies below the failure depth, but the footing loads it notably.")
            yield Outcome(status="warning", message=join([error.reason, message]), variant=_("deep layer"))


def _notably_loaded(layer: Stratum, loading: Loading) -> bool:
    footing, standard = loading.footing, loading.context.standard
    growth = 2 * standard.number("bearing.punching.spread") * (layer.top - footing.depth)
    area = footing.area * (1 + growth / footing.width)
    if footing.shape != "strip":
        area *= 1 + growth / footing.plan_length
    try:
        overburden = loading.column.effective_stress(layer.top)
    except CannotCheck:
        # A layer higher up lacks its weight, and has had its own finding.
        return False
    return bool(loading.resultants[:, 0].max() / area > standard.number("bearing.punching.notable_stress") * overburden)
