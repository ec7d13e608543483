"""Values that contradict one another, or are unusual."""

from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.model import Soil
from checker.model.laboratory import Readings
from geocheck_soil.rules.phases import grain_density, saturated_density, write_phases
from geocheck_soil.usual import incredible_moduli, unusual_values
from geocheck_soil.working import GRAVITY


@rule(
    "soil.plausible",
    element="soil",
    title=_("Plausibility"),
    clause="Hanses, Geotechnik 1; Beyer (1956); Ohde",
    reads=["soil.class", "soil.oedometer"],
    advisory=True,
)
def plausible(soil: Soil, context: Context) -> Outcome | None:
    """Warns where a tested soil's values contradict one another, or lie outside what is usual for its group."""
    if not soil.tested:
        return None
    doubts = [
        _("Sample {id}: {doubt}", id=readings.label, doubt=doubt) if readings.label else doubt
        for readings in soil.tested
        for find in (_of_limits, _of_densities, _of_strengths)
        for doubt in find(soil, readings, context)
    ]
    doubts += [*unusual_values(soil, context), *incredible_moduli(soil, context)]
    if not doubts:
        return Outcome(status="info", message=_("No value contradicts another, and none was found unusual."))
    return Outcome(status="warning", message=join(doubts))


def _of_limits(soil: Soil, readings: Readings, context: Context) -> Iterator[str]:
    wL, wP = readings.wL, readings.wP
    if wL is not None and wP is not None:
        slope, origin = context.standard.value("soil.plausible.u_line")
        if wP > wL:
            yield _("The plastic limit, {wP:g} %, is above the liquid limit, {wL:g} %.", wP=wP, wL=wL)
        elif wL - wP > max(slope * (wL - origin), 0):
            yield _("The limits plot above the U-line, where no natural soil is known.")
    if wL is not None and readings.w is not None and wL > 20 * readings.w > 0:
        yield _("A water content of {w:g} % is very low for a plastic soil. Is it in per cent?", w=readings.w)
    if wL is not None and readings.w is not None and readings.w > wL:
        yield _("The water content, {w:g} %, is above the liquid limit: once disturbed, it flows.", w=readings.w)
    if readings.w0 and readings.w1 and readings.w1 >= readings.w0:
        yield _("`w1` is not below `w0`, though load drives water out.")


def _of_densities(soil: Soil, readings: Readings, context: Context) -> Iterator[str]:
    if not (readings.rho or readings.rho_d or readings.rho_s or readings.w):
        return
    standard, sheet = context.standard, write_phases(soil, readings, Sheet(record=False))
    scatter, margin = (standard.number(f"soil.plausible.{key}") for key in ("scatter", "margin"))
    lightest, heaviest = standard.value("soil.plausible.rho_s")
    if readings.rho_s and not lightest * (1 - scatter) <= readings.rho_s <= heaviest * (1 + scatter):
        yield _("A grain density of {rho:.3g} g/cm³ is unusual for a mineral soil.", rho=readings.rho_s)
    yield from _of_saturation(soil, readings, sheet, grain_density(soil, readings) or heaviest, scatter)
    if readings.rho and readings.rho_d:
        water = sheet["w"] if "w" in sheet else 0.0  # noqa: SIM401
        if abs(readings.rho_d * (1 + water) / readings.rho - 1) > scatter:
            yield _("`rho`, `rho_d` and the water content do not agree.")
    if "D" in sheet and not 0 <= sheet["D"] <= 1:
        yield _("The dry density lies outside those of the loosest and the densest packing.")
    weight = readings.rho * GRAVITY if readings.rho else sheet.pick("gamma").get("gamma")
    if soil.gamma and weight and abs(soil.gamma / float(weight) - 1) > margin:
        yield _(
            "The stated gamma is {stated:g} kN/m³, but {weight:.1f} was measured.", stated=soil.gamma, weight=weight
        )


def _of_saturation(soil: Soil, readings: Readings, sheet: Sheet, grains: float, scatter: float) -> Iterator[str]:
    """With no measured density the stated gamma serves, and with no grain density the highest usual one."""
    water = readings.w if readings.w is not None else 100 * float(sheet.pick("w").get("w", 0.0))
    measured = "rho_d" in sheet
    dry = sheet["rho_d"] if measured else (soil.gamma or 0) / GRAVITY / (1 + water / 100)
    if dry >= grains:
        yield _("The dry density, {dry:.3g} g/cm³, is not below that of the grains.", dry=dry)
    elif dry > saturated_density(water, grains) * (1 + scatter * (not measured)):
        saturation = water / 100 * grains / (grains / dry - 1)
        source = _("the measured density") if measured else _("the stated gamma")
        yield _(
            "The saturation is {S:.3f}, above 1, by {source} and a grain density of {rho:.3g} g/cm³.",
            S=saturation,
            source=source,
            rho=grains,
        )


def _of_strengths(soil: Soil, readings: Readings, context: Context) -> Iterator[str]:
    pairs = [
        *((specimen.tau, specimen.tau_residual) for specimen in readings.shear_box),
        *((specimen.deviator, specimen.deviator_residual) for specimen in readings.triaxial),
        *((test.torque or test.cu or 0, test.torque_residual or test.cu_residual) for test in readings.vane),
    ]
    if any(residual and residual > peak for peak, residual in pairs):
        yield _("A residual strength is above its peak.")
