import json

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import checker
from checker.testing import finding, footing

STANDARDS = st.sampled_from(["en1997-da1", "en1997-da2", "en1997-da3", "uk-na", "din-1054", "characteristic"])


def between(low, high):
    return st.integers(round(low * 100), round(high * 100)).map(lambda hundredths: hundredths / 100)


SOIL = st.fixed_dictionaries(
    {"gamma": between(16, 21), "phi": between(20, 40), "c": between(0, 15), "cu": between(30, 200)}
)
SIDEWAYS = {
    "H_width": between(-30, 30),
    "H_length": between(-30, 30),
    "M_width": between(-60, 60),
    "M_length": between(-60, 60),
}
LOADS = st.tuples(
    st.fixed_dictionaries({"kind": st.just("permanent"), "V": between(400, 1500)}, optional=SIDEWAYS),
    st.fixed_dictionaries({"kind": st.just("variable"), "V": between(-50, 400)}, optional=SIDEWAYS),
).map(list)
PAD = st.builds(
    footing,
    width=between(1.2, 4),
    length=between(1.2, 4),
    depth=between(0.5, 2),
    loads=LOADS,
    thickness=st.none() | between(0.3, 1),
)
GROUND = st.builds(
    lambda upper, lower, boundary, water, standard: {
        "soils": {"upper": upper, "lower": lower},
        "layers": [{"soil": "upper", "bottom": boundary}, {"soil": "lower", "bottom": 40}],
        "water_depth": water,
        "standard": standard,
    },
    SOIL,
    SOIL,
    between(0.3, 6),
    st.none() | between(-1, 6),
    STANDARDS,
)


def assert_same(one, other):
    def summary(result):
        checks = [f for f in result.findings if f.rule not in ("bearing.ritter", "bearing.width")]
        return [(f.rule, f.case, f.variant, f.status) for f in checks], [f.utilisation or 0 for f in checks]

    assert summary(one)[0] == summary(other)[0]
    assert summary(one)[1] == approx(summary(other)[1], rel=1e-5)


def with_loads(pad, change):
    return pad | {"loads": [dict(change(key, value) for key, value in load.items()) for load in pad["loads"]]}


@settings(max_examples=30)
@given(PAD, GROUND, st.sampled_from(["_width", "_length"]))
def test_mirrored_loads_change_nothing(check, pad, ground, axis):
    mirrored = with_loads(pad, lambda key, value: (key, -value if key.endswith(axis) else value))
    assert_same(check(pad, **ground), check(mirrored, **ground))


@settings(max_examples=30)
@given(PAD, GROUND)
def test_swapped_axes_change_nothing(check, pad, ground):
    other = {"H_width": "H_length", "H_length": "H_width", "M_width": "M_length", "M_length": "M_width"}
    swapped = with_loads(pad, lambda key, value: (other.get(key, key), value))
    swapped |= {"width": pad["length"], "length": pad["width"]}
    assert_same(check(pad, **ground), check(swapped, **ground))


@settings(max_examples=30)
@given(PAD, GROUND)
def test_other_units_change_nothing(check, pad, ground):
    units = {"V": "N", "H": "N", "M": "Nm"}
    other = with_loads(pad, lambda k, v: (k, f"{round(v * 1000)} {units[k[0]]}" if k != "kind" else v))
    other |= {key: f"{round(pad[key] * 100)} cm" for key in ("width", "length", "depth")}
    soils = {name: soil | {"cu": f"{soil['cu'] / 1000:.5f} MN/m²"} for name, soil in ground["soils"].items()}
    assert_same(check(pad, **ground), check(other, **ground | {"soils": soils}))


@settings(max_examples=30)
@given(PAD, GROUND, between(0.01, 8), st.sampled_from(["lower", "twin"]))
def test_a_layer_split_in_two_changes_nothing(check, pad, ground, further, name):
    upper, lower = ground["layers"]
    layers = [upper, {"soil": "lower", "bottom": upper["bottom"] + further}, lower | {"soil": name}]
    soils = ground["soils"] | {"twin": ground["soils"]["lower"]}
    assert_same(check(pad, **ground), check(pad, **ground | {"layers": layers, "soils": soils}))


@settings(max_examples=120)
@given(PAD, GROUND, st.sampled_from(["upper", "lower"]), st.sampled_from(["phi", "c", "cu"]), between(0.1, 8))
def test_a_stronger_soil_never_lowers_a_resistance(check, pad, ground, name, key, more):
    soils = ground["soils"] | {name: ground["soils"][name] | {key: ground["soils"][name][key] + more}}
    before, after = check(pad, **ground), check(pad, **ground | {"soils": soils})
    for old in before.findings:
        if old.rule in ("bearing.drained", "bearing.undrained", "bearing.sliding") and old.utilisation:
            assert finding(after, old.rule, case=old.case).utilisation <= old.utilisation * (1 + 1e-4)


def wild(*usual):
    return st.sampled_from(usual) | st.floats(min(usual), max(usual))


FORCE = wild(-1e9, -500, 0, 1e-300, 0.001, 30, 500, 1e9)
ANY_SOIL = st.fixed_dictionaries(
    {"gamma": wild(0.001, 10, 19, 40), "phi": wild(0, 1e-9, 1, 30, 55)},
    optional={"c": wild(0, 5, 5000), "cu": wild(1, 50, 5000)},
) | st.just({})
ANY_LOAD = st.fixed_dictionaries(
    {"kind": st.sampled_from(["permanent", "permanent", "variable", "accidental"]), "V": FORCE},
    optional={"H_width": FORCE, "H_length": FORCE, "M_width": FORCE},
)
ANY_PAD = st.builds(
    footing,
    shape=st.sampled_from(["rectangle", "strip", "circle"]),
    width=wild(0.01, 2, 500),
    depth=wild(0, 1, 2, 50),
    thickness=st.none() | wild(0.01, 1, 20),
    base_tilt=st.none() | wild(0, 30),
    ground_slope=st.none() | wild(0, 20, 89),
    base_friction=st.none() | wild(0, 55),
    loads=st.lists(ANY_LOAD, min_size=1, max_size=3),
)


@settings(max_examples=200)
@given(ANY_PAD, ANY_SOIL, ANY_SOIL, st.none() | wild(-200, 0, 1, 3), STANDARDS)
def test_no_input_gives_nan_an_error_or_a_pass_without_a_number(check, pad, upper, lower, water, standard):
    layers = [{"soil": "upper", "bottom": 2}, {"soil": "lower", "bottom": 50}]
    try:
        result = check(pad, soils={"upper": upper, "lower": lower}, layers=layers, water_depth=water, standard=standard)
    except checker.InputError as error:
        assert error.problems  # noqa: PT017
        return
    for each in json.loads(result.model_dump_json())["findings"]:
        assert each["status"] != "error", each["message"]
        if each["status"] == "pass":
            assert 0 <= each["utilisation"] <= 1
            assert each["steps"]
