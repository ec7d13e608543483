"""Stresses against Boussinesq's point load, summed over the loaded area."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad, quad

from geocheck_settlement.mechanics import boussinesq, sources
from geocheck_settlement.mechanics.base import Base
from geocheck_settlement.mechanics.sources import Field, Patch, Sources

POINTS = [(0, 0, 1), (0.74, 1.11, 0.3), (1, 0, 0.5), (1.05, 0.2, 0.2), (3, -2, 2.5), (-6, 1, 9)]


def point_load(dx, dy, z):
    return 1.5 / math.pi * z**3 / (dx * dx + dy * dy + z * z) ** 2.5


def over_rectangle(half_x, half_y, x, y, z):
    return dblquad(lambda v, u: point_load(x - u, y - v, z), -half_x, half_x, -half_y, half_y, epsabs=1e-9)[0]


@pytest.mark.parametrize(("x", "y", "z"), POINTS)
def test_a_rectangle_is_the_sum_of_its_point_loads(x, y, z):
    assert boussinesq.rectangle(1, 1.5, x, y, z) == approx(over_rectangle(1, 1.5, x, y, z), rel=1e-6)


@pytest.mark.parametrize(("x", "y", "z"), POINTS)
def test_a_strip_is_the_sum_of_its_point_loads(x, y, z):
    assert boussinesq.strip(1, x, z) == approx(over_rectangle(1, math.inf, x, y, z), rel=1e-6)


@pytest.mark.parametrize(("x", "y", "z"), [*POINTS, (0.845, 0, 0.05)])
def test_a_circle_is_the_sum_of_its_point_loads(x, y, z):
    r = math.hypot(x, y)
    half = dblquad(lambda t, a: a * point_load(r - a * math.cos(t), a * math.sin(t), z), 0, 1, 0, math.pi)[0]
    assert boussinesq.circle(1.0, r, z) == approx(2 * half, rel=1e-5)


def test_just_under_a_circle_the_stress_is_all_of_it_inside_half_on_the_rim_and_none_outside():
    assert boussinesq.circle(1.0, np.array([0, 0.845, 0.99, 1, 1.01, 5]), 1e-9) == approx(
        [1, 1, 1, 0.5, 0, 0], abs=1e-4
    )


def test_a_turned_area_acts_from_its_own_depth_on_the_mean_of_the_four_characteristic_points():
    base = Base("rectangle", 1, 1.5, 1.0, 0.74, 1.11, False)
    turned = Sources([Patch(1, "rectangle", 5, 2, 1, 4, 2.0, 100, math.pi / 6)])
    at = [complex(x - 5, y - 2) * np.exp(-1j * math.pi / 6) for x in (0.74, -0.74) for y in (1.11, -1.11)]
    stresses = [100 * over_rectangle(1, 4, point.real, point.imag, 3) for point in at]
    above, below = Field(turned, base, (0, 0), 0).stress(np.array([1.5, 5.0])).T
    assert not above.any()
    assert below[0] == approx(np.mean(stresses), rel=1e-6)
    assert below[1] == approx((sum(stresses[:2]) - sum(stresses[2:])) / 2 / 1.48, rel=1e-6)


def test_a_lumped_footing_is_within_four_per_cent_at_every_depth(monkeypatch):
    chance, depths, ratio = np.random.default_rng(4), np.geomspace(0.5, 300, 25), sources.LUMPED_BEYOND
    errors = []
    for _ in range(300):
        a, b, c, d = 10 ** chance.uniform(-1, 0.7, 4)
        base = Base("rectangle", a, b, 0.0, 0.74 * a, 0.74 * b, bool(chance.integers(2)))
        shape = chance.choice(["rectangle", "circle"])
        one = Sources([Patch(1, shape, 0, 0, c, c if shape == "circle" else d, 0.0, 100)])
        direction = chance.choice([0, math.pi / 2, chance.uniform(0, 7)])
        at = 1.0001 * ratio * (one.radius[0] + base.radius) * np.array([math.cos(direction), math.sin(direction)])
        monkeypatch.setattr(sources, "LUMPED_BEYOND", ratio)
        lumped = Field(one, base, at, 0).stress(depths)[0]
        monkeypatch.setattr(sources, "LUMPED_BEYOND", math.inf)
        errors.append(abs(lumped / Field(one, base, at, 0).stress(depths)[0] - 1).max())
    assert 1e-4 < max(errors) < 0.04


@pytest.mark.parametrize("source_depth", [0, 2, 8, 15, 19.9])
@pytest.mark.parametrize("distance", [50.1, 80, 400])
def test_remote_footings_are_interpolated_to_a_thousandth_of_their_peak(monkeypatch, distance, source_depth):
    patch = Patch(0, "rectangle", distance, 0, 1, 1, source_depth, 200)
    field = Field(Sources([patch]), Base("rectangle", 1, 1, 0, 0.74, 0.74, False), (0, 0), -1)
    depths = np.linspace(0, 100, 201)
    exact = field.stress(depths)[0]
    monkeypatch.setattr(sources, "MANY_REMOTE", 0)
    assert 0 < abs(field.stress(depths)[0] - exact).max() < 1e-3 * exact.max()


def test_an_embankment_with_sloping_sides_is_the_sum_of_its_line_loads(total, pad, ground):
    bank = {"id": "bank", "type": "area_load", "shape": "strip", "position": [10, 0], "width": 24, "side": 8, "q": 90}

    def stress(z):
        def line(x):
            return 90 * min(1, (12 - abs(x - 10)) / 8) * 2 / math.pi * z**3 / (x * x + z * z) ** 2

        return quad(line, -2, 22, points=[0, 6, 14])[0]

    weightless = pad(V=80, position=[0, 0], settlement={"point": "centre"})
    found = total(weightless, bank, **ground((4, 10_000), rigid_base=True))
    assert found.values["s"] == approx(quad(stress, 1, 4)[0] / 10_000, rel=2e-3)
