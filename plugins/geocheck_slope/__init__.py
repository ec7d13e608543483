"""Stability of slopes, by the method of slices."""

from pathlib import Path

from checker.api import Rule, Section, _, hookimpl
from geocheck_slope import rules

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return [rules.stability, rules.weak_layer, rules.infinite, rules.excavation]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Drawing"), rules.drawing, element="slope")]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
