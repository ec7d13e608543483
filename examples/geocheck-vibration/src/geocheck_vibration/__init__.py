"""Machine foundations: a block on the ground as a damped mass on a spring, after Hertwig (IABSE 1936)."""

from pathlib import Path

from checker.api import Derivation, Rule, Section, _, hookimpl
from checker.model import Element

from . import checks
from .base import as_footing
from .figure import resonance_curve
from .model import TYPE, MachineFoundation
from .pressure import pressure

API_VERSION = 1


@hookimpl
def register_element_types() -> list[type[Element]]:
    return [MachineFoundation]


@hookimpl
def register_rules() -> list[Rule]:
    return [checks.response, checks.resonance, checks.amplitude, pressure]


@hookimpl
def register_derivations() -> list[Derivation]:
    return [Derivation(TYPE, "footing", as_footing)]


@hookimpl
def register_sections() -> list[Section]:
    return [Section(_("Resonance curve"), resonance_curve, element=TYPE)]


@hookimpl
def register_rule_sets() -> list[Path]:
    return [Path(__file__).parent / "rules"]


@hookimpl
def register_translations() -> list[Path]:
    return [Path(__file__).parent / "translations"]
