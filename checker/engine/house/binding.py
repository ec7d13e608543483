"""From a rule set's statements to rules like any other, or to every error with its line."""

from collections.abc import Iterator, Mapping

from checker.engine.contributions import Rule
from checker.engine.house.check import HouseCheck
from checker.engine.house.names import Vocabulary
from checker.engine.house.scope import Reading
from checker.errors import CannotCheck, InputError, Problem, suggestion
from checker.model.base import Fault, Faults, Model
from checker.model.units import conversion
from checker.standards.expression import Expression
from checker.standards.expression.checking import Meaning
from checker.standards.expression.syntax import BadExpression
from checker.standards.house_rule import Amount, HouseRule, Statement
from checker.standards.ruleset import RuleSet
from checker.text import _

# What most findings are in. Any other unit would only label a number wrongly, since a finding's value carries none.
_UNITS = ("", "m", "m²", "m³", "kN", "kN/m", "kNm", "kNm/m", "kPa", "kN/m³", "°", "s", "%", "Hz", "m/s")


def house_rules(
    rule_set: RuleSet, models: Mapping[str, type[Model]], installed: Mapping[str, Rule], *, plugin_missing: bool
) -> dict[str, Rule]:
    """With a plugin missing, a name may be unknown for that reason alone, and its rule is then `not_checked`."""
    rules = dict(installed)
    problems: list[Problem] = []
    for id, house in rule_set.rules.items():
        stated = house.statement
        if id in installed:
            problems.append(house.problem(("id",), f"a plugin has a rule '{id}'. Choose an id of your own"))
            continue
        try:
            check = _bind(house, models, rules)
        except Faults as error:
            if not plugin_missing:
                problems += (house.problem(*fault) for fault in error.faults)
            rules[id] = _rule(house, _Unreadable(str(error)), ())
        else:
            reads = (read for each in (*check.readings.values(), *check.probes.values()) for read in each.reads)
            rules[stated.id] = _rule(house, check, tuple(dict.fromkeys(reads)))
    if problems:
        raise InputError(problems)
    return {id: rules[id] for id in rule_set.rules}


class _Unreadable:
    def __init__(self, cause: str) -> None:
        self._cause = cause

    def __call__(self, subject: object, context: object) -> None:
        raise CannotCheck(_("The rule cannot be read with the plugins that are loaded: {cause}", cause=self._cause))


def _rule(house: HouseRule, check: HouseCheck | _Unreadable, reads: tuple[str, ...]) -> Rule:
    stated = house.statement
    title, rationale = stated.title or stated.message, f"{stated.message}\n\n{house.summary}"
    return Rule(stated.id, (stated.element,), title, stated.clause, rationale, check, reads=reads)


def _bind(house: HouseRule, models: Mapping[str, type[Model]], rules: Mapping[str, Rule]) -> HouseCheck:
    stated = house.statement
    if stated.element not in models:
        message = f"no installed plugin knows the type '{stated.element}'. {suggestion(stated.element, models)}"
        raise Faults([(("element",), message)])
    vocabulary = Vocabulary(stated.element, models[stated.element], rules)
    readings: dict[str, Reading] = {}
    probes: dict[str, Reading] = {}
    own: dict[str, Meaning] = {}
    faults = list(_shadowed(stated, vocabulary))
    for place, expression in stated.expressions().items():
        try:
            readings |= {name: vocabulary.reading(name) for name in expression.names if name not in own}
            probes |= {name: vocabulary.probe(name) for name in expression.probed}
            meanings = {name: reading.meaning for name, reading in readings.items()} | own
            expression.check(bool if place == ("condition",) else float, meanings)
        except BadExpression as error:
            faults.append((place, str(error)))
        if place[0] == "let":
            own[str(place[1])] = Meaning(float)
    if faults:
        raise Faults(faults)
    if not readings:
        raise Faults([(("effect",), "the rule reads nothing, so it would find the same of every element")])
    unit = _unit(stated, readings)
    bound = _bound(stated, unit)
    try:
        bound.check_against(stated.effect, {name: reading.meaning for name, reading in readings.items()})
    except BadExpression as error:
        raise Faults([((stated.bound_key,), str(error))]) from None
    return HouseCheck(house, readings, probes, bound, unit or "")


def _shadowed(stated: Statement, vocabulary: Vocabulary) -> Iterator[Fault]:
    for name in stated.let:
        if name in vocabulary.inputs:
            yield ("let", name), f"a {stated.element} has a '{name}' already. Choose another name"


def _unit(stated: Statement, readings: Mapping[str, Reading]) -> str | None:
    """That of a side which is a single input, else the stated one."""
    sides = (side.source for side in (stated.effect, stated.bound) if side.source in readings)
    known = next((readings[name].unit for name in sides if readings[name].unit is not None), None)
    if known is not None and stated.unit not in (None, known):
        raise Faults([(("unit",), f"the value is {f'in {known}' if known else 'a ratio'}. Remove 'unit'")])
    if known is None and stated.unit not in (None, *_UNITS):
        fix = "Name the one that the effect is computed in; the limit may then carry any, as in '25 mm'"
        raise Faults(
            [(("unit",), f"geocheck does not compute in '{stated.unit}'. {fix}. {suggestion('', _UNITS[1:])}")]
        )
    return stated.unit if known is None else known


def _bound(stated: Statement, unit: str | None) -> Expression:
    bound = stated.bound
    if not isinstance(bound, Amount):
        return bound
    try:
        if unit is None:
            raise ValueError("has a unit, so the rule must say what the effect is computed in. Add 'unit', such as m")
        if (factor := conversion(bound.unit, unit)) is None:
            raise ValueError(f"'{bound.unit}' has the wrong dimension. Give this {f'in {unit}' if unit else 'bare'}")
        return Expression.parse(f"{bound.number * factor:.12g}")
    except ValueError as error:
        raise Faults([((stated.bound_key,), str(error))]) from None
