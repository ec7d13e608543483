"""Vertical load against the ground's resistance: under the base itself, or spread onto a deeper layer."""

from functools import partial

from checker.api import Outcome, _
from checker.ground.column import Stratum
from geocheck_bearing.capacity import limit_pressure
from geocheck_bearing.loading import Loading, Work, governing, require
from geocheck_bearing.resultant import effective_area, resolve, vertical_force
from geocheck_bearing.strength import Bed


def under_base(work: Work, *, drained: bool) -> None:
    footing = work.footing
    tilted = bool(footing.base_tilt)
    normal, along_width = resolve(work, vertical_force(work, drained=drained), tilted=tilted)
    effective_area(work, normal)
    limit_pressure(work, Bed(work.loading.column, footing.depth), normal, along_width, drained=drained)
    work.sheet.part(_("Verification"), "EN 1997-1 6.5.2.1")
    work.sheet.let("R", "A_eff * sigma_R", footing.unit("kN"), _("Bearing resistance"))
    _verify(work, normal, tilted, _("Bearing"))


def spread_onto(layer: Stratum, loading: Loading, *, drained: bool) -> Outcome:
    """Undrained bearing and punching may both ask for this."""
    key = spread_onto, layer.top, drained
    return loading.context.once(key, lambda: governing(loading, partial(_on_layer, layer=layer, drained=drained)))


def _on_layer(work: Work, layer: Stratum, *, drained: bool) -> None:
    """The resistance is referred back to the base, so that the soil between is no factored load."""
    sheet, footing, column = work.sheet, work.footing, work.loading.column
    vertical = vertical_force(work, drained=drained)
    effective_area(work, vertical)
    _spread(work, layer)
    column.write_stress(sheet, "q_0", footing.depth, _("Overburden at the base"), effective=drained)
    column.write_stress(sheet, "q", layer.top, _("Overburden on the layer"), effective=drained)
    sheared = drained and (work.loading.has["H_B"] or work.loading.has["H_L"])
    if sheared:
        about = _("Vertical force on the layer, with the soil between")
        sheet.let("N_z", f"{vertical} + A_eff * (q - q_0)", footing.unit("kN"), about)
    limit_pressure(work, Bed(column, layer.top, half_space=True), "N_z", "H_B", drained=drained)
    sheet.part(_("Verification"), "EN 1997-1 6.5.2.2")
    if sheared:
        held = sheet.let("T_max", "N_z * tan(phi_d) + A_eff * c_d", footing.unit("kN"), _("Most shear on the layer"))
        require(sheet["T"] <= held, _("The footing slides on top of '{soil}'.", soil=layer.soil.name))
    about = _("Resistance, net of the soil between base and layer")
    sheet.let("R", "A_eff * (sigma_R - q) + A_0 * q_0", footing.unit("kN"), about)
    _verify(work, vertical, False, _("Load spread onto '{soil}' at {top:.2f} m", soil=layer.soil.name, top=layer.top))


def _spread(work: Work, layer: Stratum) -> None:
    sheet, footing = work.sheet, work.footing
    spread = work.context.standard.number("bearing.punching.spread")
    sheet.part(
        _("Load spread at 1 vertical to {spread:g} horizontal onto '{soil}'", spread=spread, soil=layer.soil.name)
    )
    sheet.know(n=spread)
    sheet.given("z", layer.top - footing.depth, "m", _("Depth of the layer below the base"))
    sheet.let("A_0", "A_eff", footing.unit("m²"), _("Effective area at the base"))
    sheet.know(B_0=sheet["B_eff"], L_0=sheet["L_eff"])
    area = "A_0 * (1 + 2 * n * z / B_0)" + " * (1 + 2 * n * z / L_0)" * (footing.shape != "strip")
    sheet.let("A_eff", area, footing.unit("m²"), _("From here on, the loaded area on the layer"))
    sheet.let("B_eff", "B_0 + 2 * n * z", "m", _("Its width, from that at the base"))
    if footing.shape != "strip":
        sheet.let("L_eff", "L_0 + 2 * n * z", "m", _("Its length, from that at the base"))
        sheet.know(B_1=sheet["B_1"] + 2 * spread * sheet["z"], L_1=sheet["L_1"] + 2 * spread * sheet["z"])


def _verify(work: Work, normal: str, tilted: bool, about: str) -> None:
    sheet, loading, unit = work.sheet, work.loading, work.footing.unit("kN")
    loading.case.write(sheet, "gamma_Rv", "resistances.bearing", _("Partial factor on the resistance"))
    sheet.let("R_d", "R / gamma_Rv", unit, _("Design resistance"))
    if loading.by_effects:
        loading.write_sum(sheet, "V_d", "V", loading.design[work.rows], _("Vertical load with factors"))
        normal = "V_d"
        if "U" in sheet:
            loading.case.write(sheet, "gamma_G", "actions.G_unfavourable", _("The water is part of the permanent load"))
            normal = "(V_d - gamma_G * U)" if tilted else "V_d - gamma_G * U"
        if tilted:
            loading.write_sum(sheet, "H_Bd", "H_B", loading.design[work.rows], _("Horizontal load with factors"))
            normal += " * cos(alpha) + H_Bd * sin(alpha)"
    sheet.let("E_d", normal, unit, _("Design load"))
    work.conclude(about)
