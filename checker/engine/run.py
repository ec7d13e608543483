"""Rules × elements × cases. Whatever a rule does, a finding comes of it."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from pydantic import ValidationError

from checker.engine.context import Context, Visit
from checker.engine.contributions import Derivation, Derived, Rule
from checker.engine.registry import Registry, described
from checker.errors import CannotCheck
from checker.findings.finding import Finding, Outcome, worst
from checker.ground.earth_pressure import NoEquilibrium
from checker.model.element import Element
from checker.model.soil import Soil
from checker.model.submission import Submission
from checker.standards.cases import Case
from checker.standards.ruleset import TESTED_SOIL, RuleSet, Standard
from checker.text import _, join

_OUTCOME_FIELDS = tuple(Outcome.model_fields)
_LENGTH = re.compile(r"\d m\b")


class Run:
    """The state of checking one submission against one rule set."""

    def __init__(self, submission: Submission, rule_set: RuleSet, registry: Registry) -> None:
        self.submission, self.rule_set, self.registry = submission, rule_set, registry
        self.used: set[str] = set()
        self.memo: dict[object, Any] = {}
        self.soil_findings: dict[str, list[Finding]] = {}
        self.finished: tuple[Finding, ...] = ()
        self._schedules: dict[str, list[tuple[Rule, Derivation | None]]] = {}
        self._cases: dict[tuple[str | None, str], Case] = {}

    def case(self, name: str | None, situation: str) -> Case:
        if (name, situation) not in self._cases:
            self._cases[name, situation] = Case(name, Standard(self.rule_set, situation, self.used))
        return self._cases[name, situation]

    def situation_of(self, subject: object) -> str:
        return (subject.situation if isinstance(subject, Element) else None) or self.submission.situation

    def visit(self, subject: Element | Soil, *, steps: bool, figures: bool) -> Visit:
        """Run every rule for this element or soil, and for what is derived from it."""
        identity = (subject.name, "soil") if isinstance(subject, Soil) else (subject.id, subject.type)
        visit = Visit(subject, *identity, steps=steps, figures=figures)
        derivations = [derivation for derivation in self.registry.derivations if derivation.source == visit.type]
        if visit.type not in self._schedules:
            self._schedules[visit.type] = self._schedule(visit.type, derivations)
        for rule, derivation in self._schedules[visit.type]:
            visit.findings += self._apply(rule, visit, derivation)
        visit.findings += list(self._gaps(visit, [visit.type, *(derivation.target for derivation in derivations)]))
        if isinstance(subject, Soil):
            self.soil_findings[visit.id] = visit.findings
        return visit

    def _schedule(self, type: str, derivations: list[Derivation]) -> list[tuple[Rule, Derivation | None]]:
        """An element's own rules come first, but for those that read the findings of what is derived from it."""
        derived = [(rule, each) for each in derivations for rule in self.registry.rules_for(each.target)]
        pending = {rule.id for rule, _derivation in derived}
        first: list[tuple[Rule, Derivation | None]] = []
        last: list[tuple[Rule, Derivation | None]] = []
        for rule in self.registry.rules_for(type):
            waits = not pending.isdisjoint(rule.reads)
            (last if waits else first).append((rule, None))
            if waits:
                pending.add(rule.id)
        return [*first, *derived, *last]

    def trial(self, element: Element, rules: Iterable[str]) -> Iterator[Finding]:
        visit = Visit(element, element.id, element.type, steps=False, figures=False)
        derivations = [derivation for derivation in self.registry.derivations if derivation.source == visit.type]
        try:
            for rule in (self.registry.rules[name] for name in rules):
                derived = [derivation for derivation in derivations if derivation.target in rule.elements]
                for derivation in [None] if visit.type in rule.elements else derived:
                    found = self._apply(rule, visit, derivation)
                    visit.findings += found
                    yield from found
        finally:
            visit.end()

    def _gaps(self, visit: Visit, types: list[str]) -> Iterator[Finding]:
        kinds = [*types, TESTED_SOIL] if isinstance(visit.subject, Soil) and visit.subject.tested else types
        required = dict.fromkeys(rule for kind in kinds for rule in self.rule_set.required.get(kind, ()))
        supplied = {rule.id for rule, _derivation in self._schedules[visit.type]}
        missing = [rule for rule in required if rule not in supplied]
        for rule in missing:
            reason = _("The rule set requires this rule, and no installed plugin supplies it.")
            yield _finding(visit, rule, None, Outcome(status="not_checked", message=reason))
        looked_at = any(not self.registry.rules[finding.rule].advisory for finding in visit.findings)
        if isinstance(visit.subject, Element) and not looked_at and not missing:
            reason = _("No installed rule checks this element.")
            yield _finding(visit, "core.coverage", None, Outcome(status="not_checked", message=reason))

    def _apply(self, rule: Rule, visit: Visit, derivation: Derivation | None) -> list[Finding]:
        situation = self.situation_of(visit.subject)
        names: Iterable[str | None] = (None,)
        if rule.cases:
            entry = self.case(None, situation).standard.find(f"verifications.{rule.cases}")
            if entry is None:
                reason = _("The rule set names no cases for '{name}'.", name=rule.cases)
                return [_finding(visit, rule.id, None, Outcome(status="not_checked", message=reason))]
            names = entry.value
        findings: list[Finding] = []
        for name in names:
            by_variant: dict[str | None, list[Finding]] = {}
            for case in self._in_each_situation(self.case(name, situation), visit):
                for outcome in self._outcomes(rule, visit, case, derivation):
                    by_variant.setdefault(outcome.variant, []).append(_finding(visit, rule.id, case, outcome))
            findings += map(worst, by_variant.values())
        return findings

    def _in_each_situation(self, case: Case, visit: Visit) -> list[Case]:
        """An accidental load is never dropped: it adds the accidental situation to the stated one."""
        if case.name is None or case.serviceability or not isinstance(visit.subject, Element):
            return [case]
        if any(action.kind == "accidental" for action in visit.subject.actions()):
            return list(dict.fromkeys([case, self.case(case.name, "accidental")]))
        return [case]

    def _outcomes(self, rule: Rule, visit: Visit, case: Case, derivation: Derivation | None) -> list[Outcome]:
        context = Context(self, visit, case)
        if derivation is None:
            return _guarded(rule, lambda: rule.check(visit.subject, context))

        def of_each_derived() -> Iterator[Outcome]:
            built, obstacle = context.once(derivation, lambda: _built(derivation, visit.subject, context))
            for derived in built:
                yield from self._of_derived(rule, derived, Context(self, visit, case, derived))
            if obstacle:
                raise obstacle

        return _guarded(rule, of_each_derived)

    def _of_derived(self, rule: Rule, derived: Derived, context: Context) -> Iterator[Outcome]:
        for outcome in _guarded(rule, lambda: rule.check(derived.element, context)):
            variant = join(dict.fromkeys([derived.variant or "", outcome.variant or ""]), ", ")
            tables = (*derived.tables, *outcome.tables) if outcome.steps else outcome.tables
            message = join([outcome.message, self._datum(derived, outcome)])
            yield outcome.model_copy(update={"variant": variant or None, "tables": tables, "message": message})

    def _datum(self, derived: Derived, outcome: Outcome) -> str:
        """Whoever is sent back to a profile must know that the rule saw only its lower part."""
        if outcome.status not in ("not_checked", "warning") or not _LENGTH.search(outcome.message):
            return ""
        for name, seen in derived.profiles.items():
            stated = self.submission.profiles.get(name)
            if stated and (cut := stated.layers[-1].bottom - seen.layers[-1].bottom) > 1e-6:
                return _("Depths here count from {cut:.2f} m below the top of profile '{name}'.", cut=cut, name=name)
        return ""


def _built(derivation: Derivation, subject: object, context: Context) -> tuple[list[Derived], CannotCheck | None]:
    """What a derivation yields before it meets an obstacle is still checked."""
    built: list[Derived] = []
    try:
        for derived in derivation.build(subject, context):
            built.append(derived)
    except CannotCheck as obstacle:
        return built, obstacle
    return built, None


def _guarded(rule: Rule, check: Callable[[], Outcome | Iterable[Outcome] | None]) -> list[Outcome]:
    outcomes: list[Outcome] = []
    try:
        returned = check()
        for outcome in (returned,) if isinstance(returned, Outcome) else () if returned is None else returned:
            if not isinstance(outcome, Outcome) or outcome.status == "waived":
                raise TypeError("a rule must return outcomes, and cannot waive them")
            if rule.advisory and outcome.status not in ("info", "warning"):
                raise TypeError("an advisory rule gives only info and warnings")
            outcomes.append(outcome)
    except CannotCheck as error:
        if not rule.advisory:
            outcomes.append(
                Outcome(status="fail" if isinstance(error, NoEquilibrium) else "not_checked", message=error.reason)
            )
    except (Exception, SystemExit) as error:
        outcomes.append(_stopped(error))
    return outcomes


def _stopped(error: BaseException) -> Outcome:
    return Outcome(status="error", message=_("The rule stopped with an error: {error}", error=described(error)))


def _finding(visit: Visit, rule: str, case: Case | None, outcome: Outcome) -> Finding:
    fields = {name: getattr(outcome, name) for name in _OUTCOME_FIELDS}
    if not visit.steps:
        fields |= {"steps": (), "tables": ()}
    name, situation = (case.name, case.standard.situation) if case and case.name else (None, None)
    try:
        return Finding(element=visit.id, element_type=visit.type, rule=rule, case=name, situation=situation, **fields)
    except ValidationError as error:
        # An outcome that a rule changed with `model_copy` is validated here for the first time.
        return _finding(visit, rule, case, _stopped(error))
