"""From a slope as submitted to the sections that are analysed: one for each state and load combination of a case."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from checker.api import CannotCheck, Context, Outcome, Sheet, _, join
from checker.ground.cohesive import is_cohesive
from checker.model import Drainage, Soil
from checker.model.slope import Slope
from geocheck_slope.loading import Loading
from geocheck_slope.mechanics.frame import Frame
from geocheck_slope.mechanics.lines import drawn_down
from geocheck_slope.mechanics.section import Crack, Limits, Material, PointForce, Section, Tendon, Zone

# Keeps the place of a soil whose values play no part.
_PLACEHOLDER = Material(1, 1)


@dataclass(frozen=True)
class State:
    drainage: Drainage
    drawdown: bool = False

    @property
    def name(self) -> str:
        return join([_(self.drainage), _("after drawdown") if self.drawdown else ""], ", ")


@dataclass(frozen=True)
class Design:
    """`sheet` holds the steps that led to the section's values."""

    slope: Slope
    state: State
    section: Section
    sheet: Sheet
    combination: str | None

    @property
    def limits(self) -> Limits:
        search, solid = self.slope.search, self.slope.solid
        return Limits(search.entry, search.exit, search.least_depth, bool(solid and solid.slips_beneath))


def _soils_in_reach(slope: Slope, context: Context) -> list[Soil]:
    """Return each soil once, without those that lie wholly below the base."""
    tops = (max(y for _x, y in layer.top) if layer.top else math.inf for layer in slope.layers)
    # A layer is cut off by the tops of those above it.
    highest = [*accumulate(tops, min), *(max(y for _x, y in lens.outline) for lens in slope.lenses)]
    names = dict.fromkeys(name for name, y in zip(slope.soil_names, highest, strict=True) if y > slope.base)
    return [context.submission.soils[name] for name in names]


def states(slope: Slope, context: Context) -> list[State]:
    soils = _soils_in_reach(slope, context)
    kinds: list[Drainage] = ["drained"]
    if slope.drainage:
        kinds = [slope.drainage]
    elif context.standard.verifies_design:
        kinds += ["undrained"] if any(is_cohesive(soil, context.standard) for soil in soils) else []
    elif any(soil.cu is not None for soil in soils):
        kinds = ["drained", "undrained"] if all(soil.phi is not None for soil in soils) else ["undrained"]
    stages = (False,) if slope.drawdown_to is None else (False, True)
    return [State(kind, drawdown) for kind in kinds for drawdown in stages]


def in_each(these: list[State], check: Callable[[State], Iterator[Outcome]]) -> Iterator[Outcome]:
    """Check each state apart, so that a value missing for one does not stop the others."""
    for state in these:
        try:
            yield from check(state)
        except CannotCheck as error:
            yield Outcome(variant=state.name, status="not_checked", message=error.reason)


def bare_section(slope: Slope) -> Section:
    """Return the section for its geometry alone."""
    return _geometry(slope, [_PLACEHOLDER] * len(slope.soil_names), 1.0)


def _geometry(slope: Slope, materials: list[Material], weight_factor: float) -> Section:
    """Return the unloaded section, given the material of each layer and then of each lens."""
    lines = [layer.top or () for layer in slope.layers] + [lens.outline for lens in slope.lenses]
    zones = [Zone(*pair) for pair in zip(materials, lines, strict=True)]
    if slope.solid:
        gamma = slope.solid.gamma * weight_factor
        zones.append(Zone(Material(gamma, gamma, solid=True), slope.solid.outline))
    layers, bodies = tuple(zones[: len(slope.layers)]), tuple(zones[len(slope.layers) :])
    return Section(slope.surface, layers, slope.base, bodies, slope.water_table or ())


def design(slope: Slope, context: Context, state: State, loading: Loading) -> Design:
    sheet = context.sheet()
    sheet.part(_("Design values"))
    # Soil, water and structure are one source, and on a slope every action comes through the ground.
    weight_factor = context.case.action("G_unfavourable", geotechnical=True)
    sheet.given("gamma_G", weight_factor, "", _("Partial factor on the weight of soil and water"))
    materials = {soil.name: _material(soil, state, sheet, context) for soil in _soils_in_reach(slope, context)}
    section = replace(
        _geometry(slope, [materials.get(name, _PLACEHOLDER) for name in slope.soil_names], weight_factor),
        gamma_w=context.submission.gamma_w * weight_factor,
        loads=loading.strips,
        forces=loading.forces + tuple(PointForce(force.at, force.H, force.V) for force in slope.forces),
        tendons=tuple(_tendons(slope)),
        kh=slope.kh,
        passive_exit=bool(context.standard.value("slope.passive_exit")),
    )
    if state.drawdown and slope.drawdown_to is not None:
        section = replace(section, water=drawn_down(section.water, section.ground, slope.drawdown_to))
    return Design(slope, state, replace(section, crack=_crack(slope, section, sheet)), sheet, loading.combination)


def _material(soil: Soil, state: State, sheet: Sheet, context: Context) -> Material:
    def factor(strength: str, about: str) -> None:
        if f"gamma_{strength}" not in sheet:
            context.case.write(sheet, f"gamma_{strength}", f"materials.{strength}", about)

    weights = [soil.unit_weight(submerged=wet) * sheet["gamma_G"] for wet in (False, True)]
    # A back-analysis takes each soil as it is given; a design may not let a cohesive one stay drained.
    cohesive = is_cohesive(soil, context.standard) if context.standard.verifies_design else soil.cu is not None
    if state.drainage == "undrained" and cohesive:
        sheet.know(c_u=soil.need("cu"))
        factor("cu", _("Partial factor on c_u"))
        about = _("Undrained strength of '{soil}'", soil=soil.name)
        return Material(weights[0], weights[1], sheet.let("c_d", "c_u / gamma_cu", "kPa", about))
    sheet.know(phi=soil.need("phi"), c=soil.c)
    factor("phi", _("Partial factor on tan φ′"))
    formula, about = "atan(tan(phi) / gamma_phi)", _("Friction angle of '{soil}'", soil=soil.name)
    if context.standard.value("slope.friction_from") == "characteristic_weights":
        formula = "atan(tan(phi) / (gamma_phi * gamma_G))"
        about = _("Friction angle of '{soil}', such that the factor on weight adds no friction", soil=soil.name)
    tan_phi, cohesion = math.tan(math.radians(sheet.let("phi_d", formula, "°", about))), 0.0
    if soil.c:
        factor("c", _("Partial factor on c′"))
        cohesion = sheet.let("c_d", "c / gamma_c", "kPa", _("Cohesion of '{soil}'", soil=soil.name))
    return Material(weights[0], weights[1], cohesion, tan_phi, soil.ru or 0.0)


def _tendons(slope: Slope) -> Iterator[Tendon]:
    for row in slope.reinforcement:
        spacing = row.spacing or 1.0
        head = row.head_strength if row.head_strength is not None else row.strength * (row.kind == "anchor")
        bonded = min(row.bond_length or math.inf, math.dist(row.head, row.tip))
        yield Tendon(row.head, row.tip, row.strength / spacing, row.bond / spacing, bonded, head / spacing)


def _crack(slope: Slope, section: Section, sheet: Sheet) -> Crack | None:
    crack = slope.tension_crack
    if crack is None:
        return None
    depth = crack.depth
    if depth is None:
        soil = _soil_at_crest(section)
        sheet.know(c_d=soil.cohesion, phi_d=math.degrees(math.atan(soil.tan_phi)), gamma_d=soil.gamma)
        depth = sheet.let("z_c", "2 * c_d / (gamma_d * tan(45 - phi_d / 2))", "m", _("Depth of the tension crack"))
    return Crack(depth, depth if crack.flooded else min(crack.water_height, depth)) if depth else None


def _soil_at_crest(section: Section) -> Material:
    columns = Frame(section, mirrored=False).columns
    highest_first = np.argsort(-columns.tops(*columns.middles)[0], kind="stable")
    found = (section.materials[int(index)] for index in columns.material[0, highest_first])
    return next(soil for soil in found if not soil.solid)
