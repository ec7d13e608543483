"""Expected values are the standards' closed forms, written out here apart from the plugin."""

from math import acos, atan, cos, degrees, exp, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from checker.testing import finding, footing
from geocheck_bearing.mechanics.figure import slip_line

SAND = {"gamma": 18, "gamma_sat": 20, "phi": 30}
SILT = {"gamma": 19, "phi": 27.5, "c": 6, "cu": 70}


def dead(**components):
    return [{"name": "dead", "kind": "permanent", **components}]


def factors(phi):
    t = tan(radians(phi))
    N_q = exp(pi * t) * tan(radians(45 + phi / 2)) ** 2
    return N_q, (N_q - 1) / t, 2 * (N_q - 1) * t


def resistance(result, rule="bearing.drained", **fields):
    return finding(result, rule, **fields).values["R"]


def test_annex_d_with_cohesion_and_loads_inclined_and_eccentric_both_ways(check):
    loads = dead(V=900, H_width=60, H_length=80, M_width=90, M_length=180)
    result = check(footing(length=3, loads=loads), soils={"silt": SILT})
    B, L, (N_q, N_c, N_g) = 1.8, 2.6, factors(27.5)
    r = B / L
    m = (2 + r) / (1 + r) * 0.36 + (2 + 1 / r) / (1 + 1 / r) * 0.64
    x = 1 - 100 / (900 + B * L * 6 / tan(radians(27.5)))
    s_q = 1 + r * sin(radians(27.5))
    cohesion = 6 * N_c * (s_q * N_q - 1) / (N_q - 1) * (x**m * N_q - 1) / (N_q - 1)
    weight = 0.5 * 19 * B * N_g * (1 - 0.3 * r) * x ** (m + 1)
    assert resistance(result) == approx(B * L * (cohesion + 19 * N_q * s_q * x**m + weight))
    undrained = (pi + 2) * 70 * (1 + 0.2 * r) * (1 + sqrt(1 - 100 / (B * L * 70))) / 2 + 19
    assert resistance(result, "bearing.undrained") == approx(B * L * undrained)


def test_a_circle_under_a_central_load_has_the_shape_factors_of_a_square(check):
    N_q, _, N_g = factors(30)
    result = check(footing(shape="circle", width=3), soils={"sand": SAND})
    assert resistance(result) == approx(pi * 1.5**2 * (18 * N_q * 1.5 + 0.5 * 18 * 3 * N_g * 0.7))


def test_an_eccentric_circle_bears_on_twice_the_segment_beyond_the_resultant(check):
    result = check(footing(shape="circle", width=3, loads=dead(V=500, M_width=120, M_length=160)))
    segment = 1.5**2 * acos(0.4 / 1.5) - 0.4 * sqrt(1.5**2 - 0.4**2)
    assert finding(result, "bearing.drained").values["A_eff"] == approx(2 * segment)


@pytest.mark.parametrize("standard", ["characteristic", "din-1054"])
def test_a_tilted_base_under_a_load_normal_to_it_takes_the_tilt_factors(check, standard):
    loads = dead(V=300 * cos(radians(10)), H_width=300 * sin(radians(10)))
    result = check(footing(shape="strip", base_tilt=10, loads=loads), soils={"sand": SAND}, standard=standard)
    N_q, _, N_g = factors(30)
    t = tan(radians(30))
    tilt = exp(-0.045 * 10 * t) if standard == "din-1054" else (1 - radians(10) * t) ** 2
    assert resistance(result) == approx(2 * tilt * (18 * N_q + 18 * N_g))


@pytest.mark.parametrize(
    ("standard", "tilt"), [("characteristic", 1 - 2 * radians(10) / (pi + 2)), ("din-1054", 0.932)]
)
def test_a_tilted_base_undrained(check, standard, tilt):
    loads = dead(V=300 * cos(radians(10)), H_width=300 * sin(radians(10)))
    result = check(footing(shape="strip", base_tilt=10, loads=loads), soils={"silt": SILT}, standard=standard)
    assert resistance(result, "bearing.undrained") == approx(2 * ((pi + 2) * 70 * tilt + 19))


@pytest.mark.parametrize("berm", [0, 1.5])
def test_falling_ground_takes_the_slope_factors_and_a_berm_adds_depth(check, berm):
    result = check(footing(shape="strip", ground_slope=20, berm=berm), soils={"silt": SILT}, standard="din-1054")
    (N_q, N_c, N_g), t = factors(27.5), tan(radians(20))
    cohesion = 6 * N_c * (N_q * exp(-0.0349 * 20 * tan(radians(27.5))) - 1) / (N_q - 1)
    overburden = 19 * (1 + 0.8 * berm * t)
    assert resistance(result) == approx(
        2 * (cohesion + overburden * N_q * (1 - t) ** 1.9 + 19 * N_g * (1 - t / 2) ** 6)
    )
    assert resistance(result, "bearing.undrained") == approx(2 * ((pi + 2) * 70 * (1 - 0.4 * t) + overburden))
    assert finding(result, "bearing.slope_nearby").status == "warning"


def test_a_very_wide_berm_is_no_better_than_level_ground(check):
    assert resistance(check(footing(ground_slope=20, berm=100))) == approx(resistance(check(footing())))


def test_ground_steeper_than_the_design_friction_angle_is_not_checked(check):
    result = check(footing(ground_slope=27), soils={"sand": SAND}, standard="en1997-da3")
    assert finding(result, "bearing.drained").status == "not_checked"


def test_din_4017_counts_overburden_down_to_twice_the_width(check):
    deep, limit = (check(footing(width=1, depth=depth), standard="din-1054") for depth in (5, 2))
    assert resistance(deep) == approx(resistance(limit))


@pytest.mark.parametrize(("slope", "depth"), [(0, 3.17), (0.2, 2.09)])
def test_the_failure_depth_is_that_published_for_din_4017(check, slope, depth):
    result = check(footing(shape="strip", loads=dead(V=100, H_width=100 * slope)), soils={"sand": SAND})
    assert finding(result, "bearing.drained").values["d_s"] == approx(depth, abs=0.005)
    assert slip_line(2, 30, degrees(atan(slope))).z.max() == approx(depth, abs=0.005)


def prandtl(phi, width=2):
    """Prandtl's slip line under a vertical load, finely sampled."""
    a = radians(45 + phi / 2)
    turn = np.linspace(0, pi / 2, 20_000)
    radius = width / 2 / cos(a) * np.exp(turn * tan(radians(phi)))
    x, z = -radius * np.cos(a + turn), radius * np.sin(a + turn)
    sides = np.linspace((-width, 0), (x[0], z[0]), 20_000), np.linspace((x[-1], z[-1]), (2 * x[-1], 0), 20_000)
    return np.concatenate([sides[0], np.column_stack([x, z]), sides[1]]).T


def test_water_within_the_figure_lightens_the_soil_by_its_share_of_the_area(check):
    x, z = prandtl(30)
    dry_share = np.trapezoid(np.minimum(z, 1), x) / np.trapezoid(z, x)
    N_q, _, N_g = factors(30)
    result = check(footing(shape="strip"), soils={"sand": SAND}, water_depth=2)
    assert resistance(result) == approx(2 * (18 * N_q + (10 + 8 * dry_share) * N_g), rel=1e-3)


def layers(*pairs):
    return [{"soil": soil, "bottom": bottom} for soil, bottom in pairs]


def test_similar_layers_are_averaged_along_the_slip_line(check):
    soils = {"upper": {"gamma": 18, "phi": 32}, "lower": {"gamma": 18, "phi": 28, "c": 5, "group": "SU*"}}
    phi = 30
    for _ in range(20):
        x, z = prandtl(phi)
        lengths = np.hypot(np.diff(x), np.diff(z))
        lower = lengths[z[1:] > 1.2].sum() / lengths.sum()
        phi = degrees(atan((1 - lower) * tan(radians(32)) + lower * tan(radians(28))))
    result = check(footing(shape="strip"), soils=soils, layers=layers(("upper", 2.2), ("lower", 30)))
    values = finding(result, "bearing.drained").values
    assert (values["phi_d"], values["c_d"]) == approx((phi, 5 * lower), rel=2e-3)


def test_a_much_stronger_layer_counts_as_only_a_little_stronger_than_the_one_above(check):
    def on(lower):
        soils = {"loose": {"gamma": 18, "phi": 25, "group": "SE"}, "lower": {"gamma": 18, "group": "GW", **lower}}
        return resistance(check(footing(shape="strip"), soils=soils, layers=layers(("loose", 3), ("lower", 30))))

    assert on({"phi": 45, "c": 500}) == approx(on({"phi": 30, "c": 10}))


def test_stiff_clay_below_soft_clay_adds_no_undrained_strength(check):
    soils = {"soft": {"gamma": 18, "phi": 22, "cu": 20}, "stiff": {"gamma": 18, "phi": 22, "cu": 200}}
    result = check(footing(shape="strip"), soils=soils, layers=layers(("soft", 1.8), ("stiff", 30)))
    assert resistance(result, "bearing.undrained") == approx(2 * ((pi + 2) * 20 + 18))


def test_soft_clay_below_stiff_clay_lowers_the_mean_by_its_share_of_the_slip_line(check):
    soils = {"stiff": {"gamma": 18, "phi": 22, "cu": 80}, "soft": {"gamma": 18, "phi": 22, "cu": 30}}
    result = check(footing(shape="strip"), soils=soils, layers=layers(("stiff", 2), ("soft", 30)))
    arc = (pi / 2) / (2 + pi / 2)
    assert finding(result, "bearing.undrained").values["cu_d"] == approx(80 - 50 * arc, rel=1e-3)


CRUST = {"sand": {"gamma": 19, "phi": 36}, "mud": {"gamma": 16, "phi": 20, "cu": 15}}


def test_punching_spreads_the_load_at_two_to_one(check):
    result = check(footing(length=3), soils=CRUST, layers=layers(("sand", 2.5), ("mud", 30)))
    net = (pi + 2) * 15 * (1 + 0.2 * 3.5 / 4.5)
    assert resistance(result, "bearing.punching", variant="undrained") == approx(3.5 * 4.5 * net + 6 * 19)


@pytest.mark.parametrize(
    ("soils", "keys"),
    [
        ({"mud": {"gamma": 17, "phi": 22, "group": "TA"}}, {}),
        ({"mud": {"group": "HZ"}}, {}),
        ({"lens": {"phi": 37}}, {}),
        ({"mud": {"gamma": 17, "phi": 15, "group": "ST"}}, {"ground_slope": 16, "berm": 20}),
    ],
)
def test_a_heavily_loaded_layer_that_cannot_be_checked_stops_a_pass_even_below_the_failure_depth(check, soils, keys):
    strip = footing(shape="strip", loads=dead(V=700), **keys)
    profile = layers(("sand", 5.4), ("lens", 5.5), ("mud", 30))
    result = check(strip, soils=CRUST | {"lens": CRUST["sand"]} | soils, layers=profile)
    assert "not_checked" in {f.status for f in result.findings if f.rule == "bearing.punching"}


@pytest.mark.parametrize("standard", ["din-1054", "uk-na"])
@pytest.mark.parametrize(("top", "status"), [(1.01, "fail"), (25, "pass")])
def test_a_footing_slides_on_a_weak_layer_just_below_it_but_not_on_a_remote_one(check, standard, top, status):
    soils = CRUST | {"mud": {"gamma": 19, "phi": 17.5, "group": "ST"}}
    pad = footing(width=4, length=4, loads=dead(V=300, H_width=100))
    result = check(pad, soils=soils, layers=layers(("sand", top), ("mud", 40)), standard=standard)
    assert finding(result, "bearing.punching").status == status


def test_a_soft_layer_below_the_failure_figure_can_still_fail_a_strip(check):
    strip = footing(shape="strip", width=1, loads=dead(V=400))
    result = check(strip, soils=CRUST, layers=layers(("sand", 3.3), ("mud", 30)))
    assert finding(result, "bearing.drained").status == "pass"
    assert finding(result, "bearing.punching").status == "fail"


@pytest.mark.parametrize(("top", "status"), [(3, "not_checked"), (7, "warning"), (25, "pass")])
def test_a_clay_without_cu_matters_less_the_deeper_it_lies(check, top, status):
    soils = CRUST | {"mud": {"gamma": 19, "phi": 25, "group": "TM"}}
    result = check(footing(loads=dead(V=1200)), soils=soils, layers=layers(("sand", top), ("mud", 30)))
    assert finding(result, "bearing.punching").status == status


@pytest.mark.parametrize(
    ("soil", "cohesive"),
    [
        ({"phi": 30}, False),
        ({"phi": 29.9}, True),
        ({"phi": 33, "c": 1}, True),
        ({"phi": 28, "c": 1, "group": "SU*"}, False),
        ({"phi": 33, "group": "UL"}, True),
        ({"phi": 28, "grading": [[0.063, 40], [2, 100]]}, False),
        ({"phi": 33, "grading": [[0.063, 41], [2, 100]], "group": "SE"}, True),
        ({"phi": 33, "wL": 40, "wP": 20}, True),
    ],
)
def test_a_cohesive_soil_without_cu_is_not_checked_undrained(check, soil, cohesive):
    result = check(footing(), soils={"soil": {"gamma": 19, **soil}})
    assert [f.status for f in result.findings if f.rule == "bearing.undrained"] == ["not_checked"] * cohesive


def test_naming_one_kind_of_drainage_drops_the_other_and_is_an_easing(check):
    result = check(footing(drainage="undrained"), soils={"clay": {"gamma": 19, "cu": 80}})
    assert not {"bearing.drained", "bearing.sliding"} & {f.rule for f in result.findings}
    assert any("drainage" in easing for easing in result.easings)


def test_undrained_only_cannot_drop_the_check_of_a_sand(check):
    result = check(footing(drainage="undrained", loads=dead(V=50_000)))
    assert finding(result, "bearing.drained").status == "fail"


def test_a_short_profile_is_enough_on_a_rigid_base(check):
    result = check(footing(), layers=layers(("sand", 2)), rigid_base=True)
    assert resistance(result) == approx(resistance(check(footing())))


@pytest.mark.parametrize("soil", [{"phi": 30}, {"gamma": 18, "phi": 0, "c": 50}, {"gamma": 9, "phi": 30}])
def test_a_soil_without_usable_values_is_not_checked(check, soil):
    assert finding(check(footing(), soils={"soil": soil}, water_depth=0), "bearing.drained").status == "not_checked"


def test_water_on_the_base_is_unfactored_except_in_geo_2(check):
    design = {"en1997-da2": 1.35 * 500 - 40, "din-1054": 1.35 * (500 - 40)}
    for standard, expected in design.items():
        result = check(footing(), water_depth=0, standard=standard)
        assert finding(result, "bearing.drained").values["E_d"] == approx(expected)


def test_a_slab_adds_its_weight_what_lies_on_it_and_the_lever_of_horizontal_loads(check):
    pad = footing(depth=1.5, thickness=0.5, loads=dead(V=500, H_width=40))
    values = finding(check(pad, soils={"sand": SAND}, water_depth=-0.5), "bearing.drained").values
    effective = 500 + 4 * (0.5 * 25 + 1.0 * 20 + 0.5 * 10) - 4 * 20
    assert (values["E_d"], values["e_width"]) == approx((effective, 20 / effective))


def test_ritter_gives_his_limit_pressure_as_information(check):
    result = check(footing(), soils={"soil": SAND | {"c": 10, "cu": 50}})
    drained = 18 * 2 / 4 * (3**2.5 - 3**0.5) + 18 * 9 + 10 * sqrt(3) * 8
    assert finding(result, "bearing.ritter", variant="drained").values["pressure"] == approx(drained)
    assert finding(result, "bearing.ritter", variant="undrained").values["pressure"] == approx(218)
    assert finding(result, "bearing.ritter").status == "info"
