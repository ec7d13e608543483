import math

import pytest
from pytest import approx

from checker.errors import InputError
from checker.testing import finding, footing

SILT, GRAVEL = {"group": "UL"}, {"group": "GW"}


@pytest.fixture
def depth(check):
    def run(provided, soil=SILT, pad=None, **keys):
        return finding(check(footing(depth=provided, **pad or {}), soil=soil, **keys), "frost.depth")

    return run


@pytest.mark.parametrize(
    ("standard", "site", "required"),
    [
        ("din-1054", {}, 0.8),
        ("uk-na", {}, 0.45),
        ("din-1054", {"frost_depth": 0.5}, 0.8),
        ("din-1054", {"frost_depth": "120 cm", "freezing_index": "100 K·h"}, 1.2),
        ("en1997-da2", {"frost_depth": 0.6}, 0.6),
    ],
)
def test_the_greatest_depth_holds_to_the_millimetre(depth, standard, site, required):
    enough, short = (depth(provided, standard=standard, site=site) for provided in (required, required - 0.001))
    assert (enough.status, short.status) == ("pass", "fail")
    assert (short.values["required"], short.values["provided"]) == approx((required, required - 0.001))


@pytest.mark.parametrize("index", ["1000 °C·days", "1000 °C days", "24000 K·h", "24000 Kh", "1800 °F·days"])
def test_a_freezing_index_in_each_unit(depth, index):
    found = depth(1, standard="en1997-da1", site={"freezing_index": index, "mean_temperature": 5})
    assert found.values["required"] == approx(math.sqrt(7200 * 24_000 * 2.5 / 165e6))


def test_a_freezing_index_needs_its_unit(depth):
    with pytest.raises(InputError, match="needs its unit"):
        depth(1, site={"freezing_index": 400})


@pytest.mark.parametrize("standard", ["en1997-da1", "en1997-da2", "en1997-da3"])
def test_the_plain_rule_sets_ask_for_a_site_value(depth, standard):
    found = depth(3, standard=standard)
    assert found.status == "not_checked"
    assert "frost_depth" in found.message


def test_a_base_on_the_surface_fails(depth):
    assert depth(0).status == "fail"


def test_a_footing_that_is_not_exposed_is_an_easing(check):
    result = check(footing(depth=0.2, frost_exposed=False), soil=SILT)
    assert finding(result, "frost.depth").status == "info"
    assert "frost_exposed" in str(result.easings)


@pytest.mark.parametrize(
    ("standard", "soil", "status"),
    [
        ("uk-na", GRAVEL, "pass"),
        ("din-1054", GRAVEL, "fail"),
        ("uk-na", {"phi": 38}, "fail"),
        ("uk-na", {"group": "GU"}, "fail"),
        ("uk-na", GRAVEL | {"samples": [{"id": 1, "grading": [[0.063, 20], [2, 40], [32, 100]]}]}, "fail"),
    ],
)
def test_only_known_f1_excuses_a_shallow_base_and_only_where_the_rule_set_permits(depth, standard, soil, status):
    assert depth(0.3, soil, standard=standard).status == status


@pytest.mark.parametrize(("bottom", "status"), [(0.45, "pass"), (0.44, "fail")])
def test_f1_must_reach_the_frost_depth(depth, bottom, status):
    top = {"soil": "g", "bottom": bottom}
    for layers in ([top], [top, {"soil": "u", "bottom": 9}]):
        assert depth(0.3, standard="uk-na", soils={"g": GRAVEL, "u": SILT}, layers=layers).status == status


def test_frost_enters_from_a_slope_beside_the_footing(depth):
    found = depth(0.85, pad={"ground_slope": 30})
    assert (found.status, found.values["provided"]) == ("fail", approx(0.85 * math.sqrt(3) / 2))


@pytest.mark.parametrize(("slope", "share"), [(0, 1), (30, math.sqrt(3) / 2)])
def test_a_tilted_base_counts_at_its_higher_edge(depth, slope, share):
    found = depth(1, pad={"width": 2, "base_tilt": 15, "ground_slope": slope})
    assert (found.status, found.values["provided"]) == ("fail", approx(share * (math.sqrt(3) - 1)))
