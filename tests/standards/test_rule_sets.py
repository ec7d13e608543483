import pytest

import checker
from checker.testing import finding, footing, submission

BUILT_IN = ["characteristic", "din-1054", "en1997-da1", "en1997-da2", "en1997-da3", "uk-na"]


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_value_has_a_clause_and_every_required_rule_exists(name):
    rule_set = checker.rule_set(name)
    values = [entry for key, entry in rule_set.entries.items() if not key.startswith(("cases.", "verifications."))]
    assert [entry.key for entry in values if not (entry.clause and entry.about)] == []
    assert {rule for rules in rule_set.required.values() for rule in rules} <= {rule.id for rule in checker.rules()}
    assert rule_set.departures == ()


@pytest.mark.parametrize(
    ("name", "cases"),
    [
        ("en1997-da1", {"DA1-1", "DA1-2", "EQU", "UPL"}),
        ("uk-na", {"DA1-1", "DA1-2", "EQU", "UPL"}),
        ("en1997-da2", {"DA2", "EQU", "UPL"}),
        ("en1997-da3", {"DA3", "EQU", "UPL"}),
        ("din-1054", {"GEO-2", "EQU", "UPL", "SLS"}),
        ("characteristic", {"characteristic"}),
    ],
)
def test_each_standard_has_its_cases(name, cases):
    result = checker.check(submission(footing(), standard=name))
    assert {f.case for f in result.findings if f.rule.startswith("bearing.") and f.case} == cases


def test_the_result_lists_just_the_values_that_were_used_with_their_flags():
    used = {entry.key: entry for entry in checker.check(submission(footing())).basis.values_used}
    assert not used["resistances.GEO-2.bearing"].unconfirmed
    assert used["resistances.GEO-2.sliding"].unconfirmed
    assert not any(key.startswith(("psi.", "situations.")) for key in used)


def test_a_rule_set_changes_a_factor_and_the_change_is_an_easing(rule_file):
    house = rule_file("extends: din-1054\nvalues: {resistances: {GEO-2: {bearing: 1.2}}}")
    result = checker.check(submission(footing()), standard=house)
    values = finding(result, "bearing.drained").values
    assert values["R"] / values["R_d"] == pytest.approx(1.2)
    assert result.easings == (
        "Rule set 'house.yaml' sets 'resistances.GEO-2.bearing' to 1.2, where 'din-1054' has 1.4.",
    )
    assert result.basis.rule_set_sha256 != checker.rule_set("din-1054").sha256


def test_a_rule_set_can_add_a_case(rule_file):
    text = "extends: en1997-da2\nvalues:\n  verifications: {ground: [DA2, MINE]}\n  cases: {MINE: {materials: M2}}"
    result = checker.check(submission(footing()), standard=rule_file(text))
    assert finding(result, "bearing.drained", case="MINE").values["E_d"] == 500


def test_a_rule_set_cannot_make_characteristic_a_design_verification(rule_file):
    house = rule_file("extends: characteristic\nverifies_design: true")
    assert checker.check(submission(footing()), standard=house).verdict == "incomplete"


def test_a_required_rule_that_no_plugin_supplies_is_not_checked(rule_file):
    result = checker.check(
        submission(footing()), standard=rule_file("extends: din-1054\nrequired: {footing: [my.rule]}")
    )
    assert (finding(result, "my.rule").status, result.verdict) == ("not_checked", "incomplete")


def test_dropping_a_required_rule_is_an_easing(rule_file):
    rule_set = checker.rule_set(rule_file("extends: uk-na\nnot_required: {footing: [bearing.uplift]}"))
    assert "bearing.uplift" not in rule_set.required["footing"]
    assert "bearing.uplift" in rule_set.departures[0]


@pytest.mark.parametrize(
    ("line_3", "words"),
    [
        ("  actions: {A1: {Qq: 1.6}}", "Did you mean 'actions.A1.Q'?"),
        ("  actions: {A11: {Q: 1.6}}", "nothing uses 'A11'"),
        ("  actions: {A1: {Q: 0}}", "between 0 and 10"),
        ("  actions: {A1: {Q: high}}", "needs a number"),
        ("  actions: {A1: {Q: {value: 1.6, claus: x}}}", "Did you mean 'clause'?"),
        ("  situations: {transent: {actions: {A1: {Q: 1.6}}}}", "unknown key"),
        ("  actions: {situations: {transient: {A1: {Q: 1.6}}}}", "unknown key"),
        ("  psi: {wind: {psi_0: 60}}", "between 0 and 1"),
        ("  combination: {expression: 6.10}", "in quotes"),
        ("  bearing: {method: hansen}", "annex_d"),
        ("  verifications: {ground: [DA1-3]}", "no 'DA1-3'"),
        ("  verifications: {ground: []}", "at least one"),
        ("  cases: {DA1-1: {materials: M9}}", "no 'M9'"),
    ],
)
def test_a_mistake_in_a_rule_set_is_named_with_its_line(rule_file, line_3, words):
    with pytest.raises(checker.InputError) as raised:
        checker.rule_set(rule_file(f"extends: uk-na\nvalues:\n{line_3}"))
    assert "house.yaml:3: " in str(raised.value)
    assert words in str(raised.value)


def test_a_cycle_is_named_with_its_line(rule_file):
    rule_file("title: Other\nextends: house.yaml", "other.yaml")
    with pytest.raises(checker.InputError, match=r"house.yaml:1: .*house.yaml → other.yaml → house.yaml"):
        checker.rule_set(rule_file("extends: other.yaml"))


def test_a_rule_required_of_a_misspelt_type_is_named_with_its_line(rule_file):
    with pytest.raises(checker.InputError, match=r"house.yaml:3: .*Did you mean 'footing'"):
        checker.rule_set(rule_file("extends: uk-na\nrequired:\n  footings: [my.rule]"))


def test_a_rule_sets_path_may_be_written_as_on_windows(tmp_path):
    (tmp_path / "sets").mkdir()
    (tmp_path / "sets" / "firm.yaml").write_text("extends: din-1054\nvalues: {claims: {tolerance: 0.03}}", "utf-8")
    (tmp_path / "office.yaml").write_text(r"extends: sets\firm.yaml", "utf-8")
    assert checker.rule_set(tmp_path / "office.yaml").entries["claims.tolerance"].value == 0.03
