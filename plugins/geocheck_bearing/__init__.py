"""Ultimate limit states of spread footings."""

from pathlib import Path

from checker.api import Rule, Section, _, hookimpl
from geocheck_bearing.drawing import draw_footing
from geocheck_bearing.rules import eccentricity, equilibrium, punching, resistance, ritter, sliding, width

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return [
        resistance.drained,
        resistance.undrained,
        punching.punching,
        sliding.sliding,
        sliding.sliding_undrained,
        equilibrium.overturning,
        eccentricity.eccentricity,
        equilibrium.uplift,
        resistance.slope_nearby,
        ritter.ritter,
        width.width,
    ]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Drawing"), draw_footing, element="footing")]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
