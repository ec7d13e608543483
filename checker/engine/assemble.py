"""From a submission to its Result."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor

from checker.engine.parts import Parts
from checker.engine.registry import Registry
from checker.engine.run import Run
from checker.engine.subjects import Checked, Subjects, other_situation
from checker.findings.finding import CLAIM, WAIVER, Finding
from checker.findings.result import Basis, Options, Result, RuleInfo, verdict_of
from checker.model.submission import Submission
from checker.review import claims, waivers
from checker.standards.ruleset import RuleSet
from checker.version import __version__

Progress = Callable[[int, int], None]


class Check:
    """One submission's check. With an executor, the work on its elements begins at once; else in `result`."""

    def __init__(
        self,
        submission: Submission,
        rule_set: RuleSet,
        registry: Registry,
        *,
        steps: bool,
        figures: bool,
        standard: str | None = None,
        checkers_waivers: waivers.CheckersWaivers | None = None,
        executor: Executor | None = None,
    ) -> None:
        self._run = Run(submission, rule_set, registry.under(rule_set))
        self._subjects = Subjects(self._run, steps=steps, figures=figures)
        self._waivers = checkers_waivers
        self._options = Options(standard, checkers_waivers.source if checkers_waivers else None, steps, figures)
        easings = [*rule_set.departures, *other_situation(submission.situation)]
        self._checked = Checked(list(_plugin_faults(self._run)), easings=easings)
        for soil in submission.soils.values():
            self._checked.add(self._subjects.check(soil))
        self._parts = Parts(self._subjects, registry, executor) if executor else None

    @property
    def parts_pending(self) -> int:
        return len(self._parts or ())

    def result(self, progress: Progress | None = None) -> Result:
        run, checked = self._run, self._checked
        done = 0
        for count, part in self._elements():
            checked.add(part)
            done += count
            if progress:
                progress(done, len(run.submission.elements))
        checked.findings = waivers.waive(checked.findings, run.submission, self._waivers)
        run.finished = tuple(checked.findings)
        checked.add(self._subjects.whole_site())
        return Result(
            file=str(run.submission.source.path) if run.submission.source else "",
            standard=run.rule_set.name,
            easings=tuple(checked.easings),
            verdict=verdict_of(checked.findings, verifies_design=run.rule_set.verifies_design),
            findings=tuple(checked.findings),
            basis=_basis(run, self._options.standard),
            submission=run.submission,
            rule_set=run.rule_set,
            options=self._options,
            rules=_rules(run.registry, {finding.rule for finding in checked.findings}),
            chapters=tuple(checked.chapters),
        )

    def _elements(self) -> Iterator[tuple[int, Checked]]:
        if self._parts is None:
            return ((1, self._subjects.check(element)) for element in self._run.submission.elements)
        return self._parts.gather()


def _rules(registry: Registry, ran: set[str]) -> dict[str, RuleInfo]:
    rules = {
        rule.id: RuleInfo(title=rule.title, clause=rule.clause, limits=rule.limits) for rule in registry.rules.values()
    }
    return {id: info for id, info in (rules | {CLAIM: claims.RULE, WAIVER: waivers.RULE}).items() if id in ran}


def _basis(run: Run, chosen: str | None) -> Basis:
    stated = run.submission.standard
    # A file of the same name as the submission's may well be another file.
    overridden = chosen is not None and (chosen != stated or bool(run.rule_set.sources))
    cases = tuple({f"cases.{finding.case}." for finding in run.finished})
    return Basis(
        standard_title=run.rule_set.title,
        edition=run.rule_set.edition,
        overridden_standard=stated if overridden else None,
        verifies_design=run.rule_set.verifies_design,
        program_version=__version__,
        plugins=tuple(run.registry.plugins),
        input_sha256=run.submission.sha256,
        rule_set_sha256=run.rule_set.sha256,
        values_used=tuple(
            entry for key, entry in run.rule_set.entries.items() if key in run.used or key.startswith(cases)
        ),
    )


def _plugin_faults(run: Run) -> Iterator[Finding]:
    required = (*run.rule_set.required_plugins, *run.submission.required_plugins)
    for name, message in run.registry.faults(required).items():
        yield Finding(element=name, element_type="plugin", rule="core.plugin", status="error", message=message)
