import json
from types import SimpleNamespace

import pytest

import checker
from checker.api import CannotCheck, Outcome, hookimpl, rule
from checker.engine.registry import Registry
from checker.report.html import render_html
from checker.testing import finding, footing, submission

WAIVER = {"element": "F1", "rule": "office.check", "role": "checker", "reason": "Load test <7> governs"}


@pytest.fixture
def check(tmp_path):
    """Checks a footing by one rule that gives this outcome, and one that passes."""
    (tmp_path / "bare.yaml").write_text(
        json.dumps({"extends": "din-1054", "not_required": dict(checker.library.rule_set("din-1054").required)})
    )

    def run(status, utilisation=None, *, own=(), checkers=(), project=None, message="As found.", then=None, **keys):
        @rule("office.check", element="footing", title="Office check", clause="")
        def office(element, context):
            if status == "error":
                raise ZeroDivisionError
            yield Outcome(status=status, utilisation=utilisation, message=message)
            if then:
                raise then

        sound = rule("office.sound", element="footing", title="Sound", clause="")(
            lambda element, context: Outcome.by_utilisation(0.5, "Sound.")
        )
        plugin = SimpleNamespace(API_VERSION=1, register_rules=hookimpl(lambda: [office, sound]))
        registry = Registry({"office": plugin})
        content = {"waivers": [WAIVER | each for each in checkers]} | ({"project": project} if project else {})
        (tmp_path / "waivers.json").write_text(json.dumps(content))
        design = submission(footing(**keys), waivers=[WAIVER | each for each in own], registry=registry)
        options = {"standard": tmp_path / "bare.yaml", "waivers": tmp_path / "waivers.json"}
        return checker.check(design, registry=registry, **options)

    return run


def state(result):
    return finding(result, "office.check").status, result.verdict


def objection(result):
    return finding(result, "core.waiver").message


def offered(result):
    """What the warning of a waiver without effect says to write."""
    return objection(result).split("accepted: ")[1].removesuffix("'.")


def test_a_waived_failure_stays_visible_and_is_listed_on_the_certificate(check):
    result = check("fail", 1.04, checkers=[{"accepted": 1.04}])
    assert state(result) == ("waived", "pass")
    cover, certificate = render_html(result).split('<h1 id="certificate">')
    assert "Waived: 1." in cover
    assert "Without its waiver: fail. Checker, in waivers.json, accepting 1.04: Load test &lt;7&gt;" in certificate


def test_a_waiver_lapses_when_the_value_gets_worse_and_holds_when_it_gets_better(check):
    assert state(check("fail", 1.02, checkers=[{"accepted": 1.04}])) == ("waived", "pass")
    worse = check("fail", 1.0401, checkers=[{"accepted": 1.04}])
    assert state(worse) == ("fail", "fail")
    assert "It has lapsed" in objection(worse)
    assert offered(worse) == "1.041"


def test_the_submission_can_waive_only_a_warning(check):
    assert state(check("warning", 0.9, own=[{"accepted": 0.9}])) == ("waived", "pass")
    assert state(check("fail", 1.04, own=[{"accepted": 2}])) == ("fail", "fail")
    mark = offered(check("not_checked", checkers=[{}]))
    result = check("not_checked", own=[{"accepted": mark}])
    assert state(result) == ("not_checked", "incomplete")
    assert "Only a file passed with `--waivers`" in objection(result)


@pytest.mark.parametrize(("status", "utilisation"), [("not_checked", None), ("fail", None), ("fail", 0.5)])
def test_a_finding_that_no_number_measures_is_waived_only_as_it_stands(check, status, utilisation):
    by_number = check(status, utilisation, checkers=[{"accepted": 99}])
    assert state(by_number)[0] == status
    waiver = [{"accepted": offered(by_number)}]
    assert state(check(status, utilisation, checkers=waiver)) == ("waived", "pass")
    assert state(check(status, utilisation, checkers=waiver, width=1.9))[0] == status
    assert state(check(status, utilisation, checkers=waiver, message="For another reason."))[0] == status


def test_an_error_cannot_be_waived(check):
    result = check("error", checkers=[{"accepted": 99}])
    assert state(result) == ("error", "incomplete")
    assert objection(result) == "An error cannot be waived."


@pytest.mark.parametrize("gap", [ValueError("No root."), CannotCheck("No root.")])
def test_a_waiver_of_a_failure_does_not_cover_a_gap_behind_it(check, gap):
    result = check("fail", 1.04, checkers=[{"accepted": 1.04}], then=gap)
    assert state(result) == ("fail", "fail")
    assert "part of its check was not performed" in objection(result)
    assert "No root." in objection(result)


@pytest.mark.parametrize("other", [{"case": "DA2"}, {"rule": "office.chek"}, {"element": "F9"}])
def test_a_waiver_of_something_else_waives_nothing_and_says_so(check, other):
    result = check("fail", 1.04, checkers=[{"accepted": 2} | other])
    assert (state(result), objection(result)) == (("fail", "fail"), "No finding matches it.")


def test_waivers_for_another_project_do_not_apply(check):
    assert state(check("fail", 1.04, checkers=[{"accepted": 2}], project="Another")) == ("fail", "fail")


def test_a_waiver_needs_its_reason(check):
    with pytest.raises(checker.InputError, match=r"waivers\.json:1: .*reason"):
        check("fail", 1.04, checkers=[{"accepted": 2, "reason": " "}])
