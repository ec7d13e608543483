"""Each boundary of DIN 18196, from both sides."""

import pytest

from checker.findings.sheet import Sheet
from checker.ground.classification import classifiable, classify
from checker.ground.cohesive import is_cohesive
from checker.ground.grading import Grading
from checker.library import rule_set
from checker.standards.ruleset import Standard
from checker.testing import submission

SILT, CLAY = {"wL": 25, "wP": 23}, {"wL": 30, "wP": 15}


@pytest.fixture(scope="module")
def standard():
    return Standard(rule_set("din-1054"), "persistent", set())


def soil(**keys):
    return submission(soils={"s": keys}).soils["s"]


def curve(fines, sand=100):
    return [[0.063, fines], [2, sand], [63, 100]]


def coarse(d10, d30, d60):
    return [[0.063, 0], [d10, 10], [d30, 30], [d60, 60], [1.5 * d60, 100]]


def fine(wL, Ip):
    return {"grading": curve(80), "wL": wL, "wP": wL - Ip}


@pytest.mark.parametrize(
    ("keys", "groups"),
    [
        ({"grading": [[0.063, 5], [0.1, 10], [0.3, 60], [2, 100]], **SILT}, "SE"),
        ({"grading": curve(5.1), **SILT}, "SU"),
        ({"grading": curve(15), **CLAY}, "ST"),
        ({"grading": curve(15.1), **CLAY}, "ST*"),
        ({"grading": curve(40), **SILT}, "SU*"),
        ({"grading": curve(40.1), **SILT}, "UL"),
        ({"grading": curve(10, sand=60), **SILT}, "SU"),
        ({"grading": curve(10, sand=59.9), **SILT}, "GU"),
        ({"grading": curve(20, sand=50), **CLAY}, "GT*"),
        ({"grading": coarse(0.1, 0.3, 0.599)}, "SE"),
        ({"grading": coarse(0.1, 0.3, 0.6)}, "SW"),
        ({"grading": coarse(0.1, 0.299, 0.9)}, "SI"),
        ({"grading": coarse(0.1, 0.3, 0.9)}, "SW"),
        ({"grading": coarse(0.1, 0.6, 1.2)}, "SW"),
        ({"grading": coarse(0.1, 0.601, 1.2)}, "SI"),
        ({"grading": coarse(4, 6, 10)}, "GE"),
        ({"grading": coarse(1, 4, 10)}, "GW"),
        ({"grading": coarse(1, 2.5, 10)}, "GI"),
        (fine(34.9, 20), "TL"),
        (fine(35, 20), "TM"),
        (fine(50, 30), "TM"),
        (fine(50.1, 30), "TA"),
        (fine(34.9, 5), "UL"),
        (fine(35, 5), "UM"),
        (fine(50.1, 10), "UA"),
        (fine(40, 14.6), "TM"),
        (fine(40, 14.5), "UM"),
        (fine(22, 7), "TL"),
        (fine(22, 6.9), "UL TL"),
        (fine(22, 4), "UL TL"),
        (fine(22, 3.9), "UL"),
        (fine(45, 10) | {"ignition_loss": 5}, "UM"),
        (fine(45, 10) | {"ignition_loss": 5.1}, "OU"),
        (fine(70, 20) | {"ignition_loss": 30}, "OT"),
        (fine(70, 20) | {"ignition_loss": 30.1}, "HN HZ F"),
        ({"grading": coarse(0.1, 0.2, 0.3), "ignition_loss": 3}, "SE"),
        ({"grading": coarse(0.1, 0.2, 0.3), "ignition_loss": 3.1}, "OH"),
        ({"grading": curve(80), "non_plastic": True}, "UL"),
        ({"grading": curve(10)}, "SU ST"),
        ({"grading": [[0.063, 2], [0.2, 40], [2, 55]]}, "GE GW GI"),
    ],
)
def test_the_group_at_each_boundary(standard, keys, groups):
    tested = soil(**keys)
    assert classify(tested, tested, standard).allowed == tuple(groups.split())


def test_a_stated_group_settles_what_the_tests_leave_open_but_not_what_they_refute(standard):
    open_, refuted = soil(grading=curve(10), group="ST"), soil(grading=curve(30), group="SE", **CLAY)
    assert classify(open_, open_, standard).groups == ("ST",)
    assert classify(refuted, refuted, standard).contradicted
    assert classify(refuted, refuted, standard).groups == ("ST*",)


def test_organic_matter_alone_can_refute_a_group(standard):
    humic = soil(group="SE", samples=[{"id": "A", "ignition_loss": 2}, {"id": "B", "ignition_loss": 8}])
    (sample,) = classifiable(humic, standard)
    assert sample.label == "B"
    assert classify(humic, sample, standard).contradicted


def test_a_curve_is_straight_on_a_log_axis_and_is_never_extrapolated():
    grading = Grading([(1, 60), (0.01, 20)])
    assert grading.passing(0.1) == pytest.approx((40, 40))
    assert grading.diameter(30, Sheet()) == pytest.approx(10**-1.5)
    assert grading.diameter(10, Sheet()) is None
    assert grading.passing(0.002) == (0, 20)
    assert grading.passing(2) == (60, 100)


@pytest.mark.parametrize(
    ("keys", "cohesive"),
    [
        ({"phi": 30}, False),
        ({"phi": 29.9}, True),
        ({"phi": 35, "c": 1}, True),
        ({"phi": 25, "group": "SE"}, False),
        ({"group": "SE", "cu": 50}, True),
        ({"phi": 25, "grading": curve(40)}, False),
        ({"phi": 35, "grading": curve(40.1)}, True),
        ({"group": "SE", "samples": [{"id": "A", "grading": curve(2)}, {"id": "B", "grading": curve(60)}]}, True),
        ({"phi": 35, "ignition_loss": 60}, True),
        ({"phi": 35, "vane": [{"cu": 40}]}, True),
    ],
)
def test_which_soils_are_cohesive(standard, keys, cohesive):
    assert is_cohesive(soil(**keys), standard) is cohesive
