"""Shear and moment in a cantilever wall's stem."""

import numpy as np

from checker.api import Outcome, _, describe, join, printed
from geocheck_wall.member import Member
from geocheck_wall.model.founded import CantileverWall
from geocheck_wall.pressure.active import pressure_behind
from geocheck_wall.pressure.diagram import Face
from geocheck_wall.pressure.passive import pressure_in_front
from geocheck_wall.report.diagrams import bending_figures, pressure_figure
from geocheck_wall.report.tables import along_stem_table, member_table, ordinate_table
from geocheck_wall.site import Site


def check_stem(wall: CantileverWall, site: Site) -> Outcome:
    context, foot = site.context, wall.stem_height
    behind = pressure_behind(site, [Face(0.0, foot)], site.state("stem_pressure"))
    weight = wall.stem.top * wall.unit_weight, wall.stem.bottom * wall.unit_weight
    member = Member(site, behind, pressure_in_front(site, foot, friction_share=None), foot, weight)
    design, stations = member.combinations(), np.linspace(0, foot, 11)
    alone = [member.beam(factors) for factors in np.eye(len(member.actions))]
    shears, moments = design @ [b.shear(stations) for b in alone], design @ [b.moment(stations) for b in alone]
    factors = design[np.abs(moments[:, -1]).argmax()]
    shear, moment = (each[np.abs(each).argmax(axis=0), np.arange(len(stations))] for each in (shears, moments))

    sheet = context.sheet()
    sheet.part(_("At the foot of the stem"))
    sheet.given("V_d", shear[-1], "kN/m", _("Greatest shear of all combinations"))
    sheet.given("M_d", moment[-1], "kNm/m", _("Greatest moment of all combinations, from the table"))
    message = _(
        "At the foot of the stem, V_d = {V} kN/m and M_d = {M} kNm/m.", V=printed(shear[-1]), M=printed(moment[-1])
    )
    return Outcome(
        status="info",
        values=sheet.pick("V_d", "M_d"),
        message=join([message, *behind.notes]),
        combination=describe(member.actions, factors * member.acting),
        steps=(*behind.steps, *sheet.steps),
        tables=(
            ordinate_table(behind),
            member_table(member, factors, foot, foot),
            along_stem_table(stations, shear, moment),
        )
        if context.wants_steps
        else (),
        figures=(
            pressure_figure(behind, member.front, factors, 0.0, _("Design pressures on the stem.")),
            *bending_figures(member.beam(factors), foot),
        )
        if context.wants_figures
        else (),
    )
