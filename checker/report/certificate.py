"""What the design and check certificate states."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass

from checker.findings.finding import CLAIM, WAIVER, Finding
from checker.findings.result import Result
from checker.report import labels
from checker.report.archive import input_files
from checker.text import _, join

_NAMED_AT_MOST = 40
_DECLARATIONS = {
    "designer": _("I am responsible for this design and for the input on which this report rests."),
    "checker": _("I have checked this report, with its departures and waivers, and confirm its verdict."),
    "approver": _("I release this report with the verdict that it states."),
}


@dataclass(frozen=True)
class Block:
    role: str
    title: str
    name: str | None
    declaration: str


@dataclass(frozen=True)
class Certificate:
    checked: list[tuple[str, str]]
    failed: list[Finding]
    not_checked: list[Finding]
    waived: list[Finding]
    hashes: dict[str, str]
    blocks: list[Block]


def certificate(result: Result) -> Certificate:
    project = result.submission.project
    files = input_files(result)
    return Certificate(
        checked=_checked(result),
        failed=[finding for finding in result.findings if finding.status == "fail"],
        not_checked=[finding for finding in result.findings if finding.status in ("not_checked", "error")],
        waived=[finding for finding in result.findings if finding.waiver],
        hashes={path: hashlib.sha256(content).hexdigest() for path, content in files.items()},
        blocks=[Block(role, labels.ROLE[role], getattr(project, role), _DECLARATIONS[role]) for role in project.roles],
    )


def _checked(result: Result) -> list[tuple[str, str]]:
    """Each type of element, with those on which a check was performed."""
    by_type: dict[str, dict[str, None]] = defaultdict(dict)
    for finding in result.findings:
        if finding.own_status not in ("not_checked", "error") and finding.rule not in (CLAIM, WAIVER):
            by_type[finding.element_type][finding.element] = None
    return [(labels.element_type(kind), _names(list(names))) for kind, names in by_type.items()]


def _names(names: list[str]) -> str:
    listed = join(names[:_NAMED_AT_MOST], ", ")
    more = len(names) - _NAMED_AT_MOST
    return _("{names} and {count} more", names=listed, count=more) if more > 0 else listed
