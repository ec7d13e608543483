"""Ohde's estimates, as second opinions."""

from collections.abc import Iterator

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.ground.grading import Grading, settled
from checker.model import Soil
from checker.model.laboratory import Readings
from geocheck_soil.rules.phases import grain_density, write_phases
from geocheck_soil.working import KG_PER_CM2, variant

_SEALS = {
    "good": _("It makes a good seal."),
    "usable": _("It makes a usable seal."),
    "poor": _("It makes a poor seal."),
}


@rule(
    "soil.ohde",
    element="soil",
    title=_("Ohde's estimates, a second opinion"),
    clause="Ohde, Bautechnik 1950; Hütte III",
    reads=["soil.oedometer"],
    advisory=True,
)
def estimates(soil: Soil, context: Context) -> Iterator[Outcome]:
    """Effective grain size, permeability, capillary rise, sealing quality, preload and undrained strength.

    None of them is a design value. Tests reached only some 70 % of the strength, so it serves to question a higher cu.
    """
    for readings in soil.tested:
        for estimate in (_from_grading, _from_index_water, _undrained_strength):
            if outcome := estimate(soil, readings, context):
                yield outcome


def _from_grading(soil: Soil, readings: Readings, context: Context) -> Outcome | None:
    standard, curve = context.standard, Grading(readings.grading or ())
    if not curve.points or curve.unmeasured > standard.number("soil.ohde.unmeasured_max"):
        return None
    sheet = context.sheet()
    size = curve.effective_size(sheet)
    rise = sheet.let("h_c", "4.5 / delta / 100", "m", _("Capillary rise"))
    sentences = [_("The effective grain size is {size:.3g} mm, and water rises {rise:.2g} m.", size=size, rise=rise)]
    phases = write_phases(soil, readings, Sheet(record=False))
    clean = curve.passing(standard.number("cohesive.fines_size"))[1] <= standard.number("classification.coarse_up_to")
    if clean and "e" in phases:
        sheet.know(e=phases["e"])
        rounded, angular = standard.value("soil.ohde.roughness")
        for symbol, roughness in (
            {"k": readings.roughness} if readings.roughness else {"k_min": angular, "k_max": rounded}
        ).items():
            sheet.know(R=roughness)
            about = _("Permeability at 10 °C, with a roughness of {R:g}", R=roughness)
            sheet.let(symbol, "405 / R * e**3 / (1 + e) * (delta / 10)**2 / 100", "m/s", about)
        listed = join((_("{k:.1e}", k=k) for k in sheet.pick("k", "k_min", "k_max").values()), " – ")
        sentences.append(_("The permeability is about {k} m/s.", k=listed))
    values = sheet.pick("delta", "h_c", "k", "k_min", "k_max")
    name = variant(readings, _("grading"))
    return Outcome(status="info", variant=name, values=values, message=join(sentences), steps=sheet.steps)


def _from_index_water(soil: Soil, readings: Readings, context: Context) -> Outcome | None:
    if not readings.w1:
        return None
    sheet, sentences = context.sheet(), []
    values: dict[str, float | str] = {}
    sheet.know(w_1=readings.w1 / 100)
    if readings.w0:
        sheet.know(w_0=readings.w0 / 100)
        ratio = settled(sheet.let("ratio", "w_0 / w_1", "", _("Ratio of the index water contents")))
        usable, good = context.standard.value("soil.ohde.seal")
        values["seal"] = quality = "good" if ratio > good else "usable" if ratio >= usable else "poor"
        sentences += [_("w_0/w_1 is {ratio:.2f}.", ratio=ratio), _SEALS[quality]]
    fitted = (f.values.get("v") for f in context.findings("soil.oedometer") if f.variant == readings.label)
    v, grains = next(fitted, None) or (soil.ohde and soil.ohde.v), grain_density(soil, readings)
    # The law describes clay, whose v is small. A sand's would raise the ratio to a power without meaning.
    if isinstance(v, float) and grains and readings.w and v <= context.standard.value("soil.usual.silt.v")[1]:
        sheet.know(v=v, s=grains, w=readings.w / 100)
        formula = f"{KG_PER_CM2} * ((1 / s + w_1) / (1 / s + w))**v"
        values["preload"] = preload = sheet.let("sigma_p", formula, "kPa", _("Least preload, if saturated"))
        shares = context.standard.value("soil.ohde.cohesion_share")
        low, high = (
            sheet.let(symbol, f"{share:g} * sigma_p", "kPa", _("Cohesion that this preload leaves"))
            for symbol, share in zip(("c_min", "c_max"), shares, strict=True)
        )
        sentences.append(_("It has carried at least {preload:.0f} kPa.", preload=preload))
        sentences.append(_("That leaves a c′ of some {low:.1f} to {high:.1f} kPa.", low=low, high=high))
    if not sentences:
        return None
    values |= sheet.pick("ratio", "c_min", "c_max")
    name = variant(readings, _("index water contents"))
    return Outcome(status="info", variant=name, values=values, message=join(sentences), steps=sheet.steps)


def _undrained_strength(soil: Soil, readings: Readings, context: Context) -> Outcome | None:
    if readings.overburden is None or not soil.phi:
        return None
    sheet = context.sheet()
    sheet.know(phi=soil.phi, c=soil.c, p=readings.overburden)
    sheet.let("mu", "tan(phi)", "", _("Coefficient of friction"))
    if readings.K0:
        sheet.given("K_0", readings.K0, "", _("Coefficient at rest"))
    else:
        sheet.let("K_0", "1 - sin(phi)", "", _("Coefficient at rest, as if normally consolidated"))
    if readings.modulus_ratio:
        sheet.know(r=readings.modulus_ratio)
        sheet.let("K_p", "tan(45 + phi / 2)**2", "", _("Ratio of the principal stresses"))
        sheet.let("psi", "(1 + r) / 2 * (K_p + 1) / (K_p + r)", "", _("Reduction for a normally consolidated soil"))
    else:
        sheet.given("psi", 1.0, "", _("No reduction, as if overconsolidated"))
    tau = sheet.let("tau", "psi * (mu * p * (1 + K_0) / 2 + c) / (1 + mu**2)", "kPa", _("Shear stress at failure"))
    cu = sheet.let("c_u", "tau * sqrt(1 + mu**2)", "kPa", _("Undrained strength"))
    higher = soil.cu is not None and soil.cu > cu
    doubt = _("The stated {cu:g} kPa is higher, though tests tend to fall short of it.", cu=soil.cu) if higher else ""
    return Outcome(
        status="warning" if higher else "info",
        variant=variant(readings, _("undrained strength")),
        values={"tau": tau, "cu": cu},
        message=join([_("From φ′, c′ and the overburden, c_u is about {cu:.0f} kPa.", cu=cu), doubt]),
        steps=sheet.steps,
    )
