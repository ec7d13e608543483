"""Stability of slopes, by the method of slices."""

from checker.api import Rule, Section, _, hookimpl
from checker.model.element import Element
from checker.model.slope import Slope
from geocheck_slope import rules

API_VERSION = 1


@hookimpl
def register_element_types() -> list[type[Element]]:
    return [Slope]


@hookimpl
def register_rules() -> list[Rule]:
    return [rules.stability, rules.weak_layer, rules.infinite, rules.excavation]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Drawing"), rules.drawing, element="slope")]
