"""What must hold of any wall."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from checker.testing import finding

FEW = settings(max_examples=12)
STANDARDS = st.sampled_from(["din-1054", "uk-na", "en1997-da2", "en1997-da3"])


def metres(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda centimetres: centimetres / 100)


@st.composite
def sites(draw):
    upper, lower = draw(st.sampled_from(["sand", "gravel", "clay"])), draw(st.sampled_from(["sand", "gravel"]))
    load = {"kind": draw(st.sampled_from(["permanent", "variable"])), "q": draw(metres(0, 30))}
    return {
        "standard": draw(STANDARDS),
        "layers": [{"soil": upper, "bottom": draw(metres(1, 8))}, {"soil": lower, "bottom": 60}],
        "water_depth": draw(metres(1, 12)),
        "wall_friction": draw(metres(0, 15)),
        "surcharges": [load | draw(st.sampled_from([{}, {"from": 1, "to": 3}]))],
    }


def adds_up(table, column):
    return sum(row[1] * (row[column] or 0) for row in table.rows)


@FEW
@given(sites(), st.sampled_from([[], [{"depth": 0}], [{"depth": 1.5}]]))
def test_the_forces_and_moments_on_a_solved_embedded_wall_balance(check, site, props):
    result = check("embedded", only=("wall.embedment",), props=props, **site)
    solved = [f for f in result.findings if f.rule == "wall.embedment"]
    assert solved
    for found in solved:
        behind, front, forces = found.tables
        assert (adds_up(forces, 2), adds_up(forces, 4)) == approx((0, 0), abs=1e-3)
        # The forces must be the areas of the printed diagrams, too.
        for table, name in ((behind, "earth pressure"), (front, "passive pressure")):
            pairs = zip(table.rows, table.rows[1:], strict=False)
            area = sum((a[4] + b[4]) / 2 * (b[0] - a[0]) for a, b in pairs)
            assert abs(next(row[2] for row in forces.rows if row[0] == name)) == approx(area, rel=5e-3)


@FEW
@given(sites(), st.sampled_from(["cantilever", "gravity"]))
def test_the_pressure_under_a_base_balances_the_forces_on_the_wall(check, site, kind):
    wide = (
        {"outline": [[0, 0], [5, 0], [4, 5], [1, 5]]}
        if kind == "gravity"
        else {"base": {"width": 5, "thickness": 0.5, "toe": 1}}
    )
    result = check(kind, only=("wall.base_pressure",), water_front=5, **site, **wide)
    found, heel_water = finding(result, "wall.base_pressure"), 10 * max(5 - site["water_depth"], 0)
    toe, heel, contact = (found.values[key] for key in ("toe", "heel", "contact"))
    force = (toe + heel) / 2 * contact
    moment = force * 2.5 - (toe + 2 * heel) * contact**2 / 6
    assert adds_up(found.tables[0], 2) == approx(force + heel_water * 2.5)
    assert adds_up(found.tables[0], 6) == approx(moment - heel_water * 25 / 12, abs=1e-2)


@FEW
@given(sites(), st.sampled_from(["cantilever", "gravity", "embedded"]), st.floats(0.1, 0.9))
def test_a_split_layer_changes_nothing(check, design, site, kind, share):
    upper, lower = site["layers"]
    # Under another name, so that the two parts are not simply joined again.
    twin = design(kind).soils[upper["soil"]].model_dump(exclude_unset=True)
    split = site | {
        "layers": [{"soil": "twin", "bottom": share * upper["bottom"]}, upper, lower],
        "soils": {"twin": twin},
    }
    only = ("wall.thrust", "wall.base_pressure", "wall.stem", "wall.embedment", "wall.heave")
    whole, parts = ([f for f in check(kind, only=only, **keys).findings if f.rule in only] for keys in (site, split))
    for one, other in zip(whole, parts, strict=True):
        assert (other.status, other.values) == (one.status, approx(one.values, rel=2e-3, abs=1e-6))


@FEW
@given(sites(), metres(0, 12))
def test_increased_pressure_lies_between_active_and_at_rest(found, site, slope):
    keys = site | {"backfill_slope": slope}
    thrusts = [
        found("wall.thrust", "gravity", pressure=p, **keys).values["E_h"] for p in ("active", "increased", "at_rest")
    ]
    assert thrusts == pytest.approx(sorted(thrusts))


@FEW
@given(metres(-20, 25), metres(0, 20), metres(1, 4), metres(0, 40), metres(1, 8))
def test_culmann_agrees_with_coulomb_on_a_whole_wall(found, slope, friction, crest, q, water):
    keys = {"backfill_slope": slope, "wall_friction": friction, "outline": [[0, 0], [3, 0], [crest, 5], [0, 5]]}
    keys |= {"surcharges": [{"kind": "permanent", "q": q}], "water_depth": water}
    coulomb, culmann = (found("wall.thrust", "gravity", method=method, **keys).values for method in (None, "culmann"))
    assert culmann == approx(coulomb, rel=1e-3)
