"""Loading plugins. One that is broken contributes nothing, and is named in every result."""

from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from graphlib import TopologicalSorter
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from checker.engine.contributions import Derivation, Rule, Section
from checker.engine.hooks import API_VERSION, PROJECT, Hooks
from checker.findings.result import PluginInfo
from checker.model.element import Element
from checker.model.shared import SHARED_TYPES
from checker.model.submission import type_name
from checker.standards.catalogue import Catalogue


class Registry:
    """Everything that the plugins contribute. `installed()` gives the usual one; tests may build their own."""

    def __init__(self, plugins: Mapping[str, object] | None = None) -> None:
        self.plugins: list[PluginInfo] = []
        self.rules: dict[str, Rule] = {}
        self.supplier: dict[str, str] = {}
        self.element_types: dict[str, type[Element]] = {type_name(shared): shared for shared in SHARED_TYPES}
        self.derivations: list[Derivation] = []
        self.sections: list[Section] = []
        self.translations: list[Path] = []
        self._folders: list[Path] = []
        for name, plugin in sorted((plugins or {}).items()):
            self._add(name, "unversioned", plugin)

    @classmethod
    def from_entry_points(cls) -> "Registry":
        registry = cls()
        # Our own come first, so that a plugin which reuses one of their ids is the one to be refused.
        points = [(point, point.dist.name if point.dist else "") for point in entry_points(group=PROJECT)]
        for point, _ in sorted(points, key=lambda pair: (pair[1] != PROJECT, pair[0].name, pair[1])):
            version = point.dist.version if point.dist else "unversioned"
            try:
                plugin = point.load()
            except (Exception, SystemExit) as error:
                registry.plugins.append(PluginInfo(name=point.name, version=version, problem=described(error)))
            else:
                registry._add(point.name, version, plugin)
        return registry

    @cached_property
    def standards(self) -> Catalogue:
        return Catalogue(self._folders)

    def rules_for(self, element_type: str) -> list[Rule]:
        return [rule for rule in self.rules.values() if element_type in rule.elements]

    def _add(self, name: str, version: str, plugin: object) -> None:
        problem = None
        try:
            self._take(name, plugin)
        except (Exception, SystemExit) as error:
            problem = described(error)
        self.plugins.append(PluginInfo(name=name, version=version, problem=problem))

    def _take(self, name: str, plugin: object) -> None:
        if (needed := getattr(plugin, "API_VERSION", None)) != API_VERSION:
            raise ValueError(f"it states API_VERSION = {needed}, and this geocheck has {API_VERSION}")
        manager = pluggy.PluginManager(PROJECT)
        manager.add_hookspecs(Hooks)
        manager.register(plugin, name)
        manager.check_pending()
        if not manager.get_hookcallers(plugin):
            raise ValueError("it has no hooks. Are they marked with @hookimpl?")

        rules = _collect(manager.hook.register_rules, Rule)
        types = _collect(manager.hook.register_element_types, type)
        derivations = _collect(manager.hook.register_derivations, Derivation)
        sections = _collect(manager.hook.register_sections, Section)
        folders = _collect(manager.hook.register_rule_sets, Path)
        translations = _collect(manager.hook.register_translations, Path)
        _refuse_reuse("rule id", [rule.id for rule in rules], self.rules)
        _refuse_reuse("element type", [type_name(model) for model in types], [*self.element_types, "soil"])

        self.rules = _readers_last({**self.rules, **{rule.id: rule for rule in rules}})
        self.supplier |= {rule.id: name for rule in rules}
        self.element_types |= {type_name(model): model for model in types}
        self.derivations += derivations
        self.sections += sections
        self.translations += translations
        self._folders += folders


@cache
def installed() -> Registry:
    return Registry.from_entry_points()


def described(error: BaseException) -> str:
    return f"{type(error).__name__}: {' '.join(str(error).split())[:400]}"


def _collect(hook: pluggy.HookCaller, kind: type) -> list[Any]:
    items = [item for items in hook() for item in items]
    if not all(isinstance(item, kind) for item in items):
        raise TypeError(f"{hook.name} must return a list of {kind.__name__}")
    return items


def _refuse_reuse(noun: str, new: list[str], taken: Iterable[str]) -> None:
    seen = set(taken)
    for name in new:
        if name in seen:
            raise ValueError(f"the {noun} '{name}' is already taken")
        seen.add(name)


def _readers_last(rules: dict[str, Rule]) -> dict[str, Rule]:
    """The rules in their order, except that each follows those that it reads."""
    TopologicalSorter({rule.id: rule.reads for rule in rules.values()}).prepare()
    ordered: dict[str, Rule] = {}

    def place(rule: Rule) -> None:
        for read in rule.reads:
            if read in rules and read not in ordered:
                place(rules[read])
        ordered.setdefault(rule.id, rule)

    for rule in rules.values():
        place(rule)
    return ordered
