"""Many elements of one type: all of them in tables, and only those that matter in chapters of their own."""

from collections import defaultdict
from dataclasses import dataclass

from checker.findings.finding import Finding, Table
from checker.model.element import Element
from checker.report.inputs import schedule_tables
from checker.report.outline import Subject

# Up to this many elements of one type, each has its chapter.
FEW = 12


@dataclass(frozen=True)
class Overview:
    type: str
    subjects: list[Subject]
    # The input of those that have no chapter.
    inputs: list[Table]

    @property
    def anchor(self) -> str:
        return f"all-{self.subjects[0].anchor}"

    @property
    def rated(self) -> list[Finding]:
        """One finding of each rule that gives a utilisation, to head its column."""
        findings = (finding for subject in self.subjects for finding in subject.findings)
        return list({f.rule: f for f in findings if f.utilisation is not None and f.status != "info"}.values())


def abridged(subjects: list[Subject]) -> tuple[list[Overview], list[Subject]]:
    """The overviews, and the subjects that keep their chapters."""
    by_type = defaultdict(list)
    for subject in subjects:
        by_type[subject.type].append(subject)
    overviews: list[Overview] = []
    left_out: set[str] = set()
    for kind, members in by_type.items():
        if kind != "soil" and len(members) > FEW:
            kept = _governing(members) | {each.anchor for each in members if _fails(each)}
            others = [each for each in members if each.anchor not in kept]
            left_out |= {each.anchor for each in others}
            elements = [each.model for each in others if isinstance(each.model, Element)]
            overviews.append(Overview(kind, members, list(schedule_tables(elements))))
    return overviews, [subject for subject in subjects if subject.anchor not in left_out]


def _fails(subject: Subject) -> bool:
    return any(finding.own_status == "fail" for finding in subject.findings)


def _governing(subjects: list[Subject]) -> set[str]:
    """For each rule, the first subject with the highest utilisation."""
    highest: dict[str, tuple[float, str]] = {}
    for subject in subjects:
        for finding in subject.findings:
            used = finding.utilisation or 0
            if finding.status != "info" and used > highest.get(finding.rule, (0, ""))[0]:
                highest[finding.rule] = used, subject.anchor
    return {anchor for _used, anchor in highest.values()}
