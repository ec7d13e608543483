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


def cracked_wedge(phi, c, gamma, beta, in_crack, q=0):
    """The greatest thrust on a smooth back, over a grid of planes and of cracks in which they end."""
    x, crack = np.geomspace(1e-3, 60, 1500)[:, None], np.linspace(0, 5, 501)
    plane = np.arctan2(5 + x * tan(beta) - crack, x)
    weight, cohesion = (gamma * (5 + crack) / 2 + q) * x, c * x / np.cos(plane)
    reaction = (weight - cohesion * np.sin(plane)) / np.cos(plane - math.radians(phi))
    return (reaction * np.sin(plane - math.radians(phi)) - cohesion * np.cos(plane) + in_crack * crack**2 / 2).max()


@pytest.mark.parametrize("beta", [5, 8])
@pytest.mark.parametrize(("crack", "in_crack"), [("dry", 5), ("flooded", 10)])
def test_under_a_slope_a_wedge_of_undrained_clay_ends_in_a_crack(thrust, crack, in_crack, beta):
    values = thrust(soil="clay", soils={"clay": {"gamma": 20, "cu": 15}}, crack=crack, backfill_slope=beta)
    assert values["E_h"] == approx(cracked_wedge(0, 15, 20, beta, in_crack), rel=1e-3)


def test_a_drained_wedge_ends_in_an_empty_crack(thrust):
    loads = [{"kind": "permanent", "q": 10}]
    values = thrust(soil="clay", variant="drained", surface=[[100, 100 * tan(20)]], surcharges=loads)
    assert values["E_h"] == approx(cracked_wedge(25, 10, 20, 20, 0, q=10), rel=2e-3)


@pytest.mark.parametrize("variant", ["drained", "undrained"])
@pytest.mark.parametrize("crest", [2, 3, 3.5])
def test_on_level_ground_the_crack_changes_nothing(thrust, variant, crest):
    keys = {"soil": "clay", "variant": variant, "outline": [[0, 0], [3, 0], [crest, 5], [0, 5]], "water_depth": 2}
    keys |= {"soils": {"clay": {"gamma": 20, "phi": 25, "c": 5, "cu": 20}}}
    assert thrust(method="culmann", **keys)["E_h"] == approx(thrust(**keys)["E_h"], rel=5e-3)


def test_a_bank_above_the_water_is_not_buoyant(thrust):
    bank = partial(thrust, surface=[[4, 2]])
    assert bank(water_depth=0)["E_h"] == approx(bank(water_depth=0.001)["E_h"], rel=1e-3)


def test_the_printed_wedge_is_coulombs(found):
    loads = [{"kind": "variable", "q": 10}]
    result = found("wall.thrust", "gravity", method="culmann", surcharges=loads, standard="uk-na", case="DA1-1")
    steps = {step.symbol: step.value for step in result.steps if step.part.startswith("Critical wedge")}
    expected = {"theta": 60, "G": 225 * tan(30), "P_1": 50 * tan(30), "w_1": 1.5 / 1.35}
    assert {symbol: steps[symbol] for symbol in expected} == approx(expected, rel=0.01)
    assert 1.35 * steps["E_w"] == approx(1.35 * PLAIN + 1.5 * 50 / 3, rel=1e-4)


@pytest.mark.parametrize("variant", ["drained", "undrained"])
@pytest.mark.parametrize("crest", [3, 2.5])
def test_the_printed_wedge_gives_the_area_of_the_diagram(found, variant, crest):
    keys = {"soils": {"clay": {"gamma": 20, "phi": 25, "c": 5, "cu": 15}}, "wall_friction": 15, "surface": [[4, 1]]}
    keys |= {"outline": [[0, 0], [3, 0], [crest, 5], [0, 5]], "line_loads": [{"kind": "permanent", "P": 30, "at": 2}]}
    result = found("wall.thrust", "gravity", soil="clay", variant=variant, **keys)
    steps = {step.symbol: step.value for step in result.steps}
    assert steps["z_c"] > 0
    # The least pressure near the top can only add to it.
    assert 0.999 < result.values["E_h"] / steps["E_w"] < 1.01


def test_under_a_heavy_surcharge_cohesive_soil_pushes_hardest_at_its_lower_factor(found):
    keys = {"soil": "clay", "soils": {"clay": {"gamma": 20, "phi": 30, "c": 30, "cu": 200}}, "standard": "uk-na"}
    keys |= {"case": "DA1-1", "surcharges": [{"kind": "variable", "q": 60}], "wall_friction": 0, "drainage": "drained"}

    def pressure(z, factor=1.0):
        return np.maximum((factor * 20 * z + 1.5 * 60) / 3 - factor * 60 / math.sqrt(3), 0)

    assert area(pressure) > area(partial(pressure, factor=1.35))
    assert found("wall.thrust", "gravity", **keys).values["E_h"] == approx(area(pressure))
    assert found("bearing.sliding", "gravity", **keys).values["E_d"] == approx(area(pressure))
    stem = found("wall.stem", "cantilever", stem_pressure="active", **keys)
    assert stem.values["M_d"] == approx(area(lambda z: pressure(z) * (4.5 - z), 4.5))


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
