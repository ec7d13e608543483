"""Waivers. One that takes no effect is never silent: it becomes a warning that says why."""

import hashlib
import json
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from checker.errors import InputError
from checker.findings.finding import SEVERITY, WAIVER, Finding, Waived
from checker.findings.formula import printed
from checker.findings.result import RuleInfo
from checker.model.review import Waiver, WaiverFile
from checker.model.submission import Source, Submission
from checker.reading.decoding import read_source
from checker.reading.document import read_document
from checker.reading.explain import explain
from checker.review import refers_to
from checker.text import _, join

RULE = RuleInfo(title=_("A waiver without effect"), clause="", limits="")


@dataclass(frozen=True)
class CheckersWaivers:
    source: Source
    content: WaiverFile


def read_waivers(path: Path) -> CheckersWaivers:
    source = read_source(path)
    document = read_document(source)
    try:
        content = WaiverFile.model_validate(document.content)
    except ValidationError as error:
        raise InputError([*document.problems, *(document.problem(*fault) for fault in explain(error))]) from None
    if document.problems:
        raise InputError(document.problems)
    return CheckersWaivers(source, content)


def waive(findings: Sequence[Finding], submission: Submission, checkers: CheckersWaivers | None) -> list[Finding]:
    """The findings with the waivers applied, then a warning for each waiver that did not take full effect."""
    waivers: list[tuple[Waiver, str | None]] = [(waiver, None) for waiver in submission.waivers]
    if checkers and checkers.content.project in (None, submission.project.title):
        waivers += ((waiver, checkers.source.path.name) for waiver in checkers.content.waivers)
    result = list(findings)
    places = defaultdict(list)
    for index, finding in enumerate(findings if waivers else ()):
        places[finding.element].append(index)
    for waiver, file in waivers:
        named = {index: findings[index] for index in places[waiver.element] if refers_to(waiver, findings[index])}
        covered, objections = _covered(waiver, file, named, submission)
        for index in covered:
            note = Waived(
                status=named[index].status, reason=waiver.reason, role=waiver.role, accepted=waiver.accepted, file=file
            )
            result[index] = named[index].model_copy(update={"status": "waived", "waiver": note})
        if objections:
            siblings = places[waiver.element]
            result.append(_warning(waiver, findings[siblings[0]].element_type if siblings else "waiver", objections))
    return result


def _covered(
    waiver: Waiver, file: str | None, named: dict[int, Finding], submission: Submission
) -> tuple[list[int], list[str]]:
    """Which of the findings that it names the waiver covers, and what keeps it from covering the others."""
    allowed = ("warning", "fail", "not_checked") if file else ("warning",)
    open_statuses = {finding.status for finding in named.values() if SEVERITY[finding.status] >= SEVERITY["warning"]}
    waivable = {index: f for index, f in named.items() if f.status in allowed and not f.left_open}
    objections: list[str] = [
        _("The failure cannot be waived, since part of its check was not performed: {cause}", cause=cause)
        for cause in dict.fromkeys(finding.left_open for finding in named.values() if finding.left_open)
    ]
    if not open_statuses:
        objections.append(_("There is nothing to waive.") if named else _("No finding matches it."))
    if "error" in open_statuses:
        objections.append(_("An error cannot be waived."))
    if not file and open_statuses & {"fail", "not_checked"}:
        objections.append(_("Only a file passed with `--waivers` can waive a failure or a check not performed."))
    if not waivable:
        return [], objections

    mark = _mark(waivable.values(), submission)
    limit = waiver.accepted if isinstance(waiver.accepted, float) else -1.0
    used = {index: _measure(finding) for index, finding in waivable.items()}
    covered = [index for index in waivable if waiver.accepted == mark or used[index] <= limit]
    if len(covered) < len(waivable):
        highest = max(used.values())
        # With a point in every language, since this is to be typed.
        now = f"accepted: {mark if highest == math.inf else math.ceil(highest * 1000) / 1000}"
        objections += [
            _("It does not say what it accepts.")
            if waiver.accepted is None
            else _(
                "It has lapsed: it accepted {accepted}, and does not cover today's finding.", accepted=waiver.accepted
            ),
            _("To accept the finding as it stands, write '{line}'.", line=now),
        ]
    return covered, objections


def _measure(finding: Finding) -> float:
    """Its utilisation, unless that says nothing of what is wrong with it."""
    used = finding.utilisation
    if used is None or finding.status == "not_checked" or (finding.status == "fail" and used <= 1):
        return math.inf
    return used


def _mark(findings: Iterable[Finding], submission: Submission) -> str:
    """Stands for findings that have no utilisation. Nothing tells if they got worse, so any change counts."""
    found = list(findings)
    elements = [element for element in submission.elements if element.id == found[0].element]
    ground = submission.model_dump(
        mode="json", exclude_unset=True, exclude={"project", "elements", "claims", "waivers"}
    )
    outcomes = [
        (f.rule, f.case, f.variant, f.status, f.message, [_rounded(v) for v in (f.utilisation, *f.values.values())])
        for f in found
    ]
    content = [outcomes, ground, [element.model_dump(mode="json", exclude_unset=True) for element in elements]]
    return "state-" + hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def _rounded(value: float | str | None) -> str | None:
    return printed(value) if isinstance(value, float) else value


def _warning(waiver: Waiver, element_type: str, objections: list[str]) -> Finding:
    return Finding(
        element=waiver.element,
        element_type=element_type,
        rule=WAIVER,
        case=waiver.case,
        variant=join([waiver.rule, waiver.variant or ""]),
        status="warning",
        message=join(objections),
    )
