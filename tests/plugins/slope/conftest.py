import pytest

import checker
import geocheck_slope
from checker.testing import submission

SOILS = {
    "sand": {"gamma": 20, "phi": 35, "group": "SW"},
    "clay": {"gamma": 20, "phi": 25, "c": 10, "cu": 50},
    "seam": {"gamma": 20, "phi": 9, "cu": 50},
}
# A face 10 m high at 1 in 2.
SLOPE = {
    "id": "S",
    "type": "slope",
    "surface": [[-30, 0], [0, 0], [20, 10], [50, 10]],
    "layers": [{"soil": "clay"}],
    "base": -5,
}


@pytest.fixture(scope="session")
def slope():
    """Builds a submission of one slope, changed by the keys that are given. `soils` adds to those above."""

    def build(standard="characteristic", soils=None, **keys):
        return submission(SLOPE | keys, standard=standard, soils=SOILS | (soils or {}))

    return build


@pytest.fixture(scope="session")
def check(slope):
    """Checks such a slope with the slope plugin alone."""
    registry = checker.Registry({"slope": geocheck_slope})

    def run(standard="characteristic", *, figures=False, **keys):
        return checker.check(slope(standard, **keys), figures=figures, registry=registry)

    return run


@pytest.fixture(scope="session")
def unsearched(slope):
    """Checks such a slope with every rule but those that search."""
    rules = [geocheck_slope.rules.infinite, geocheck_slope.rules.excavation]

    class Plugin:
        API_VERSION = 1
        register_rules = staticmethod(checker.api.hookimpl(lambda: rules))

    registry = checker.Registry({"slope": Plugin})
    return lambda standard="characteristic", **keys: checker.check(slope(standard, **keys), registry=registry)
