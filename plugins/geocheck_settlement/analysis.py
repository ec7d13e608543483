"""One footing's settlement, worked out once for all the rules that need it."""

import math
from dataclasses import dataclass

from checker.api import CannotCheck, Context, Standard, _
from checker.model import Footing
from geocheck_settlement.ground import Ground
from geocheck_settlement.loading import Loading
from geocheck_settlement.mechanics.base import Base
from geocheck_settlement.mechanics.compression import Layer, Slice, Stresses, compress, cut, limit_depth, soft_slices
from geocheck_settlement.mechanics.panels import Curve, graded
from geocheck_settlement.mechanics.sources import Field
from geocheck_settlement.site import Site


@dataclass(frozen=True)
class Analysis:
    """`slices` holds all the ground below the base, and `counted` what is in the sum. `limit` is below the surface."""

    loading: Loading
    ground: Ground
    stresses: Stresses
    layers: list[Layer]
    limit: float
    slices: list[Slice]
    soft: list[Slice]
    counted: list[Slice]
    settlement: float

    @property
    def limit_depth(self) -> float:
        return self.limit - self.stresses.base.depth

    @property
    def ends_on_rock(self) -> bool:
        return self.ground.column.rigid_base and self.limit >= self.ground.column.bottom


def attempt(footing: Footing, context: Context) -> Analysis | str:
    """The analysis, or the reason why there is none. Those of placed footings are kept for their neighbours."""

    def compute() -> Analysis | str:
        try:
            return _analyse(footing, context)
        except CannotCheck as error:
            return error.reason

    if footing.position and Site.of(context).holds(footing):
        return context.shared((Analysis, context.case, footing.id), compute)
    return context.once((Analysis, footing.position), compute)


def analysed(footing: Footing, context: Context) -> Analysis:
    found = attempt(footing, context)
    if isinstance(found, str):
        raise CannotCheck(found)
    return found


def field_under(footing: Footing, base: Base, context: Context) -> Field | None:
    if not footing.position:
        return None
    site = Site.of(context)
    return Field(site.sources, base, footing.position, site.index.get(footing.id, -1)) or None


def allowed(footing: Footing, context: Context, key: str) -> float:
    """The footing's own limit, else the rule set's."""
    stated: float | None = getattr(footing.settlement, key)
    return stated or context.standard.number(f"settlement.{key}")


def eases(footing: Footing, context: Context, key: str) -> bool:
    stated: float | None = getattr(footing.settlement, key)
    return stated is not None and stated > context.standard.number(f"settlement.{key}") * (1 + 1e-9)


def _analyse(footing: Footing, context: Context) -> Analysis:
    site, column = Site.of(context), context.ground(footing.profile)
    ground = (
        Ground(column) if context.derived_from else context.shared((Ground, footing.profile), lambda: Ground(column))
    )
    loading = (site.holds(footing) and site.loadings.get(footing.id)) or Loading(footing, column, context)
    layers = ground.below(footing.depth)
    if not layers and not column.rigid_base:
        column.soil_below(footing.depth)
    # Beyond the profile too, since a neighbour's stress may only begin to matter down there.
    deepest = column.bottom if column.rigid_base else 3 * column.bottom + 40
    stresses = _stresses(footing, loading, ground, deepest, context)
    share = context.standard.number("settlement.overburden_share")
    alone = limit = limit_depth(stresses, stresses.own, share, deepest)
    if stresses.others or stresses.lowering:
        limit = max(alone, limit_depth(stresses, stresses.added, share, deepest))
    ground.require_weights(limit)
    if limit > column.bottom:
        reason = _(
            "The profile ends at {bottom:.2f} m, above the limit depth at {depth:.1f} m or more. Extend the profile, "
            "or set `rigid_base` if rock lies below it.",
            bottom=column.bottom,
            depth=math.floor(10 * limit) / 10,
        )
        raise CannotCheck(reason)
    slices = compress(list(cut(layers, limit)), stresses)
    soft = soft_slices(slices, stresses, (alone, limit), context.standard.number("settlement.soft_divisor"))
    counted = [part for part in slices if part.top + part.bottom < 2 * limit] + soft
    if stresses.lowering:
        # It does not fade with depth, so no limit depth cuts it off.
        rest = [part[:3] for part in slices if part not in counted]
        counted += compress(rest, stresses.of_lowering)
        counted.sort(key=lambda part: part.top)
    ground.require_weights(counted[-1].bottom if counted else 0.0)
    settlement = math.fsum(part.settlement for part in counted)
    return Analysis(loading, ground, stresses, layers, limit, slices, soft, counted, settlement)


def _stresses(footing: Footing, loading: Loading, ground: Ground, deepest: float, context: Context) -> Stresses:
    base, others = _base(footing, context.standard), None
    if deepest > base.depth and (field := field_under(footing, base, context)):
        others = Curve.through(field.stress, [base.depth, *graded(base.depth, deepest, base.size, 4), deepest])
    relief = loading.effective_overburden if footing.settlement.reloading else 0.0
    lowering = Site.of(context).lowering(footing, ground.column)
    return Stresses(base, max(loading.net + relief, 0.0), relief, ground.knots, others, lowering)


def _base(footing: Footing, standard: Standard) -> Base:
    width, length = footing.width, 0.0 if footing.shape == "strip" else footing.plan_length
    if footing.shape == "circle":
        share = standard.number("settlement.point.radius_share") / math.sqrt(8)
    else:
        share = standard.number("settlement.point.side_share")
    at_centre = footing.settlement.point == "centre"
    return Base(footing.shape, width / 2, length / 2, footing.depth, share * width, share * length, at_centre)
