"""The one document from which every output is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from pydantic import Field, InstanceOf

from checker.figures.shapes import Figure
from checker.findings.finding import CLAIM, OPEN, Finding, Table
from checker.findings.sheet import Frozen
from checker.model.submission import Source, Submission
from checker.standards.ruleset import Entry, RuleSet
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


@dataclass(frozen=True)
class Options:
    """How the check was called. `standard` is set only where it was given in place of the submission's."""

    standard: str | None = None
    waivers: Source | None = None
    steps: bool = True
    figures: bool = True


class Result(Frozen):
    format: Literal[1] = 1
    file: str
    standard: str
    easings: tuple[Words, ...]
    verdict: Verdict
    findings: tuple[Finding, ...]
    basis: Basis
    submission: InstanceOf[Submission] = Field(exclude=True)
    rule_set: InstanceOf[RuleSet] = Field(exclude=True)
    options: InstanceOf[Options] = Field(exclude=True)
    rules: dict[str, RuleInfo] = Field(exclude=True)
    chapters: tuple[Chapter, ...] = Field(exclude=True)

    @property
    def exit_code(self) -> int:
        return {"pass": 0, "fail": 1, "incomplete": 3}[self.verdict]


def verdict_of(findings: Sequence[Finding], *, verifies_design: bool) -> Verdict:
    statuses = {finding.status for finding in findings}
    if "fail" in statuses:
        return "fail"
    # Neither a claim that agrees, nor the waiver of a warning or of a missing check, shows that anything was checked.
    checked = any(finding.own_status in ("pass", "fail") and finding.rule != CLAIM for finding in findings)
    if statuses.intersection(OPEN) or not checked or not verifies_design:
        return "incomplete"
    return "pass"
