"""Checking one house rule on one element, with its steps."""

import keyword
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from checker.engine.house.findings import origin_of
from checker.engine.house.inputs import soils_of
from checker.engine.house.scope import Reading, Scope
from checker.errors import CannotCheck
from checker.findings.finding import Outcome, Table
from checker.findings.formula import printed
from checker.findings.sheet import Sheet
from checker.model.element import Element
from checker.standards.expression import Expression
from checker.standards.expression.evaluation import settled
from checker.standards.expression.syntax import RESERVED, Scalar
from checker.standards.house_rule import HouseRule
from checker.text import _, join

if TYPE_CHECKING:
    from checker.engine.context import Context

_MOST_TRIALS = 200


@dataclass(frozen=True)
class HouseCheck:
    house: HouseRule
    readings: Mapping[str, Reading]
    probes: Mapping[str, Reading]
    bound: Expression
    unit: str

    def __call__(self, subject: Any, context: "Context") -> Iterator[Outcome]:
        stated = self.house.statement
        of_soil = any(reading.of_soil for reading in (*self.readings.values(), *self.probes.values()))
        soils = soils_of(subject, context, every=stated.every_soil) if of_soil else []
        for soil in [*soils] if of_soil else [None]:
            trials = [_Trial(self, scope) for scope in self._scopes(Scope(subject, context, soil))]
            outcome, trial = max(((trial.outcome(), trial) for trial in trials), key=lambda pair: pair[0].gravity)
            # A note that it does not apply must not count as a look at an element that nothing else checks.
            if outcome.status == "info" and not context.findings():
                continue
            changes = trial.working() if context.wants_steps and outcome.values else {}
            yield outcome.model_copy(update=changes | {"variant": soil.name if soil and len(soils) > 1 else None})

    def _scopes(self, scope: Scope) -> list[Scope]:
        """Every choice of one finding of each rule that is read. Rules that run in the same cases go together."""
        scopes = [scope]
        cases: dict[str, set[str | None]] = {}
        for rule in {each.each_of.id: each.each_of for each in self.readings.values() if each.each_of}.values():
            findings = scope.findings(rule)
            cases[rule.id] = {finding.case for finding in findings}
            alike = [other for other in cases if other != rule.id and cases[other] == cases[rule.id]]
            scopes = [
                replace(each, chosen=each.chosen | {rule.id: finding})
                for each in scopes
                for finding in findings
                if all(each.chosen[other].case == finding.case for other in alike)
            ] or scopes
            if len(scopes) > _MOST_TRIALS:
                raise CannotCheck(_("It reads over {count} combinations of findings. Split it.", count=_MOST_TRIALS))
        return scopes


class _Trial:
    """The rule in one scope. It keeps the values that it reads."""

    def __init__(self, check: HouseCheck, scope: Scope) -> None:
        self._check, self._scope, self._stated = check, scope, check.house.statement
        self._read: dict[str, Scalar] = {}
        self._missing: dict[str, CannotCheck] = {}
        self._probed: dict[str, Scalar] = {}

    def has(self, name: str) -> bool:
        self._probed[f"has({name})"] = found = self._check.probes[name].read(self._scope) is not None
        return found

    def value(self, name: str) -> Scalar:
        if name not in self._read and name not in self._missing:
            try:
                self._read[name] = self._stated.let[name].number(self) if name in self._stated.let else self._get(name)
            except CannotCheck as error:
                self._missing[name] = error
        if name in self._missing:
            raise self._missing[name]
        return self._read[name]

    def _get(self, name: str) -> Scalar:
        reading, soil = self._check.readings[name], self._scope.soil
        value = reading.read(self._scope)
        if isinstance(value, bool | str):
            return value
        if isinstance(value, int | float):
            return float(value)
        if reading.of_soil and soil:
            key = name.removeprefix("soil.")
            raise CannotCheck(_("Soil '{soil}' has no {key}, which this check needs.", soil=soil.name, key=key))
        raise CannotCheck(_("'{key}' is not given, and this check needs it.", key=name))

    def outcome(self) -> Outcome:
        stated = self._stated
        try:
            if stated.condition and not stated.condition.holds(self):
                facts = (_("{key} = {value}", key=k, value=_shown(v)) for k, v in (self._probed | self._read).items())
                return Outcome(status="info", message=_("It does not apply: {facts}.", facts=join(facts, "; ")))
            effect, bound = self._sides()
        except CannotCheck as error:
            return Outcome(status="not_checked", message=join([stated.message, error.reason]))
        less, more = (effect, bound) if stated.minimum is None else (bound, effect)
        sentence = (
            _("It is {effect}, against a limit of {bound}.", effect=self._amount(effect), bound=self._amount(bound))
            if stated.minimum is None
            else _(
                "It is {effect}, against a minimum of {bound}.", effect=self._amount(effect), bound=self._amount(bound)
            )
        )
        return Outcome(
            status="pass" if less <= more else stated.severity,
            utilisation=less / more if _has_ratio(less, more) else None,
            values={"effect": effect, stated.bound_key: bound},
            message=join([stated.message, sentence]),
        )

    def _sides(self) -> tuple[float, float]:
        effect, bound = (settled(side.number(self)) for side in (self._stated.effect, self._check.bound))
        if not all(math.isfinite(float(self._read[name])) for name in self._computed_from()):
            raise CannotCheck(_("The ground is dry, and has no water depth. Add `not ground.dry` to the condition."))
        # An eccentricity or a moment has a sign, and a large one to the left must not pass as small.
        if self._stated.minimum is None and effect < -bound < 0:
            reason = _(
                "It is {effect}. Put the effect in `abs(…)` to limit its size, or in `max(…, 0)` if its sign counts.",
                effect=self._amount(effect),
            )
            raise CannotCheck(reason)
        return effect, bound

    def _computed_from(self) -> list[str]:
        """The names that the two sides rest on: inputs first, then the rule's own in their order."""
        names = dict.fromkeys([*self._stated.effect.names, *self._check.bound.names])
        for name, expression in reversed(self._stated.let.items()):
            names |= dict.fromkeys(expression.names if name in names else ())
        return [
            *(name for name in names if name not in self._stated.let),
            *filter(names.__contains__, self._stated.let),
        ]

    def _amount(self, number: float) -> str:
        return join([printed(number), self._unit(self._check.unit)], "" if self._check.unit == "°" else " ")

    def _unit(self, unit: str | None) -> str:
        subject = self._scope.subject
        return subject.unit(unit) if isinstance(subject, Element) and unit in ("kN", "kNm") else unit or ""

    def working(self) -> dict[str, Any]:
        """The steps and tables of an outcome that has its numbers."""
        stated, sheet, unit = self._stated, Sheet(), self._unit(self._check.unit)
        sheet.part(_("Values and comparison"), stated.clause)
        names = self._computed_from()
        symbols = _symbols(names)
        for name in names:
            if name in stated.let:
                sheet.let(symbols[name], stated.let[name].as_formula(symbols), "", name)
            else:
                sheet.given(symbols[name], self._read[name], self._unit_of(name), self._about(name))
        sheet.let("E", stated.effect.as_formula(symbols), unit, _("Effect"))
        sheet.let("C", self._check.bound.as_formula(symbols), unit, _("Minimum") if stated.minimum else _("Limit"))
        less, more = "CE" if stated.minimum else "EC"
        if _has_ratio(settled(sheet[less]), settled(sheet[more])):
            sheet.let("mu", f"{less} / {more}", "", _("Utilisation"))
        else:
            sheet.let("Delta", f"{more} - {less}", unit, _("Margin, which may not be negative"))
        return {"steps": sheet.steps, "tables": (self._table(),)}

    def _unit_of(self, name: str) -> str:
        is_a_side = name in (self._stated.effect.source, self._check.bound.source)
        return self._unit(self._check.unit if is_a_side else self._check.readings[name].unit)

    def _about(self, name: str) -> str:
        reading, soil = self._check.readings[name], self._scope.soil
        finding = self._scope.chosen.get(reading.each_of.id) if reading.each_of else None
        of_soil = _("soil '{soil}'", soil=soil.name) if reading.of_soil and soil else ""
        return join([(origin_of(finding) if finding else reading.about) or name, of_soil], ", ")

    def _table(self) -> Table:
        stated = self._stated
        rows = [(str(place[-1]), expression.source) for place, expression in stated.expressions().items()]
        if stated.bound is not self._check.bound:
            rows.append((stated.bound_key, stated.bound.source))
        decided = (
            {name: self._read[name] for name in stated.condition.names if name in self._read}
            if stated.condition
            else {}
        )
        facts = join((_("{key} = {value}", key=k, value=_shown(v)) for k, v in (self._probed | decided).items()), "; ")
        return Table(
            title=_("The rule, as '{name}' states it", name=self._check.house.origin),
            columns=(_("Key"), _("Expression")),
            rows=tuple(rows),
            note=_("The condition holds: {facts}.", facts=facts) if facts else "",
        )


def _has_ratio(less: float, more: float) -> bool:
    return less >= 0 and more > 0 and math.isfinite(less / more)


def _shown(value: Scalar) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return value if isinstance(value, str) else printed(value) if math.isfinite(value) else "∞"


def _symbols(names: list[str]) -> dict[str, str]:
    """A name's last part, numbered if that is taken."""
    symbols: dict[str, str] = {}
    for name in names:
        last = name.rpartition(".")[2]
        symbol = stem = "eta" if last == "utilisation" else last if last[0].isalpha() else f"x{last}"
        number = 1
        while symbol in (*RESERVED, "E", "C", "mu", "Delta", *symbols.values()) or keyword.iskeyword(symbol):
            symbol, number = f"{stem}_{number}", number + 1
        symbols[name] = symbol
    return symbols
