"""The finding on an embedded wall's depth, with its forces."""

from checker.api import Outcome, Sheet, Table, _, describe, join, printed
from checker.figures.shapes import Figure
from geocheck_wall.embedded.equilibrium import Equilibrium, Solution, lengthening
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.report.diagrams import bending_figures, pressure_figure
from geocheck_wall.report.tables import member_table, ordinate_table
from geocheck_wall.site import Site


def check_embedment(wall: EmbeddedWall, site: Site) -> Outcome:
    found, context = Equilibrium.of(wall, site), site.context
    member = found.member
    if not found.solutions:
        return Outcome(status="fail", message=no_equilibrium(found), steps=(*member.behind.steps, *member.front.steps))
    member, sheet = found.deepest.member, context.sheet()
    utilisation = write_depth(sheet, found)
    write_forces(sheet, found)
    depths = _(
        "The wall needs {required:.2f} m of embedment and has {built:.2f} m.",
        required=sheet["t_req"],
        built=wall.embedment,
    )
    forces = _("M_max = {M} kNm/m.", M=printed(sheet["M_max"]))
    if wall.props:
        forces = _(
            "M_max = {M} kNm/m, and the prop takes {A} kN/m.", M=printed(sheet["M_max"]), A=printed(sheet["A_h"])
        )
    values = {"depth_equilibrium": sheet["t_eq"], "depth_required": sheet["t_req"], "M_max": sheet["M_max"]}
    return Outcome.by_utilisation(
        utilisation,
        join([depths, forces, *member.behind.notes]),
        values=values | {"prop_force": found.prop_force, "overdig": site.overdig},
        combination=combination(found, found.deepest),
        steps=(*member.behind.steps, *member.front.steps, *sheet.steps),
        tables=tables(found, found.deepest) if context.wants_steps else (),
        figures=_figures(found) if context.wants_figures else (),
    )


def no_equilibrium(found: Equilibrium) -> str:
    depth = found.reached - found.wall.height
    return _("The wall is in equilibrium at no embedment from its own down to {depth:.2f} m.", depth=depth)


def combination(found: Equilibrium, solution: Solution) -> str:
    return describe(found.member.actions, solution.factors * found.member.acting)


def write_depth(sheet: Sheet, found: Equilibrium) -> float:
    """Write the depths, and return the utilisation."""
    wall, site = found.wall, found.member.site
    sheet.part(_("Free earth support") if wall.props else _("Blum's method"), "EN 1997-1 9.7.4")
    sheet.know(t=wall.embedment, k=lengthening(wall, site))
    sheet.given("Delta_a", site.overdig, "m", _("Unplanned excavation"), "EN 1997-1 9.3.2.2")
    about = _("Depth below that at which the moments balance, by iteration")
    sheet.given("t_0", found.deepest.toe - site.formation, "m", about)
    sheet.let("t_eq", "Delta_a + t_0", "m", _("Depth of equilibrium below the formation"))
    sheet.let("t_req", "t_eq" if wall.props else "Delta_a + k * t_0", "m", _("Embedment required"))
    return float(sheet.let("mu", "t_req / t", "", _("Utilisation")))


def write_forces(sheet: Sheet, found: Equilibrium) -> None:
    depth, moment = found.most_bent.peak
    sheet.part(_("Greatest design forces of all combinations"))
    about = _(
        "Moment {depth:.2f} m below the top, under {loads}", depth=depth, loads=combination(found, found.most_bent)
    )
    sheet.given("M_max", moment, "kNm/m", about)
    for prop in found.wall.props:
        sheet.given("A_h", found.prop_force, "kN/m", _("Horizontal force in the prop"))
        if prop.inclination:
            sheet.know(epsilon=prop.inclination)
            sheet.let("A", "A_h / cos(epsilon)", "kN/m", _("Force along the anchor"))


def tables(found: Equilibrium, solution: Solution) -> list[Table]:
    """The pressures and the forces of one combination, down to its depth of equilibrium."""
    member, props = solution.member, found.wall.props
    pivot = props[0].depth if props else solution.toe
    support = (_("prop"), -solution.support) if props else (_("counter-force at the toe"), solution.support)
    return [
        ordinate_table(member.behind, solution.toe),
        ordinate_table(member.front, solution.toe, front=True),
        member_table(member, solution.factors, solution.toe, pivot, solution.passive, support),
    ]


def _figures(found: Equilibrium) -> list[Figure]:
    member, deepest, bent = found.deepest.member, found.deepest, found.most_bent
    caption = _("Design pressures down to the depth of equilibrium.")
    return [
        pressure_figure(member.behind, member.front, deepest.factors, deepest.passive, caption, deepest.toe),
        *bending_figures(bent.beam, bent.toe),
    ]
