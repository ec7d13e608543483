"""A wall in one case, drained or undrained: the ground and water on each side, and the design strengths."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from checker.api import CannotCheck, Context, Outcome, Sheet, _, join, psi
from checker.ground.cohesive import is_cohesive
from checker.ground.column import Column
from checker.ground.earth_pressure import NoEquilibrium
from checker.model import Action, Layer, Profile, Soil
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.model.wall import State, Wall

_KINDS = ("permanent", "variable", "accidental")


@dataclass(frozen=True)
class Strength:
    """Design values. Undrained, `c` is the undrained strength, and there is no friction."""

    phi: float
    c: float
    undrained: bool


@dataclass(frozen=True)
class Shaking:
    k_h: float
    k_v: float


class Site:
    """Depths are below the top of the wall, but those in `front` are below `formation`."""

    def __init__(self, wall: Wall, context: Context, *, drained: bool = True) -> None:
        self.wall, self.context, self.drained = wall, context, drained
        self.case, self.standard = context.case, context.standard
        self.surface = wall.ground
        # Permanent loads come first, since each load's pressure is what it adds to those before it.
        self.loads = sorted(wall.ground_loads, key=lambda load: _KINDS.index(load.kind))
        self.profile = context.submission.profiles[wall.profile]
        self.gamma_w = context.submission.gamma_w
        self.natural = context.ground(wall.profile)
        self.behind = self._with_backfill(wall.backfill) if wall.backfill else self.natural
        self.ultimate = self.case.name is not None and not self.case.serviceability
        self.overdig = self.allowed_overdig() if self.ultimate else 0.0
        self.formation = wall.formation + self.overdig
        default = max(self.behind.water_depth, self.formation)
        self.water_front = default if wall.water_front is None else wall.water_front

    def _with_backfill(self, backfill: str) -> Column:
        depth = self.wall.fill_depth
        layers = (
            Layer.model_construct(soil=backfill, bottom=depth),
            *(x for x in self.profile.layers if x.bottom > depth),
        )
        return self._column(self.profile.model_copy(update={"layers": layers}))

    def _column(self, profile: Profile) -> Column:
        return Column.of(profile, self.context.submission.soils, self.gamma_w)

    @property
    def overdig_allowance(self) -> float:
        share, most = (self.standard.number(f"wall.overdig.{key}") for key in ("share", "most"))
        return min(share * self.wall.free_height, most)

    def allowed_overdig(self) -> float:
        """That of the ultimate limit states."""
        wall, allowance = self.wall, min(self.overdig_allowance, self.wall.deepest_overdig)
        if wall.overdig is not None and wall.overdig < allowance - 1e-9:
            self.context.note_easing(
                _(
                    "`overdig`: {stated:g} m is less than the allowance of {allowance:.2f} m.",
                    stated=wall.overdig,
                    allowance=allowance,
                )
            )
        return allowance if wall.overdig is None else wall.overdig

    def front_profile(self, water_depth: float) -> Profile:
        """The ground in front, with its water at this depth below the top of the wall."""
        self.natural.soil_below(self.formation)
        layers = tuple(
            Layer.model_construct(soil=stratum.soil.name, bottom=stratum.bottom - self.formation)
            for stratum in self.natural.between(self.formation)
        )
        water = water_depth - self.formation if math.isfinite(water_depth) else None
        return self.profile.model_copy(update={"layers": layers, "water_depth": water})

    @cached_property
    def front(self) -> Column:
        return self._column(self.front_profile(self.water_front))

    @cached_property
    def shaking(self) -> Shaking | None:
        quake = self.wall.earthquake
        if not (quake and self.ultimate and self.standard.situation == "accidental"):
            return None
        usual = quake.kh * self.standard.number("wall.vertical_seismic_ratio")
        if quake.kv is not None and quake.kv < usual:
            self.context.note_easing(_("`kv`: {kv:g} is below the default of {usual:g}.", kv=quake.kv, usual=usual))
        return Shaking(quake.kh, usual if quake.kv is None else quake.kv)

    def stress(self, depth: float) -> float:
        """Effective vertical stress behind the wall. Above the crest, the top soil goes on and it is negative."""
        if depth >= 0:
            return self.behind.effective_stress(depth)
        column, soil = self.behind, self.behind.strata[0].soil
        wet = max(-max(column.water_depth, depth), 0.0)
        parts = (True, wet), (False, -depth - wet)
        return -sum(column.effective_unit_weight(soil, submerged=under) * part for under, part in parts if part)

    def total_stress(self, depths: Array) -> Array:
        """The same with the water, for depths down to the wall's foot."""
        edges = [s.bottom for s in self.behind.strata] + [self.behind.water_depth, 0.0, depths.min(), depths.max()]
        known = sorted(edge for edge in edges if depths.min() <= edge <= depths.max())
        return np.asarray(np.interp(depths, known, [self.stress(z) + self.behind.pore_pressure(z) for z in known]))

    def upper_factor(self, action: Action) -> float:
        """The factor on an action that comes through the ground, where it is unfavourable."""
        if action.kind == "accidental":
            return self.case.action("A") * (self.ultimate and self.standard.situation == "accidental")
        return self.case.action("Q" if action.kind == "variable" else "G_unfavourable", geotechnical=True)

    @property
    def upper_soil_factor(self) -> float:
        return self.case.action("G_unfavourable", geotechnical=True)

    def own_diagram(self, soil_factor: float) -> float | None:
        """This factor on the soil, or None if the diagram for its upper factor serves.

        Cohesion cancels a fixed pressure, so what a load adds depends on the factor that the soil takes.
        """
        alike = self.case.factors_effects or all(load.kind == "permanent" for load in self.loads)
        return None if alike or soil_factor == self.upper_soil_factor else float(soil_factor)

    def in_earthquake(self, action: Action) -> float:
        """The share of a load that is there to be shaken."""
        return psi(self.case, action, 2) if action.kind == "variable" else float(action.kind == "permanent")

    def state(self, key: Literal["pressure", "stem_pressure"]) -> State:
        """The earth pressure that the wall asks for, or else the rule set."""
        usual: State = self.standard.value(f"wall.{key}")
        stated: State = getattr(self.wall, key) or usual
        if get_args(State).index(stated) < get_args(State).index(usual):
            self.context.note_easing(
                _("`{key}`: '{stated}' is less than the default, '{usual}'.", key=key, stated=stated, usual=usual)
            )
        return stated

    def soil_at(self, depth: float) -> Soil:
        return self.behind.soil_below(max(depth, 0.0))

    def water_in_front(self, depth: float) -> float:
        return self.gamma_w * max(depth - self.water_front, 0.0)

    def cohesive(self, soil: Soil) -> bool:
        return is_cohesive(soil, self.standard)

    def strength(self, soil: Soil, sheet: Sheet | None = None) -> Strength:
        if self.drained or not self.cohesive(soil):
            return self.drained_strength(soil, sheet)
        sheet = sheet or Sheet(record=False)
        sheet.know(cu=soil.need("cu"))
        self.case.write(sheet, "gamma_cu", "materials.cu", _("Partial factor on c_u"))
        return Strength(0.0, sheet.let("c_d", "cu / gamma_cu", "kPa", _("Undrained strength")), True)

    def drained_strength(self, soil: Soil, sheet: Sheet | None = None) -> Strength:
        sheet = sheet or Sheet(record=False)
        if soil.need("phi") == 0:
            raise CannotCheck(_("Soil '{soil}' has phi = 0, which is no drained strength.", soil=soil.name))
        sheet.know(phi=soil.phi, c=soil.c, c_d=0.0)
        self.case.write(sheet, "gamma_phi", "materials.phi", _("Partial factor on tan φ′"))
        sheet.let("phi_d", "atan(tan(phi) / gamma_phi)", "°", _("Friction angle"))
        if soil.c:
            self.case.write(sheet, "gamma_c", "materials.c", _("Partial factor on c′"))
            sheet.let("c_d", "c / gamma_c", "kPa", _("Cohesion"))
        return Strength(sheet["phi_d"], sheet["c_d"], False)

    def wall_friction(self, soil: Soil, sheet: Sheet, share: float = 1.0) -> float:
        """The design angle, once the soil's drained strength is on the sheet. Only this `share` of it is used."""
        self._stated_friction(soil, sheet)
        formula = "atan(tan(delta) / gamma_phi)"
        if share < 1:
            sheet.given("eta", share, "", _("Share of the wall friction that vertical equilibrium allows"))
            formula = f"eta * {formula}"
        return float(sheet.let("delta_d", formula, "°", _("Design wall friction")))

    def _stated_friction(self, soil: Soil, sheet: Sheet) -> None:
        key, stated = "phi" if soil.phi_cv is None else "phi_cv", self.wall.wall_friction
        sheet.know(k=self.standard.number("wall.friction_ratio"), **{key: soil.need(key)})
        if stated is None:
            sheet.let("delta", f"k * {key}", "°", _("Wall friction"))
            return
        if stated > sheet["k"] * sheet[key] + 0.05:
            self.context.note_easing(
                _(
                    "`wall_friction`: {stated:g}° is above the default of {default:.1f}° for '{soil}'.",
                    stated=stated,
                    default=sheet["k"] * sheet[key],
                    soil=soil.name,
                )
            )
        sheet.know(delta_k=stated)
        sheet.let("delta", "min(delta_k, phi)", "°", _("Wall friction as stated, and no more than the soil's own"))

    def soils(self, depth: float) -> list[Soil]:
        """Those behind and in front of the wall, down to this depth."""
        return [s.soil for s in (*self.behind.between(0, depth), *self.natural.between(self.formation, depth))]

    def kinds(self, soils: Iterable[Soil]) -> tuple[bool, ...]:
        """The checks that these soils need: True for the drained one, False for the undrained."""
        cohesive = [soil for soil in soils if self.cohesive(soil)]
        if self.wall.drainage or not cohesive:
            return (self.wall.drainage != "undrained" or not cohesive,)
        if self.standard.verifies_design:
            return True, False
        allowed = {True: all(soil.phi for soil in cohesive), False: all(soil.cu for soil in cohesive)}
        return tuple(kind for kind in allowed if allowed[kind]) or (True,)


def kind_name(drained: bool) -> str:
    return _("drained") if drained else _("undrained")


def in_each_kind(
    wall: Wall, context: Context, check: Callable[[Site], Outcome | None], *, keep_situations: bool = False
) -> Iterator[Outcome]:
    """Run a check drained, undrained or both, as the soils beside the wall need."""
    site = Site(wall, context)
    kinds = site.kinds(site.soils(wall.foot))
    situation = context.standard.situation
    beside_accidental = situation != "accidental" and any(action.kind == "accidental" for action in wall.actions())
    for drained in kinds:
        try:
            outcome = check(site if drained else Site(wall, context, drained=False))
        except NoEquilibrium as error:
            outcome = Outcome(status="fail", message=error.reason)
        except CannotCheck as error:
            outcome = Outcome(status="not_checked", message=error.reason)
        if outcome:
            # Forces have no utilisation by which the worse situation could be chosen, so both are kept.
            apart = beside_accidental and (outcome.status == "info" or keep_situations)
            names = [kind_name(drained) if kinds != (True,) else "", _(situation) if apart else ""]
            yield outcome.model_copy(update={"variant": join(names, ", ") or None})
