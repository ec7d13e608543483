"""Ordinates, and forces with their lever arms."""

import math

import numpy as np

from checker.api import Table, _, join
from geocheck_wall.founded.body import Body
from geocheck_wall.mechanics.beam import Array, Beam
from geocheck_wall.member import Member
from geocheck_wall.pressure.diagram import Diagram

Row = tuple[float | str | None, ...]
# Trial wedges leave small steps between the cells. One below this share of the greatest ordinate gets no second row.
_SMALL_JUMP = 0.005


def _tidy(number: float) -> float:
    """Without the dust of rounding, which would print as 3.1e-14."""
    return round(float(number), 4) + 0.0


def ordinate_table(diagram: Diagram, bottom: float = math.inf, *, front: bool = False) -> Table:
    shown = [row for row in range(len(diagram.actions)) if row == 0 or diagram.ordinates[row].any()]
    rows: list[Row] = []
    last, unseen = np.full(len(shown) + 2, np.inf), _SMALL_JUMP * np.abs(diagram.ordinates).max(initial=0)
    for piece in diagram.slices:
        top, end = piece.depths[0], min(piece.depths[1], bottom)
        for depth in (top, end) if end > top + 1e-3 else ():
            lines = piece.depths, piece.stress, *piece.ordinates[shown]
            numbers = np.array([np.interp(depth, piece.depths, line) for line in lines])
            if abs(numbers[0] - last[0]) > 1e-3 or np.abs(numbers - last)[2:].max() > unseen:
                rows.append((_tidy(depth), piece.soil, piece.basis, *map(_tidy, numbers[1:])))
                last = numbers
    names = (_("{name}, kPa", name=diagram.actions[row].name) for row in shown)
    note = _("On design strengths, before any factor on actions. Pressures are linear between the rows.")
    formula = _(
        "The active pressure is K_agh·σ′ + K_aph·p − K_ach·c_d, and that at rest K_0·(σ′ + p). The column of a load "
        "is what it adds to the pressure that governs."
    )
    return Table(
        title=_("Horizontal pressures in front") if front else _("Horizontal pressures behind"),
        columns=(_("Depth, m"), _("Soil"), _("Governed by"), _("Effective stress, kPa"), *names),
        rows=tuple(rows),
        note=note if front else join([note, formula]),
    )


def force_table(body: Body, factors: Array | None = None) -> Table:
    """Every characteristic force, or with `factors` those of one combination and their sum."""
    rows: list[Row] = []
    centre = body.centre
    for index, group in enumerate(body.groups):
        factor = () if factors is None else (factors[index],)
        for force in group.forces if factor != (0,) else ():
            vertical = (force.V, _tidy(centre[0] - force.x)) if force.V else (None, None)
            horizontal = (force.H, _tidy(force.y - centre[1])) if force.H else (None, None)
            row = (force.name, *factor, *vertical, *horizontal, _tidy(force.moment(*centre)))
            # A load's thrust is the same with and without its weight on the heel.
            rows += [row] if factor or not group.action.exclusive or row not in rows else []
    columns = (_("V, kN/m"), _("Arm x, m"), _("H, kN/m"), _("Arm y, m"), _("M, kNm/m"))
    note = _(
        "Arms are from the centre of the base, x towards the toe and y upward, and M = V·x + H·y, with any moment on "
        "the crest. Weights are total, and the water under the base is taken off afterwards."
    )
    if factors is None:
        datum = _(
            "Depths in this check count from the ground in front, {depth:.2f} m below the top of the wall.",
            depth=body.site.formation,
        )
        note = join([note, datum])
        return Table(
            title=_("Forces on the wall, before factors"), columns=(_("Force"), *columns), rows=tuple(rows), note=note
        )
    V, H, M = factors @ body.sums
    return Table(
        title=_("Forces on the wall, and their factors"),
        columns=(_("Force"), _("Factor"), *columns),
        rows=tuple(rows),
        total=(_("Sum of factor × force"), None, _tidy(V), None, _tidy(H), None, _tidy(M)),
        note=note,
    )


def member_table(
    member: Member,
    factors: Array,
    bottom: float,
    pivot: float,
    passive: float = 0.0,
    support: tuple[str, float] | None = None,
) -> Table:
    """The forces down to `bottom`, with their moments about the depth `pivot`, where the design `support` acts."""

    def row(name: str, factor: float, beam: Beam) -> tuple[str, float, float, float | None, float]:
        force = float(beam.shear(bottom))
        moment = float(beam.moment(bottom)) - force * (bottom - pivot)
        return name, float(factor), force, moment / force if abs(force) > 1e-9 else None, moment

    alone = np.eye(len(factors))
    rows = [row(action.name, factors[i], member.beam(alone[i])) for i, action in enumerate(member.actions)]
    rows.append(row(_("passive pressure"), passive, member.beam(0 * factors, 1.0)))
    rows = [each for each in rows if each[1] and max(abs(each[2]), abs(each[4])) > 1e-9]
    if support:
        rows.append((support[0], 1.0, support[1], 0.0, 0.0))
    force = round(sum(each[1] * each[2] for each in rows), 3) + 0.0
    moment = round(sum(each[1] * each[4] for each in rows), 3) + 0.0
    return Table(
        title=_("Forces, and their moments about the point {pivot:.3f} m below the top", pivot=pivot),
        columns=(_("Force"), _("Factor"), _("H, kN/m"), _("Arm y, m"), _("M, kNm/m")),
        rows=tuple(rows),
        total=(_("Sum of factor × force"), None, force, None, moment),
        note=_("H acts away from the retained ground, and arms are upward. Water is the net of both sides."),
    )


def along_stem_table(depths: Array, shear: Array, moment: Array) -> Table:
    return Table(
        title=_("Greatest design forces along the stem"),
        columns=(_("Depth, m"), *(_("{depth:.2f}", depth=depth) for depth in depths[1:].tolist())),
        rows=((_("V_d, kN/m"), *shear[1:].round(1)), (_("M_d, kNm/m"), *moment[1:].round(1))),
    )
