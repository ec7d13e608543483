"""A package's messages, from its source, the templates, the models and the rule sets."""

import ast
import html
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any, Literal, get_args, get_origin

from jinja2 import Environment, nodes
from pydantic import BaseModel

from checker.engine.registry import installed
from checker.findings.result import Result
from checker.model.element import Situation
from checker.model.shared import SHARED_TYPES
from checker.model.soil import Soil
from checker.model.submission import type_name
from checker.reading.decoding import read_source
from checker.report import labels
from checker.report.html import render_html
from checker.resources import TEMPLATES
from checker.standards.files import read_rule_file
from checker.translation.language import ENGLISH, language
from checker.translation.packages import CORE, Package, package

AT_RUN_TIME = "reports"

# Words, as opposed to a symbol, a bare template such as '{value:g}', or a clause such as 'DIN 4017'.
_WORD = re.compile(r"[a-z]{2}|\bTo\b")
_FIELD = re.compile(r"\{[^{}]*\}")
_LONG_WORD = re.compile(r"(?<![^\W_])[A-Z]?[a-z]{3,}(?![^\W_])")
_NO_PROSE = re.compile(r'<(head|code|sub)>.*?</\1>|<div class="line">.*?</div>', re.DOTALL)
# The archive's folders, and the line that a lapsed waiver asks to have typed.
_NAMES = "geocheck submission standard waivers accepted state"
# Where the methods of a calculation sheet take their clause.
_CLAUSE_AT = {"part": 1, "let": 4, "given": 4}

# A message, and where it comes from.
Found = tuple[str, str]


def own_messages(owner: Package, late: Iterable[str] = ()) -> dict[str, str]:
    """The package's messages and where each stands, less the core's. `late` are those found only in reports."""
    found = [*_in_source(owner), *_in_models(owner), *_in_rules(owner)]
    found += _in_templates() if owner.name == CORE else ()
    found += ((message, AT_RUN_TIME) for message in late)
    taken = () if owner.name == CORE else _of_the_core()
    messages: dict[str, str] = {}
    for message, place in found:
        if _has_words(message) and message not in taken:
            messages.setdefault(message, place)
    return messages


@cache
def _of_the_core() -> frozenset[str]:
    return frozenset(own_messages(package(CORE)))


def found_at_run_time(results: Iterable[Result]) -> list[str]:
    """The messages of these results' reports that a rule picks as it runs, so that no package's source shows them."""
    asked = {message for result in results for message in _in_report(result)}
    for plugin in installed().plugins if asked else ():
        if not plugin.problem:
            asked -= own_messages(package(plugin.name)).keys()
    return sorted(asked - _of_the_core()) if asked else []


def untranslated(result: Result, code: str) -> list[str]:
    """The messages of this result's report that the language's catalogue lacks."""
    missing = filter(_has_words, _in_report(result) - language(code).messages.keys())
    return sorted(message for message in missing if message not in _users_rules(result))


def bypassing(result: Result) -> list[str]:
    """Words of this result's report that no catalogue can reach, and that are neither the user's nor keys or units."""
    asked = _in_report(result)
    blanks = {message: " ".join(_FIELD.findall(message)) for message in asked}
    page = _NO_PROSE.sub(" ", render_html(result, replace(ENGLISH, messages=blanks)))
    shown = html.unescape(re.sub(r"<[^>]*>", " ", page))
    submission, basis = result.submission, result.basis
    own: list[object] = [
        submission.model_dump(),
        submission.as_source.path.name,
        *submission.included,
        *result.rules,
        result.standard,
    ]
    own += [basis.plugins, [(entry.key, entry.value) for entry in basis.values_used], _NAMES, _users_rules(result)]
    own += [(f.rule, f.values, f.waiver, [step.symbol for step in f.steps]) for f in result.findings]
    return sorted(set(_LONG_WORD.findall(shown)) - set(_LONG_WORD.findall(repr(own))))


def _users_rules(result: Result) -> str:
    """The names and text of the user's own rule sets, whose clauses and titles are not ours to translate."""
    return " ".join(f"{each.path.name} {each.content.decode(errors='replace')}" for each in result.rule_set.sources)


def _has_words(message: str) -> bool:
    return _WORD.search(_FIELD.sub("", message)) is not None


def _in_report(result: Result) -> set[str]:
    asked: set[str] = set()
    render_html(result, replace(ENGLISH, asked=asked))
    return asked


def _in_source(owner: Package) -> Iterator[Found]:
    for path in owner.sources:
        place = path.relative_to(owner.root.parent).as_posix()
        yield from ((message, place) for message in _in_module(ast.parse(path.read_text("utf-8"))))


def _in_module(tree: ast.Module) -> Iterator[str]:
    constants = {ast.unparse(node.targets[0]): node.value for node in tree.body if isinstance(node, ast.Assign)}

    def literals(node: ast.expr | None) -> Iterator[str]:
        match node:
            case ast.Constant(str(text)):
                yield text
            case ast.IfExp(_, one, other):
                yield from (*literals(one), *literals(other))
            case ast.Name(name):
                yield from literals(constants.get(name))

    for call in sorted((node for node in ast.walk(tree) if isinstance(node, ast.Call)), key=lambda node: node.lineno):
        arguments = [keyword.value for keyword in call.keywords if keyword.arg == "clause"]
        match call.func:
            case ast.Name("_" | "term"):
                arguments += call.args[:1]
            case ast.Attribute(attr=method) if method in _CLAUSE_AT:
                arguments += call.args[_CLAUSE_AT[method] :]
        for argument in arguments:
            yield from literals(argument)


def _in_templates() -> Iterator[Found]:
    for path in sorted((TEMPLATES / "report").iterdir()):
        for call in Environment(autoescape=True).parse(path.read_text("utf-8")).find_all(nodes.Call):
            if isinstance(call.node, nodes.Name) and call.node.name == "_" and isinstance(call.args[0], nodes.Const):
                yield call.args[0].value, f"templates/report/{path.name}"


def _in_models(owner: Package) -> Iterator[Found]:
    is_core = owner.name == CORE
    types = list(SHARED_TYPES) if is_core else owner.registered("register_element_types")
    names = ["soil"] * is_core + [type_name(model) for model in types]
    yield from ((labels.element_type(name), "models") for name in names)
    seen: set[type] = set()
    for annotation in (Situation, Soil, *types) if is_core else types:
        yield from ((message, "models") for message in _in_type(annotation, seen))


def _in_type(annotation: Any, seen: set[type]) -> Iterator[str]:
    if get_origin(annotation) is Literal:
        yield from (choice for choice in get_args(annotation) if isinstance(choice, str))
    elif not (isinstance(annotation, type) and issubclass(annotation, BaseModel)):
        for inner in get_args(annotation):
            yield from _in_type(inner, seen)
    elif annotation not in seen:
        seen.add(annotation)
        for name, field in annotation.model_fields.items():
            if name != "type":
                yield (field.description or "").rstrip(".")
                yield from _in_type(field.annotation, seen)


def _in_rules(owner: Package) -> Iterator[Found]:
    for rule in owner.registered("register_rules"):
        yield from ((message, "rules") for message in (rule.title, rule.clause, rule.limits))
    for path in owner.rule_files():
        file = read_rule_file(read_source(path))
        messages = [file.header.title or "", file.header.edition or "", *file.header.glossary.values()]
        for setting in file.settings:
            group, name, *_rest = (*setting.key.split("."), "")
            messages += [setting.notes.clause, *setting.notes.one_of, name if group == "cases" else ""]
        yield from ((message, "rules") for message in messages)
