"""What the report shows of walls that the example does not have."""

import pytest

import checker
from checker.translation.messages import bypassing, untranslated

LAYERS = [{"soil": "sand", "bottom": 3}, {"soil": "clay", "bottom": 11}, {"soil": "gravel", "bottom": 40}]
LOADS = {
    "surcharges": [{"kind": "variable", "q": 20, "from": 1, "to": 3}],
    "line_loads": [{"kind": "permanent", "P": 30, "at": 2}],
    "loads": [{"kind": "permanent", "V": 30, "H": 5, "M": -5}],
}


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("cantilever", {"key": {"depth": 0.6, "width": 0.5}, "passive": True, "virtual_back": "inclined"}),
        ("gravity", {"earthquake": {"kh": 0.1}, "roller_load": 20, "backfill_width": 2, "wall_friction": 15}),
        ("embedded", {"props": [{"depth": 1, "length": 4}], "backfill_slope": 5, "crack": "dry"}),
        ("embedded", {"section": {"modulus": 0.002, "yield_strength": 240_000}, "wall_friction": None}),
    ],
)
def test_it_is_drawn_and_wholly_in_german(design, wall_only, kind, keys):
    wall = design(kind, standard="din-1054", layers=LAYERS, water_depth=2, **LOADS, **keys)
    result = checker.check(wall, registry=wall_only)
    assert not [finding.message for finding in result.findings if finding.status == "error"]
    assert any(finding.figures for finding in result.findings)
    assert untranslated(result, "de") + bypassing(result) == []
