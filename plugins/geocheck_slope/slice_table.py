"""The slices of a surface as a table, from which F can be worked out again by hand."""

import numpy as np

from checker.api import Sheet, Table, _, join
from geocheck_slope.design import Design
from geocheck_slope.mechanics.breakdown import Breakdown, breakdown
from geocheck_slope.mechanics.columns import FAR_BELOW
from geocheck_slope.mechanics.lines import Array
from geocheck_slope.mechanics.section import Method
from geocheck_slope.mechanics.slip import Slip
from geocheck_slope.mechanics.trials import RIGOROUS

METHOD_NAMES: dict[Method, str] = {
    "bishop": _("Bishop's method"),
    "spencer": _("Spencer's method"),
    "morgenstern_price": _("The Morgenstern-Price method"),
    "janbu": _("Janbu's uncorrected method"),
    "fellenius": _("Fellenius's method"),
}
# As shares of the driving forces. E and X come from an iteration.
_NOISE = dict.fromkeys("PHMu", 1e-6) | dict.fromkeys("EX", 3e-5)
_GENERAL = _(
    "Design values per metre run, from the exit to the entry: lengths in m, angles in degrees, forces in kN, stresses "
    "in kPa. α is the base's inclination, positive where it falls towards the exit, and l = b / cos α. V = W + P, "
    "where W is the weight and P the other downward forces. H acts in the direction of sliding. M is the moment of "
    "these forces about the middle of the base, positive where it tips the slice towards the exit. A column that is "
    "left out is zero."
)
_BALANCED = _(
    "E and X act on the side towards the entry; x and y run from the exit to the middle of the base. With their growth "
    "ΔE and ΔX across a slice, N = (V + ΔX)·cos α − (H + ΔE)·sin α, R = [c·l + (N − u·l)·tan φ]·cos α, "
    "D = N·sin α + H, and ΔE = R / F − D. Moments balance when Σ(y·ΔE − x·ΔX) = ΣM."
)
_FORMULAS: dict[Method, str] = {
    "bishop": _("R = [c·b + (V − u·b)·tan φ] / m_α, m_α = cos α + sin α·tan φ / F, D = V·sin α + H·cos α − M / r."),
    "janbu": _("R = [c·b + (V − u·b)·tan φ] / (m_α·cos α), m_α = cos α + sin α·tan φ / F, D = V·tan α + H."),
    "fellenius": _("R = c·l + (V·cos α − H·sin α − u·l)·tan φ, D = V·sin α + H·cos α − M / r."),
    "spencer": join([_("X = λ·E."), _BALANCED]),
    "morgenstern_price": join([_("X = λ·f·E, with f a half sine from exit to entry."), _BALANCED]),
}


def write_slip(sheet: Sheet, symbol: str, slip: Slip, design: Design, *, given: bool, tabulate: bool) -> list[Table]:
    """Put the surface's F on the sheet under `symbol`, and return the tables behind it."""
    title = _("Given surface") if given else _("Critical surface")
    sheet.part(title)
    parts = breakdown(slip)
    if slip.method in RIGOROUS:
        sheet.given("lambda", slip.ratio, "", _("Ratio of shear to normal force between the slices"))
    elif slip.method != "janbu":
        sheet.given("r", float(slip.slices.bases.radius[0]), "m", _("Radius about which moments are taken"))
    resisting = sheet.given("R_sum", float(parts.resisting.sum()), "kN/m", _("Sum of the column R"))
    driving = sheet.given("D_sum", float(parts.driving.sum()), "kN/m", _("Sum of the column D"))
    if abs(resisting - slip.factor * driving) < 1e-3 * abs(resisting):
        sheet.let(symbol, "R_sum / D_sum", "", _("Factor of safety on the design values"))
    else:
        # A mass with no strength left has no root, and on level ground the sums may all but cancel.
        sheet.given(symbol, slip.factor, "", _("Factor of safety on the design values, from the iteration"))
    if not tabulate:
        return []
    return [*_corners(title, slip), _slices(title, slip, parts), *_pulls(title, slip, design)]


def _slices(title: str, slip: Slip, parts: Breakdown) -> Table:
    slices = slip.slices
    bases, forces, real = slices.bases, slices.forces, slices.bases.real
    columns: dict[str, Array] = {}
    if slip.method in RIGOROUS:
        columns |= {"x": (bases.middle_x - bases.x[0])[real], "y": (bases.middle_y - bases.y[0])[real]}
    columns |= {
        "b": bases.width[real],
        "α": np.degrees(np.arcsin(bases.sin[real])),
        "W": slices.weight[real],
        "P": parts.load,
        "H": forces.horizontal[real],
        "M": forces.moment[real] * (slip.method != "janbu"),
        "u": slices.pore_pressure[real],
        "c": slices.cohesion[real],
        "φ": np.degrees(np.arctan(slices.tan_phi[real])),
        **parts.workings,
    }
    columns |= {"R": parts.resisting, "D": parts.driving}
    # Rounding noise would print as a long row of digits.
    for name in columns.keys() & _NOISE.keys():
        noise = _NOISE[name] * np.abs(parts.driving).sum()
        columns[name] = np.where(np.abs(columns[name]) < noise, 0.0, columns[name])
    columns = {name: values for name, values in columns.items() if name not in ("H", "M") or values.any()}
    cells = np.column_stack([np.arange(1, len(parts.load) + 1), *columns.values()])
    return Table(
        title=_("{surface}: slices", surface=title),
        columns=(_("i"), *map(_, columns)),
        rows=tuple(map(tuple, cells.tolist())),
        total=("Σ", *(float(values.sum()) if name in "WPHMRD" else None for name, values in columns.items())),
        note=join([_GENERAL, _FORMULAS[slip.method], *_notes(slip, parts), _("F = ΣR / ΣD.")]),
    )


def _notes(slip: Slip, parts: Breakdown) -> list[str]:
    slices = slip.slices
    notes: list[str] = []
    if "k" in parts.workings:
        notes.append(_("R, and D without its M / r, are multiplied by the slice's relative lever arm k."))
    if slices.passive_exit and slip.method == "bishop":
        notes.append(_("In m_α, α is taken as no less than −(45° − φ/2)."))
    if slices.outer_level is not None and slices.outer_level[0] > FAR_BELOW:
        level = slip.frame.world(0, slices.outer_level[0])[1]
        notes.append(_("Below the open water at y = {y:.2f} m, W is buoyant and u is the excess over it.", y=level))
    return notes


def _corners(title: str, slip: Slip) -> list[Table]:
    points, circle = slip.points, slip.circle
    named = [(_("Exit"), points[0]), (_("Entry"), points[-1])]
    if circle:
        named.append((_("Centre, with a radius of {radius:.3f} m", radius=circle[1]), circle[0]))
    else:
        named[1:1] = [(_("Corner"), point) for point in points[1:-1]]
    rows = tuple((name, f"{x:z.3f}", f"{y:z.3f}") for name, (x, y) in named)
    return [Table(title=title, columns=(_("Point"), _("x, m"), _("y, m")), rows=rows)]


def _pulls(title: str, slip: Slip, design: Design) -> list[Table]:
    rows = tuple(
        (float(number), _(row.kind), f"{row.head[0]:.2f}", f"{row.head[1]:.2f}", tendon.strength, float(pull[0]))
        for number, (row, tendon, pull) in enumerate(
            zip(design.slope.reinforcement, design.section.tendons, slip.slices.tendon_forces, strict=True), start=1
        )
    )
    columns = (_("Row"), _("Kind"), _("Head x, m"), _("Head y, m"), _("Strength, kN/m"), _("Pull, kN/m"))
    note = _(
        "The pull is the least of the strength, the bond behind the surface, and the head with the bond in front. "
        "At an angle ψ of more than 75° to the surface, it is that times cos ψ / cos 75°, and no less than zero. "
        "It is part of P, H and M in the slice whose base it crosses."
    )
    return (
        [Table(title=_("{surface}: reinforcement", surface=title), columns=columns, rows=rows, note=note)]
        if rows
        else []
    )
