"""Shear and moment in a cantilever wall's stem."""

from functools import cache

import numpy as np

from checker.api import Outcome, _, describe, join, printed
from geocheck_wall.member import Member
from geocheck_wall.model.founded import CantileverWall
from geocheck_wall.pressure.active import pressure_behind
from geocheck_wall.pressure.diagram import EARTH, Face
from geocheck_wall.pressure.passive import pressure_in_front
from geocheck_wall.report.diagrams import bending_figures, pressure_figure
from geocheck_wall.report.tables import along_stem_table, member_table, ordinate_table
from geocheck_wall.site import Site


def check_stem(wall: CantileverWall, site: Site) -> Outcome:
    context, foot = site.context, wall.stem_height
    weight = wall.stem.top * wall.unit_weight, wall.stem.bottom * wall.unit_weight
    front, stations = pressure_in_front(site, foot, friction_share=None), np.linspace(0, foot, 11)

    @cache
    def loaded(soil_factor: float | None) -> Member:
        behind = pressure_behind(site, [Face(0.0, foot)], site.state("stem_pressure"), soil_factor=soil_factor)
        return Member(site, behind, front, foot, weight)

    design = loaded(None).combinations()
    shears, moments = np.zeros((2, len(design), len(stations)))
    for soil_factor in np.unique(design[:, EARTH]):
        rows = design[:, EARTH] == soil_factor
        alone = [loaded(site.own_diagram(soil_factor)).beam(factors) for factors in np.eye(design.shape[1])]
        shears[rows] = design[rows] @ [beam.shear(stations) for beam in alone]
        moments[rows] = design[rows] @ [beam.moment(stations) for beam in alone]
    factors = design[np.abs(moments[:, -1]).argmax()]
    member = loaded(site.own_diagram(factors[EARTH]))
    behind = member.behind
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
