"""What public_api.txt lists may grow, but a call that it allows must go on working while API_VERSION is 1."""

import ast
import dataclasses
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import checker
from checker import api, testing, workers
from checker.engine.hooks import API_VERSION

ROOT = Path(__file__).parents[2]
LINES = (Path(__file__).parent / "public_api.txt").read_text("utf-8").splitlines()
PINNED = dict(line.partition("(")[::2] for line in LINES if line and not line.startswith("#"))


def has_attribute(owner, name):
    """Also a model's fields, and what a class sets on its instances."""
    if hasattr(owner, name) or name in getattr(owner, "model_fields", ()):
        return True
    if dataclasses.is_dataclass(owner):
        return name in {field.name for field in dataclasses.fields(owner)}
    return inspect.isclass(owner) and name in owner.__init__.__code__.co_names


def breaks(pinned, function):
    """How a call that fits the pinned parameters could fail."""
    namespace = {}
    exec(f"def pinned({pinned}): pass", namespace)
    old = inspect.signature(namespace["pinned"]).parameters
    new = {name: each for name, each in inspect.signature(function).parameters.items() if name != "self"}
    for index, (name, before) in enumerate(old.items()):
        now = new.get(name)
        if now is None or now.kind not in (before.kind, now.POSITIONAL_OR_KEYWORD):
            yield f"{name} is gone"
        elif before.kind <= before.POSITIONAL_OR_KEYWORD and list(new).index(name) != index:
            yield f"{name} has moved"
        elif before.default is not before.empty and now.default is now.empty:
            yield f"{name} is no longer optional"
    for name, now in new.items():
        if name not in old and now.default is now.empty and now.kind not in (now.VAR_POSITIONAL, now.VAR_KEYWORD):
            yield f"{name} is new and required"


def test_no_public_name_or_signature_has_gone():
    faults = []
    for name, parameters in PINNED.items():
        owner, _, attribute = name.rpartition(".")
        if not has_attribute(pkgutil.resolve_name(owner), attribute):
            faults.append(f"{name} is gone")
        elif parameters:
            faults += (f"{name}: {fault}" for fault in breaks(parameters[:-1], pkgutil.resolve_name(name)))
    assert (API_VERSION, faults) == (1, [])


@pytest.mark.parametrize(
    ("function", "faults"),
    [
        (lambda a, b=1, d=2, *, c, e=3: None, []),
        (lambda a, *, c: None, ["b is gone"]),
        (lambda a, d=2, b=1, *, c: None, ["b has moved"]),
        (lambda a, b, *, c: None, ["b is no longer optional"]),
        (lambda a, b=1, *, c, d: None, ["d is new and required"]),
    ],
)
def test_only_an_addition_keeps_a_signature(function, faults):
    assert list(breaks("a, b=..., *, c", function)) == faults


def test_the_api_is_typed_and_exports_just_the_pinned_names():
    assert (Path(checker.__file__).parent / "py.typed").exists()
    for module in (checker, api, testing, workers, checker.model):
        own = {name.rpartition(".")[2] for name in PINNED if name.rpartition(".")[0] == module.__name__}
        assert own == set(module.__all__)


def test_the_example_plugin_and_the_scaffold_use_only_what_is_pinned():
    files = [*ROOT.glob("examples/geocheck-vibration/**/*.py"), *ROOT.glob("templates/plugin/**/*.py.jinja")]
    trees = (ast.parse(re.sub(r"\{\{.*?\}\}", "x", file.read_text("utf-8"))) for file in files)
    imports = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    used = {f"{node.module}.{each.name}" for node in imports for each in node.names}
    assert "checker.api.Derived" in used
    assert {name for name in used if name.startswith("checker.")} - PINNED.keys() == set()
