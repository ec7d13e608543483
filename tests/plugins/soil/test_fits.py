"""Each fit recovers the parameters from which its readings were made."""

import math

import pytest
from pytest import approx

from checker.testing import finding

STEPS = (25, 50, 100, 200, 400, 800)


def oedometer(check, law, **keys):
    readings = [[stress, 100 * law(stress)] for stress in STEPS]
    return finding(check(oedometer={"strain": readings, **keys}), "soil.oedometer").values


@pytest.mark.parametrize(("v", "w"), [(300, 0.6), (40, 0.87), (12, 1), (100, 0)])
def test_ohdes_law(check, v, w):
    def strain(stress):
        return math.log(stress / 20) / v if w == 1 else ((stress / 100) ** (1 - w) - 0.2 ** (1 - w)) / (v * (1 - w))

    values = oedometer(check, strain)
    assert (values["v"], values["w"]) == approx((v, w), rel=1e-4, abs=1e-5)
    assert values["Es"] == approx(100 / (strain(200) - strain(100)))


@pytest.mark.parametrize(("K", "sigma_0"), [(0.2, 35), (0.05, 2), (0.1, 100)])
def test_bendels_law(check, K, sigma_0):
    values = oedometer(check, lambda stress: K * math.log10(1 + stress / sigma_0))
    assert (values["K"], values["sigma_0"]) == approx((K, sigma_0), rel=1e-4)


def test_compression_indices_of_a_preloaded_clay(check):
    def void_ratio(stress):
        return 1.0 - 0.05 * math.log10(min(stress, 100) / 25) - 0.3 * math.log10(max(stress, 100) / 100)

    readings = [[stress, void_ratio(stress)] for stress in STEPS]
    readings += [[stress, void_ratio(800) + 0.05 * math.log10(800 / stress)] for stress in (200, 50)]
    values = finding(check(oedometer={"void_ratio": readings, "e0": 1.0}), "soil.oedometer").values
    assert (values["Cc"], values["Cr"]) == approx((0.3, 0.05))


def test_step_moduli_and_the_printed_ratios_to_the_elastic_moduli(check):
    test = {"height": 20, "settlement": [[0, 0], [100, 0.5], [200, 0.9]]}
    found = finding(check(oedometer=test), "soil.oedometer")
    assert [row[3] for row in found.tables[0].rows] == [None, approx(4000), approx(5000)]
    assert (found.values["E"] / 5000, found.values["Ev"] / 5000) == approx((0.743, 0.816), abs=5e-4)


def test_an_oedometer_curve_is_not_extrapolated(check):
    found = finding(check(oedometer={"strain": [[25, 1], [50, 2], [150, 3]]}), "soil.oedometer")
    assert (found.status, "Es" in found.values) == ("warning", False)


def test_shear_box_at_peak_and_residual(check):
    peak, residual = (math.tan(math.radians(phi)) for phi in (27, 14))
    box = [{"sigma": s, "tau": 12 + s * peak, "tau_residual": s * residual} for s in (50, 100, 200)]
    assert finding(check(shear_box=box), "soil.shear").values == approx({"phi": 27, "c": 12, "phi_r": 14, "c_r": 0})


@pytest.mark.parametrize(("kind", "share"), [("D", 0), ("CU", 0.4)])
def test_triaxial_in_effective_stress(check, kind, share):
    K = math.tan(math.radians(45 + 25 / 2)) ** 2
    specimens = [
        {"kind": kind, "sigma_3": s, "u": share * s, "deviator": (1 - share) * s * (K - 1) + 2 * 8 * math.sqrt(K)}
        for s in (100, 200, 400)
    ]
    assert finding(check(triaxial=specimens), "soil.shear").values == approx({"phi": 25, "c": 8})


def test_a_line_with_negative_cohesion_is_fitted_through_the_origin(check):
    box = [{"sigma": sigma, "tau": tau} for sigma, tau in ((100, 50), (200, 120), (300, 190))]
    slope = (100 * 50 + 200 * 120 + 300 * 190) / (100**2 + 200**2 + 300**2)
    assert finding(check(shear_box=box), "soil.shear").values == approx({"phi": math.degrees(math.atan(slope)), "c": 0})


def test_two_specimens_are_too_few_but_single_ones_of_three_samples_are_pooled(check):
    box = [{"sigma": sigma, "tau": sigma} for sigma in (50, 100, 200)]
    assert "too few" in finding(check(shear_box=box[:2]), "soil.shear").message
    samples = [{"id": number, "shear_box": [specimen]} for number, specimen in enumerate(box)]
    assert finding(check(samples=samples), "soil.shear").values["phi"] == approx(45)


@pytest.mark.parametrize(
    ("keys", "cu"),
    [
        ({"triaxial": [{"kind": "UU", "sigma_3": 100, "deviator": 90}]}, 45),
        ({"unconfined": [{"qu": 120}]}, 60),
        ({"unconfined": [{"curve": [[0, 0], [5, 100], [10, 102], [20, 200]]}]}, 47.5),
        # A vane twice as high as wide: T = 7/6·π·d³·cu.
        ({"vane": [{"diameter": 0.05, "height": 0.1, "torque": 7 / 6 * math.pi * 0.05**3 * 40}]}, 40),
        ({"vane": [{"cu": 50, "correction": 0.8}]}, 40),
    ],
)
def test_undrained_strength(check, keys, cu):
    assert finding(check(**keys), "soil.undrained").values["cu"] == approx(cu)


def test_brettings_cone_gives_a_strength_only_with_its_clays_factor(check):
    cone = {"readings": [[6 * (y / 10) ** 1.75, y] for y in (2, 4, 7, 12)]}
    assert finding(check(cone=cone), "soil.undrained").values == approx({"K": 6, "n": 1.75})
    assert finding(check(cone=cone | {"factor": 0.1}), "soil.undrained").values["cu"] == approx(0.6 * 98.07, rel=1e-4)


def test_the_proctor_peak_between_two_points(check):
    points = [[w, 1.85 - 0.004 * (w - 12.7) ** 2] for w in (17, 8, 10, 12, 15)]
    found = finding(check(proctor=points, rho_s=2.7), "soil.proctor")
    assert (found.status, found.values) == ("info", approx({"rho_Pr": 1.85, "w_opt": 12.7}))


def test_ohdes_printed_permeability_and_his_capillary_rise(check):
    result = check(grading=[[0.08, 0], [0.12, 100]], roughness=1.5, rho_d=0.6 * 2.65, rho_s=2.65)
    assert finding(result, "soil.ohde").values == approx({"delta": 0.1, "k": 0.0048 / 100, "h_c": 0.45})


@pytest.mark.parametrize(
    ("mu", "c", "p", "K0", "r", "printed"),
    [(0.44, 0.2, 4.88, 0.67, 0.22, {"tau": 1.325, "cu": 1.45}), (0.232, 0.07, 2.5, 0.75, 0.45, {"tau": 0.505})],
)
def test_ohdes_printed_undrained_strengths(check, mu, c, p, K0, r, printed):
    phi = math.degrees(math.atan(mu))
    found = finding(check(phi=phi, c=f"{c} kg/cm²", overburden=f"{p} kg/cm²", K0=K0, modulus_ratio=r), "soil.ohde")
    assert {key: found.values[key] / 98.07 for key in printed} == approx(printed, rel=5e-3)


def test_ohdes_strength_questions_a_higher_cu(check):
    # Overconsolidated, at K0 = 1 and c = 0, his formula is p·sin φ.
    statuses = [finding(check(phi=30, overburden=100, K0=1, cu=cu), "soil.ohde").status for cu in (49, 51)]
    assert statuses == ["info", "warning"]


@pytest.mark.parametrize(("w0", "seal"), [(71, "poor"), (72, "usable"), (100, "usable"), (101, "good")])
def test_ohdes_seal_and_preload(check, w0, seal):
    values = finding(check(w0=w0, w1=40, w=35, rho_s=2.5, ohde={"v": 15, "w": 1}), "soil.ohde").values
    assert (values["seal"], values["preload"]) == (seal, approx(98.07 * (0.8 / 0.75) ** 15, rel=1e-4))
