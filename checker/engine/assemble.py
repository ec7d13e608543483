"""From a submission to its Result."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from checker.engine.context import Context, Visit
from checker.engine.contributions import Section
from checker.engine.registry import Registry, described
from checker.engine.run import Run
from checker.errors import CannotCheck
from checker.findings.finding import CLAIM, WAIVER, Finding
from checker.findings.result import Basis, Chapter, Options, Result, RuleInfo, verdict_of
from checker.model.element import Element, Situation
from checker.model.review import Claim
from checker.model.soil import Soil
from checker.model.submission import Submission
from checker.review import claims, waivers
from checker.standards.ruleset import RuleSet
from checker.text import _
from checker.version import __version__

Progress = Callable[[int, int], None]


def run_checks(
    submission: Submission,
    rule_set: RuleSet,
    registry: Registry,
    *,
    steps: bool,
    figures: bool,
    standard: str | None = None,
    checkers_waivers: waivers.CheckersWaivers | None = None,
    progress: Progress | None = None,
) -> Result:
    registry = registry.under(rule_set)
    run = Run(submission, rule_set, registry)
    subjects: list[Soil | Element] = [*submission.soils.values(), *submission.elements]
    findings = list(_plugin_faults(run))
    chapters: list[Chapter] = []
    easings = [*rule_set.departures, *_other_situation(submission.situation)]
    claimed = _claims_by_subject(submission)
    for done, subject in enumerate(subjects, start=1):
        visit = run.visit(subject, steps=steps, figures=figures)
        chapters += _chapters(run, visit, visit.type) if figures else ()
        findings += visit.findings
        for claim in claimed.get((visit.id, isinstance(subject, Soil)), ()):
            findings.append(claims.compare(claim, visit.findings, visit.type, run.case(None, "persistent").standard))
        easings += _easings(visit, submission)
        if progress:
            progress(done, len(subjects))
    findings = waivers.waive(findings, submission, checkers_waivers)
    run.finished = tuple(findings)
    if figures:
        site = Visit(submission, submission.project.title, "submission", steps=steps, figures=True)
        chapters += _chapters(run, site, None)
        findings += site.findings
    ran = {finding.rule for finding in findings}
    rules = {
        rule.id: RuleInfo(title=rule.title, clause=rule.clause, limits=rule.limits) for rule in registry.rules.values()
    }
    rules |= {CLAIM: claims.RULE, WAIVER: waivers.RULE}
    return Result(
        file=str(submission.source.path) if submission.source else "",
        standard=rule_set.name,
        easings=tuple(easings),
        verdict=verdict_of(findings, verifies_design=rule_set.verifies_design),
        findings=tuple(findings),
        basis=_basis(run, standard),
        submission=submission,
        rule_set=rule_set,
        options=Options(standard, checkers_waivers.source if checkers_waivers else None, steps, figures),
        rules={id: info for id, info in rules.items() if id in ran},
        chapters=tuple(chapters),
    )


def _claims_by_subject(submission: Submission) -> dict[tuple[str, bool], list[Claim]]:
    """By name, and whether that is a soil's. Where an element and a soil share a name, the element is meant."""
    ids = {element.id for element in submission.elements}
    claimed = defaultdict(list)
    for claim in submission.claims:
        claimed[claim.element, claim.element not in ids].append(claim)
    return claimed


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


def _chapters(run: Run, visit: Visit, element_type: str | None) -> Iterator[Chapter]:
    context = Context(run, visit, run.case(None, run.situation_of(visit.subject)))
    for section in run.registry.sections:
        if section.element == element_type and (chapter := _chapter(section, visit, context)):
            yield chapter


def _chapter(section: Section, visit: Visit, context: Context) -> Chapter | None:
    element = visit.id if section.element else None
    try:
        exhibits = tuple(section.build(visit.subject, context))
        chapter = Chapter(title=section.title, element=element, element_type=section.element, exhibits=exhibits)
    except CannotCheck:
        return None
    except (Exception, SystemExit) as error:
        message = _("'{title}' could not be drawn: {error}", title=section.title, error=described(error))
        failure = Finding(
            element=visit.id, element_type=visit.type, rule="core.report", status="error", message=message
        )
        visit.findings.append(failure)
        return None
    return chapter if exhibits else None


def _easings(visit: Visit, submission: Submission) -> Iterator[str]:
    subject = visit.subject
    stated = (
        [*_other_situation(subject.situation), *subject.easings(submission)] if isinstance(subject, Element) else []
    )
    for easing in dict.fromkeys((*stated, *visit.easings)):
        yield _("{element}: {easing}", element=visit.id, easing=easing)


def _other_situation(situation: Situation | None) -> Iterator[str]:
    if situation and situation != "persistent":
        yield _("`situation`: checked in the {situation} situation, not the persistent one.", situation=_(situation))
