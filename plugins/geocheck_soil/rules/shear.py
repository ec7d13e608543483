"""Effective strength from shear box and triaxial tests."""

from collections.abc import Iterator
from dataclasses import dataclass

from checker.api import Context, Outcome, Sheet, Table, _, join, rule
from checker.figures.shapes import ACCENT, WATER, XY, Figure, Style
from checker.ground.grading import settled
from checker.model import Soil
from checker.model.laboratory import Readings
from geocheck_soil.mohr import draw_circles, draw_envelope, stress_chart
from geocheck_soil.working import variant, write_line

_PEAK, _RESIDUAL = Style(WATER, 0.35), Style(ACCENT, 0.35, dashed=True)


@dataclass(frozen=True)
class Series:
    """Specimens that give one line. A point is σ and τ, or in a triaxial test its circle's centre and radius."""

    name: str
    triaxial: bool
    peak: list[XY]
    residual: list[XY]


def _shear_box(readings: Readings) -> Series:
    peak = [(specimen.sigma, specimen.tau) for specimen in readings.shear_box]
    residual = [(specimen.sigma, specimen.tau_residual) for specimen in readings.shear_box if specimen.tau_residual]
    return Series(variant(readings, _("shear box")), False, peak, residual)


def _triaxial(readings: Readings) -> Series:
    peak, residual = [], []
    for specimen in (specimen for specimen in readings.triaxial if specimen.kind != "UU"):
        u = specimen.u or 0.0
        peak.append((specimen.sigma_3 - u + specimen.deviator / 2, specimen.deviator / 2))
        if deviator := specimen.deviator_residual:
            u = u if specimen.u_residual is None else specimen.u_residual
            residual.append((specimen.sigma_3 - u + deviator / 2, deviator / 2))
    return Series(variant(readings, _("triaxial")), True, peak, residual)


def _series(soil: Soil, least: float) -> Iterator[Series]:
    """One for each sample. Specimens that are too few in their own samples are taken together."""
    for read, pooled in ((_shear_box, _("shear box, pooled")), (_triaxial, _("triaxial, pooled"))):
        found = [series for series in map(read, soil.tested) if series.peak]
        short = [series for series in found if len(series.peak) < least]
        yield from (series for series in found if len(series.peak) >= least or len(short) == 1)
        if len(short) > 1:
            peak, residual = [p for s in short for p in s.peak], [p for s in short for p in s.residual]
            yield Series(pooled, short[0].triaxial, peak, residual)


@rule("soil.shear", element="soil", title=_("Effective shear strength"), clause="Hanses, Geotechnik 1")
def shear(soil: Soil, context: Context) -> Iterator[Outcome]:
    """The Mohr-Coulomb line of each series of shear box, D or CU specimens, at the peak and residual, by least squares.

    A line that would give a negative cohesion is fitted through the origin. A series with an incredible friction
    angle is a warning, and gives no result.
    """
    if not any(readings.shear_box or readings.triaxial for readings in soil.tested):
        return
    least = context.standard.number("soil.least_points.shear")
    for series in _series(soil, least):
        sheet = context.sheet()
        sheet.part(_("Peak"))
        sentences = [_write_strength(series, series.peak, "", least, sheet)]
        if series.residual:
            sheet.part(_("Residual"))
            sentences.append(_write_strength(series, series.residual, "_r", least, sheet))
        values = sheet.pick("phi", "c", "phi_r", "c_r")
        most = context.standard.number("soil.phi_credible")
        if any(settled(sheet[angle]) > most for angle in ("phi", "phi_r") if angle in sheet):
            values = {}
            sentences.append(_("A friction angle above {most:g}° is not credible. Check the readings.", most=most))
        yield Outcome(
            status="info" if "phi" in values else "warning",
            variant=series.name,
            values=values,
            message=join(sentences),
            steps=sheet.steps,
            tables=(_table(series),) if context.wants_steps else (),
            figures=(_chart(series, sheet),) if context.wants_figures else (),
        )


def _write_strength(series: Series, points: list[XY], suffix: str, least: float, sheet: Sheet) -> str:
    state = _("Residual") if suffix else _("Peak")
    if len(points) < least or len({x for x, _y in points}) < 2:
        return _("{state}: too few specimens; a line needs {least:g}, at different stresses.", state=state, least=least)
    x, y = (_("s′, kPa"), _("t, kPa")) if series.triaxial else (_("σ′, kPa"), _("τ, kPa"))
    write_line(sheet, points, x, y, never_below_origin=True)
    if sheet["b"] < 0 or (series.triaxial and sheet["b"] >= 1):
        return _("{state}: no Mohr-Coulomb line fits these specimens. Check the readings.", state=state)
    angle, cohesion = ("asin(b)", f"a / cos(phi{suffix})") if series.triaxial else ("atan(b)", "a")
    phi = sheet.let(f"phi{suffix}", angle, "°", _("Friction angle"))
    c = sheet.let(f"c{suffix}", cohesion, "kPa", _("Cohesion"))
    return _("{state}: φ′ = {phi:.1f}°, c′ = {c:.1f} kPa.", state=state, phi=phi, c=c)


def _table(series: Series) -> Table:
    states = [*((_("peak"), *point) for point in series.peak), *((_("residual"), *point) for point in series.residual)]
    if not series.triaxial:
        return Table(title=_("Specimens"), columns=(_("State"), _("σ′, kPa"), _("τ, kPa")), rows=tuple(states))
    return Table(
        title=_("Specimens"),
        columns=(_("State"), _("sigma_3′, kPa"), _("sigma_1′, kPa"), _("s′, kPa"), _("t, kPa")),
        rows=tuple((state, s - t, s + t, s, t) for state, s, t in states),
        note=_("sigma_3′ is the cell pressure less u. Each circle has its centre at s′ and the radius t."),
    )


def _chart(series: Series, sheet: Sheet) -> Figure:
    points = [*series.peak, *series.residual]
    widest = max(x + y * series.triaxial for x, y in points)
    chart = stress_chart(_("Effective normal stress, kPa"), widest, max(y for _x, y in points))
    states = [(_("Peak"), series.peak, "", _PEAK), (_("Residual"), series.residual, "_r", _RESIDUAL)]
    for _name, own, suffix, style in states:
        if series.triaxial:
            draw_circles(chart, own, style)
        for point in () if series.triaxial else own:
            chart.dot(point, str(style.stroke), hollow=style.dashed)
        if f"phi{suffix}" in sheet:
            draw_envelope(chart, sheet[f"phi{suffix}"], sheet[f"c{suffix}"], style)
    chart.legend((name, style) for name, own, _suffix, style in states if own)
    return chart.figure(_("Mohr circles in effective stress.") if series.triaxial else _("Shear box test."))
