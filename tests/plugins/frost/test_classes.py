import pytest
from pytest import approx

from checker.testing import finding

SAND = [[0.063, 1], [0.1, 10], [0.3, 60], [2, 100]]
LOAM = {"grading": [[0.002, 18], [0.063, 72], [2, 100]], "wL": 42, "wP": 19}
TABLE = {"F1": "GW GI GE SW SI SE", "F2": "TA OT OH OK ST GT SU GU", "F3": "TL TM UL UM UA OU ST* GT* SU* GU* HN HZ F"}


def silty_sand(fines, U):
    d10 = 0.04 if fines > 10 else 0.1
    return {"grading": [[0.002, 0], [d10, 10], [0.063, fines], [d10 * U, 60], [8, 100]], "non_plastic": True}


def frost_class(check, soil):
    return finding(check(soil=soil), "frost.class").values["class"]


@pytest.mark.parametrize("name", TABLE)
def test_the_class_of_each_group(check, name):
    result = check(soils={group: {"group": group, "w": 15} for group in TABLE[name].split()})
    assert [f.values["class"] for f in result.findings if f.rule == "frost.class"] == [name] * len(TABLE[name].split())


@pytest.mark.parametrize(
    ("fines", "U", "name"),
    [
        (15, 6, "F1"),
        (15, 6.1, "F2"),
        (15.1, 5, "F3"),
        (11.6, 9, "F1"),
        (11.7, 9, "F2"),
        (6.1, 14, "F1"),
        (6.2, 14, "F2"),
        (5.1, 15, "F2"),
        (5, 18, "F1"),
    ],
)
def test_the_footnote_from_both_sides(check, fines, U, name):
    assert frost_class(check, silty_sand(fines, U)) == name


def test_the_footnote_needs_a_measured_d10(check):
    found = finding(check(soil={"grading": [[0.063, 12], [0.1, 60], [0.2, 100]], "non_plastic": True}), "frost.class")
    assert found.values["class"] == "F2"
    assert "d10" in found.message


@pytest.mark.parametrize(
    "soil",
    [
        LOAM | {"group": "SE"},
        {"grading": SAND, "group": "UL"},
        {"samples": [{"id": 1, "grading": SAND}, {"id": 2, **LOAM}, {"id": 3, "grading": SAND}]},
        {"grading": SAND, "samples": [{"id": 1, **LOAM}]},
        {"grading": [[0.25, 30], [2, 100]]},
        {"group": "SE", "ignition_loss": 40},
    ],
)
def test_the_most_cautious_of_stated_group_samples_and_open_groups_counts(check, soil):
    assert frost_class(check, soil) == "F3"


def test_a_soil_with_only_design_values_gets_no_finding(check):
    assert not [found for found in check(soil={"group": "UL"}).findings if found.element == "s"]


@pytest.mark.parametrize(("U", "limit"), [(4, 10), (10, 6.5), (20, 3)])
def test_casagrandes_limit_from_both_sides(check, U, limit):
    for share, opinion in ((limit - 0.1, "safe"), (limit + 0.1, "susceptible")):
        d10 = 0.03 if share < 10 else 0.019
        grading = [[0.02, share], [d10, 10], [d10 * U, 60], [2, 100]]
        values = finding(check(soil={"grading": grading}), "frost.casagrande").values
        assert (values["opinion"], values["P_max"]) == (opinion, approx(limit))


@pytest.mark.parametrize(("size", "opinion"), [(0.044, "susceptible"), (0.046, "safe")])
def test_ohdes_limit_from_both_sides(check, size, opinion):
    result = check(soil={"grading": [[size - 0.01, 0], [size + 0.01, 100]]})
    assert finding(result, "frost.ohde").values == {"opinion": opinion, "delta": approx(size)}


def test_a_second_opinion_warns_but_leaves_the_class(check):
    result = check(soil={"grading": [[0.02, 4], [0.063, 4.5], [0.5, 10], [10, 60], [32, 100]]})
    assert finding(result, "frost.class").values["class"] == "F1"
    assert finding(result, "frost.casagrande").status == "warning"
    assert finding(result, "frost.ohde").values["opinion"] == "safe"


def test_a_loss_on_ignition_worsens_a_class_but_eases_it_only_with_the_stated_group(check):
    humic = {"grading": [[0.063, 35], [2, 100]], "non_plastic": True, "ignition_loss": 3.5}
    assert frost_class(check, {"grading": SAND, "ignition_loss": 3.5}) == "F2"
    assert frost_class(check, humic) == "F3"
    assert frost_class(check, humic | {"group": "OH"}) == "F2"


def test_limits_alone_give_no_share_of_fines(check):
    found = finding(check(soil={"wL": 48, "wP": 22}), "frost.class")
    assert found.values == {"class": "F3"}
    assert found.message.count("`grading`") == 1
