# ruff: noqa: ANN001, ANN003, ANN201
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import checker
from checker.testing import assert_conforms, finding, footing, submission

EXAMPLE = Path(__file__).parents[1] / "compressors.yaml"
G = 9.80665
BLOCK = {"id": "M", "type": "machine_foundation", "profile": "ground", "width": 2, "length": 3, "height": 1, "depth": 1}
BLOCK |= {"machine_weight": 50, "speed": "600 rpm", "force": 10, "amplitude_limit": "0.1 mm"}
MASS = (25 * 2 * 3 * 1 + 50) / G
ESTIMATE = {"shear_wave_speed": 200, "poisson": 0.25}
SWEEP = (6, 10, 14, 17, 19, 21, 23, 26, 32, 40)


def steady(frequency, natural, damping):
    """The complex amplitude that solves x'' + 2·λ·x' + α²·x = sin ωt."""
    omega, alpha = 2 * math.pi * frequency, 2 * math.pi * natural
    return 1 / (alpha**2 - omega**2 + 2j * damping * alpha * omega)


def measured(natural=20, damping=0.2, exciter="unbalance", frequencies=SWEEP):
    drive = [f**2 if exciter == "unbalance" else 400 for f in frequencies]
    curve = [[f, beta * abs(steady(f, natural, damping))] for f, beta in zip(frequencies, drive, strict=True)]
    return {"exciter": exciter, "curve": curve}


def check(ground=None, **keys):
    return checker.check(submission(BLOCK | keys, **ground or {}))


@pytest.mark.parametrize("exciter", ["unbalance", "constant_force"])
@pytest.mark.parametrize("damping", [0.02, 0.2, 0.8])
def test_the_fit_finds_the_oscillator_that_made_the_readings(exciter, damping):
    values = finding(check(test=measured(20, damping, exciter)), "vibration.response").values
    assert (values["f_0"], values["D"], values["lambda"]) == approx((20, damping, damping * 40 * math.pi))


def test_the_fit_bears_scatter():
    # The example's readings are those of 21 Hz and a damping of 0.22, each off by up to 3 %.
    values = finding(checker.check(checker.load(EXAMPLE)), "vibration.response", element="M1").values
    assert (values["f_0"], values["D"]) == (approx(21, rel=0.03), approx(0.22, rel=0.06))


@pytest.mark.parametrize(
    ("keys", "ground"),
    [
        ({}, {}),
        ({"shear_wave_speed": 200}, {}),
        ({"test": measured(frequencies=(4, 6, 8, 10, 12))}, {}),
        ({"test": measured() | {"exciter": "constant_force"}}, {}),
        ({"test": {"exciter": "unbalance", "curve": [[f, 0.02 + 0.06 * (f in (14, 26))] for f in SWEEP]}}, {}),
        (ESTIMATE, {"layers": [{"soil": "sand", "bottom": 7}], "rigid_base": True}),
        (ESTIMATE | {"length": 8}, {}),
    ],
    ids=["nothing", "no poisson", "peak not reached", "wrong exciter", "two peaks", "rock", "long block"],
)
def test_without_a_sound_response_nothing_passes(keys, ground):
    result = check(ground, **keys)
    assert {finding(result, rule).status for rule in ("vibration.resonance", "vibration.amplitude")} == {"not_checked"}
    assert result.verdict == "incomplete"


def test_the_estimate_agrees_with_lysmers_mass_ratio():
    radius, density = math.sqrt(6 / math.pi), 18 / G
    ratio = (1 - 0.25) / 4 * MASS / (density * radius**3)
    values = finding(check(**ESTIMATE), "vibration.response").values
    assert (values["alpha"], values["D"]) == approx((200 / radius / math.sqrt(ratio), 0.425 / math.sqrt(ratio)))


@pytest.mark.parametrize("poisson", [0, 0.25, 0.5])
def test_the_two_wave_speeds_obey_rayleighs_equation(poisson):
    q = (1 - 2 * poisson) / (2 - 2 * poisson)
    ratio = math.sqrt(min(root.real for root in np.roots([1, -8, 24 - 16 * q, 16 * q - 16]) if not root.imag))
    shear, surface = (
        check(shear_wave_speed=200, poisson=poisson),
        check(surface_wave_speed=200 * ratio, poisson=poisson),
    )
    assert finding(shear, "vibration.pressure").values["v_R"] == approx(200 * ratio, rel=0.01)
    one, other = (finding(result, "vibration.response").values["f_0"] for result in (shear, surface))
    assert one == approx(other, rel=0.01)


@pytest.mark.parametrize(("speed", "status"), [(13, "pass"), (15, "fail"), (20, "fail"), (25, "fail"), (27, "pass")])
def test_the_speed_keeps_its_distance_on_either_side(speed, status):
    assert finding(check(test=measured(), speed=f"{speed} Hz"), "vibration.resonance").status == status


@pytest.mark.parametrize(("speed", "status"), [(10, "pass"), (20, "fail"), (40, "pass")])
def test_the_amplitude_solves_the_equation_of_motion(speed, status):
    found = finding(check(test=measured(), speed=f"{60 * speed} rpm", amplitude_limit="50 µm"), "vibration.amplitude")
    assert (found.values["amplitude"], found.status) == (approx(10 / MASS * abs(steady(speed, 20, 0.2))), status)


@pytest.mark.parametrize(
    ("speed", "allowed"), [(110, 1), (139, 1), (150, 2), (175, 2.5), (190, 3), (220, 4), (400, 4.5)]
)
def test_the_second_opinion_follows_hertwigs_table(speed, allowed):
    found = finding(check(test=measured(), surface_wave_speed=speed), "vibration.pressure")
    assert (found.values["suggested"], found.status) == (approx(98.07 * allowed), "info")


@pytest.mark.parametrize("keys", [{"surface_wave_speed": 80}, {"surface_wave_speed": 110, "machine_weight": 500}])
def test_the_second_opinion_warns_and_leaves_the_verdict(keys):
    result = check(test=measured(), **keys)
    assert (finding(result, "vibration.pressure").status, result.verdict) == ("warning", "pass")


def test_the_block_is_checked_as_a_footing_under_the_force_in_spring_and_dashpot():
    alpha = 40 * math.pi
    force = 10 * abs((alpha**2 + 2j * 0.2 * alpha * 20 * math.pi) * steady(10, 20, 0.2))
    loads = [{"kind": "permanent", "V": 50}, {"kind": "variable", "V": force}]
    result = checker.check(submission(BLOCK | {"test": measured()}, footing(length=3, thickness=1, loads=loads)))
    derived, stated = (finding(result, "bearing.drained", element=id) for id in ("M", "F1"))
    assert derived.values["E_d"] == approx(1.35 * 200 + 1.5 * force)
    assert derived.utilisation == approx(stated.utilisation)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"speed": 300}, "needs its unit"),
        ({"amplitude_limit": 0.05}, "Did you mean '0.05 mm'"),
        ({"height": 0.5}, "buried"),
        ({"test": measured(frequencies=SWEEP[::-1])}, "must rise"),
    ],
)
def test_doubtful_input_is_refused(keys, words):
    with pytest.raises(checker.InputError, match=words):
        submission(BLOCK | keys)


def test_a_users_rule_set_changes_the_distance_and_reads_the_findings(tmp_path):
    (tmp_path / "works.yaml").write_text(
        "extends: din-1054\nvalues: {vibration: {distance_min: 0.6}}\nrules:\n"
        "  - {id: works.damping, element: machine_foundation, effect: vibration.response.D, minimum: 0.25,\n"
        "     clause: Works standard, message: The damping is at least 0.25.}"
    )
    result = checker.check(submission(BLOCK | {"test": measured()}), standard=tmp_path / "works.yaml")
    assert finding(result, "vibration.resonance").utilisation == approx(0.6 / 0.5)
    assert finding(result, "works.damping").utilisation == approx(0.25 / 0.2)


def test_the_schema_has_the_element_type():
    assert "amplitude_limit" in checker.schema()["$defs"]["MachineFoundation"]["properties"]


def test_the_example_passes_and_its_german_report_has_the_curves(tmp_path):
    result = checker.check(checker.load(EXAMPLE))
    assert result.verdict == "pass"
    checker.write_report(result, tmp_path / "report.html", lang="de")
    html = (tmp_path / "report.html").read_text("utf-8")
    assert html.count("Zu nah an der Resonanz") == 2
    assert "atural frequency" not in html


def test_the_plugin_conforms():
    assert_conforms("vibration", checker.load(EXAMPLE), submission(BLOCK | ESTIMATE, standard="uk-na"))
