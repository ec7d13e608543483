"""Footings among footings, area loads and lowered water."""

import math
import random
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import checker
from checker.testing import assert_conforms, finding, footing, submission
from geocheck_settlement.mechanics import boussinesq, contours, sources

CENTRE = {"point": "centre"}
BANK = {"id": "bank", "type": "area_load", "shape": "strip", "position": [18, 0], "width": 30, "q": 100}
SOILS = st.one_of(
    st.sampled_from([500, 4000, 15_000, 80_000]),
    st.just({"ohde": {"v": 200, "w": 0.6}}),
    st.sampled_from([60, 150]).map(lambda preload: {"Cc": 0.3, "Cr": 0.03, "e0": 1, "preload": preload}),
)


def settlements(result):
    return {each.element: each.values["s"] for each in result.findings if each.rule == "settlement.total"}


def test_two_halves_side_by_side_settle_as_the_whole_does_there(total, pad, ground):
    halves = [pad(id=f"F{n + 1}", V=880, position=[2 * n, 0], settlement=CENTRE) for n in range(2)]
    z = np.linspace(1e-6, 4, 4001)
    whole = np.trapezoid(200 * boussinesq.rectangle(2, 1, 1, 0, z), z) / 1e4
    assert total(*halves, **ground((5, 1e4), rigid_base=True)).values["s"] == approx(whole, rel=1e-4)


@pytest.mark.parametrize(("depth", "x"), [(0.2, 4), (3.5, 4), (5, 3.05), (4, 0)])
def test_a_neighbour_acts_from_its_own_depth_with_the_net_pressure_on_its_own_profile(total, pad, depth, x):
    soils = {"heavy": {"gamma": 20, "Es": 1e4}, "light": {"gamma": 12, "Es": 900}}
    profiles = {name: {"layers": [{"soil": name, "bottom": 8}], "rigid_base": True} for name in soils}
    own = pad(V=880, profile="heavy", position=[0, 0], settlement=CENTRE)
    other = pad(id="F2", V=36 * 400, width=6, length=6, depth=depth, profile="light", position=[x, 0])
    z = np.linspace(1, 8, 70_001)[1:]
    beside = (400 - 12 * depth) * boussinesq.rectangle(3, 3, x, 0, np.maximum(z - depth, 1e-9)) * (z > depth)
    expected = np.trapezoid(200 * boussinesq.rectangle(1, 1, 0, 0, z - 1) + beside, z) / 1e4
    assert total(own, other, soils=soils, profiles=profiles).values["s"] == approx(expected, rel=2e-4)


@given(
    layers=st.lists(st.tuples(st.floats(0.5, 4), SOILS), min_size=1, max_size=4),
    neighbours=st.lists(st.tuples(st.floats(2, 9), st.floats(0, 5), st.floats(-200, 6000)), min_size=1, max_size=3),
    shape=st.sampled_from(["rectangle", "circle", "strip"]),
)
def test_a_neighbour_never_lessens_a_settlement(total, pad, ground, layers, neighbours, shape):
    bottoms = 1 + np.cumsum([thickness for thickness, _ in layers])
    site = ground(*zip(bottoms.tolist(), (soil for _, soil in layers), strict=True), (40, 9e4), rigid_base=True)
    elements = [pad(position=[0, 0], shape=shape)]
    before = total(*elements, **site).values["s"]
    for n, (x, depth, V) in enumerate(neighbours):
        elements.append(pad(id=f"N{n}", V=round(V), depth=depth, position=[x, 2 * n]))
        after = total(*elements, **site).values["s"]
        assert after >= before * (1 - 1e-4)
        before = after


def test_a_neighbour_that_moves_the_limit_depth_into_peat_leaves_all_the_peat_in_the_sum(total, pad, ground):
    site, own = ground((6, 60_000), (10, 500), (30, 60_000)), pad(V=1300, position=[0, 0])
    alone, together = total(own, **site), total(own, pad(id="F2", V=900, position=[3, 0]), **site)
    assert alone.values["limit_depth"] < 5 < together.values["limit_depth"]
    assert together.values["s"] > 1.3 * alone.values["s"]


def test_a_far_neighbour_and_one_that_unloads_the_ground_change_nothing(total, pad):
    alone = total(pad()).values
    assert total(pad(position=[0, 0]), pad(id="F2", V=5000, position=[300, 0])).values == approx(alone, rel=1e-6)
    assert total(pad(position=[0, 0]), pad(id="F2", V=20, depth=5, position=[2.5, 0])).values == alone


def test_a_neighbour_on_unknown_ground_still_loads_this_one(total, pad):
    profiles = {
        name: {"layers": [{"soil": "sand", "bottom": bottom}]} for name, bottom in (("ground", 30), ("short", 0.5))
    }
    own = pad(position=[0, 0])
    known, unknown = (total(own, pad(id="F2", position=[2.5, 0], profile=name), profiles=profiles) for name in profiles)
    assert unknown.values["s"] > known.values["s"]


@pytest.fixture(scope="module")
def many(pad):
    chance = random.Random(1)
    return [
        pad(
            id=f"F{n}",
            V=chance.randrange(300, 1500),
            shape=chance.choice(["rectangle", "circle"]),
            depth=chance.choice([0.8, 1.5, 3]),
            position=[3.5 * (n % 10), 4 * (n // 10)],
        )
        for n in range(60)
    ]


def test_lumping_far_footings_meets_the_full_sum(check, many, ground, monkeypatch):
    site = ground((6, 50_000), (60, 4000))
    lumped = settlements(check(*many, **site))
    monkeypatch.setattr(sources, "LUMPED_BEYOND", math.inf)
    full = settlements(check(*many, **site))
    assert lumped != full
    assert lumped == approx(full, rel=2e-4)


def test_order_mirroring_and_survey_coordinates_change_nothing(check, many):
    moved = [each | {"position": [3.5e6 - each["position"][0], 5.6e6 + each["position"][1]]} for each in many[:25]]
    assert settlements(check(*reversed(moved))) == approx(settlements(check(*many[:25])), rel=1e-7)


def test_the_limit_depth_is_the_last_crossing_and_a_profile_that_ends_before_it_is_not_checked(total, pad, ground):
    light, bank = pad(V=120, position=[0, 0]), BANK | {"position": [55, 0], "width": 100, "q": 250}
    assert total(light, bank, **ground((60, 1e4))).values["limit_depth"] > 20
    assert total(light, **ground((2.5, 1e4))).status == "pass"
    assert total(light, bank, **ground((2.5, 1e4))).status == "not_checked"


@pytest.mark.parametrize(
    ("keys", "share"),
    [
        ({"shape": "strip"}, 1),
        ({"shape": "circle", "side": 100}, 1),
        ({"length": 4000, "angle": 30, "side": 100}, 1),
        ({"shape": "strip", "kind": "variable", "category": "E"}, 0.8),
    ],
)
def test_a_wide_area_load_compresses_the_ground_in_one_dimension(total, pad, ground, keys, share):
    site, own = ground((4, 1e4), rigid_base=True), pad(V=900, position=[0, 0])
    fill = {"id": "fill", "type": "area_load", "position": [0, 0], "width": 4000, "q": 50} | keys
    added = total(own, fill, **site).values["s"] - total(own, **site).values["s"]
    assert added == approx(share * 50 * 3 / 1e4, rel=1e-4)


@pytest.mark.parametrize(
    ("water_depth", "keys", "area"),
    [
        (3, {}, 20 * 2 / 2 + 20 * 25),
        (-1, {}, 10 * 29),
        (-2, {}, 0),
        (3, {"position": [100, 0], "radius": 10, "reach": 1000}, 10 * 1 / 2 + 10 * 26),
        (3, {"position": [100, 0], "radius": 10, "reach": 90}, 0),
    ],
)
def test_lowered_water_compresses_the_whole_profile(total, pad, ground, water_depth, keys, area):
    lowering = {"id": "well", "type": "water_lowering", "lowering": 2} | keys
    found = total(pad(V=40, position=[0, 0]), lowering, **ground((30, 1e4), water_depth=water_depth))
    assert found.values["s"] == approx(area / 1e4, rel=1e-6)


def test_the_rotation_is_that_of_the_worst_pair(check, pad, ground):
    row = [
        pad(id=f"F{n}", V=V, position=at) for n, (V, at) in enumerate([(500, [-9, 0]), (450, [0, 0]), (1900, [3, 4])])
    ]
    result = check(*row, **ground((30, 9000)))
    s, found = settlements(result), finding(result, "settlement.differential", element="F1")
    assert (found.status, found.values["neighbour"]) == ("fail", "F2")
    assert found.values["rotation"] == approx((s["F2"] - s["F1"]) / 5)
    assert found.utilisation == approx(500 * found.values["rotation"])
    assert "F1 and F2" in found.message


@pytest.mark.parametrize(
    ("first", "second", "statuses", "easings"),
    [
        ({"rotation_limit": "1/100"}, {}, ["fail", "fail"], 1),
        ({"rotation_limit": "1/100"}, {"rotation_limit": 0.01}, ["pass", "pass"], 2),
        ({"structure": "hall"}, {}, ["fail", "fail"], 0),
        ({"structure": "hall"}, {"structure": "silo"}, [], 2),
    ],
)
def test_a_pair_is_eased_only_by_both_its_footings(check, pad, ground, first, second, statuses, easings):
    pair = pad(position=[0, 0], settlement=first), pad(id="F2", V=1300, position=[5, 0], settlement=second)
    result = check(*pair, **ground((30, 9000)))
    assert [each.status for each in result.findings if each.rule == "settlement.differential"] == statuses
    assert len(result.easings) == easings


def test_the_distance_to_a_strip_is_measured_square_to_it(check, pad):
    result = check(pad(position=[0, 12]), pad(id="F2", shape="strip", position=[5, 0]))
    assert finding(result, "settlement.differential").values["distance"] == 5


@pytest.mark.parametrize(
    ("other", "y"),
    [
        ({"type": "area_load", "position": [6, 60], "width": 10, "length": 10, "q": 300}, 60),
        ({"type": "area_load", "shape": "strip", "position": [80, 0], "angle": 45, "width": 10, "q": 150}, 80),
        ({"type": "water_lowering", "lowering": 6, "position": [0, -90], "radius": 5, "reach": 50}, -90),
        (footing(position=[3, 40], width=4, length=4, loads=[{"kind": "permanent", "V": 6000}]), 40),
    ],
)
def test_a_strip_fails_opposite_a_load_that_lies_further_along_it(check, pad, ground, other, y):
    def strip_at(y):
        strip = pad(V=200, shape="strip", position=[0, y])
        result = check(strip, other | {"id": "other"}, **ground((30, 20_000), water_depth=1, rigid_base=True))
        return {each.rule.removeprefix("settlement."): each for each in result.findings if each.element == "F1"}

    away, opposite = strip_at(0), strip_at(y)
    assert away["total"].status == "pass"
    assert (away["along_strip"].status, away["along_strip"].values["y"]) == ("fail", y)
    assert away["along_strip"].utilisation == approx(
        max(opposite[k].utilisation for k in ("total", "tilt") if k in opposite)
    )
    assert away["along_strip"].steps
    assert "along_strip" not in opposite


@pytest.mark.parametrize("shape", ["strip", "rectangle"])
def test_the_rotation_of_a_strip_does_not_depend_on_the_y_of_its_position(check, pad, ground, shape):
    """The heap drags the strip down beside its neighbour, 100 m from the strip's position."""
    heap = {"id": "heap", "type": "area_load", "position": [-5, 100], "width": 6, "length": 20, "q": 200}
    lenient = {"settlement": {"tilt_limit": 0.05, "rotation_limit": 0.001}}

    def at(y):
        strip = pad(V=200, shape="strip", position=[0, y], **lenient)
        other = pad(id="F2", V=200 if shape == "strip" else 700, shape=shape, **lenient)
        other["position"] = [8, y if shape == "strip" else 100]
        return check(strip, other, heap, **ground((15, 25_000), rigid_base=True))

    away, opposite = at(0), finding(at(100), "settlement.differential", element="F1")
    assert {finding(away, f"settlement.{rule}", element="F1").status for rule in ("total", "differential")} == {"pass"}
    found = finding(away, "settlement.along_strip", element="F1")
    assert (found.status, found.values["y"], found.values["neighbour"]) == ("fail", 100, "F2")
    assert found.values["rotation"] == approx(opposite.values["rotation"])


def test_a_strip_is_tried_where_a_turned_rectangle_comes_nearest(check, pad, ground):
    heap = {"id": "heap", "type": "area_load", "position": [24, 0], "width": 8, "length": 60, "angle": 45, "q": 200}
    result = check(pad(V=200, shape="strip", position=[0, 0]), heap, **ground((30, 20_000), rigid_base=True))
    found = finding(result, "settlement.along_strip")
    assert found.status == "fail"
    assert 15 < found.values["y"] < 25


def test_a_strip_is_not_checked_where_another_section_needs_a_deeper_profile(check, pad, ground):
    heap = {"id": "heap", "type": "area_load", "position": [12, 200], "width": 20, "length": 20, "q": 300}
    result = check(pad(V=200, shape="strip", position=[0, 0]), heap, **ground((12, 200_000)))
    assert [finding(result, f"settlement.{rule}").status for rule in ("total", "along_strip")] == [
        "pass",
        "not_checked",
    ]


@pytest.mark.parametrize(("x", "status"), [(6, "not_checked"), (60, "pass")])
def test_a_near_neighbour_of_unknown_settlement_leaves_the_rotation_unchecked(check, pad, x, status):
    profiles = {
        name: {"layers": [{"soil": "sand", "bottom": bottom}]} for name, bottom in (("ground", 30), ("short", 2))
    }
    row = pad(position=[0, 0]), pad(id="F2", position=[-5, 0]), pad(id="F3", position=[x, 0], profile="short")
    assert finding(check(*row, profiles=profiles), "settlement.differential", element="F1").status == status


def test_a_footing_with_no_position_stands_alone_and_that_is_said(check, total, pad):
    among = check(pad(), pad(id="F2", position=[0, 0]))
    assert finding(among, "settlement.total", element="F1").values == total(pad()).values
    assert finding(among, "settlement.position", element="F1").status == "warning"
    beside = check(pad(), BANK)
    assert (
        finding(beside, "settlement.position").status == finding(beside, "settlement.area_load").status == "not_checked"
    )
    assert all(each.rule != "settlement.position" for each in check(pad(), pad(id="F2")).findings)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"position": [1.9, 1.9]}, "overlaps"),
        ({"position": [0, 30], "shape": "strip"}, "overlaps"),
        ({"position": [1.6, 1.6], "shape": "circle"}, "overlaps"),
        ({"position": [1.8, 1.8], "shape": "circle"}, None),
        ({"position": [2, 0]}, None),
        ({"position": [6000, 0]}, "in metres"),
    ],
)
def test_a_doubtful_position_gets_a_warning(check, pad, keys, words):
    found = [f for f in check(pad(position=[0, 0]), pad(id="F2", **keys)).findings if f.rule == "settlement.position"]
    assert [words in each.message for each in found] == ([True, True] if words else [])


def test_two_footings_in_one_place_have_no_rotation(check, pad):
    result = check(pad(position=[0, 0]), pad(id="F2", position=[0, 0]))
    assert finding(result, "settlement.differential").status == "not_checked"


def test_the_contours_of_a_plane_lie_on_it():
    points = np.random.default_rng(2).uniform(0, 10, (30, 2))
    pieces = contours.contour(points, points @ [2, 1], contours.triangles_of(points), 14)
    assert len(pieces) > 3
    assert (pieces @ [2, 1]).ravel() == approx(14)


def test_the_plugin_conforms_and_draws_any_plan(pad, ground):
    clay = {"Cc": 0.2, "Cr": 0.02, "e0": 1, "preload": 120, "cv": 1e-7, "cu": 80}
    options = {"time": "2 years", "reloading": True}
    row = [
        pad(M_width=200, M_length=30, thickness=0.5, position=[0, 0], settlement=options),
        pad(id="F2", V=200, M_width=20, shape="strip", width=1.2, position=[-4, 0]),
        pad(id="F3", M_length=40, shape="circle", position=[-9, 0], settlement=CENTRE),
        pad(id="F4", V=100, depth=4),
    ]
    heap = {
        "id": "heap",
        "type": "area_load",
        "position": [900, 9],
        "width": 8,
        "length": 20,
        "angle": 20,
        "side": 4,
        "q": 60,
    }
    lowering = {"id": "well", "type": "water_lowering", "lowering": 1}
    assert_conforms(
        "settlement",
        submission(*row, BANK, heap, lowering, **ground((3, 40_000), (7, clay), (50, 90_000), water_depth=2)),
        submission(pad(V=1600), pad(id="F2", position=[0, 0]), **ground((6, 60_000), (10, 400), (30, 60_000))),
        submission(pad(M_width=20, position=[0, 0]), BANK, **ground((1, {}), rigid_base=True)),
    )


def test_the_example_passes_and_fails_with_the_embankment_nearer():
    plan = checker.load(Path(__file__).parents[3] / "examples" / "foundation-plan.yaml")
    bank, *footings = plan.elements
    nearer = plan.model_copy(update={"elements": (bank.model_copy(update={"position": (40.0, 12.0)}), *footings)})
    assert checker.check(plan, steps=False, figures=False).verdict == "pass"
    assert finding(checker.check(nearer, steps=False, figures=False), "settlement.differential").status == "fail"
