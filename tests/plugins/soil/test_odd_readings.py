"""Whatever readings the model accepts, no rule of either plugin may stop with an error."""

from hypothesis import given, reject, settings
from hypothesis import strategies as st

import checker
from checker.errors import InputError
from checker.testing import submission


def some(*values):
    return st.sampled_from(values)


def rising(xs, ys, least):
    def paired(count):
        first = st.lists(some(*xs), min_size=count, max_size=count, unique=True).map(sorted)
        return st.builds(zip, first, st.lists(some(*ys), min_size=count, max_size=count).map(sorted)).map(list)

    return st.integers(least, 5).flatmap(paired)


def specimens(required, **optional):
    return st.lists(st.fixed_dictionaries(required, optional=optional), min_size=1, max_size=4)


STRESS = some(1, 50, 100, 200, 400)
STEPS = st.lists(st.tuples(some(0, 25, 100, 150, 200, 800), some(-1, 0, 1, 2, 9)), min_size=2, max_size=6)
READINGS = {
    "grading": rising((0.002, 0.02, 0.063, 0.2, 2, 63), (0, 5, 10, 30, 60, 100), 1),
    "wL": some(5, 20, 50, 300),
    "wP": some(0, 20, 60),
    "w": some(0, 20, 400),
    "ignition_loss": some(0, 4, 60),
    "rho": some(1, 2, 2.9),
    "rho_d": some(0.3, 1.6, 2.65),
    "rho_s": some(1.5, 2.65),
    "w0": some(5, 90),
    "w1": some(5, 900),
    "overburden": some(0, 100),
    "oedometer": st.fixed_dictionaries(
        {"strain": STEPS.map(lambda steps: [b for a, b in zip([(-1,), *steps], steps, strict=False) if a[0] != b[0]])},
        optional={"e0": some(0.8), "fit_from": STRESS},
    ),
    "shear_box": specimens({"sigma": STRESS, "tau": STRESS}, tau_residual=STRESS),
    "triaxial": specimens({"kind": some("D", "UU"), "sigma_3": some(0, 100, 200), "deviator": STRESS}),
    "unconfined": specimens({"curve": rising((0, 1, 5, 16, 20, 30), (0, 50, 90), 3)}),
    "vane": specimens({"cu": STRESS}, cu_residual=STRESS),
    "reported": specimens({"phi": some(0, 30, 55)}, c=some(0, 10)),
}
STATED = {
    "group": some("SE", "GU", "TM", "OH", "HN"),
    "phi": some(0, 30),
    "c": some(5),
    "cu": some(50),
    "Es": some(5000),
}
SAMPLE = st.fixed_dictionaries({}, optional=READINGS)


@settings(max_examples=100)
@given(st.fixed_dictionaries({}, optional=STATED), SAMPLE, SAMPLE)
def test_no_rule_stops_with_an_error(stated, own, sample):
    try:
        tested = submission(soils={"s": stated | own | {"samples": [{"id": "A", **sample}]}})
    except InputError:
        reject()
    assert not [(found.rule, found.message) for found in checker.check(tested).findings if found.status == "error"]
