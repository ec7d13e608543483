"""Bad input is refused, with its line and the name of what is wrong."""

import pytest

import checker
from checker.errors import InputError

NAIL = {"kind": "nail", "head": [10, 5], "tip": [20, 3], "strength": 100, "bond": 20, "spacing": 1.5}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"surface": [[0, 0], [10, 0], [8, 5], [20, 5]]}, ["surface", "doubles back"]),
        ({"surface": [[0, 0], [10, 0], [10, 6], [10, 5], [20, 5]]}, ["surface", "doubles back"]),
        ({"surface": [[0, 0], [0, 5]]}, ["surface", "no width"]),
        ({"water_table": [[10, 0], [0, 0]]}, ["water_table", "doubles back"]),
        ({"base": 5}, ["base", "above part of the ground"]),
        ({"layers": [{"soil": "cley"}]}, ["cley", "clay"]),
        ({"layers": [{"soil": "clay"}, {"soil": "sand"}]}, ["sand", "'top'"]),
        ({"lenses": [{"soil": "sand", "outline": [[0, 0], [4, -2], [4, 0], [0, -3]]}]}, ["outline", "crosses itself"]),
        ({"slip": {"circle": [0, 40, 10]}}, ["circle", "misses the ground"]),
        ({"slip": {"circle": [10, 15, 22]}}, ["circle", "below the base"]),
        ({"slip": {"circle": [45, 15, 12]}}, ["circle", "side of the section"]),
        ({"slip": {"polyline": [[0, 0], [15, 2], [25, 7]]}}, ["polyline", "ends 3.00 m below"]),
        ({"slip": {"polyline": [[0, 0], [15, 2], [10, 3], [30, 10]]}}, ["polyline", "doubles back"]),
        ({"slip": {}}, ["'circle' or a 'polyline'"]),
        ({"slip": "circle"}, ["slip", "circular"]),
        ({"method": "bishops"}, ["method", "bishop"]),
        ({"surcharges": [{"kind": "variable", "q": 10, "from": 30, "to": 25}]}, ["swapped"]),
        ({"surcharges": [{"kind": "variable", "q": 10, "from": 60}]}, ["outside the section"]),
        ({"line_loads": [{"kind": "permanent", "V": 10, "at": 70}]}, ["outside the section"]),
        ({"search": {"entry": [60, 70]}}, ["entry", "outside the section"]),
        ({"tension_crack": {"depth": 1, "water_height": 2}}, ["water_height", "depth"]),
        ({"drawdown_to": 2}, ["drawdown_to", "no water"]),
        ({"kh": 15}, ["kh"]),
        ({"reinforcement": [NAIL | {"head": [5, 5]}]}, ["head", "above the ground"]),
        ({"reinforcement": [NAIL | {"strength": "100 kN/m"}]}, ["strength", "per metre run", "spacing"]),
        ({"reinforcement": [NAIL | {"kind": "anchor"}]}, ["bond_length"]),
        ({"solid": {"outline": [[0, 0], [2, 0], [2, -9]], "gamma": 25}}, ["outline", "beyond the section"]),
    ],
)
def test_bad_input_is_named(slope, keys, words):
    with pytest.raises(InputError) as refusal:
        slope(**keys)
    assert [word for word in words if word not in str(refusal.value)] == []


def test_the_point_at_which_the_ground_doubles_back_has_its_line(tmp_path):
    path = tmp_path / "bank.yaml"
    path.write_text(
        "format: 1\nproject: {title: Bank}\nstandard: din-1054\nsoils: {sand: {gamma: 18, phi: 35}}\nelements:\n"
        "- id: S\n  type: slope\n  layers: [{soil: sand}]\n  base: -5\n"
        "  surface:\n  - [0, 0]\n  - [10, 0]\n  - [8, 5]\n  - [20, 5]\n"
    )
    with pytest.raises(InputError, match=r"bank\.yaml:13: .*doubles back"):
        checker.load(path)


def test_a_slope_is_read_but_not_passed_without_the_plugin(slope):
    result = checker.check(slope("din-1054"), registry=checker.Registry({}))
    assert {found.status for found in result.findings if found.element == "S"} == {"not_checked"}
