"""Coefficients against published tables, and against wedges and slip lines that are worked out here."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from checker.errors import CannotCheck
from checker.ground.earth_pressure import (
    NoEquilibrium,
    active_annex_c,
    active_coulomb,
    active_seismic,
    at_rest,
    passive_annex_c,
    passive_pregl,
    passive_seismic,
    slip_angle,
)
from checker.ground.trial_wedge import GroundLoad, Surface, Wedges

PHI, SHARE, LEAN = st.floats(15, 45), st.floats(0, 1), st.floats(-20, 20)


def wedges(beta=0.0, alpha=0.0, loads=(), points=((0.0, 0.0),)):
    return Wedges(Surface(points, beta), loads, (0.0, 0.0), alpha, 5.0)


def polygon_of_forces(phi, delta, alpha, beta, k_h, passive=False):
    """2·E_h/(γ·H²) on each plane, by solving the two equations of equilibrium of its wedge."""
    sign = -1 if passive else 1
    phi, delta, alpha, beta = np.radians([sign * phi, sign * delta, alpha, beta])
    found = []
    for plane in np.linspace(beta + 0.002, np.pi / 2 + alpha - 0.002, 1500):
        back, base = np.array([-np.tan(alpha), 1]), np.array([np.cos(plane), np.sin(plane)])
        length = np.linalg.solve(np.column_stack([base, [-np.cos(beta), -np.sin(beta)]]), back)[0]
        weight = length * (base[0] * back[1] - base[1] * back[0])
        directions = [[np.cos(alpha + delta), -np.sin(plane - phi)], [np.sin(alpha + delta), np.cos(plane - phi)]]
        thrust, reaction = np.linalg.solve(directions, [sign * k_h * weight, weight])
        found += [thrust * np.cos(alpha + delta)] if min(thrust, reaction) > 0 else []
    return min(found) if passive else max(found)


@pytest.mark.parametrize(
    ("phi", "delta", "weight", "cohesion"),
    [
        (30, 0, 0.3333, 1.1547),
        (30, 20, 0.2794, 0.9216),
        (32.5, 21.67, 0.2506, 0.8657),
        (40, 0, 0.2174, None),
        (40, 26.67, 0.1786, None),
    ],
)
def test_active_coefficients_are_those_of_din_4085s_table(phi, delta, weight, cohesion):
    found = active_coulomb(phi, delta)
    assert (found.weight, found.load) == approx((weight, weight), abs=6e-5)
    assert cohesion is None or found.cohesion == approx(cohesion, abs=6e-5)


@pytest.mark.parametrize(
    ("phi", "pregl", "passive", "active"),
    [
        (25, (3.557, 3.398, 4.330), 3.413, 0.353),
        (30, (5.004, 4.665, 5.387), 4.633, 0.285),
        (35, (7.262, 6.564, 6.834), 6.510, 0.229),
        (37.5, (8.856, 7.862, 7.754), 7.843, 0.205),
    ],
)
def test_curved_surfaces_give_the_tabled_coefficients_at_two_thirds_of_phi(phi, pregl, passive, active):
    found = passive_pregl(phi, 2 * phi / 3)
    assert (found.weight, found.load, found.cohesion) == approx(pregl, abs=6e-4)
    assert passive_annex_c(phi, 2 * phi / 3).weight == approx(passive, abs=6e-4)
    assert active_annex_c(phi, 2 * phi / 3).weight == approx(active, abs=6e-4)


@pytest.mark.parametrize(("phi", "plane"), [(25, 3.908), (30, 5.737), (35, 9.147), (37.5, 12.095)])
def test_a_plane_surface_overstates_passive_pressure(phi, plane):
    assert polygon_of_forces(phi, 2 * phi / 3, 0, 0, 0, passive=True) == approx(plane, abs=2e-3)
    assert max(passive_pregl(phi, 2 * phi / 3).weight, passive_annex_c(phi, 2 * phi / 3).weight) < 0.92 * plane


@pytest.mark.parametrize(
    ("phi", "active", "passive"),
    [
        (45, 0.172, 5.828),
        (40, 0.217, 4.599),
        (35, 0.271, 3.690),
        (27.5, 0.368, 2.716),
        (22.5, 0.446, 2.240),
        (20, 0.490, 2.040),
    ],
)
def test_on_a_smooth_wall_every_method_gives_beyers_printed_values(phi, active, passive):
    assert [method(phi).weight for method in (active_coulomb, active_annex_c)] == approx([active] * 2, abs=6e-4)
    assert [method(phi).weight for method in (passive_pregl, passive_annex_c)] == approx([passive] * 2, abs=6e-4)


def test_at_rest_rises_with_the_ground_and_with_overconsolidation():
    assert [at_rest(30), at_rest(30, 20), at_rest(30, -20), at_rest(30, ocr=4)] == approx(
        [0.5, 0.671, 0.5, 1], abs=1e-3
    )


def test_annex_c_gives_rankines_pressure_under_a_slope():
    root = math.sqrt(math.cos(math.radians(20)) ** 2 - math.cos(math.radians(30)) ** 2)
    cosine = math.cos(math.radians(20))
    assert active_annex_c(30, 20, 0, 20).weight == approx(cosine**2 * (cosine - root) / (cosine + root))


def test_annex_c_refuses_a_geometry_outside_its_range():
    with pytest.raises(CannotCheck, match="does not hold"):
        active_annex_c(30, 0, 0, 20)


@pytest.mark.parametrize("method", [active_coulomb, active_annex_c, slip_angle, passive_pregl])
def test_ground_steeper_than_phi_has_no_solution(method):
    with pytest.raises(NoEquilibrium, match="steeper"):
        method(30, 10, 0, 30.1)


@given(PHI, SHARE, st.floats(0, 0.9))
def test_active_is_below_at_rest_which_is_below_passive(phi, friction, slope):
    delta, beta = friction * phi, slope * phi
    assert active_coulomb(phi, delta, 0, beta).weight <= at_rest(phi, beta)
    assert active_annex_c(phi, delta).weight <= at_rest(phi)
    assert at_rest(phi, beta) <= min(method(phi, delta, 0, beta).weight for method in (passive_pregl, passive_annex_c))


@given(PHI, SHARE, LEAN, st.floats(-0.9, 0.9), st.floats(0, 50))
def test_culmann_agrees_with_coulomb(phi, friction, alpha, slope, q):
    delta, beta = friction * phi, slope * phi
    K, thrust = active_coulomb(phi, delta, alpha, beta), wedges(beta, alpha, [GroundLoad(q)]).thrust
    assert thrust(5, phi=phi, delta=delta, gamma=18)[0] == approx(K.weight * 18 * 12.5 + K.load * q * 5, rel=2e-4)


@given(PHI, SHARE, LEAN, st.floats(0, 0.6))
def test_the_cohesion_coefficient_is_the_least_that_any_wedge_gets(phi, friction, alpha, slope):
    delta, beta = friction * phi, slope * phi
    found = wedges(beta, alpha).thrust(5, phi=phi, delta=delta, gamma=0, c=10)[0]
    assert found == approx(-active_coulomb(phi, delta, alpha, beta).cohesion * 10 * 5, rel=2e-4)


def test_the_slip_angle_is_rankines_on_a_smooth_wall_and_the_slope_itself_at_the_limit():
    assert [slip_angle(30), slip_angle(30, 20, 0, 30), slip_angle(30, 20)] == approx([60, 30, 55.98], abs=0.01)


@pytest.mark.parametrize("angles", [(30, 20, 0, 0), (35, 15, 10, 10), (32, 0, -10, 5)])
def test_mononobe_okabe_is_the_wedge_with_its_inertia(angles):
    phi, delta, alpha, beta = angles
    theta, expected = math.degrees(math.atan(0.15)), polygon_of_forces(*angles, 0.15)
    assert active_seismic(*angles, theta) == approx(expected, rel=1e-4)
    assert wedges(beta, alpha).thrust(1, phi=phi, delta=delta, gamma=2, k_h=0.15)[0] == approx(expected, rel=2e-4)
    assert passive_seismic(phi, alpha, beta, theta) == approx(
        polygon_of_forces(phi, 0, alpha, beta, 0.15, True), rel=1e-4
    )


def test_a_heavy_line_load_draws_the_slip_plane_through_itself():
    plane = math.atan(5 / 4)
    expected = (18 * 5 * 4 / 2 + 500) * math.tan(plane - math.radians(30))
    assert wedges(loads=[GroundLoad(500, 4, 4)]).thrust(5, phi=30, delta=0, gamma=18)[0] == approx(expected)


def test_a_bank_gives_the_greatest_thrust_of_its_trapezoidal_wedges():
    x = np.linspace(2, 20, 20000)
    expected = (18 * (x * 6 / 2 - 1) * np.tan(np.arctan(6 / x) - math.radians(30))).max()
    assert wedges(points=((0, 0), (2, 1))).thrust(5, phi=30, delta=0, gamma=18)[0] == approx(expected, rel=1e-4)


def test_an_endless_slope_of_weak_clay_has_no_greatest_wedge():
    with pytest.raises(NoEquilibrium, match="flatter"):
        wedges(20).thrust(5, phi=0, delta=0, gamma=20, c=10)
