"""How findings are named in every output."""

from checker.findings.finding import CLAIM, Finding, Status
from checker.findings.result import Result, Verdict
from checker.model.review import Role
from checker.text import _, join, term
from checker.translation.language import Language

STATUS: dict[Status, str] = {
    "pass": _("pass"),
    "fail": _("fail"),
    "warning": _("warning"),
    "info": _("info"),
    "not_checked": _("not checked"),
    "error": _("error"),
    "waived": _("waived"),
}
ROLE: dict[Role, str] = {"designer": _("Designer"), "checker": _("Checker"), "approver": _("Approver")}
VERDICT: dict[Verdict, str] = {"pass": _("pass"), "fail": _("fail"), "incomplete": _("incomplete")}


def for_result(language: Language, result: Result) -> Language:
    """The language, knowing which of this result's names only look like numbers."""
    if language.decimal_sign == ".":
        return language
    return language.keeping([result.submission.model_dump(), [entry.value for entry in result.basis.values_used]])


def override(result: Result) -> str:
    stated = result.basis.overridden_standard
    return _("The submission names '{name}'; the checker chose this one in its place.", name=stated) if stated else ""


def utilisation(value: float | None) -> str:
    """Two decimals, but a failure never reads as 1.00."""
    if value is None:
        return ""
    if 1 < value < 1.005:
        return f"{max(value, 1.001):.3f}"
    return f"{value:.2f}" if value < 100 else "> 99"


def element_type(name: str) -> str:
    return term(name.replace("_", " ").capitalize())


def case_of(finding: Finding) -> str:
    accidental = _("accidental") if finding.situation == "accidental" else ""
    return join([term(finding.case or ""), finding.variant or "", accidental], ", ")


def waiver(finding: Finding) -> str:
    """Who waived the finding, and why."""
    if not (note := finding.waiver):
        return ""
    return _(
        "Without its waiver: {status}. {role}, in {place}, accepting {accepted}: {reason}",
        status=STATUS[note.status],
        role=ROLE[note.role],
        place=note.file or _("the submission"),
        accepted=note.accepted,
        reason=note.reason,
    )


def verdict_reason(result: Result) -> str:
    statuses = [finding.status for finding in result.findings if (finding.rule, finding.status) != (CLAIM, "pass")]
    counts = {
        "passed": statuses.count("pass"),
        "failed": statuses.count("fail"),
        "open": statuses.count("not_checked") + statuses.count("error"),
    }
    waived = _("Waived: {count}.", count=statuses.count("waived")) if "waived" in statuses else ""
    if counts["failed"] or counts["open"] or (waived and result.verdict == "pass"):
        reason = _("Checks passed: {passed}. Failed: {failed}. Not performed: {open}.", **counts)
    elif counts["passed"] and result.basis.verifies_design:
        reason = _("Checks passed: {passed}. None fails, and none was left out.", **counts)
    elif counts["passed"] or (waived and not result.basis.verifies_design):
        reason = _("No check fails, but without partial factors this is no design verification.")
    else:
        reason = _("Nothing was checked.")
    return join([reason, waived])
