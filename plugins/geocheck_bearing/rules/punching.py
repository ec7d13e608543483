"""Punching into a weaker layer."""

from collections.abc import Iterator, Sequence

from checker.api import CannotCheck, Context, Outcome, _, join, rule
from checker.ground.cohesive import is_cohesive
from checker.ground.column import Stratum
from checker.model import Footing, Soil
from geocheck_bearing.loading import Loading
from geocheck_bearing.pressure import spread_onto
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
    if context.derived_from and footing.drainage:
        # The label follows that of the loads, which may be undrained where this layer is not.
        variant = _("drained layer") if drained else _("undrained layer")
    try:
        yield spread_onto(layer, loading, drained=drained).model_copy(update={"variant": variant})
    except CannotCheck as error:
        stress, limit = _added_stress(layer, loading), context.standard.number
        if layer.top < counted_depth(footing, context) or stress > limit("bearing.punching.harmful_stress"):
            yield Outcome(status="not_checked", message=error.reason, variant=variant)
        elif stress > limit("bearing.punching.notable_stress"):
            message = _("The layer lies below the failure depth, and gets only {stress:.0f} kPa.", stress=stress)
            yield Outcome(status="warning", message=join([error.reason, message]), variant=_("deep layer"))


def _added_stress(layer: Stratum, loading: Loading) -> float:
    footing = loading.footing
    growth = 2 * loading.context.standard.number("bearing.punching.spread") * (layer.top - footing.depth)
    area = footing.area * (1 + growth / footing.width)
    if footing.shape != "strip":
        area *= 1 + growth / footing.plan_length
    return float((loading.design @ loading.base.vertical).max() / area)
