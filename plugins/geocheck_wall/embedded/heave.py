"""Water that lifts the ground in front of an embedded wall: by seepage around its toe, or from under a seal."""

from collections.abc import Iterator
from itertools import pairwise

from checker.api import Outcome, Sheet, _, join, printed
from checker.ground.column import Column
from checker.model import Soil
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.site import Site

_CLAUSE = "EN 1997-1 2.4.7.5"
# Groups of soils without cohesion, from the least permeable to the most.
_BY_PERMEABILITY = (
    ("SU*", "ST*", "GU*", "GT*", "OH", "OK"),
    ("SU", "ST", "GU", "GT"),
    ("SE", "SW", "SI"),
    ("GE", "GW", "GI"),
)


def check_heave(wall: EmbeddedWall, site: Site) -> Iterator[Outcome]:
    outlet = max(site.water_front, site.formation)
    if site.behind.water_depth >= min(site.water_front, wall.foot):
        return
    if wall.foot <= site.formation:
        yield Outcome(status="fail", message=_("The unplanned excavation reaches the toe, so water flows in under it."))
        return
    in_front = [stratum.soil for stratum in site.natural.between(site.formation, wall.foot)]
    site.natural.soil_below(wall.foot - 1e-6)
    if wall.drainage == "undrained" and all(map(site.cohesive, in_front)):
        yield Outcome(status="info", message=_("Only the undrained state is checked, in which no water seeps."))
        return
    forms = site.standard.value("wall.heave.forms")
    for form, write, variant in (
        ("seepage_force", _seepage_force, _("seepage force")),
        ("total_stress", _total_stress, _("total stress")),
    ):
        if forms in (form, "both"):
            sheet = site.context.sheet()
            _head_at_toe(sheet, wall, site, min(outlet, wall.foot))
            yield _outcome(sheet, write(sheet, wall, site), variant)
            for soil, bottom in _caps(wall, site, outlet):
                sheet = site.context.sheet()
                _head_under_cap(sheet, soil, bottom, site)
                where = _("'{soil}' lies on more permeable ground, in which the water keeps its head.", soil=soil.name)
                yield _outcome(sheet, write(sheet, wall, site), variant, where)


def _permeability(soil: Soil, site: Site) -> int | None:
    """A rank that rises with it, if it is known."""
    if site.cohesive(soil):
        return -1
    return next((rank for rank, groups in enumerate(_BY_PERMEABILITY) if soil.group in groups), None)


def _caps(wall: EmbeddedWall, site: Site, outlet: float) -> Iterator[tuple[Soil, float]]:
    """Each layer in front that lies on more permeable ground which the wall does not cut off, and its bottom.

    Those of cohesive soil are left to the check of uplift.
    """
    strata = site.natural.between(outlet)
    ranks = [_permeability(stratum.soil, site) for stratum in strata]
    for index, (cap, own, below) in enumerate(zip(strata, ranks, ranks[1:], strict=False)):
        if own is not None and below is not None and 0 <= own < below:
            passed = (
                rank for rank, each in zip(ranks[index + 1 :], strata[index + 1 :], strict=True) if each.top < wall.foot
            )
            if not any(rank is not None and rank < own for rank in passed):
                yield cap.soil, cap.bottom


def _head_under_cap(sheet: Sheet, soil: Soil, bottom: float, site: Site) -> None:
    sheet.part(_("Under '{soil}', {depth:.2f} m below the top", soil=soil.name, depth=bottom), _CLAUSE)
    sheet.know(z_1=site.behind.water_depth, z_2=site.water_front, gamma_w=site.gamma_w)
    sheet.let("h_r", "z_2 - z_1", "m", _("The ground below is more permeable, so the whole head is left"))
    sheet.given("t", bottom - site.formation, "m", _("Depth of that level below the ground in front"))


def _sealing(column: Column, top: float, bottom: float, site: Site) -> float:
    return sum(stratum.bottom - stratum.top for stratum in column.between(top, bottom) if site.cohesive(stratum.soil))


def _head_at_toe(sheet: Sheet, wall: EmbeddedWall, site: Site, outlet: float) -> None:
    """Write `h_r`, the head at the toe above the water in front. Cohesive layers take the whole loss."""
    inlet, level = max(site.behind.water_depth, 0.0), min(site.water_front, wall.foot)
    sheet.part(_("Seepage around the toe"), _CLAUSE)
    sheet.know(z_1=site.behind.water_depth, z_2=level, gamma_w=site.gamma_w)
    sheet.let("Delta_h", "z_2 - z_1", "m", _("Difference of the water levels"))
    sheet.given("t", wall.foot - site.formation, "m", _("Depth of the toe below the ground in front"))
    behind, front = wall.foot - inlet, wall.foot - outlet
    about = _("Head that is left at the toe")
    if sealed := _sealing(site.natural, outlet, wall.foot, site):
        if not site.cohesive(site.soil_at(wall.foot - 1e-6)):
            sheet.let("h_r", "Delta_h", "m", _("Under a cohesive layer, the whole head is left"))
            return
        behind, front = _sealing(site.behind, inlet, wall.foot, site), sealed
    sheet.given("l_1", behind, "m", _("Length behind the wall along which head is lost"))
    sheet.given("l_2", front, "m", _("That in front"))
    by_root = site.standard.value("wall.heave.head_loss") == "cube_root" and behind > front
    loss = "l_2**(1 / 3) / (l_1**(1 / 3) + l_2**(1 / 3))" if by_root else "l_2 / (l_1 + l_2)"
    sheet.let("h_r", f"Delta_h * {loss}", "m", about)


def _factors(sheet: Sheet, site: Site) -> None:
    site.case.write(sheet, "gamma_dst", "actions.G_unfavourable", _("Partial factor on the water"))
    site.case.write(sheet, "gamma_stb", "actions.G_favourable", _("Partial factor on the weight"))


def _seepage_force(sheet: Sheet, wall: EmbeddedWall, site: Site) -> str:
    sheet.part(_("Terzaghi's prism, half as wide as it is deep"), _CLAUSE)
    site.front.write_stress(sheet, "sigma_v", sheet["t"], _("Effective stress at that depth"), effective=True)
    if own := site.standard.find(f"wall.heave.{wall.subsoil or 'unfavourable'}"):
        sheet.given("gamma_dst", own.value, "", _("Partial factor on the seepage force"), own.clause)
        site.case.write(sheet, "gamma_stb", "actions.G_favourable", _("Partial factor on the weight"))
    else:
        _factors(sheet, site)
    sheet.let("E_d", "gamma_dst * gamma_w * h_r * t / 2", "kN/m", _("Seepage force"))
    sheet.let("R_d", "gamma_stb * sigma_v * t / 2", "kN/m", _("Buoyant weight"))
    return "kN/m"


def _total_stress(sheet: Sheet, _wall: EmbeddedWall, site: Site) -> str:
    sheet.part(_("Stresses at that depth"), _CLAUSE)
    site.front.write_stress(sheet, "sigma_v", sheet["t"], _("Total stress"), effective=False)
    sheet.given("u_0", site.water_in_front(site.formation + sheet["t"]), "kPa", _("Pore pressure of still water"))
    _factors(sheet, site)
    sheet.let("E_d", "gamma_dst * (u_0 + gamma_w * h_r)", "kPa", _("Pore pressure"))
    sheet.let("R_d", "gamma_stb * sigma_v", "kPa", _("Design total stress"))
    return "kPa"


def check_uplift(site: Site) -> Iterator[Outcome]:
    """At each level where cohesive ground lies on ground that is not."""
    strata = site.natural.between(site.formation) if site.behind.water_depth < site.water_front else []
    for seal, below in pairwise(strata):
        if site.cohesive(seal.soil) and not site.cohesive(below.soil) and seal.bottom > site.behind.water_depth:
            sheet = site.context.sheet()
            sheet.part(_("Under '{soil}', {depth:.2f} m below the top", soil=seal.soil.name, depth=seal.bottom))
            site.front.write_stress(sheet, "sigma_v", seal.bottom - site.formation, _("Total stress"), effective=False)
            sheet.given("u", site.behind.pore_pressure(seal.bottom), "kPa", _("Pore pressure, with the head behind"))
            _factors(sheet, site)
            sheet.let("E_d", "gamma_dst * u", "kPa", _("Pore pressure"))
            sheet.let("R_d", "gamma_stb * sigma_v", "kPa", _("Design total stress"))
            yield _outcome(sheet, "kPa", None)


def _outcome(sheet: Sheet, unit: str, variant: str | None, where: str = "") -> Outcome:
    effect, resistance, values = sheet["E_d"], sheet["R_d"], sheet.pick("E_d", "R_d", "h_r")
    message = _(
        "The water lifts with {E} {unit}, and {R} {unit} hold it down.",
        E=printed(effect),
        R=printed(resistance),
        unit=unit,
    )
    message = join([where, message])
    if resistance <= 0:
        return Outcome(status="fail", variant=variant, values=values, message=message, steps=sheet.steps)
    utilisation = sheet.let("mu", "E_d / R_d", "", _("Utilisation"))
    return Outcome.by_utilisation(utilisation, message, variant=variant, values=values, steps=sheet.steps)
