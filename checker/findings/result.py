"""The one document from which every output is drawn."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from checker.figures.shapes import Figure
from checker.findings.finding import Finding, Table
from checker.findings.sheet import Frozen
from checker.model.submission import Submission
from checker.standards.ruleset import Entry
from checker.text import Words

Verdict = Literal["pass", "fail", "incomplete"]
Exhibit = Figure | Table | Words


class PluginInfo(Frozen):
    name: str
    version: str
    problem: str | None = None


class RuleInfo(Frozen):
    title: Words
    clause: Words
    limits: Words


class Basis(Frozen):
    """What the result rests on, besides the submission itself."""

    standard_title: Words
    edition: Words
    overridden_standard: str | None
    verifies_design: bool
    program_version: str
    plugins: tuple[PluginInfo, ...]
    input_sha256: str
    rule_set_sha256: str
    values_used: tuple[Entry, ...]


class Chapter(Frozen):
    """Figures, tables and paragraphs for the report: on one element, or with no element on the whole site."""

    title: Words
    element: str | None
    element_type: str | None
    exhibits: tuple[Exhibit, ...]


class Result(Frozen):
    format: Literal[1] = 1
    file: str
    standard: str
    easings: tuple[Words, ...]
    verdict: Verdict
    findings: tuple[Finding, ...]
    basis: Basis
    submission: Submission = Field(exclude=True)
    rules: dict[str, RuleInfo] = Field(exclude=True)
    chapters: tuple[Chapter, ...] = Field(exclude=True)

    @property
    def exit_code(self) -> int:
        return {"pass": 0, "fail": 1, "incomplete": 3}[self.verdict]


def verdict_of(findings: Sequence[Finding], *, verifies_design: bool) -> Verdict:
    statuses = {finding.status for finding in findings}
    if "fail" in statuses:
        return "fail"
    if statuses & {"not_checked", "error"} or not statuses & {"pass", "waived"} or not verifies_design:
        return "incomplete"
    return "pass"
