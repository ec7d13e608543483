"""A footing's load combinations in one case, and the search for the one that governs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from checker.api import CannotCheck, Context, Outcome, Sheet, Table, Value, _, action_name, describe, printed
from checker.ground.base_loads import base_loads, own_weight
from checker.model import Footing

_SYMBOLS = ("V", "H_B", "H_L", "M_B", "M_L")
_ABOUTS = (
    _("Vertical load, from the table"),
    _("Horizontal load along the width"),
    _("Horizontal load along the length"),
    _("Moment along the width"),
    _("Moment along the length"),
)
_CHUNK = 20_000


class CannotStand(Exception):
    """No formula applies, because the footing has already failed."""

    def __init__(self, reason: str, row: int) -> None:
        super().__init__(reason)
        self.reason, self.row = reason, row


def require(holds: Value, reason: str) -> None:
    if not (np.count_nonzero(holds) == holds.size if isinstance(holds, np.ndarray) else holds):
        raise CannotStand(reason, int(np.argmin(holds)))


class Loading:
    def __init__(self, footing: Footing, context: Context) -> None:
        self.footing, self.context, self.case = footing, context, context.case
        self.column = context.ground(footing.profile)
        self.base = base_loads(footing, self.column, context.standard)
        combinations = context.combinations(self.base.loads, alike=self.base.plain_weights)
        self.by_effects = self.case.factors_effects
        self.design = combinations.design
        # The factors from which eccentricity, inclination and resistance follow.
        self.shaping = combinations.characteristic if self.by_effects else combinations.design
        self.resultants = self.shaping @ self.base.components
        self.rows = np.flatnonzero(self.resultants.any(axis=1))
        self.has = dict(zip(_SYMBOLS, map(any, self.base.components.T.tolist()), strict=True))

    @classmethod
    def of(cls, footing: Footing, context: Context) -> "Loading":
        return context.once(cls, lambda: cls(footing, context))

    def write(self, sheet: Sheet, rows: Any) -> None:
        """Put the combined loads on the sheet."""
        sheet.part(_("Loads at the base"))
        if self.footing.thickness and sheet.recording:
            own_weight(self.footing, self.column, self.context.standard, sheet)
        resultant = self.resultants[rows]
        V, H_B, H_L, M_B, M_L = [resultant[:, index] for index in range(5)] if sheet.arrays else resultant.tolist()
        sheet.know(V=V, H_B=H_B, H_L=H_L, M_B=M_B, M_L=M_L)
        for symbol, about in zip(_SYMBOLS, _ABOUTS, strict=True) if sheet.recording else ():
            if symbol == "V" or self.has[symbol]:
                sheet.given(symbol, sheet[symbol], self.footing.unit("kNm" if symbol[0] == "M" else "kN"), about)

    def write_sum(self, sheet: Sheet, symbol: str, component: str, factors: Value, about: str) -> None:
        """One component of the loads, summed with other factors than those of the table's last row."""
        values, unit = self.base.components[:, _SYMBOLS.index(component)], self.footing.unit("kN")
        acting = np.flatnonzero(factors * values) + 1 if sheet.recording else ()
        if len(acting) == 0:
            sheet.given(symbol, factors @ values, unit, about)
            return
        for number in acting:
            sheet.know(**{f"f_{number}": factors[number - 1], f"{component}_{number}": values[number - 1]})
        sheet.let(symbol, " + ".join(f"f_{number} * {component}_{number}" for number in acting), unit, about)

    def table(self, row: int) -> Table:
        shown = [index for index, symbol in enumerate(_SYMBOLS) if symbol == "V" or self.has[symbol]]
        factors = [self.shaping[row], self.design[row]] if self.by_effects else [self.design[row]]
        rows = [
            (action_name(load, index), *(each[index] for each in factors), *self.base.components[index, shown])
            for index, load in enumerate(self.base.loads)
        ]
        headings = [_("ψ"), _("Factor")] if self.by_effects else [_("Factor")]
        units = [self.footing.unit("kNm" if _SYMBOLS[index][0] == "M" else "kN") for index in shown]
        columns = [
            _("{symbol}, {unit}", symbol=_(_SYMBOLS[i]), unit=unit) for i, unit in zip(shown, units, strict=True)
        ]
        label = _("Sum of ψ × load") if self.by_effects else _("Sum of factor × load")
        return Table(
            title=_("The governing combination"),
            columns=(_("Load"), *headings, *columns),
            rows=tuple(rows),
            total=(label, *[None] * len(factors), *self.resultants[row, shown]),
            note=_(
                "Characteristic loads at the base. A moment includes its horizontal force times the slab's thickness."
            )
            if self.footing.thickness and (self.has["H_B"] or self.has["H_L"])
            else "",
        )


@dataclass
class Work:
    """One calculation, on one combination or on many at once."""

    loading: Loading
    sheet: Sheet
    rows: Any
    tables: list[Table] = field(default_factory=list)
    message: str = ""

    @property
    def footing(self) -> Footing:
        return self.loading.footing

    @property
    def context(self) -> Context:
        return self.loading.context

    def conclude(self, about: str) -> None:
        """End with the utilisation of `E_d` and `R_d`."""
        require(self.sheet["R_d"] > 0, _("No resistance is left under this combination."))
        self.sheet.let("mu", "E_d / R_d", "", _("Utilisation"))
        if not self.sheet.arrays:
            self.message = compared(about, self.sheet["E_d"], self.sheet["R_d"], self.footing.unit("kN"))


def compared(about: str, effect: float, resistance: float, unit: str) -> str:
    return _(
        "{about}: E_d = {effect} {unit} {sign} R_d = {resistance} {unit}.",
        about=about,
        effect=printed(effect),
        sign="≤" if effect <= resistance else ">",
        resistance=printed(resistance),
        unit=unit,
    )


_VALUES = ("E_d", "R", "R_d", "B_eff", "L_eff", "A_eff", "phi_d", "c_d", "cu_d", "delta", "d_s", "z")
_RENAMED = {"e_B": "e_width", "e_L": "e_length", "V": "V", "H_B": "H_width", "H_L": "H_length"}


def governing(loading: Loading, calculate: Callable[[Work], None], *, rows: Any = None, **fields: Any) -> Outcome:
    """Try every combination, then work the worst one out on a sheet of its own. `calculate` ends with `mu`."""
    row = _worst_row(loading, calculate, loading.rows if rows is None else rows)
    work = Work(loading, loading.context.sheet(), row)
    try:
        loading.write(work.sheet, row)
        calculate(work)
        verdict = {"status": "pass" if work.sheet["mu"] <= 1 else "fail", "utilisation": work.sheet["mu"]}
    except CannotStand as collapse:
        verdict, work.message = {"status": "fail"}, collapse.reason
    values = work.sheet.pick(*_VALUES) | {_RENAMED[key]: value for key, value in work.sheet.pick(*_RENAMED).items()}
    return Outcome(
        **verdict,
        **fields,
        values=values,
        message=work.message,
        combination=describe(loading.base.loads, loading.design[row]),
        steps=work.sheet.steps,
        tables=(loading.table(row), *work.tables) if work.sheet.recording else (),
    )


def _worst_row(loading: Loading, calculate: Callable[[Work], None], rows: Any) -> int:
    if len(rows) == 0:
        raise CannotCheck(_("The footing carries no load."))
    if len(rows) == 1:
        return int(rows[0])
    highest, found, doubt = -np.inf, 0, None
    for start in range(0, len(rows), _CHUNK):
        work = Work(loading, Sheet(arrays=True), rows[start : start + _CHUNK])
        try:
            loading.write(work.sheet, work.rows)
            calculate(work)
        except CannotStand as collapse:
            return int(work.rows[collapse.row])
        except CannotCheck as error:
            doubt = error
            continue
        utilisation = np.asarray(work.sheet["mu"])
        if not np.isfinite(utilisation).all():
            raise ArithmeticError("a combination has no finite utilisation")
        if utilisation.max() > highest:
            highest, found = utilisation.max(), int(work.rows[utilisation.argmax()])
    if doubt:
        raise doubt
    return found
