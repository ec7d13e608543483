"""Slips that the circles beneath a wall do not show."""

import pytest
from pytest import approx

from checker.testing import finding

SLIPS = ("slope.stability", "wall.seismic_slip")


@pytest.mark.parametrize("ground", [{"surface": [[1, 0], [31, 10]]}, {"backfill_slope": 18}])
def test_a_clay_bank_flatter_than_its_phi_fails_undrained_behind_a_sound_wall(found, ground):
    # Taylor's chart gives such a bank γ·H/c_u of about 10 at most, and these are at least 6.5 m high.
    outcome = found(
        "slope.stability",
        "gravity",
        outline=[[0, 0], [7, 0], [7, 5], [0, 5]],
        embedment=1,
        drainage="undrained",
        soils={"bank": {"gamma": 20, "phi": 28, "cu": 12}},
        layers=[{"soil": "bank", "bottom": 1}, {"soil": "gravel", "bottom": 40}],
        **ground,
    )
    assert outcome.status == "fail"


def test_a_slip_in_clay_needs_a_reserve_for_the_earthquakes_raised_gravity(check):
    def shaken(cu):
        soils, layers = {"clay": {"gamma": 20, "cu": cu}}, [{"soil": "clay", "bottom": 9}]
        keys = {"drainage": "undrained", "earthquake": {"kh": 0.1, "kv": 0.1}, "rigid_base": True}
        result = check("gravity", ("slope",), SLIPS, soils=soils, layers=layers, crack="dry", **keys)
        return finding(result, SLIPS[0], variant="earthquake, undrained"), finding(result, SLIPS[1])

    slip, raised = shaken(60)
    assert (raised.status, raised.utilisation) == ("pass", approx(1.1 * slip.utilisation))
    slip, raised = shaken(27)
    assert (slip.status, raised.status) == ("pass", "not_checked")


def test_ground_without_cohesion_needs_no_such_reserve(check):
    result = check("gravity", ("slope",), SLIPS, earthquake={"kh": 0.1})
    assert {f.rule for f in result.findings} & set(SLIPS) == {"slope.stability"}
