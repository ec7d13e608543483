"""Every message that a report can hold, from the source, the templates, the models and the rule sets."""

import ast
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from jinja2 import Environment, nodes
from pydantic import BaseModel

from checker import library
from checker.engine.hooks import PROJECT
from checker.engine.registry import installed
from checker.findings.result import Result
from checker.model.element import Situation
from checker.model.soil import Soil
from checker.report import labels
from checker.report.html import render_html
from checker.resources import TEMPLATES
from checker.translation.language import ENGLISH, language

# Words, as opposed to a symbol, a bare template such as '{value:g}', or a clause such as 'DIN 4017'.
_WORD = re.compile(r"[a-z]{2}")
_FIELD = re.compile(r"\{[^{}]*\}")
# Where the methods of a calculation sheet take their clause.
_CLAUSE_AT = {"part": 1, "let": 4, "given": 4}

# A message, and where it comes from.
Found = tuple[str, str]


def all_messages(results: Iterable[Result] = ()) -> dict[str, str]:
    """Reports of the `results` add the messages that a rule picks only as it runs."""
    found = [*_in_source(), *_in_templates(), *_in_models(), *_in_rule_sets()]
    found += ((message, "reports") for result in results for message in sorted(_in_report(result)))
    messages: dict[str, str] = {}
    for message, place in found:
        if _has_words(message):
            messages.setdefault(message, place)
    return messages


def untranslated(result: Result, code: str) -> list[str]:
    """The messages of this result's report that the language's catalogue lacks."""
    return sorted(filter(_has_words, _in_report(result) - language(code).messages.keys()))


def _has_words(message: str) -> bool:
    return _WORD.search(_FIELD.sub("", message)) is not None


def _in_report(result: Result) -> set[str]:
    asked: set[str] = set()
    render_html(result, replace(ENGLISH, asked=asked))
    return asked


def _in_source() -> Iterator[Found]:
    plugins = [point.load() for point in entry_points(group=PROJECT) if point.dist and point.dist.name == PROJECT]
    for package in sorted({Path(module.__file__ or "").parent for module in (library, *plugins)}):
        for path in sorted(package.rglob("*.py")):
            place = path.relative_to(package.parent).as_posix()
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


def _in_models() -> Iterator[Found]:
    types = installed().element_types
    yield from ((labels.element_type(name), "models") for name in ("soil", *types))
    seen: set[type] = set()
    for annotation in (Situation, Soil, *types.values()):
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


def _in_rule_sets() -> Iterator[Found]:
    yield from ((rule.clause, "rules") for rule in library.rules())
    for rule_set in library.rule_sets():
        cases = (key.split(".")[1] for key in rule_set.entries if key.startswith("cases."))
        clauses = (entry.clause for entry in rule_set.entries.values())
        for message in (rule_set.title, rule_set.edition, *rule_set.glossary.values(), *cases, *clauses):
            yield message, "rules"
