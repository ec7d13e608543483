"""The designer's own results beside ours."""

from collections.abc import Sequence

from checker.errors import CannotCheck
from checker.findings.finding import CLAIM, Finding, Outcome, Status, worst
from checker.findings.formula import printed
from checker.findings.result import RuleInfo
from checker.model.review import Claim
from checker.model.units import conversion, split_quantity
from checker.review import refers_to
from checker.standards.ruleset import Standard
from checker.text import _, join

RULE = RuleInfo(title=_("The designer's result"), clause="", limits="")
# The unit of a value whose name settles it. Any other value is in one of the result's usual units.
_UNIT_OF = {
    **dict.fromkeys(("utilisation", "F", "rotation", "ratio", "degree"), ""),
    **dict.fromkeys(("s", "s_at_time", "limit_depth", "B_eff", "e_width", "e_length"), "m"),
    **dict.fromkeys(("depth_equilibrium", "depth_required"), "m"),
    **dict.fromkeys(("d10", "d30", "d60"), "mm"),
    **dict.fromkeys(("fines", "Ip"), "%"),
    **dict.fromkeys(("Ev1", "Ev2"), "kPa"),
}
_USUAL_UNITS = ("", "m", "m2", "m2/m", "kN", "kN/m", "kNm", "kPa", "kN/m3", "deg", "s")
# A bare number that is off by this factor is likelier in mm, MN or per cent than cautious.
_OTHER_UNIT = 20


def compare(claim: Claim, findings: Sequence[Finding], element_type: str, standard: Standard) -> Finding:
    """`findings` are those of the claim's element."""
    quantity = _("utilisation") if claim.quantity == "utilisation" else claim.quantity
    variant = join([claim.rule, quantity, claim.variant or ""])
    try:
        outcome = _compared(claim, _ours(claim, findings), standard)
    except CannotCheck as error:
        outcome = Outcome(status="not_checked", message=error.reason)
    fields = dict(outcome) | {"variant": variant}
    return Finding(element=claim.element, element_type=element_type, rule=CLAIM, case=claim.case, **fields)


def _ours(claim: Claim, findings: Sequence[Finding]) -> float | str:
    named = [finding for finding in findings if refers_to(claim, finding)]
    if not named:
        of_rule = [join([f.case or "", f.variant or ""]) for f in findings if f.rule == claim.rule]
        known = join(dict.fromkeys(filter(None, of_rule) if of_rule else (f.rule for f in findings)), ", ")
        raise CannotCheck(_("No finding matches this claim. There are: {known}.", known=known or _("none")))
    values = worst(named).quantities
    if claim.quantity not in values:
        known = join(values, ", ") or _("none")
        raise CannotCheck(_("The finding gives no '{name}'. It gives: {known}.", name=claim.quantity, known=known))
    return values[claim.quantity]


def _compared(claim: Claim, ours: float | str, standard: Standard) -> Outcome:
    if isinstance(ours, str):
        claimed: float | str = claim.value if isinstance(claim.value, str) else f"{claim.value:g}"
        status: Status = "pass" if claimed == ours else "fail"
        judgement: str = _("They agree.") if claimed == ours else _("They differ.")
    else:
        claimed = _number(claim)
        status, judgement = _judged(claim.quantity, claimed, ours, standard)
        small, large = sorted((abs(claimed), abs(ours)))
        if status == "warning" and claimed == claim.value and small > 0 and large > max(_OTHER_UNIT * small, 1):
            status, judgement = "not_checked", _("They are too far apart to be in the same unit. Give the unit.")
    stated, computed = (value if isinstance(value, str) else printed(value) for value in (claimed, ours))
    both = _("The designer states {stated}, and this check gives {computed}.", stated=stated, computed=computed)
    values = {"claimed": claimed, "computed": ours}
    # A pass needs a number, which a class has not.
    status = "info" if status == "pass" and isinstance(ours, str) else status
    return Outcome(status=status, values=values, message=join([both, judgement]))


def _judged(quantity: str, claimed: float, ours: float, standard: Standard) -> tuple[Status, str]:
    tolerance = standard.number("claims.tolerance")
    if quantity in standard.value("claims.effects"):
        # The sign of an effect is a matter of convention.
        unsafe_by = abs(ours) - abs(claimed)
    elif quantity in standard.value("claims.resistances"):
        unsafe_by = claimed - ours
    else:
        unsafe_by = abs(claimed - ours)
    # A small utilisation is measured against its limit, or rounding it to two decimals would fail.
    allowed = tolerance * max(abs(ours), 1 if quantity == "utilisation" else 0) + 1e-9
    percent = 100 * tolerance
    if unsafe_by > allowed:
        return "fail", _("The difference exceeds {percent:g} %, and is not on the safe side.", percent=percent)
    if unsafe_by < -allowed:
        return "warning", _("The difference exceeds {percent:g} %, on the safe side.", percent=percent)
    return "pass", _("They agree within {percent:g} %.", percent=percent)


def _number(claim: Claim) -> float:
    if not isinstance(claim.value, str):
        return claim.value
    targets = [_UNIT_OF[claim.quantity]] if claim.quantity in _UNIT_OF else _USUAL_UNITS
    try:
        number, unit = split_quantity(claim.value)
        factor = next(filter(None, (conversion(unit, target) for target in targets)), None) if unit else 1.0
    except ValueError:
        factor = None
    if factor is None or not abs(number) < 1e100:
        raise CannotCheck(_("The claim '{value}' cannot be read as a number with its unit.", value=claim.value))
    return number * factor
