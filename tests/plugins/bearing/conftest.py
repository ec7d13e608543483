import pytest

import checker
import geocheck_bearing
from checker.testing import submission


@pytest.fixture(scope="session")
def check():
    """Checks elements with the bearing plugin alone."""
    registry = checker.Registry({"bearing": geocheck_bearing})

    def run(*elements, standard="characteristic", **keys):
        return checker.check(submission(*elements, standard=standard, **keys), figures=False, registry=registry)

    return run
