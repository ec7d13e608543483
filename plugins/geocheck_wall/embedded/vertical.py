"""Vertical equilibrium: the wall friction that the horizontal check uses must have something to act against."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from checker.api import Outcome, Sheet, _, join, printed
from geocheck_wall.embedded.embedment import combination, no_equilibrium, tables, write_depth, write_forces
from geocheck_wall.embedded.equilibrium import Equilibrium, Solution, built, solve
from geocheck_wall.embedded.loading import Friction
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.pressure.diagram import EARTH
from geocheck_wall.site import Site

# The wall friction is lowered in steps of one part in this many.
_STEPS = 32
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Balance:
    """The wall with no more friction than can arise, where the forces would lift it or else sink it.

    `worst` is the combination that comes nearest to that, and `excess` the force that nothing holds in it.
    """

    lifting: bool
    found: Equilibrium
    share: float
    worst: Solution | None
    excess: float


def balances(wall: EmbeddedWall, site: Site) -> list[Balance]:
    """Some combinations may lift the wall and others sink it, so each sense has its own friction."""
    return site.context.once((Balance, site.drained), lambda: [_balance(wall, site, up) for up in (True, False)])


def equilibria(wall: EmbeddedWall, site: Site) -> list[Equilibrium]:
    """Every solved state whose forces the wall and its prop must carry."""
    return [Equilibrium.of(wall, site), *(each.found for each in balances(wall, site) if each.share < 1)]


def _balance(wall: EmbeddedWall, site: Site, lifting: bool) -> Balance:
    def at(share: float) -> Balance:
        friction = Friction(front=share) if lifting else Friction(behind=share)
        found = Equilibrium.of(wall, site) if share == 1 else solve(wall, site, friction)
        excesses = [(_excess(found, each, lifting, Sheet(record=False)), each) for each in found.solutions]
        excess, worst = max(excesses, key=lambda pair: pair[0], default=(0.0, None))
        return Balance(lifting, found, share, worst, excess)

    return _greatest_share(at)


def _greatest_share(at: Callable[[float], Balance]) -> Balance:
    if (full := at(1.0)).excess <= _ROUNDING:
        return full
    low, high, best = 0, _STEPS, at(0.0)
    while high - low > 1 and best.excess <= _ROUNDING:
        middle = (low + high) // 2
        trial = at(middle / _STEPS)
        low, high, best = (middle, high, trial) if trial.excess <= _ROUNDING else (low, middle, best)
    return best


def _excess(found: Equilibrium, solution: Solution, lifting: bool, sheet: Sheet) -> float:
    wall, member, unit = found.wall, solution.member, "kN/m"
    site, support = member.site, member.front.resultant(EARTH, bottom=solution.toe)
    sheet.part(_("Vertical design forces"), "EN 1997-1 9.7.5")
    sheet.given("z_0", solution.toe, "m", _("Depth of equilibrium below the top, in this combination"))
    friction = member.behind.vertical(solution.factors, solution.toe)
    sheet.given("E_v", friction, unit, _("Friction behind the wall: design earth pressure × tan δ, down to there"))
    sheet.given("B_v", solution.passive * support.V, unit, _("Friction in front: design passive pressure × tan δ"))
    down, up = ["E_v"], "B_v"
    if wall.loads:
        on_crest = sum(factor * load.V for load, factor in member.on_crest(solution.factors))
        sheet.given("P", on_crest, unit, _("Loads on the crest"))
        down.append("P")
    if wall.weight:
        sheet.know(
            g=wall.weight, l=wall.foot, gamma_G=site.case.action("G_favourable" if lifting else "G_unfavourable")
        )
        down.append("gamma_G * g * l")
    if wall.props and wall.props[0].inclination:
        sheet.know(A_h=solution.support, epsilon=wall.props[0].inclination)
        down.append("A_h * tan(epsilon)")
    if not wall.props and support.V:
        # Blum's model overstates the passive force by the part of the counter-force that lies above the toe.
        sheet.know(C_h=solution.support, B_h=solution.passive * support.H, k=site.standard.number("wall.counter_share"))
        up = "B_v * (1 - (1 - k) * C_h / B_h)"
        if lifting:
            phi = site.strength(site.soil_at(solution.toe - _ROUNDING)).phi
            steepest = site.standard.number("wall.counter_friction_ratio") * phi
            lean = min(steepest, math.degrees(math.atan2(support.V, support.H)))
            sheet.given("delta_C", lean, "°", _("Inclination of the counter-force"))
            down.append("k * C_h * tan(delta_C)")
    if not lifting and wall.toe_resistance:
        sheet.know(R_b=wall.toe_resistance)
        up += " + R_b"
    sheet.let("V_down", " + ".join(down), unit, _("Downward forces"))
    sheet.let("V_up", up, unit, _("Upward forces"))
    return float(sheet["V_up"] - sheet["V_down"]) * (1 if lifting else -1)


def check_vertical(wall: EmbeddedWall, site: Site) -> Outcome | None:
    if not Equilibrium.of(wall, site).solutions:
        return None
    outcomes = [_outcome(balance) for balance in balances(wall, site)]
    return max(outcomes, key=lambda outcome: (outcome.gravity, outcome.values["friction_share"] != 1))


def _outcome(balance: Balance) -> Outcome:
    found, site = balance.found, balance.found.member.site
    values: dict[str, float | str] = {"friction_share": balance.share}
    share = 100 * balance.share
    if balance.lifting:
        lowered = _("Friction in front would lift the wall, so {share:.0f} % of its angle is used.", share=share)
    else:
        lowered = _("Friction behind would sink the wall, so {share:.0f} % of its angle is used.", share=share)
    # What the toe can bear is not known unless it is given, and it might be enough.
    unknown = not balance.lifting and found.wall.toe_resistance is None
    hint = _("Give `toe_resistance` for the toe to count.") if unknown else ""
    failed: Literal["fail", "not_checked"] = "not_checked" if unknown else "fail"
    if balance.worst is None:
        return Outcome(status=failed, values=values, message=join([lowered, no_equilibrium(found), hint]))
    sheet = site.context.sheet()
    _excess(found, balance.worst, balance.lifting, sheet)
    values |= sheet.pick("V_down", "V_up")
    forces = _(
        "{down} kN/m act downward, and {up} kN/m upward.", down=printed(sheet["V_down"]), up=printed(sheet["V_up"])
    )
    # The forces that decide come first, and with less friction also those that give the new depth.
    shown = [balance.worst, *([found.deepest] if balance.share < 1 and found.deepest is not balance.worst else [])]
    fields = {
        "combination": combination(found, balance.worst),
        "tables": [table for each in shown for table in tables(found, each)] if site.context.wants_steps else (),
    }
    if balance.excess > _ROUNDING:
        message = join([_("No wall friction balances the vertical forces."), forces, hint])
        return Outcome(status=failed, values=values, message=message, steps=sheet.steps, **fields)
    if balance.share == 1:
        message = join([_("The wall friction can arise."), forces])
        return Outcome(status="pass", values=values, message=message, steps=sheet.steps, **fields)
    utilisation = write_depth(sheet, found)
    write_forces(sheet, found)
    values |= {"depth_required": sheet["t_req"], "M_max": sheet["M_max"], "prop_force": found.prop_force}
    depth = _("The wall then needs {required:.2f} m of embedment.", required=sheet["t_req"])
    changed = found.member.front if balance.lifting else found.member.behind
    if sheet["t_req"] > found.wall.embedment and Equilibrium.of(found.wall, site).deepest.toe > built(found.wall, site):
        failed, hint = "fail", ""
    return Outcome(
        status="pass" if utilisation <= 1 else failed,
        utilisation=utilisation,
        values=values,
        message=join([lowered, depth, hint if utilisation > 1 else ""]),
        steps=(*changed.steps, *sheet.steps),
        **fields,
    )
