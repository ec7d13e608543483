"""Sliding on the base, drained and undrained."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from checker.api import Context, Outcome, _, rule
from checker.model import DerivedFooting, Footing
from geocheck_bearing.loading import Loading, Work, governing
from geocheck_bearing.resultant import effective_area, resolve, shear_force, vertical_force
from geocheck_bearing.strength import needs_drained, rests_on_cohesive

_CLAUSE = "EN 1997-1 6.5.3"


@rule(
    "bearing.sliding",
    element="footing",
    title=_("Sliding, drained"),
    clause=_CLAUSE,
    cases="ground",
    limits=_("Sliding ignores cohesion and the ground in front of a footing, and takes the base as cast in place."),
)
def sliding(footing: Footing, context: Context) -> Iterator[Outcome]:
    """Friction under the base must hold the horizontal load.

    A permanent load's vertical part takes its favourable factor even where its horizontal part does not. Under a
    tilted base, a level plane through the soil is checked too.
    """
    if needs_drained(footing, context):
        yield from _on_each_plane(footing, context, _drained)


@rule("bearing.sliding_undrained", element="footing", title=_("Sliding, undrained"), clause=_CLAUSE, cases="ground")
def sliding_undrained(footing: Footing, context: Context) -> Iterator[Outcome]:
    """On cohesive soil, adhesion on the effective area must hold the horizontal load in the short term.

    Since water or air may get under the base, the resistance is at most a share of the vertical load.
    """
    if footing.drainage != "drained" and rests_on_cohesive(footing, context):
        yield from _on_each_plane(footing, context, _undrained)


def _on_each_plane(footing: Footing, context: Context, calculate: Callable[..., None]) -> Iterator[Outcome]:
    for tilted in {bool(footing.base_tilt): None, False: None}:
        yield governing(Loading.of(footing, context), partial(calculate, tilted=tilted))


def _drained(work: Work, *, tilted: bool) -> None:
    sheet = work.sheet
    sheet.part(_("Friction under the base"), _CLAUSE)
    normal, along_width = resolve(work, vertical_force(work, drained=True, total=_holding_load(work)), tilted=tilted)
    _base_friction(work, through_soil=bool(work.footing.base_tilt) and not tilted)
    work.context.case.write(sheet, "gamma_phi", "materials.phi", _("Partial factor on tan φ′"))
    sheet.let("R", f"{normal} * tan(delta_s) / gamma_phi", work.footing.unit("kN"), _("Sliding resistance"))
    _verify(work, along_width)


def _undrained(work: Work, *, tilted: bool) -> None:
    sheet, context, unit = work.sheet, work.context, work.footing.unit("kN")
    soil = work.loading.column.soil_below(work.footing.depth)
    normal, along_width = resolve(work, vertical_force(work, drained=False), tilted=tilted)
    effective_area(work, normal)
    sheet.part(_("Adhesion under the base"), _CLAUSE)
    holding = vertical_force(work, drained=False, total=_holding_load(work))
    sheet.know(cu=soil.need("cu"), k=context.standard.number("bearing.sliding.undrained_share"))
    context.case.write(sheet, "gamma_cu", "materials.cu", _("Partial factor on c_u"))
    sheet.let("cu_d", "cu / gamma_cu", "kPa", _("Undrained strength of '{soil}'", soil=soil.name))
    sheet.let("R", f"min(A_eff * cu_d, k * {holding})", unit, _("Sliding resistance"))
    _verify(work, along_width)


def _holding_load(work: Work) -> str:
    """The symbol of the vertical load that resists sliding."""
    loading, case = work.loading, work.context.case
    if loading.by_effects:
        return "V"
    factors = loading.design[work.rows].copy()
    for index, load in enumerate(loading.base.loads):
        if load.kind == "permanent" and not load.single_force and not load.source:
            factors[..., index] = case.action(
                "G_favourable" if load.V > 0 else "G_unfavourable", geotechnical=load.geotechnical
            )
    if np.array_equal(factors, loading.design[work.rows]):
        return "V"
    about = _("Vertical load, with the least favourable factor on each permanent part")
    loading.write_sum(work.sheet, "V_inf", "V", factors, about)
    return "V_inf"


def _base_friction(work: Work, *, through_soil: bool) -> None:
    sheet, footing, standard = work.sheet, work.footing, work.context.standard
    soil = work.loading.column.soil_below(footing.depth)
    key = "phi" if soil.phi_cv is None else "phi_cv"
    cap = standard.find(f"bearing.sliding.{key}_cap")
    angles = {key: soil.need(key)} | ({"delta_max": cap.value} if cap else {})
    about = _("Base friction on '{soil}'", soil=soil.name)
    if through_soil:
        angles, about = {"phi": soil.need("phi")}, _("Friction on a level plane through the soil")
    elif footing.base_friction is not None:
        if footing.base_friction > (default := min(angles.values())):
            stated = _(
                "`base_friction`: {stated:g}° is above the default of {default:g}°.",
                stated=footing.base_friction,
                default=default,
            )
            work.context.note_easing(stated)
        angles = {"delta_k": footing.base_friction} | ({} if soil.phi is None else {"phi": soil.phi})
        about = _("Base friction as stated, and no more than the soil's own")
    sheet.know(**angles)
    sheet.let("delta_s", f"min({', '.join(angles)})" if len(angles) > 1 else next(iter(angles)), "°", about)


def _verify(work: Work, along_width: str) -> None:
    sheet, loading, footing = work.sheet, work.loading, work.footing
    unit = footing.unit("kN")
    sheet.part(_("Verification"), _CLAUSE)
    loading.case.write(sheet, "gamma_Rh", "resistances.sliding", _("Partial factor on the resistance"))
    sheet.let("R_d", "R / gamma_Rh" + _passive(work, tilted=along_width != "H_B"), unit, _("Design resistance"))
    if loading.by_effects:
        _design_shear(work, along_width)
    if shear_force(work, along_width):
        sheet.let("E_d", "T", unit, _("Design load"))
    else:
        sheet.given("E_d", 0.0, unit, _("No horizontal load acts"))
    work.conclude(_("Sliding"))


def _passive(work: Work, *, tilted: bool) -> str:
    """The term for the ground in front of a derived footing, if that counts."""
    sheet, footing = work.sheet, work.footing
    if not isinstance(footing, DerivedFooting):
        return ""
    force = footing.passive_resistance if tilted else max(footing.passive_resistance, footing.deep_passive_resistance)
    if not force:
        return ""
    sheet.given("R_p", force * (sheet["H_B"] > 0), footing.unit("kN"), _("Passive resistance in front"))
    work.context.case.write(sheet, "gamma_Re", "resistances.earth", _("Partial factor on passive resistance"))
    if not tilted:
        return " + R_p / gamma_Re"
    # A level force also eases the pressure on a tilted base.
    return f" + R_p * {'(cos(alpha) - sin(alpha) * tan(delta_s))' if 'delta_s' in sheet else 'cos(alpha)'} / gamma_Re"


def _design_shear(work: Work, along_width: str) -> None:
    """Replace the characteristic horizontal loads, from which the resistance came, by their design values."""
    sheet, loading, unit = work.sheet, work.loading, work.footing.unit("kN")
    for symbol in ("H_B", "H_L"):
        if loading.has[symbol]:
            loading.write_sum(sheet, symbol, symbol, loading.design[work.rows], _("Horizontal load with factors"))
    if along_width != "H_B":
        loading.write_sum(sheet, "V_d", "V", loading.design[work.rows], _("Vertical load with factors"))
        vertical = "(V_d - U)" if "U" in sheet else "V_d"
        sheet.let("T_B", f"H_B * cos(alpha) - {vertical} * sin(alpha)", unit, _("Force along the base, with factors"))
