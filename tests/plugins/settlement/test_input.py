import pytest

import checker
from checker.testing import footing, submission

FILL = {"id": "fill", "type": "area_load", "position": [0, 0], "width": 10, "length": 20, "q": 50}
WELL = {"id": "well", "type": "water_lowering", "lowering": 2}


@pytest.mark.parametrize(
    ("element", "words"),
    [
        (FILL | {"side": 6}, "wider than the whole"),
        (FILL | {"shape": "strip"}, "has no length"),
        ({key: value for key, value in FILL.items() if key != "length"}, "needs a 'length'"),
        (FILL | {"q": -20}, "not plausible"),
        (FILL | {"q": 0.08}, "0.08 MPa"),
        (FILL | {"category": "E"}, "belongs to variable loads"),
        (WELL, "no water to lower"),
        (WELL | {"position": [0, 0]}, "Add 'radius'"),
        (WELL | {"position": [0, 0], "radius": 30, "reach": 20}, "greater than 'radius'"),
        (footing(settlement={"rotation_limit": 500}), "not plausible"),
        (footing(settlement={"tilt_limit": "1/0"}), "Write it as 1/500"),
        (footing(settlement={"limit": 25}), "25 mm"),
        (footing(settlement={"time": 2}), "2 years"),
    ],
)
def test_a_doubtful_element_is_refused(element, words):
    with pytest.raises(checker.InputError, match=words):
        submission(element)


@pytest.mark.parametrize(
    "soil",
    [
        {"Es": 9000, "Es_reload": 3000},
        {"Cc": 0.03, "Cr": 0.3},
        {"ohde": {"v": 90, "w": 0.9, "v_reload": 30}},
        {"bendel": {"K": 0.02, "sigma_0": 10, "K_reload": 0.08}},
    ],
)
def test_reloading_that_is_softer_than_first_loading_is_refused(soil):
    with pytest.raises(checker.InputError, match="swapped"):
        submission(soils={"clay": soil})
