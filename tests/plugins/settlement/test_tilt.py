"""Tilt, against the closed forms and against a rigid plate on a half-space."""

import math

import numpy as np
import pytest
from pytest import approx

from checker.testing import finding, footing
from geocheck_settlement.mechanics import boussinesq


@pytest.fixture
def tilt(check, ground):
    def run(*elements, layers=((30, 1e4),), **keys):
        return finding(check(*elements, **ground(*layers, **keys)), "settlement.tilt", element="F1")

    return run


def rigid_plate(width, length, cells=24):
    """Tilt times E for a unit moment: loaded cells on a half-space with ν = 0.5, made to settle as a plane."""
    edges = [-side / 2 * np.cos(np.linspace(0, math.pi, cells + 1)) for side in (width, length)]
    x, y = (each.ravel() for each in np.meshgrid(*((e[1:] + e[:-1]) / 2 for e in edges)))
    a, b = (each.ravel() for each in np.meshgrid(*(np.diff(e) / 2 for e in edges)))

    def corner(u, v):
        return u * np.arcsinh(v / abs(u)) + v * np.arcsinh(u / abs(v))

    dx, dy = x[:, None] - x, y[:, None] - y
    flexibility = 0.75 / math.pi * sum(corner(a + i * dx, b + j * dy) for i in (1, -1) for j in (1, -1))
    return 1 / (np.linalg.solve(flexibility, x) * 4 * a * b * x).sum()


def test_a_circle_and_a_strip_meet_their_closed_forms(tilt, pad):
    circle = tilt(pad(V=900, M_width=60, M_length=-80, shape="circle", width=3))
    assert circle.values["rotation"] == approx(9 * 100 / (16 * 1.5**3 * 1e4))
    strip = tilt(pad(V=300, M_width=-50, shape="strip"))
    assert strip.values["rotation"] == approx(12 * 50 / (math.pi * 4 * 1e4))
    assert (circle.status, strip.status) == ("pass", "fail")


@pytest.mark.parametrize(("width", "length"), [(2, 2), (2, 4), (4, 2), (1.5, 9), (6, 1.5)])
def test_a_rectangle_tilts_as_a_rigid_plate_does(tilt, pad, width, length):
    along_width = tilt(pad(V=900, M_width=100, width=width, length=length)).values["rotation"]
    assert along_width == approx(100 * rigid_plate(width, length) / 1e4, rel=0.08)
    assert tilt(pad(V=900, M_length=100, width=length, length=width)).values["rotation"] == approx(along_width)


def test_layers_count_by_the_stress_that_the_moment_causes(tilt, pad):
    z = np.geomspace(1e-6, 29, 20_000)
    stress = boussinesq.rectangle(0.5, 1, 0.24, 0.74, z) - boussinesq.rectangle(0.5, 1, 1.24, 0.74, z)
    softening = np.trapezoid(stress * np.where(z < 0.6, 1, 5), z) / np.trapezoid(stress, z)
    layered = tilt(pad(M_width=50), layers=((1.6, 1e4), (30, 2000)))
    assert layered.values["rotation"] == approx(softening * tilt(pad(M_width=50)).values["rotation"], rel=1e-3)


def test_a_preloaded_clay_tilts_by_its_virgin_modulus_once_the_load_passes_the_preload(tilt, pad):
    def rotation(preload):
        soil = {"Es": 1e4, "Es_reload": 5e4, "preload": preload}
        return tilt(pad(M_width=30), layers=((30, soil),)).values["rotation"]

    virgin = tilt(pad(M_width=30)).values["rotation"]
    assert rotation(5000) == approx(virgin / 5)
    assert rotation(60) == approx(virgin, rel=0.02)


def test_a_gaping_base_tilts_more_and_one_that_barely_stands_is_not_checked(tilt, pad):
    at_a_third = tilt(pad(V=300, M_width=200, shape="strip"))
    assert at_a_third.values["rotation"] == approx(2 * 12 * 200 / (math.pi * 4 * 1e4))
    assert tilt(pad(V=300, M_width=280, shape="strip")).status == "not_checked"
    assert tilt(pad(V=-10, M_width=1)).status == "not_checked"


def test_a_variable_load_that_would_right_the_footing_is_left_off(tilt, pad):
    loads = [
        {"kind": "permanent", "V": 500, "H_width": 40},
        {"kind": "variable", "V": 100, "M_width": -15},
        {"kind": "variable", "category": "E", "M_width": 25},
        {"kind": "variable", "category": "wind", "M_width": 90},
    ]
    assert tilt(footing(loads=loads, thickness=0.5)).values == approx(tilt(pad(M_width=40 * 0.5 + 20)).values)


def test_a_neighbouring_fill_tilts_a_footing_by_the_difference_across_it(tilt, pad):
    fill = {"id": "fill", "type": "area_load", "shape": "strip", "position": [11.5, 0], "width": 20, "q": 150}
    z = np.linspace(1, 6, 5001)
    near, far = (np.trapezoid(150 * boussinesq.strip(10, 11.5 - x, z), z) / 1e4 for x in (0.74, -0.74))
    found = tilt(pad(position=[0, 0]), fill, layers=((6, 1e4),), rigid_base=True)
    assert found.values["rotation"] == approx((near - far) / 1.48, rel=1e-3)
    assert found.tables[-1].rows[0][1:] == approx((5, (near - far) * 1e4 / 5, 1e4, 1000 * (near - far)), rel=1e-3)
    assert found.status == "fail"


def test_a_larger_limit_is_an_easing(check, pad, ground):
    result = check(pad(V=300, M_width=50, shape="strip", settlement={"tilt_limit": "1:150"}), **ground((30, 1e4)))
    assert finding(result, "settlement.tilt").status == "pass"
    assert "tilt_limit" in result.easings[0]
