"""The searches: what they must find, and what must not change their answer."""

import importlib.util
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from geocheck_slope.mechanics.given import on_circle, on_polyline
from geocheck_slope.mechanics.lines import inside
from geocheck_slope.mechanics.search import search_circles, search_polylines
from geocheck_slope.mechanics.section import Crack, Limits, Material, PointForce, Section, StripLoad, Tendon, Zone
from geocheck_slope.mechanics.slip import solved
from geocheck_slope.mechanics.trials import SEARCH_SLICES, Trials
from geocheck_slope.mechanics.weak_layers import thin_weak_layers
from geocheck_slope.mechanics.window import LEAST_LENGTH

spec = importlib.util.spec_from_file_location("sections", Path(__file__).parents[3] / "benchmarks/slope_sections.py")
sections = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sections)

SOIL = Material(20, 20, 10, math.tan(math.radians(25)))
SAND = Material(19, 19, 0, math.tan(math.radians(33)))
SLOPE = Section(((-30, 0), (0, 0), (20, 10), (50, 10)), (Zone(SOIL),), -15)
SEARCHES = [
    (search_circles, "bishop"),
    (search_circles, "spencer"),
    (search_circles, "fellenius"),
    (search_polylines, "janbu"),
    (search_polylines, "morgenstern_price"),
]


def busy(seed):
    """A random section with one of everything that has a direction."""
    section = sections.random_section(seed)
    (toe_x, toe_y), (x, y) = section.ground[1:3]
    middle = ((toe_x + x) / 2, (toe_y + y) / 2)
    return replace(
        section,
        kh=0.05,
        crack=Crack(0.8, 0.5),
        forces=(PointForce(middle, rightward=10),),
        tendons=(Tendon(middle, (middle[0] + 9, middle[1] - 2), 30, 8, 5, math.inf),),
    )


@pytest.mark.parametrize(("seed", "search", "method"), [(seed, *pair) for seed, pair in enumerate(SEARCHES)])
def test_mirroring_and_survey_coordinates_change_nothing(seed, search, method):
    section = busy(seed)
    expected = search(section, method).slip
    mirrored = search(section.moved(lambda p: (-p[0], p[1]), mirrored=True), method).slip
    shifted = search(section.moved(lambda p: (p[0] + 4_512_345.678, p[1] + 612.3), mirrored=False), method).slip
    assert mirrored.factor == pytest.approx(expected.factor, rel=1e-9)
    assert mirrored.points[0][0] == pytest.approx(-expected.points[0][0])
    assert shifted.factor == pytest.approx(expected.factor, rel=1e-6)


@pytest.mark.parametrize(("seed", "search", "method"), [(seed, *pair) for seed, pair in enumerate(SEARCHES, 5)])
def test_deeper_submergence_changes_nothing(seed, search, method):
    section = busy(seed)
    shallow, deep = (search(replace(section, water=((0, level),)), method).slip.factor for level in (21, 300))
    assert deep == pytest.approx(shallow, rel=1e-6)


@pytest.mark.parametrize(("seed", "search", "method"), [(seed, *pair) for seed, pair in enumerate(SEARCHES, 16)])
def test_scaling_both_strengths_scales_the_factor(seed, search, method):
    section = sections.random_section(seed)
    weaker = tuple(
        Zone(replace(soil, cohesion=soil.cohesion / 1.25, tan_phi=soil.tan_phi / 1.25), layer.points)
        for layer, soil in zip(section.layers, section.materials, strict=True)
    )
    scaled = search(replace(section, layers=weaker), method).slip.factor
    assert 1.25 * scaled == pytest.approx(search(section, method).slip.factor, rel=1e-3)


@pytest.mark.parametrize("seed", range(21, 25))
def test_no_given_surface_is_below_the_searched_one_of_its_kind(seed):
    section, random = sections.random_section(seed), np.random.default_rng(seed)
    circle, polyline = search_circles(section, "bishop").slip, search_polylines(section, "spencer").slip
    (x, y), radius = circle.circle
    compared = 0
    for dx, dy, dr in random.normal(0, 0.08 * circle.depth, (12, 3)):
        given = on_circle(section, "bishop", (x + dx, y + dy), radius + dy + dr)
        if given and math.isfinite(given.factor) and min(point[1] for point in given.points) >= section.base:
            if math.dist(given.points[0], given.points[-1]) < LEAST_LENGTH:
                continue
            chords = on_polyline(section, "spencer", given.points[::4] + given.points[-1:])
            assert given.factor >= circle.factor * 0.999
            assert not (chords and chords.factor < polyline.factor * 0.999)
            compared += 1
    assert compared


@pytest.mark.parametrize("seed", [1011, 1036])
def test_spencers_search_finds_the_steep_circles_that_are_hard_to_solve(seed):
    section = sections.random_section(seed)
    steep = search_circles(section, "bishop").slip
    given = solved(steep.frame, steep.surface, "spencer")
    assert search_circles(section, "spencer").slip.factor <= 1.001 * given.factor


@pytest.mark.parametrize("seed", [58, 100, 178, 342])
def test_the_circular_search_comes_within_one_per_cent_of_brute_force(seed):
    section = sections.random_section(seed)
    assert search_circles(section, "bishop").slip.factor <= 1.01 * sections.brute_force(section)


@pytest.mark.parametrize("seed", [2, 3])
def test_the_search_beneath_a_wall_comes_within_one_per_cent_of_brute_force(seed):
    section = sections.random_wall(seed)
    found = search_circles(section, "bishop", Limits(beneath_solid=True)).slip
    assert found.factor == pytest.approx(sections.brute_force(section), rel=0.01)


@pytest.mark.parametrize("seed", [41, 94])
def test_the_search_among_nails_comes_within_one_per_cent_of_brute_force(seed):
    section = sections.random_nailed(seed)
    assert search_circles(section, "bishop").slip.factor <= 1.01 * sections.brute_force(section)


def test_a_slip_that_comes_out_just_above_a_nail_is_found():
    nails = tuple(Tendon((y / 2, y), (y / 2 + 15, y - 3), 400, 100, 15, 400) for y in (1.0, 2.1, 3.3))
    section = Section(((-20, 0), (0, 0), (5, 10), (40, 10)), (Zone(SOIL),), -10, tendons=nails)
    unheld = replace(section, ground=((-20, 3.3), (1.65, 3.3), (5, 10), (40, 10)), tendons=())
    expected = search_circles(unheld, "bishop").slip.factor
    assert search_circles(section, "bishop").slip.factor == pytest.approx(expected, rel=3e-3)


def test_a_search_that_its_coarse_slices_misled_is_made_again(monkeypatch):
    expected = search_circles(SLOPE, "bishop").slip.factor
    factors = Trials.factors

    def flattering_small_slips(trials, frame, circles):
        small = (circles.entry_x - circles.exit_x < 8) & (trials.slices == SEARCH_SLICES)
        return factors(trials, frame, circles) * np.where(small, 0.2, 1.0)

    monkeypatch.setattr(Trials, "factors", flattering_small_slips)
    assert search_circles(SLOPE, "bishop").slip.factor == pytest.approx(expected, rel=1e-3)


def test_starting_from_an_earlier_search_changes_nothing():
    section = sections.random_section(3)
    alone = search_polylines(section, "spencer").slip
    assert search_polylines(section, "spencer", earlier=search_circles(section, "bishop")).slip.points == alone.points


def test_a_surface_that_only_grazes_the_weak_layer_is_kept():
    assert search_polylines(sections.random_section(53), "spencer", Limits(through=(1,))).slip is not None


def test_a_search_gives_the_same_answer_every_time():
    first, second = (search_polylines(busy(1), "spencer").slip for _ in range(2))
    assert (first.factor, first.points) == (second.factor, second.points)


@pytest.mark.parametrize(("search", "method"), SEARCHES)
def test_a_cohesionless_face_converges_on_the_infinite_slope(search, method):
    assert search(replace(SLOPE, layers=(Zone(SAND),)), method).slip.factor == pytest.approx(2 * SAND.tan_phi, rel=3e-3)


def test_a_crack_does_not_hide_slips_above_its_foot():
    cracked = replace(SLOPE, layers=(Zone(SAND),), crack=Crack(4))
    assert search_circles(cracked, "bishop").slip.factor <= 2 * SAND.tan_phi * 1.003


def test_a_strip_load_on_level_clay_gives_the_known_circle():
    # The worst circle under a strip on weightless clay carries 5.52·cu (Fellenius).
    level = Section(((-50, 0), (50, 0)), (Zone(Material(18, 18, 20)),), -20, loads=(StripLoad(0, 3, fixed=100),))
    assert search_circles(level, "bishop").slip.factor == pytest.approx(5.52 * 20 / 100, rel=3e-3)


def test_a_low_cut_in_a_wide_section_is_found():
    # Taylor's stability number of a vertical face is 3.83.
    ground = ((-400, -4), (0, 0), (0, 2), (600, 8))
    section = Section(ground, (Zone(Material(20, 20, 9)), Zone(Material(20, 20, 200), ((0, -0.5),))), -30)
    assert search_circles(section, "bishop").slip.factor == pytest.approx(3.83 * 9 / 40, rel=0.01)


def test_an_embankment_fails_on_its_steeper_side():
    bank = replace(SLOPE, ground=((-30, 0), (0, 0), (30, 10), (60, 10), (72, 0), (100, 0)))
    alone = replace(SLOPE, ground=((-30, 0), (0, 0), (12, 10), (50, 10)))
    slip = search_circles(bank, "bishop").slip
    assert slip.points[0][0] == pytest.approx(72, abs=0.5)
    assert slip.factor == pytest.approx(search_circles(alone, "bishop").slip.factor, rel=1e-3)


@pytest.mark.parametrize("search", [search_circles, search_polylines])
def test_limits_on_entry_exit_and_depth_are_kept(search):
    slip = search(replace(SLOPE, layers=(Zone(SAND),)), "spencer", Limits((25, 30), (-8, -2), 6.0)).slip
    assert -8 - 1e-6 <= slip.points[0][0] <= -2 + 1e-6
    assert 25 - 1e-6 <= slip.points[-1][0] <= 30 + 1e-6
    assert slip.depth >= 5.97


SEAM = replace(
    SLOPE,
    layers=(Zone(SOIL), Zone(Material(20, 20, 0, 0.15), ((-30, -4), (50, 0))), Zone(SOIL, ((-30, -4.2), (50, -0.2)))),
)


def test_the_non_circular_search_finds_a_thin_dipping_seam_by_itself():
    block = on_polyline(SEAM, "spencer", ((-4, 0), (1, -2.6), (16, -1.85), (25, 10)))
    found = search_polylines(SEAM, "spencer").slip
    assert found.factor <= block.factor < 0.9 * search_circles(SEAM, "spencer").slip.factor


def test_thin_weak_layers_are_told_from_thick_or_strong_ones():
    assert thin_weak_layers(SEAM) == [1]
    assert thin_weak_layers(replace(SEAM, layers=SEAM.layers[:2])) == []
    assert thin_weak_layers(replace(SEAM, layers=(SEAM.layers[0], Zone(SOIL, SEAM.layers[1].points)))) == []
    lens = Zone(Material(18, 18, 12), ((0, -2), (15, -2), (15, -3), (0, -3)))
    assert thin_weak_layers(replace(SLOPE, bodies=(lens,))) == [1]


def test_a_minimum_at_the_side_of_the_section_is_flagged():
    narrow = Section(((-2, 0), (0, 0), (20, 10), (23, 10)), (Zone(Material(20, 20, 40)),), -15)
    assert search_circles(narrow, "bishop").on_edge
    assert not search_circles(SLOPE, "bishop").on_edge


WALL = ((-1, -1), (2.5, -1), (2.5, -0.5), (0.4, -0.5), (0.4, 5), (0, 5), (0, -0.5), (-1, -0.5))
SHEET = ((0, 5), (0.02, 5), (0.02, -4), (0, -4))


@pytest.mark.parametrize("outline", [WALL, SHEET])
@pytest.mark.parametrize("search", [search_circles, search_polylines])
@pytest.mark.parametrize("beneath", [True, False])
def test_no_surface_cuts_a_wall(outline, search, beneath):
    ground = ((-30, 0), (0, 0), (0, 5), (40, 5))
    section = Section(ground, (Zone(SAND),), -20, bodies=(Zone(Material(25, 25, solid=True), outline),))
    slip = search(section, "spencer", Limits(beneath_solid=beneath)).slip
    x, y = np.array(slip.points).T
    along = np.linspace(x[0], x[-1], 5000)
    assert x[0] < -1
    assert x[-1] > 2.5
    assert not inside(outline, along, np.interp(along, x, y) - 0.01).any()
