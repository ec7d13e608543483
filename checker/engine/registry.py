"""Loading plugins. One that is broken contributes nothing, and is named in every result."""

import copy
import inspect
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import redirect_stdout
from difflib import get_close_matches
from functools import cache, cached_property
from graphlib import TopologicalSorter
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from checker.engine.contributions import Derivation, Rule, Section
from checker.engine.hooks import API_VERSION, PROJECT, Hooks
from checker.engine.house.binding import house_rules
from checker.errors import InputError, suggestion
from checker.findings.result import PluginInfo
from checker.model.base import Model
from checker.model.element import Element
from checker.model.requirement import is_met, plugin_of
from checker.model.shared import SHARED_TYPES
from checker.model.soil import Soil
from checker.model.submission import type_name
from checker.resources import RULES
from checker.standards.catalogue import Catalogue
from checker.standards.files import RuleFile
from checker.standards.ruleset import TESTED_SOIL, RuleSet
from checker.text import _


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
    def from_entry_points(cls, others: Mapping[str, object] | None = None) -> "Registry":
        """The installed plugins, then the `others`, each in place of any installed one of its name."""
        registry, others = cls(), others or {}
        # Our own come first, so that a plugin which reuses one of their ids is the one to be refused.
        points = [(point, point.dist.name if point.dist else "") for point in entry_points(group=PROJECT)]
        points = [pair for pair in points if pair[0].name not in others]
        for point, _distribution in sorted(points, key=lambda pair: (pair[1] != PROJECT, pair[0].name, pair[1])):
            version = point.dist.version if point.dist else "unversioned"
            try:
                # Standard output is for results.
                with redirect_stdout(sys.stderr):
                    plugin = point.load()
            except (Exception, SystemExit) as error:
                registry.plugins.append(PluginInfo(name=point.name, version=version, problem=described(error)))
            else:
                registry._add(point.name, version, plugin)
        for name, plugin in others.items():
            registry._add(name, "unversioned", plugin)
        return registry

    @cached_property
    def standards(self) -> Catalogue:
        return Catalogue(self._folders, self._vet)

    @property
    def models(self) -> dict[str, type[Model]]:
        """What rules can be written for: the element types, and soils."""
        return {**self.element_types, "soil": Soil}

    def under(self, rule_set: RuleSet) -> "Registry":
        """The same with the rule set's own rules, which come last and so may read any other's findings."""
        if not rule_set.rules:
            return self
        supplied = {id: rule for id, rule in self.rules.items() if id in self.supplier}
        registry = copy.copy(self)
        registry.rules = supplied | house_rules(rule_set, self.models, supplied, plugin_missing=self._lacks(rule_set))
        return registry

    def faults(self, requirements: Iterable[str] = ()) -> dict[str, str]:
        """By plugin, why it stops a pass: it is broken, or it is required and missing or too old."""
        faults: dict[str, str] = {
            p.name: _("Plugin '{name}' could not be loaded: {problem}", name=p.name, problem=p.problem)
            for p in self.plugins
            if p.problem
        }
        versions = {plugin.name: plugin.version for plugin in self.plugins}
        for needed in requirements:
            name = plugin_of(needed)
            if name not in versions:
                faults[name] = _(
                    "Plugin '{name}' is required, and is not installed. Installed are: {others}.",
                    name=name,
                    others=", ".join(versions),
                )
            elif name not in faults and not is_met(needed, versions[name]):
                faults[name] = _(
                    "'{needed}' is required, and {version} is installed.", needed=needed, version=versions[name]
                )
        return faults

    def _lacks(self, rule_set: RuleSet) -> bool:
        return bool(self.faults(rule_set.required_plugins))

    def _vet(self, rule_set: RuleSet, files: Sequence[RuleFile]) -> None:
        self.under(rule_set)
        kinds = [*self.models, TESTED_SOIL]
        problems = [
            file.document.problem(("required", kind), f"there is no type '{kind}'. {suggestion(kind, kinds)}")
            for file in files
            for kind in file.header.required
            if kind not in kinds and not self._lacks(rule_set)
        ]
        if problems:
            raise InputError(problems)

    def rules_for(self, element_type: str) -> list[Rule]:
        return [rule for rule in self.rules.values() if element_type in rule.elements]

    def _add(self, name: str, version: str, plugin: object) -> None:
        problem = None
        try:
            _refuse_reuse("plugin name", [name], (other.name for other in self.plugins))
            with redirect_stdout(sys.stderr):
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
        _refuse_idle_hooks(plugin, manager)

        rules = _collect(manager.hook.register_rules, Rule)
        types = _collect(manager.hook.register_element_types, type)
        derivations = _collect(manager.hook.register_derivations, Derivation)
        sections = _collect(manager.hook.register_sections, Section)
        folders = _collect(manager.hook.register_rule_sets, Path)
        translations = _collect(manager.hook.register_translations, Path)
        _refuse_reuse("rule id", [rule.id for rule in rules], self.rules)
        _refuse_malformed(rules, types, [*folders, *translations])
        _refuse_reuse("element type", [type_name(model) for model in types], self.models)
        _refuse_reuse("rule set", _rule_sets_in(folders), _rule_sets_in([RULES, *self._folders]) if folders else ())
        named = [kind for rule in rules for kind in rule.elements]
        named += [kind for each in derivations for kind in (each.source, each.target)]
        named += [section.element for section in sections if section.element]
        _refuse_misspelt(named, [*self.models, *map(type_name, types)])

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


def _refuse_idle_hooks(plugin: object, manager: pluggy.PluginManager) -> None:
    """A hook that is misspelt, unmarked or both would never be called, and its rules would be missed by no one."""
    hooks = [name for name in vars(Hooks) if name.startswith("register_")]
    marked = {caller.name for caller in manager.get_hookcallers(plugin) or ()}
    functions = (name for name in dir(plugin) if inspect.isroutine(getattr(plugin, name, None)))
    for name in sorted({*marked, *(name for name in functions if get_close_matches(name, hooks, cutoff=0.85))}):
        if name in marked and name not in hooks:
            raise ValueError(f"there is no hook '{name}'. {suggestion(name, hooks)}")
        if name not in marked:
            meant = get_close_matches(name, hooks)[0]
            raise ValueError(f"{name} is not marked with @hookimpl" + f", and is not spelt {meant}" * (name != meant))
    if not marked:
        raise ValueError("it has no hooks. Are they marked with @hookimpl?")


def _collect(hook: pluggy.HookCaller, kind: type) -> list[Any]:
    returned = hook()
    items = [item for items in returned for item in items]
    # pluggy leaves out a result of None, which is what a forgotten `return` gives.
    if len(returned) < len(hook.get_hookimpls()) or not all(isinstance(item, kind) for item in items):
        raise TypeError(f"{hook.name} must return a list of {kind.__name__}")
    return items


def _refuse_reuse(noun: str, new: list[str], taken: Iterable[str]) -> None:
    seen = set(taken)
    for name in new:
        if name in seen:
            raise ValueError(f"the {noun} '{name}' is already taken")
        seen.add(name)


def _refuse_malformed(rules: list[Rule], types: list[Any], folders: list[Path]) -> None:
    for rule in rules:
        if rule.id.startswith("core."):
            raise ValueError(f"the rule id '{rule.id}' is reserved. Begin it with the plugin's name")
    for model in types:
        if not issubclass(model, Element) or not isinstance(model.model_fields["type"].default, str):
            raise TypeError(f"""{model.__name__} must extend Element, with type: Literal["name"] = "name\"""")
    for folder in folders:
        if not folder.is_dir():
            raise ValueError(f"its folder '{folder.name}' is missing. Is it in the package?")


def _rule_sets_in(folders: Iterable[Path]) -> list[str]:
    return [path.stem for folder in folders for path in folder.glob("*.yaml")]


def _refuse_misspelt(named: Iterable[str], known: list[str]) -> None:
    """A rule for 'footings' would never run. A name unlike any other may be that of a plugin which is not installed."""
    for name in named:
        if name not in known and (meant := get_close_matches(name.lower(), known, n=1, cutoff=0.85)):
            raise ValueError(f"there is no element type '{name}'. Did you mean '{meant[0]}'?")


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
