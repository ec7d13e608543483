import pytest

import checker
import geocheck_settlement
from checker.testing import finding, footing, submission


@pytest.fixture(scope="session")
def check():
    """Checks elements with the settlement plugin alone."""
    registry = checker.Registry({"settlement": geocheck_settlement})

    def run(*elements, **keys):
        return checker.check(submission(*elements, **keys), figures=False, registry=registry)

    return run


@pytest.fixture(scope="session")
def total(check):
    """The finding on the settlement of F1."""
    return lambda *elements, **keys: finding(check(*elements, **keys), "settlement.total", element="F1")


@pytest.fixture(scope="session")
def pad():
    """A footing under one permanent load."""

    def build(V=500, M_width=0, M_length=0, **keys):
        return footing(loads=[{"kind": "permanent", "V": V, "M_width": M_width, "M_length": M_length}], **keys)

    return build


@pytest.fixture(scope="session")
def ground():
    """Soils and layers from pairs of a bottom and a modulus, or of a bottom and a soil's keys."""

    def build(*layers, **keys):
        soils = {
            f"soil{index}": {"gamma": 20, "phi": 32} | (soil if isinstance(soil, dict) else {"Es": soil})
            for index, (_, soil) in enumerate(layers)
        }
        bottoms = [{"soil": name, "bottom": bottom} for name, (bottom, _) in zip(soils, layers, strict=True)]
        return {"soils": soils, "layers": bottoms} | keys

    return build
