import pytest
from pytest import approx

from checker.errors import InputError
from checker.testing import finding

ROAD = {"id": "R", "type": "pavement", "subgrade": "s", "thickness": 0.6, "load_class": "Bk1.0", "frost_zone": 1}
PLAIN = ROAD | {"exposure": "normal", "high_water": False, "alignment": "level", "drainage": "ditches"}


@pytest.mark.parametrize(
    ("group", "keys", "cm"),
    [
        ("TA", {"load_class": "Bk0.3"}, 40),
        ("TA", {"load_class": "Bk3.2"}, 50),
        ("TA", {"load_class": "Bk10"}, 55),
        ("UL", {"load_class": "Bk0.3"}, 50),
        ("UL", {}, 60),
        ("UL", {"load_class": "Bk100"}, 65),
        ("UL", {"frost_zone": 2}, 65),
        ("UL", {"frost_zone": 3}, 75),
        ("UL", {"exposure": "unfavourable"}, 65),
        ("UL", {"exposure": "favourable"}, 55),
        ("UL", {"high_water": True}, 65),
        ("UL", {"alignment": "cutting"}, 65),
        ("UL", {"alignment": "embankment"}, 55),
        ("UL", {"drainage": "piped"}, 55),
        ("GW", {}, 0),
        (None, {}, 60),
    ],
)
def test_the_starting_value_and_each_addition(check, group, keys, cm):
    found = finding(check(PLAIN | keys, soil={"group": group}), "frost.pavement")
    assert found.values["required"] == approx(cm / 100)
    assert found.status == ("pass" if cm <= 60 else "fail")


def test_conditions_left_out_count_at_their_worst_and_each_is_shown(check):
    steps = finding(check(ROAD, soil={"group": "UL"}), "frost.pavement").steps
    assert [(s.symbol, s.value) for s in steps[:6]] == [("d_0", 60), ("A", 0), ("B", 5), ("C", 5), ("D", 5), ("E", 0)]


def test_peat_is_outside_the_tables(check):
    assert finding(check(PLAIN, soil={"group": "HN"}), "frost.pavement").status == "not_checked"


@pytest.mark.parametrize(
    ("grading", "sampled", "status"),
    [
        ([0.063, 5], "delivered", "pass"),
        ([0.063, 5.1], "delivered", "fail"),
        ([0.063, 7], "placed", "pass"),
        ([0.063, 7.1], "placed", "fail"),
        ([0.25, 4], "delivered", "pass"),
        ([0.25, 9], "delivered", "not_checked"),
    ],
)
def test_the_worst_sample_decides_on_the_fines_of_the_protection_layer(check, grading, sampled, status):
    samples = [{"id": 1, "grading": [[0.063, 1], [32, 100]]}, {"id": 2, "grading": [grading, [32, 100]]}]
    road = PLAIN | {"frost_layer": "g", "frost_layer_sampled": sampled}
    result = check(road, soils={"s": {"group": "UL"}, "g": {"samples": samples}})
    assert finding(result, "frost.pavement", variant="frost protection layer").status == status
    assert bool(result.easings) == (sampled == "placed")


def test_a_thickness_in_bare_centimetres_is_refused(check):
    with pytest.raises(InputError, match="Did you mean '55 cm'"):
        check(PLAIN | {"thickness": 55}, soil={})
