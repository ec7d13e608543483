"""The tilt of a rigid footing, under moments and under its neighbours' stress."""

import math
from dataclasses import dataclass

import numpy as np

from checker.api import CannotCheck, Context, Outcome, Sheet, Table, _, rule
from checker.model import Footing
from geocheck_settlement.analysis import Analysis, allowed, analysed, eases
from geocheck_settlement.mechanics import Array
from geocheck_settlement.mechanics.rocking import layer_weights, tilt_from_others
from geocheck_settlement.site import Site
from geocheck_settlement.wording import one_in

_PAIS = "Pais and Kausel (1988)"
# In units of the first kern. It takes in DIN 1054's second kern of a circle.
_WIDEST_GAP = 2.4
_MOST_LINES = 8
_ACROSS = {"B": _("Tilt along the width from other loads"), "L": _("Tilt along the length from other loads")}


@dataclass(frozen=True)
class _Direction:
    """`side` is the symbol of the side that the moment acts along."""

    side: str
    moments: Array
    weights: list[tuple[float, float]]


@dataclass(frozen=True)
class _Across:
    """What other loads do to two characteristic points that lie `distance` apart along a side.

    Each row holds a layer's name and thickness, and the differences in its mean stress and in its compression.
    """

    side: str
    distance: float
    rows: list[tuple[str, float, float, float]]

    @property
    def difference(self) -> float:
        return sum(row[-1] for row in self.rows)


@rule(
    "settlement.tilt",
    element="footing",
    title=_("Tilt"),
    clause="EN 1997-1 6.6.2; DIN 4019",
    cases="serviceability",
    limits=_(
        "Tilt is that of a rigid footing which the structure does not restrain, under quasi-permanent loads. The added "
        "moment that a tall structure gets from leaning is not covered."
    ),
)
def tilt(footing: Footing, context: Context) -> Outcome | None:
    """The tilt under quasi-permanent moments, and under the uneven stress from neighbours, must not exceed the limit.

    Layers count by their share of the stress that the moment causes. A base that gapes tilts more.
    """
    site = Site.of(context)
    eccentric = any(
        load.M_width or load.M_length or (footing.thickness and (load.H_width or load.H_length))
        for load in footing.loads
    )
    if not eccentric and not (footing.position and len(site.names) > 1):
        return None
    analysis = analysed(footing, context)
    moments = abs(analysis.loading.resultants[:, 3:])
    if not moments.any() and not analysis.stresses.others:
        return None
    limit = allowed(footing, context, "tilt_limit")
    if eases(footing, context, "tilt_limit"):
        context.note_easing(
            _("`settlement.tilt_limit`: {limit} is more than the rule set allows.", limit=one_in(limit))
        )
    directions = _directions(footing, analysis, moments)
    from_others = _from_others(analysis)
    kerns = _kerns(footing, moments, analysis.loading.effective_loads)
    if kerns.max() > _WIDEST_GAP:
        raise CannotCheck(
            _("So much of the base lifts off under quasi-permanent loads that no formula for tilt holds.")
        )

    def work(sheet: Sheet, rows: int | slice) -> Array:
        sheet.know(B=footing.width, L=footing.plan_length, kappa=np.maximum(kerns[rows], 1))
        gapes = bool((kerns[rows] > 1).any())
        return _write(sheet, footing, context, directions, from_others, rows, gapes=gapes)

    row = int(np.argmax(work(Sheet(arrays=True), slice(None)))) if directions and len(moments) > 1 else 0
    row = row if directions else analysis.loading.heaviest
    sheet = context.sheet()
    rotation = float(work(sheet, row))
    sheet.given("alpha_lim", limit, "", _("Greatest tilt allowed"))
    utilisation = sheet.let("mu", "alpha / alpha_lim", "", _("Utilisation"))
    sign = "≤" if utilisation <= 1 else ">"
    return Outcome.by_utilisation(
        utilisation,
        _("It tilts by {rotation} {sign} {limit}.", rotation=one_in(rotation), sign=sign, limit=one_in(limit)),
        values={"rotation": rotation, "limit": limit},
        combination=analysis.loading.combination(row),
        steps=sheet.steps,
        tables=(*_moment_tables(analysis, directions, row), *map(_table_across, from_others))
        if sheet.recording
        else (),
    )


def _directions(footing: Footing, analysis: Analysis, moments: Array) -> list[_Direction]:
    if not analysis.layers:
        return []
    base, directions = analysis.stresses.base, []
    for side, column, size, offset in (
        ("B", 0, footing.width, base.point_x),
        ("L", 1, footing.plan_length, base.point_y),
    ):
        if largest := float(moments[:, column].max()):
            inertia = footing.area * size**2 / (16 if footing.shape == "circle" else 12)
            weights = layer_weights(analysis.layers, analysis.stresses, largest * offset / inertia, along_x=side == "B")
            directions.append(_Direction(side, moments[:, column], weights))
    return directions


def _from_others(analysis: Analysis) -> list[_Across]:
    base = analysis.stresses.base
    if not analysis.stresses.others:
        return []
    parts = [part[:3] for part in analysis.counted if part in analysis.slices]
    slopes, found = tilt_from_others(parts, analysis.stresses), []
    for column, (side, distance) in enumerate((("B", 2 * base.point_x), ("L", 2 * base.point_y))):
        if distance and abs(slope := float(slopes[:, column].sum())) > 1e-9:
            # From the side that settles less to the one that settles more.
            differences = (math.copysign(distance, slope) * slopes[:, column::2]).tolist()
            rows = [
                (layer.name, bottom - top, stress / (bottom - top), 1000 * compression)
                for (layer, top, bottom), (compression, stress) in zip(parts, differences, strict=True)
            ]
            found.append(_Across(side, distance, rows))
    return found


def _kerns(footing: Footing, moments: Array, vertical: Array) -> Array:
    """The eccentricity in each combination, in units of the first kern."""
    if footing.shape == "circle":
        reach = 8 * np.hypot(*moments.T) / footing.width
    else:
        reach = 6 * (moments[:, 0] / footing.width + moments[:, 1] / footing.plan_length)
    kerns: Array = reach / np.maximum(vertical, 1e-30)
    return kerns


def _write(
    sheet: Sheet,
    footing: Footing,
    context: Context,
    directions: list[_Direction],
    from_others: list[_Across],
    rows: int | slice,
    *,
    gapes: bool,
) -> Array:
    terms: dict[str, list[str]] = {"B": [], "L": []}
    for direction in directions:
        _write_moment(sheet, footing, context, direction, rows)
        terms[direction.side].append(f"{'f_gap * ' * gapes}alpha_M{direction.side}")
    for across in from_others:
        sheet.part(_ACROSS[across.side])
        sheet.given("s_diff", across.difference, "mm", _("Difference in settlement"))
        sheet.given("l", across.distance, "m", _("Distance between the characteristic points"))
        sheet.let(f"alpha_N{across.side}", "s_diff / (1000 * l)", "", _("Tilt, as a ratio"))
        # Added whatever its sense, since a moment's sign need not follow the axes of the plan.
        terms[across.side].append(f"alpha_N{across.side}")
    sheet.part(_("Tilt"))
    if gapes:
        sheet.given("kappa", sheet["kappa"], "", _("Eccentricity, as a multiple of the first kern"))
        about = _("Increase because the base gapes, as for a block on springs")
        sheet.let("f_gap", "4 / (kappa * (3 - kappa)**2)", "", about)
    sums = [" + ".join(each) for each in terms.values() if each]
    formula = "sqrt(({})**2 + ({})**2)".format(*sums) if len(sums) == 2 else sums[0] if sums else "0"
    rotation: Array = sheet.let("alpha", formula, "", _("Tilt, as a ratio"))
    return rotation


def _write_moment(sheet: Sheet, footing: Footing, context: Context, direction: _Direction, rows: int | slice) -> None:
    side, weights = direction.side, direction.weights
    sheet.part(_("Moment along the width") if side == "B" else _("Moment along the length"))
    sheet.given("M", direction.moments[rows], footing.unit("kNm"), _("Moment, from the table"))
    about = _("Modulus of the ground under this moment")
    if 1 < len(weights) <= _MOST_LINES:
        for n, (weight, modulus) in enumerate(weights, start=1):
            sheet.know(**{f"w_{n}": weight, f"E_{n}": modulus})
        sheet.let("E_m", f"1 / ({' + '.join(f'w_{n} / E_{n}' for n in range(1, len(weights) + 1))})", "kPa", about)
    else:
        sheet.given("E_m", 1 / sum(weight / modulus for weight, modulus in weights), "kPa", about)
    if footing.shape == "rectangle":
        formula, clause = _of_rectangle(footing, side), _PAIS
    else:
        entry = context.standard.entry(f"settlement.rocking.{footing.shape}")
        sheet.know(k=entry.value)
        formula = "k * M / ((B / 2)**3 * E_m)" if footing.shape == "circle" else "k * M / (pi * B**2 * E_m)"
        clause = entry.clause
    sheet.let(f"alpha_M{side}", formula, "", _("Tilt of a rigid base in full contact"), clause)


def _of_rectangle(footing: Footing, side: str) -> str:
    """The rocking stiffness of a rigid rectangle, with Poisson's ratio 0.5 as in the formulas for circle and strip."""
    short, long = "BL" if footing.width <= footing.plan_length else "LB"
    shape = f"3.2 * {long} / {short} + 0.8" if side == short else f"3.73 * ({long} / {short})**2.4 + 0.27"
    return f"12 * M / ({short}**3 * E_m * ({shape}))"


def _table_across(across: _Across) -> Table:
    return Table(
        title=_ACROSS[across.side],
        columns=(_("Soil"), _("h, m"), _("Δσ_z, kPa"), _("E, kPa"), _("Δs, mm")),
        rows=tuple(
            (name, h, stress, 1000 * stress * h / difference if stress * difference > 0 else None, difference)
            for name, h, stress, difference in across.rows
        ),
        total=(_("Sum"), None, None, None, across.difference),
        note=_(
            "Δσ_z is the mean difference between the characteristic points of the two sides, and Δs = Δσ_z · h / E."
        ),
    )


def _moment_tables(analysis: Analysis, directions: list[_Direction], row: int) -> tuple[Table, ...]:
    if not directions:
        return ()
    loads = analysis.loading.table(row, moments=True)
    if len(analysis.layers) == 1:
        return (loads,)
    headings = {"B": (_("w, along the width"), _("E, kPa")), "L": (_("w, along the length"), _("E, kPa"))}
    layers = Table(
        title=_("Each layer's share w of the moment's stress"),
        columns=(_("Soil"), *(heading for each in directions for heading in headings[each.side])),
        rows=tuple(
            (layer.name, *(value for each in directions for value in each.weights[index]))
            for index, layer in enumerate(analysis.layers)
        ),
    )
    return loads, layers
