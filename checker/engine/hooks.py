"""The hooks. They only register things, so no plugin can rewrite another's findings."""

from collections.abc import Iterable
from pathlib import Path
from typing import Protocol

import pluggy

from checker.engine.contributions import Derivation, Rule, Section
from checker.model.element import Element

PROJECT = "geocheck"
API_VERSION = 1

hookimpl = pluggy.HookimplMarker(PROJECT)
_hookspec = pluggy.HookspecMarker(PROJECT)


class Hooks(Protocol):
    @_hookspec
    def register_rules(self) -> Iterable[Rule]:
        """The plugin's rules, in the order in which their findings come."""

    @_hookspec
    def register_element_types(self) -> Iterable[type[Element]]:
        """Element types that submissions may then use."""

    @_hookspec
    def register_derivations(self) -> Iterable[Derivation]:
        """Elements that are checked as part of others, such as a wall's base."""

    @_hookspec
    def register_rule_sets(self) -> Iterable[Path]:
        """Folders of rule sets: NAME.yaml is a new set, and NAME/*.yaml adds values to an existing one."""

    @_hookspec
    def register_sections(self) -> Iterable[Section]:
        """Figures, tables and text for the report."""

    @_hookspec
    def register_translations(self) -> Iterable[Path]:
        """Folders of gettext catalogues for the plugin's own words, each named for its language: de.po."""
