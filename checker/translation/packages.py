"""The packages that have words of their own: the core and each plugin."""

from collections.abc import Iterator
from dataclasses import dataclass
from importlib import import_module
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from types import ModuleType
from typing import Any

import checker
from checker.engine.hooks import PROJECT
from checker.engine.registry import described, installed
from checker.errors import InputError, suggestion
from checker.resources import RULES, TEMPLATES

CORE = "core"


@dataclass(frozen=True)
class Package:
    name: str
    module: ModuleType
    built_in: bool

    @property
    def root(self) -> Path:
        """Its folder, or its one file."""
        file = Path(self.module.__file__ or "").resolve()
        return file.parent if file.name == "__init__.py" else file

    @property
    def sources(self) -> list[Path]:
        return sorted(self.root.rglob("*.py")) if self.root.is_dir() else [self.root]

    def registered(self, hook: str) -> list[Any]:
        return list(getattr(self.module, hook, list)() or ())

    def catalogue(self, code: str) -> Path:
        if self.name == CORE:
            return TEMPLATES / "translations" / f"{code}.po"
        usual = Path(self.module.__file__ or "").parent / "translations"
        return Path((*self.registered("register_translations"), usual)[0]) / f"{code}.po"

    def rule_files(self) -> Iterator[Path]:
        """Of the built-in rule sets, the parts */TOPIC.yaml are the plugin TOPIC's, and the rest is the core's."""
        plugins = {point.name for point in entry_points(group=PROJECT) if _is_built_in(point)}
        for path in sorted(RULES.rglob("*.yaml")) if self.built_in else ():
            if self.name == (path.stem if path.parent != RULES and path.stem in plugins else CORE):
                yield path
        for folder in self.registered("register_rule_sets"):
            yield from sorted(folder.rglob("*.yaml"))


def package(name: str) -> Package:
    """By the name that `geocheck plugins` shows, or by its import name."""
    if name in (CORE, checker.__name__):
        return Package(CORE, checker, built_in=True)
    points = sorted(entry_points(group=PROJECT), key=lambda point: not _is_built_in(point))
    point = next((point for point in points if name in (point.name, point.module)), None)
    if point is None:
        known = [CORE, *(point.name for point in points)]
        raise InputError.at(name, None, f"no such plugin is installed. {suggestion(name, known)}")
    try:
        return Package(point.name, import_module(point.module), _is_built_in(point))
    except (Exception, SystemExit) as error:
        raise InputError.at(name, None, f"could not be loaded: {described(error)}") from None


def built_in_packages() -> list[Package]:
    names = sorted(point.name for point in entry_points(group=PROJECT) if _is_built_in(point))
    working = {plugin.name for plugin in installed().plugins if not plugin.problem}
    return [package(name) for name in (CORE, *names) if name == CORE or name in working]


def _is_built_in(point: EntryPoint) -> bool:
    return point.dist is not None and point.dist.name == PROJECT
