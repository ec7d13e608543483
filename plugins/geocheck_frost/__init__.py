"""Frost: which soils heave, and whether footings and pavements reach below it."""

from pathlib import Path

from checker.api import Rule, Section, _, hookimpl
from checker.model import Element
from geocheck_frost import criteria, depth, pavement, susceptibility

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return [susceptibility.frost_class, criteria.casagrande, criteria.ohde, depth.founding_depth, pavement.thickness]


@hookimpl
def register_element_types() -> list[type[Element]]:
    return [pavement.Pavement]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Drawing"), pavement.draw, element="pavement")]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
