"""The commands that describe what is installed: `schema`, `rules`, `standards` and `plugins`."""

import json
from collections.abc import Mapping, Sequence
from typing import Annotated

import typer

from checker import library
from checker.engine.contributions import Rule
from checker.engine.house.names import Vocabulary
from checker.engine.registry import installed
from checker.errors import InputError, suggestion
from checker.standards.departures import shown
from checker.standards.ruleset import RuleSet
from checker.text import printable


def schema() -> None:
    """Print the JSON Schema of a submission, for completion and help in an editor."""
    print(json.dumps(library.schema(), indent=2, ensure_ascii=False))


def rules(
    id: Annotated[str | None, typer.Argument(metavar="[ID]", help="The rule to explain.")] = None,
    standard: Annotated[str | None, typer.Option(metavar="NAME_OR_FILE", help="Add this rule set's own rules.")] = None,
    names: Annotated[str | None, typer.Option(metavar="TYPE", help="List what a house rule can read of it.")] = None,
) -> None:
    """List the rules, or say what one checks and why."""
    rule_set = library.rule_set(standard) if standard else RuleSet("")
    known = installed().under(rule_set).rules
    if names:
        _names(names, known)
        return
    if id is None:
        rows = [(rule.id, ", ".join(rule.elements), rule.title, rule.clause) for rule in known.values()]
        _table(("Rule", "Element", "Checks", "Clause"), rows)
        return
    if id not in known:
        elsewhere = "" if standard else " For a rule set's own rules, add --standard"
        raise InputError.at("rules", None, f"there is no rule '{id}'. {suggestion(id, known)}{elsewhere}")
    rule = known[id]
    print(printable(f"{rule.id}: {rule.title}\n\n{rule.rationale}\n"))
    facts = {
        "Clause": rule.clause,
        "Element": ", ".join(rule.elements),
        "Plugin": installed().supplier.get(id),
        "From": rule_set.rules[id].origin if id in rule_set.rules else None,
        "Limits": rule.limits,
    }
    print(printable("\n".join(f"{name + ':':9}{fact}" for name, fact in facts.items() if fact)))


def _names(element_type: str, known: Mapping[str, Rule]) -> None:
    models = installed().models
    if element_type not in models:
        raise InputError.at("--names", None, f"there is no type '{element_type}'. {suggestion(element_type, models)}")
    vocabulary = Vocabulary(element_type, models[element_type], known)
    rows = [(name, reading.unit or "", reading.about) for name, reading in vocabulary.inputs.items()]
    rows += [(f"{id}.*", "", rule.title) for id, rule in vocabulary.rules.items()]
    _table(("Name", "Unit", "Meaning"), rows)
    print("\n* is 'utilisation', or a key of the finding's 'values' in the JSON result.")


def standards(
    name: Annotated[str | None, typer.Argument(metavar="[NAME_OR_FILE]", help="The rule set to show.")] = None,
) -> None:
    """List the rule sets, or show every value of one with its clause and where it comes from."""
    if name is None:
        _table(("Name", "Title", "Edition"), [(each.name, each.title, each.edition) for each in library.rule_sets()])
        return
    rule_set = library.rule_set(name)
    print(printable(f"{rule_set.name}: {rule_set.title}\n{rule_set.edition}\nSHA-256 {rule_set.sha256}\n"))
    rows = [
        (key, shown(entry.value), entry.clause + " (unconfirmed)" * entry.unconfirmed, entry.origin)
        for key, entry in sorted(rule_set.entries.items())
    ]
    _table(("Key", "Value", "Clause", "From"), rows)
    for kind, required in rule_set.required.items():
        print(printable(f"\nRequired of a {kind}: {', '.join(required)}"))
    if rule_set.required_plugins:
        print(printable(f"\nRequired plugins: {', '.join(rule_set.required_plugins)}"))
    if rule_set.rules:
        print()
        house = [(id, rule.summary, rule.statement.clause, rule.origin) for id, rule in rule_set.rules.items()]
        _table(("House rule", "Checks", "Clause", "From"), house)
    for departure in rule_set.departures:
        print(printable(f"\nEasing: {departure}"))


def plugins() -> None:
    """List the plugins and their rules. Exit 3 if one cannot be loaded."""
    supplier = installed().supplier
    rows = [
        (p.name, p.version, p.problem or ", ".join(rule for rule, name in supplier.items() if name == p.name))
        for p in library.plugins()
    ]
    _table(("Plugin", "Version", "Rules, or why it cannot be loaded"), rows)
    raise typer.Exit(3 if any(plugin.problem for plugin in library.plugins()) else 0)


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    from checker.report.terminal import print_table

    print_table(headings, rows)


COMMANDS = (schema, rules, standards, plugins)
