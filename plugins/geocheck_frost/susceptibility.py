"""The frost classes F1 to F3. Their names sort from harmless to worst."""

from checker.api import Context, Outcome, Sheet, Standard, _, join, rule
from checker.ground.classification import IndexValues, classifiable, classify
from checker.ground.grading import settled
from checker.model import Soil
from checker.model.laboratory import Readings

SAFE, WORST = "F1", "F3"
_CLASSES = (SAFE, "F2", WORST)


@rule(
    "frost.class",
    element="soil",
    title=_("Frost class"),
    clause="ZTV E-StB",
    reads=["soil.class"],
    limits=_(
        "A frost class rests on grading and plasticity. Grains that frost can break, such as chalk, are not seen."
    ),
)
def frost_class(soil: Soil, context: Context) -> Outcome | None:
    """How far a tested soil heaves in frost: F1 not at all, F2 a little or moderately, F3 strongly.

    The least favourable sample decides. Where its tests leave several groups open, or contradict the stated group,
    the most cautious counts.
    """
    standard = context.standard
    samples = [_of_sample(soil, readings, standard, context.sheet()) for readings in classifiable(soil, standard)]
    if not samples:
        return _of_stated_group(soil, standard) if soil.tested else None
    governing = max(samples, key=lambda outcome: str(outcome.values["class"]))
    if len(samples) == 1:
        return governing.model_copy(update={"variant": None})
    listed = join((_("{id} {name}", id=s.variant or soil.name, name=s.values["class"]) for s in samples), ", ")
    message = join([governing.message, _("The least favourable sample decides: {listed}.", listed=listed)])
    return governing.model_copy(update={"variant": None, "message": message})


def class_of(soil: Soil, context: Context) -> str | None:
    """By its tests, else by its stated group. None if neither gives one."""
    found = context.findings("frost.class", soil=soil.name)
    if found:
        return str(found[0].values["class"]) if "class" in found[0].values else None
    return _listed(soil.group, context.standard)


def is_unlisted(soil: Soil, context: Context) -> bool:
    """True if the soil is stated to be, or by a sample must be, of a group that has no class: peat or mud."""
    options = [classify(soil, readings, context.standard).groups for readings in classifiable(soil, context.standard)]
    options += [(soil.group,)] if soil.group else []
    return any(not any(_listed(group, context.standard) for group in groups) for groups in options)


def _listed(group: str | None, standard: Standard) -> str | None:
    return next((name for name in reversed(_CLASSES) if group in standard.value(f"frost.classes.{name}")), None)


def _of_stated_group(soil: Soil, standard: Standard) -> Outcome | None:
    if soil.group is None:
        return None
    name = _listed(soil.group, standard) or WORST
    message = _("Class {name}, by the stated group {group}, which no test confirms.", name=name, group=soil.group)
    return Outcome(status="info", values={"class": name}, message=message)


def _of_sample(soil: Soil, readings: Readings, standard: Standard, sheet: Sheet) -> Outcome:
    found = classify(soil, readings, standard)
    # The limits on the loss on ignition are not the standard's, so they may worsen a class but never ease one.
    counted = found.groups if found.stated in found.allowed else (*found.allowed, *found.mineral)
    classes = {group: _listed(group, standard) or WORST for group in counted}
    notes = []
    if readings.grading and (eased := [g for g in classes if g in standard.value("frost.footnote.groups")]):
        safe, note = _footnote(found.index, standard, sheet)
        classes |= dict.fromkeys(eased, SAFE) if safe else {}
        notes.append(note)
    name = max(classes.values())
    groups = join(classes, ", ")
    if len(set(classes.values())) > 1:
        notes = [_("The tests leave these groups open, and the most cautious counts."), *found.missing]
    if any(_listed(group, standard) is None for group in classes):
        notes.append(_("The table has no class for peat or mud, so they count as strongly susceptible."))
    if found.contradicted and (stated := _listed(soil.group, standard) or WORST) > name:
        message = _(
            "Class {stated}, by the stated group {group}. The tests give {groups} and {name}; the worse counts.",
            stated=stated,
            group=soil.group,
            groups=groups,
            name=name,
        )
        name = stated
    else:
        message = join([_("Class {name}, as {groups}.", name=name, groups=groups), *notes])
    values = {"class": name, **sheet.pick("fines", "U", "fines_max")}
    return Outcome(status="info", variant=readings.label, values=values, message=message, steps=sheet.steps)


def write_limit(sheet: Sheet, symbol: str, key: str, uniformity: float | None, standard: Standard) -> float:
    """A limit that falls in a straight line from uniform to well graded soils. An unknown U takes the lower end."""
    (U_1, P_1), (U_2, P_2) = (standard.value(f"{key}.{end}") for end in ("uniform", "graded"))
    if uniformity is None:
        return float(sheet.given(symbol, min(P_1, P_2), "%", _("Limit, at its lowest since U is not known")))
    sheet.know(U_1=U_1, P_1=P_1, U_2=U_2, P_2=P_2)
    sheet.given("U", uniformity, "", _("Coefficient of uniformity"))
    formula = "P_1 - (P_1 - P_2) * (min(max(U, U_1), U_2) - U_1) / (U_2 - U_1)"
    return settled(sheet.let(symbol, formula, "%", _("Limit at this uniformity")))


def _footnote(index: IndexValues, standard: Standard, sheet: Sheet) -> tuple[bool, str]:
    sheet.part(_("Mixed soils with few fines"), standard.entry("frost.footnote.uniform").clause)
    least, most = index.fines
    sheet.given("fines", most, "%", _("Fines") if least == most else _("Fines, at most"))
    limit = write_limit(sheet, "fines_max", "frost.footnote", index.U, standard)
    if most <= limit:
        return True, _(
            "Its fines, {fines:.4g} %, are within the {limit:.4g} % that F1 allows.", fines=most, limit=limit
        )
    if index.U is None:
        return False, _("F1 cannot be shown without U, and the curve does not give both d10 and d60.")
    return False, _("Its fines, {fines:.4g} %, exceed the {limit:.4g} % that F1 allows.", fines=most, limit=limit)
