"""Characteristic values, and the stated values against them."""

import math
from pathlib import Path
from statistics import fmean, stdev

import pytest
from pytest import approx

import checker
from checker.testing import assert_conforms, finding

EXAMPLE = Path(__file__).parents[3] / "examples" / "laboratory.yaml"
T_2 = 2.920  # Student's t at 95 %, with two degrees of freedom


def results(key, *values):
    return [{key: value} for value in values]


def test_the_cautious_mean_of_phi_is_that_of_its_tangent(check):
    tangents = [math.tan(math.radians(phi)) for phi in (28, 33, 38)]
    wanted = math.degrees(math.atan(fmean(tangents) - T_2 / math.sqrt(3) * stdev(tangents)))
    values = finding(check(reported=results("phi", 28, 33, 38)), "soil.characteristic").values
    assert values["characteristic"] == approx(wanted, rel=1e-4)


@pytest.mark.parametrize(("n", "k_n"), [(3, 3.37), (4, 2.63), (5, 2.33), (6, 2.18), (8, 2.0), (10, 1.92), (30, 1.73)])
def test_the_fractile_follows_table_d1_of_en_1990(check, n, k_n):
    strengths = range(100, 100 + n)
    values = finding(check(reported=results("cu", *strengths), estimate="fractile"), "soil.characteristic").values
    assert values["k_n"] == approx(k_n, abs=0.011)
    assert values["characteristic"] == approx(fmean(strengths) - k_n * stdev(strengths), abs=0.1)


@pytest.mark.parametrize(("key", "scale"), [("cu", 1), ("c", 0.1), ("Es", 100)])
def test_a_value_passes_up_to_the_characteristic_one_and_fails_above(check, key, scale):
    reported = [{"phi": 25, key: scale * value} for value in (50, 60, 70)]
    limit = scale * (60 - T_2 / math.sqrt(3) * 10)
    for stated, status in ((0.999 * limit, "pass"), (1.001 * limit, "fail")):
        result = check(reported=reported, **{key: stated})
        assert finding(result, "soil.supported", variant=key).status == status
        assert getattr(result.submission.soils["s"], key) == stated


@pytest.mark.parametrize(("phi", "status"), [(30, "warning"), (30.1, "fail")])
def test_too_few_results_never_pass(check, phi, status):
    result = check(phi=phi, reported=results("phi", 30, 34))
    assert "Too few" in finding(result, "soil.characteristic").message
    assert finding(result, "soil.supported").status == status


def test_cohesion_that_the_tests_do_not_show_fails(check):
    box = [{"sigma": sigma, "tau": 0.6 * sigma} for sigma in (50, 100, 200)]
    assert finding(check(c=5, shear_box=box), "soil.supported", variant="c").status == "fail"


def test_tests_that_give_no_result_leave_the_value_unchecked(check):
    assert finding(check(phi=30, shear_box=[{"sigma": 100, "tau": 20}]), "soil.supported").status == "not_checked"


@pytest.mark.parametrize(
    ("law", "strain"),
    [
        ({"ohde": {"v": 50, "w": 1}}, math.log(2) / 50),
        ({"ohde": {"v": 50, "w": 0.5}}, 2 * (math.sqrt(2) - 1) / 50),
        ({"ohde": {"v": 20, "w": 1, "v_reload": 80}, "preload": 500}, math.log(2) / 80),
        ({"bendel": {"K": 0.1, "sigma_0": 50}}, 0.1 * math.log10(250 / 150)),
        ({"Cc": 0.2, "e0": 1}, 0.1 * math.log10(2)),
        ({"Cc": 0.2, "Cr": 0.04, "e0": 1, "preload": 150}, 0.02 * math.log10(1.5) + 0.1 * math.log10(4 / 3)),
        ({"Es": 4000, "Es_reload": 40_000, "preload": 1000}, 100 / 40_000),
        ({"Es": 4000, "Es_reload": 40_000}, 100 / 4000),
        ({"Es": 40_000, "Cc": 0.2, "e0": 1}, 0.1 * math.log10(2)),
    ],
)
def test_a_stiffness_law_is_compared_by_the_modulus_that_a_settlement_would_use(check, law, strain):
    found = finding(check(reported=results("Es", 5000, 5000, 5000), **law), "soil.supported")
    assert found.values["stated"] == approx(100 / strain)
    assert found.status == ("pass" if 100 / strain <= 5000 else "fail")


def test_a_higher_stress_range_is_an_easing(check):
    keys = {"Es": 9000, "oedometer": {"strain": [[50, 1], [100, 2], [200, 4], [400, 6]]}}
    assert finding(check(**keys), "soil.supported").status == "fail"
    eased = check(Es_range=[200, 400], **keys)
    assert finding(eased, "soil.supported").status == "warning"
    assert "Es_range" in str(eased.easings)


def test_a_lower_stress_range_is_an_easing_too_since_a_preloaded_soil_is_stiffer_there(check):
    keys = {"Es": 9000, "oedometer": {"strain": [[25, 0.1], [50, 0.2], [100, 2], [200, 4]]}}
    eased = check(Es_range=[25, 50], **keys)
    assert finding(eased, "soil.supported").status == "warning"
    assert "Es_range" in str(eased.easings)
    assert not check(Es_range=[100, 200], **keys).easings


def test_angles_reported_without_cohesion_support_none(check):
    result = check(phi=28, c=30, reported=results("phi", 30, 31, 30.5))
    assert finding(result, "soil.supported", variant="c").status == "fail"


@pytest.mark.parametrize(("phi", "status"), [(29, "not_checked"), (31, "fail")])
def test_weak_specimens_that_give_no_line_are_not_passed_over(check, phi, status):
    box = [{"sigma": 100, "tau": 20}, {"sigma": 200, "tau": 40}]
    result = check(phi=phi, reported=results("phi", 30, 31, 30.5), shear_box=box)
    assert finding(result, "soil.supported").status == status


@pytest.mark.parametrize("keys", [{"group": "TM"}, {"phi": 22}])
def test_strains_written_as_ratios_support_no_modulus(check, keys):
    found = finding(check(Es=40_000, oedometer={"strain": [[100, 0.04], [200, 0.06]]}, **keys), "soil.supported")
    assert found.status == "not_checked"
    assert "per cent" in found.message


def test_the_example_fails_by_its_overstated_phi_alone():
    result = checker.check(checker.load(EXAMPLE))
    faults = [(f.element, f.rule, f.variant) for f in result.findings if f.status in ("fail", "not_checked", "error")]
    assert faults == [("sand", "soil.supported", "phi")]


@pytest.mark.parametrize("plugin", ["soil", "frost"])
def test_the_plugin_conforms(plugin):
    assert_conforms(plugin, checker.load(EXAMPLE))


@pytest.mark.parametrize(("slope", "status", "support"), [(1.92, "warning", "not_checked"), (1.0, "info", "warning")])
def test_an_incredible_friction_angle_supports_no_design_value(check, slope, status, support):
    """The slopes are tan 62.5° and tan 45°."""
    result = check(phi=40, c=5, shear_box=[{"sigma": sigma, "tau": 10 + slope * sigma} for sigma in (50, 100, 200)])
    shear = finding(result, "soil.shear")
    assert (shear.status, "phi" in shear.values) == (status, status == "info")
    assert [each.status for each in result.findings if each.rule == "soil.supported"] == [support, support]
