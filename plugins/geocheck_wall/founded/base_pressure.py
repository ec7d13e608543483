"""The straight-line pressure under a base, for the structural engineer."""

import math

import numpy as np

from checker.api import Outcome, Sheet, _, describe, printed
from geocheck_wall.founded.body import Body
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.report.section import base_pressure_figure
from geocheck_wall.report.tables import force_table
from geocheck_wall.site import Site


def check_base_pressure(wall: FoundedWall, site: Site) -> Outcome:
    body, context = Body.of(wall, site), site.context
    actions = [group.action for group in body.groups]
    design = context.combinations(actions).design
    every = Sheet(arrays=True)
    _resultant(every, body, design @ body.sums)
    room = np.where(every["N"] > 0, every["B"] / 2 - np.abs(every["e"]), 0.0)
    if room.min() <= 0:
        factors = design[room.argmin()]
        message = _("No pressure can hold the wall: the resultant misses the base.")
        tables = (force_table(body, factors),) if context.wants_steps else ()
        return Outcome(status="info", message=message, combination=describe(actions, factors), tables=tables)
    _pressures(every)
    factors, sheet = design[every["sigma_max"].argmax()], context.sheet()
    _resultant(sheet, body, factors @ body.sums)
    _pressures(sheet)
    toe, heel = (sheet["sigma_max"], sheet["sigma_min"])[:: 1 if sheet["e"] >= 0 else -1]
    message = _(
        "The effective pressure is {toe} kPa under the toe and {heel} kPa under the heel, over {contact:.2f} m.",
        toe=printed(toe),
        heel=printed(heel),
        contact=sheet["b"],
    )
    values = {"toe": toe, "heel": heel, "contact": sheet["b"], "N": sheet["N"], "e": sheet["e"]}
    return Outcome(
        status="info",
        values=values,
        message=message,
        combination=describe(actions, factors),
        steps=sheet.steps,
        tables=(force_table(body, factors),) if context.wants_steps else (),
        figures=(base_pressure_figure(body, factors, values),) if context.wants_figures else (),
    )


def _resultant(sheet: Sheet, body: Body, sums: np.ndarray) -> None:
    (V, H, M), (toe, heel) = sums.T, body.water_pressures
    sheet.part(_("Resultant on the base"))
    sheet.know(V=V, H=H, M=M, B=body.shape.width, u_1=toe, u_2=heel)
    vertical, moment = "V", "M"
    if toe + heel:
        sheet.let("U", "(u_1 + u_2) / 2 * B", "kN/m", _("Water force on the base"))
        sheet.let("M_U", "(u_2 - u_1) * B**2 / 12", "kNm/m", _("Its moment about the centre"))
        vertical, moment = "(V - U)" if body.drop else "V - U", "(M + M_U)"
    if body.drop:
        sheet.given("alpha", math.degrees(math.atan(body.drop / body.shape.width)), "°", _("Tilt of the base"))
        vertical += " * cos(alpha) + H * sin(alpha)"
    sheet.let("N", vertical, "kN/m", _("Effective force normal to the base"))
    sheet.let("e", f"{moment} / N", "m", _("Eccentricity, towards the toe"))


def _pressures(sheet: Sheet) -> None:
    sheet.let("b", "min(3 * (B / 2 - abs(e)), B)", "m", _("Width in contact"))
    sheet.let("sigma_min", "max(N / B * (1 - 6 * abs(e) / B), 0)", "kPa", _("Least pressure"))
    sheet.let("sigma_max", "2 * N / b - sigma_min", "kPa", _("Greatest pressure"))
