"""The resultant on the base: its parts along and across the base, its eccentricity, and the effective area."""

import numpy as np

from checker.api import _
from checker.ground.base_loads import water_force
from geocheck_bearing.loading import Work, require


def vertical_force(work: Work, *, drained: bool, total: str = "V") -> str:
    """The symbol of the force that presses on the ground: drained, the water's share is taken off."""
    if drained and water_force(work.footing, work.loading.column, work.sheet):
        work.sheet.let("V_eff", f"{total} - U", work.footing.unit("kN"), _("Effective vertical load"))
        total = "V_eff"
        if "M_U" in work.sheet:
            work.sheet.let("M_B", "M_B + M_U", work.footing.unit("kNm"), _("Moment with that of the water"))
    require(work.sheet[total] > 0, _("The footing lifts off: the net load on its base is not downward."))
    return total


def resolve(work: Work, vertical: str, *, tilted: bool) -> tuple[str, str]:
    """The symbols of the force normal to the base, and of that along its width."""
    if not tilted:
        return vertical, "H_B"
    sheet, unit = work.sheet, work.footing.unit("kN")
    sheet.given("alpha", work.footing.base_tilt, "°", _("Tilt of the base"))
    sheet.let("N", f"{vertical} * cos(alpha) + H_B * sin(alpha)", unit, _("Force normal to the base"))
    sheet.let("T_B", f"H_B * cos(alpha) - {vertical} * sin(alpha)", unit, _("Force along the base"))
    require(sheet["N"] > 0, _("The footing lifts off: the net load on its base is not downward."))
    return "N", "T_B"


def shear_force(work: Work, along_width: str) -> bool:
    """Write the whole force along the base as `T`, if there is any."""
    has = work.loading.has
    parts = [along_width] * bool(has["H_B"] or along_width != "H_B") + ["H_L"] * bool(has["H_L"])
    if parts:
        work.sheet.let("T", magnitude(parts), work.footing.unit("kN"), _("Shear force on the base"))
    return bool(parts)


def magnitude(parts: list[str]) -> str:
    return f"abs({parts[0]})" if len(parts) == 1 else f"sqrt({parts[0]}**2 + {parts[1]}**2)"


def eccentricity(work: Work, normal: str) -> None:
    sheet, footing = work.sheet, work.footing
    sheet.know(B=footing.width, L=footing.plan_length, D=footing.width, e_B=0.0, e_L=0.0)
    if work.loading.has["M_B"] or "M_U" in sheet:
        sheet.let("e_B", f"M_B / {normal}", "m", _("Eccentricity along the width"))
    if work.loading.has["M_L"]:
        sheet.let("e_L", f"M_L / {normal}", "m", _("Eccentricity along the length"))
    if footing.shape == "circle":
        sheet.let("e", "sqrt(e_B**2 + e_L**2)", "m", _("Eccentricity"))


def effective_area(work: Work, normal: str) -> None:
    """`B_1` and `L_1` lie along the width and the length, or on a circle along and across the eccentricity."""
    sheet, footing = work.sheet, work.footing
    sheet.part(_("Effective base"), "EN 1997-1 D.1")
    eccentricity(work, normal)
    outside = _("The resultant lies outside the base, so the footing overturns.")
    if footing.shape == "circle":
        require(sheet.let("B_eff", "D - 2 * e", "m", _("Effective width")) > 1e-6, outside)
        sheet.let("L_eff", "sqrt(D**2 - 4 * e**2)", "m", _("Effective length"))
        lens = "D**2 / 2 * rad(acos(2 * e / D)) - e * L_eff"
        sheet.let("A_eff", lens, "m²", _("Effective area, the lens about the resultant"))
        sheet.know(B_1=sheet["B_eff"], L_1=sheet["L_eff"])
    elif footing.shape == "strip":
        require(sheet.let("B_eff", "B - 2 * abs(e_B)", "m", _("Effective width")) > 1e-6, outside)
        sheet.know(L_eff=1.0)
        sheet.let("A_eff", "B_eff", "m²/m", _("Effective area of a metre run"))
    else:
        sheet.let("B_1", "B - 2 * abs(e_B)", "m", _("Effective side along the width"))
        sheet.let("L_1", "L - 2 * abs(e_L)", "m", _("Effective side along the length"))
        require(sheet.let("B_eff", "min(B_1, L_1)", "m", _("Effective width, the shorter side")) > 1e-6, outside)
        sheet.let("L_eff", "max(B_1, L_1)", "m", _("Effective length"))
        sheet.let("A_eff", "B_eff * L_eff", "m²", _("Effective area"))


def inclination_exponent(work: Work, along_width: str) -> None:
    sheet, shape = work.sheet, work.footing.shape
    direction = np.arctan2(sheet["H_L"], sheet[along_width])
    if shape == "circle":
        direction = direction - np.arctan2(sheet["e_L"], sheet["e_B"])
    about = _("Angle between T and the eccentricity") if shape == "circle" else _("Angle between T and the width")
    sheet.given("theta", np.degrees(np.arccos(np.abs(np.cos(direction)))), "°", about)
    if shape == "strip":
        sheet.let("m", "2 * cos(theta)**2 + sin(theta)**2", "", _("Exponent of inclination"))
        return
    sheet.let("m_B", "(2 + B_1 / L_1) / (1 + B_1 / L_1)", "", _("Exponent for T along B_1"))
    sheet.let("m_L", "(2 + L_1 / B_1) / (1 + L_1 / B_1)", "", _("Exponent for T along L_1"))
    sheet.let("m", "m_B * cos(theta)**2 + m_L * sin(theta)**2", "", _("Exponent of inclination"))
