"""Overall stability while an earthquake raises gravity, which the rules for slopes cannot do."""

from collections.abc import Sequence

from checker.api import Finding, Outcome, _
from geocheck_wall.site import Site


def check_seismic_slip(site: Site, slips: Sequence[Finding]) -> Outcome | None:
    """Raising gravity is the same as dividing cohesion by 1 + k_v. Dividing friction too gives an upper bound."""
    shaken = [f for f in slips if (f.case, f.situation) == (site.case.name, "accidental") and f.status == "pass"]
    soils = (stratum.soil for stratum in (*site.behind.strata, *site.natural.strata))
    if not (site.shaking and site.shaking.k_v and shaken and any(soil.c or soil.cu for soil in soils)):
        return None
    sheet = site.context.sheet()
    sheet.part(_("Slip with gravity raised"))
    highest = max(finding.utilisation or 0.0 for finding in shaken)
    sheet.given("mu_s", highest, "", _("Highest utilisation of the slips that hold in the earthquake"))
    sheet.given("k_v", site.shaking.k_v, "", _("Vertical coefficient, positive downward"))
    bound = sheet.let("mu", "(1 + k_v) * mu_s", "", _("Upper bound of the utilisation"))
    values = sheet.pick("mu_s", "k_v")
    if bound > 1:
        message = _(
            "With gravity raised by k_v, a slip through cohesive soil may reach a utilisation of {bound:.2f}. "
            "Check it with a vertical coefficient, or give the wall more reserve.",
            bound=bound,
        )
        return Outcome(status="not_checked", values=values, message=message, steps=sheet.steps)
    message = _("With gravity raised by k_v, the slips that hold reach no more than {bound:.2f}.", bound=bound)
    return Outcome.by_utilisation(bound, message, values=values, steps=sheet.steps)
