"""What follows from a settlement without changing the verdict."""

from checker.api import Context, Outcome, _, join, printed, rule
from checker.ground.cohesive import is_cohesive
from checker.model import Footing, Soil
from geocheck_settlement.analysis import analysed

_GROUNDS = {
    "silt": _("soft silt"),
    "clay": _("clay, loess and loam"),
    "till": _("till and sandy clay"),
    "sand": _("sand and gravel"),
}


@rule(
    "settlement.subgrade",
    element="footing",
    title=_("Subgrade modulus"),
    clause="",
    cases="serviceability",
    advisory=True,
)
def subgrade(footing: Footing, context: Context) -> Outcome | None:
    """The modulus of subgrade reaction for the structural engineer: the net pressure over the settlement.

    It holds for this footing under this load, and includes what its neighbours add to the settlement.
    """
    analysis = analysed(footing, context)
    if analysis.settlement < 1e-6 or analysis.stresses.pressure <= 0:
        return None
    sheet = context.sheet()
    sheet.given("sigma_1", analysis.stresses.pressure, "kPa", _("Pressure that compresses the ground"))
    sheet.given("s", analysis.settlement, "m", _("Settlement"))
    modulus = sheet.let("k_s", "sigma_1 / s", "kN/m³", _("Subgrade modulus"))
    message = _("k_s = {modulus} MN/m³, for this footing under this load.", modulus=printed(modulus / 1000, 3))
    return Outcome(status="info", values={"k_s": modulus}, message=message, steps=sheet.steps)


@rule(
    "settlement.excavation",
    element="footing",
    title=_("Relief by the excavation"),
    clause="",
    cases="serviceability",
    advisory=True,
)
def excavation(footing: Footing, context: Context) -> Outcome | None:
    """Warns where the net pressure hides most of the load, as under a deep basement.

    Ground that swells in the open excavation settles again as it is reloaded, which the net pressure leaves out.
    """
    analysis = analysed(footing, context)
    net, relief = analysis.loading.net, analysis.loading.effective_overburden
    deep = relief > max(net, context.standard.number("settlement.notable_relief"))
    if footing.settlement.reloading or not analysis.layers or not (deep or net < 0 < relief):
        return None
    message = _(
        "The excavation takes {relief:.0f} kPa off the ground, and the net pressure is only {net:.0f} kPa. Heave is "
        "not checked. If the ground can swell before it is built on, set `settlement.reloading`.",
        relief=relief,
        net=net,
    )
    return Outcome(status="warning", values={"relief": relief, "net_pressure": net}, message=message)


@rule(
    "settlement.observed",
    element="footing",
    title=_("Casagrande's observations, a second opinion"),
    clause="L. Casagrande, IABSE congress 1936",
    cases="serviceability",
    advisory=True,
)
def observed(footing: Footing, context: Context) -> Outcome | None:
    """What motorway bridges settled on ground like that of the layer which gives most of this settlement.

    Their foundations were large, and his predictions mostly lay above what he observed.
    """
    analysis = analysed(footing, context)
    if not analysis.settlement:
        return None
    part = max(analysis.counted, key=lambda each: each.settlement)
    soil = analysis.ground.column.soil_below(part.top)
    soft = part.modulus < context.standard.number("settlement.observed.soft_below")
    known = context.shared((_observations, context.case, soil.name, soft), lambda: _observations(soil, soft, context))
    if known is None:
        return None
    seen, values = known
    here = _("Here: {s:.1f} mm at {pressure:.0f} kPa.", s=1000 * analysis.settlement, pressure=analysis.loading.gross)
    return Outcome(status="info", values=values, message=join([seen, here]))


def _observations(soil: Soil, soft: bool, context: Context) -> tuple[str, dict[str, float | str]] | None:
    ground = _kind_of_ground(soil, soft, context)
    if ground is None:
        return None
    low, high = context.standard.value(f"settlement.observed.{ground}.settlements")
    least, most = context.standard.value(f"settlement.observed.{ground}.base_pressures")
    seen = _(
        "On {ground}, bridges at {least:g} to {most:g} kPa settled {low:g} to {high:g} mm.",
        ground=_GROUNDS[ground],
        least=least,
        most=most,
        low=low,
        high=high,
    )
    return seen, {"ground": ground, "s_low": low / 1000, "s_high": high / 1000}


def _kind_of_ground(soil: Soil, soft: bool, context: Context) -> str | None:
    classes = () if soil.group else context.findings("soil.class", soil=soil.name)
    group: str = soil.group or next((str(each.values["group"]) for each in classes if "group" in each.values), "")
    if not group:
        return "clay" if is_cohesive(soil, context.standard) else "sand"
    kinds = (kind for kind in _GROUNDS if soft or kind != "silt")
    return next((kind for kind in kinds if group in context.standard.value(f"settlement.observed.{kind}.groups")), None)
