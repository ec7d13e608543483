"""The design strength and weight of the ground within the failure figure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, takewhile

import numpy as np

from checker.api import CannotCheck, Context, Sheet, Table, Value, _
from checker.ground.cohesive import is_cohesive
from checker.ground.column import Column, Stratum
from checker.model import Footing
from geocheck_bearing.loading import Work
from geocheck_bearing.mechanics.figure import LEAST_ANGLE, SlipLine, failure_depth, slip_line
from geocheck_bearing.mechanics.layers import FigureAngles, by_layer


@dataclass(frozen=True)
class Bed:
    """The ground under a loaded level. A `half_space` is its first stratum alone, taken to have no bottom."""

    column: Column
    level: float
    half_space: bool = False

    @property
    def strata(self) -> list[Stratum]:
        first = self.column.soil_below(self.level)
        return [Stratum(first, self.level, math.inf)] if self.half_space else self.column.between(self.level)

    def reach(self, depths: Value) -> float:
        """How far below the surface the deepest of these figures goes."""
        return self.level + float(np.max(depths))


def counted_depth(footing: Footing, context: Context) -> float:
    """How far below the surface a failure could reach: the figure of a central, vertical load."""
    column = context.ground(footing.profile)

    def reach(phi: float) -> float:
        return footing.depth + failure_depth(footing.shorter_side, phi)

    own = column.soil_below(footing.depth).phi or 0.0
    strongest = max(stratum.soil.phi or 0.0 for stratum in column.between(footing.depth, reach(own)))
    if own and strongest > own:
        return reach(min(strongest, own + context.standard.number("bearing.layers.phi_spread")))
    return reach(own)


def rests_on_cohesive(footing: Footing, context: Context) -> bool:
    return is_cohesive(context.ground(footing.profile).soil_below(footing.depth), context.standard)


def needs_drained(footing: Footing, context: Context) -> bool:
    """Soil that is not cohesive is drained even in the short term, so `drainage: undrained` cannot drop its check."""
    return footing.drainage != "undrained" or not rests_on_cohesive(footing, context)


def drained_strength(work: Work, bed: Bed) -> None:
    """Write `phi_d`, `c_d`, `gamma_2` and the failure depth. The sheet has `B_eff` and the inclination `delta`."""
    sheet, case, strata = work.sheet, work.context.case, bed.strata
    _need_drained(strata[0], bed.column)
    known = list(takewhile(lambda stratum: _has_drained(stratum, bed.column), strata))
    case.write(sheet, "gamma_phi", "materials.phi", _("Partial factor on tan φ′"))
    if any(stratum.soil.c for stratum in known):
        case.write(sheet, "gamma_c", "materials.c", _("Partial factor on c′"))
    top = known[0].soil
    top_angle = math.degrees(math.atan(math.tan(math.radians(top.need("phi"))) / sheet["gamma_phi"]))
    line = None
    if len(known) > 1 or bed.level < bed.column.water_depth < math.inf:
        line = slip_line(sheet["B_eff"], top_angle, sheet["delta"])
    if line is not None and len(known) > 1 and line.z.max() > known[0].bottom - bed.level:
        line = _layered_strength(work, bed, known)
    else:
        sheet.know(phi=top.phi, c=top.c, c_d=0.0)
        sheet.let("phi_d", "atan(tan(phi) / gamma_phi)", "°", _("Friction angle of '{soil}'", soil=top.name))
        if top.c:
            sheet.let("c_d", "c / gamma_c", "kPa", _("Cohesion of '{soil}'", soil=top.name))
    _failure_depth(sheet)
    reached = bed.reach(sheet["d_s"])
    if reached > known[-1].bottom + 1e-6 and len(known) < len(strata):
        _need_drained(strata[len(known)], bed.column)
    _need_profile(bed, reached)
    _unit_weight(work, bed, known, line, reached)
    if line is not None and work.tables:
        work.tables.insert(0, _corners(line))


def _corners(line: SlipLine) -> Table:
    return Table(
        title=_("The slip line, whose lengths and areas are measured between these points"),
        columns=("", *(str(number + 1) for number in range(len(line.x)))),
        rows=((_("x, m"), *line.x.round(2)), (_("z, m"), *line.z.round(2))),
        note=_("x runs outward from the edge of the effective base, and z down from it."),
    )


def _need_drained(stratum: Stratum, column: Column) -> None:
    if stratum.soil.need("phi") < 1:
        raise CannotCheck(_("Soil '{soil}' has phi below 1°, which is no drained strength.", soil=stratum.soil.name))
    column.effective_unit_weight(stratum.soil, submerged=stratum.bottom > column.water_depth)


def _has_drained(stratum: Stratum, column: Column) -> bool:
    try:
        _need_drained(stratum, column)
    except CannotCheck:
        return False
    return stratum.soil.gamma is not None or stratum.top >= column.water_depth


def _need_profile(bed: Bed, reached: float) -> None:
    if reached > bed.column.bottom + 1e-6 and not (bed.column.rigid_base or bed.half_space):
        raise CannotCheck(
            _(
                "The profile ends at {bottom:.2f} m, but the failure figure reaches {reached:.2f} m. "
                "Extend the profile, or set `rigid_base` if rock lies below.",
                bottom=bed.column.bottom,
                reached=reached,
            )
        )


def _failure_depth(sheet: Sheet) -> None:
    wedge = "45 + phi_d / 2"
    if np.count_nonzero(sheet["delta"]):
        sheet.let("Delta", "asin(min(sin(delta) / sin(phi_d), 1))", "°", _("Auxiliary angle"), "DIN 4017")
        wedge = f"max({wedge} - (Delta + delta) / 2, {LEAST_ANGLE})"
    sheet.let("theta_2", wedge, "°", _("Angle at which the slip line leaves the base"), "DIN 4017")
    depth = "B_eff * sin(theta_2) * exp(rad(theta_2) * tan(phi_d))"
    sheet.let("d_s", depth, "m", _("Failure depth below the base"), "DIN 4017")


def _layered_strength(work: Work, bed: Bed, strata: Sequence[Stratum]) -> SlipLine:
    sheet, standard = work.sheet, work.context.standard
    spread, step = standard.number("bearing.layers.phi_spread"), standard.number("bearing.layers.cohesion_step")
    boundaries = [stratum.bottom - bed.level for stratum in strata[:-1]]
    phis = np.degrees(np.arctan(np.tan(np.radians([s.soil.need("phi") for s in strata])) / sheet["gamma_phi"]))
    # A far stronger layer lower down would turn the slip line aside, and not lend it its strength.
    capped = np.minimum(phis, np.minimum.accumulate(phis) + spread)
    key = FigureAngles, *boundaries, *capped.tolist(), spread
    angles = work.context.shared(key, lambda: FigureAngles(boundaries, capped, spread))
    angle = angles.of(sheet["B_eff"], sheet["delta"])
    line = slip_line(sheet["B_eff"], angle, sheet["delta"])
    lengths = by_layer(line.length_above, boundaries)
    counted_phis = [np.minimum(phi, angle + spread) for phi in capped]
    least_above = accumulate((stratum.soil.c for stratum in strata), min)
    cohesions = [min(stratum.soil.c, least + step) for stratum, least in zip(strata, least_above, strict=True)]

    sheet.given("phi_f", angle, "°", _("Angle for which the figure is drawn, by iteration"), "DIN 4017")
    mean = _mean(sheet, "l", lengths, "tan(phi_{})", phi=counted_phis)
    sheet.let("phi_d", f"min(atan({mean}), phi_f)", "°", _("Mean friction angle along the slip line"), "DIN 4017")
    sheet.know(c_d=0.0)
    if any(cohesions):
        mean = _mean(sheet, "l", lengths, "c_{}", c=cohesions)
        sheet.let("c_d", f"{mean} / gamma_c", "kPa", _("Mean cohesion along the slip line"), "DIN 4017")
    if sheet.recording:
        rows = zip(strata, lengths, phis, counted_phis, cohesions, strict=True)
        table = Table(
            title=_("Layers on the slip line"),
            columns=(
                _("Soil"),
                _("Length l, m"),
                _("Design φ′, °"),
                _("Counted as, °"),
                _("Characteristic c′ counted, kPa"),
            ),
            rows=tuple((stratum.soil.name, length, *rest) for stratum, length, *rest in rows if length > 0),
            note=_(
                "No layer counts as more than {spread:g}° stronger than the mean, or than a layer above it. "
                "If the figure would just dip into a much weaker layer, it is drawn to touch that layer.",
                spread=spread,
            ),
        )
        work.tables.append(table)
    return line


def _mean(sheet: Sheet, weight: str, weights: Value, term: str, **named: Sequence[Value]) -> str:
    """The formula of a weighted mean over the layers that have any weight, with their values put on the sheet."""
    numbers = [index + 1 for index, each in enumerate(weights) if np.any(each > 0)]
    for name, values in {weight: weights, **named}.items():
        sheet.know(**{f"{name}_{number}": values[number - 1] for number in numbers})
    if len(numbers) == 1:
        return term.format(numbers[0])
    products = " + ".join(f"{weight}_{number} * {term.format(number)}" for number in numbers)
    return f"({products}) / ({' + '.join(f'{weight}_{number}' for number in numbers)})"


def _unit_weight(work: Work, bed: Bed, strata: Sequence[Stratum], line: SlipLine | None, reached: float) -> None:
    sheet, column = work.sheet, bed.column
    endless = (*strata[:-1], Stratum(strata[-1].soil, strata[-1].top, math.inf))
    bands = list(Column(endless, column.water_depth, False, column.gamma_w).bands(bed.level, reached))
    weights = [column.effective_unit_weight(stratum.soil, submerged=submerged) for stratum, submerged in bands]
    if line is None or len(bands) == 1:
        sheet.given("gamma_2", weights[0], "kN/m³", _("Effective unit weight below the base"))
        return
    areas = by_layer(line.area_above, [stratum.bottom - bed.level for stratum, _submerged in bands[:-1]])
    mean = _mean(sheet, "a", areas, "w_{}", w=weights)
    sheet.let("gamma_2", mean, "kN/m³", _("Mean effective unit weight in the figure"), "DIN 4017")
    if sheet.recording:
        rows = zip(bands, areas, weights, strict=True)
        table = Table(
            title=_("Ground within the failure figure"),
            columns=(_("Soil"), _("From depth, m"), _("Area a, m²"), _("Effective unit weight w, kN/m³")),
            rows=tuple((band[0].soil.name, band[0].top, area, weight) for band, area, weight in rows if area > 0),
        )
        work.tables.append(table)


def undrained_strength(work: Work, bed: Bed) -> None:
    """Write `cu_d` and the failure depth. A stronger layer lower down adds nothing, since the failure avoids it."""
    sheet, context = work.sheet, work.context
    bed.strata[0].soil.need("cu")
    context.case.write(sheet, "gamma_cu", "materials.cu", _("Partial factor on c_u"))
    depth = sheet.let("d_s", "B_eff * sin(45)", "m", _("Failure depth below the base"), "DIN 4017")
    reached = bed.reach(depth)
    _need_profile(bed, reached)
    strata = [stratum for stratum in bed.strata if stratum.top < reached]
    own = (s.soil.need("cu") if is_cohesive(s.soil, context.standard) else math.inf for s in strata)
    strengths = list(accumulate(own, min))
    if strengths[-1] == strengths[0]:
        sheet.know(cu=strengths[0])
        sheet.let("cu_d", "cu / gamma_cu", "kPa", _("Undrained strength of '{soil}'", soil=strata[0].soil.name))
        return
    line = slip_line(sheet["B_eff"], 0.0, 0.0)
    lengths = by_layer(line.length_above, [stratum.bottom - bed.level for stratum in strata[:-1]])
    mean = _mean(sheet, "l", lengths, "cu_{}", cu=strengths)
    sheet.let("cu_d", f"{mean} / gamma_cu", "kPa", _("Mean undrained strength along the slip line"), "DIN 4017")
    if sheet.recording:
        table = Table(
            title=_("Layers on the slip line"),
            columns=(_("Soil"), _("Length l, m"), _("c_u counted, kPa")),
            rows=tuple(zip((stratum.soil.name for stratum in strata), lengths, strengths, strict=True)),
            note=_("No layer counts as stronger than one above it."),
        )
        work.tables += [_corners(line), table]
