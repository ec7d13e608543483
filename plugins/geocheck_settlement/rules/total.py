"""The final settlement of one footing."""

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.model import Footing
from geocheck_settlement.analysis import Analysis, allowed, analysed, eases
from geocheck_settlement.report import stress_chart, tables

# With more layers than this, the table alone shows their shares.
_MOST_LINES = 12


@rule(
    "settlement.total",
    element="footing",
    title=_("Settlement"),
    clause="EN 1997-1 6.6; DIN 4019",
    cases="serviceability",
    limits=_(
        "Settlement is that of one-dimensional compression under quasi-permanent loads. Creep, undrained distortion, "
        "heave, collapse, shrinkage and vibration are not covered, nor is the fill behind a wall's heel."
    ),
)
def total(footing: Footing, context: Context) -> Outcome:
    """The settlement under the quasi-permanent loads must not exceed the footing's limit, or else the rule set's.

    The strain from the net pressure, and from placed neighbours, area loads and a lowered water table, is summed down
    to the limit depth. A deeper layer that is much softer than the ground there counts too.
    """
    limit = allowed(footing, context, "limit")
    if eases(footing, context, "limit"):
        context.note_easing(_("`settlement.limit`: {limit:g} mm is more than the rule set allows.", limit=1000 * limit))
    analysis, sheet = analysed(footing, context), context.sheet()
    loading = analysis.loading
    if sheet.recording:
        loading.write(sheet, context)
        _write_limit_depth(sheet, analysis, context)
    _write_sum(sheet, analysis)
    sheet.given("s_lim", 1000 * limit, "mm", _("Greatest settlement allowed"))
    utilisation = sheet.let("mu", "s / s_lim", "", _("Utilisation"))
    values = {"s": sheet["s"] / 1000, "limit_depth": analysis.limit_depth, "limit": limit, "net_pressure": loading.net}
    return Outcome.by_utilisation(
        utilisation,
        _message(analysis, limit),
        values=values,
        combination=loading.combination(loading.heaviest),
        steps=sheet.steps,
        tables=tuple(tables.of_settlement(footing, analysis, context)) if sheet.recording else (),
        figures=(stress_chart.draw(analysis, context),) if context.wants_figures and analysis.layers else (),
    )


def _write_limit_depth(sheet: Sheet, analysis: Analysis, context: Context) -> None:
    stresses, entry = analysis.stresses, context.standard.entry("settlement.overburden_share")
    if stresses.relief:
        sheet.given("sigma_r", stresses.relief, "kPa", _("Effective overburden at the base, which is reloaded"))
        sheet.let("sigma_1", "max(sigma_n + sigma_r, 0)", "kPa", _("Pressure that compresses the ground"))
    sheet.part(_("Limit depth"), entry.clause)
    if analysis.ends_on_rock:
        sheet.given("z_g", analysis.limit_depth, "m", _("Limit depth below the base: the rigid base"))
        return
    sheet.given("z_g", analysis.limit_depth, "m", _("Limit depth below the base"))
    added, overburden = tables.at_limit(analysis)
    sheet.given("sigma_z", added, "kPa", _("Added stress there"))
    sheet.given("sigma_v", overburden, "kPa", _("Effective overburden there"))
    if overburden:
        sheet.let(
            "eta",
            "sigma_z / sigma_v",
            "",
            _("Their ratio, which stays below {share:g} further down", share=entry.value),
        )


def _write_sum(sheet: Sheet, analysis: Analysis) -> None:
    sheet.part(_("Settlement"), "DIN 4019")
    if not 0 < len(analysis.counted) <= _MOST_LINES:
        sheet.given("s", 1000 * analysis.settlement, "mm", _("Settlement, from the table"))
        return
    shares = []
    for n, part in enumerate(analysis.counted, start=1):
        sheet.know(**{f"sigma_z{n}": part.own + part.foreign, f"h_{n}": part.bottom - part.top})
        sheet.know(**{f"E_{n}": part.modulus})
        sheet.let(f"s_{n}", f"1000 * sigma_z{n} * h_{n} / E_{n}", "mm", part.layer.name)
        shares.append(f"s_{n}")
    sheet.let("s", " + ".join(shares), "mm", _("Settlement"))


def _message(analysis: Analysis, limit: float) -> str:
    s = analysis.settlement
    message = _("s = {s:.1f} mm {sign} {limit:g} mm.", s=1000 * s, sign="≤" if s <= limit else ">", limit=1000 * limit)
    if analysis.soft:
        soft = 1000 * sum(part.settlement for part in analysis.soft)
        return join([message, _("Soft ground below the limit depth gives {soft:.1f} mm of it.", soft=soft)])
    if analysis.loading.net <= 0:
        return join([message, _("The footing weighs no more than the ground dug out for it.")])
    return message
