"""Grains, water and air; relative density; permeability."""

from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.model import Soil
from checker.model.laboratory import Readings
from checker.model.specimens import Permeability
from geocheck_soil.working import GRAVITY, named_class

_SOURCE = "Hanses, Geotechnik 1"
_PACKINGS = {"loose": _("loose"), "medium": _("medium dense"), "dense": _("dense"), "very_dense": _("very dense")}
_PERMEABILITIES = {
    "very_low": _("very low permeability"),
    "low": _("low permeability"),
    "medium": _("medium permeability"),
    "high": _("high permeability"),
    "very_high": _("very high permeability"),
}


def grain_density(soil: Soil, readings: Readings) -> float | None:
    """A sample without its own takes that of the soil."""
    return readings.rho_s or soil.rho_s


def saturated_density(water: float, grains: float) -> float:
    """The dry density with no air left, at a water content in per cent."""
    return grains / (1 + water / 100 * grains)


def write_phases(soil: Soil, readings: Readings, sheet: Sheet) -> Sheet:
    """Whichever of rho_d, n, e, S_r, the unit weights, D and I_D follow from the readings."""
    sheet.know(rho_w=1.0, g=GRAVITY)
    water, grains = readings.w, grain_density(soil, readings)
    if water is not None:
        sheet.given("w", water / 100, "", _("Water content"))
    if readings.rho_d:
        sheet.given("rho_d", readings.rho_d, "g/cm³", _("Dry density"))
        if water is None and readings.rho and readings.rho >= readings.rho_d:
            sheet.know(rho=readings.rho)
            sheet.let("w", "rho / rho_d - 1", "", _("Water content"))
    elif readings.rho and water is not None:
        sheet.know(rho=readings.rho)
        sheet.let("rho_d", "rho / (1 + w)", "g/cm³", _("Dry density"))
    else:
        return sheet
    sheet.let("gamma_d", "rho_d * g", "kN/m³", _("Dry unit weight"))
    if "w" in sheet:
        sheet.let("gamma", "gamma_d * (1 + w)", "kN/m³", _("Unit weight"))
    if grains and sheet["rho_d"] < grains:
        sheet.know(rho_s=grains)
        sheet.let("n", "1 - rho_d / rho_s", "", _("Porosity"))
        sheet.let("e", "n / (1 - n)", "", _("Void ratio"))
        sheet.let("gamma_sat", "gamma_d + n * rho_w * g", "kN/m³", _("Saturated unit weight"))
        if "w" in sheet:
            sheet.let("S_r", "w * rho_s / (e * rho_w)", "", _("Degree of saturation"))
    if readings.rho_d_min and readings.rho_d_max:
        sheet.know(rho_min=readings.rho_d_min, rho_max=readings.rho_d_max)
        sheet.let("D", "(rho_d - rho_min) / (rho_max - rho_min)", "", _("Relative density, in porosities"))
        sheet.let("I_D", "D * rho_max / rho_d", "", _("Density index, in void ratios"))
    return sheet


@rule("soil.phases", element="soil", title=_("Phase relations and relative density"), clause=_SOURCE)
def phases(soil: Soil, context: Context) -> Iterator[Outcome]:
    """Porosity, void ratio, saturation, unit weights and relative density, as far as the densities give them."""
    for readings in soil.tested:
        sheet = write_phases(soil, readings, context.sheet())
        if "rho_d" not in sheet:
            continue
        values = sheet.pick("rho_d", "gamma_d", "gamma", "gamma_sat", "n", "e", "S_r", "D", "I_D")
        sentences = [_("The dry density is {rho:.3f} g/cm³.", rho=sheet["rho_d"])]
        if "e" in sheet:
            sentences.append(_("The void ratio is {e:.3f}.", e=sheet["e"]))
        if "S_r" in sheet:
            sentences.append(_("The saturation is {S:.2f}.", S=sheet["S_r"]))
        if "D" in sheet:
            by_D, by_I_D = (
                named_class(sheet[key], key, list(_PACKINGS), context, from_bound=False) for key in ("D", "I_D")
            )
            values |= {"packing": by_D, "packing_by_I_D": by_I_D}
            sentences.append(_("By D = {D:.2f} it is {name}.", D=sheet["D"], name=_PACKINGS[by_D]))
            sentences.append(_("By I_D = {index:.2f} it is {name}.", index=sheet["I_D"], name=_PACKINGS[by_I_D]))
        yield Outcome(status="info", variant=readings.label, values=values, message=join(sentences), steps=sheet.steps)


@rule(
    "soil.permeability",
    element="soil",
    title=_("Permeability"),
    clause=_SOURCE,
    limits=_("A permeability holds at the temperature of its test."),
)
def permeability(soil: Soil, context: Context) -> Iterator[Outcome]:
    """Darcy's coefficient from a test at constant or falling head, and its class."""
    for readings in soil.tested:
        if readings.permeability:
            sheet = context.sheet()
            k = _write_permeability(readings.permeability, sheet)
            known = write_phases(soil, readings, Sheet(record=False))
            if "n" in known:
                sheet.know(n=known["n"])
                sheet.let("v_s", "k * h / (l * n)", "m/s", _("Seepage velocity in the pores, at the first head"))
            name = named_class(k, "permeability", list(_PERMEABILITIES), context, from_bound=True)
            message = _("k = {k:.2e} m/s: {name}.", k=k, name=_PERMEABILITIES[name])
            values = sheet.pick("k", "v_s") | {"class": name}
            yield Outcome(status="info", variant=readings.label, values=values, message=message, steps=sheet.steps)


def _write_permeability(test: Permeability, sheet: Sheet) -> float:
    sheet.know(l=test.length, d=test.diameter, h=test.head, t=test.time)
    if test.volume is None:
        sheet.know(d_p=test.pipe_diameter, h_2=test.head_end)
        return float(sheet.let("k", "(d_p / d)**2 * l / t * ln(h / h_2)", "m/s", _("Permeability at falling head")))
    sheet.know(V=test.volume)
    sheet.let("A", "pi * d**2 / 4", "m²", _("Area of the specimen"))
    return float(sheet.let("k", "V * l / (A * h * t)", "m/s", _("Permeability at constant head")))
