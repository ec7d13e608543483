"""Whether everything that loads the ground reaches the footings that it should."""

from checker.api import CannotCheck, Context, Outcome, _, rule
from checker.model import Footing
from geocheck_settlement.elements import AreaLoad, WaterLowering
from geocheck_settlement.layout import Layout
from geocheck_settlement.site import Site, lasting_share

# No two columns of one plan stand this far apart, unless their positions are in millimetres.
_IMPLAUSIBLY_FAR = 500.0  # m


@rule(
    "settlement.position",
    element="footing",
    title=_("Place in the foundation plan"),
    clause="EN 1997-1 6.6",
    cases="serviceability",
    limits=_(
        "Footings load one another's ground only if they have a `position`; walls have none. All depths count from one "
        "level ground surface. A strip is endless."
    ),
)
def position(footing: Footing, context: Context) -> Outcome | None:
    """A footing with no position is computed as if it stood alone, which must not go unnoticed on a site with a plan.

    Beside an area load it cannot be checked; among placed footings it gets a warning. So do footings that overlap, and
    one that lies implausibly far from all others.
    """
    site = Site.of(context)
    if site.holds(footing):
        return _doubt_about_place(site.index[footing.id], context) if len(site.placed) > 1 else None
    if footing.position:
        return None
    if site.area_loads:
        name = site.area_loads[0].id
        if context.derived_from:
            return _warning(_("It has no place in plan, so its settlement leaves out area load {name}.", name=name))
        raise CannotCheck(_("It has no `position`, so the effect of area load {name} is not known.", name=name))
    if site.placed and not context.derived_from:
        return _warning(_("It has no `position`, while others have. It neither loads their ground nor feels them."))
    return None


def _doubt_about_place(index: int, context: Context) -> Outcome | None:
    layout = Layout.of(context)
    if (overlapping := layout.overlapping(index)).any():
        other = layout.footings[overlapping.argmax()].id
        return _warning(_("It overlaps {other} in plan. The width lies along x, and a strip has no end.", other=other))
    if (nearest := float(layout.distances(index).min())) > _IMPLAUSIBLY_FAR:
        return _warning(
            _("The nearest footing is {distance:.0f} m away. Are the positions in metres?", distance=nearest)
        )
    return None


@rule(
    "settlement.area_load",
    element="area_load",
    title=_("Load on the ground"),
    clause="EN 1997-1 6.6",
    cases="serviceability",
    limits=_(
        "An area load counts only in the settlement and tilt of footings. Its own stability and settlement, and its "
        "effect on bearing, walls and slopes, are not checked."
    ),
)
def area_load(load: AreaLoad, context: Context) -> Outcome:
    """An area load adds its quasi-permanent pressure to the ground under every placed footing."""
    if not (placed := Site.of(context).placed):
        raise CannotCheck(_("No footing has a `position`, so this load acts on none."))
    sheet = context.sheet()
    sheet.know(q=load.q, psi_2=lasting_share(load, context))
    pressure = sheet.let("q_qp", "psi_2 * q", "kPa", _("Quasi-permanent pressure"), "EN 1990 6.5.3")
    message = _("Its {q:.1f} kPa count under every placed footing ({count}).", q=pressure, count=len(placed))
    return Outcome(status="info", values={"q": pressure}, message=message, steps=sheet.steps)


@rule(
    "settlement.water_lowering",
    element="water_lowering",
    title=_("Lowering of the water table"),
    clause="EN 1997-1 6.6",
    limits=_("A lowering counts only in settlement. Every other check keeps the profiles' own water levels."),
)
def water_lowering(lowering: WaterLowering, context: Context) -> Outcome:
    """Lowering the water table takes buoyancy from the ground, which then compresses down to the end of the profile."""
    if not Site.of(context).footings:
        raise CannotCheck(_("There is no footing for it to act on."))
    sheet = context.sheet()
    sheet.know(gamma_w=context.submission.gamma_w, h_w=lowering.lowering)
    stress = sheet.let("sigma_z", "gamma_w * h_w", "kPa", _("Added effective stress below the lowered water table"))
    message = _("It adds up to {stress:.1f} kPa under the footings.", stress=stress)
    return Outcome(status="info", values={"stress": stress}, message=message, steps=sheet.steps)


def _warning(message: str) -> Outcome:
    return Outcome(status="warning", message=message)
