"""Whether DIN 4124 allows an excavation without a calculation, on either side of each of its limits."""

import math

import pytest

from checker.testing import finding

SOILS = {
    "stiff": {"gamma": 20, "phi": 25, "c": 10, "wL": 40, "wP": 20, "w": 22},
    "soft": {"gamma": 20, "phi": 25, "c": 5, "wL": 40, "wP": 20, "w": 28},
    "pulpy": {"gamma": 20, "phi": 25, "c": 2, "wL": 40, "wP": 20, "w": 35},
}


def side(depth, angle=90, gradient=0.0):
    edge = round(depth / math.tan(math.radians(angle)), 4)
    return [[-5, 0], [0, 0], [edge, depth], [edge + 10, depth + 10 * gradient]]


def load(q, start):
    return {"surcharges": [{"kind": "variable", "q": q, "from": start, "to": 8}]}


@pytest.mark.parametrize(
    ("soil", "surface", "keys", "reason"),
    [
        ("sand", side(1.25), {}, None),
        ("sand", side(1.3), {}, "steeper than 45°"),
        ("sand", side(1.25, gradient=0.1), {}, None),
        ("sand", side(1.25, gradient=0.2), {}, "steeper than 45°"),
        ("soft", side(1.25, gradient=0.5), {}, None),
        ("stiff", [[-5, 0], [0, 0], [0, 1.25], [0.5, 1.75], [9, 1.75]], {}, None),
        ("soft", [[-5, 0], [0, 0], [0, 1.25], [0.5, 1.75], [9, 1.75]], {}, "steeper than 45°"),
        ("stiff", side(1.75), {}, "steeper than 60°"),
        ("sand", side(5, 45), {}, None),
        ("sand", side(5.1, 45), {}, "more than 5 m"),
        ("stiff", side(4, 60), {}, None),
        ("stiff", side(4, 62), {}, "steeper than 60°"),
        ("clay", side(4, 60), {}, "steeper than 45°"),
        ("clay", side(4, 80), {"excavation": {"ground": "rock"}}, None),
        ("pulpy", side(1), {}, "less than soft"),
        ("sand", [[-9, 3], [-3, 3], [-1, 0], [0, 0], [3, 3], [9, 3]], {}, "steeper than 45°"),
        ("sand", side(1), load(10, 0.6), None),
        ("sand", side(1), load(10, 0.5), "within 0.6 m"),
        ("sand", side(1), load(11, 2), "more than 10 kPa"),
        ("sand", side(1), {"water_table": [[-5, 0], [9, 0.5]]}, "water"),
        ("sand", side(1), {"excavation": {"fill": True}}, "fill"),
        ("sand", side(1), {"excavation": {"vibration": True}}, "shaken"),
        ("sand", side(1), {"excavation": {"plant_weight": "12 t", "plant_distance": 1}}, None),
        ("sand", side(1), {"excavation": {"plant_weight": "13 t", "plant_distance": 1}}, "closer than 2 m"),
        ("sand", side(1), {"excavation": {"plant_weight": "41 t", "plant_distance": 5}}, "heavier than 40 t"),
    ],
)
def test_each_limit_of_din_4124(unsearched, soil, surface, keys, reason):
    result = unsearched("din-1054", soils=SOILS, surface=surface, layers=[{"soil": soil}], **{"excavation": {}} | keys)
    found = finding(result, "slope.excavation")
    assert (found.status, found.values["exempt"]) == ("info", "no" if reason else "yes")
    assert (reason or "would allow") in found.message


def test_an_exempt_excavation_is_still_calculated(check):
    result = check("din-1054", surface=side(3, 45), layers=[{"soil": "sand"}], excavation={})
    assert (finding(result, "slope.excavation").values["exempt"], result.verdict) == ("yes", "fail")
