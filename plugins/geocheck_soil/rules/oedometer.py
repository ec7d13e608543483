"""The oedometer test: step moduli, and the laws fitted to it."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from checker.api import Context, Outcome, Sheet, Table, _, join, rule
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, INK, WATER, Figure, Style
from checker.model import Soil
from checker.model.specimens import Oedometer
from geocheck_soil.mechanics.fitting import Law, Points, fit_bendel, fit_ohde
from geocheck_soil.stated_stiffness import stress_range

# Each law has two parameters and an offset.
_LEAST_POINTS = 3
Laws = tuple[Law, Law]


@rule(
    "soil.oedometer",
    element="soil",
    title=_("Oedometer test"),
    clause="Hanses, Geotechnik 1; Ohde; Bendel (1944)",
    limits=_("An oedometer's time readings are not evaluated, and neither cv nor the preload is derived."),
)
def oedometer(soil: Soil, context: Context) -> Iterator[Outcome]:
    """The modulus of each step and over the soil's `Es_range`, Ohde's v and w, Bendel's K and sigma_0, and Cc and Cr.

    Strains refer to the first height. The laws are fitted to the first loading, Cc is its steepest step, and Cr is the
    chord of the first unloading.
    """
    for readings in soil.tested:
        if not (test := readings.oedometer):
            continue
        sheet, loading = context.sheet(), _first_loading(test.points)
        sentences = [_write_modulus(loading, stress_range(soil, context), sheet)]
        if "E_s" in sheet:
            _write_elastic_moduli(sheet, context)
        fitted = [point for point in loading if point[0] > 0 and point[0] >= test.fit_from]
        laws = _fit(fitted)
        if laws:
            sentences.append(_write_laws(laws, test, sheet))
        else:
            sentences.append(_("There are too few steps that compress the specimen to fit a law."))
        sentences.append(_write_indices(test, fitted, sheet))
        names = {"E_s": "Es", "E_v": "Ev", "C_c": "Cc", "C_r": "Cr"}
        values = sheet.pick("E", "v", "w", "K", "sigma_0", "K_1", "K_2", *names)
        yield Outcome(
            status="info" if "E_s" in sheet else "warning",
            variant=readings.label,
            values={names.get(symbol, symbol): value for symbol, value in values.items()},
            message=join(sentences),
            steps=sheet.steps,
            tables=(_table(test, fitted, laws),) if context.wants_steps else (),
            figures=(_chart(test, fitted, laws),) if context.wants_figures else (),
        )


def _first_loading(points: Points) -> Points:
    """The points at which the specimen carries more than ever before."""
    return [point for index, point in enumerate(points) if all(point[0] > before[0] for before in points[:index])]


def _first_cycle(points: Points) -> tuple[Points, Points]:
    """The first unloading from its top, and the reloading from its foot as far as that top."""
    top = next((i for i in range(len(points) - 1) if points[i + 1][0] < points[i][0]), len(points) - 1)
    foot = next((i for i in range(top, len(points) - 1) if points[i + 1][0] > points[i][0]), len(points) - 1)
    end = foot
    while end + 1 < len(points) and points[end][0] < points[end + 1][0] <= points[top][0]:
        end += 1
    return points[top : foot + 1], points[foot : end + 1]


def _fit(points: Points) -> Laws | None:
    if len(points) < _LEAST_POINTS or points[-1][1] <= points[0][1]:
        return None
    laws = fit_ohde(points), fit_bendel(points)
    return laws if all(law.scale > 0 for law in laws) else None


def _write_modulus(loading: Points, stresses: tuple[float, float], sheet: Sheet) -> str:
    low, high = stresses
    if len(loading) < 2 or low < loading[0][0] or high > loading[-1][0]:
        return _(
            "The test does not span {low:g} to {high:g} kPa, so it gives no E_s: set `Es_range`.", low=low, high=high
        )
    sheet.part(_("Modulus on first loading"))
    sheet.know(sigma_1=low, sigma_2=high)
    for number, stress in enumerate(stresses, start=1):
        symbol, about = f"epsilon_{number}", _("Strain at {stress:g} kPa", stress=stress)
        if stress in dict(loading):
            sheet.given(symbol, dict(loading)[stress], "", about)
            continue
        lower, higher = next(step for step in pairwise(loading) if step[1][0] > stress)
        _know_step(sheet, lower, higher)
        share = f"ln(sigma_{number} / sigma_a) / ln(sigma_b / sigma_a)" if lower[0] else f"sigma_{number} / sigma_b"
        sheet.let(symbol, f"epsilon_a + (epsilon_b - epsilon_a) * {share}", "", about)
    if sheet["epsilon_2"] <= sheet["epsilon_1"]:
        return _("The specimen does not compress from {low:g} to {high:g} kPa, so there is no E_s.", low=low, high=high)
    modulus = sheet.let("E_s", "(sigma_2 - sigma_1) / (epsilon_2 - epsilon_1)", "kPa", _("Constrained modulus"))
    return _("From {low:g} to {high:g} kPa, E_s is {E:.3g} MPa.", low=low, high=high, E=modulus / 1000)


def _write_elastic_moduli(sheet: Sheet, context: Context) -> None:
    sheet.know(nu=context.standard.number("soil.poisson"))
    sheet.let("E", "(1 - 2 * nu**2 / (1 - nu)) * E_s", "kPa", _("Young's modulus"))
    sheet.let("E_v", "E / (1 - nu**2)", "kPa", _("Deformation modulus"))


def _know_step(sheet: Sheet, start: tuple[float, float], end: tuple[float, float]) -> None:
    sheet.know(sigma_a=start[0], epsilon_a=start[1], sigma_b=end[0], epsilon_b=end[1])


def _write_laws(laws: Laws, test: Oedometer, sheet: Sheet) -> str:
    ohde, bendel = laws
    sheet.part(_("Ohde's law, by least squares on the strains"), "Ohde")
    sheet.given("v", 1 / ohde.scale, "", _("Coefficient in E_s = 100·v·(σ/100)^w"))
    sheet.given("w", ohde.shape, "", _("Exponent"))
    sheet.given("epsilon_100", ohde.offset, "", _("Strain of the law at 100 kPa"))
    sheet.part(_("Bendel's law, by least squares on the strains"), "Bendel (1944)")
    sheet.given("K", bendel.scale, "", _("Slope in ε = epsilon_0 + K·log₁₀(sigma_0 + σ)"))
    sheet.given("sigma_0", bendel.shape, "kPa", _("Reference stress"))
    sheet.given("epsilon_0", bendel.offset, "", _("Offset"))
    abouts = {"K_1": _("On unloading"), "K_2": _("On reloading")}
    for (symbol, about), branch in zip(abouts.items(), _first_cycle(test.points), strict=True):
        branch = [point for point in branch if point[0] + bendel.shape > 0]
        if len(branch) > 1:
            _know_step(sheet, min(branch), max(branch))
            sheet.let(symbol, "(epsilon_b - epsilon_a) / log10((sigma_0 + sigma_b) / (sigma_0 + sigma_a))", "", about)
    sentence = _(
        "Ohde: v = {v:.3g}, w = {w:.2f}. Bendel: K = {K:.3g}, sigma_0 = {sigma:.3g} kPa.",
        v=sheet["v"],
        w=sheet["w"],
        K=sheet["K"],
        sigma=sheet["sigma_0"],
    )
    at_edge = not 0 < ohde.shape < 1 or not 0 < bendel.shape < 1000
    doubt = _("A fit ends at the edge of its range: `fit_from` can leave out preloaded steps.")
    return join([sentence, doubt if at_edge else ""])


def _write_indices(test: Oedometer, fitted: Points, sheet: Sheet) -> str:
    if test.e0 is None:
        return _("C_c and C_r need the test's `e0`.")
    sheet.part(_("Compression indices"))
    sheet.know(e_0=test.e0)
    formula = "(1 + e_0) * (epsilon_b - epsilon_a) / log10(sigma_b / sigma_a)"
    sentences = []
    if len(fitted) > 1:
        _know_step(sheet, *max(pairwise(fitted), key=lambda s: (s[1][1] - s[0][1]) / math.log(s[1][0] / s[0][0])))
        sentences.append(_("C_c is {C:.3g}.", C=sheet.let("C_c", formula, "", _("On the steepest step of loading"))))
    unloading = [point for point in _first_cycle(test.points)[0] if point[0] > 0]
    if len(unloading) > 1:
        _know_step(sheet, unloading[-1], unloading[0])
        sentences.append(_("C_r is {C:.3g}.", C=sheet.let("C_r", formula, "", _("On the first unloading"))))
    return join(sentences)


def _table(test: Oedometer, fitted: Points, laws: Laws | None) -> Table:
    rows = []
    for before, (stress, strain) in zip([None, *test.points], test.points, strict=False):
        modulus = (stress - before[0]) / (strain - before[1]) if before and strain != before[1] else None
        by_laws = [100 * law.strain(stress) for law in laws] if laws and (stress, strain) in fitted else [None, None]
        void_ratio = test.e0 and test.e0 - strain * (1 + test.e0)
        rows.append((stress, 100 * strain, void_ratio, modulus, *by_laws))
    columns = (_("σ, kPa"), _("ε, %"), _("e"), _("E_s of the step, kPa"), _("ε by Ohde, %"), _("ε by Bendel, %"))
    return Table(title=_("Load steps"), columns=columns, rows=tuple(rows), note=_("E_s = Δσ / Δε"))


def _chart(test: Oedometer, fitted: Points, laws: Laws | None) -> Figure:
    points = [(stress, 100 * strain) for stress, strain in test.points if stress > 0]
    stresses, strains = zip(*points, strict=True)
    x = Axis.covering(_("Effective stress, kPa"), min(stresses), max(stresses), log=True)
    chart = Chart(x, Axis.covering(_("Strain, %"), max(*strains, 0.1) * 1.05, min(*strains, 0)))
    entries = [(_("Readings"), Style(INK))]
    chart.line(points, entries[0][1])
    if laws:
        entries += [(_("Ohde"), Style(WATER, 0.5)), (_("Bendel"), Style(ACCENT, 0.5, dashed=True))]
        along = np.geomspace(fitted[0][0], fitted[-1][0], 50)
        for law, (_name, style) in zip(laws, entries[1:], strict=True):
            curve = ((stress, 100 * law.strain(stress)) for stress in along)
            chart.line((point for point in curve if 0 <= chart.y.share(point[1]) <= 1), style)
    for point in points:
        chart.dot(point)
    chart.legend(entries)
    return chart.figure(_("Oedometer test, with the laws fitted to its first loading."))
