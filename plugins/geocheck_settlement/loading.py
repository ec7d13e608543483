"""A footing's quasi-permanent loads, and the pressure that makes it settle."""

from checker.api import Context, Sheet, Table, _, action_name, describe
from checker.ground.base_loads import base_loads, own_weight
from checker.ground.column import Column
from checker.model import Footing
from geocheck_settlement.mechanics import Array

_AREAS = {"rectangle": "B * L", "strip": "B", "circle": "pi / 4 * B**2"}


class Loading:
    """`resultants` has a row for each combination: V, H_width, H_length, M_width, M_length."""

    def __init__(self, footing: Footing, column: Column, context: Context) -> None:
        self._footing, self._column = footing, column
        self.base = base_loads(footing, column, context.standard)
        self.factors = context.combinations(self.base.loads, alike=self.base.plain_weights, quasi_permanent=True).design
        self.resultants = self.factors @ self.base.components
        self.heaviest = int(self.resultants[:, 0].argmax())
        self.overburden = column.total_stress(footing.depth)
        self.effective_overburden = self.overburden - self.base.water_pressure
        sheet = Sheet(record=False)
        self.write(sheet, context)
        self.gross: float = sheet["sigma_0"]
        self.net: float = sheet["sigma_n"]

    @property
    def effective_loads(self) -> Array:
        """V in each combination, less the water's force on the base."""
        return self.resultants[:, 0] - self.base.water_pressure * self._footing.area

    def write(self, sheet: Sheet, context: Context) -> None:
        footing = self._footing
        sheet.part(_("Pressure on the base"), "DIN 4019")
        sheet.know(B=footing.width, L=footing.plan_length, sigma_d=self.overburden)
        sheet.let("A", _AREAS[footing.shape], footing.unit("m²"), _("Area of the base"))
        if footing.thickness and sheet.recording:
            own_weight(footing, self._column, context.standard, sheet)
        sheet.given(
            "V", float(self.resultants[self.heaviest, 0]), footing.unit("kN"), _("Vertical load, from the table")
        )
        sheet.let("sigma_0", "V / A", "kPa", _("Mean pressure"))
        if sheet.recording:
            about = _("Total overburden at the base, which the excavation takes away")
            self._column.write_stress(sheet, "sigma_d", footing.depth, about, effective=False)
        sheet.let("sigma_n", "sigma_0 - sigma_d", "kPa", _("Net pressure"))

    def combination(self, row: int) -> str:
        return describe(self.base.loads, self.factors[row].tolist())

    def table(self, row: int, *, moments: bool = False) -> Table:
        force, moment = self._footing.unit("kN"), self._footing.unit("kNm")
        headings = {0: _("V, {unit}", unit=force)}
        if moments:
            headings |= {3: _("M_B, {unit}", unit=moment), 4: _("M_L, {unit}", unit=moment)}
        shown = list(headings)
        return Table(
            title=_("The quasi-permanent combination"),
            columns=(_("Load"), _("Factor"), *headings.values()),
            rows=tuple(
                (action_name(load, index), self.factors[row, index], *self.base.components[index, shown])
                for index, load in enumerate(self.base.loads)
            ),
            total=(_("Sum of factor × load"), None, *self.resultants[row, shown]),
        )


def pressure_bound(footing: Footing, context: Context) -> float:
    """A net pressure that this footing cannot exceed, whatever its ground weighs."""
    slab = (footing.thickness or 0.0) * context.standard.number("footing.slab_unit_weight")
    return sum(max(load.V, 0.0) for load in footing.loads) / footing.area + slab
