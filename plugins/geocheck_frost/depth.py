"""Founding depth against frost."""

from checker.api import CannotCheck, Context, Outcome, Sheet, _, join, rule
from checker.ground.grading import settled
from checker.model import Footing
from geocheck_frost.susceptibility import SAFE, class_of


@rule(
    "frost.depth",
    element="footing",
    title=_("Founding depth against frost"),
    clause="EN 1997-1 6.4",
    reads=["frost.class"],
    limits=_("The frost depth allows for neither insulation, heat from the building nor frost during construction."),
)
def founding_depth(footing: Footing, context: Context) -> Outcome:
    """The base must lie below the frost: at the rule set's depth or the site's own, whichever is greater.

    That does not hold for an element stated not to be exposed, nor, where the rule set permits, in ground that is F1
    from the surface to the frost depth. A soil of unknown class counts as susceptible.
    """
    sheet = context.sheet()
    if (context.derived_from or footing).frost_exposed is False:
        context.note_easing(_("`frost_exposed`: it is stated that frost cannot reach it, so its depth is not checked."))
        message = _("It is stated not to be exposed to frost.")
        return Outcome(status="info", values={"required": 0.0, "provided": footing.depth}, message=message)
    required, provided = _frost_depth(context, sheet), _cover(footing, sheet)
    values: dict[str, float | str] = {"required": required, "provided": provided, "frost_depth": required}
    depths = _("The base has {d:.3f} m of cover, and frost reaches {z:.3f} m.", d=provided, z=required)
    if provided < required:
        obstacle = _why_it_may_heave(footing, required, context)
        if obstacle is None:
            message = join([depths, _("The ground is F1 to that depth, so it does not heave.")])
            return Outcome(status="pass", values=values | {"required": 0.0}, message=message, steps=sheet.steps)
        depths = join([depths, obstacle])
    if provided == 0:
        return Outcome(status="fail" if required else "pass", values=values, message=depths, steps=sheet.steps)
    sheet.know(z_f=required, d=provided)
    utilisation = sheet.let("mu", "z_f / d", "", _("Utilisation"))
    return Outcome.by_utilisation(utilisation, depths, values=values, steps=sheet.steps)


def _frost_depth(context: Context, sheet: Sheet) -> float:
    site, standard = context.submission.site, context.standard
    if least := standard.find("frost.depth.least"):
        sheet.given("z_min", least.value, "m", _("Least depth of the rule set"), least.clause)
    if site.frost_depth is not None:
        sheet.given("z_site", site.frost_depth, "m", _("Frost depth stated for the site"))
    if site.freezing_index is not None:
        conductivity = standard.entry("frost.ground.conductivity")
        sheet.given("F_d", site.freezing_index, "K·h", _("Freezing index of the site"))
        sheet.given("theta_e", site.mean_temperature or 0.0, "°C", _("Annual mean air temperature, 0 if not given"))
        sheet.know(lambda_f=conductivity.value)
        sheet.know(L=standard.number("frost.ground.latent_heat"), C=standard.number("frost.ground.heat_capacity"))
        formula = "sqrt(7200 * F_d * lambda_f / (L + C * theta_e))"
        sheet.let("H_0", formula, "m", _("Frost depth from the index"), conductivity.clause)
    known = [symbol for symbol in ("z_min", "z_site", "H_0") if symbol in sheet]
    if not known:
        raise CannotCheck(
            _(
                "This rule set has no frost depth. Give `frost_depth` or `freezing_index` under `site`, "
                "or `frost_exposed: false` on an element that frost cannot reach."
            )
        )
    formula = known[0] if len(known) == 1 else f"max({', '.join(known)})"
    return settled(sheet.let("z_f", formula, "m", _("Frost depth")))


def _cover(footing: Footing, sheet: Sheet) -> float:
    """Frost enters square to the surface, so a slope beside the footing may be nearer than the ground above."""
    symbol = "t" if footing.ground_slope else "d"
    if footing.base_tilt:
        sheet.know(t_m=footing.depth, B=footing.width, alpha=footing.base_tilt)
        sheet.let(symbol, "max(t_m - B / 2 * tan(alpha), 0)", "m", _("Depth of the base at its higher edge"))
    else:
        sheet.given(symbol, footing.depth, "m", _("Depth of the base"))
    if not footing.ground_slope:
        return settled(sheet["d"])
    sheet.know(beta=footing.ground_slope, b=footing.berm)
    about = _("Least distance from the base to the ground or the slope")
    return settled(sheet.let("d", "min(t, t * cos(beta) + b * sin(beta))", "m", about))


def _why_it_may_heave(footing: Footing, frost_depth: float, context: Context) -> str | None:
    """None if the ground's class excuses a shallow base."""
    if not context.standard.value("frost.depth.waived_on_F1"):
        return _("This rule set asks for that depth in any soil.")
    column = context.ground(footing.profile)
    # Beside a slope or at a raised edge, frost reaches further below the base than it does from above its centre.
    reach = frost_depth + footing.depth - _cover(footing, Sheet(record=False))
    for stratum in column.between(0.0, reach):
        name = class_of(stratum.soil, context)
        if name is None:
            return _("Soil '{soil}' has no known frost class, and counts as susceptible.", soil=stratum.soil.name)
        if name != SAFE:
            return _("Soil '{soil}' is of class {name}.", soil=stratum.soil.name, name=name)
    if column.bottom < settled(reach):
        return _("The profile ends above that, and what lies below it counts as susceptible.")
    return None
