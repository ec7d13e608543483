"""Each feature of a section, from the submission's keys to F, against the sliding wedge and other closed forms."""

import math

import pytest

from checker.testing import finding

TAN_PHI = math.tan(math.radians(25))
DIP = math.atan(0.25)
# The plane from the toe to x = 40 cuts off 100 m².
PLANE = {"slip": {"polyline": [[0, 0], [40, 10]]}, "method": "janbu", "drainage": "drained"}
NAIL = {"kind": "nail", "head": [10, 5], "tip": [24, 5], "strength": 300, "bond": 30, "spacing": 2}


def wedge(down=2000.0, outward=0.0, uplift=0.0, run=40.0, c=10.0, tan_phi=TAN_PHI):
    normal = down * math.cos(DIP) - outward * math.sin(DIP) - uplift / math.cos(DIP)
    return (c * run / math.cos(DIP) + normal * tan_phi) / (down * math.sin(DIP) + outward * math.cos(DIP))


def factor(result, **fields):
    return finding(result, "slope.stability", **fields).values["F"]


def strip(kind, q, start=25, end=35, **keys):
    return {"kind": kind, "q": q, "from": start, "to": end, **keys}


FEATURES = {
    "plain": ({}, wedge()),
    "kh": ({"kh": 0.1}, wedge(outward=200)),
    "ru": ({"soils": {"clay": {"gamma": 20, "phi": 25, "c": 10, "ru": 0.25}}}, wedge(uplift=500)),
    "water table": (
        {
            "water_table": [[0, 0], [20, 7], [40, 10]],
            "soils": {"clay": {"gamma": 20, "gamma_sat": 22, "phi": 25, "c": 10}},
        },
        wedge(down=2080, uplift=400),
    ),
    "submerged": ({"water_table": [[-30, 14], [50, 14]]}, wedge(down=1000)),
    "drawdown": ({"water_table": [[-30, 14], [50, 14]], "drawdown_to": 0}, wedge(uplift=1000)),
    "strip load": ({"surcharges": [strip("permanent", 20)]}, wedge(down=2200)),
    "load everywhere": ({"surcharges": [{"kind": "permanent", "q": 20}]}, wedge(down=2800)),
    "line load": ({"line_loads": [{"kind": "permanent", "at": 30, "V": 90, "H": -40}]}, wedge(down=2090, outward=40)),
    "variable push that helps": ({"line_loads": [{"kind": "variable", "at": 30, "H": 40}]}, wedge()),
    "prop": ({"forces": [{"at": [10, 5], "H": 70}]}, wedge(outward=-70)),
    "dry crack": ({"tension_crack": {"depth": 2}}, wedge(down=1840, run=32)),
    "flooded crack": ({"tension_crack": {"depth": 2, "flooded": True}}, wedge(down=1840, run=32, outward=20)),
    "half-full crack": ({"tension_crack": {"depth": 2, "water_height": 1}}, wedge(down=1840, run=32, outward=5)),
    "light lens": (
        {
            "lenses": [{"soil": "foam", "outline": [[18, 7], [23, 7], [23, 9], [18, 9]]}],
            "soils": {"foam": {"gamma": 10, "phi": 25, "c": 10}},
        },
        wedge(down=1900),
    ),
    "nail, 4 m behind": ({"reinforcement": [NAIL]}, wedge(outward=-60)),
    "nail that breaks": ({"reinforcement": [NAIL | {"strength": 80}]}, wedge(outward=-40)),
    "nail within the mass": ({"reinforcement": [NAIL | {"tip": [19, 5]}]}, wedge()),
    "anchor": ({"reinforcement": [NAIL | {"kind": "anchor", "bond_length": 3}]}, wedge(outward=-45)),
    "geogrid": (
        {"reinforcement": [{"kind": "geogrid", "head": [10, 5], "tip": [24, 5], "strength": 100, "bond": 8}]},
        wedge(outward=-32),
    ),
}


@pytest.mark.parametrize(("keys", "expected"), FEATURES.values(), ids=FEATURES)
def test_a_feature_changes_the_sliding_wedge_as_statics_says(check, keys, expected):
    assert factor(check(**PLANE | keys)) == pytest.approx(expected, rel=1e-4)


def test_a_crack_without_a_depth_takes_rankines(check):
    depth = 2 * 10 / (20 * math.tan(math.radians(45 - 25 / 2)))
    expected = wedge(down=2000 - 40 * depth**2, run=40 - 4 * depth)
    assert factor(check(**PLANE, tension_crack={})) == pytest.approx(expected, rel=1e-4)


def test_drawdown_is_checked_beside_the_full_pond(check):
    result = check(**PLANE, water_table=[[-30, 14], [50, 14]], drawdown_to=0)
    assert factor(result, variant="drained") == pytest.approx(wedge(down=1000), rel=1e-4)


@pytest.mark.parametrize(
    ("loads", "down"),
    [
        ([strip("permanent", 10), strip("variable", 20)], 100 + 1.3 * 200),
        ([strip("variable", 20, category="A"), strip("variable", 10, category="A")], 1.3 * (200 + 0.7 * 100)),
        ([strip("variable", 20, exclusive="lane"), strip("variable", 10, exclusive="lane")], 1.3 * 200),
        ([strip("accidental", 200)], None),
    ],
    ids=["factored", "leading in turn", "exclusive", "accidental"],
)
def test_loads_are_combined_by_the_case(check, loads, down):
    found = finding(check("en1997-da3", **PLANE | {"drainage": "undrained"}, surcharges=loads), "slope.stability")
    assert found.values["F"] == pytest.approx(wedge(down=2000 + (down or 2000), c=50 / 1.4, tan_phi=0), rel=1e-4)


def test_a_variable_load_on_the_toe_does_not_help(check):
    toe = {"drainage": "undrained", "slip": {"circle": [8, 16, 20]}}
    bare, variable, permanent = (
        factor(check(**toe, surcharges=loads))
        for loads in ([], [strip("variable", 50, -4, 4)], [strip("permanent", 50, -4, 4)])
    )
    assert variable == pytest.approx(bare, rel=1e-3)
    assert permanent > 1.1 * bare


def test_a_narrow_load_on_level_clay_is_not_left_out(check):
    # The worst circle under a strip carries 5.52·cu (Fellenius), however narrow the strip.
    level = {"surface": [[-20, 0], [20, 0]], "drainage": "undrained"}
    assert factor(check(**level, surcharges=[strip("permanent", 200, 0, 1)])) == pytest.approx(5.52 / 4, rel=5e-3)


CANTILEVER = [[-1, -1], [2.5, -1], [2.5, -0.5], [0.4, -0.5], [0.4, 5], [0, 5], [0, -0.5], [-1, -0.5]]
SHEET = [[0, 5], [0.02, 5], [0.02, -4], [0, -4]]


@pytest.mark.parametrize("outline", [CANTILEVER, SHEET], ids=["cantilever", "embedded"])
def test_a_wall_on_sand_fails_in_the_soft_clay_far_below_it(check, outline):
    wall = {
        "surface": [[-60, 0], [0, 0], [0, 5], [60, 5]],
        "layers": [{"soil": "sand"}, {"soil": "soft", "top": [[-60, -7], [60, -7]]}],
        "soils": {"soft": {"gamma": 17, "phi": 25, "cu": 10}},
        "base": -18,
        "water_table": [[-60, -1], [0, -1], [0, 3], [60, 3]],
        "solid": {"outline": outline, "gamma": 25, "slips_beneath": True},
        "drainage": "undrained",
    }
    found = finding(check("din-1054", **wall, slip={"circle": [0, 9, 26.5]}), "slope.stability")
    assert found.values["F_search"] < found.values["F"] < 1
    assert found.values["y_centre"] - found.values["radius"] < -15


def test_seepage_down_a_face_of_sand_halves_its_factor(unsearched):
    dry = 2 * math.tan(math.radians(35))
    for keys in ({"water_table": [[0, 0], [20, 10]]}, {"shallow": {"depth": 1, "water_height": 1}}):
        found = finding(unsearched(layers=[{"soil": "sand"}], **keys), "slope.infinite")
        assert (found.values["F"], found.status) == (pytest.approx(dry / 2), "fail")
