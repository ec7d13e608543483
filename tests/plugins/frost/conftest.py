import pytest

import checker
import geocheck_frost
from checker.testing import submission


@pytest.fixture(scope="session")
def check():
    """Checks elements with the frost plugin alone. `soil` is short for one soil named 's'."""
    registry = checker.Registry({"frost": geocheck_frost})

    def run(*elements, soil=None, **keys):
        keys = ({"soils": {"s": soil}} if soil is not None else {}) | keys
        return checker.check(submission(*elements, **keys), registry=registry)

    return run
