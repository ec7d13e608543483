"""Soil groups, and the index values behind them."""

from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.ground.classification import Classification, classifiable, classify
from checker.model import Soil
from checker.model.laboratory import Readings
from geocheck_soil.mechanics.uscs import uscs_symbol
from geocheck_soil.working import named_class

_VALUES = {"d_10": "d10", "d_30": "d30", "d_60": "d60", "U": "U", "C_c": "curvature", "fines": "fines", "I_p": "Ip"}
_CONSISTENCIES = {
    "liquid": _("liquid"),
    "very_soft": _("very soft"),
    "soft": _("soft"),
    "stiff": _("stiff"),
    "semi_solid": _("semi-solid"),
}


@rule(
    "soil.class",
    element="soil",
    title=_("Soil group"),
    clause="DIN 18196; ASTM D2487",
    limits=_("A soil group is that of the whole sample, with any cobbles. Peat, mud and lime are taken as stated."),
)
def soil_class(soil: Soil, context: Context) -> Iterator[Outcome]:
    """The DIN 18196 group and the USCS symbol of each sample, from its grading curve and its limits.

    A curve is never extrapolated. A stated group that the tests contradict is a warning. A soil whose group neither a
    sample nor the stated group settles is not checked.
    """
    outcomes = [_of_sample(soil, readings, context) for readings in classifiable(soil, context.standard)]
    one_is_settled = any("group" in outcome.values for outcome in outcomes)
    for outcome in outcomes:
        excused = one_is_settled and outcome.status == "not_checked"
        yield outcome.model_copy(update={"status": "warning"}) if excused else outcome


def _of_sample(soil: Soil, readings: Readings, context: Context) -> Outcome:
    sheet = context.sheet()
    found = classify(soil, readings, context.standard, sheet)
    group, sentence = _group(found, readings)
    values: dict[str, float | str] = {key: sheet[symbol] for symbol, key in _VALUES.items() if symbol in sheet}
    sentences = [sentence]
    if group:
        values["group"] = group
    peat = set(found.groups) <= {"HN", "HZ", "F"}
    organic = peat or all(name[0] == "O" for name in found.groups)
    symbol = uscs_symbol(readings, found.index, context.standard, organic=organic)
    if symbol := "Pt" if peat and group != "F" else symbol:
        values["uscs"] = symbol
        sentences.append(_("USCS symbol {symbol}.", symbol=symbol))
    if found.contradicted:
        values["stated_group"] = str(found.stated)
        sentences.append(_("That contradicts the stated group {stated}.", stated=found.stated))
    if readings.grading:
        sentences.append(_spread(found, sheet, context))
    if "I_p" in sheet and sheet["I_p"] > 0 and readings.w is not None:
        sheet.know(w=readings.w)
        values["Ic"] = index = sheet.let("I_c", "(w_L - w) / I_p", "", _("Consistency index"))
        name = named_class(round(index, 9), "consistency", list(_CONSISTENCIES), context, from_bound=True)
        values["consistency"] = name
        sentences.append(_("Its consistency is {name}.", name=_CONSISTENCIES[name]))
    return Outcome(
        status="warning" if found.contradicted else "info" if group else "not_checked",
        variant=readings.label,
        values=values,
        message=join(sentences),
        steps=sheet.steps,
    )


def _group(found: Classification, readings: Readings) -> tuple[str | None, str]:
    """The group if it is settled, and a sentence on how."""
    if len(found.allowed) == 1:
        return found.allowed[0], _("Group {group}.", group=found.allowed[0])
    allowed = join(found.allowed, ", ")
    if found.stated and not found.contradicted:
        sentence = _("Group {group} as stated, which the tests allow but do not prove.", group=found.stated)
        return found.stated, join([sentence, *found.missing])
    if not found.missing or set(found.allowed) == {"HN", "HZ", "F"}:
        return "/".join(found.allowed), _("Group {groups}: these tests cannot tell them apart.", groups=allowed)
    fine = [group for group in found.allowed if group[0] in "UT" or group in ("OU", "OT")]
    if fine and not readings.grading and readings.wP is not None and found.index.plasticity:
        group = "/".join(fine)
        return group, _("Group {group}, if it is fine-grained: there is no `grading` to show that.", group=group)
    return None, join([_("The group is one of {groups}.", groups=allowed), *found.missing])


def _spread(found: Classification, sheet: Sheet, context: Context) -> str:
    if found.index.U is None:
        lacking = join((f"d{percent}" for percent in (10, 30, 60) if f"d_{percent}" not in sheet), ", ")
        return _("The curve does not reach {lacking}, so there is no U.", lacking=lacking)
    uniform_below, very_above = context.standard.value("soil.classes.uniformity")
    U = found.index.U
    name = _("uniform") if uniform_below > U else _("non-uniform") if very_above >= U else _("very non-uniform")
    return _("With U = {U:.3g} it is {name}.", U=U, name=name)
