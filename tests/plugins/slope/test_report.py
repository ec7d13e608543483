"""F worked out again from the slice table as it is printed, by the formulas in its note; and the figures."""

from itertools import combinations

import numpy as np
import pytest

from checker.figures.shapes import LOAD, Label
from checker.report.html import render_html
from checker.testing import assert_conforms, finding

BUSY = {
    "layers": [{"soil": "sand"}, {"soil": "clay", "top": [[-30, 6], [50, 7]]}],
    "water_table": [[-30, 2], [4, 2], [25, 6]],
    "surcharges": [{"kind": "variable", "q": 20, "from": 21, "to": 30}],
    "tension_crack": {"depth": 1.5, "flooded": True},
    "reinforcement": [{"kind": "geogrid", "head": [10, 5], "tip": [30, 5], "strength": 40, "bond": 10}],
    "kh": 0.05,
    "drainage": "drained",
}
SLIPS = {"circle": {"circle": [6, 20, 22]}, "polyline": {"polyline": [[-4, 0], [3, -2], [14, 0], [22, 5], [26, 10]]}}


def printed(found):
    """The slice table's columns, to the four significant digits of the report."""
    table = next(table for table in found.tables if table.title.endswith("slices"))
    cells = np.array([[float(f"{cell:.4g}") for cell in row] for row in table.rows])
    return dict(zip(table.columns, cells.T, strict=True)), {step.symbol: step.value for step in found.steps}


def simplified(method, t, steps):
    sin, cos, tan_phi = np.sin(np.radians(t["α"])), np.cos(np.radians(t["α"])), np.tan(np.radians(t["φ"]))
    down, lever, factor = t["W"] + t["P"], t.get("k", 1), 1.0
    for _ in range(50):
        resisting = (t["c"] * t["b"] + (down - t["u"] * t["b"]) * tan_phi) / (cos + sin * tan_phi / factor)
        if method == "janbu":
            factor = (resisting / cos).sum() / (down * sin / cos + t["H"]).sum()
            continue
        if method == "fellenius":
            resisting = t["c"] * t["b"] / cos + (down * cos - t["H"] * sin - t["u"] * t["b"] / cos) * tan_phi
        factor = (lever * resisting).sum() / (lever * (down * sin + t["H"] * cos) - t["M"] / steps["r"]).sum()
    return factor


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("method", ["bishop", "janbu", "fellenius"])
def test_f_follows_from_the_printed_slices(check, method, slip):
    found = finding(check(**BUSY, method=method, slip=SLIPS[slip]), "slope.stability")
    columns, steps = printed(found)
    assert simplified(method, columns, steps) == pytest.approx(found.values["F"], rel=1e-3)
    assert columns["R"].sum() / columns["D"].sum() == pytest.approx(found.values["F"], rel=1e-3)


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
def test_the_printed_slices_balance_forces_and_moments(check, method, slip):
    found = finding(check(**BUSY, method=method, slip=SLIPS[slip]), "slope.stability")
    (t, steps), factor = printed(found), found.values["F"]
    sin, cos, tan_phi = np.sin(np.radians(t["α"])), np.cos(np.radians(t["α"])), np.tan(np.radians(t["φ"]))
    thrust, shear = np.diff(t["E"], prepend=0), np.diff(t["X"], prepend=0)
    normal = (t["W"] + t["P"] + shear) * cos - (t["H"] + thrust) * sin
    resisting, driving = t["c"] * t["b"] + (normal * cos - t["u"] * t["b"]) * tan_phi, normal * sin + t["H"]
    shape = 1 if method == "spencer" else np.sin(np.pi * np.cumsum(t["b"]) / t["b"].sum())
    assert resisting.sum() / driving.sum() == pytest.approx(factor, rel=1e-3)
    assert thrust == pytest.approx(resisting / factor - driving, abs=0.2)
    assert t["X"] == pytest.approx(steps["lambda"] * shape * t["E"], abs=0.2)
    assert (t["y"] * thrust - t["x"] * shear).sum() == pytest.approx(t["M"].sum(), abs=1e-3 * (t["W"] * t["x"]).sum())


def test_the_report_shows_the_section_the_trials_and_the_slices(check):
    result = check("din-1054", figures=True, **BUSY, slip=SLIPS["circle"])
    assert len(finding(result, "slope.stability").figures) == 2
    page = render_html(result)
    for words in ("Section, with characteristic loads", "given surface", "μ &gt; 1", "Critical surface: slices"):
        assert words in page


@pytest.mark.parametrize(
    "surface", [[[-8, 0], [0, 0], [0, 6], [8, 6]], [[-30, 0], [0, 0], [1, 6], [50, 9]]], ids=["narrow", "rising"]
)
def test_the_labels_of_loads_near_the_crest_do_not_overlap(check, surface):
    loads = [{"kind": "variable", "q": 10 + x, "from": x, "to": x + 1} for x in (0, 1, 4, 7)]
    line = {"kind": "permanent", "at": 2.5, "V": 20, "H": -5}
    keys = {"surface": surface, "base": -20, "surcharges": loads, "line_loads": [line], "drainage": "drained"}
    (figure,) = finding(check(figures=True, **keys), "slope.stability").figures
    labels = [shape for shape in figure.shapes if isinstance(shape, Label) and shape.colour == LOAD]
    assert len(labels) == 5
    assert all(label.at[1] > label.size for label in labels)
    for a, b in combinations(labels, 2):
        # A letter is about half as wide as it is high.
        assert abs(a.at[1] - b.at[1]) > a.size or abs(a.at[0] - b.at[0]) > a.size * len(a.text + b.text) / 4


def test_the_plugin_conforms(slope):
    seam = [{"soil": "clay"}, {"soil": "seam", "top": [[-30, -4], [50, -4]]}]
    assert_conforms("slope", slope("en1997-da2", layers=seam, drainage="drained", excavation={}))
