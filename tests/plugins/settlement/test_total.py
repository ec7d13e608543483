"""One footing, against closed forms and against sums over thin slices."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import checker
import geocheck_settlement
from checker.api import Derivation, Derived, hookimpl
from checker.model import DerivedFooting
from checker.testing import finding, footing, submission


def log_integral(low, high):
    """Of log10(σ) over σ."""
    return sum(sign * (x * math.log(x) - x) for sign, x in ((1, high), (-1, low)) if x) / math.log(10)


def logarithmic(start, added):
    """∫ log10((σ + added)/σ) dz through 2 m of soil that weighs 20 kN/m³."""
    return (log_integral(start + added, start + added + 40) - log_integral(start, start + 40)) / 20


def ohde_integral(low, high, v, w):
    return 100 * ((high / 100) ** (2 - w) - (low / 100) ** (2 - w)) / (v * (1 - w) * (2 - w)) / 20


@pytest.fixture
def raft(total, pad, ground):
    """The settlement of 2 m of soil on rock, under 100 kPa net."""

    def settle(soil, depth=2, gross=None, **keys):
        wide = pad(V=(gross or 100 + 20 * depth) * 500**2, width=500, length=500, depth=depth, **keys)
        return total(wide, **ground((depth + 2, soil), rigid_base=True)).values["s"]

    return settle


CC = {"Cc": 0.4, "Cr": 0.05, "e0": 1.0}
BELOW_PRELOAD = (40 * 2 - log_integral(40, 80)) / 20
ABOVE_PRELOAD = (log_integral(140, 180) - 40 * 2) / 20
ONE_DIMENSIONAL = {
    "constant": ({"Es": 5000}, 100 * 2 / 5000),
    "constant, preloaded": ({"Es": 5000, "Es_reload": 20_000, "preload": 100}, 40 * 2 / 20_000 + 60 * 2 / 5000),
    "a preload alone is no stiffer": ({"Es": 5000, "preload": 100}, 100 * 2 / 5000),
    "Ohde": ({"ohde": {"v": 50, "w": 0.7}}, ohde_integral(140, 180, 50, 0.7) - ohde_integral(40, 80, 50, 0.7)),
    "Ohde, w = 1": ({"ohde": {"v": 20, "w": 1}}, logarithmic(40, 100) * math.log(10) / 20),
    "Ohde, w = 0": ({"ohde": {"v": 50, "w": 0}}, 100 * 2 / 5000),
    "Ohde, reloaded": (
        {"ohde": {"v": 20, "w": 1, "v_reload": 60}, "preload": 500},
        logarithmic(40, 100) * math.log(10) / 60,
    ),
    "Bendel": ({"bendel": {"K": 0.08, "sigma_0": 20}}, 0.08 * logarithmic(60, 100)),
    "Bendel, reloaded": (
        {"bendel": {"K": 0.08, "sigma_0": 20, "K_reload": 0.02}, "preload": 500},
        0.02 * logarithmic(60, 100),
    ),
    "Cc, normally consolidated": (CC, 0.2 * logarithmic(40, 100)),
    "Cc, preload below the overburden": (CC | {"preload": 10}, 0.2 * logarithmic(40, 100)),
    "Cc, all reloading": (CC | {"preload": 500}, 0.025 * logarithmic(40, 100)),
    "Cc, past the preload": (CC | {"preload": 100}, 0.025 * BELOW_PRELOAD + 0.2 * ABOVE_PRELOAD),
    "the softer of two laws": (CC | {"Es": 80_000}, 0.2 * logarithmic(40, 100)),
}


@pytest.mark.parametrize(("soil", "expected"), ONE_DIMENSIONAL.values(), ids=ONE_DIMENSIONAL)
def test_a_wide_raft_settles_as_in_one_dimension(raft, soil, expected):
    assert raft(soil) == approx(expected, rel=1e-4)


def test_the_integration_converges_at_the_surface_where_the_strain_is_infinite(raft):
    assert raft(CC, depth=0) == approx(0.2 * logarithmic(0, 100), rel=5e-4)


def test_reloading_adds_the_relief_at_the_reloading_modulus(raft):
    soil, options = {"Es": 5000, "Es_reload": 20_000}, {"reloading": True}
    assert raft(soil, settlement=options) == approx(40 * 2 / 20_000 + 100 * 2 / 5000, rel=1e-4)
    assert raft(soil, gross=30, settlement=options) == approx(30 * 2 / 20_000, rel=1e-4)


def test_the_centre_of_a_circle_meets_the_closed_form(total, pad, ground):
    found = total(
        pad(V=220 * math.pi * 4, shape="circle", width=4, settlement={"point": "centre"}), **ground((30, 1e4))
    )
    z = brentq(lambda z: 200 * (1 - z**3 / (4 + z * z) ** 1.5) - 0.2 * 20 * (1 + z), 0.1, 30)
    assert found.values["limit_depth"] == approx(z, rel=1e-4)
    assert found.values["s"] == approx(200 / 1e4 * (z - (z * z + 8) / math.hypot(2, z) + 4), rel=1e-4)


def test_the_characteristic_point_of_a_circle_settles_as_a_rigid_one_does_on_a_half_space(total, pad):
    weightless = {"soils": {"air": {"gamma": 0.001, "Es": 1e4}}, "layers": [{"soil": "air", "bottom": 500}]}
    found = total(pad(V=100, shape="circle", width=0.5, depth=0), **weightless)
    assert found.values["s"] == approx(100 / (0.5 * 1e4), rel=0.01)


def test_a_strip_meets_the_closed_form_under_its_characteristic_point(total, pad, ground):
    found = total(pad(V=440, shape="strip", width=2), **ground((4, 1e4), rigid_base=True))
    edges = sum(3 * math.atan(a / 3) + a * math.log(1 + 9 / a**2) for a in (1.74, 0.26)) / math.pi
    assert found.values["s"] == approx(200 / 1e4 * edges, rel=1e-5)
    assert found.values["limit_depth"] == 3


def test_the_load_is_quasi_permanent_with_the_slab_and_less_the_total_overburden(total, ground):
    loads = [
        {"kind": "permanent", "V": 400},
        {"kind": "variable", "category": "B", "V": 200},
        {"kind": "variable", "category": "wind", "V": 300},
        {"kind": "variable", "V": -150},
        {"kind": "variable", "exclusive": "crane", "V": 40},
        {"kind": "variable", "exclusive": "crane", "V": 100},
        {"kind": "accidental", "V": 900},
    ]
    found = total(footing(loads=loads, thickness=0.6), **ground((30, 1e4), water_depth=0.2))
    assert found.values["net_pressure"] == approx((400 + 60 + 100) / 4 + 0.6 * (25 - 20))


@pytest.mark.parametrize("soil", [{"Es": 6000}, {"ohde": {"v": 30, "w": 0.9}}, CC | {"preload": 120}])
@pytest.mark.parametrize("depth", [0.5, 1, 2.2, 5.9, 14])
def test_a_split_layer_changes_nothing_even_under_two_names(check, pad, ground, soil, depth):
    soil, element = soil | {"cv": 1e-7}, pad(V=900, settlement={"time": "1 year"})
    whole, split = (check(element, **ground(*layers)) for layers in ([(20, soil)], [(depth, soil), (20, soil)]))
    for rule in ("settlement.total", "settlement.time"):
        assert finding(split, rule).values == approx(finding(whole, rule).values)


def test_layers_that_barely_differ_add_up_to_the_whole(total, pad, ground):
    thin = [(0.25 * n, 6000 + 1e-6 * n) for n in range(1, 81)]
    assert total(pad(), **ground(*thin)).values == approx(total(pad(), **ground((20, 6000))).values, rel=1e-6)


def test_a_deeper_layer_counts_only_if_it_is_less_than_a_third_as_stiff(total, pad, ground):
    def s(modulus):
        return total(pad(), **ground((8, 30_000), (11, modulus), (30, 30_000))).values["s"]

    z = np.linspace(7, 10, 3001)
    as_point_load = np.trapezoid(1.5 / math.pi * 420 * z**3 / (z * z + 2 * 0.74**2 + 2 / 3) ** 2.5, z)
    assert s(10_000) == approx(s(30_000))
    assert s(9900) - s(30_000) == approx(as_point_load / 9900, rel=0.005)


@pytest.mark.parametrize(
    ("peat", "K", "sigma_0"),
    [
        ({"Cc": 3, "e0": 4}, 0.6, 0),
        ({"ohde": {"v": 4, "w": 1}}, math.log(10) / 4, 0),
        ({"bendel": {"K": 0.5, "sigma_0": 5}}, 0.5, 5),
    ],
)
def test_a_deep_soft_layer_counts_under_every_law(total, pad, ground, peat, K, sigma_0):
    with_peat, without = (total(pad(V=1500), **ground((9, 6e4), (14, soil), (30, 6e4))) for soil in (peat, 6e4))
    z = np.linspace(8, 13, 501)
    added = 1.5 / math.pi * 1420 * z**3 / (z * z + 2 * 0.74**2 + 2 / 3) ** 2.5
    expected = np.trapezoid(K * np.log10(1 + added / (sigma_0 + 20 * (z + 1))), z)
    assert with_peat.values["s"] - without.values["s"] == approx(expected, rel=0.005)


def test_a_deep_clay_counts_if_the_load_takes_it_past_its_preload(total, pad, ground):
    def s(preload):
        clay = {"Cc": 0.8, "Cr": 0.01, "e0": 1, "preload": preload}
        return total(pad(V=1500), **ground((9, 60_000), (10, clay), (30, 60_000))).values["s"]

    assert s(201) > s(400) + 0.001


def test_a_limit_depth_just_inside_peat_does_not_let_a_heavier_footing_pass(check, pad, ground):
    site = ground((6, 60_000), (10, 400), (30, 60_000))
    light, heavy = check(pad(V=1400), **site), check(pad(V=1600), **site)
    assert finding(light, "settlement.total").status == "fail"
    assert finding(heavy, "settlement.total").status == "pass"
    assert finding(heavy, "settlement.soft_layer").status == "fail"
    assert finding(heavy, "settlement.soft_layer").values["s"] > finding(light, "settlement.total").values["s"]


def test_soft_ground_that_the_limit_depth_cuts_gets_a_warning_if_all_of_it_would_fail(check, pad, ground):
    site = ground((3, 40_000), (20, 4000))
    assert finding(check(pad(V=1500), **site), "settlement.soft_layer").status == "warning"
    assert all(each.rule != "settlement.soft_layer" for each in check(pad(V=600), **site).findings)


def test_a_profile_that_ends_just_inside_deep_peat_is_not_checked(check, pad, ground):
    layers = (7.5, 60_000), (7.7, 500)
    assert finding(check(pad(V=1500), **ground(*layers)), "settlement.soft_layer").status == "not_checked"
    on_rock = check(pad(V=1500), **ground(*layers, rigid_base=True))
    assert all(each.rule != "settlement.soft_layer" for each in on_rock.findings)


@pytest.mark.parametrize(
    ("layers", "reason"),
    [
        ([(3, 1e4)], "above the limit depth"),
        ([(1, 1e4)], "profile ends"),
        ([(0.5, 1e4)], "profile ends"),
        ([(2, 1e4), (30, {})], "'soil1' has no stiffness"),
        ([(25, 1e4), (30, {})], "'soil1' has no stiffness"),
        ([(30, {"Cc": 0.3})], "no e0"),
        ([(30, {"Cr": 0.03, "e0": 1})], "no Cc"),
        ([(30, {"Cc": 0.3, "e0": 1, "preload": 200})], "no Cr"),
        ([(2, 1e4), (30, {"Es": 1e4, "gamma": None})], "no gamma"),
    ],
)
def test_what_is_not_known_is_not_checked(total, pad, ground, layers, reason):
    site = ground(*layers)
    site["soils"] = {name: {k: v for k, v in soil.items() if v is not None} for name, soil in site["soils"].items()}
    found = total(pad(), **site)
    assert found.status == "not_checked"
    assert reason in found.message


def test_soil_above_the_base_needs_no_stiffness_and_a_base_on_rock_does_not_settle(total, pad, ground):
    assert total(pad(), **ground((1, {}), (30, 1e4))).values == approx(total(pad(), **ground((30, 1e4))).values)
    assert total(pad(M_width=50), **ground((1, {}), rigid_base=True)).values["s"] == 0


def test_a_footing_lighter_than_its_excavation_does_not_rise_but_gets_a_warning(check, pad, ground):
    result = check(pad(V=100, depth=4), **ground((30, 3000)))
    assert finding(result, "settlement.total").values["s"] == 0
    assert finding(result, "settlement.excavation").status == "warning"


@pytest.mark.parametrize(("limit", "status", "eased"), [(None, "fail", 0), ("10 mm", "fail", 0), ("90 mm", "pass", 1)])
def test_the_limit_is_the_footings_own_and_a_larger_one_is_an_easing(check, pad, ground, limit, status, eased):
    result = check(pad(settlement={"limit": limit} if limit else None), **ground((30, 2000)))
    assert finding(result, "settlement.total").status == status
    assert sum("settlement.limit" in easing for easing in result.easings) == eased


def test_the_table_of_layers_adds_up(total, pad, ground):
    found = total(pad(V=900), **ground((2, 30_000), (7, CC | {"preload": 150}), (9, 500), (30, 90_000)))
    *_, table = found.tables
    assert len(table.rows) == 3
    assert sum(row[5] * row[3] / row[6] for row in table.rows) == approx(found.values["s"])
    assert table.total[-1] == approx(1000 * found.values["s"])


def test_the_printed_strains_follow_from_the_printed_law_and_add_up_to_the_settlement(total, pad, ground):
    found = total(pad(V=900), **ground((30, {"ohde": {"v": 200, "w": 0.6}})))
    _loads, laws, stresses, _shares = found.tables
    assert laws.rows == (("soil0", "Ohde: ε = ((σ_2 / 100)^0.4 − (σ_1 / 100)^0.4) / (200 · 0.4)"),)
    z, _influence, added, overburden, strain = np.array([row[1:] for row in stresses.rows]).T
    assert strain == approx(1000 * (((overburden + added) / 100) ** 0.4 - (overburden / 100) ** 0.4) / 80)
    assert np.trapezoid(strain, z) == approx(1000 * found.values["s"], rel=0.06)


def test_the_subgrade_modulus_of_a_thin_layer_is_its_modulus_over_its_thickness(check, pad, ground):
    result = check(pad(V=120 * 400**2, width=400, length=400), **ground((3, 5000), rigid_base=True))
    assert finding(result, "settlement.subgrade").values["k_s"] == approx(2500, rel=1e-4)


@pytest.mark.parametrize(
    ("soil", "kind", "most"),
    [
        ({"Es": 60_000}, "sand", 0.01),
        ({"Es": 30_000, "group": "ST*"}, "till", 0.02),
        ({"Es": 8000, "cu": 50}, "clay", 0.2),
        ({"Es": 8000, "group": "UL"}, "clay", 0.2),
        ({"Es": 1500, "group": "UL"}, "silt", 1.0),
    ],
)
def test_casagrandes_range_is_that_of_the_layer_that_settles_most(check, pad, ground, soil, kind, most):
    found = finding(check(pad(), **ground((1.1, 90_000), (30, soil))), "settlement.observed")
    assert (found.status, found.values["ground"], found.values["s_high"]) == ("info", kind, most)


def test_a_derived_footing_settles_as_the_same_footing_would_on_its_own_profile(total, pad, ground):
    strip = pad(V=300, M_width=40, shape="strip", width=3)
    site = ground((3, 1e4), (30, 40_000))

    class Deriving:
        API_VERSION = 1

        @hookimpl
        def register_derivations(self):
            def build(_element, context):
                profile = context.submission.profiles["ground"].model_copy(update={"water_depth": 0.0})
                return [Derived(DerivedFooting(**strip), {"ground": profile})]

            return [Derivation("area_load", "footing", build)]

    registry = checker.Registry({"settlement": geocheck_settlement, "deriving": Deriving()})
    host = {"id": "host", "type": "area_load", "shape": "circle", "position": [50, 0], "width": 2, "q": 5}
    result = checker.check(submission(pad(position=[0, 0]), host, **site), registry=registry)
    assert finding(result, "settlement.total", element="host").values == total(strip, **site, water_depth=0).values
    assert finding(result, "settlement.tilt", element="host").status == "pass"
    assert finding(result, "settlement.position", element="host").status == "warning"


def test_the_observations_on_each_kind_of_ground_have_labels_of_their_own(check, pad):
    profiles = {name: {"layers": [{"soil": name, "bottom": 30}]} for name in ("TM", "SE")}
    soils = {name: {"gamma": 20, "phi": 30, "Es": 20_000, "group": name} for name in profiles}
    result = check(*(pad(id=name, profile=name) for name in profiles), soils=soils, profiles=profiles)
    labels = [entry.about for entry in result.basis.values_used if entry.key.startswith("settlement.observed")]
    assert len(set(labels)) == len(labels) > 5
