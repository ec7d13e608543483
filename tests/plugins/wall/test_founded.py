"""Gravity and cantilever walls, against forces that are added up here.

The cantilever weighs 50 (base) + 56.25 (stem) + 202.5 (soil on the heel), and the block 375 kN/m. The thrust is 75.
"""

import math

import pytest
from pytest import approx

import checker
from checker.testing import assert_conforms, finding

TAN_30 = math.tan(math.radians(30))
WEIGHT, RESTORING = 308.75, 50 * 2 + 56.25 * 1.25 + 202.5 * 2.75
SOFT_BELOW = [{"soil": "gravel", "bottom": 9}, {"soil": "soft", "bottom": 16}, {"soil": "gravel", "bottom": 30}]


def forces(outcome):
    return outcome.values["E_d"], outcome.values["R_d"]


def test_the_base_slides_and_overturns_under_the_walls_id(check):
    result = check("cantilever", ("bearing",))
    sliding = finding(result, "bearing.sliding")
    assert (sliding.element, sliding.element_type) == ("W", "cantilever_wall")
    assert forces(sliding) == approx((75, WEIGHT * TAN_30))
    assert forces(finding(result, "bearing.overturning")) == approx((125, RESTORING))
    e = 2 - (RESTORING - 125) / WEIGHT
    assert finding(result, "bearing.eccentricity").values["e_width"] == approx(e)
    pressure = finding(result, "wall.base_pressure").values
    assert (pressure["toe"], pressure["heel"]) == approx((WEIGHT / 4 * (1 + 1.5 * e), WEIGHT / 4 * (1 - 1.5 * e)))


def test_the_base_gapes_beyond_the_kern(found):
    values = found("wall.base_pressure", "gravity", outline=[[0, 0], [1.6, 0], [1.6, 5], [0, 5]]).values
    assert (values["toe"], values["heel"], values["contact"]) == approx((400 / 0.525, 0, 0.525))


def test_a_variable_surcharge_stands_on_the_heel_only_where_that_is_worse(check):
    result = check("cantilever", ("bearing",), surcharges=[{"kind": "variable", "q": 30}])
    assert forces(finding(result, "bearing.sliding")) == approx((125, WEIGHT * TAN_30))
    assert finding(result, "wall.base_pressure").values["N"] == approx(WEIGHT)
    # Without a toe, the heel is so near the centre that its load raises the pressure at the front.
    result = check(
        "cantilever", surcharges=[{"kind": "variable", "q": 30}], base={"width": 4, "thickness": 0.5, "toe": 0}
    )
    assert finding(result, "wall.base_pressure").values["N"] == approx(50 + 56.25 + 3.5 * (81 + 30))


def test_a_permanent_surcharge_on_the_heel_is_part_of_the_weight(found):
    sliding = found(
        "bearing.sliding", "cantilever", standard="uk-na", case="DA1-1", surcharges=[{"kind": "permanent", "q": 30}]
    )
    assert forces(sliding) == approx((1.35 * 125, (WEIGHT + 75) * TAN_30))


def test_water_under_the_base_falls_linearly_from_the_heel_to_the_toe(check):
    result = check("gravity", ("bearing",), water_depth=2, water_front=4)
    earth, moment = 12 + 36 + 15, 12 * (3 + 2 / 3) + 36 * 1.5 + 15
    assert forces(finding(result, "bearing.sliding")) == approx((earth + 45 - 5, (375 - 60) * TAN_30))
    tipping, lifting = moment + 45 - 5 / 3, 30 * 1.5 + 30 * 2
    assert forces(finding(result, "bearing.overturning")) == approx((tipping, 562.5 - lifting))
    assert finding(result, "bearing.eccentricity").values["e_width"] == approx(1.5 - (562.5 - lifting - tipping) / 315)


def test_water_that_holds_the_wall_does_not_share_the_upper_factor_of_the_thrust(found):
    held = {"standard": "en1997-da2", "water_front": 3, "wall_friction": 0}
    assert found("bearing.sliding", "gravity", **held).values["E_d"] == approx(1.35 * 75 - 20)
    stem = found("wall.stem", "cantilever", stem_pressure="active", **held)
    assert stem.values["V_d"] == approx(1.35 * 3 * 4.5**2 - 5 * 1.5**2)


def test_the_overburden_in_front_follows_the_water_in_front(found):
    bearing = found("bearing.drained", "gravity", embedment=1, water_depth=2, water_front=5)
    V, H = 375 - 45, 63 + 45
    width = 2 * (562.5 - 90 - (12 * (3 + 2 / 3) + 54 + 15 + 45)) / V
    N_q, i = 3 * math.exp(math.pi * TAN_30), 1 - H / V
    assert bearing.values["R"] == approx(width * (18 * N_q * i**2 + 10 * width * (N_q - 1) * TAN_30 * i**3))


def test_still_water_all_round_only_makes_a_wall_buoyant_whatever_its_shape(found):
    shelved = [
        [0, 0],
        [3, -0.3],
        [3, 0.5],
        [1, 0.7],
        [1, 2.5],
        [2.5, 2.6],
        [2.5, 3],
        [1, 3],
        [1.2, 5],
        [-0.3, 5],
        [0.4, 1],
        [0, 1],
    ]
    keys = {"outline": shelved, "embedment": 2, "wall_friction": 15}
    flooded = found("wall.base_pressure", "gravity", water_depth=-3, water_front=-3, **keys)
    light = found("wall.base_pressure", "gravity", soils={"sand": {"gamma": 10, "phi": 30}}, unit_weight=15, **keys)
    assert flooded.values == approx(light.values, rel=1e-3)


def test_a_backfill_lies_behind_the_wall_and_the_profile_under_it(found):
    sliding = found("bearing.sliding", "gravity", backfill="gravel")
    assert forces(sliding) == approx((250 * math.tan(math.radians(26)) ** 2, 375 * TAN_30))


def test_overdig_takes_soil_off_the_toe_and_passive_counts_only_when_asked_for(check, found):
    keys = {"standard": "en1997-da2", "embedment": 2}
    friction = (WEIGHT + 18 * 1.2) * TAN_30 / 1.1
    assert found("bearing.sliding", "cantilever", **keys).values["R_d"] == approx(friction)
    result = check("cantilever", ("bearing",), passive=True, **keys)
    assert finding(result, "bearing.sliding").values["R_d"] == approx(friction + 27 * 1.7**2 / 1.4)
    assert any("`passive`" in easing for easing in result.easings)


def test_frost_and_settlement_take_the_nominal_ground_with_no_overdig(check):
    only = ("frost.class", "frost.depth", "settlement.total")
    allowed, none, deep = (
        check("cantilever", ("frost", "settlement"), only, standard="din-1054", embedment=1, overdig=overdig)
        for overdig in (None, 0, 0.9)
    )
    for result in (allowed, deep):
        frost = finding(result, "frost.depth")
        assert (frost.status, frost.values["provided"]) == ("pass", 1)
        assert finding(result, "settlement.total").values == finding(none, "settlement.total").values
    steps = {step.symbol: step.value for step in finding(allowed, "settlement.total").steps}
    assert (steps["sigma_d"], steps["V"]) == approx((18, WEIGHT + 9))


def test_a_base_on_sand_also_takes_the_undrained_thrust_of_a_clay_backfill(found):
    sliding = found("bearing.sliding", "gravity", backfill="clay")
    assert (sliding.variant, *forces(sliding)) == ("undrained thrust", approx(125), approx(375 * TAN_30))


@pytest.mark.parametrize(
    "outline", [[[0, 0], [3, 0], [1, 5], [0, 5]], [[0, 0], [3, 0], [3, 1], [1, 1], [1, 5], [0, 5]]]
)
def test_compaction_pushes_a_wall_but_does_not_hold_it_down(found, outline):
    keys = {"outline": outline, "wall_friction": 20, "surcharges": [{"kind": "permanent", "q": 10}]}
    loose, compacted = (found("wall.thrust", "gravity", compaction=plant, **keys).values for plant in (None, "heavy"))
    assert compacted["E_h"] > loose["E_h"] + 10
    assert compacted["E_v"] == approx(loose["E_v"])


def test_punching_names_the_thrust_and_the_layer_apart(check):
    layers = [{"soil": "gravel", "bottom": 6}, {"soil": "sand", "bottom": 40}]
    result = check("gravity", ("bearing",), ("bearing.punching",), backfill="clay", layers=layers)
    assert {f.variant for f in result.findings if f.rule == "bearing.punching"} == {
        "drained thrust, drained layer",
        "undrained thrust, drained layer",
    }


def test_a_thrust_that_cannot_be_found_stops_only_the_rules_that_need_it(check):
    result = check("gravity", ("bearing",), standard="din-1054", soil="x", soils={"x": {"gamma": 20, "phi": 28}})
    statuses = {(f.rule, f.status) for f in result.findings}
    assert {("bearing.undrained", "not_checked"), ("bearing.overturning", "not_checked")} <= statuses
    assert not {("bearing.drained", "not_checked"), ("bearing.punching", "not_checked")} & statuses


def test_a_short_profile_is_reported_with_the_level_that_its_depths_count_from(found):
    outcome = found("bearing.drained", "gravity", embedment=1, layers=[{"soil": "sand", "bottom": 6}])
    assert "ends at 2.00 m" in outcome.message
    assert "count from 4.00 m below the top of profile 'ground'" in outcome.message


def test_the_thrust_says_where_overdig_is_cut_short_or_groundwater_left_out(found):
    assert "0.48 m would undermine" in found("wall.thrust", "gravity", standard="uk-na", embedment=0.2).message
    assert "undermine" not in found("wall.thrust", "gravity", standard="uk-na", embedment=1).message
    dry = found("wall.thrust", "gravity", soil="clay", variant="undrained", crack="dry", water_depth=1)
    assert "no groundwater is added" in dry.message


def test_a_backward_moment_on_the_crest_drives_the_deep_slip(found):
    still, turned = (
        found("slope.stability", "gravity", loads=[{"kind": "permanent", "M": M}] * bool(M)) for M in (0, -40)
    )
    # The moment over the radius joins the driving sum. The resisting sum and the circle change a little too.
    steps = {step.symbol: step.value for step in still.steps}
    share = 40 / steps["r"] / steps["D_sum"]
    assert still.values["F"] / turned.values["F"] - 1 == approx(share, rel=0.3)


def test_a_tilted_base_and_a_key_slide_on_the_inclined_plane(found):
    alpha, thrust = math.atan(0.5 / 3), 3 * 5.5**2
    for keys, weight in (
        ({"outline": [[0, 0], [3, -0.5], [3, 5], [0, 5]]}, 375 + 18.75),
        ({"key": {"depth": 0.5, "width": 0.4}}, 375 + 5 + 18 * 2.6 * 0.25),
    ):
        along = thrust * math.cos(alpha) - weight * math.sin(alpha)
        normal = weight * math.cos(alpha) + thrust * math.sin(alpha)
        assert forces(found("bearing.sliding", "gravity", base_friction=5, **keys)) == approx(
            (along, normal * math.tan(math.radians(5)))
        )
        assert forces(found("bearing.sliding", "gravity", **keys)) == approx((thrust, weight * TAN_30))


def test_a_load_on_the_crest_has_its_parts_factored_apart_and_never_restores_if_variable(found):
    loads = [{"kind": "variable", "V": 100, "H": 10, "M": 5}]
    assert forces(found("bearing.overturning", "cantilever", loads=loads)) == approx((125 + 55, RESTORING))
    loads = [{"kind": "permanent", "V": 100, "H": 10}]
    assert forces(found("bearing.overturning", "cantilever", loads=loads)) == approx((125 + 50, RESTORING + 125))


def test_with_a_long_heel_the_counter_slip_plane_gives_rankines_resultant(found):
    keys = {
        "base": {"width": 5, "thickness": 0.5, "toe": 1},
        "wall_friction": 0,
        "surcharges": [{"kind": "permanent", "q": 10}],
    }
    vertical, inclined = (
        found("wall.base_pressure", "cantilever", virtual_back=b, **keys) for b in ("vertical", "inclined")
    )
    assert inclined.values == approx(vertical.values, rel=1e-4, abs=1e-5)


def test_with_a_short_heel_the_stem_takes_wall_friction_above_the_counter_slip_plane(found):
    base, met = {"width": 2.5, "thickness": 0.5, "toe": 1}, 4.5 - math.sqrt(3)
    values = found("wall.thrust", "cantilever", base=base, virtual_back="inclined", wall_friction=20).values
    on_wall, on_plane = 0.2794 * 9 * (met**2 + 25 - 4.5**2), 3 * (4.5**2 - met**2)
    assert values["E_h"] == approx(on_wall + on_plane, rel=1e-4)
    assert values["E_v"] == approx(on_wall * math.tan(math.radians(20)) + on_plane * math.sqrt(3), rel=1e-4)


def test_an_l_shaped_outline_gains_nothing_over_the_cantilever_wall(found):
    outline = [[0, 0], [5, 0], [5, 0.01], [0.5, 0.01], [0.5, 5], [0, 5]]
    sliding = found("bearing.sliding", "gravity", outline=outline, wall_friction=20)
    assert forces(sliding) == approx((75, (62.5 + 4.5 * 90) * TAN_30), rel=2e-3)


@pytest.mark.parametrize(("state", "K"), [("active", 0.2794), ("at_rest", 0.5), (None, (0.2794 + 0.5) / 2)])
def test_the_stem_takes_its_own_pressure_with_no_relief_from_the_soil_in_front(found, state, K):
    loads = {"surcharges": [{"kind": "variable", "q": 10}], "loads": [{"kind": "variable", "H": 2, "M": 1}]}
    stem = found("wall.stem", "cantilever", standard="en1997-da2", stem_pressure=state, embedment=2, **loads)
    shear = K * (1.35 * 9 * 4.5**2 + 15 * 4.5) + 3
    moment = K * (1.35 * 3 * 4.5**3 + 7.5 * 4.5**2) + 1.5 * 10
    assert (stem.values["V_d"], stem.values["M_d"]) == approx((shear, moment), rel=1e-4)


def test_a_wall_that_passes_all_else_fails_by_a_deep_slip_through_soft_clay(check):
    embedded = check(
        "embedded",
        ("slope",),
        standard="din-1054",
        layers=SOFT_BELOW,
        embedment=3.9,
        height=5,
        props=[{"depth": 1}],
        water_front=9,
    )
    assert {(f.rule, f.variant) for f in embedded.findings if f.status == "fail"} == {("slope.stability", "undrained")}
    slip = finding(embedded, "slope.stability")
    assert slip.values["depth"] > 10
    # Taylor's deep circle in clay alone gives 5.52·c_u/(γ·H), and the gravel above adds to that.
    assert slip.values["F"] > 5.52 * 12 / (20 * 5.4)


def test_so_does_a_wall_on_a_base(check):
    layers = [{"soil": "gravel", "bottom": 12}, {"soil": "soft", "bottom": 40}]
    soft = {"soft": {"gamma": 17, "phi": 22, "cu": 16}}
    base = {"width": 4, "thickness": 0.5, "toe": 1}
    result = check(
        "cantilever",
        ("bearing", "slope"),
        standard="din-1054",
        layers=layers,
        soils=soft,
        base=base,
        embedment=1,
        surcharges=[{"kind": "permanent", "q": 20}],
    )
    assert {(f.rule, f.variant) for f in result.findings if f.status == "fail"} == {("slope.stability", "undrained")}
    assert finding(result, "slope.stability").values["depth"] > 12


@pytest.mark.parametrize("kind", ["cantilever", "gravity", "embedded"])
def test_a_sound_wall_passes_but_not_with_the_slope_plugin_missing(design, kind):
    sound = design(kind, soil="gravel", standard="din-1054", embedment=7 if kind == "embedded" else 1.2)
    result = checker.check(sound, figures=False)
    assert result.verdict == "pass"
    rules = {f.rule for f in result.findings}
    assert kind == "embedded" or {"bearing.drained", "settlement.total", "frost.depth"} <= rules
    others = {name: __import__(f"geocheck_{name}") for name in ("bearing", "frost", "settlement", "soil", "wall")}
    result = checker.check(sound, figures=False, registry=checker.Registry(others))
    assert result.verdict == "incomplete"
    assert {f.rule.split(".")[0] for f in result.findings if f.status == "not_checked"} == {"slope"}


def test_nor_does_a_wall_on_a_base_pass_without_the_bearing_plugin(check):
    assert finding(check("gravity", standard="din-1054"), "bearing.sliding").status == "not_checked"


def test_a_failing_wall_says_what_base_width_would_pass(check):
    def block(width):
        return [[0, 0], [width, 0], [width, 5], [0, 5]]

    result = check("gravity", ("bearing",), ("bearing.sliding", "wall.width"), outline=block(0.8))
    # Friction of 125·B·tan 30° holds 75 kN/m from B = 1.039 m.
    assert finding(result, "wall.width").values == {"governs": "bearing.sliding", "width": 1.05}


def test_the_plugin_conforms(design):
    sealed = [{"soil": "sand", "bottom": 13}, {"soil": "clay", "bottom": 15}, {"soil": "gravel", "bottom": 30}]
    steel = {"modulus": 0.002, "yield_strength": 240_000}
    assert_conforms(
        "wall",
        design("cantilever", base={"width": 2, "thickness": 0.5, "toe": 0.5}),
        design("gravity", soil="clay", drainage="drained", earthquake={"kh": 0.05}),
        design("embedded", embedment=5.3, section=steel, wall_friction=None),
        design("embedded", embedment=1, layers=sealed, water_depth=2, props=[{"depth": 1, "length": 9}]),
    )
