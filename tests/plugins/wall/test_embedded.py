"""Embedded walls that retain 5 m, against equations that are solved here. The sand has K_a = 1/3 and K_p = 3."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from checker.testing import finding

PROP = [{"depth": 1}]


def blum(ratio, height=5):
    return height / (ratio ** (1 / 3) - 1)


def free_earth(active, passive):
    """The depth and the prop force under pressures that grow by these amounts with each metre."""
    depth = brentq(lambda t: active * (5 + t) ** 2 * (2 * (5 + t) / 3 - 1) - passive * t**2 * (4 + 2 * t / 3), 0.1, 20)
    return depth, (active * (5 + depth) ** 2 - passive * depth**2) / 2


@pytest.mark.parametrize("standard", ["en1997-da2", "din-1054"])
def test_passive_is_divided_by_its_factor_and_only_the_depth_below_the_overdig_is_lengthened(found, standard):
    outcome, depth = found("wall.embedment", "embedded", standard=standard), blum(9 / 1.35 / 1.4, 5.5)
    assert (outcome.values["depth_equilibrium"], outcome.values["depth_required"]) == approx(
        (0.5 + depth, 0.5 + 1.2 * depth)
    )
    assert (outcome.status, outcome.utilisation) == ("fail", approx((0.5 + 1.2 * depth) / 7))


def test_a_propped_wall_gets_no_addition_and_its_overdig_is_a_tenth_of_the_height_below_the_prop(found):
    values = found("wall.embedment", "embedded", standard="en1997-da2", props=PROP, overdig=0).values
    depth, force = free_earth(1.35 * 6, 54 / 1.4)
    zero_shear = math.sqrt(2 * force / 8.1)
    assert (values["depth_required"], values["prop_force"]) == approx((depth, force))
    assert values["M_max"] == approx(force * (zero_shear - 1) - 8.1 * zero_shear**3 / 6, rel=1e-5)
    assert found("wall.embedment", "embedded", standard="en1997-da2", props=PROP).values["overdig"] == approx(0.4)


@pytest.mark.parametrize(("standard", "passive"), [("en1997-da2", 4.633), ("din-1054", 5.004)])
def test_each_standard_has_its_own_curved_passive_surface(found, standard, passive):
    values = found("wall.embedment", "embedded", standard=standard, wall_friction=None, overdig=0).values
    assert values["depth_equilibrium"] == approx(blum(passive / 0.2794 / 1.35 / 1.4), rel=3e-4)


def test_water_is_hydrostatic_on_each_side_and_by_default_no_higher_in_front_than_the_ground(found):
    depth = brentq(lambda t: (10 / 3 + 10) * (5 + t) ** 3 - (30 + 10) * t**3, 1, 30)
    assert found("wall.embedment", "embedded", water_depth=0).values["depth_equilibrium"] == approx(depth)


def test_a_horizontal_load_on_the_crest_deepens_the_wall(found):
    depth = brentq(lambda t: (5 + t) ** 3 + 20 * (5 + t) + 10 - 9 * t**3, 1, 30)
    outcome = found("wall.embedment", "embedded", loads=[{"kind": "variable", "H": 20, "M": 10}])
    assert outcome.values["depth_equilibrium"] == approx(depth)


def test_an_earthquake_needs_more_depth_and_keeps_the_static_forces_beside_its_own(check):
    result = check("embedded", earthquake={"kh": 0.1})
    still, shaken = (f.values["depth_equilibrium"] for f in result.findings if f.rule == "wall.embedment")
    assert still == approx(blum(9))
    # With its triangular pressure, Mononobe and Okabe's K_a = 0.400 and K_p = 2.81 give a lower bound.
    assert blum(2.81 / 0.400) < shaken < 1.1 * blum(2.81 / 0.400)


def test_clay_that_is_too_soft_for_the_height_holds_no_wall(found):
    outcome = found("wall.embedment", "embedded", soil="soft", variant="undrained")
    assert (outcome.status, outcome.utilisation) == ("fail", None)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"props": [{"depth": 1}, {"depth": 3}]}, "several props"),
        ({"props": [{"depth": 4.8}]}, "too low"),
        ({"layers": [{"soil": "sand", "bottom": 11}]}, "Extend the profile"),
    ],
)
def test_what_the_method_does_not_cover_is_not_checked(found, keys, reason):
    outcome = found("wall.embedment", "embedded", **keys)
    assert outcome.status == "not_checked"
    assert reason in outcome.message


def test_a_toe_in_soft_clay_cannot_give_the_counter_force(check):
    layers = [{"soil": "sand", "bottom": 9.7}, {"soil": "soft", "bottom": 30}]
    result = check(
        "embedded", layers=layers, soils={"soft": {"gamma": 17, "cu": 8}}, embedment=5.6, drainage="undrained"
    )
    assert finding(result, "wall.embedment").status == "pass"
    toe = finding(result, "wall.toe")
    assert (toe.status, toe.values["E_d"]) == ("fail", approx((27 * blum(9) ** 2 - 3 * (5 + blum(9)) ** 2) / 2))


def test_friction_that_would_lift_a_cantilever_is_lowered_and_the_depth_checked_again(check):
    result = check("embedded", wall_friction=20, embedment=3.9)
    embedment, vertical = finding(result, "wall.embedment"), finding(result, "wall.vertical")
    assert (embedment.status, vertical.status) == ("pass", "fail")
    assert 0 < vertical.values["friction_share"] < 1
    assert vertical.values["V_up"] <= vertical.values["V_down"] < 1.05 * vertical.values["V_up"]
    assert embedment.values["depth_required"] < vertical.values["depth_required"] < 1.2 * blum(3 / 0.2794)


@pytest.mark.parametrize(("toe", "status"), [(None, "not_checked"), (20, "fail"), (40, "pass")])
def test_a_steep_anchor_needs_a_toe_that_bears(found, toe, status):
    outcome = found("wall.vertical", "embedded", props=[{"depth": 1, "inclination": 30}], toe_resistance=toe)
    assert outcome.status == status
    if status != "pass":
        assert outcome.values["V_down"] == approx(free_earth(6, 54)[1] * math.tan(math.radians(30)))


def test_heave_is_shown_in_both_forms_of_en_1997(check):
    result, head = check("embedded", water_depth=1, standard="uk-na", overdig=0), 4 / (1 + (11 / 7) ** (1 / 3))
    assert finding(result, "wall.heave", variant="seepage force").utilisation == approx(13.5 * head / (0.9 * 70))
    assert finding(result, "wall.heave", variant="total stress").utilisation == approx(13.5 * (7 + head) / (0.9 * 140))


@pytest.mark.parametrize(("subsoil", "factor"), [(None, 1.9), ("favourable", 1.45)])
def test_din_has_its_own_factor_on_the_seepage_force(found, subsoil, factor):
    outcome = found("wall.heave", "embedded", water_depth=1, standard="din-1054", overdig=0, subsoil=subsoil)
    assert outcome.utilisation == approx(factor * 40 / (1 + (11 / 7) ** (1 / 3)) / (0.95 * 70))


def test_under_a_clay_floor_the_water_keeps_its_whole_head(check):
    layers = [{"soil": "sand", "bottom": 5}, {"soil": "clay", "bottom": 7}, {"soil": "sand", "bottom": 30}]
    result = check("embedded", layers=layers, water_depth=1)
    assert finding(result, "wall.heave").values["h_r"] == approx(4)
    uplift = finding(result, "wall.uplift")
    assert (uplift.status, uplift.utilisation) == ("fail", approx(60 / 40))


def test_level_water_lifts_nothing(check):
    assert not {"wall.heave", "wall.uplift"} & {f.rule for f in check("embedded", water_depth=6).findings}


def test_steel_is_elastic_unless_a_plastic_modulus_is_given(check):
    section, moment = {"modulus": "1100 cm³/m", "yield_strength": "240 MPa"}, 7.5**3 - 9 * 2.5**3
    elastic, plastic = (check("embedded", section=section | more) for more in ({}, {"plastic_modulus": "1300 cm³/m"}))
    assert finding(elastic, "wall.steel").utilisation == approx(moment / 264)
    assert finding(plastic, "wall.steel").utilisation == approx(moment / 312)
    assert (len(elastic.easings), len(plastic.easings)) == (0, 1)


def kranz(length, dip):
    """The horizontal force that a block in dry sand holds, from a toe 8 m down."""
    x, depth = length * math.cos(math.radians(dip)), 1 + length * math.sin(math.radians(dip))
    lean = math.tan(math.radians(30) - math.atan((8 - depth) / x))
    return (3 * 64 - 3 * depth**2 + lean * 9 * (8 + depth) * x) / (1 + lean * math.tan(math.radians(dip)))


@pytest.mark.parametrize(("length", "dip"), [(9, 0), (10, 20)])
def test_an_anchor_holds_what_the_block_on_the_deep_slip_plane_does(found, length, dip):
    outcome = found("wall.anchor", "embedded", embedment=3, props=[{"depth": 1, "length": length, "inclination": dip}])
    assert (outcome.values["E_d"], outcome.values["R_d"]) == approx((free_earth(6, 54)[1], kranz(length, dip)))


@pytest.mark.parametrize("length", [0.3, 2, 5])
def test_an_anchor_that_is_too_short_fails_and_says_what_length_would_do(found, length):
    outcome = found("wall.anchor", "embedded", embedment=3, props=[{"depth": 1, "length": length}])
    needed = brentq(lambda length: kranz(length, 0) - free_earth(6, 54)[1], 4.5, 20)
    assert (outcome.status, outcome.values["length_required"]) == ("fail", math.ceil(10 * needed) / 10)


def test_only_a_strut_counts_for_overall_stability(found):
    anchored, strutted = (
        found("slope.stability", "embedded", embedment=3, props=[{"depth": 1, "strut": s}]) for s in (False, True)
    )
    assert (
        strutted.values["F"]
        > anchored.values["F"]
        == approx(found("slope.stability", "embedded", embedment=3).values["F"])
    )


def test_a_failing_wall_says_what_embedment_would_pass(check):
    result = check("embedded", only=("wall.embedment", "wall.anchor", "wall.depth"), embedment=2)
    assert finding(result, "wall.depth").values["embedment"] == math.ceil(20 * 1.2 * blum(9)) / 20


def test_and_does_not_hide_an_anchor_that_is_too_short_for_it(check):
    only = ("wall.embedment", "wall.anchor", "wall.depth")
    short, long = (
        finding(check("embedded", only=only, embedment=1, props=[{"depth": 1, "length": length}]), "wall.depth")
        for length in (4, 12)
    )
    assert short.values["embedment"] == long.values["embedment"] == math.ceil(20 * free_earth(6, 54)[0]) / 20
    assert ("wall.anchor" in short.message, "wall.anchor" in long.message) == (True, False)


STIFF = {"soil": "stiff", "soils": {"stiff": {"gamma": 20, "cu": 70}}, "drainage": "undrained", "overdig": 0}


def in_stiff_clay(depth):
    """The moment about a prop at the top, of 1.35 times the pressure behind and the passive over 1.4."""
    behind = quad(lambda z: max(10 * z, 20 * z - 140) * z, 0, 4 + depth)[0]
    return 1.35 * behind - quad(lambda z: (140 + 20 * (z - 4)) * z, 4, 4 + depth)[0] / 1.4


@pytest.mark.parametrize("keys", [{}, {"water_depth": 0}, {"embedment": 25}])
def test_in_total_stress_neither_a_water_table_nor_a_long_wall_changes_the_depth(found, keys):
    outcome = found("wall.embedment", "embedded", standard="din-1054", height=4, props=[{"depth": 0}], **STIFF | keys)
    assert (outcome.status, outcome.values["depth_required"]) == ("pass", approx(brentq(in_stiff_clay, 0.1, 6)))


def test_a_wall_that_reaches_on_into_soft_clay_is_not_held_by_the_crust(found):
    ground = STIFF | {"layers": [{"soil": "stiff", "bottom": 8}, {"soil": "soft", "bottom": 40}]}
    short, long = (found("wall.embedment", "embedded", props=PROP, embedment=t, **ground) for t in (2.5, 12))
    assert (short.status, long.status) == ("pass", "fail")


def test_a_variable_load_on_cohesive_soil_keeps_its_whole_factor_beside_the_lower_one_on_the_soil(found):
    def drive(t):
        behind = quad(lambda z: max((18 * z + 1.5 * 40) / 3 - 40 / math.sqrt(3), 0) * (5 + t - z), 0, 5 + t)[0]
        return behind - 9 * t**3 - 20 * math.sqrt(3) * t**2

    keys = {"soils": {"sand": {"gamma": 18, "phi": 30, "c": 20}}, "surcharges": [{"kind": "variable", "q": 40}]}
    outcome = found("wall.embedment", "embedded", standard="uk-na", case="DA1-1", drainage="drained", overdig=0, **keys)
    assert outcome.values["depth_equilibrium"] == approx(brentq(drive, 0.5, 10))


GROUPS = {
    "sand": {"gamma": 18, "gamma_sat": 20, "phi": 30, "group": "SE"},
    "gravel": {"gamma": 20, "gamma_sat": 22, "phi": 38, "group": "GW"},
}


def heave_in(found, *layers, **keys):
    layers = [{"soil": soil, "bottom": bottom} for soil, bottom in layers]
    return found("wall.heave", "embedded", soils=GROUPS, layers=layers, water_depth=1, **keys)


@pytest.mark.parametrize("embedment", [2.5, 7])
def test_a_floor_of_sand_on_gravel_takes_the_whole_head_however_deep_the_wall(found, embedment):
    layers = ("sand", 8), ("gravel", 30)
    seepage, total = (
        heave_in(found, *layers, embedment=embedment, variant=form) for form in ("seepage force", "total stress")
    )
    assert (seepage.status, seepage.utilisation, total.utilisation) == ("fail", approx(4 / 3), approx(70 / 60))
    assert "more permeable" in seepage.message


@pytest.mark.parametrize("layers", [(("gravel", 8), ("sand", 30)), (("sand", 8), ("gravel", 10), ("clay", 30))])
def test_but_not_gravel_on_sand_nor_where_the_wall_cuts_the_gravel_off(found, layers):
    outcome = heave_in(found, *layers)
    assert (outcome.status, outcome.values["h_r"] <= 2) == ("pass", True)


def test_the_toe_is_checked_from_the_lower_point_of_rotation_that_less_friction_gives(check):
    result = check("embedded", wall_friction=20, water_depth=1, embedment=13)
    vertical, toe = finding(result, "wall.vertical"), finding(result, "wall.toe")
    assert vertical.values["friction_share"] < 1
    below = sum(row[1] for row in toe.tables[0].rows)
    assert below == approx(13 - vertical.values["depth_required"] / 1.2)


@pytest.mark.parametrize("standard", ["uk-na", "en1997-da2", "en1997-da3", "din-1054"])
@pytest.mark.parametrize(("props", "embedment"), [([], 11), (PROP, 5.5)])
def test_a_sound_wall_passes_with_no_optional_key(check, standard, props, embedment):
    keys = {"height": 4, "water_depth": 3, "surcharges": [{"kind": "variable", "q": 10}], "wall_friction": None}
    result = check("embedded", ("slope",), standard=standard, props=props, embedment=embedment, **keys)
    assert result.verdict == "pass"


def test_at_the_toe_higher_water_in_front_keeps_its_own_factor(found):
    toe = found("wall.toe", "embedded", standard="en1997-da2", embedment=14, water_depth=5, water_front=4)
    assert toe.combination == "1.35 × earth pressure + 1 × water pressure"
    assert 1.35 * toe.tables[0].rows[0][-1] == approx(-10)
