"""How fast a footing settles."""

from collections.abc import Sequence

from checker.api import CannotCheck, Context, Outcome, Sheet, Table, _, join, rule
from checker.ground.cohesive import is_cohesive
from checker.model import Footing
from geocheck_settlement.analysis import Analysis, attempt
from geocheck_settlement.mechanics.consolidation import EARLY, Share, settled, shares_of, time_factor, time_to
from geocheck_settlement.report import time_chart
from geocheck_settlement.wording import YEAR, duration

_EARLY = "2 * sqrt(T / pi)"
_LATE = "1 - 8 / pi**2 * (exp(-pi**2 * T / 4) + exp(-9 * pi**2 * T / 4) / 9 + exp(-25 * pi**2 * T / 4) / 25)"
_MOST_LINES = 12


@rule(
    "settlement.time",
    element="footing",
    title=_("Settlement in time"),
    clause="Terzaghi",
    cases="serviceability",
    limits=_(
        "Consolidation is vertical only, with all loads applied at once and an even excess pressure in each layer."
    ),
)
def time(footing: Footing, context: Context) -> Outcome | None:
    """When half and nine tenths of the settlement are reached, and how much there is at the footing's `time`.

    Each layer with cv consolidates by Terzaghi's theory, through the faces that touch neither another such layer nor
    the rigid base. The other layers settle at once.
    """
    analysis, when = attempt(footing, context), footing.settlement.time
    if isinstance(analysis, str):
        if when is None:
            return None
        raise CannotCheck(analysis)
    if when is None and not any(part.layer.cv and part.settlement for part in analysis.counted):
        return None
    shares = shares_of(analysis.layers, analysis.counted, rigid_base=analysis.ground.column.rigid_base)
    values: dict[str, float | str] = {"t_50": (t_50 := time_to(shares, 0.5)), "t_90": (t_90 := time_to(shares, 0.9))}
    sheet = context.sheet()
    sentences: list[str] = []
    if when is not None:
        reached = _write_at(sheet, shares, when) / 1000
        degree = min(reached / analysis.settlement, 1.0) if shares else 1.0
        values |= {"s_at_time": reached, "degree": degree}
        numbers = {"time": duration(when), "s": 1000 * reached, "share": 100 * degree}
        sentences.append(_("After {time} it has settled {s:.1f} mm, which is {share:.0f} %.", **numbers))
    sentences.append(_pace(t_50, t_90))
    if hurried := _without_cv(analysis, context):
        sentences.append(_("Cohesive soil '{soil}' has no cv, and is taken to settle at once.", soil=hurried))
    slow = any(share.path for share in shares)
    return Outcome(
        status="warning" if hurried else "info",
        values=values,
        message=join(sentences),
        steps=sheet.steps,
        tables=(_table(shares, when),) if context.wants_steps and shares else (),
        figures=(time_chart.draw(shares, when),) if context.wants_figures and slow else (),
    )


def _pace(t_50: float, t_90: float) -> str:
    if not t_90:
        return _("90 % or more of the settlement comes at once.")
    if not t_50:
        return _("Half or more of the settlement comes at once, and 90 % within {late}.", late=duration(t_90))
    return _("Half of the settlement takes {early}, and 90 % takes {late}.", early=duration(t_50), late=duration(t_90))


def _without_cv(analysis: Analysis, context: Context) -> str | None:
    deepest = analysis.counted[-1].bottom if analysis.counted else 0.0
    for stratum in analysis.ground.column.between(analysis.stresses.base.depth, deepest):
        counts = any(part.top < stratum.bottom and stratum.top < part.bottom for part in analysis.counted)
        if counts and stratum.soil.cv is None and is_cohesive(stratum.soil, context.standard):
            return stratum.soil.name
    return None


def _write_at(sheet: Sheet, shares: Sequence[Share], when: float) -> float:
    about = _("Settlement at that time")
    sheet.given("t", when / YEAR, "years", _("Time after loading"))
    if not 0 < len(shares) <= _MOST_LINES:
        return float(sheet.given("s_t", 1000 * settled(shares, when), "mm", about))
    terms = []
    for n, share in enumerate(shares, start=1):
        sheet.know(**{f"s_{n}": 1000 * share.settlement})
        terms.append(f"U_{n} * s_{n}" if share.path else f"s_{n}")
        if share.path and share.layer.cv:
            sheet.part(share.layer.name, "Terzaghi")
            sheet.know(c_v=share.layer.cv * YEAR, d=share.path)
            factor = sheet.let("T", "c_v * t / d**2", "", _("Time factor"))
            sheet.let(f"U_{n}", _EARLY if factor < EARLY else _LATE, "", _("Degree of consolidation"))
    sheet.part(_("All layers"))
    return float(sheet.let("s_t", " + ".join(terms), "mm", about))


def _table(shares: Sequence[Share], when: float | None) -> Table:
    columns = [_("Soil"), _("s, mm"), _("c_v, m²/year"), _("Drainage path, m"), _("t_50, years"), _("t_90, years")]
    total = [_("All layers"), 1000 * sum(share.settlement for share in shares), None, None, *_years(shares)]
    rows = [
        [
            share.layer.name,
            1000 * share.settlement,
            share.layer.cv and share.layer.cv * YEAR,
            share.path,
            *_years([share]),
        ]
        for share in shares
    ]
    if when is not None:
        columns += [_("U"), _("s_t, mm")]
        total += [None, 1000 * settled(shares, when)]
        for row, share in zip(rows, shares, strict=True):
            row += [share.degree(when), 1000 * settled([share], when)]
    title = _("Consolidation of each layer")
    note = _(
        "With the drainage path d, t = T · d² / c_v, where T is {half:.3f} for 50 % and {most:.3f} for 90 %. The last "
        "row gives the times at which the layers together reach those shares.",
        half=time_factor(0.5),
        most=time_factor(0.9),
    )
    return Table(title=title, columns=tuple(columns), rows=tuple(map(tuple, rows)), total=tuple(total), note=note)


def _years(shares: Sequence[Share]) -> tuple[float, float]:
    return time_to(shares, 0.5) / YEAR, time_to(shares, 0.9) / YEAR
