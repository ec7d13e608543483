"""Classes, phase relations, permeability and plausibility."""

import math

import pytest
from pytest import approx

from checker.report.html import render_html
from checker.testing import finding

FINE = [[0.002, 30], [0.063, 90], [2, 100]]
SAND = [[0.063, 1], [0.1, 10], [0.2, 30], [0.3, 60], [2, 100]]


def test_a_soil_with_only_design_values_gets_no_finding_and_the_report_says_whose_they_are(check):
    result = check(group="SE", gamma=18, phi=45)
    assert not [found for found in result.findings if found.element == "s"]
    assert "as stated by the designer" in render_html(result)


def test_points_from_coarse_to_fine_give_the_same_class(check):
    values = finding(check(grading=SAND[::-1]), "soil.class").values
    assert values == finding(check(grading=SAND), "soil.class").values
    assert (values["group"], values["U"], values["curvature"]) == ("SE", approx(3), approx(4 / 3))


def test_a_class_that_needs_a_missing_diameter_says_so(check):
    found = finding(check(grading=[[0.063, 2], [0.2, 40], [2, 55]]), "soil.class")
    assert found.status == "not_checked"
    assert not {"group", "d60", "U"} & set(found.values)
    assert "not extrapolated" in found.message


def test_a_contradicted_group_is_a_finding(check):
    found = finding(check(group="SE", grading=FINE, wL=45, wP=20), "soil.class")
    assert (found.status, found.values["group"], found.values["stated_group"]) == ("warning", "TM", "SE")


@pytest.mark.parametrize(
    ("w", "name"),
    [
        (40.1, "liquid"),
        (40, "very_soft"),
        (30.1, "very_soft"),
        (30, "soft"),
        (25.1, "soft"),
        (25, "stiff"),
        (20.1, "stiff"),
        (20, "semi_solid"),
    ],
)
def test_a_consistency_includes_its_lower_bound(check, w, name):
    assert finding(check(grading=FINE, wL=40, wP=20, w=w), "soil.class").values["consistency"] == name


def mixed(fines, sand=100):
    return [[0.002, 1], [0.075, fines], [4.75, sand], [63, 100]]


@pytest.mark.parametrize(
    ("keys", "symbol"),
    [
        ({"grading": FINE, "wL": 49.9, "wP": 20}, "CL"),
        ({"grading": FINE, "wL": 50, "wP": 20}, "CH"),
        ({"grading": FINE, "wL": 60, "wP": 40}, "MH"),
        ({"grading": FINE, "wL": 25, "wP": 18}, "CL-ML"),
        ({"grading": FINE, "wL": 25, "wP": 17.9}, "CL"),
        ({"grading": mixed(50), "wL": 40, "wP": 20}, "CL"),
        ({"grading": mixed(49.9), "wL": 40, "wP": 20}, "SC"),
        ({"grading": mixed(20, 60), "non_plastic": True}, "SM"),
        ({"grading": mixed(20, 59.9), "non_plastic": True}, "GM"),
        ({"grading": mixed(12.1), "non_plastic": True}, "SM"),
        ({"grading": [[0.05, 10], [0.075, 12], [0.2, 60], [1, 100]], "non_plastic": True}, "SP-SM"),
        ({"grading": [[0.075, 5], [0.1, 10], [0.3, 60], [1, 100]], "non_plastic": True}, "SP-SM"),
        ({"grading": [[0.075, 4.9], [0.1, 10], [0.3, 60], [1, 100]]}, "SP"),
        ({"grading": [[0.075, 0], [5, 10], [11, 30], [20, 60], [40, 100]]}, "GW"),
        ({"grading": [[0.075, 0], [5, 10], [11, 30], [19.9, 60], [40, 100]]}, "GP"),
        ({"grading": mixed(20)}, None),
    ],
)
def test_the_uscs_symbol_at_each_boundary(check, keys, symbol):
    assert finding(check(**keys), "soil.class").values.get("uscs") == symbol


def test_phase_relations_of_a_soil_with_two_fifths_of_voids(check):
    values = finding(check(rho=1.749, w=10, rho_s=2.65, rho_d_min=1.4575, rho_d_max=1.855), "soil.phases").values
    n_max, n_min = 0.45, 0.3
    e_max, e_min = n_max / (1 - n_max), n_min / (1 - n_min)
    wanted = {"n": 0.4, "e": 2 / 3, "S_r": 0.3975, "gamma_sat": 1.99 * 9.80665}
    wanted |= {"D": (n_max - 0.4) / (n_max - n_min), "I_D": (e_max - 2 / 3) / (e_max - e_min)}
    assert {key: values[key] for key in wanted} == approx(wanted)


@pytest.mark.parametrize(
    ("D", "name"),
    [(0.3, "loose"), (0.31, "medium"), (0.5, "medium"), (0.51, "dense"), (0.7, "dense"), (0.71, "very_dense")],
)
def test_packing_at_each_boundary(check, D, name):
    assert finding(check(rho_d=1.4 + 0.5 * D, rho_d_min=1.4, rho_d_max=1.9), "soil.phases").values["packing"] == name


@pytest.mark.parametrize(
    ("k", "below", "above"),
    [(1e-8, "very_low", "low"), (1e-6, "low", "medium"), (1e-4, "medium", "high"), (1e-2, "high", "very_high")],
)
def test_permeability_at_constant_head_and_its_classes(check, k, below, above):
    for true, name in ((0.99 * k, below), (k, above)):
        test = {"length": 0.2, "diameter": 0.1, "head": 0.5, "time": 600, "volume": true * math.pi * 0.0025 * 2.5 * 600}
        values = finding(check(permeability=test), "soil.permeability").values
        assert (values["k"], values["class"]) == (approx(true), name)


def test_permeability_at_falling_head(check):
    end = math.exp(-2e-7 * 100 * 3600 / 0.1)
    test = {"length": 0.1, "diameter": 0.1, "pipe_diameter": 0.01, "head": 1, "head_end": end, "time": "1 h"}
    assert finding(check(permeability=test), "soil.permeability").values["k"] == approx(2e-7)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"wL": 30, "wP": 35}, "above the liquid limit"),
        ({"rho_d": 1.8, "w": 25, "rho_s": 2.7}, "saturation is 1.350"),
        ({"gamma": 22, "w": 40}, "by the stated gamma"),
        ({"rho_d": 2.8, "rho_s": 2.65}, "not below that of the grains"),
        ({"rho": 2.0, "rho_d": 1.5, "w": 10}, "do not agree"),
        ({"wL": 40, "wP": 2}, "U-line"),
        ({"gamma": 21, "rho": 1.7}, "was measured"),
        ({"grading": FINE, "wL": 60, "wP": 20, "phi": 35}, "35°, outside the 11.5 to 22.5"),
        ({"grading": SAND, "c": 10}, "usual for SE"),
        ({"shear_box": [{"sigma": 100, "tau": 50, "tau_residual": 60}]}, "above its peak"),
        ({"group": "TM", "oedometer": {"strain": [[100, 0.02], [200, 0.04]]}}, "Are strains in per cent?"),
    ],
)
def test_what_is_implausible_gets_a_warning(check, keys, words):
    found = finding(check(**keys), "soil.plausible")
    assert found.status == "warning"
    assert words in found.message


def test_an_ordinary_soil_is_plausible(check):
    result = check(grading=FINE, wL=45, wP=20, w=26, rho=1.98, rho_s=2.7, gamma=19.5, phi=22, c=8, cu=50, Es=5000)
    assert finding(result, "soil.plausible").status == "info"
