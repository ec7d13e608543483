import pytest

import checker
from checker.model import Action
from checker.standards.cases import Case
from checker.standards.combinations import combine
from checker.standards.ruleset import Standard

DEAD = Action(kind="permanent")
OFFICE = Action(kind="variable", category="B")
WIND = Action(kind="variable", category="wind")


def factors(*actions, standard="en1997-da1", case="DA1-1", situation="persistent", **options):
    in_case = Case(case, Standard(checker.rule_set(standard), situation, set()))
    return {tuple(row) for row in combine(actions, in_case, **options).design.round(6).tolist()}


def with_each(permanent, variable):
    return {(G, *Q) for G in permanent for Q in variable}


def test_6_10_takes_each_permanent_load_high_or_low_and_each_variable_one_on_or_off_and_leading():
    assert factors(DEAD, OFFICE, WIND) == with_each((1, 1.35), [(0, 0), (1.5, 0), (0, 1.5), (1.5, 0.9), (1.05, 1.5)])


def test_a_load_without_a_category_is_never_reduced():
    assert factors(Action(kind="variable"), WIND) == {(0, 0), (1.5, 0), (0, 1.5), (1.5, 0.9), (1.5, 1.5)}


def test_exclusive_loads_never_act_together():
    wind = Action(kind="variable", category="wind", exclusive="wind")
    assert factors(wind, wind) == {(0, 0), (1.5, 0), (0, 1.5)}


def test_permanent_loads_are_separate_sources_unless_they_share_one():
    one = Action(kind="permanent", source="wall")
    assert len(factors(DEAD, DEAD)) == 4
    assert factors(one, one) == {(1, 1), (1.35, 1.35)}


def test_6_10a_and_b_apply_where_the_rule_set_chooses_them(tmp_path):
    (tmp_path / "ab.yaml").write_text("extends: en1997-da1\nvalues: {combination: {expression: 6.10a/b}}")
    expected = with_each((1, 1.35), [(0,), (1.05,)]) | with_each((1, round(0.85 * 1.35, 6)), [(0,), (1.5,)])
    assert factors(DEAD, OFFICE, standard=tmp_path / "ab.yaml") == expected
    assert factors(DEAD, OFFICE, standard=tmp_path / "ab.yaml", case="DA1-2") == {(1, 0), (1, 1.3)}


def test_accidental_loads_act_one_at_a_time_and_only_in_the_accidental_situation():
    impact = Action(kind="accidental")
    assert factors(impact, impact) == {(0, 0)}
    assert factors(impact, impact, situation="accidental") == {(0, 0), (1, 0), (0, 1)}
    assert max(factors(impact, OFFICE, WIND, situation="accidental")) == (1, 0.5, 0)


def test_the_quasi_permanent_combination_takes_psi_2():
    assert max(factors(DEAD, OFFICE, WIND, case="SLS", quasi_permanent=True)) == (1, 0.3, 0)


@pytest.mark.parametrize(("geotechnical", "expected"), [(False, 1.5), (True, 1.3)])
def test_design_approach_3_factors_actions_from_the_ground_apart(geotechnical, expected):
    load = Action(kind="variable", geotechnical=geotechnical)
    assert max(factors(load, standard="en1997-da3", case="DA3")) == (expected,)
