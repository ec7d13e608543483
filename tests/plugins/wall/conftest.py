from functools import cache

import pytest

import checker
import geocheck_bearing
import geocheck_frost
import geocheck_settlement
import geocheck_slope
import geocheck_wall
from checker.testing import finding, submission

SOILS = {
    "sand": {"gamma": 18, "gamma_sat": 20, "phi": 30, "Es": 60_000},
    "gravel": {"gamma": 20, "gamma_sat": 22, "phi": 38, "Es": 100_000},
    "clay": {"gamma": 20, "phi": 25, "c": 10, "cu": 60, "Es": 20_000},
    "soft": {"gamma": 17, "phi": 22, "cu": 15, "Es": 3000},
}
WALLS = {
    "cantilever": {
        "height": 5,
        "base": {"width": 4, "thickness": 0.5, "toe": 1},
        "stem": {"top": 0.5, "bottom": 0.5},
        "embedment": 0.5,
    },
    "gravity": {"outline": [[0, 0], [3, 0], [3, 5], [0, 5]], "embedment": 0, "wall_friction": 0},
    "embedded": {"height": 5, "embedment": 7, "wall_friction": 0},
}
PLUGINS = {
    "bearing": geocheck_bearing,
    "frost": geocheck_frost,
    "settlement": geocheck_settlement,
    "slope": geocheck_slope,
}
GROUND = ("standard", "layers", "water_depth", "rigid_base", "situation")


@cache
def _registry(plugins, only):
    found = checker.Registry({"wall": geocheck_wall} | {name: PLUGINS[name] for name in plugins})
    found.rules = {id: rule for id, rule in found.rules.items() if (id in only if only else not rule.advisory)}
    return found


@pytest.fixture(scope="session")
def wall_only():
    """A registry with the wall's rules that can decide a verdict."""
    return _registry((), ())


@pytest.fixture(scope="session")
def design():
    """A wall 5 m high in dry sand, but for the keys that are given. A key set to None is left out."""

    def build(kind, soil="sand", soils=None, **keys):
        ground = {key: keys.pop(key) for key in GROUND if key in keys}
        wall = {"id": "W", "type": f"{kind}_wall", "profile": "ground"} | WALLS[kind] | keys
        defaults = {"standard": "characteristic", "layers": [{"soil": soil, "bottom": 40}]}
        wall = {key: value for key, value in wall.items() if value is not None}
        return submission(wall, soils=SOILS | (soils or {}), **defaults | ground)

    return build


@pytest.fixture(scope="session")
def check(design):
    """Runs the wall's own rules and those of the other `plugins`: all that can decide a verdict, or `only` some."""

    def run(kind, plugins=(), only=(), **keys):
        return checker.check(design(kind, **keys), figures=False, registry=_registry(plugins, only))

    return run


@pytest.fixture(scope="session")
def found(check):
    """The findings of one rule: the worst of them, or of those with the `case` and `variant` that are given."""

    def run(rule, kind, **keys):
        fields = {key: keys.pop(key) for key in ("case", "variant") if key in keys}
        plugins = tuple(name for name in PLUGINS if rule.startswith(name))
        return finding(check(kind, plugins, (rule,), **keys), rule, **fields)

    return run
