"""The base of another plugin's structure is checked like a footing, under the structure's id."""

from types import SimpleNamespace
from typing import Literal

import pytest

import checker
import geocheck_frost
from checker.api import Derivation, Derived, hookimpl
from checker.model import Element
from checker.model.derived_footing import DerivedFooting
from checker.testing import finding, submission


class Parapet(Element):
    type: Literal["parapet"] = "parapet"
    embedment: float


def base(parapet, context):
    loads = [{"name": "weight", "kind": "permanent", "V": 50}]
    keys = {"id": parapet.id, "profile": "ground", "shape": "strip", "width": 1, "depth": parapet.embedment}
    yield Derived(DerivedFooting(**keys, loads=loads))


PLUGIN = SimpleNamespace(
    API_VERSION=1,
    register_element_types=hookimpl(lambda: [Parapet]),
    register_derivations=hookimpl(lambda: [Derivation("parapet", "footing", base)]),
)


@pytest.mark.parametrize(
    ("keys", "status"),
    [({"embedment": 0.8}, "pass"), ({"embedment": 0.7}, "fail"), ({"embedment": 0.7, "frost_exposed": False}, "info")],
)
def test_the_embedment_is_held_against_the_frost_depth(keys, status):
    registry = checker.Registry({"frost": geocheck_frost, "parapet": PLUGIN})
    result = checker.check(submission({"id": "W", "type": "parapet", **keys}, registry=registry), registry=registry)
    found = finding(result, "frost.depth", element="W")
    assert (found.status, found.values["provided"]) == (status, keys["embedment"])
