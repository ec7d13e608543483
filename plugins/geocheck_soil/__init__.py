"""From laboratory and field tests to classes and parameters, and whether they support the design's values."""

from pathlib import Path

from checker.api import Rule, Section, _, hookimpl
from checker.model import Element
from geocheck_soil import index_charts, provenance
from geocheck_soil.rules import (
    characteristic,
    classes,
    compaction,
    oedometer,
    ohde,
    phases,
    plate_load,
    plausible,
    proctor,
    shear,
    supported,
    undrained,
)

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return [
        classes.soil_class,
        phases.phases,
        phases.permeability,
        proctor.proctor,
        oedometer.oedometer,
        shear.shear,
        undrained.undrained,
        characteristic.characteristic,
        supported.supported,
        plausible.plausible,
        ohde.estimates,
        plate_load.plate_load,
        compaction.degree,
    ]


@hookimpl
def register_element_types() -> list[type[Element]]:
    return [plate_load.PlateLoadTest, compaction.CompactionTest]


@hookimpl
def register_sections() -> list[Section]:
    return [
        Section(_("Grading and plasticity"), index_charts.draw, element="soil"),
        Section(_("Source of the soil values"), provenance.describe),
    ]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
