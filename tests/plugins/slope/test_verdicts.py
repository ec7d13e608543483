"""Design values, verdicts, guards and easings."""

import math

import pytest

from checker.testing import finding
from geocheck_slope.mechanics import circular

STABILITY, WEAK_LAYER = "slope.stability", "slope.weak_layer"
TAN_35 = math.tan(math.radians(35))
SAND = {"layers": [{"soil": "sand"}]}
# Taylor's stability number of a vertical face is 3.83.
CUT = {"surface": [[-15, 0], [0, 0], [0, 5], [20, 5]], "drainage": "undrained"}
TAYLOR = 3.83 * 50 / (20 * 5)
SEAM = [
    {"soil": "clay"},
    {"soil": "seam", "top": [[-30, -1], [50, -1]]},
    {"soil": "clay", "top": [[-30, -1.3], [50, -1.3]]},
]
NARROW = {"surface": [[-2, 0], [0, 0], [20, 10], [23, 10]], "base": -15, "drainage": "undrained"}


def kinds(result):
    return {found.variant: found.status for found in result.findings if found.rule == STABILITY}


@pytest.mark.parametrize(
    ("standard", "case", "margin"),
    [
        ("characteristic", "characteristic", 1),
        ("din-1054", "GEO-3", 1.25),
        ("uk-na", "DA1-1", 1),
        ("en1997-da1", "DA1-2", 1.25),
        ("en1997-da2", "DA2", 1.35 * 1.1),
        ("en1997-da3", "DA3", 1.25),
    ],
)
def test_a_face_of_sand_needs_the_margin_of_each_case(check, standard, case, margin):
    result = check(standard, **SAND)
    for rule in (STABILITY, "slope.infinite"):
        found = finding(result, rule, case=case)
        assert found.utilisation == pytest.approx(margin / (2 * TAN_35), rel=1e-3)
        assert found.status == ("pass" if margin < 2 * TAN_35 else "fail")


@pytest.mark.parametrize(
    ("standard", "case", "on_values", "on_resistance"),
    [
        ("din-1054", "GEO-3", 1.25, 1),
        ("en1997-da1", "DA1-1", 1.35, 1),
        ("en1997-da1", "DA1-2", 1.4, 1),
        ("en1997-da2", "DA2", 1.35, 1.1),
    ],
)
def test_f_is_on_design_values_and_before_the_resistance_factor(check, standard, case, on_values, on_resistance):
    found = finding(check(standard, **CUT), STABILITY, case=case)
    assert found.values["F"] == pytest.approx(TAYLOR / on_values, rel=3e-3)
    assert found.utilisation == pytest.approx(on_resistance / found.values["F"])


def test_a_transient_slope_takes_the_transient_factors(check):
    found = finding(check("din-1054", situation="transient", **CUT), STABILITY)
    assert found.values["F"] == pytest.approx(TAYLOR / 1.15, rel=3e-3)


def test_each_case_has_its_own_critical_surface(check):
    # The factor on weight tells against the deep clay, and the factor on friction against the face.
    layers = [{"soil": "sand"}, {"soil": "stiff", "top": [[-30, -1], [50, -1]]}]
    soils = {"stiff": {"gamma": 20, "phi": 30, "cu": 54}}
    result = check("en1997-da1", layers=layers, soils=soils, base=-8, drainage="undrained")
    assert finding(result, STABILITY, case="DA1-1").values["depth"] > 8
    assert finding(result, STABILITY, case="DA1-2").values["depth"] < 0.5


def test_a_cohesive_soil_is_checked_drained_and_undrained(check):
    assert kinds(check("din-1054")) == {"drained": "pass", "undrained": "pass"}
    assert kinds(check("din-1054", **SAND)) == {"drained": "pass"}


@pytest.mark.parametrize(
    ("given", "lacking", "kind", "other"),
    [({"phi": 25, "c": 10}, "cu", "undrained", "drained"), ({"cu": 60}, "phi", "drained", "undrained")],
)
def test_a_missing_strength_is_named_and_drops_no_check(check, given, lacking, kind, other):
    keys = {"soils": {"marl": {"gamma": 20, **given}}, "layers": [{"soil": "marl"}]}
    result = check("din-1054", **keys)
    assert (kinds(result), result.verdict) == ({kind: "not_checked", other: "pass"}, "incomplete")
    assert all(word in finding(result, STABILITY).message for word in ("marl", lacking))
    assert kinds(check("characteristic", **keys)) == {other: "pass"}


def test_a_search_runs_beside_a_harmless_given_circle(check):
    keys = {"soils": {"sand": {"gamma": 20, "phi": 30, "group": "SW"}}, "slip": {"circle": [5, 25, 28]}, **SAND}
    designed, plain = (finding(check(standard, **keys), STABILITY) for standard in ("din-1054", "characteristic"))
    assert designed.values["F"] == pytest.approx(plain.values["F"] / 1.25, rel=0.01)
    assert designed.values["F"] > 1
    assert designed.status == "fail"
    assert designed.utilisation == pytest.approx(1.25 / (2 * math.tan(math.radians(30))), rel=1e-3)
    assert "F_search" not in plain.values


def test_a_given_surface_without_an_answer_is_not_checked(check):
    solid = {"outline": [[5, -4], [9, -4], [9, 1], [5, 1]], "gamma": 25}
    found = finding(check("din-1054", slip={"circle": [5, 25, 28]}, solid=solid, drainage="drained"), STABILITY)
    assert found.status == "not_checked"
    assert "cuts the solid body" in found.message


@pytest.mark.parametrize(
    ("standard", "cu", "status"),
    [("din-1054", 90, "not_checked"), ("characteristic", 90, "warning"), ("din-1054", 20, "fail")],
)
def test_a_minimum_on_the_edge_never_passes(check, standard, cu, status):
    found = finding(check(standard, soils={"clay": {"gamma": 20, "cu": cu}}, **NARROW), STABILITY)
    assert found.status == status
    assert "edge of the section" in found.message


@pytest.mark.parametrize("method", ["bishop", "spencer"])
@pytest.mark.parametrize(("margin", "cu", "status"), [(3, 22, "not_checked"), (60, 22, "fail"), (3, 32, "pass")])
def test_a_small_slip_does_not_hide_a_deep_one_that_has_no_room(check, method, margin, cu, status):
    # On deep clay a bank of 120 kPa needs a design cu of about 120 / 5.52, by Taylor: 27 kPa before its factor.
    surface = [[-margin, 0], [0, 0], [12, 6], [12 + margin, 6]]
    layers = [{"soil": "sand"}, {"soil": "clay", "top": [[0, -3], [12, -3]]}]
    keys = {"surface": surface, "layers": layers, "base": -30, "drainage": "undrained", "method": method}
    found = finding(check("din-1054", soils={"clay": {"gamma": 20, "cu": cu}}, **keys), STABILITY)
    assert found.status == status
    assert ("Widen the section" in found.message) == (status == "not_checked")


def test_a_minimum_on_a_base_that_is_not_firm_is_not_checked(check):
    firm = finding(check("din-1054", drainage="undrained"), STABILITY)
    assert (firm.status, "taken as firm" in firm.message) == ("pass", True)
    assert finding(check("din-1054", drainage="undrained", firm_base=False), STABILITY).status == "not_checked"


@pytest.mark.parametrize(
    ("standard", "kh", "status"),
    [("din-1054", 0, "not_checked"), ("characteristic", 0, "warning"), ("din-1054", 0.4, "fail")],
)
def test_a_search_that_did_not_converge_never_passes(check, monkeypatch, standard, kh, status):
    monkeypatch.setattr(circular, "MOST_ROUNDS", 1)
    found = finding(check(standard, drainage="drained", kh=kh), STABILITY)
    assert found.status == status
    assert "did not converge" in found.message


def test_surfaces_without_an_answer_that_may_fail_stop_a_pass(check):
    # Spencer's equations have no root on the steep circles of a vertical cut, and Bishop's F for them is 0.97.
    keys = CUT | {"soils": {"clay": {"gamma": 20, "cu": 0.97 * 1.25 * 100 / 3.83}}, "method": "spencer"}
    assert finding(check("din-1054", **keys), STABILITY).status in ("fail", "not_checked")


def test_ground_that_nothing_drives_is_not_passed(check):
    assert check("din-1054", surface=[[0, 0], [30, 0]], **SAND).verdict == "incomplete"


def test_a_thin_seam_fails_a_slope_whose_circles_pass(check):
    result = check("din-1054", layers=SEAM, drainage="drained")
    circles, seam = finding(result, STABILITY), finding(result, WEAK_LAYER)
    assert (circles.status, seam.status, result.verdict) == ("pass", "fail", "fail")
    assert "radius" in circles.values
    assert "'seam'" in seam.message


def test_the_seam_is_searched_once_when_polylines_are_asked_for(check):
    result = check(layers=SEAM, drainage="drained", slip="noncircular", method="spencer")
    second = finding(check(layers=SEAM, drainage="drained"), WEAK_LAYER)
    assert WEAK_LAYER not in {found.rule for found in result.findings}
    assert finding(result, STABILITY).values["F"] == pytest.approx(second.values["F"], rel=2e-3)


def test_a_limit_on_depth_does_not_hide_a_face_that_ravels(check):
    soils = {"sand": {"gamma": 20, "phi": 31, "group": "SW"}}
    result = check("din-1054", soils=soils, search={"least_depth": 6}, **SAND)
    assert (finding(result, STABILITY).status, finding(result, "slope.infinite").status) == ("pass", "fail")


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"search": {"entry": [20, 30]}}, "entry"),
        ({"search": {"exit": [-5, 0]}}, "exit"),
        ({"search": {"least_depth": 2}}, "2 m deep"),
        ({"drainage": "drained"}, "drainage"),
        ({"shallow": {"depth": 0.3}}, "shallow"),
        ({"solid": {"outline": [[0, 0], [2, 0], [2, 1]], "gamma": 25, "slips_beneath": True}}, "slips_beneath"),
    ],
)
def test_every_limit_is_an_easing(unsearched, keys, named):
    assert [named in easing for easing in unsearched("din-1054", **keys).easings] == [True]


def test_the_defaults_ease_nothing(unsearched):
    assert not unsearched("din-1054").easings


@pytest.mark.parametrize("standard", ["characteristic", "din-1054"])
@pytest.mark.parametrize(("top", "reached"), [(-5, False), (-4.9, True)])
@pytest.mark.parametrize("kind", ["layer", "lens"])
def test_a_soil_needs_its_strengths_only_above_the_base(check, standard, top, reached, kind):
    line = [[-30, -8], [50, top]]
    keys = {
        "layer": {"layers": [{"soil": "sand"}, {"soil": "marl", "top": line}]},
        "lens": {"layers": [{"soil": "sand"}], "lenses": [{"soil": "marl", "outline": [*line, [50, -9]]}]},
    }[kind]
    found = finding(check(standard, soils={"marl": {"gamma": 22}}, **keys), "slope.stability")
    if reached:
        assert found.status == "not_checked"
        assert "marl" in found.message
    else:
        assert found.values == finding(check(standard, layers=[{"soil": "sand"}]), "slope.stability").values


@pytest.mark.parametrize(
    ("method", "slip", "said"),
    [("fellenius", "noncircular", True), ("fellenius", "circular", False), ("janbu", "noncircular", False)],
)
def test_fellenius_among_polylines_is_said_to_be_too_low(check, method, slip, said):
    found = finding(check(method=method, slip=slip, drainage="drained"), "slope.stability")
    assert ("far too low" in found.message) == said
