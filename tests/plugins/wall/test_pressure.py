"""The thrust on an upright back 5 m high, against closed forms. The sand has γ = 18 and K_a = 1/3."""

import math
from functools import partial

import numpy as np
import pytest
from pytest import approx

import checker
from checker.testing import finding

PLAIN = 18 * 25 / 6


def tan(degrees):
    return math.tan(math.radians(degrees))


def area(pressure, bottom=5):
    z = np.linspace(0, bottom, 200_001)
    return np.trapezoid(pressure(z), z)


@pytest.fixture
def thrust(found):
    return lambda **keys: found("wall.thrust", "gravity", **keys).values


def test_each_layer_has_its_own_coefficient_and_water_makes_the_soil_buoyant(thrust):
    layers = [{"soil": "sand", "bottom": 2}, {"soil": "gravel", "bottom": 30}]
    values = thrust(layers=layers, water_depth=3)
    assert values["E_h"] == approx(36 / 3 + tan(26) ** 2 * ((36 + 56) / 2 + (56 + 80)))
    assert values["U_h"] == approx(20)


def test_the_default_wall_friction_is_two_thirds_of_phi_cv_with_its_tangent_factored(thrust):
    values = thrust(
        soils={"sand": {"gamma": 18, "phi": 36, "phi_cv": 30}}, wall_friction=None, standard="uk-na", case="DA1-2"
    )
    assert values["E_v"] / values["E_h"] == approx(tan(20) / 1.25)


def test_a_rule_set_may_choose_annex_c_for_the_active_pressure(design, tmp_path):
    (rules := tmp_path / "office.yaml").write_text("extends: characteristic\nvalues: {wall: {active_method: annex_c}}")
    result = checker.check(design("gravity", wall_friction=20), standard=rules, figures=False)
    assert finding(result, "wall.thrust").values["E_h"] == approx(0.285 * 225, abs=0.0005 * 225)


def test_cohesion_never_pulls_on_the_wall(thrust):
    K = tan(32.5) ** 2
    expected = area(lambda z: np.maximum(20 * z * K - 20 * math.sqrt(K), 0))
    assert thrust(soil="clay", variant="drained")["E_h"] == approx(expected)


def test_din_compares_with_the_minimum_pressure_at_each_depth(thrust):
    K = tan(32.5) ** 2
    expected = area(lambda z: np.maximum(20 * z * K - 20 * math.sqrt(K), 20 * z * tan(25) ** 2))
    assert thrust(soil="clay", standard="din-1054", variant="drained")["E_h"] == approx(1.35 * expected)


def test_a_surcharge_is_factored_before_cohesion_is_taken_off(thrust):
    K = tan(45 - math.degrees(math.atan(tan(25) / 1.25)) / 2) ** 2
    expected = area(lambda z: np.maximum((20 * z + 13) * K - 16 * math.sqrt(K), 0))
    loads = [{"kind": "variable", "q": 10}]
    assert thrust(soil="clay", standard="uk-na", case="DA1-2", variant="drained", surcharges=loads)["E_h"] == approx(
        expected
    )


@pytest.mark.parametrize(("keys", "least"), [({}, 10), ({"water_depth": 2}, 10), ({"crack": "dry"}, 5)])
def test_undrained_the_crack_sets_the_least_pressure(thrust, keys, least):
    values = thrust(soil="soft", variant="undrained", **keys)
    assert values["E_h"] + values["U_h"] == approx(area(lambda z: np.maximum(17 * z - 30, least * z)))


def test_a_slope_raises_the_thrust_of_undrained_clay(thrust):
    clay = {"clay": {"gamma": 20, "cu": 15}}
    x, z = np.geomspace(1e-3, 100, 4000)[:, None], np.linspace(0, 5, 201)
    rise = z + x * tan(5)
    greatest = (20 * z * rise / 2 - 15 * (x**2 + rise**2) / x).max(axis=0)
    expected = np.maximum(np.diff(greatest), np.diff(2.5 * z**2)).sum()
    assert thrust(soil="clay", soils=clay, crack="dry", backfill_slope=5)["E_h"] == approx(expected, rel=1e-3)


def test_at_rest_ignores_cohesion_and_increased_is_the_mean(thrust):
    resting = thrust(soil="clay", variant="drained", pressure="at_rest")["E_h"]
    assert resting == approx((1 - math.sin(math.radians(25))) * 250)
    assert thrust(pressure="increased")["E_h"] == approx((PLAIN + 112.5) / 2)


@pytest.mark.parametrize(
    ("keys", "locked", "depth"),
    [
        ({"compaction": "heavy"}, 25, 2),
        ({"compaction": "light"}, 15, 2),
        ({"roller_load": 30}, math.sqrt(2 * 30 * 18 / math.pi), 5),
    ],
)
def test_compaction_raises_the_pressure_along_the_passive_line(thrust, keys, locked, depth):
    expected = area(lambda z: np.maximum(6 * z, np.minimum(54 * z, locked) * (z < depth)))
    assert thrust(**keys)["E_h"] == approx(expected, rel=1e-4)


@pytest.mark.parametrize("variant", ["drained", "undrained"])
@pytest.mark.parametrize("ground", [{"backfill_slope": 15}, {"surface": [[10, 10 * math.tan(math.radians(15))]]}])
def test_at_rest_cohesion_does_not_hold_rising_ground(thrust, variant, ground):
    K_0 = (1 - math.sin(math.radians(25))) * (1 + math.sin(math.radians(15)))
    assert thrust(soil="clay", variant=variant, pressure="at_rest", **ground)["E_h"] == approx(K_0 * 250)


def test_a_narrow_fill_arches_as_in_a_silo(thrust):
    expected = area(lambda z: 18 * 0.8 / (2 * tan(20)) * (1 - np.exp(-2 * 0.2794 * tan(20) * z / 0.8)))
    assert thrust(wall_friction=20, backfill_width=0.8)["E_h"] == approx(expected, rel=2e-3)


def test_a_strip_on_the_wedge_adds_its_share_between_the_two_lines(found):
    strip = [{"kind": "permanent", "q": 10, "from": 1, "to": 2}]
    assert found("wall.thrust", "gravity", surcharges=strip).values["E_h"] == approx(PLAIN + 10 * tan(30))
    stem = partial(found, "wall.stem", "cantilever", wall_friction=0, stem_pressure="active")
    lever = 4.5 - (tan(30) + 2 * tan(60)) / 2
    assert stem(surcharges=strip).values["M_d"] - stem().values["M_d"] == approx(10 * tan(30) * lever)


def test_only_the_part_of_a_light_strip_that_is_on_the_wedge_counts(thrust):
    strip = [{"kind": "permanent", "q": 5, "from": 1}]
    assert thrust(surcharges=strip)["E_h"] == approx(PLAIN + 5 * (5 * tan(30) - 1) * tan(30))


def test_a_heavy_load_behind_the_wedge_forces_the_slip_plane(thrust):
    expected = (18 * 10 + 300) * tan(math.degrees(math.atan(5 / 4)) - 30)
    assert thrust(line_loads=[{"kind": "permanent", "P": 300, "at": 4}])["E_h"] == approx(expected, rel=1e-3)


def test_broken_ground_takes_the_greatest_wedge(thrust):
    x = np.linspace(2, 20, 20000)
    expected = (18 * (3 * x - 1) * np.tan(np.arctan(6 / x) - math.radians(30))).max()
    assert thrust(surface=[[2, 1]])["E_h"] == approx(expected, rel=1e-3)


def test_an_earthquake_adds_the_accidental_situation_with_mononobe_and_okabes_thrust(check):
    theta, phi = math.atan(0.1 / 1.05), math.radians(30)
    K = (
        math.cos(phi - theta) ** 2
        / math.cos(theta) ** 2
        / (1 + math.sqrt(0.5 * math.sin(phi - theta) / math.cos(theta))) ** 2
    )
    result = check("gravity", ("bearing",), earthquake={"kh": 0.1})
    still, shaken = (f.values["E_h"] for f in result.findings if f.rule == "wall.thrust")
    assert (still, shaken) == approx((PLAIN, 1.05 * K * 225))
    assert [f.variant for f in result.findings if f.rule == "wall.thrust"] == ["persistent", None]
    assert finding(result, "bearing.sliding").values["E_d"] > PLAIN + 0.1 * 375


@pytest.mark.parametrize("ground", [{"backfill_slope": 26}, {"surface": [[2, 1]]}])
@pytest.mark.parametrize(("kind", "rule"), [("cantilever", "wall.thrust"), ("embedded", "wall.embedment")])
def test_ground_steeper_than_the_design_phi_fails_with_its_reason(check, kind, rule, ground):
    result = check(kind, standard="uk-na", **ground)
    assert finding(result, rule, case="DA1-1").status != "not_checked"
    failure = finding(result, rule, case="DA1-2")
    assert (failure.status, failure.utilisation, result.verdict) == ("fail", None, "fail")
    assert "steeper than its design friction angle of 24.8°" in failure.message


def test_it_also_fails_where_only_the_case_for_overturning_factors_phi(found):
    assert found("bearing.overturning", "cantilever", standard="en1997-da2", backfill_slope=26).status == "fail"


def test_a_missing_cu_leaves_the_undrained_checks_open_and_the_drained_ones_made(check):
    result = check(
        "cantilever", ("bearing",), soil="clay", soils={"clay": {"gamma": 20, "phi": 25, "c": 10}}, standard="uk-na"
    )
    assert finding(result, "wall.thrust", variant="undrained").status == "not_checked"
    assert finding(result, "bearing.sliding", variant="drained thrust").utilisation > 0
    assert "has no cu" in finding(result, "bearing.overturning").message


def test_ritter_gives_a_second_opinion_above_coulombs(found):
    values = found("wall.ritter", "gravity", wall_friction=20).values
    assert (values["E_h"], values["coulomb"]) == approx((PLAIN, 0.2794 * 225), rel=1e-3)
