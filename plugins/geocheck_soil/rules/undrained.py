"""Undrained strength from UU triaxial, unconfined, vane and cone tests."""

import math
from collections.abc import Callable, Iterator
from itertools import cycle
from statistics import fmean

from checker.api import Context, Outcome, Sheet, _, join, rule
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, INK, SERIES, WATER, XY, Figure, Style
from checker.model import Soil
from checker.model.laboratory import Readings
from checker.model.specimens import Cone, Unconfined
from geocheck_soil.mohr import draw_circles, draw_envelope, stress_chart
from geocheck_soil.working import KG_PER_CM2, variant, write_line

_CIRCLE, _RESIDUAL, _MEAN = Style(WATER, 0.35), Style(ACCENT, 0.35, dashed=True), Style(INK, 0.3, dashed=True)


@rule(
    "soil.undrained",
    element="soil",
    title=_("Undrained shear strength"),
    clause="Hanses, Geotechnik 1; Bretting (1936)",
    limits=_("A vane's strength is reduced only by its stated `correction`."),
)
def undrained(soil: Soil, context: Context) -> Iterator[Outcome]:
    """The cu of each UU specimen, unconfined test and vane test, and from Bretting's cone with its clay's factor."""
    for readings in soil.tested:
        if any(specimen.kind == "UU" for specimen in readings.triaxial):
            yield _triaxial(readings, context)
        if readings.unconfined:
            yield _unconfined(readings, context)
        if readings.vane:
            yield _vane(readings, context)
        if readings.cone:
            yield _cone(readings, readings.cone, context)


def _numbered(sheet: Sheet, prefix: str, count: int) -> dict[int, float]:
    return {number: sheet[f"{prefix}{number}"] for number in range(1, count + 1) if f"{prefix}{number}" in sheet}


def _outcome(name: str, count: int, sheet: Sheet, context: Context, draw: Callable[[], list[Figure]]) -> Outcome:
    """`cu_1` and so on are the single results, and `cu` is their mean."""
    peak, residual = _numbered(sheet, "c_u", count), _numbered(sheet, "c_r", count)
    values: dict[str, float | str] = {"cu": fmean(peak.values()), **{f"cu_{n}": cu for n, cu in peak.items()}}
    sentences = [_("c_u: {listed} kPa.", listed=join((_("{cu:.1f}", cu=cu) for cu in peak.values()), "; "))]
    if residual:
        values["cu_residual"] = mean = fmean(residual.values())
        sentences.append(_("The residual strength averages {cu:.1f} kPa.", cu=mean))
    figures = tuple(draw()) if context.wants_figures else ()
    message = join(sentences)
    return Outcome(status="info", variant=name, values=values, message=message, steps=sheet.steps, figures=figures)


def _circles(peak: list[XY], residual: list[XY]) -> Figure:
    both = [*peak, *residual]
    chart = stress_chart(_("Total normal stress, kPa"), max(s + t for s, t in both), max(1, *(t for _s, t in both)))
    draw_circles(chart, peak, _CIRCLE)
    draw_circles(chart, residual, _RESIDUAL)
    draw_envelope(chart, 0, fmean(t for _s, t in peak), _MEAN)
    chart.legend([(_("Peak"), _CIRCLE), *[(_("Residual"), _RESIDUAL)] * bool(residual), (_("Mean c_u"), _MEAN)])
    return chart.figure(_("Mohr circles in total stress."))


def _triaxial(readings: Readings, context: Context) -> Outcome:
    sheet, peak, residual = context.sheet(), [], []
    for number, specimen in enumerate((s for s in readings.triaxial if s.kind == "UU"), start=1):
        sheet.know(q=specimen.deviator, q_r=specimen.deviator_residual)
        about = _("Half the deviator, at a cell pressure of {sigma:g} kPa", sigma=specimen.sigma_3)
        radius = sheet.let(f"c_u{number}", "q / 2", "kPa", about)
        peak.append((specimen.sigma_3 + radius, radius))
        if specimen.deviator_residual:
            radius = sheet.let(f"c_r{number}", "q_r / 2", "kPa", _("Residual strength"))
            residual.append((specimen.sigma_3 + radius, radius))
    return _outcome(variant(readings, _("UU triaxial")), len(peak), sheet, context, lambda: [_circles(peak, residual)])


def _unconfined(readings: Readings, context: Context) -> Outcome:
    sheet, circles = context.sheet(), []
    for number, test in enumerate(readings.unconfined, start=1):
        if test.curve:
            last = context.standard.number("soil.unconfined_strain_max")
            within = (point for point in test.curve if point[0] <= last)
            strain, stress = max(within, key=lambda point: _on_true_area(point)[1], default=(0.0, 0.0))
            sheet.know(sigma=stress, epsilon=strain / 100)
            sheet.let("q_u", "sigma * (1 - epsilon)", "kPa", _("Greatest stress on the widened specimen"))
        else:
            sheet.know(q_u=test.qu)
        radius = sheet.let(f"c_u{number}", "q_u / 2", "kPa", _("Undrained strength of test {n}", n=number))
        circles.append((radius, radius))

    def draw() -> list[Figure]:
        return [*_stress_strain(readings.unconfined), _circles(circles, [])]

    return _outcome(variant(readings, _("unconfined")), len(circles), sheet, context, draw)


def _on_true_area(point: XY) -> XY:
    return point[0], point[1] * (1 - point[0] / 100)


def _stress_strain(tests: tuple[Unconfined, ...]) -> Iterator[Figure]:
    curves = {n: [_on_true_area(point) for point in test.curve] for n, test in enumerate(tests, start=1) if test.curve}
    if curves:
        strains, stresses = zip(*(point for curve in curves.values() for point in curve), strict=True)
        x = Axis.covering(_("Strain, %"), min(*strains, 0), max(strains))
        chart = Chart(x, Axis.covering(_("Axial stress, kPa"), 0, 1.05 * max(stresses)), height=55)
        for curve, colour in zip(curves.values(), cycle(SERIES)):
            chart.line(curve, Style(colour, 0.4))
            for point in curve:
                chart.dot(point, colour, 0.5)
        chart.legend((_("Test {n}", n=n), Style(colour, 0.4)) for n, colour in zip(curves, cycle(SERIES)))
        yield chart.figure(_("Unconfined compression, on the widened area."))


def _vane(readings: Readings, context: Context) -> Outcome:
    sheet, count = context.sheet(), len(readings.vane)
    for number, test in enumerate(readings.vane, start=1):
        sheet.know(mu=test.correction, d=test.diameter, h=test.height)
        formula = "mu * T / (pi * d**2 * (h / 2 + d / 6))" if test.torque else "mu * c_fv"
        sheet.know(T=test.torque, c_fv=test.cu)
        sheet.let(f"c_u{number}", formula, "kPa", _("Peak strength of test {n}", n=number))
        if test.torque_residual or test.cu_residual:
            sheet.know(T=test.torque_residual, c_fv=test.cu_residual)
            sheet.let(f"c_r{number}", formula, "kPa", _("After remoulding"))
            sheet.let(f"S_t{number}", f"c_u{number} / c_r{number}", "", _("Sensitivity"))

    def draw() -> list[Figure]:
        peak, residual = _numbered(sheet, "c_u", count), _numbered(sheet, "c_r", count)
        y = Axis.covering(_("Vane strength, kPa"), 0, 1.05 * max(*peak.values(), *residual.values(), 1))
        chart = Chart(Axis(_("Test"), 0, max(count + 1, 5)), y, height=45)
        states = [(_("Peak"), peak, WATER, -0.25), (_("Remoulded"), residual, ACCENT, 0.25)]
        for _name, strengths, colour, side in states:
            for number, strength in strengths.items():
                chart.box((number, 0), (number + side, strength), Style(None, fill=colour))
        chart.legend((name, Style(None, fill=colour)) for name, strengths, colour, _side in states if strengths)
        return [chart.figure(_("Vane tests."))]

    return _outcome(variant(readings, _("vane")), count, sheet, context, draw)


def _cone(readings: Readings, test: Cone, context: Context) -> Outcome:
    sheet = context.sheet()
    sheet.part(_("The cone's law, G = K·(y/10)ⁿ"), "Bretting (1936)")
    logarithms = [(math.log10(sinking / 10), math.log10(mass)) for mass, sinking in test.readings]
    write_line(sheet, logarithms, _("log₁₀(sinking / 10 mm)"), _("log₁₀(G / 1 kg)"))
    n = sheet.let("n", "b", "", _("Exponent"))
    K = sheet.let("K", "10**a", "kg", _("Consistency: the mass that sinks 10 mm"))
    values = sheet.pick("K", "n")
    strength = _("Give this clay's `factor` for a c_u.")
    if test.factor:
        sheet.know(f=test.factor)
        cu = sheet.let("c_u", f"{KG_PER_CM2} * f * K", "kPa", _("Undrained strength"))
        values |= {"cu": cu, "cu_1": cu}
        strength = _("c_u is {cu:.1f} kPa.", cu=cu)
    return Outcome(
        status="info",
        variant=variant(readings, _("cone")),
        values=values,
        message=join([_("The consistency is K = {K:.3g} kg, with n = {n:.2f}.", K=K, n=n), strength]),
        steps=sheet.steps,
        figures=(_cone_chart(test, K, n),) if context.wants_figures else (),
    )


def _cone_chart(test: Cone, K: float, n: float) -> Figure:
    masses, sinkings = zip(*test.readings, strict=True)
    line = [(sinking, K * (sinking / 10) ** n) for sinking in (min(sinkings), max(sinkings))]
    masses += tuple(mass for _sinking, mass in line)
    x = Axis.covering(_("Sinking y, mm"), min(sinkings), max(sinkings), log=True)
    chart = Chart(x, Axis.covering(_("Mass G, kg"), min(masses), max(masses), log=True), height=55)
    chart.line(line, _CIRCLE)
    for mass, sinking in test.readings:
        chart.dot((sinking, mass))
    return chart.figure(_("Cone test, with the line fitted to it."))
