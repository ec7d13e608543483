"""What a house rule can read of other rules' findings."""

from typing import get_args

from checker.engine.contributions import Rule
from checker.engine.house.scope import Scope
from checker.errors import CannotCheck
from checker.findings.finding import OPEN, Finding
from checker.model.quantities import Quantity
from checker.model.soil import Group, Soil
from checker.standards.expression.checking import Meaning
from checker.standards.expression.syntax import Scalar
from checker.standards.ruleset import Standard
from checker.text import _, join, term

UTILISATION = Meaning(float, quantity=Quantity("", 0, 5, likely=("%",)))
# A finding's values carry no unit or range. These are the ones that people write in another unit, or spell wrongly.
KNOWN_VALUES = {
    name: Meaning(float, quantity=quantity)
    for names, quantity in (
        (("settlement.total.s", "settlement.time.s_at_time"), Quantity("m", 0.0001, 1, likely=("mm",))),
        (("settlement.time.degree",), Quantity("", 0, 1, likely=("%",))),
        (("settlement.differential.rotation", "settlement.tilt.rotation"), Quantity("", 1e-5, 0.05)),
        (("soil.class.d10", "soil.class.d30", "soil.class.d60"), Quantity("mm", 1e-4, 1000)),
        (("soil.plate_load.Ev1", "soil.plate_load.Ev2"), Quantity("kPa", 1000, 1e6, likely=("MPa",))),
    )
    for name in names
} | {
    "frost.class.class": Meaning(str, ("F1", "F2", "F3")),
    "soil.class.group": Meaning(str, get_args(Group)),
    "soil.class.consistency": Meaning(str, ("liquid", "very_soft", "soft", "stiff", "semi_solid")),
}


def origin_of(finding: Finding) -> str:
    return join([finding.rule, term(finding.case or ""), finding.variant or ""], ", ")


def _refuse_open(finding: Finding) -> None:
    if finding.status in OPEN:
        raise CannotCheck(_("It reads {rule}, which could not be checked.", rule=origin_of(finding)))


def applies(rule: Rule, scope: Scope) -> bool | None:
    findings = scope.findings(rule)
    if not findings and scope.soil and _class_by_group(rule, scope.soil, scope.context.standard):
        return True
    for finding in findings:
        _refuse_open(finding)
    return True if any(finding.values or finding.status != "info" for finding in findings) else None


def value_of_finding(rule: Rule, key: str, scope: Scope) -> Scalar:
    if (finding := scope.chosen.get(rule.id)) is None:
        if "soil" in rule.elements and scope.soil:
            if key == "class" and (name := _class_by_group(rule, scope.soil, scope.context.standard)):
                return name
            reason = _("It reads {rule}, which has no finding for soil '{soil}'.", rule=rule.id, soil=scope.soil.name)
            raise CannotCheck(join([reason, _("Give more of what is known of that soil.")]))
        raise CannotCheck(_("It reads {rule}, which has no finding here.", rule=rule.id))
    _refuse_open(finding)
    values = finding.quantities
    if key not in values:
        reason = _("{rule} gives no '{key}' here.", rule=origin_of(finding), key=key)
        raise CannotCheck(join([reason, _("It gives: {keys}.", keys=", ".join(values)) if values else ""]))
    # Tests that leave a soil's group open give 'SU/ST', which is neither equal nor unequal to 'SU'.
    if key == "group" and "/" in str(values[key]):
        raise CannotCheck(_("{rule} leaves the group open: {groups}.", rule=origin_of(finding), groups=values[key]))
    return values[key]


def _class_by_group(rule: Rule, soil: Soil, standard: Standard) -> str | None:
    """An untested soil gets no finding, but a table such as `frost.classes` may list its stated group."""
    table = f"{rule.id}es"
    rows = {name: standard.value(f"{table}.{name}") for name in standard.keys_under(table)}
    listed = [name for name, groups in rows.items() if isinstance(groups, tuple) and soil.group in groups]
    return listed[0] if len(listed) == 1 else None


def greatest_utilisation(name: str, rules: tuple[str, ...], scope: Scope) -> float:
    findings = scope.context.findings(*rules)
    for finding in findings:
        _refuse_open(finding)
        if finding.status == "fail" and finding.utilisation is None:
            raise CannotCheck(_("{rule} gives no '{key}' here.", rule=origin_of(finding), key="utilisation"))
    rated = [finding.utilisation for finding in findings if finding.utilisation is not None]
    if not rated:
        raise CannotCheck(_("It reads {rule}, which has no finding here.", rule=name))
    return max(rated)
