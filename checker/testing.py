"""For a plugin's tests: build a submission in a few lines, pick out findings, and check that the plugin conforms."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from checker import library
from checker.engine.contributions import Rule
from checker.engine.registry import Registry, installed
from checker.errors import InputError
from checker.figures.shapes import Figure, Path
from checker.findings.finding import Finding, worst
from checker.findings.formula import formula, printed
from checker.findings.result import Result
from checker.model.submission import FORMAT, Submission

__all__ = ["assert_conforms", "finding", "footing", "submission", "with_plugin"]

_SAND = {"group": "SE", "gamma": 18, "gamma_sat": 20, "phi": 32.5, "Es": 60_000}


def footing(**keys: Any) -> dict[str, Any]:
    """A 2 m square pad, 1 m deep, under 500 kN, but for the keys that are given. A key set to None is left out."""
    pad = {"id": "F1", "type": "footing", "profile": "ground", "width": 2, "depth": 1}
    pad |= {"loads": [{"name": "dead", "kind": "permanent", "V": 500}]}
    length = {"length": 2} if keys.get("shape", "rectangle") == "rectangle" else {}
    return {key: value for key, value in (pad | length | keys).items() if value is not None}


def submission(*elements: Mapping[str, Any], registry: Registry | None = None, **keys: Any) -> Submission:
    """These elements under `din-1054`, on the profile 'ground': 30 m of the first soil, by default a dry sand.

    Any top-level key of a submission may be given. `layers` and `water_depth` change the profile 'ground'.
    """
    soils = keys.pop("soils", {"sand": _SAND})
    ground = {"layers": [{"soil": next(iter(soils)), "bottom": 30}]}
    ground |= {key: keys.pop(key) for key in ("layers", "water_depth", "rigid_base") if key in keys}
    content = {"format": FORMAT, "project": {"title": "Test"}, "standard": "din-1054", "soils": soils}
    content |= {"profiles": {"ground": ground}, "elements": [dict(element) for element in elements]}
    return library.parse(content | keys, registry=registry)


def with_plugin(name: str, module: object) -> Registry:
    """The installed plugins and this one, which need not be installed. Pass it wherever a `registry` is taken."""
    return Registry.from_entry_points({name: module})


def finding(result: Result, rule: str, **fields: str | None) -> Finding:
    """The worst finding of this rule, among those with the `element`, `case` or `variant` that is given."""
    found = [f for f in result.findings if f.rule == rule and all(getattr(f, k) == v for k, v in fields.items())]
    if not found:
        there = sorted({f"{f.element} {f.rule} {f.case or ''}".strip() for f in result.findings})
        raise AssertionError(f"No finding of {rule} with {fields}. There are: {'; '.join(there)}")
    return worst(found)


def assert_conforms(plugin: str, *submissions: Submission, registry: Registry | None = None) -> None:
    """Check the installed plugin of this name on submissions that, between them, reach each of its rules.

    It and its rule sets must load; its rules must be documented; they must not raise or give NaN; their steps must
    recompute from the printed numbers; its figures must render; and the result must be the same twice, and without
    steps.
    """
    registry = registry or installed()
    info = next((each for each in registry.plugins if each.name == plugin), None)
    if info is None or info.problem:
        raise AssertionError(f"Plugin '{plugin}' {f'cannot be loaded: {info.problem}' if info else 'is not installed'}")
    rules = {id: rule for id, rule in registry.rules.items() if registry.supplier[id] == plugin}
    faults = [fault for rule in rules.values() for fault in _undocumented(rule)]
    faults += (
        f"{rule.id}: reads {read}, which no plugin supplies"
        for rule in rules.values()
        for read in rule.reads
        if read not in registry.rules
    )
    if broken := list(_rule_set_faults(registry)):
        raise AssertionError("\n".join([f"Plugin '{plugin}' does not conform:", *dict.fromkeys(broken)]))
    reached = set()
    for each in submissions:
        result = library.check(each, registry=registry)
        reached |= {found.rule for found in result.findings if found.status != "not_checked"}
        faults += (*_unsteady(result, registry), *_undrawable(result))
        for found in result.findings:
            faults += _untraceable(found) if found.rule in rules or found.status == "error" else ()
    faults += (f"{id}: no submission gets a result from this rule" for id in rules if id not in reached)
    if faults:
        raise AssertionError("\n".join([f"Plugin '{plugin}' does not conform:", *dict.fromkeys(faults)]))


def _rule_set_faults(registry: Registry) -> Iterator[str]:
    for folder in registry.standards.stray_parts():
        yield f"{folder}: there is no rule set '{folder.name}' for these parts"
    try:
        for name in registry.standards.names():
            rule_set = registry.standards.get(name)
            required = (id for ids in rule_set.required.values() for id in ids)
            known = registry.under(rule_set).rules
            yield from (f"{id}: is required, and no plugin supplies it" for id in required if id not in known)
    except InputError as error:
        yield str(error)


def _undrawable(result: Result) -> Iterator[str]:
    exhibits = [each for chapter in result.chapters for each in chapter.exhibits]
    for figure in (*exhibits, *(each for found in result.findings for each in found.figures)):
        if isinstance(figure, Figure):
            points = [p for shape in figure.shapes for p in (shape.points if isinstance(shape, Path) else [shape.at])]
            if not all(math.isfinite(number) for point in points for number in point):
                yield f"the figure '{figure.caption}' has a point that is NaN or infinite"


def _undocumented(rule: Rule) -> Iterator[str]:
    if not rule.rationale:
        yield f"{rule.id}: needs a docstring that says what it checks and why"
    if not rule.title or not (rule.clause or rule.advisory):
        yield f"{rule.id}: needs a title, and a clause or source"


def _untraceable(found: Finding) -> Iterator[str]:
    if found.status == "error":
        yield f"{found.rule}: {found.message}"
    if found.status == "pass" and not (found.steps or found.tables):
        yield f"{found.rule}: passes with no steps or table to show why"
    for step in found.steps:
        try:
            again = formula(step.substituted).value({}) if step.formula else step.value
        except (ArithmeticError, NameError, SyntaxError, ValueError):
            again = math.nan
        if not math.isclose(again, step.value, rel_tol=1e-3, abs_tol=1e-11):
            yield f"{found.rule}: {step.symbol} = {step.substituted} gives {again:g}, not {step.value:g}"


def _unsteady(result: Result, registry: Registry) -> Iterator[str]:
    from checker.report.html import render_html

    render_html(result)
    if library.check(result.submission, registry=registry).findings != result.findings:
        yield "a second run gives other findings"
    bare = library.check(result.submission, steps=False, figures=False, registry=registry)
    if _substance(bare) != _substance(result):
        yield "a run without steps and figures gives other findings"


def _substance(result: Result) -> list[tuple[object, ...]]:
    """Arithmetic on arrays and on plain numbers may differ in the last digits."""
    return [(f.rule, f.status, f.utilisation and printed(f.utilisation, 8)) for f in result.findings]
