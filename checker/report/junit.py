"""Results as JUnit XML. Whatever stops a pass is a failure or an error, never a skipped test that CI would let by."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from checker.errors import InputError
from checker.findings.result import Result
from checker.report import labels
from checker.text import join, printable

_TAGS = {"fail": "failure", "not_checked": "error", "error": "error"}


def junit(outcomes: Iterable[Result | InputError]) -> str:
    suites = Element("testsuites", name="geocheck")
    for outcome in outcomes:
        if isinstance(outcome, InputError):
            suite = SubElement(suites, "testsuite", name=printable(outcome.problems[0].file))
            _case(suite, "submission", "input", "error", str(outcome))
        else:
            suite = _suite(suites, outcome)
        _count(suite)
    _count(suites)
    indent(suites)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(suites, encoding="unicode")


def _suite(suites: Element, result: Result) -> Element:
    suite = SubElement(suites, "testsuite", name=printable(result.file))
    properties = SubElement(suite, "properties")
    facts = {"title": result.submission.project.title, "standard": result.standard, "verdict": result.verdict}
    for name, value in (*facts.items(), *(("easing", easing) for easing in result.easings)):
        SubElement(properties, "property", name=name, value=printable(value))
    for finding in result.findings:
        name = f"{finding.rule} {labels.case_of(finding)}".strip()
        _case(suite, finding.element, name, finding.status, join([finding.message, labels.waiver(finding)]))
    if result.verdict == "incomplete" and suite.find("testcase/error") is None:
        _case(suite, "submission", "verdict", "not_checked", labels.verdict_reason(result))
    return suite


def _case(suite: Element, element: str, name: str, status: str, message: str) -> None:
    case = SubElement(suite, "testcase", classname=printable(element), name=printable(name))
    if status in _TAGS:
        SubElement(case, _TAGS[status], type=status, message=printable(message))
    else:
        SubElement(case, "system-out").text = printable(f"{status}: {message}")


def _count(node: Element) -> None:
    for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
        node.set(attribute, str(sum(1 for _ in node.iter(tag))))
