"""The design thrust on a wall that stands on a base."""

from collections.abc import Iterator

from checker.api import Outcome, Table, _, describe, join, printed
from geocheck_wall.founded.body import Body
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.model.founded import FoundedWall
from geocheck_wall.pressure.diagram import FIRST_LOAD, WATER, Diagram
from geocheck_wall.report.diagrams import pressure_figure
from geocheck_wall.report.tables import ordinate_table
from geocheck_wall.site import Site


def check_thrust(wall: FoundedWall, site: Site) -> Outcome:
    body, context = Body.of(wall, site), site.context
    diagram, factors = max(body.states, key=lambda state: _push(site, *state))
    factors, sheet = factors.copy(), context.sheet()
    forces = [diagram.resultant(row) for row in range(len(factors))]
    if quakes := range(FIRST_LOAD + len(site.loads), len(factors)):
        factors[min(quakes, key=lambda row: forces[row].H)] = 0
    sheet.part(_("Design thrust"), "EN 1997-1 9.5")
    rows = [row for row, factor in enumerate(factors) if factor and row != WATER]
    for number, row in enumerate(rows, start=1):
        name, force = diagram.actions[row].name, forces[row]
        sheet.given(f"H_{number}", force.H, "kN/m", _("Area of the diagram: {name}", name=name))
        sheet.given(f"V_{number}", force.V, "kN/m", _("Its vertical part"))
        sheet.know(**{f"f_{number}": factors[row]})
    for symbol, part, about in (
        ("E_h", "H", _("Horizontal earth pressure")),
        ("E_v", "V", _("Vertical earth pressure")),
    ):
        sheet.let(symbol, " + ".join(f"f_{n} * {part}_{n}" for n in range(1, len(rows) + 1)), "kN/m", about)
    sheet.know(gamma_G=factors[WATER], U_k=forces[WATER].H)
    sheet.let("U_h", "gamma_G * U_k", "kN/m", _("Water behind the wall"))
    message = _(
        "On {back}: E_h = {E_h} kN/m, E_v = {E_v} kN/m and U_h = {U_h} kN/m.",
        back=body.back.about,
        **{symbol: printed(sheet[symbol]) for symbol in ("E_h", "E_v", "U_h")},
    )
    caption = _("Design pressures on {back}.", back=body.back.about)
    return Outcome(
        status="info",
        values=sheet.pick("E_h", "E_v", "U_h"),
        message=join([message, *diagram.notes, *_left_out(wall, site)]),
        combination=describe(diagram.actions, factors * [bool(force.H) for force in forces]),
        steps=(*diagram.steps, *sheet.steps, *body.front.steps),
        tables=tuple(_tables(body, diagram)) if context.wants_steps else (),
        figures=(pressure_figure(diagram, body.front, factors, 0.0, caption),) if context.wants_figures else (),
    )


def _push(site: Site, diagram: Diagram, factors: Array) -> float:
    return round(float(sum(factors[row] * diagram.resultant(row).H for row in range(FIRST_LOAD + len(site.loads)))), 6)


def _tables(body: Body, diagram: Diagram) -> Iterator[Table]:
    yield ordinate_table(diagram)
    if body.behind is not diagram:
        title = _("Pressures for the base, with what the loads add to soil at its lower factor")
        yield ordinate_table(body.behind).model_copy(update={"title": title})


def _left_out(wall: FoundedWall, site: Site) -> Iterator[str]:
    if site.ultimate and wall.overdig is None and site.overdig < site.overdig_allowance - 1e-9:
        yield _(
            "An overdig of {allowance:.2f} m would undermine the base, so the ground is taken off only down to it.",
            allowance=site.overdig_allowance,
        )
    if not site.drained and wall.crack == "dry" and site.behind.water_depth < wall.foot:
        yield _("With a dry crack, the pressure of the clay is a total one, and no groundwater is added to it.")
