"""Finding rule sets by name or file, and resolving what they extend."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from checker.errors import suggestion
from checker.reading.decoding import read_source
from checker.resources import RULES
from checker.standards.departures import check_settings, departures, in_any_situation
from checker.standards.files import RuleFile, read_rule_file
from checker.standards.ruleset import Entry, RuleSet

SUFFIXES = (".yaml", ".yml")


class UnknownStandard(Exception):
    """The caller knows where the name was written, and makes an InputError of this."""


class Catalogue:
    """The built-in rule sets and those of plugins. A set is NAME.yaml, with any files in the folder NAME as parts."""

    def __init__(self, plugin_folders: Sequence[Path] = ()) -> None:
        self._folders = (RULES, *plugin_folders)
        self._resolved: dict[str, RuleSet] = {}
        self._added: set[str] = set()

    @cached_property
    def _heads(self) -> dict[str, Path]:
        return {path.stem: path for folder in reversed(self._folders) for path in sorted(folder.glob("*.yaml"))}

    def names(self) -> list[str]:
        """The sets that a submission may choose."""
        return sorted(name for name, path in self._heads.items() if not _read(path).header.abstract)

    def get(self, name_or_file: str, folder: Path | None = None) -> RuleSet:
        """With a `folder`, a file must lie in it or below: a submission may not reach elsewhere."""
        return self._get(name_or_file, folder or Path(), folder, ())

    def _get(self, name: str, beside: Path, within: Path | None, chain: tuple[Path, ...]) -> RuleSet:
        if name.lower().endswith(SUFFIXES):
            path = beside / name
            if within is not None and not path.resolve().is_relative_to(within.resolve()):
                raise UnknownStandard(f"'{name}' lies outside the submission's folder. Move it there, or below")
            if not path.is_file():
                raise UnknownStandard(f"there is no file '{path}'")
            return self._resolve(path, within, chain, installed=False)
        if name not in self._heads:
            raise UnknownStandard(f"there is no standard '{name}'. {suggestion(name, self.names())}")
        if name not in self._resolved:
            self._resolved[name] = self._resolve(self._heads[name], None, chain, installed=True)
        if not chain and not self._resolved[name].title:
            raise UnknownStandard(f"'{name}' is only a base for others. {suggestion('', self.names())}")
        return self._resolved[name]

    def _resolve(self, path: Path, within: Path | None, chain: tuple[Path, ...], *, installed: bool) -> RuleSet:
        head = _read(path)
        built_in = installed and path.parent == RULES
        parent = self._parent(head, within, (*chain, path.resolve()), built_in)
        name = path.stem if installed else path.name
        rule_set = replace(parent, name=name, title=head.header.title or ("" if head.header.abstract else name))
        own = [head]
        added: list[RuleFile] = []
        for folder in self._folders if installed else ():
            parts = [_read(part) for part in sorted((folder / name).glob("*.yaml"))]
            (own if folder == path.parent else added).extend(parts)
        if not installed:
            check_settings(head, parent)
            rule_set = replace(rule_set, sources=(*parent.sources, head.source))
        rule_set = _apply(rule_set, own)
        if not built_in:
            rule_set = replace(rule_set, departures=(*parent.departures, *departures(parent, rule_set)))
        for part in added:
            _refuse_changes(part, rule_set.entries.keys() - self._added)
        self._added |= {setting.key for part in added for setting in part.settings}
        return _apply(rule_set, added)

    def _parent(self, head: RuleFile, within: Path | None, chain: tuple[Path, ...], built_in: bool) -> RuleSet:
        if chain[-1] in chain[:-1]:
            names = " → ".join(path.name for path in chain)
            raise head.error(("extends",), f"these rule sets extend one another in a cycle: {names}")
        if head.header.extends is None:
            if built_in:
                return RuleSet("")
            raise head.error((), f"'extends' is missing. {suggestion('', self.names())}")
        try:
            return self._get(head.header.extends, head.source.path.parent, within, chain)
        except UnknownStandard as error:
            raise head.error(("extends",), str(error)) from None


def _read(path: Path) -> RuleFile:
    return read_rule_file(read_source(path))


def _refuse_changes(part: RuleFile, built_in: Collection[str]) -> None:
    """A plugin may add values and required rules to another's rule set, but never change what that has."""
    for setting in part.settings:
        if in_any_situation(setting.key) in built_in:
            raise part.error(setting.location, "a plugin cannot change another's rule set. Extend it under a new name")
    if part.header.not_required:
        raise part.error(("not_required",), "a plugin cannot relax another's rule set. Extend it under a new name")


def _apply(rule_set: RuleSet, files: Iterable[RuleFile]) -> RuleSet:
    for file in files:
        header = file.header
        glossary = {**rule_set.glossary, **header.glossary}
        entries = dict(rule_set.entries)
        for setting in file.settings:
            before = entries.get(setting.key)
            entries[setting.key] = Entry(
                key=setting.key,
                value=setting.value,
                clause=setting.notes.clause or (rule_set.name if rule_set.sources else ""),
                unconfirmed=setting.notes.unconfirmed,
                about=_about(setting.key, glossary),
                origin=rule_set.name,
                one_of=before.one_of if before else setting.notes.one_of,
                between=before.between if before else setting.notes.between,
            )
        required = {
            kind: tuple(
                rule
                for rule in dict.fromkeys((*rule_set.required.get(kind, ()), *header.required.get(kind, ())))
                if rule not in header.not_required.get(kind, ())
            )
            for kind in {**rule_set.required, **header.required}
        }
        rule_set = replace(
            rule_set,
            edition=header.edition or rule_set.edition,
            verifies_design=rule_set.verifies_design and header.verifies_design is not False,
            entries=entries,
            required=required,
            glossary=glossary,
        )
    return rule_set


def _about(key: str, glossary: dict[str, str]) -> str:
    """The glossary's words for the longest ending of the key."""
    parts = key.split(".")
    endings = (".".join(parts[start:]) for start in range(len(parts)))
    return next((glossary[ending] for ending in endings if ending in glossary), "")
