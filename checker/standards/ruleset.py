"""A resolved rule set: every value of a standard under a dotted key, with its clause."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from checker.errors import CannotCheck
from checker.model.submission import Source
from checker.standards.house_rule import HouseRule
from checker.text import _

# Under `required`, beside the element types and 'soil': a soil that has laboratory results.
TESTED_SOIL = "tested_soil"


class Entry(BaseModel):
    model_config = ConfigDict(frozen=True)

    key: str
    value: Any
    clause: str
    unconfirmed: bool
    about: str
    origin: str
    one_of: tuple[str, ...] = Field((), exclude=True)
    between: tuple[float, float] | None = Field(None, exclude=True)


@dataclass(frozen=True)
class RuleSet:
    name: str
    title: str = ""
    edition: str = ""
    verifies_design: bool = True
    entries: Mapping[str, Entry] = field(default_factory=dict)
    required: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    required_plugins: tuple[str, ...] = ()
    rules: Mapping[str, HouseRule] = field(default_factory=dict)
    glossary: Mapping[str, str] = field(default_factory=dict)
    departures: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()

    @property
    def sha256(self) -> str:
        """Of everything that can change a verdict, and not of the files' layout or comments."""
        values = {key: [entry.value, entry.clause, entry.unconfirmed] for key, entry in self.entries.items()}
        content: dict[str, object] = {
            "values": values,
            "required": self.required,
            "verifies_design": self.verifies_design,
        }
        if self.required_plugins:
            content["required_plugins"] = self.required_plugins
        if self.rules:
            content["rules"] = [rule.statement.model_dump(exclude_defaults=True) for rule in self.rules.values()]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


class Standard:
    """A rule set in one design situation. It notes each value that is read, for the report."""

    def __init__(self, rule_set: RuleSet, situation: str, used: set[str]) -> None:
        self.name = rule_set.name
        self.situation = situation
        self.verifies_design = rule_set.verifies_design
        self._entries = rule_set.entries
        prefix = f"situations.{situation}."
        own = {key.removeprefix(prefix): entry for key, entry in self._entries.items() if key.startswith(prefix)}
        self._given = {key: entry for key, entry in {**self._entries, **own}.items() if entry.value is not None}
        self._used = used

    def find(self, key: str) -> Entry | None:
        """The entry, or None where the rule set has none or has left it null."""
        entry = self._given.get(key)
        if entry is not None:
            self._used.add(entry.key)
        return entry

    def entry(self, key: str) -> Entry:
        if entry := self.find(key):
            return entry
        raise CannotCheck(_("Rule set '{name}' gives no value for '{key}'.", name=self.name, key=key))

    def keys_under(self, group: str) -> list[str]:
        """What follows `group.` in the rule set's keys."""
        return [key.removeprefix(f"{group}.") for key in self._entries if key.startswith(f"{group}.")]

    def value(self, key: str) -> Any:
        """Text, a flag, or a list."""
        return self.entry(key).value

    def number(self, key: str) -> float:
        return float(self.entry(key).value)
