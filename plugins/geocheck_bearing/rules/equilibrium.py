"""Overturning and uplift: the footing as a rigid body, with what drives and what holds factored apart."""

from dataclasses import dataclass

import numpy as np

from checker.api import Context, Outcome, Sheet, Table, _, action_name, describe, rule
from checker.ground.base_loads import BaseLoads, base_loads, own_weight, water_force
from checker.model import Footing
from geocheck_bearing.loading import compared
from geocheck_bearing.mechanics.figure import Array

_DIRECTIONS = {"strip": (0, 180), "rectangle": (0, 180, 90, 270), "circle": tuple(range(360))}


@dataclass(frozen=True)
class _Balance:
    """Each load's characteristic parts, and the factors on the driving ones."""

    base: BaseLoads
    driving: Array
    holding: Array
    factors: Array

    @classmethod
    def of(cls, parts: Array, base: BaseLoads, context: Context) -> "_Balance":
        """`parts` has a row for each load; a positive part drives and a negative one holds."""
        permanent = np.array([load.kind == "permanent" for load in base.loads])
        parts = _netted(parts, base)
        driving = np.maximum(parts, 0).sum(axis=1)
        factors = np.where(permanent, context.case.action("G_unfavourable"), 0.0)
        others = [load for load in base.loads if load.kind != "permanent"]
        if driving[~permanent].any():
            design = context.combinations(others, alike=range(len(others))).design
            factors[~permanent] = design[(design @ driving[~permanent]).argmax()]
        return cls(base, driving, np.maximum(-parts, 0).sum(axis=1) * permanent, factors * (driving > 0))

    def write(self, sheet: Sheet, context: Context, unit: str) -> None:
        sheet.given("S_dst", self.factors @ self.driving, unit, _("Sum of factor × destabilising part, from the table"))
        sheet.given("G_stb", self.holding.sum(), unit, _("Sum of the stabilising parts"))
        context.case.write(sheet, "gamma_stb", "actions.G_favourable", _("Partial factor on stabilising loads"))

    def outcome(self, sheet: Sheet, about: str, unit: str) -> Outcome:
        effect, resistance = sheet["E_d"], sheet["R_d"]
        utilisation = sheet.let("mu", "E_d / R_d", "", _("Utilisation")) if resistance > 0 else None
        rows = zip(self.base.loads, self.driving, self.factors, self.holding, strict=True)
        table = Table(
            title=_("Characteristic parts of each load"),
            columns=(
                _("Load"),
                _("Destabilising, {unit}", unit=unit),
                _("Factor"),
                _("Stabilising, {unit}", unit=unit),
            ),
            rows=tuple((action_name(load, index), *numbers) for index, (load, *numbers) in enumerate(rows)),
        )
        if effect == resistance == 0:
            utilisation = 0.0
        return Outcome(
            status="pass" if utilisation is not None and utilisation <= 1 else "fail",
            utilisation=utilisation,
            values=sheet.pick("E_d", "R_d"),
            message=compared(about, effect, resistance, unit),
            combination=describe(self.base.loads, self.factors) if self.factors.any() else None,
            steps=sheet.steps,
            tables=(table,),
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

    def about_edge(direction: int) -> tuple[float, float, int, _Balance]:
        lever = (footing.plan_length if direction % 180 == 90 else footing.width) / 2
        towards = np.round([np.cos(np.radians(direction)), np.sin(np.radians(direction))], 15)
        balance = _Balance.of(
            np.column_stack([base.components[:, 3:] @ towards, -base.vertical * lever]), base, context
        )
        resistance = stabilising * balance.holding.sum() - water * lever
        effect = balance.factors @ balance.driving
        return (
            (effect / resistance if resistance > 0 else np.inf if effect or resistance else 0),
            lever,
            direction,
            balance,
        )

    _ratio, lever, direction, balance = max(map(about_edge, _DIRECTIONS[footing.shape]), key=lambda edge: edge[0])
    unit = footing.unit("kNm")
    sheet.given("psi_e", direction, "°", _("Direction of the edge, from that of a positive H_B towards H_L"))
    sheet.given("a", lever, "m", _("Lever arm of the vertical loads about that edge"))
    balance.write(sheet, context, unit)
    sheet.let("E_d", "S_dst", unit, _("Overturning moment"))
    sheet.let("R_d", "gamma_stb * G_stb" + " - U * a" * bool(water), unit, _("Restoring moment"))
    return balance.outcome(sheet, _("Overturning"), unit)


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
    return balance.outcome(sheet, _("Uplift"), unit)
