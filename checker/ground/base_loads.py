"""The loads on a footing, brought down to the centre of its base."""

from dataclasses import dataclass

import numpy as np

from checker.findings.sheet import Sheet
from checker.ground.column import Column
from checker.model.derived_footing import DerivedFooting
from checker.model.footing import Footing
from checker.model.loads import Load
from checker.standards.combinations import Array
from checker.standards.ruleset import Standard
from checker.text import _


@dataclass(frozen=True)
class BaseLoads:
    """Characteristic and total. `components` has a row for each load: V, H_width, H_length, M_width, M_length."""

    loads: tuple[Load, ...]
    components: Array
    water_pressure: float

    @property
    def vertical(self) -> Array:
        return self.components[:, 0]

    @property
    def plain_weights(self) -> tuple[int, ...]:
        """The loads that only press down through the centre."""
        return tuple(i for i, (V, *others) in enumerate(self.components.tolist()) if V >= 0 and not any(others))


def own_weight(footing: Footing, column: Column, standard: Standard, sheet: Sheet) -> float:
    """The slab, and the soil and water on it."""
    thickness = footing.thickness or 0.0
    sheet.know(A=footing.area, t=thickness, gamma_slab=standard.number("footing.slab_unit_weight"))
    on_top = _("Soil and water on top of the slab")
    column.write_stress(sheet, "sigma_top", footing.depth - thickness, on_top, effective=False)
    about = _("Own weight: the slab and what lies on it")
    return float(sheet.let("G_own", "A * (gamma_slab * t + sigma_top)", footing.unit("kN"), about))


def _stated_water(footing: Footing) -> tuple[float, float] | None:
    return footing.water_pressures if isinstance(footing, DerivedFooting) else None


def water_force(footing: Footing, column: Column, sheet: Sheet) -> bool:
    """Write the water's force on the base as `U`, if there is any, and its moment as `M_U` if it is uneven."""
    if pressures := _stated_water(footing):
        if not any(pressures):
            return False
        sheet.know(A=footing.area, B=footing.width, u_1=pressures[0], u_2=pressures[1])
        sheet.let("U", "(u_1 + u_2) / 2 * A", footing.unit("kN"), _("Water force on the base"))
        if pressures[0] != pressures[1]:
            sheet.let("M_U", "(u_2 - u_1) * A * B / 12", footing.unit("kNm"), _("Its moment about the centre"))
        return True
    if column.water_depth >= footing.depth:
        return False
    sheet.know(A=footing.area, gamma_w=column.gamma_w, d=footing.depth, d_w=column.water_depth)
    sheet.let("U", "gamma_w * (d - d_w) * A", footing.unit("kN"), _("Water force on the base"))
    return True


def base_loads(footing: Footing, column: Column, standard: Standard) -> BaseLoads:
    """With a `thickness`, the footing's own weight comes last, and horizontal forces add their moment."""
    loads, lever = footing.loads, footing.thickness or 0.0
    if lever:
        weight = own_weight(footing, column, standard, Sheet(record=False))
        loads += (Load.model_construct(name=_("own weight"), kind="permanent", V=weight),)
    rows = [
        (
            load.V,
            load.H_width,
            load.H_length,
            load.M_width + lever * load.H_width,
            load.M_length + lever * load.H_length,
        )
        for load in loads
    ]
    stated = _stated_water(footing)
    water = sum(stated) / 2 if stated else column.pore_pressure(footing.depth)
    # A force of 1e-300 is none, and would overflow whatever is divided by it.
    return BaseLoads(loads, np.array([[x if abs(x) > 1e-9 else 0.0 for x in row] for row in rows], dtype=float), water)
