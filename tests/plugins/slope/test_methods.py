"""The five methods on given surfaces, against closed forms and a plain calculation written apart from the product."""

import math
from dataclasses import replace

import numpy as np
import pytest

from geocheck_slope.mechanics.given import on_circle, on_polyline
from geocheck_slope.mechanics.lines import drawn_down
from geocheck_slope.mechanics.section import Crack, Material, PointForce, Section, StripLoad, Tendon, Zone

METHODS = ["bishop", "spencer", "morgenstern_price", "janbu", "fellenius"]
MOMENT_METHODS = [method for method in METHODS if method != "janbu"]


def tan(degrees):
    return math.tan(math.radians(degrees))


# A face 10 m high at 45 degrees, and a plane from its toe that cuts off 50 m².
SOIL = Material(20, 20, 10, tan(25))
FACE = Section(((-20, 0), (0, 0), (10, 10), (40, 10)), (Zone(SOIL),), -15)
PLANE = ((0, 0), (20, 10))
DIP = math.atan(0.5)
CIRCLE = ((2, 16), 18)


def wedge(down=1000.0, outward=0.0, uplift=0.0, run=20.0):
    normal = down * math.cos(DIP) - outward * math.sin(DIP) - uplift
    return (10 * run / math.cos(DIP) + normal * tan(25)) / (down * math.sin(DIP) + outward * math.cos(DIP))


@pytest.mark.parametrize("method", METHODS)
def test_a_plane_gives_the_sliding_wedge(method):
    assert on_polyline(FACE, method, PLANE).factor == pytest.approx(wedge(), rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_kh_pushes_the_wedge_out_of_the_slope(method):
    assert on_polyline(replace(FACE, kh=0.15), method, PLANE).factor == pytest.approx(wedge(outward=150), rel=2e-3)


def test_only_the_part_of_a_strip_load_on_the_wedge_counts():
    loaded = replace(FACE, loads=(StripLoad(15, 30, fixed=40),))
    assert on_polyline(loaded, "janbu", PLANE).factor == pytest.approx(wedge(down=1200))


def test_ru_takes_its_share_of_the_overburden():
    wet = replace(FACE, layers=(Zone(replace(SOIL, ru=0.3)),))
    assert on_polyline(wet, "janbu", PLANE).factor == pytest.approx(wedge(uplift=300 / math.cos(DIP)))


@pytest.mark.parametrize(("height", "thrust"), [(0, 0), (1, 5), (2, 20)])
def test_a_crack_shortens_the_plane_and_its_water_pushes(height, thrust):
    cracked = replace(FACE, crack=Crack(2, height))
    assert on_polyline(cracked, "janbu", PLANE).factor == pytest.approx(wedge(down=920, outward=thrust, run=16))


def test_a_polyline_may_end_at_the_foot_of_the_crack_or_draw_it():
    cracked = replace(FACE, crack=Crack(2, 2))
    for points in (((0, 0), (16, 8)), ((16, 10), (16, 8), (0, 0))):
        assert on_polyline(cracked, "janbu", points).factor == pytest.approx(wedge(down=920, outward=20, run=16))


def test_a_polyline_may_miss_the_ground_by_rounding_or_run_on_into_the_air():
    for points in (((0.001, -0.001), (20, 9.999)), ((-4, 0.5), (0, 0), (24, 12))):
        assert on_polyline(FACE, "spencer", points).factor == pytest.approx(wedge(), rel=1e-3)


@pytest.mark.parametrize(
    ("tip", "bonded", "head", "pull"),
    [(30, 5, math.inf, 100), (12, 5, math.inf, 40), (9, 4, math.inf, 0), (30, 25, 0.0, 100), (30, 25, math.inf, 150)],
    ids=["whole bond behind", "two metres behind", "ends within the mass", "strips at the face", "breaks"],
)
def test_a_tendon_holds_with_the_least_of_its_strength_and_its_grip(tip, bonded, head, pull):
    # It runs level from the face at x = 5 and leaves the wedge at x = 10.
    held = replace(FACE, tendons=(Tendon((5, 5), (tip, 5), 150, 20, bonded, head),))
    assert on_polyline(held, "janbu", PLANE).factor == pytest.approx(wedge(outward=-pull))


def test_an_inclined_anchor_also_presses_the_wedge_down():
    held = replace(FACE, tendons=(Tendon((8, 8), (32, 1), 100, 50, 6, math.inf),))
    assert on_polyline(held, "janbu", PLANE).factor == pytest.approx(wedge(down=1028, outward=-96))


@pytest.mark.parametrize(
    ("angle", "share"), [(70, 1), (82.5, math.cos(math.radians(82.5)) / math.cos(math.radians(75))), (95, 0)]
)
def test_a_tendons_pull_fades_as_it_stands_square_to_the_surface(angle, share):
    dip = math.radians(angle) - DIP
    tendon = Tendon((10, 10), (10 + 20 * math.cos(dip), 10 - 20 * math.sin(dip)), 100, 50, 20, math.inf)
    expected = wedge(down=1000 + 100 * share * math.sin(dip), outward=-100 * share * math.cos(dip))
    assert on_polyline(replace(FACE, tendons=(tendon,)), "janbu", PLANE).factor == pytest.approx(expected)


def test_a_prop_acts_only_on_a_mass_that_holds_it():
    forces = (PointForce((5, 5), rightward=60), PointForce((25, 10), rightward=500), PointForce((10, 2), rightward=500))
    assert on_polyline(replace(FACE, forces=forces), "janbu", PLANE).factor == pytest.approx(wedge(outward=-60))


def test_an_optional_force_is_left_off_where_it_would_help():
    forces = (PointForce((5, 5), rightward=60, optional=True), PointForce((12, 10), rightward=-30, optional=True))
    assert on_polyline(replace(FACE, forces=forces), "janbu", PLANE).factor == pytest.approx(wedge(outward=30))


def test_water_pushes_on_a_vertical_face():
    cut = Section(((-20, 0), (0, 0), (0, 10), (40, 10)), (Zone(SOIL),), -15, water=((-20, 4), (40, 4)))
    expected = wedge(down=2000, outward=-80, uplift=20 * 8 / math.cos(DIP))
    assert on_polyline(cut, "janbu", PLANE).factor == pytest.approx(expected)


def test_a_polyline_along_a_boundary_runs_in_the_weaker_soil():
    strong = Material(20, 20, 50, tan(40))
    for upper, lower in ((SOIL, strong), (strong, SOIL)):
        layered = replace(FACE, layers=(Zone(upper), Zone(lower, PLANE)))
        assert on_polyline(layered, "janbu", PLANE).factor == pytest.approx(wedge())


# Level clay under a circle with its centre 3 m up and a radius of 5 m, which meets the ground at x = ±4.
CLAY = Section(((-10, 0), (10, 0)), (Zone(Material(18, 18, 20)),), -5)
HOLDING_MOMENT = 20 * 25 * 2 * math.acos(0.6)


@pytest.mark.parametrize("method", MOMENT_METHODS)
def test_a_variable_load_stands_only_on_the_side_that_it_drives(method):
    loaded = replace(CLAY, loads=(StripLoad(-10, 10, optional=50),))
    assert on_circle(loaded, method, (0, 3), 5).factor == pytest.approx(HOLDING_MOMENT / (50 * 8), rel=1e-3)


def test_a_symmetric_mass_is_not_driven():
    assert on_circle(replace(CLAY, loads=(StripLoad(-10, 10, fixed=50),)), "bishop", (0, 3), 5).factor == math.inf


def test_kh_acts_at_the_centroid():
    # The first moment of a circular segment about its centre is the chord cubed over twelve.
    expected = HOLDING_MOMENT / (0.2 * 18 * 8**3 / 12)
    assert on_circle(replace(CLAY, kh=0.2), "bishop", (0, 3), 5).factor == pytest.approx(expected, rel=1e-3)


def test_a_solid_body_drives_with_its_own_weight_and_cannot_be_cut():
    block = Zone(Material(25, 25, solid=True), ((1, 0), (2, 0), (2, -1), (1, -1)))
    section = replace(CLAY, bodies=(block,))
    assert on_circle(section, "bishop", (0, 3), 5).factor == pytest.approx(HOLDING_MOMENT / (7 * 1.5), rel=2e-3)
    assert math.isnan(on_circle(section, "bishop", (0, 3), 4).factor)


def plain_bishop(soil_at, water_at, variable=0.0, flatten=False):
    """Bishop's method on CIRCLE in FACE: 1,500 thin slices, weighed cell by cell, with open water as a load."""
    (cx, cy), radius = CIRCLE
    edges = np.linspace(cx - math.sqrt(radius**2 - 16**2), cx + math.sqrt(radius**2 - 6**2), 1501)
    x, width = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    top, bottom = np.clip(x, 0, 10), cy - np.sqrt(radius**2 - (x - cx) ** 2)
    cells = bottom + (top - bottom) * (np.arange(200)[:, None] + 0.5) / 200
    pond = 10 * np.maximum(water_at(x) - top, 0)
    weight = (soil_at(x, cells)[0].mean(axis=0) * (top - bottom) + pond) * width
    _, cohesion, friction = soil_at(x, bottom)
    uplift, alpha = 10 * np.maximum(water_at(x) - bottom, 0) * width, np.arcsin((x - cx) / radius)
    push = (pond * width * ((x > 0) & (x < 10)) * (cy - top)).sum() / radius
    tilt = np.maximum(alpha, np.arctan(friction) / 2 - math.pi / 4) if flatten else alpha
    factor = 1.5
    for _ in range(60):
        load = weight + variable * width * (np.tan(alpha) > friction / factor)
        shear = (cohesion * width + (load - uplift) * friction) / (np.cos(tilt) + np.sin(tilt) * friction / factor)
        factor = shear.sum() / ((load * np.sin(alpha)).sum() - push)
    return factor


def uniform(x, y):
    return 20 + 0 * y, 10, tan(25)


def test_layers_a_lens_and_a_half_flooded_face_agree_with_thin_slices():
    def water_at(x):
        return np.interp(x, [3, 20], [3, 7])

    def soil_at(x, y):
        lens, lower, wet = (x > 4) & (x < 12) & (y > -2) & (y < 1), y < 4 + 0.1 * x, y < water_at(x)
        pick = [lens, lower]
        return np.select(pick, [15, 19 + 2 * wet], 20), np.select(pick, [12, 4], 10), np.select(pick, [0, 0.6], tan(25))

    section = replace(
        FACE,
        layers=(Zone(SOIL), Zone(Material(19, 21, 4, 0.6), ((-20, 2), (40, 8)))),
        bodies=(Zone(Material(15, 15, 12), ((4, -2), (12, -2), (12, 1), (4, 1))),),
        water=((3, 3), (20, 7)),
    )
    assert on_circle(section, "bishop", *CIRCLE).factor == pytest.approx(plain_bishop(soil_at, water_at), rel=1e-3)


def test_a_variable_load_on_frictional_soil_agrees_with_thin_slices():
    loaded = replace(FACE, loads=(StripLoad(-20, 40, optional=60),))
    expected = plain_bishop(uniform, lambda x: x - 100, variable=60)
    assert on_circle(loaded, "bishop", *CIRCLE).factor == pytest.approx(expected, rel=1e-3)


def test_a_steep_exit_counts_as_a_passive_wedge_when_asked():
    dense = replace(FACE, layers=(Zone(Material(20, 20, 30, tan(50))),))
    expected = plain_bishop(lambda x, y: (20 + 0 * y, 30, tan(50)), lambda x: x - 100, flatten=True)
    flattened = on_circle(replace(dense, passive_exit=True), "bishop", *CIRCLE).factor
    assert flattened == pytest.approx(expected, rel=1e-3)
    assert flattened < on_circle(dense, "bishop", *CIRCLE).factor


def test_after_drawdown_the_soil_stays_full_of_water():
    water = drawn_down(((-20, 12), (40, 12)), FACE.ground, 3)
    expected = plain_bishop(uniform, lambda x: np.clip(x, 3, 10))
    assert on_circle(replace(FACE, water=water), "bishop", *CIRCLE).factor == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_a_submerged_slope_is_a_dry_one_of_buoyant_weight(method):
    cracked = replace(FACE, crack=Crack(1.5))
    buoyant = on_circle(replace(cracked, layers=(Zone(replace(SOIL, gamma=10)),)), method, *CIRCLE)
    assert on_circle(replace(cracked, water=((0, 25),)), method, *CIRCLE).factor == pytest.approx(buoyant.factor)


@pytest.mark.parametrize("method", METHODS)
def test_chords_of_a_circle_give_the_circles_factor(method):
    circle = on_circle(FACE, method, *CIRCLE)
    assert on_polyline(FACE, method, circle.points).factor == pytest.approx(circle.factor, rel=2e-3)


def test_a_toe_circle_ends_at_the_toe_though_it_would_dip_on():
    slip = on_circle(FACE, "bishop", (-3, 16), math.hypot(3, 16))
    assert slip.points[0] == pytest.approx((0, 0), abs=1e-5)


def test_a_surface_that_misses_the_ground_has_no_slip():
    assert on_circle(FACE, "bishop", (0, 30), 5) is None


def test_an_exit_near_the_pole_of_m_alpha_has_no_answer():
    crust = (Zone(Material(18, 18, 0, tan(45))), Zone(Material(18, 18, 10), ((0, -0.3),)))
    section = replace(CLAY, layers=crust, loads=(StripLoad(0, 10, fixed=80),))
    assert math.isnan(on_circle(section, "bishop", (0, 1), 4).factor)


@pytest.mark.parametrize("method", METHODS)
def test_soil_without_strength_fails_and_is_not_thrown_out(method):
    assert on_circle(replace(FACE, layers=(Zone(Material(20, 20)),)), method, *CIRCLE).factor < 0.01
