"""Plate load tests and densities on site."""

import pytest
from pytest import approx

from checker.errors import InputError
from checker.testing import finding

PROCTOR = [[w, 2 - 0.005 * (w - 10) ** 2] for w in (6, 8, 10, 12, 14)]


def plate(**keys):
    """Ev1 = 225 / (0.007 − 4e-6·500) = 45 MPa and Ev2 = 225 / (0.003 − 2e-6·500) = 112.5 MPa."""
    first = [[s, 0.2 + 0.007 * s - 4e-6 * s**2] for s in (80, 160, 250, 330, 420, 500)]
    second = [[s, 1.5 + 0.003 * s - 2e-6 * s**2] for s in (0, 80, 160, 250, 330, 420)]
    return {"id": "T", "type": "plate_load_test", "diameter": 0.3, "first": [[0, 0], *first], "second": second} | keys


def densities(*dry, **keys):
    test = {"id": "D", "type": "compaction_test", "soil": "s", "D_Pr_min": 97}
    return test | {"densities": [{"rho_d": rho} for rho in dry]} | keys


def test_the_moduli_are_recovered_without_the_zero_point(check):
    assert finding(check(plate()), "soil.plate_load").values == approx({"Ev1": 45_000, "Ev2": 112_500, "ratio": 2.5})


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({}, "not_checked"),
        ({"Ev2_min": "112 MPa"}, "pass"),
        ({"Ev2_min": "113 MPa"}, "fail"),
        ({"ratio_max": 2.5}, "pass"),
        ({"Ev2_min": "45 MPa", "ratio_max": 2.49}, "fail"),
        ({"layer": "formation"}, "pass"),
        ({"layer": "frost_layer_light"}, "fail"),
        ({"Ev2_min": "74 MPa", "ratio_max": 2.2, "high_Ev1_excuses_ratio": True}, "pass"),
        ({"Ev2_min": "76 MPa", "ratio_max": 2.2, "high_Ev1_excuses_ratio": True}, "fail"),
    ],
)
def test_the_requirements_on_a_plate(check, keys, status):
    assert finding(check(plate(**keys)), "soil.plate_load").status == status


def test_a_limit_milder_than_the_layers_is_an_easing(check):
    assert "Ev2_min" in str(check(plate(layer="frost_layer", Ev2_min="80 MPa")).easings)


def test_the_subgrade_reaction_under_the_large_plate(check):
    test = plate(diameter=0.762, first=[[50, 0.5], [100, 1], [150, 1.5]])
    assert finding(check(test), "soil.plate_load").values["k_s"] == approx(125 / 0.00125)


@pytest.mark.parametrize(
    ("dry", "status"), [((2.05, 1.94), "pass"), ((2.05, 1.939), "fail"), ((2.3, 2.0), "not_checked")]
)
def test_the_lowest_density_decides_and_an_incredible_one_is_doubted(check, dry, status):
    found = finding(check(densities(*dry), proctor=PROCTOR), "soil.compaction")
    assert (found.status, found.values["D_Pr"]) == (status, approx(50 * min(dry)))


def test_a_bulk_density_is_dried_first(check):
    result = check(densities(densities=[{"rho": 2.09, "w": 10}]), proctor=PROCTOR)
    assert finding(result, "soil.compaction").values["D_Pr"] == approx(95)


@pytest.mark.parametrize("soil", [{}, {"proctor": PROCTOR[1:]}, {"proctor": PROCTOR, "rho_s": 2.5}])
def test_no_pass_without_a_sound_proctor_test(check, soil):
    assert finding(check(densities(2.0), **soil), "soil.compaction").status == "not_checked"


def test_the_densest_proctor_test_counts_unless_a_sample_is_named(check):
    samples = [{"id": "A", "proctor": PROCTOR}, {"id": "B", "proctor": [[w, rho + 0.1] for w, rho in PROCTOR]}]
    assert finding(check(densities(2.0), samples=samples), "soil.compaction").status == "fail"
    eased = check(densities(2.0, sample="A"), samples=samples)
    assert finding(eased, "soil.compaction").status == "pass"
    assert "sample" in str(eased.easings)


@pytest.mark.parametrize(("end", "status"), [(350, "pass"), (349, "not_checked")])
def test_the_second_loading_is_not_extrapolated(check, end, status):
    second = [[s, 1.5 + 0.003 * s - 2e-6 * s**2] for s in (0, 100, end)]
    assert finding(check(plate(second=second, Ev2_min="45 MPa")), "soil.plate_load").status == status


@pytest.mark.parametrize(("w", "status"), [(12, "pass"), (16, "not_checked")])
def test_a_density_on_site_above_the_saturation_line_is_doubted(check, w, status):
    result = check(densities(densities=[{"rho_d": 2.0, "w": w}]), proctor=PROCTOR, rho_s=2.7)
    assert finding(result, "soil.compaction").status == status


def test_a_water_content_on_site_written_as_a_ratio_is_refused(check):
    with pytest.raises(InputError, match="Did you mean 10 %"):
        check(densities(densities=[{"rho": 2.0, "w": 0.1}]), proctor=PROCTOR)
