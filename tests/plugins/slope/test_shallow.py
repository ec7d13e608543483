"""The infinite slope, against its closed forms."""

import math
from dataclasses import replace

import pytest

from geocheck_slope.mechanics.section import Material, Section, Tendon, Zone
from geocheck_slope.mechanics.shallow import worst_plane

SAND = Material(18, 20, 0, 0.7)
SLOPE = Section(((-10, 0), (0, 0), (20, 10), (40, 10)), (Zone(SAND),), -5)


def factor(*arguments):
    plane = worst_plane(*arguments)
    return plane.strength / plane.shear


def test_dry_or_submerged_sand_stands_at_its_friction_angle():
    assert factor(SLOPE) == pytest.approx(1.4)
    assert factor(replace(SLOPE, water=((0, 30),))) == pytest.approx(1.4)


def test_nothing_seeps_behind_the_shore_of_still_water():
    shore = replace(SLOPE, water=((0, 9),))
    assert factor(shore) == pytest.approx(1.4)
    assert factor(shore, 1.0, 1.0) == pytest.approx(0.7)
    assert factor(replace(SLOPE, water=((0, 0), (18, 9)))) == pytest.approx(0.7)


def test_seepage_at_the_surface_halves_the_factor():
    assert factor(replace(SLOPE, water=SLOPE.ground)) == pytest.approx(0.7)
    assert factor(SLOPE, 1.0, 1.0) == pytest.approx(0.7)


def test_cohesion_counts_at_the_given_depth():
    clay = replace(SLOPE, layers=(Zone(Material(18, 20, 4, 0.4)),))
    assert factor(clay, 2.0, 0.5) == pytest.approx((4 + (37 - 5) * 0.8 * 0.4) / (37 * 0.4))


def test_kh_tilts_gravity():
    assert factor(replace(SLOPE, kh=0.1)) == pytest.approx(0.7 / math.tan(math.atan(0.5) + math.atan(0.1)))


def test_thin_topsoil_slides_on_its_own_underside():
    rock = Zone(Material(24, 24, 200, 1.0), tuple((x, y - 0.3) for x, y in SLOPE.ground))
    assert factor(replace(SLOPE, layers=(Zone(Material(17, 17, 1, 0.4)), rock))) == pytest.approx(
        (1 + 5.1 * 0.8 * 0.4) / (5.1 * 0.4), rel=1e-4
    )


@pytest.mark.parametrize(("thickness", "tan_phi"), [(0.2, 0.7), (1.0, 0.3)])
def test_a_level_layer_counts_only_if_a_slip_fits_into_it(thickness, tan_phi):
    layers = (Zone(SAND), Zone(Material(18, 20, 0, 0.3), ((0, 4 + thickness),)), Zone(SAND, ((0, 4),)))
    assert factor(replace(SLOPE, layers=layers)) == pytest.approx(tan_phi / 0.5)


def test_the_steeper_side_of_an_embankment_governs():
    assert factor(replace(SLOPE, ground=(*SLOPE.ground, (50, 0), (60, 0)))) == pytest.approx(0.7)


def test_only_a_face_reinforced_all_the_way_up_is_left_to_the_search():
    grids = tuple(Tendon((2 * y, y), (2 * y + 8, y), 30, 10, 8, math.inf) for y in range(1, 10))
    assert worst_plane(replace(SLOPE, tendons=grids)) is None
    assert factor(replace(SLOPE, tendons=grids[:3])) == pytest.approx(1.4)
