import math
import sys
from types import SimpleNamespace
from typing import Literal

import pytest

import checker
import geocheck_bearing
from checker.api import CannotCheck, Derivation, Derived, Outcome, Section, hookimpl, rule
from checker.engine.registry import installed
from checker.model import Element, Footing, Length
from checker.testing import finding, footing, submission, with_plugin


def plugin(**hooks):
    return SimpleNamespace(API_VERSION=1, **{name: hookimpl(returning(items)) for name, items in hooks.items()})


def returning(items):
    def hook():
        return items

    return hook


def house_rule(check, id="house.rule", element="footing", **options):
    return rule(id, element=element, title="A house rule", clause="Office manual", **options)(check)


def check_with(house, *elements):
    others = {each.name: sys.modules[f"geocheck_{each.name}"] for each in installed().plugins}
    registry = checker.Registry(others | {"house": house})
    return checker.check(submission(*elements or [footing()], registry=registry), registry=registry)


def passing(element, context):
    return Outcome.by_utilisation(0.5, "Fine.")


def cannot(element, context):
    raise CannotCheck("It lacks a value.")


def test_a_sound_footing_passes_with_a_house_rule():
    assert check_with(plugin(register_rules=[house_rule(passing)])).verdict == "pass"


@pytest.mark.parametrize(
    "check",
    [
        lambda element, context: 1 / 0,
        lambda element, context: sys.exit(0),
        lambda element, context: True,
        lambda element, context: Outcome.by_utilisation(math.nan, "Not a number."),
        lambda element, context: Outcome.by_utilisation(-0.5, "A negative resistance."),
        lambda element, context: Outcome(status="pass", message="No number."),
        lambda element, context: Outcome(status="pass", utilisation=1.2, message="Over the limit."),
        lambda element, context: Outcome(status="pass", values={"R": math.inf}, message="Infinite."),
        lambda element, context: Outcome(status="waived", message="Waived by itself."),
        lambda element, context: Outcome.by_utilisation(0.5, "Changed.").model_copy(update={"utilisation": 1.2}),
    ],
)
def test_a_rule_that_raises_or_misbehaves_gives_an_error_and_the_other_findings_still_come(check):
    result = check_with(plugin(register_rules=[house_rule(check)]))
    assert finding(result, "house.rule").status == "error"
    assert finding(result, "bearing.drained").status == "pass"
    assert (result.verdict, result.exit_code) == ("incomplete", 3)


def test_a_rule_that_cannot_check_says_why():
    result = check_with(plugin(register_rules=[house_rule(cannot)]))
    assert (finding(result, "house.rule").message, result.verdict) == ("It lacks a value.", "incomplete")


def test_a_second_opinion_that_lacks_a_value_leaves_the_verdict_alone():
    assert check_with(plugin(register_rules=[house_rule(cannot, advisory=True)])).verdict == "pass"


def test_a_failure_outranks_an_error():
    result = check_with(plugin(register_rules=[house_rule(lambda element, context: 1 / 0)]), footing(width=0.3))
    assert result.exit_code == 1


def test_a_section_that_raises_gives_an_error():
    broken = Section("Sketch", lambda element, context: [1 / 0], element="footing")
    assert finding(check_with(plugin(register_sections=[broken])), "core.report").status == "error"


def test_without_the_bearing_plugin_a_footing_is_not_checked():
    result = checker.check(submission(footing()), registry=checker.Registry())
    assert (finding(result, "bearing.drained").status, result.verdict) == ("not_checked", "incomplete")


@pytest.mark.parametrize(("tests", "verdict"), [({}, "pass"), ({"samples": [{"id": "P1", "w": 12}]}, "incomplete")])
def test_without_the_soil_plugin_only_a_tested_soil_stops_a_pass(tests, verdict):
    names = (each.name for each in installed().plugins if each.name != "soil")
    registry = checker.Registry({name: sys.modules[f"geocheck_{name}"] for name in names})
    sand = {"group": "SE", "gamma": 18, "phi": 32.5, "Es": 60_000}
    result = checker.check(submission(footing(), soils={"sand": sand | tests}), registry=registry)
    gaps = [(found.element, found.status) for found in result.findings if found.rule == "soil.supported"]
    assert (result.verdict, gaps) == (verdict, [("sand", "not_checked")] if tests else [])


class Mast(Element):
    type: Literal["mast"] = "mast"
    spread: Length


MAST = {"id": "M1", "type": "mast", "spread": "200 cm"}


def test_an_element_that_no_rule_looks_at_is_not_checked():
    result = check_with(plugin(register_element_types=[Mast]), MAST, footing())
    assert finding(result, "core.coverage", element="M1").status == "not_checked"


def test_rules_for_footings_run_on_a_derived_one_under_its_parents_id():
    def base(mast, context):
        yield Derived(Footing.model_validate(footing(width=mast.spread)))

    house = plugin(register_element_types=[Mast], register_derivations=[Derivation("mast", "footing", base)])
    result = check_with(house, MAST, footing())
    derived, direct = (finding(result, "bearing.drained", element=id) for id in ("M1", "F1"))
    assert (derived.element_type, derived.values) == ("mast", direct.values)


def test_a_house_rule_for_footings_reads_a_derived_one_and_its_findings(tmp_path):
    def base(mast, context):
        yield Derived(Footing.model_validate(footing(width=mast.spread)))

    (tmp_path / "office.yaml").write_text(
        "extends: din-1054\nrules:\n- {id: office.base, element: footing, condition: derived, clause: Manual,\n"
        "   effect: bearing.drained.E_d / area, limit: 100, message: Ours.}"
    )
    house = plugin(register_element_types=[Mast], register_derivations=[Derivation("mast", "footing", base)])
    registry = with_plugin("house", house)
    stated = submission(MAST, footing(), registry=registry)
    result = checker.check(stated, standard=tmp_path / "office.yaml", registry=registry)
    assert finding(result, "office.base", element="M1").values["effect"] == pytest.approx(1.35 * 500 / 4)
    assert finding(result, "office.base", element="F1").status == "info"


def test_a_rule_runs_after_those_that_it_reads_whatever_the_load_order():
    def margin(element, context):
        return Outcome.by_utilisation(context.findings("bearing.drained")[0].utilisation / 0.9, "Margin.")

    house = plugin(register_rules=[house_rule(margin, reads=["bearing.drained"])])
    orders = {"a": house, "bearing": geocheck_bearing}, {"bearing": geocheck_bearing, "a": house}
    first, second = (checker.check(submission(footing()), registry=checker.Registry(order)) for order in orders)
    assert first.findings == second.findings
    assert finding(first, "house.rule").utilisation == finding(first, "bearing.drained").utilisation / 0.9


@pytest.mark.parametrize(
    ("broken", "words"),
    [
        (SimpleNamespace(**vars(plugin(register_rules=[])) | {"API_VERSION": 2}), "API_VERSION = 2"),
        (plugin(register_rulez=[]), "register_rulez"),
        (SimpleNamespace(API_VERSION=1, register_rules=returning([])), "not marked with @hookimpl"),
        (SimpleNamespace(API_VERSION=1), "no hooks"),
        (plugin(register_rules=[passing]), "list of Rule"),
        (plugin(register_rules=[house_rule(passing, id="bearing.drained")]), "'bearing.drained' is already taken"),
        (plugin(register_element_types=[Footing]), "'footing' is already taken"),
        (plugin(register_rules=[house_rule(passing, reads=["house.rule"])]), "cycle"),
    ],
)
def test_a_broken_plugin_is_named_and_stops_a_pass(broken, words):
    result = check_with(broken)
    assert words in finding(result, "core.plugin", element="house").message
    assert finding(result, "bearing.drained").steps
    assert result.exit_code == 3


def with_parts(folder, **values_by_set):
    for name, values in values_by_set.items():
        (folder / name).mkdir(parents=True)
        (folder / name / "house.yaml").write_text(f"values: {{{values}}}")
    return plugin(register_rule_sets=[folder])


@pytest.mark.parametrize(
    "parts",
    [
        {"din-1054": "resistances.GEO-2.bearing: 1.0"},
        {"common": "situations.persistent.resistances.GEO-2.bearing: 1.0"},
        {"common": "resistances.GEO-2.bearing: 1.0"},
        {"common": "cases.GEO-2.geotechnical_actions: EQU"},
        {"din-1054": "cases.GEO-2.serviceability: true"},
    ],
)
def test_a_plugin_cannot_change_a_built_in_rule_set(tmp_path, parts):
    with pytest.raises(checker.InputError, match="cannot change"):
        check_with(with_parts(tmp_path, **parts))


def test_a_plugin_may_vary_its_own_values_but_not_another_plugins(tmp_path):
    annex = {"din-1054": "house.limit: 2, situations.transient.house.limit: 3"}
    house = with_parts(tmp_path / "house", common="house.limit: 1, cases.QUAKE.serviceability: false", **annex)
    assert checker.Registry({"house": house}).standards.get("din-1054").entries["house.limit"].value == 2
    other = with_parts(tmp_path / "other", common="house.limit: 9")
    with pytest.raises(checker.InputError, match="cannot change"):
        checker.Registry({"house": house, "other": other}).standards.get("din-1054")
