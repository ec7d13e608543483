"""A user's rule set beside the one that it extends: what it may set, and what it has changed."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from checker.errors import InputError, suggestion
from checker.standards.files import RuleFile, Setting
from checker.standards.ruleset import Entry, RuleSet
from checker.text import _

_SITUATION = re.compile(r"^situations\.(persistent|transient|accidental)\.")
_NAMED = re.compile(r"(cases|actions|materials|resistances)\.([^.]+)\.([^.]+)")
_CASE_KEYS = {
    **dict.fromkeys(("actions", "geotechnical_actions", "materials", "resistances"), ""),
    **dict.fromkeys(("factor_effects", "serviceability"), False),
}
_KINDS = {float: "a number", str: "text", bool: "true or false", tuple: "a list"}


def in_any_situation(key: str) -> str:
    return _SITUATION.sub("", key)


def shown(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(shown, value))}]"
    if value is None or isinstance(value, bool):
        return {None: "none", True: "true", False: "false"}[value]
    return f"{value:g}" if isinstance(value, float) else str(value)


def check_settings(files: Sequence[RuleFile], parent: RuleSet, *, may_add_keys: bool) -> None:
    """A plugin's set may add keys for the plugin's rules. Its glossary must name them, which tells them from slips."""
    settings = [(file, setting) for file in files for setting in file.settings]
    values = {key: entry.value for key, entry in parent.entries.items()} | {s.key: s.value for _file, s in settings}
    named = {key for file in files for key in file.header.glossary if may_add_keys}
    added = named - parent.entries.keys()
    problems = [
        file.document.problem(setting.location, message)
        for file, setting in settings
        if in_any_situation(setting.key) not in added
        and (message := _wrong_value(setting, parent) or _wrong_reference(setting, values))
    ]
    for file in files:
        for kind, rules in file.header.not_required.items():
            required = [rule for rule in parent.required.get(kind, ()) if rule not in parent.rules]
            for rule in set(rules) - set(required):
                message = f"'{rule}' is not required anyway. {suggestion(rule, required)}"
                if rule in parent.rules:
                    message = f"'{rule}' is a house rule. Name it under 'drop_rules'"
                problems.append(file.document.problem(("not_required", kind), message))
    if problems:
        raise InputError(problems)


def _like(key: str, parent: RuleSet) -> Entry | None:
    """The entry that this key replaces, or one of its kind if it belongs to a new case or set of factors."""
    if key in parent.entries or not (named := _NAMED.fullmatch(key)):
        return parent.entries.get(key)
    if named[1] == "cases" and named[3] in _CASE_KEYS:
        return Entry(key=key, value=_CASE_KEYS[named[3]], clause="", unconfirmed=False, about="", origin="")
    start, end = f"{named[1]}.", f".{named[3]}"
    return next((entry for k, entry in parent.entries.items() if k.startswith(start) and k.endswith(end)), None)


def _wrong_value(setting: Setting, parent: RuleSet) -> str | None:
    key, value = in_any_situation(setting.key), setting.value
    like = _like(key, parent)
    if like is None:
        is_new = not any(known.startswith(key.partition(".")[0] + ".") for known in parent.entries)
        return f"unknown key. {suggestion(key, parent.entries)}{' If a plugin brings it, install that' * is_new}"
    kind = float if like.value is None else type(like.value)
    if not isinstance(value, kind):
        return f"needs {_KINDS[kind]}{'. Put it in quotes' * (kind is str)}"
    if like.between and isinstance(value, float) and not like.between[0] <= value <= like.between[1]:
        return f"must lie between {like.between[0]:g} and {like.between[1]:g}"
    if like.one_of and value not in like.one_of:
        return f"'{value}' is not a choice here. {suggestion(str(value), like.one_of)}"
    if isinstance(value, float) and _NAMED.fullmatch(key) and not 0 < value < 10:
        return "a partial factor must lie between 0 and 10"
    if isinstance(value, float) and value < 0 <= (like.value or 0):
        return "cannot be negative"
    return "needs at least one item" if value == () else None


def _wrong_reference(setting: Setting, values: dict[str, Any]) -> str | None:
    """A misspelt case or set would otherwise be left unused, or leave every factor at 1."""
    defined = {(named[1], named[2]) for key in values if (named := _NAMED.fullmatch(key))}
    wanted = {reference for key, value in values.items() for reference in _references(key, value)}
    for group, name in _references(setting.key, setting.value):
        if (group, name) not in defined:
            return f"there is no '{name}' under '{group}'. {suggestion(name, (n for g, n in defined if g == group))}"
    named = _NAMED.fullmatch(in_any_situation(setting.key))
    if named and (named[1], named[2]) not in wanted:
        used = sorted(name for group, name in wanted if group == named[1])
        return f"nothing uses '{named[2]}', so this would have no effect. {suggestion(named[2], used)}"
    return None


def _references(key: str, value: Any) -> Iterator[tuple[str, str]]:
    key = in_any_situation(key)
    if key.startswith("verifications."):
        yield from (("cases", str(case)) for case in value or ())
    elif key.startswith("cases.") and isinstance(value, str):
        yield key.rpartition(".")[2].removeprefix("geotechnical_"), value


def departures(parent: RuleSet, child: RuleSet) -> Iterator[str]:
    """Every difference counts as an easing, since only an engineer can tell that a change is on the safe side."""
    for key, entry in child.entries.items():
        before = parent.entries.get(key) or parent.entries.get(in_any_situation(key))
        if before is None or before.value != entry.value:
            yield _(
                "Rule set '{name}' sets '{key}' to {new}, where '{parent}' has {old}.",
                name=child.name,
                key=key,
                new=shown(entry.value),
                parent=parent.name,
                old=shown(before.value if before else None),
            )
    for kind, rules in parent.required.items():
        for rule in rules:
            if rule not in child.required[kind] and rule not in parent.rules:
                yield _("Rule set '{name}' does not require {rule} of a {kind}.", name=child.name, rule=rule, kind=kind)
    for id, inherited in parent.rules.items():
        if id not in child.rules:
            yield _(
                "Rule set '{name}' drops {rule}, which was: {old}.", name=child.name, rule=id, old=inherited.summary
            )
        elif child.rules[id].statement != inherited.statement:
            yield _(
                "Rule set '{name}' replaces {rule}. It was: {old}. It is: {new}.",
                name=child.name,
                rule=id,
                old=inherited.summary,
                new=child.rules[id].summary,
            )
