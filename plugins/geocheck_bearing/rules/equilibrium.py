"""Overturning and uplift: the footing as a rigid body, with what drives and what holds factored apart."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from checker.api import Context, Outcome, Sheet, Table, _, action_name, describe, rule
from checker.ground.base_loads import BaseLoads, base_loads, own_weight, water_force
from checker.model import Footing
from checker.model.derived_footing import DerivedLoad
from geocheck_bearing.loading import compared
from geocheck_bearing.mechanics.figure import Array


@dataclass(frozen=True)
class _Balance:
    """Each load's characteristic parts, and the factors on the driving ones."""

    base: BaseLoads
    driving: Array
    holding: Array
    factors: Array
    parts: Array

    @classmethod
    def of(cls, parts: Array, base: BaseLoads, context: Context) -> "_Balance":
        """`parts` has a row for each load; a positive part drives and a negative one holds."""
        permanent = np.array([load.kind == "permanent" for load in base.loads])
        netted = _netted(parts, base)
        driving = np.maximum(netted, 0).sum(axis=1)
        factors = np.where(permanent, context.case.action("G_unfavourable"), 0.0)
        others = [load for load in base.loads if load.kind != "permanent"]
        if driving[~permanent].any():
            design = context.combinations(others, alike=range(len(others))).design
            factors[~permanent] = design[(design @ driving[~permanent]).argmax()]
        return cls(base, driving, np.maximum(-netted, 0).sum(axis=1) * permanent, factors * (driving > 0), parts)

    def write(self, sheet: Sheet, context: Context, unit: str) -> None:
        sheet.given("S_dst", self.factors @ self.driving, unit, _("Sum of factor × destabilising part, from the table"))
        sheet.given("G_stb", self.holding.sum(), unit, _("Sum of the stabilising parts"))
        context.case.write(sheet, "gamma_stb", "actions.G_favourable", _("Partial factor on stabilising loads"))

    def outcome(self, sheet: Sheet, about: str, unit: str, shown: dict[str, Array]) -> Outcome:
        effect, resistance = sheet["E_d"], sheet["R_d"]
        utilisation = sheet.let("mu", "E_d / R_d", "", _("Utilisation")) if resistance > 0 else None
        if effect == resistance == 0:
            utilisation = 0.0
        return Outcome(
            status="pass" if utilisation is not None and utilisation <= 1 else "fail",
            utilisation=utilisation,
            values=sheet.pick("E_d", "R_d"),
            message=compared(about, effect, resistance, unit),
            combination=describe(self.base.loads, self.factors) if self.factors.any() else None,
            steps=sheet.steps,
            tables=(self._table(unit, shown),) if sheet.recording else (),
        )

    def _table(self, unit: str, shown: dict[str, Array]) -> Table:
        columns = {
            **shown,
            _("Destabilising, {unit}", unit=unit): self.driving,
            _("Its factor"): self.factors,
            _("Stabilising, {unit}", unit=unit): self.holding,
        }
        rows = enumerate(zip(self.base.loads, *columns.values(), strict=True))
        return Table(
            title=_("Characteristic parts of each load"),
            columns=(_("Load"), *columns),
            rows=tuple((action_name(load, index), *numbers) for index, (load, *numbers) in rows),
            note=_(
                "A variable load never stabilises. Only the parts of a single force cancel before they are factored."
            ),
        )


def _netted(parts: Array, base: BaseLoads) -> Array:
    """The parts of a single force cancel before they are factored, as do the single forces of one source."""
    netted = parts.copy()
    first: dict[str | int, int] = {}
    for index, load in enumerate(base.loads):
        if load.single_force:
            netted[index] = 0
            netted[first.setdefault(load.source or index, index), 0] += parts[index].sum()
    return netted


def _edges(footing: Footing, base: BaseLoads) -> Iterable[int]:
    """The directions, in degrees, towards which a moment could tip the footing."""
    along_width, along_length = base.components[:, 3].any(), base.components[:, 4].any()
    if footing.shape == "circle" and along_width and along_length:
        return range(360)
    return [*((0, 180) if along_width else ()), *((90, 270) if along_length else ())] or [0]


@cache
def _towards(direction: int) -> Array:
    return np.array([np.cos(np.radians(direction)), np.sin(np.radians(direction))], dtype=float).round(15)


def _begin(footing: Footing, context: Context, title: str, clause: str) -> tuple[BaseLoads, Sheet]:
    column, sheet = context.ground(footing.profile), context.sheet()
    base = base_loads(footing, column, context.standard)
    sheet.part(title, clause)
    if footing.thickness:
        own_weight(footing, column, context.standard, sheet)
    water_force(footing, column, sheet)
    return base, sheet


@rule("bearing.overturning", element="footing", title=_("Overturning"), clause="EN 1997-1 2.4.7.2", cases="equilibrium")
def overturning(footing: Footing, context: Context) -> Outcome:
    """The footing must not tip over any of its edges.

    Each load's overturning and restoring moments are factored apart, and variable loads never restore. Water under
    the base is taken off the restoring moment.
    """
    base, sheet = _begin(footing, context, _("Moments about the edge"), "EN 1997-1 2.4.7.2")
    stabilising, water = context.case.action("G_favourable"), base.water_pressure * footing.area
    # What a vertical force owes to standing off the centre belongs to its own lever arm.
    off_centre = base.vertical * [load.offset if isinstance(load, DerivedLoad) else 0.0 for load in base.loads]
    uneven = float(sheet.pick("M_U").get("M_U", 0.0))

    def about_edge(direction: int) -> tuple[float, float, int, _Balance]:
        lever = (footing.plan_length if direction % 180 == 90 else footing.width) / 2
        towards = _towards(direction)
        shift = off_centre * towards[0]
        parts = np.column_stack([base.components[:, 3:] @ towards - shift, shift - base.vertical * lever])
        balance = _Balance.of(parts, base, context)
        resistance = stabilising * balance.holding.sum() - water * lever - uneven * towards[0]
        effect = balance.factors @ balance.driving
        return (
            (effect / resistance if resistance > 0 else np.inf if effect or resistance else 0),
            lever,
            direction,
            balance,
        )

    _ratio, lever, direction, balance = max(map(about_edge, _edges(footing, base)), key=lambda edge: edge[0])
    unit = footing.unit("kNm")
    sheet.given("psi_e", direction, "°", _("Direction of the edge, from that of a positive H_B towards H_L"))
    sheet.given("a", lever, "m", _("Lever arm of the vertical loads about that edge"))
    balance.write(sheet, context, unit)
    sheet.let("E_d", "S_dst", unit, _("Overturning moment"))
    lifting = " - U * a" * bool(water) + " - M_U * cos(psi_e)" * bool(uneven)
    sheet.let("R_d", "gamma_stb * G_stb" + lifting, unit, _("Restoring moment"))
    shown: dict[str, Array] = {
        _("M, {unit}", unit=unit): balance.parts[:, 0],
        _("−V·a, {unit}", unit=unit): balance.parts[:, 1],
    }
    return balance.outcome(sheet, _("Overturning"), unit, shown)


@rule(
    "bearing.uplift",
    element="footing",
    title=_("Uplift"),
    clause="EN 1997-1 2.4.7.4",
    cases="uplift",
    limits=_("Uplift is resisted by weight alone, with no friction on the sides, at the water level that is stated."),
)
def uplift(footing: Footing, context: Context) -> Outcome:
    """Permanent weight must hold the footing down against water pressure and upward loads."""
    base, sheet = _begin(footing, context, _("Vertical forces"), "EN 1997-1 2.4.7.4")
    balance, unit = _Balance.of(-base.components[:, :1], base, context), footing.unit("kN")
    balance.write(sheet, context, unit)
    if base.water_pressure:
        context.case.write(sheet, "gamma_dst", "actions.G_unfavourable", _("Partial factor on the water's force"))
    sheet.let("E_d", "gamma_dst * U + " * bool(base.water_pressure) + "S_dst", unit, _("Upward force"))
    sheet.let("R_d", "gamma_stb * G_stb", unit, _("Downward force"))
    return balance.outcome(sheet, _("Uplift"), unit, {_("V, {unit}", unit=unit): base.vertical})
