import pytest

import checker
from checker.testing import finding, footing, submission

# DIN 1054: 1.35 times the permanent load of 500 kN.
E_D = 675


def claimed(**claim):
    claims = [{"element": "F1", "rule": "bearing.drained", "case": "GEO-2"} | claim]
    result = checker.check(submission(footing(), claims=claims), steps=False, figures=False)
    return finding(result, "core.claim").status, result.verdict


@pytest.mark.parametrize(
    ("quantity", "value", "expected"),
    [
        ("E_d", 0.981 * E_D, ("pass", "pass")),
        ("E_d", 0.979 * E_D, ("fail", "fail")),
        ("E_d", 1.05 * E_D, ("warning", "pass")),
        ("E_d", "0.675 MN", ("pass", "pass")),
        ("E_d", "0.6 MN", ("fail", "fail")),
        ("A_eff", 4.1, ("fail", "fail")),
        ("A_eff", 3.8, ("warning", "pass")),
        ("B_eff", "200 cm", ("pass", "pass")),
        ("utilisation", 0.01, ("fail", "fail")),
    ],
)
def test_only_a_claim_that_is_unsafe_beyond_the_tolerance_fails(quantity, value, expected):
    assert claimed(quantity=quantity, value=value) == expected


@pytest.mark.parametrize("claim", [{"case": "DA2"}, {"rule": "bearing.draned"}, {"quantity": "Rd"}, {"value": "much"}])
def test_a_claim_that_cannot_be_compared_stops_a_pass(claim):
    assert claimed(**{"value": 0.5} | claim) == ("not_checked", "incomplete")


def test_a_claim_on_no_element_is_an_input_error():
    with pytest.raises(checker.InputError, match="Did you mean 'F1'"):
        claimed(element="F11", value=0.5)


@pytest.mark.parametrize(
    "claim",
    [
        {"value": 15},
        {"value": "0.5 m"},
        {"quantity": "R_d", "value": 3.9},
        {"rule": "settlement.total", "case": "SLS", "quantity": "s", "value": 1.5},
    ],
)
def test_a_claim_in_another_unit_is_not_taken_for_a_cautious_one(claim):
    assert claimed(**claim) == ("not_checked", "incomplete")


@pytest.mark.parametrize("value", [True, [1], None])
def test_a_value_of_the_wrong_kind_gets_one_plain_error(value):
    with pytest.raises(checker.InputError, match=r"^submission: claims\[0\]\.value: [^\n]*$"):
        claimed(value=value)
