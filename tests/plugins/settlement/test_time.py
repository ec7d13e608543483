"""Consolidation, against Terzaghi's whole series."""

import math

import numpy as np
import pytest
from pytest import approx

from checker.testing import finding
from geocheck_settlement.mechanics.consolidation import degree

CV = 1e-7
CLAY, SAND = {"Es": 5000, "cv": CV}, 1e8


def series(T):
    M = math.pi * (np.arange(20_000) + 0.5)
    return 1 - (2 / M**2 * np.exp(-(M**2) * T)).sum()


@pytest.fixture
def in_time(check, pad, ground):
    """Under 100 kPa net on a wide raft."""

    def run(*layers, time=None):
        raft = pad(V=120 * 500**2, width=500, length=500, settlement={} if time is None else {"time": time})
        return finding(check(raft, **ground(*layers, rigid_base=True)), "settlement.time")

    return run


@pytest.mark.parametrize("T", [1e-5, 0.01, 0.0999, 0.1, 0.2, 0.848, 3, 500])
def test_the_degree_is_that_of_the_whole_series(T):
    assert degree(T) == approx(series(T), abs=1e-5)


@pytest.mark.parametrize(("layers", "path"), [([(3, CLAY)], 2), ([(3, CLAY), (4, SAND)], 1)])
def test_the_times_follow_from_the_textbooks_time_factors(in_time, layers, path):
    found = in_time(*layers)
    assert found.values == approx({"t_50": 0.197 * path**2 / CV, "t_90": 0.848 * path**2 / CV}, rel=2e-3)


def test_each_layer_goes_at_its_own_pace_and_the_others_settle_at_once(in_time):
    layers = (2, 1e4), (4, CLAY), (7, {"Es": 3000, "cv": 3 * CV}), (8, 1e4)
    found = in_time(*layers, time=5e6)
    expected = 0.02 + 0.04 * series(0.5 / 2**2) + 0.1 * series(1.5 / 3**2)
    assert found.values["s_at_time"] == approx(expected, rel=1e-3)
    assert found.values["degree"] == approx(expected / 0.16, rel=1e-3)
    assert in_time(*layers, time=found.values["t_90"]).values["degree"] == approx(0.9)
    assert in_time(*layers, time=0).values["s_at_time"] == approx(0.02, rel=1e-3)


def test_a_layer_with_no_open_face_drains_through_its_stack(in_time):
    found = in_time((2, {"Es": 1e8, "cv": 4 * CV}), (4, CLAY))
    assert found.values["t_90"] == approx(0.848 * (2 + 1 / 2) ** 2 / CV, rel=2e-3)


def test_a_clay_with_no_cv_gets_a_warning_and_sand_does_not(in_time):
    assert in_time((3, {"Es": 5000, "cu": 40}), time=1e7).status == "warning"
    sand = in_time((3, 5000), time=1e7)
    assert (sand.status, sand.values["degree"], sand.values["t_90"]) == ("info", approx(1), 0)


def test_a_time_that_is_asked_for_is_not_checked_without_a_settlement(in_time):
    assert in_time((3, {"cv": CV}), time=1e7).status == "not_checked"
