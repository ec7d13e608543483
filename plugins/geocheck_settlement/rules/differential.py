"""How unevenly neighbouring footings settle."""

import numpy as np

from checker.api import CannotCheck, Context, Outcome, _, rule
from checker.model import Footing
from geocheck_settlement.analysis import analysed, eases
from geocheck_settlement.layout import Layout, settlements
from geocheck_settlement.site import Site
from geocheck_settlement.wording import one_in

_SAME_PLACE = 1e-3  # m


@rule(
    "settlement.differential",
    element="footing",
    title=_("Differential settlement"),
    clause="EN 1997-1 6.6.2, Annex H",
    cases="serviceability",
    limits=_(
        "Differential settlement is checked only between footings with a `position`, on final settlements and with no "
        "help from the structure's stiffness. Hogging is not told from sagging: for walls that hog, halve the limit."
    ),
)
def differential(footing: Footing, context: Context) -> Outcome | None:
    """The difference in settlement between two footings, over their distance, must not exceed the limit of either.

    Each placed footing is compared with every other of its structure, and the finding names the worst pair.
    """
    site = Site.of(context)
    if not footing.position or context.derived_from or footing.id not in site.index or len(site.placed) < 2:
        return None
    layout, index = Layout.of(context), site.index[footing.id]
    distances, apart = layout.distances(index), layout.of_other_structures(index)
    _note_easings(footing, context, separated=bool(apart.any()))
    distances[apart] = np.inf
    if np.isinf(distances).all():
        return None
    if distances.min() < _SAME_PLACE:
        twin = site.names[distances.argmin()]
        raise CannotCheck(_("Footing {other} has the same `position`. Give each its own.", other=twin))
    own, others = analysed(footing, context).settlement, settlements(context)
    limits = np.minimum(layout.rotation_limit, layout.rotation_limit[index])
    unknown = np.isnan(others) & np.isfinite(distances)
    # Of footings that settle alike, the nearest is named.
    usage = np.where(np.isnan(others) | np.isinf(distances), -1, (abs(others - own) + 1e-12) / distances / limits)
    other = int(usage.argmax())
    if unknown.any() and usage[other] <= 1:
        # Further off than this, no settlement that passes its own check could exceed the limit on rotation.
        near = distances * limits < np.maximum(layout.limit, own)
        if usage[other] < 0 or (unknown & near).any():
            nearest = site.names[np.where(unknown, distances, np.inf).argmin()]
            raise CannotCheck(_("The settlement of its neighbour {other} is not known.", other=nearest))
    names, pair = (footing.id, site.names[other]), (own, float(others[other]))
    return rotation_of_pair(names, pair, float(distances[other]), float(limits[other]), context)


def _note_easings(footing: Footing, context: Context, *, separated: bool) -> None:
    options = footing.settlement
    if options.rotation_limit and eases(footing, context, "rotation_limit"):
        limit = one_in(options.rotation_limit)
        context.note_easing(_("`settlement.rotation_limit`: {limit} is more than the rule set allows.", limit=limit))
    if separated:
        context.note_easing(_("`settlement.structure`: it is not compared with the footings of other structures."))


def rotation_of_pair(
    names: tuple[str, str], pair: tuple[float, float], distance: float, limit: float, context: Context
) -> Outcome:
    sheet = context.sheet()
    sheet.part(_("The worst pair"), "EN 1997-1 Annex H")
    for symbol, name, settlement in zip(("s_a", "s_b"), names, pair, strict=True):
        sheet.given(symbol, 1000 * settlement, "mm", _("Settlement of {name}", name=name))
    sheet.given("l", distance, "m", _("Distance between them"))
    difference = sheet.let("s_diff", "abs(s_a - s_b)", "mm", _("Difference in settlement"))
    rotation = sheet.let("beta", "s_diff / (1000 * l)", "", _("Relative rotation"))
    sheet.given("beta_lim", limit, "", _("Greatest rotation allowed"))
    utilisation = sheet.let("mu", "beta / beta_lim", "", _("Utilisation"))
    message = _(
        "{first} and {second} differ by {difference:.1f} mm over {distance:.2f} m: {rotation} {sign} {limit}.",
        first=names[0],
        second=names[1],
        difference=difference,
        distance=distance,
        rotation=one_in(rotation),
        sign="≤" if utilisation <= 1 else ">",
        limit=one_in(limit),
    )
    values = {"rotation": rotation, "limit": limit, "difference": difference / 1000, "distance": distance}
    return Outcome.by_utilisation(utilisation, message, values=values | {"neighbour": names[1]}, steps=sheet.steps)
