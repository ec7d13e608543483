"""All that comes of one element or soil: its findings, its part of the report, and its easings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from checker.engine.context import Context, Visit
from checker.engine.contributions import Section
from checker.engine.registry import described
from checker.engine.run import Run
from checker.errors import CannotCheck
from checker.findings.finding import Finding
from checker.findings.result import Chapter
from checker.model.element import Element, Situation
from checker.model.review import Claim
from checker.model.soil import Soil
from checker.model.submission import Submission
from checker.review import claims
from checker.text import _


@dataclass
class Checked:
    findings: list[Finding] = field(default_factory=list)
    chapters: list[Chapter] = field(default_factory=list)
    easings: list[str] = field(default_factory=list)

    def add(self, other: "Checked") -> None:
        self.findings += other.findings
        self.chapters += other.chapters
        self.easings += other.easings


class Subjects:
    def __init__(self, run: Run, *, steps: bool, figures: bool) -> None:
        self.run, self.steps, self.figures = run, steps, figures
        self._claimed = _claims_by_subject(run.submission)

    def check(self, subject: Element | Soil) -> Checked:
        visit = self.run.visit(subject, steps=self.steps, figures=self.figures)
        chapters = self._chapters(visit, visit.type)
        visit.end()
        standard = self.run.case(None, "persistent").standard
        claimed = self._claimed.get((visit.id, isinstance(subject, Soil)), ())
        compared = [claims.compare(claim, visit.findings, visit.type, standard) for claim in claimed]
        return Checked([*visit.findings, *compared], chapters, list(_easings(visit, self.run.submission)))

    def whole_site(self) -> Checked:
        submission = self.run.submission
        visit = Visit(submission, submission.project.title, "submission", steps=self.steps, figures=self.figures)
        chapters = self._chapters(visit, None)
        return Checked(visit.findings, chapters)

    def _chapters(self, visit: Visit, element_type: str | None) -> list[Chapter]:
        if not self.figures:
            return []
        context = Context(self.run, visit, self.run.case(None, self.run.situation_of(visit.subject)))
        sections = (section for section in self.run.registry.sections if section.element == element_type)
        return [chapter for section in sections if (chapter := _chapter(section, visit, context))]


def other_situation(situation: Situation | None) -> Iterator[str]:
    if situation and situation != "persistent":
        yield _("`situation`: checked in the {situation} situation, not the persistent one.", situation=_(situation))


def _claims_by_subject(submission: Submission) -> dict[tuple[str, bool], list[Claim]]:
    """By name, and whether that is a soil's. Where an element and a soil share a name, the element is meant."""
    ids = {element.id for element in submission.elements}
    claimed = defaultdict(list)
    for claim in submission.claims:
        claimed[claim.element, claim.element not in ids].append(claim)
    return claimed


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
    stated = [*other_situation(subject.situation), *subject.easings(submission)] if isinstance(subject, Element) else []
    for easing in dict.fromkeys((*stated, *visit.easings)):
        yield _("{element}: {easing}", element=visit.id, easing=easing)
