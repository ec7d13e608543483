"""Soft ground that the limit depth, or the end of the profile, keeps out of the sum."""

import math
from collections.abc import Iterator

import numpy as np

from checker.api import CannotCheck, Context, Outcome, _, rule
from checker.model import Footing
from geocheck_settlement.analysis import Analysis, allowed, attempt
from geocheck_settlement.mechanics.compression import Slice, compress, soft_slices
from geocheck_settlement.report.tables import shares


@rule(
    "settlement.soft_layer",
    element="footing",
    title=_("Soft ground left out of the sum"),
    clause="EN 1997-1 6.6.2",
    cases="serviceability",
)
def soft_layer(footing: Footing, context: Context) -> Outcome | None:
    """A footing must not pass only because the limit depth, or the end of the profile, lies just inside a soft layer.

    Once the limit depth enters a soft layer, the rest of that layer drops out of the sum, so that more load can seem to
    settle less. The footing fails if part of its load would, and gets a warning if the whole layer would take it past
    the limit. It is not checked if the profile ends in a soft layer that counts, and more of that layer would.
    """
    analysis, limit = attempt(footing, context), allowed(footing, context, "limit")
    if isinstance(analysis, str) or analysis.settlement > limit:
        return None
    stresses, divisor = analysis.stresses, context.standard.number("settlement.soft_divisor")
    soft = soft_slices(analysis.slices, stresses, (stresses.base.depth, analysis.limit), divisor)
    if not soft:
        return None
    last, beyond = analysis.slices[-1], 0.0
    if soft[-1] is last and not analysis.ground.column.rigid_base:
        beyond = compress([(last.layer, last.bottom, 2 * last.bottom)], stresses)[0].settlement
    whole = sorted({part.top: part for part in (*analysis.counted, *soft)}.values(), key=lambda part: part.top)
    if _sum(whole) + beyond <= limit:
        return None
    scale, lighter = max(_lighter_loads(analysis, divisor, context), key=lambda each: _sum(each[1]), default=(1.0, []))
    if _sum(lighter) > limit:
        return _failure(analysis, scale, lighter, limit, context)
    unknown = _(
        "The profile ends in soft '{soil}' at {bottom:.2f} m. If that went on to twice the depth, the footing would "
        "settle {s:.1f} mm. Extend the profile, or set `rigid_base` if rock lies below it.",
        soil=last.layer.name,
        bottom=last.bottom,
        s=1000 * (_sum(whole) + beyond),
    )
    if last in analysis.soft and analysis.settlement + beyond > limit:
        raise CannotCheck(unknown)
    if _sum(whole) <= limit:
        return Outcome(status="warning", message=unknown)
    message = _(
        "The limit depth lies in soft ground. With all of that ground, the footing would settle {s:.1f} mm.",
        s=1000 * _sum(whole),
    )
    tables = (shares(_("With all of the soft ground"), analysis, whole),) if context.wants_steps else ()
    return Outcome(status="warning", values={"s": _sum(whole)}, message=message, tables=tables)


def _lighter_loads(analysis: Analysis, divisor: float, context: Context) -> Iterator[tuple[float, list[Slice]]]:
    """The shares of the load whose limit depth lies at the bottom of a layer, each with the slices that then count."""
    stresses, share = analysis.stresses, context.standard.number("settlement.overburden_share")
    for layer in analysis.layers:
        depth = np.array([layer.bottom])
        if layer.bottom < analysis.limit and (
            soft := soft_slices(analysis.slices, stresses, (layer.bottom, layer.bottom), divisor)
        ):
            threshold, added = share * float(stresses.overburden(depth)[0]), float(stresses.added(depth)[0])
            scale = threshold / added if added > threshold else 1.0
            above = [part for part in analysis.slices if part.bottom <= layer.bottom]
            yield scale, compress([part[:3] for part in (*above, *soft)], stresses, scale)


def _failure(analysis: Analysis, scale: float, slices: list[Slice], limit: float, context: Context) -> Outcome:
    sheet = context.sheet()
    sheet.given("lambda_q", scale, "", _("Share of the added stress"))
    sheet.given("s", 1000 * _sum(slices), "mm", _("Settlement, from the table"))
    sheet.given("s_lim", 1000 * limit, "mm", _("Greatest settlement allowed"))
    utilisation = sheet.let("mu", "s / s_lim", "", _("Utilisation"))
    message = _(
        "Under {share:.0f} % of the added stress the limit depth stays above the soft ground, all of which then "
        "counts: s = {s:.1f} mm > {limit:g} mm. The full load cannot settle less.",
        share=100 * scale,
        s=sheet["s"],
        limit=1000 * limit,
    )
    tables = (shares(_("Under the smaller load"), analysis, slices),) if sheet.recording else ()
    return Outcome.by_utilisation(utilisation, message, values={"s": _sum(slices)}, steps=sheet.steps, tables=tables)


def _sum(slices: list[Slice]) -> float:
    return math.fsum(part.settlement for part in slices)
