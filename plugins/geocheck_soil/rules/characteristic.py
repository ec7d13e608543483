"""Characteristic values from several tests."""

import math
from collections.abc import Iterator
from statistics import fmean, stdev

from checker.api import Context, Outcome, Sheet, Table, _, join, rule
from checker.model import Soil

# Each design value: its name in a sentence, its unit, and the rule that evaluates its tests.
PARAMETERS = {
    "phi": (_("φ′"), "°", "soil.shear"),
    "c": (_("c′"), "kPa", "soil.shear"),
    "cu": (_("c_u"), "kPa", "soil.undrained"),
    "Es": (_("E_s"), "kPa", "soil.oedometer"),
}


def with_unit(value: float, key: str) -> str:
    if key == "Es":
        return _("{value:.4g} MPa", value=value / 1000)
    return _("{value:.4g}°", value=value) if key == "phi" else _("{value:.4g} kPa", value=value)


@rule(
    "soil.characteristic",
    element="soil",
    title=_("Characteristic value"),
    clause="EN 1997-1 2.4.5.2",
    reads=["soil.shear", "soil.undrained", "soil.oedometer"],
    limits=_("Test results count as independent and normally distributed, with no trend over depth."),
)
def characteristic(soil: Soil, context: Context) -> Iterator[Outcome]:
    """A cautious mean of a soil's results by Student's t, or a fractile where a local failure matters.

    A series of shear specimens is one result, and the friction angle is evaluated by its tangent. With too few results
    there is no characteristic value.
    """
    for key in PARAMETERS if soil.tested else ():
        if results := list(_results(soil, key, context)):
            yield _estimate(soil, key, results, context)


def _results(soil: Soil, key: str, context: Context) -> Iterator[tuple[str, float]]:
    for finding in context.findings(PARAMETERS[key][2]):
        for name, value in finding.values.items():
            if name.removeprefix("cu_").isdigit() if key == "cu" else name == key:
                yield finding.variant or soil.name, float(value)
    for readings in soil.tested:
        source = join([readings.label or "", _("as reported")], ", ")
        for result in readings.reported:
            # As on a soil, an angle without a cohesion means that there is none.
            reported = (result.c or 0.0) if key == "c" and result.phi is not None else getattr(result, key)
            if reported is not None:
                yield source, reported


def _estimate(soil: Soil, key: str, results: list[tuple[str, float]], context: Context) -> Outcome:
    name, unit, _rule = PARAMETERS[key]
    count, lowest = len(results), min(value for _source, value in results)
    numbers = [math.tan(math.radians(value)) if key == "phi" else value for _source, value in results]
    values: dict[str, float | str] = {"n": float(count), "lowest": lowest}
    least = context.standard.number("soil.statistics.least_tests")
    if count < least:
        message = _(
            "Too few results for a characteristic {name}: {n} of the {least:g} needed. The lowest is {lowest}.",
            name=name,
            n=count,
            least=least,
            lowest=with_unit(lowest, key),
        )
        return Outcome(status="info", variant=key, values=values, message=message)
    sheet, default = context.sheet(), context.standard.value("soil.statistics.estimate")
    fractile = (soil.estimate or default) == "fractile"
    if default == "fractile" and not fractile:
        context.note_easing(_("`estimate`: a cautious mean is taken where the rule set takes a fractile."))
    values["characteristic"] = value = _write_estimate(numbers, key, sheet, context, fractile=fractile)
    table = Table(
        title=_("Results"),
        columns=(_("Test"), join([name, unit], ", "), *[_("tan φ′")] * (key == "phi")),
        rows=tuple((*result, *[x] * (key == "phi")) for result, x in zip(results, numbers, strict=True)),
    )
    message = _(
        "From {n} results, {name} is {value} as {kind}.",
        n=count,
        name=name,
        value=with_unit(value, key),
        kind=_("a lower fractile") if fractile else _("a cautious mean"),
    )
    values |= sheet.pick("k_n")
    return Outcome(status="info", variant=key, values=values, message=message, steps=sheet.steps, tables=(table,))


def _write_estimate(numbers: list[float], key: str, sheet: Sheet, context: Context, *, fractile: bool) -> float:
    from scipy.special import stdtrit

    unit = "" if key == "phi" else PARAMETERS[key][1]
    confidence = context.standard.entry("soil.statistics.confidence")
    sheet.know(n=len(numbers))
    sheet.given("X_m", fmean(numbers), unit, _("Mean of tan φ′") if key == "phi" else _("Mean"))
    sheet.given("s", stdev(numbers), unit, _("Standard deviation of the sample"))
    about = _("Student's t at {p:g}, with {f} degrees of freedom", p=confidence.value, f=len(numbers) - 1)
    sheet.given("t", float(stdtrit(len(numbers) - 1, confidence.value)), "", about, confidence.clause)
    sheet.let("k_n", "t * sqrt(1 + 1 / n)" if fractile else "t / sqrt(n)", "", _("Statistical coefficient"))
    value = sheet.let("X_k", "max(X_m - k_n * s, 0)", unit, _("Characteristic value"))
    return float(sheet.let("phi_k", "atan(X_k)", "°", _("As an angle")) if key == "phi" else value)
