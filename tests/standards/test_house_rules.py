import json
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import checker
from checker.api import CannotCheck
from checker.findings.formula import formula
from checker.standards.expression import Expression
from checker.standards.expression.checking import Meaning
from checker.standards.expression.syntax import BadExpression
from checker.testing import finding, footing, submission

RULE = {"id": "office.rule", "element": "footing", "effect": "depth", "limit": 2}
RULE |= {"clause": "Manual 1", "message": "Ours."}
SAND = {"group": "SE", "gamma": 18, "gamma_sat": 20, "phi": 32.5, "Es": 60_000}
CLAY = {"gamma": 19, "phi": 25, "c": 10, "cu": 120, "Es": 20_000, "wL": 30, "wP": 15, "w": 17}
CLAY |= {"grading": [[0.002, 20], [0.063, 80], [2, 100]]}
LAYERED = {"soils": {"sand": SAND, "clay": CLAY}}
LAYERED |= {"layers": [{"soil": "sand", "bottom": 1}, {"soil": "clay", "bottom": 30}]}


def text_of(*rules, extends="uk-na"):
    """The first rule's keys are on lines 3 and following, in the order of RULE."""
    items = ({key: value for key, value in (RULE | rule).items() if value is not None} for rule in rules)
    blocks = ("\n    ".join(f"{key}: {json.dumps(value)}" for key, value in item.items()) for item in items)
    return f"extends: {extends}\nrules:\n" + "".join(f"  - {block}\n" for block in blocks)


@pytest.fixture
def check(rule_file):
    def run(rule, element=None, **keys):
        return checker.check(submission(element or footing(), **keys), standard=rule_file(text_of(rule)))

    return run


@pytest.fixture
def found(check):
    return lambda *arguments, **keys: finding(check(*arguments, **keys), "office.rule")


@pytest.mark.parametrize(("depth", "status"), [(1.0, "fail"), (1.199, "fail"), (1.2, "pass"), (1.5, "pass")])
def test_a_minimum_holds_to_its_last_digit(found, depth, status):
    result = found({"limit": None, "minimum": "3 * 0.4"}, footing(depth=depth))
    assert (result.status, result.utilisation) == (status, pytest.approx(1.2 / depth))


def test_a_broken_house_rule_fails_the_verdict_and_a_warning_does_not(check):
    site = {"site": {"frost_depth": 0.5}}
    assert check({"limit": 0.9}, **site).verdict == "fail"
    assert check({"limit": 0.9, "severity": "warning"}, **site).verdict == "pass"


def test_a_new_rule_is_no_easing(check):
    assert check({}).easings == ()


@pytest.mark.parametrize(
    ("effect", "value"),
    [
        ("width * length ^ 2 / 4", 2),
        ("area + settlement.limit", 4.02),
        ("soil.cu", 120),
        ("ground.overburden", 0.4 * 18 + 0.6 * 10),
        ("depth - ground.water_depth", 0.6),
        ("max(tan(45), sqrt(ground.bottom - 5), 2)", 5),
        ("loads.permanent.V", 500),
        ("loads.max.V", 500 + 100 + 60),
        ("loads.min.V", 500 - 30),
    ],
)
def test_an_effect_reads_the_element_and_its_ground_and_its_steps_recompute(found, effect, value):
    variable = [{"V": 100}, {"V": -30}, {"V": 60, "exclusive": "crane"}, {"V": 40, "exclusive": "crane"}]
    loads = [{"kind": "permanent", "V": 500}, *({"kind": "variable"} | load for load in variable)]
    pad = footing(loads=loads, settlement={"limit": 0.02})
    result = found({"effect": effect, "limit": 1000}, pad, water_depth=0.4, **LAYERED)
    assert result.values == {"effect": pytest.approx(value), "limit": 1000}
    worked = {step.symbol: formula(step.substituted).value({}) for step in result.steps if step.formula}
    assert (worked["E"], worked["mu"]) == pytest.approx((value, value / 1000), rel=1e-3)


def test_named_parts_get_their_own_steps_whatever_they_are_called(found):
    parts = {"E": "loads.max.V / area", "lambda": "E / 25", "unused": "soil.cu"}
    result = found({"let": parts, "effect": "lambda", "limit": 10})
    assert [step.value for step in result.steps] == [500, 4, 125, 5, 5, 10, 0.5]


def test_another_rules_findings_are_read_in_every_case_and_the_worst_counts(check):
    result = check({"effect": "bearing.drained.utilisation", "limit": 0.9})
    each = [f.utilisation for f in result.findings if f.rule == "bearing.drained"]
    assert len(each) == 2
    assert finding(result, "office.rule").values["effect"] == pytest.approx(max(each))
    result = check({"effect": "bearing.drained.R_d", "limit": None, "minimum": 100})
    least = min(f.values["R_d"] for f in result.findings if f.rule == "bearing.drained")
    assert finding(result, "office.rule").values["effect"] == pytest.approx(least)


def test_values_of_two_rules_come_from_the_same_case(found):
    # Across cases this would be 1.35.
    assert found({"effect": "bearing.drained.E_d / bearing.undrained.E_d"}, **LAYERED).values["effect"] == 1


def test_a_group_gives_the_greatest_utilisation_of_its_rules(check):
    result = check({"effect": "bearing.utilisation"}, **LAYERED)
    greatest = max(f.utilisation or 0 for f in result.findings if f.rule.startswith("bearing."))
    assert finding(result, "office.rule").values["effect"] == pytest.approx(greatest)


@pytest.mark.parametrize(
    ("soil", "status"),
    [
        (CLAY, "fail"),
        (CLAY | {"group": "SE"}, "fail"),
        ({"group": "TL"}, "fail"),
        (SAND, "info"),
        ({"gamma": 18, "phi": 32}, "not_checked"),
        ({"group": "HN"}, "not_checked"),
    ],
)
def test_the_frost_class_is_that_of_the_soil_under_the_base(found, soil, status):
    rule = {"condition": 'frost.class == "F3"', "limit": None, "minimum": 1.2}
    assert found(rule, layers=LAYERED["layers"], soils={"sand": SAND, "clay": soil}).status == status


def test_a_rule_runs_in_other_processes_too(geocheck, rule_file, tmp_path):
    (tmp_path / "s.json").write_bytes(submission(footing(), footing(id="F2", depth=3)).as_source.content)
    run = geocheck("check", tmp_path / "s.json", "--standard", rule_file(text_of({})), "--jobs", 2, "--format", "json")
    assert [f["status"] for f in json.loads(run.out)["findings"] if f["rule"] == "office.rule"] == ["pass", "fail"]


def test_a_rule_reads_an_earlier_house_rule(rule_file):
    path = rule_file(text_of({}, {"id": "office.second", "effect": "office.rule.utilisation", "limit": 0.4}))
    assert finding(checker.check(submission(footing()), standard=path), "office.second").utilisation == 1.25


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"effect": "thickness"}, "'thickness' is not given"),
        ({"effect": "soil.cu"}, "Soil 'sand' has no cu"),
        ({"condition": "soil.cu < 40"}, "has no cu"),
        ({"condition": "not soil.cu < 40"}, "has no cu"),
        ({"condition": "soil.cu < 40 or depth > 5"}, "has no cu"),
        ({"effect": "bearing.undrained.utilisation"}, "no finding"),
        ({"effect": "bearing.drained.R_dd"}, "gives no 'R_dd'"),
        ({"condition": "bearing.drained.R_d == 'F3'"}, "compares text with a number"),
        ({"effect": "-ground.water_depth"}, "dry"),
        ({"effect": "depth / (width - 2)"}, "no finite value"),
        ({"effect": "abs((0 - depth) ** 0.5)"}, "no finite value"),
        ({"effect": "min(depth, 9 ** 9 ** 9 ** 9)"}, "no finite value"),
    ],
)
def test_a_missing_value_gives_not_checked(found, rule, words):
    result = found(rule)
    assert result.status == "not_checked"
    assert words in result.message


@pytest.mark.parametrize(
    "rule",
    [{"effect": "bearing.utilisation"}, {"effect": "bearing.undrained.E_d"}, {"condition": "has(bearing.undrained)"}],
)
def test_a_finding_that_was_not_checked_is_never_passed_over(found, rule):
    assert found(rule, soils={"clay": {"gamma": 19, "phi": 25, "c": 10}}).status == "not_checked"


@pytest.mark.parametrize(
    ("condition", "applies"),
    [
        ("soil.group in ['SE', 'SW'] and shape != 'strip'", True),
        ("soil.group not in ['se']", False),
        ("1 < width <= 2 and not derived", True),
        ("soil.cu < 40 and depth > 5", False),
        ("soil.cu < 40 or depth < 5", True),
        ("has(soil.cu) and soil.cu < 40", False),
        ("has(bearing.undrained)", False),
        ("has(bearing.drained)", True),
        ("has(frost.class)", True),
        ("ground.water_depth < depth + 100", False),
        ("situation == 'persistent' and ground.dry == true", True),
    ],
)
def test_a_condition_decides_whether_the_rule_applies(found, condition, applies):
    assert found({"condition": condition, "limit": 0.5}).status == ("fail" if applies else "info")


@pytest.mark.parametrize(("limit", "status"), [(-2, "fail"), (-1, "pass"), (0, "pass")])
def test_without_a_ratio_the_two_sides_are_compared(found, limit, status):
    result = found({"effect": "-depth", "limit": limit})
    assert (result.status, result.utilisation, result.steps[-1].value) == (status, None, limit + 1)


def test_a_load_or_eccentricity_to_the_left_does_not_pass_as_small(found):
    loads = [{"kind": "permanent", "V": 500, "M_width": -200}, {"kind": "variable", "H_width": -50}]
    pad = footing(loads=loads)
    assert found({"effect": "loads.max.H_width", "limit": 40}, pad).utilisation == 50 / 40
    assert found({"effect": "loads.permanent.M_width", "limit": 100}, pad).utilisation == 2
    offset = "bearing.eccentricity.e_width"
    statuses = {offset: "not_checked", f"abs({offset})": "fail", f"max({offset}, 0)": "pass"}
    assert {each: found({"effect": each, "limit": "width / 6"}, pad).status for each in statuses} == statuses


def test_a_group_that_the_tests_leave_open_decides_no_condition(found):
    silt_or_clay = CLAY | {"wL": 24, "wP": 18.5}
    result = found({"condition": "soil.class.group == 'TL'"}, soils={"loam": silt_or_clay})
    assert (result.status, "leaves the group open" in result.message) == ("not_checked", True)


def test_a_limit_may_carry_its_unit(found):
    assert found({"effect": "settlement.total.s", "limit": "25 mm"}).values["limit"] == 0.025
    assert found({"limit": "80 cm"}).values["limit"] == 0.8
    assert found({"effect": "bearing.drained.E_d", "unit": "kN", "limit": "1,5 MN"}).values["limit"] == 1500


def test_every_soil_gets_a_finding_if_that_is_asked_for(check):
    result = check({"effect": "soil.phi", "limit": 30, "every_soil": True}, **LAYERED)
    assert {f.variant: f.status for f in result.findings if f.rule == "office.rule"} == {"sand": "fail", "clay": "pass"}


def test_a_slope_has_the_soils_of_its_layers_and_a_soil_is_its_own(found):
    slope = {"id": "S", "type": "slope", "surface": [[0, 5], [10, 5], [25, 0], [35, 0]], "base": -5}
    slope |= {"layers": [{"soil": "sand"}]}
    assert found({"element": "slope", "effect": "soil.phi", "limit": 50}, slope, **LAYERED).utilisation == 0.65
    assert found({"element": "soil", "effect": "phi", "limit": 50}).utilisation == 0.65


@pytest.mark.parametrize(
    ("rule", "line", "words"),
    [
        ({"id": "rule"}, 3, "prefix of your own"),
        ({"id": "core.claim"}, 3, "prefix of your own"),
        ({"id": "bearing.ritter"}, 3, "a plugin has a rule"),
        ({"id": "bearing.drained"}, 3, "required of a plugin"),
        ({"element": "footings"}, 4, "Did you mean 'footing'?"),
        ({"effect": "dept"}, 5, "Did you mean 'depth'?"),
        ({"effect": "bearing.draind.utilisation"}, 5, "'bearing.drained.utilisation'?"),
        ({"effect": "slope.stability.F"}, 5, "is a rule for 'slope'"),
        ({"effect": "office.rule.effect"}, 5, "has no"),
        ({"effect": "1.2"}, 5, "reads nothing"),
        ({"effect": "shape"}, 5, "is text, where a number"),
        ({"effect": "depth > 1"}, 5, "is a comparison"),
        ({"effect": "max(depth, 1,2)"}, 5, "comma between digits"),
        ({"effect": "max(depth)"}, 5, "two or more"),
        ({"effect": "depth +"}, 5, "cannot be read"),
        ({"effect": "depth.__class__"}, 5, "has no"),
        ({"effect": "model_config"}, 5, "has no"),
        ({"effect": "__import__('os')"}, 5, "no meaning"),
        ({"effect": "open('file')"}, 5, "no function 'open'"),
        ({"effect": "[depth][0]"}, 5, "neither arithmetic"),
        ({"effect": "'x' * 1000000 * depth"}, 5, "is text"),
        ({"effect": "-" * 60 + "depth"}, 5, "nested more than"),
        ({"effect": "(" * 400}, 5, "more than 200"),
        ({"effect": "depth + " * 200 + "1"}, 5, "at most 1000"),
        ({"limit": "1e999"}, 6, "too large"),
        ({"effect": "settlement.total.s", "limit": 25}, 6, "For 25 mm, write 0.025"),
        ({"effect": "soil.Es", "limit": None, "minimum": 20}, 8, "For 20 MPa, write 20000"),
        ({"effect": "bearing.utilisation", "limit": 90}, 6, "For 90 %, write 0.9"),
        ({"effect": "settlement.tilt.rotation", "limit": 500}, 6, "not plausible"),
        ({"effect": "soil.class.d10", "limit": "0.1 mm", "unit": "m"}, 9, "is in mm"),
        ({"condition": "10 > soil.Es"}, 9, "For 10 MPa, write 10000"),
        ({"condition": "frost.class == 'F 3'"}, 9, "is never 'F 3'"),
        ({"condition": "soil.class.consistency == 'very soft'"}, 9, "'very_soft'?"),
        ({"element": "gravity_wall", "effect": "bearing.utilisation"}, 5, "is a rule for 'footing'"),
        ({"limit": "2 kPa"}, 6, "wrong dimension"),
        ({"effect": "depth * 2", "limit": "25 mm"}, 6, "Add 'unit'"),
        ({"limit": None}, 3, "either 'limit'"),
        ({"minimum": 1}, 3, "either 'limit'"),
        ({"clause": None}, 3, "'clause' is missing"),
        ({"conditon": "depth > 1"}, 9, "Did you mean 'condition'?"),
        ({"condition": "depth"}, 9, "where a comparison"),
        ({"condition": "shape = 'strip'"}, 9, "'=='"),
        ({"condition": "shape == 'stripe'"}, 9, "Did you mean 'strip'?"),
        ({"condition": "soil.group == TL"}, 9, "in quotes"),
        ({"condition": "has(soil.cuu)"}, 9, "'soil.cu'?"),
        ({"let": {"depth": "2"}}, 9, "already"),
        ({"let": {"a": "b", "b": "a"}}, 9, "has no 'b'"),
        ({"unit": "cm"}, 9, "is in m"),
        ({"effect": "bearing.drained.B_eff", "unit": "mm"}, 9, "does not compute in 'mm'"),
        ({"replaces": True}, 3, "to be replaced"),
    ],
)
def test_a_mistake_is_named_with_its_line_when_the_set_is_loaded(rule_file, rule, line, words):
    with pytest.raises(checker.InputError) as raised:
        checker.rule_set(rule_file(text_of(rule)))
    assert f"house.yaml:{line}: " in str(raised.value)
    assert words in str(raised.value)


WORDS = ["x", "2", "0", ".5", "'a'", "max", "sqrt", "ln", "not", "and", "or", "in", "**", "==", *"+-*/()[],<"]


@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=5), min_size=30, max_size=30))
def test_any_words_are_either_refused_or_agree_with_their_printed_formula(texts):
    class Three:
        def value(self, name):
            return 3.0

    for words in texts:
        try:
            expression = Expression.parse(" ".join(["x", "*", *words]))
            expression.check(float, dict.fromkeys(expression.names, Meaning(float)))
            value = expression.number(Three())
        except (BadExpression, CannotCheck):
            continue
        assert formula(expression.as_formula(dict.fromkeys(expression.names, "y"))).value({"y": 3}) == value


@pytest.fixture
def child(rule_file):
    rule_file(text_of({"limit": 0.5}), "firm.yaml")
    return lambda text: checker.check(submission(footing()), standard=rule_file(text))


def test_a_child_inherits_the_rule(child):
    assert finding(child("extends: firm.yaml"), "office.rule").status == "fail"


def test_a_child_cannot_quietly_drop_or_change_it(child):
    with pytest.raises(checker.InputError, match="replaces: true"):
        child(text_of({}, extends="firm.yaml"))
    with pytest.raises(checker.InputError, match="drop_rules"):
        child("extends: firm.yaml\nnot_required: {footing: [office.rule]}")
    with pytest.raises(checker.InputError, match="used twice"):
        child(text_of({"replaces": True}, {"replaces": True}, extends="firm.yaml"))


def test_replacing_or_dropping_it_is_an_easing(child):
    replaced = child(text_of({"replaces": True}, extends="firm.yaml"))
    assert finding(replaced, "office.rule").status == "pass"
    assert replaced.easings == (
        "Rule set 'house.yaml' replaces office.rule. It was: footing: depth ≤ 0.5. It is: footing: depth ≤ 2.",
    )
    dropped = child("extends: firm.yaml\ndrop_rules: [office.rule]")
    assert "office.rule" not in {f.rule for f in dropped.findings}
    assert dropped.easings == ("Rule set 'house.yaml' drops office.rule, which was: footing: depth ≤ 0.5.",)


def test_the_rules_are_in_the_hash_and_can_travel_to_another_process(rule_file):
    one, other = (checker.rule_set(rule_file(text_of({"limit": limit}))) for limit in (2, 3))
    assert one.sha256 != other.sha256
    assert pickle.loads(pickle.dumps(one)).sha256 == one.sha256
    assert "office.rule" not in {rule.id for rule in checker.rules()}


def test_its_words_stay_text_in_the_report(check, tmp_path):
    words = "<b>{depth.__class__}</b> {{ 7 * 7 }} `E_d`"
    checker.write_report(check({"message": words, "clause": words, "title": words}), tmp_path / "r.html", lang="de")
    html = (tmp_path / "r.html").read_text("utf-8")
    assert html.count("&lt;b&gt;{depth.__class__}&lt;/b&gt; {{ 7 * 7 }} `E_d`") == html.count("depth.__class__") > 3


def test_the_commands_show_the_rule(geocheck, rule_file):
    path = rule_file(text_of({"condition": "width > 1"}))
    assert "office.rule" in geocheck("rules", "--standard", path).out
    for arguments in (("rules", "office.rule", "--standard", path), ("standards", path)):
        assert "footing: depth ≤ 2; condition: width > 1" in geocheck(*arguments).out
    assert "ground.water_depth" in geocheck("rules", "--names", "footing").out
    assert geocheck("rules", "--names", "footings").code == 2


def test_a_report_is_recomputed_with_its_house_rules_once_their_files_are_gone(rule_file, tmp_path):
    from checker.signing.embedded import read_archive
    from checker.signing.recompute import Recomputation, recompute

    files = rule_file(text_of({"limit": 0.5}), "firm.yaml"), rule_file("extends: firm.yaml")
    checker.write_report(checker.check(submission(footing()), standard=files[1], figures=False), tmp_path / "r.pdf")
    for file in files:
        file.unlink()
    pdf = (tmp_path / "r.pdf").read_bytes()
    archive = read_archive(pdf)
    assert b'"office.rule"' in archive.files["result.json"]
    assert recompute(pdf, archive) == Recomputation()
