"""Retaining walls: gravity, cantilever and embedded."""

from collections.abc import Iterator
from pathlib import Path

from checker.api import Context, Derivation, Derived, Exhibit, Rule, Section, _, hookimpl
from checker.model import Element
from geocheck_wall import rules
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.model.founded import CantileverWall, FoundedWall, GravityWall
from geocheck_wall.model.wall import Wall

API_VERSION = 1
_TYPES = (*rules.FOUNDED, rules.EMBEDDED)


def _footing(wall: FoundedWall, context: Context) -> Iterator[Derived]:
    from geocheck_wall.founded.footing import derive_footing

    return derive_footing(wall, context)


def _slope(wall: Wall, context: Context) -> Iterator[Derived]:
    from geocheck_wall.overall import derive_slope

    return derive_slope(wall, context)


def _drawing(wall: Wall, context: Context) -> Iterator[Exhibit]:
    from geocheck_wall.report.section import section_figure

    yield section_figure(wall, context)


@hookimpl
def register_element_types() -> list[type[Element]]:
    return [CantileverWall, GravityWall, EmbeddedWall]


@hookimpl
def register_rules() -> list[Rule]:
    return [
        *(rules.thrust, rules.base_pressure, rules.stem),
        *(rules.embedment, rules.toe, rules.vertical, rules.heave, rules.uplift, rules.steel, rules.anchor),
        *(rules.seismic_slip, rules.ritter, rules.width, rules.depth),
    ]


@hookimpl
def register_derivations() -> list[Derivation]:
    footings = [Derivation(source, "footing", _footing) for source in rules.FOUNDED]
    return footings + [Derivation(source, "slope", _slope) for source in _TYPES]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Drawing"), _drawing, element=element) for element in _TYPES]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
