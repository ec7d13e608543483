"""Limits on where the resultant may lie."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from checker.api import Context, Outcome, _, rule
from checker.model import Footing
from geocheck_bearing.loading import Loading, Work, governing
from geocheck_bearing.resultant import eccentricity as write_eccentricity
from geocheck_bearing.resultant import vertical_force

_SIDES = "max(abs(e_B) / (B / n), abs(e_L) / (L / n))"
_FIRST_KERN = "abs(e_B) / (B / n) + abs(e_L) / (L / n)"
_SECOND_KERN = "sqrt((e_B / (B / n))**2 + (e_L / (L / n))**2)"


@rule(
    "bearing.eccentricity",
    element="footing",
    title=_("Eccentricity"),
    clause="EN 1997-1 6.5.4; DIN 1054 A 6.6.5",
    cases="eccentricity",
)
def eccentricity(footing: Footing, context: Context) -> Iterator[Outcome]:
    """The resultant must stay near enough to the centre for the base not to gape.

    DIN 1054 keeps permanent loads within the first kern and all loads within the second, at characteristic values.
    EN 1997-1 asks for special precautions beyond a third of a side. Those cannot be checked here, so such a footing
    fails.
    """
    loading = Loading.of(footing, context)
    if context.standard.value("bearing.eccentricity.method") == "sides":
        yield governing(loading, partial(_within, prefix="", formula=_SIDES, limit=_("its limit")))
        return
    variable = [load.kind != "permanent" for load in loading.base.loads]
    permanent_rows = loading.rows[~loading.design[loading.rows][:, variable].any(axis=1)]
    if len(permanent_rows):
        first = partial(_within, prefix="permanent_", formula=_FIRST_KERN, limit=_("the first kern"))
        yield governing(loading, first, rows=permanent_rows, variant=_("permanent loads"))
    second = partial(_within, prefix="", formula=_SECOND_KERN, limit=_("the second kern"))
    yield governing(loading, second, variant=_("all loads"))


def _within(work: Work, *, prefix: str, formula: str, limit: str) -> None:
    sheet, shape = work.sheet, work.footing.shape
    key = "radius_share" if shape == "circle" else "side_divisor"
    entry = work.context.standard.entry(f"bearing.eccentricity.{prefix}{key}")
    sheet.part(_("Position of the resultant"), entry.clause)
    write_eccentricity(work, vertical_force(work, drained=True))
    sheet.know(n=entry.value)
    formula = {"circle": "e / (n * D / 2)", "strip": "abs(e_B) / (B / n)"}.get(shape, formula)
    utilisation = sheet.let("mu", formula, "", _("Eccentricity over its limit"))
    if not sheet.arrays:
        where = {"e": float(np.hypot(sheet["e_B"], sheet["e_L"])), "limit": limit}
        if utilisation <= 1:
            work.message = _("The resultant lies {e:.3f} m from the centre, within {limit}.", **where)
        else:
            work.message = _("The resultant lies {e:.3f} m from the centre, beyond {limit}.", **where)
