"""The tables from which a settlement can be worked out again by hand."""

import math
from collections.abc import Iterator

import numpy as np

from checker.api import Context, Table, _, join
from checker.model import Footing
from geocheck_settlement.analysis import Analysis, field_under
from geocheck_settlement.mechanics import Array
from geocheck_settlement.mechanics.compression import Slice
from geocheck_settlement.report import laws
from geocheck_settlement.site import Site

# In sizes of the base.
_STATIONS = (0.125, 0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12)
_MOST_NAMED = 6
_MOST_SLICES = 20


def of_settlement(footing: Footing, analysis: Analysis, context: Context) -> Iterator[Table]:
    yield analysis.loading.table(analysis.loading.heaviest)
    if analysis.counted:
        yield laws.table(analysis)
        yield _stresses(analysis)
        yield from _sources(footing, analysis, context)
        yield shares(_("Each layer's share"), analysis, analysis.counted)


def at_limit(analysis: Analysis) -> tuple[float, float]:
    """The added stress and the overburden."""
    depth = np.array([analysis.limit])
    return float(analysis.stresses.added(depth)[0]), float(analysis.stresses.overburden(depth)[0])


def shares(title: str, analysis: Analysis, slices: list[Slice]) -> Table:
    base = analysis.stresses.base.depth
    rows = tuple(
        (
            join([part.layer.name, "*" * (part.top + part.bottom > 2 * analysis.limit)]),
            part.top - base,
            part.bottom - base,
            part.bottom - part.top,
            part.overburden,
            part.own + part.foreign,
            part.modulus,
            1000 * part.settlement,
        )
        for part in slices
    )
    note = _(
        "Stresses are means over the layer, and s = σ_z · h / E. For a law that depends on stress, E is its secant."
    )
    deeper = _("* Below the limit depth.") if slices[-1].bottom > analysis.limit + 1e-6 else ""
    return Table(
        title=title,
        columns=(
            *(_("Soil"), _("From z, m"), _("To z, m"), _("h, m")),
            *(_("Overburden, kPa"), _("Added σ_z, kPa"), _("E, kPa"), _("s, mm")),
        ),
        rows=rows,
        total=(_("Sum"), *[None] * 6, 1000 * sum(part.settlement for part in slices)),
        note=join([note, deeper]),
    )


def _stresses(analysis: Analysis) -> Table:
    base = analysis.stresses.base
    blocks = [_in_slice(part, analysis) for part in analysis.counted[:_MOST_SLICES]]
    rows = tuple(
        (None if index else part.layer.name, *(None if math.isnan(value) else value for value in row))
        for part, block in zip(analysis.counted, blocks, strict=False)
        for index, row in enumerate(np.array(list(block.values())).T.tolist())
    )
    if base.at_centre:
        note = _("I is Boussinesq's stress under the centre, for a unit pressure.")
    else:
        note = _(
            "I is Boussinesq's stress for a unit pressure, under the characteristic point: {x:.3f} m along the width "
            "and {y:.3f} m along the length from the centre.",
            x=base.point_x,
            y=base.point_y,
        )
    note = join([note, _("A layer's share is the area under ε over z.")])
    return Table(title=_("Stresses under the footing"), columns=(_("Soil"), *blocks[0]), rows=rows, note=note)


def _in_slice(part: Slice, analysis: Analysis) -> dict[str, Array]:
    """The columns from its top to its bottom. Where only lowered water counts, no load is shown."""
    stresses = analysis.stresses if part in analysis.slices else analysis.stresses.of_lowering
    base = stresses.base
    inner = [
        depth for each in _STATIONS if part.top + 1e-3 < (depth := base.depth + base.size * each) < part.bottom - 1e-3
    ]
    depths = np.array([part.top, *(inner or [(part.top + part.bottom) / 2]), part.bottom])
    (start, own, overburden), foreign = stresses.path(depths), stresses.foreign(depths)
    strain = part.layer.law.strain(start, own + foreign, overburden)
    columns: dict[str, Array] = {
        _("z below the base, m"): np.round(depths - base.depth, 6),
        _("Influence I"): base.influence(depths),
        _("From this footing, kPa"): own,
    }
    if analysis.stresses.others or analysis.stresses.lowering:
        columns[_("From all else, kPa")] = foreign.round(2)
    columns[_("Overburden, kPa")] = overburden
    # From no stress at all, these laws give no finite strain.
    endless = (start < 1e-6) & any(law.exponent == 1 and not law.offset for law in part.layer.law.laws)
    columns[_("ε, mm/m")] = np.where(endless, np.nan, 1000 * strain)
    return columns


def _sources(footing: Footing, analysis: Analysis, context: Context) -> Iterator[Table]:
    stresses, names = analysis.stresses, Site.of(context).names
    if not (stresses.others or stresses.lowering):
        return
    depth = np.array([analysis.limit])
    field = field_under(footing, stresses.base, context)
    largest = sorted(field.shares(analysis.limit).items(), key=lambda each: -round(each[1], 9)) if field else []
    named: list[tuple[str, float]] = [(names[owner], stress) for owner, stress in largest[:_MOST_NAMED]]
    if stresses.lowering:
        named.append((_("Lowering of the water table"), float(stresses.lowering.stress(depth)[0])))
    total = float(stresses.foreign(depth)[0])
    named.append((_("All others"), total - sum(stress for _name, stress in named)))
    if rows := tuple((name, round(stress, 2)) for name, stress in named if stress >= 0.02):
        title = _("What else loads the ground at the limit depth")
        yield Table(
            title=title, columns=(_("Cause"), _("Added σ_z, kPa")), rows=rows, total=(_("Sum"), round(total, 2))
        )
