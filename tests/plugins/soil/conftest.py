import pytest

import checker
import geocheck_soil
from checker.testing import submission


@pytest.fixture(scope="session")
def check():
    """Checks elements, and one soil named 's' of these keys, with the soil plugin alone."""
    registry = checker.Registry({"soil": geocheck_soil})

    def run(*elements, **soil):
        return checker.check(submission(*elements, soils={"s": soil}), registry=registry)

    return run
