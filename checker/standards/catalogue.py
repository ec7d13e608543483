"""Finding rule sets by name or file, and resolving what they extend."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from checker.errors import suggestion
from checker.reading.decoding import read_source
from checker.resources import RULES
from checker.standards.departures import check_settings, departures, in_any_situation
from checker.standards.files import RuleFile, read_rule_file
from checker.standards.house_rule import MOST_RULES, HouseRule
from checker.standards.ruleset import Entry, RuleSet

SUFFIXES = (".yaml", ".yml")
_LONGEST_CHAIN = 30

# Raises InputError if a rule set, made of these files of its own, does not fit the installed plugins.
Vetting = Callable[[RuleSet, Sequence[RuleFile]], None]


class UnknownStandard(Exception):
    """The caller knows where the name was written, and makes an InputError of this."""


class Catalogue:
    """The built-in rule sets and those of plugins. A set is NAME.yaml, with any files in the folder NAME as parts."""

    def __init__(self, plugin_folders: Sequence[Path] = (), vet: Vetting | None = None) -> None:
        self._vet = vet
        self._folders = (RULES, *plugin_folders)
        self._resolved: dict[str, RuleSet] = {}
        # For each key that a plugin has added to another's set, that plugin's folder.
        self._added: dict[str, Path] = {}

    @cached_property
    def _heads(self) -> dict[str, Path]:
        return {path.stem: path for folder in reversed(self._folders) for path in sorted(folder.glob("*.yaml"))}

    @cached_property
    def _built_in_keys(self) -> frozenset[str]:
        return frozenset(setting.key for path in RULES.rglob("*.yaml") for setting in _read(path).settings)

    def names(self) -> list[str]:
        """The sets that a submission may choose."""
        return sorted(name for name, path in self._heads.items() if not _read(path).header.abstract)

    def stray_parts(self) -> list[Path]:
        """Folders of parts that are named for no rule set, and so have no effect."""
        parts = {path.parent for folder in self._folders for path in folder.glob("*/*.yaml")}
        return sorted(folder for folder in parts if folder.name not in self._heads)

    def get(self, name_or_file: str, folder: Path | None = None) -> RuleSet:
        """With a `folder`, a file must lie in it or below: a submission may not reach elsewhere."""
        return self._get(name_or_file, folder or Path(), folder, ())

    def _get(self, name: str, beside: Path, within: Path | None, chain: tuple[Path, ...]) -> RuleSet:
        if name.lower().endswith(SUFFIXES):
            # A report that was made on Windows must be recomputed on any system.
            path = beside / name.replace("\\", "/")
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
        if not built_in:
            check_settings(own, parent, may_add_keys=installed)
        if not installed:
            rule_set = replace(rule_set, sources=(*parent.sources, head.source))
        rule_set = _apply(rule_set, own)
        if not built_in:
            rule_set = replace(rule_set, departures=(*parent.departures, *departures(parent, rule_set)))
        for part in added:
            self._admit(part, rule_set)
        rule_set = _apply(rule_set, added)
        if self._vet:
            self._vet(rule_set, added if built_in else [*own, *added])
        return rule_set

    def _admit(self, part: RuleFile, rule_set: RuleSet) -> None:
        """A plugin may add values and required rules to another's rule set, but never change what that has."""
        folder = part.source.path.parents[1]
        changes = [(key,) for key in ("not_required", "drop_rules", "edition") if getattr(part.header, key)]
        replaced = [("rules", index, "replaces") for index, rule in enumerate(part.header.rules) if rule.replaces]
        taken = [setting.location for setting in part.settings if self._is_anothers(setting.key, folder, rule_set)]
        for location in (*taken, *changes, *replaced):
            raise part.error(location, "a plugin cannot change another's rule set. Extend it under a new name")
        self._added |= dict.fromkeys((in_any_situation(setting.key) for setting in part.settings), folder)

    def _is_anothers(self, key: str, folder: Path, rule_set: RuleSet) -> bool:
        plain = in_any_situation(key)
        own = {added for added, origin in self._added.items() if origin == folder}
        # A part of 'common' reaches sets that are not resolved yet, so every built-in key counts.
        theirs = {*self._built_in_keys, *rule_set.entries, *self._added} - own
        if plain.startswith("cases."):
            return any(known.startswith(plain.rpartition(".")[0] + ".") for known in theirs)
        return plain in theirs

    def _parent(self, head: RuleFile, within: Path | None, chain: tuple[Path, ...], built_in: bool) -> RuleSet:
        if chain[-1] in chain[:-1]:
            names = " → ".join(path.name for path in chain)
            raise head.error(("extends",), f"these rule sets extend one another in a cycle: {names}")
        if len(chain) > _LONGEST_CHAIN:
            raise head.error(("extends",), f"more than {_LONGEST_CHAIN} rule sets extend one another. Merge some")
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
        rules = _house_rules(rule_set, file)
        rule_set = replace(
            rule_set,
            edition=header.edition or rule_set.edition,
            verifies_design=rule_set.verifies_design and header.verifies_design is not False,
            entries=entries,
            required=_required(rule_set, file, rules),
            required_plugins=tuple(dict.fromkeys((*rule_set.required_plugins, *header.required_plugins))),
            rules=rules,
            glossary=glossary,
        )
    return rule_set


def _required(rule_set: RuleSet, file: RuleFile, rules: dict[str, HouseRule]) -> dict[str, tuple[str, ...]]:
    """House rules are required too, so that one which somehow did not run would be `not_checked`."""
    required = {kind: [id for id in ids if id not in rule_set.rules] for kind, ids in rule_set.required.items()}
    for kind, ids in file.header.required.items():
        required.setdefault(kind, []).extend(ids)
    for kind, ids in file.header.not_required.items():
        required[kind] = [id for id in required.get(kind, ()) if id not in ids]
    for id, rule in rules.items():
        required.setdefault(rule.statement.element, []).append(id)
    return {kind: tuple(dict.fromkeys(ids)) for kind, ids in required.items()}


def _house_rules(rule_set: RuleSet, file: RuleFile) -> dict[str, HouseRule]:
    """An inherited rule stays as it is, unless the file says in so many words that it drops or replaces it."""
    rules = dict(rule_set.rules)
    for index, id in enumerate(file.header.drop_rules):
        if rules.pop(id, None) is None:
            raise file.error(("drop_rules", index), f"no house rule '{id}' is inherited. {suggestion(id, rules)}")
    required = {id for ids in rule_set.required.values() for id in ids} - rule_set.rules.keys()
    for index, stated in enumerate(file.header.rules):
        id, place = stated.id, ("rules", index, "id")
        if any(earlier.id == id for earlier in file.header.rules[:index]):
            raise file.error(place, f"'{id}' is used twice. Give each rule its own id")
        if id in rules and not stated.replaces:
            raise file.error(
                place, f"'{rules[id].origin}' has a rule '{id}'. Choose another id, or add 'replaces: true'"
            )
        if id not in rules and stated.replaces:
            raise file.error(place, f"no house rule '{id}' is inherited, to be replaced. {suggestion(id, rules)}")
        if id not in rules and id in required:
            raise file.error(place, f"'{id}' is required of a plugin, and cannot be stood in for. Choose another id")
        rules[id] = HouseRule.read(stated, rule_set.name, file.document, index)
    if len(rules) > MOST_RULES:
        raise file.error(("rules",), f"with those inherited, there are more than {MOST_RULES} rules")
    return rules


def _about(key: str, glossary: dict[str, str]) -> str:
    """The glossary's words for the longest ending of the key."""
    parts = key.split(".")
    endings = (".".join(parts[start:]) for start in range(len(parts)))
    return next((glossary[ending] for ending in endings if ending in glossary), "")
