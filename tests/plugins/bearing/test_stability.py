from itertools import product
from math import cos, radians, sin, sqrt, tan

import pytest
from pytest import approx

from checker.testing import assert_conforms, finding, footing, submission

DENSE = {"gamma": 19, "phi": 38}


def dead(**components):
    return {"name": "dead", "kind": "permanent", **components}


def variable(name, **keys):
    return {"name": name, "kind": "variable", **keys}


@pytest.mark.parametrize(
    ("standard", "soil", "stated", "angle"),
    [
        ("din-1054", {}, None, 35),
        ("en1997-da2", {}, None, 30),
        ("en1997-da2", {"phi_cv": 33}, None, 33),
        ("en1997-da2", {}, 36, 36),
        ("en1997-da2", {}, 45, 38),
        ("en1997-da2", {}, 20, 20),
    ],
)
def test_base_friction_is_as_stated_else_phi_cv_else_a_capped_phi(check, standard, soil, stated, angle):
    pad = footing(base_friction=stated, loads=[dead(V=500), variable("wind", H_width=30, H_length=40)])
    result = check(pad, soils={"sand": DENSE | soil}, standard=standard)
    assert finding(result, "bearing.sliding").utilisation == approx(1.5 * 50 / (500 * tan(radians(angle)) / 1.1))
    assert any("base_friction" in easing for easing in result.easings) == ((stated or 0) > 30)


def test_the_tangent_of_base_friction_is_factored_like_that_of_phi(check):
    result = check(footing(loads=[dead(V=500, H_width=50)]), soils={"sand": DENSE}, standard="uk-na")
    assert finding(result, "bearing.sliding", case="DA1-2").values["R"] == approx(500 * tan(radians(30)) / 1.25)


def test_a_single_force_keeps_one_factor_on_its_parts(check):
    thrust = dead(V=500, H_width=50, single_force=True)
    result = check(footing(loads=[thrust]), soils={"sand": DENSE}, standard="en1997-da2")
    assert finding(result, "bearing.sliding").utilisation == approx(1.1 * 50 / (500 * tan(radians(30))))


def test_a_tilted_base_slides_along_itself_or_on_a_level_plane_through_the_soil(check):
    def utilisation(base_friction):
        pad = footing(base_tilt=10, base_friction=base_friction, loads=[dead(V=500, H_width=200)])
        return finding(check(pad, soils={"sand": DENSE}), "bearing.sliding").utilisation

    a = radians(10)
    assert utilisation(15) == approx((200 * cos(a) - 500 * sin(a)) / (500 * cos(a) + 200 * sin(a)) / tan(radians(15)))
    assert utilisation(35) == approx(200 / 500 / tan(radians(38)))


@pytest.mark.parametrize(("V", "expected"), [(1000, 1.6 * 2 * 100), (400, 0.4 * 400)])
def test_undrained_sliding_is_adhesion_on_the_effective_area_up_to_a_share_of_the_load(check, V, expected):
    result = check(footing(loads=[dead(V=V, H_width=50, M_width=0.2 * V)]), soils={"clay": {"gamma": 19, "cu": 100}})
    assert finding(result, "bearing.sliding_undrained").values["R"] == approx(expected)


def test_in_equ_a_loads_restoring_and_overturning_parts_are_factored_apart(check):
    loads = [dead(V=300, M_length=-50), variable("crane", V=500, M_length=-100), variable("other", M_length=10)]
    values = finding(check(footing(length=3, loads=loads), standard="en1997-da1"), "bearing.overturning").values
    assert values == approx({"E_d": 1.1 * 50 + 1.5 * 100, "R_d": 0.9 * 300 * 1.5})


def test_a_circle_tips_in_the_direction_of_its_moment(check):
    result = check(footing(shape="circle", loads=[dead(V=300, M_width=30, M_length=40)]), water_depth=0.5)
    assert finding(result, "bearing.overturning").values == approx({"E_d": 50, "R_d": 300 - 5 * 3.14159}, rel=1e-4)


def test_uplift_adds_water_and_the_worst_combination_of_upward_loads(check):
    winds = [variable(name, V=V, category="wind", exclusive="wind") for name, V in (("west", -80), ("east", -60))]
    loads = [dead(V=500), variable("tie", V=-10, category="B"), variable("snow", V=90), *winds]
    values = finding(check(footing(loads=loads), water_depth=0.5, standard="din-1054"), "bearing.uplift").values
    assert values == approx({"E_d": 1.05 * 20 + 1.5 * (80 + 0.7 * 10), "R_d": 0.95 * 500})


def test_din_keeps_permanent_loads_in_the_first_kern_and_all_in_the_second(check):
    loads = [dead(V=600, M_width=60, M_length=120), variable("wind", M_width=240)]
    result = check(footing(length=3, loads=loads), standard="din-1054")
    assert finding(result, "bearing.eccentricity", variant="permanent loads").utilisation == approx(
        6 * (0.05 + 0.2 / 3)
    )
    assert finding(result, "bearing.eccentricity", variant="all loads").utilisation == approx(
        3 * sqrt(0.25**2 + 0.04 / 9)
    )


@pytest.mark.parametrize(("shape", "limit"), [("strip", 2 / 3), ("rectangle", 2 / 3), ("circle", 0.6)])
def test_en_1997_limits_the_eccentricity_of_design_loads(check, shape, limit):
    result = check(footing(shape=shape, loads=[dead(V=500), variable("wind", M_width=100)]), standard="en1997-da2")
    assert finding(result, "bearing.eccentricity").utilisation == approx(150 / 500 / limit)


def test_a_light_eccentric_combination_governs_over_the_heavy_one(check):
    loads = [dead(V=200), variable("floor", V=300), variable("wind", M_width=110)]
    governing = finding(check(footing(loads=loads), standard="en1997-da2"), "bearing.drained")
    assert governing.combination == "1 × dead + 1.5 × wind"


def test_the_governing_combination_is_the_worst_of_all_when_each_is_checked_alone(check):
    actions = [{"V": 150, "M_width": 20}, {"V": -30, "H_width": 25, "M_width": 70}, {"V": 40, "M_length": 90}]
    psi = (0.7, 0.6, 0.5)
    alone = []
    for upper, lead, on in product((1, 1.35), range(3), product((0, 1), repeat=3)):
        weights = [1.5 * on[i] * (1 if i == lead else psi[i]) for i in range(3)]
        total = {
            key: sum(w * a.get(key, 0) for w, a in zip(weights, actions, strict=True))
            for key in ("V", "H_width", "M_width", "M_length")
        }
        alone.append(footing(id=f"F{len(alone)}", loads=[dead(**total | {"V": total["V"] + 250 * upper})]))
    loads = [dead(V=250), *(variable(c, category=c, **a) for c, a in zip(("B", "wind", "snow"), actions, strict=True))]
    combined = finding(check(footing(loads=loads), standard="en1997-da1"), "bearing.drained", case="DA1-1")
    assert combined.utilisation == approx(finding(check(*alone), "bearing.drained").utilisation)


@pytest.mark.parametrize("count", [12, 24])
def test_many_vertical_loads_all_act_with_the_largest_leading(check, count):
    loads = [dead(V=500), *(variable(f"floor {i}", category="B", V=10 + i) for i in range(count))]
    accompanying = sum(range(10, 9 + count))
    values = finding(check(footing(loads=loads), standard="en1997-da2"), "bearing.drained").values
    assert values["E_d"] == approx(1.35 * 500 + 1.5 * (9 + count + 0.7 * accompanying))


def test_too_many_combinations_are_not_checked(check):
    loads = [dead(V=500), *(variable(f"load {i}", H_width=i - 12.5) for i in range(25))]
    assert finding(check(footing(loads=loads)), "bearing.drained").status == "not_checked"


def test_an_accidental_load_is_checked_in_the_accidental_situation_beside_the_stated_one(check):
    def sliding(impact):
        loads = [dead(V=500), variable("wind", H_width=50, category="wind"), {"kind": "accidental", "H_width": impact}]
        return finding(check(footing(loads=loads), standard="en1997-da2"), "bearing.sliding")

    assert (sliding(400).situation, sliding(400).status) == ("accidental", "fail")
    assert sliding(400).values["E_d"] == approx(400 + 0.2 * 50)
    assert (sliding(5).situation, sliding(5).values["E_d"]) == ("persistent", approx(75))


@pytest.mark.parametrize(
    ("situation", "G", "R"), [("persistent", 1.35, 1.4), ("transient", 1.2, 1.3), ("accidental", 1.1, 1.2)]
)
def test_din_1054_has_factors_for_each_design_situation(check, situation, G, R):
    result = check(footing(situation=situation), standard="din-1054")
    values = finding(result, "bearing.drained").values
    assert (values["E_d"], values["R"] / values["R_d"]) == approx((500 * G, R))
    assert bool(result.easings) == (situation != "persistent")


@pytest.mark.parametrize("shape", ["rectangle", "strip", "circle"])
def test_a_failing_footing_is_told_the_smallest_width_that_passes(check, shape):
    def at(width):
        pad = footing(shape=shape, width=width, thickness=0.5, loads=[dead(V=1500), variable("wind", M_width=200)])
        return check(pad, standard="uk-na")

    def fails(result):
        return any(f.status == "fail" for f in result.findings)

    advice = finding(at(1), "bearing.width").values
    assert advice["governs"] == "bearing.drained"
    assert not fails(at(advice["width"]))
    assert fails(at(advice["width"] - 0.01))


def test_no_width_is_promised_where_the_profile_is_too_short_for_it(check):
    result = check(footing(width=1, loads=[dead(V=4000)]), layers=[{"soil": "sand", "bottom": 3}])
    assert "width" not in finding(result, "bearing.width").values


def test_the_plugin_conforms():
    soils = {"stiff": {"gamma": 20, "phi": 27, "c": 5, "cu": 90}, "soft": {"gamma": 17, "phi": 22, "cu": 30}}
    layers = [{"soil": "stiff", "bottom": 2}, {"soil": "soft", "bottom": 20}]
    loads = [dead(V=700, H_length=20), variable("wind", H_width=-30, M_width=-60)]
    pads = [
        footing(id=shape, shape=shape, thickness=0.4, ground_slope=10, berm=1, base_tilt=5, loads=loads)
        for shape in ("rectangle", "strip", "circle")
    ]
    standards = ("din-1054", "uk-na")
    assert_conforms(
        "bearing", *(submission(*pads, soils=soils, layers=layers, water_depth=0.5, standard=s) for s in standards)
    )
