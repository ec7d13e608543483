"""All that a rule can see: the submission, the standard, its case, and earlier findings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from checker.engine.contributions import Derived
from checker.findings.finding import Finding
from checker.findings.sheet import Sheet
from checker.ground.column import Column
from checker.model.element import Element
from checker.model.loads import Action
from checker.model.soil import Soil
from checker.model.submission import Submission
from checker.standards.cases import Case
from checker.standards.combinations import Combinations, combine
from checker.standards.ruleset import Standard

if TYPE_CHECKING:
    from checker.engine.run import Run

T = TypeVar("T")
_SMALL_ENOUGH_TO_KEEP = 256


@dataclass
class Visit:
    """One element or soil while its rules run, or the whole submission while its sections are built."""

    subject: Element | Soil | Submission
    id: str
    type: str
    steps: bool
    figures: bool
    findings: list[Finding] = field(default_factory=list)
    easings: list[str] = field(default_factory=list)
    memo: dict[object, Any] = field(default_factory=dict)

    def end(self) -> None:
        """What rules keep in the memo points back here, so it would otherwise pile up until cycles are collected."""
        self.memo.clear()


class Context:
    def __init__(self, run: "Run", visit: Visit, case: Case, derived: Derived | None = None) -> None:
        self._run, self._visit, self._derived = run, visit, derived
        self.case = case
        self.standard: Standard = case.standard
        self.submission: Submission = run.submission
        self.wants_steps = visit.steps
        self.wants_figures = visit.figures

    @property
    def derived_from(self) -> Element | None:
        """The submitted element, if the one being checked was derived from it."""
        return self._visit.subject if self._derived and isinstance(self._visit.subject, Element) else None

    def sheet(self) -> Sheet:
        """A new calculation sheet, which records its steps if they are wanted."""
        return Sheet(record=self.wants_steps)

    def note_easing(self, sentence: str) -> None:
        """Report a choice of this element that relaxes the rule set's default. The sentence names the key."""
        self._visit.easings.append(sentence)

    def ground(self, profile: str) -> Column:
        soils, gamma_w = self.submission.soils, self.submission.gamma_w
        if self._derived and profile in self._derived.profiles:
            return Column.of(self._derived.profiles[profile], soils, gamma_w)
        return self.shared((Column, profile), lambda: Column.of(self.submission.profiles[profile], soils, gamma_w))

    def combinations(
        self, actions: Sequence[Action], *, alike: Sequence[int] = (), quasi_permanent: bool = False
    ) -> Combinations:
        """Every combination of these actions in this case. `alike` lists those that all push the same way."""
        pattern = tuple((a.kind, a.category, a.exclusive, a.source, a.geotechnical) for a in actions)
        key = Combinations, self.case, pattern, tuple(alike), quasi_permanent
        found: Combinations | None = self._run.memo.get(key) or self._visit.memo.get(key)
        if found is None:
            found = combine(actions, self.case, alike=alike, quasi_permanent=quasi_permanent)
            (self._run.memo if len(found) <= _SMALL_ENOUGH_TO_KEEP else self._visit.memo)[key] = found
        return found

    def findings(self, *rules: str, soil: str | None = None) -> list[Finding]:
        """This element's findings so far, or a soil's, of the rules named or of all. Name them in `reads` too."""
        found = self._visit.findings if soil is None else self._run.soil_findings.get(soil, [])
        return [finding for finding in found if not rules or finding.rule in rules]

    def all_findings(self) -> Sequence[Finding]:
        """Every element's findings, for a section on the whole site. Empty while the rules still run."""
        return self._run.finished

    def check_variant(self, element: Element, rules: Iterable[str]) -> Iterator[Finding]:
        """What these rules would find of a changed element, one rule at a time and without steps."""
        return self._run.trial(element, rules)

    def shared(self, key: object, compute: Callable[[], T]) -> T:
        """Compute something once for the whole submission."""
        return _remembered(self._run.memo, key, compute)

    def once(self, key: object, compute: Callable[[], T]) -> T:
        """Compute something once for this element and case, for several rules to use."""
        return _remembered(self._visit.memo, (key, self.case, id(self._derived)), compute)


def _remembered(memo: dict[object, Any], key: object, compute: Callable[[], T]) -> T:
    if key not in memo:
        memo[key] = compute()
    value: T = memo[key]
    return value
