"""Settlement of footings: alone, in a foundation plan, and in time."""

from pathlib import Path

from checker.api import Rule, Section, _, hookimpl
from checker.model import Element
from geocheck_settlement.elements import AreaLoad, WaterLowering
from geocheck_settlement.report.plan import foundation_plan
from geocheck_settlement.rules import advice, differential, soft_layer, strip, surroundings, tilt, time, total

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return [
        total.total,
        soft_layer.soft_layer,
        surroundings.position,
        differential.differential,
        tilt.tilt,
        strip.along_strip,
        time.time,
        advice.excavation,
        advice.subgrade,
        advice.observed,
        surroundings.area_load,
        surroundings.water_lowering,
    ]


@hookimpl
def register_element_types() -> list[type[Element]]:
    return [AreaLoad, WaterLowering]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Foundation plan and settlements"), foundation_plan)]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
