"""The rules. Each imports its workings when it runs, so that a submission without walls does not pay for them."""

from collections.abc import Iterator
from functools import partial

from checker.api import Context, Outcome, _, rule
from geocheck_wall.model.embedded import EmbeddedWall
from geocheck_wall.model.founded import CantileverWall, FoundedWall
from geocheck_wall.model.wall import Wall
from geocheck_wall.site import Site, in_each_kind

FOUNDED = ("cantilever_wall", "gravity_wall")
EMBEDDED = "embedded_wall"
_SLIPS = ("slope.stability", "slope.weak_layer")
_BY_WIDTH = (
    *(f"bearing.{name}" for name in ("eccentricity", "sliding", "sliding_undrained", "overturning", "uplift")),
    *("bearing.undrained", "bearing.drained", "bearing.punching", "settlement.total", "settlement.tilt", *_SLIPS),
)
_BY_DEPTH = ("wall.embedment", "wall.toe", "wall.vertical", "wall.heave", *_SLIPS)


@rule(
    "wall.thrust",
    element=FOUNDED,
    title=_("Earth and water pressure"),
    clause="EN 1997-1 9.5, 9.6; DIN 4085",
    cases="ground",
    limits=_(
        "Walls are checked per metre run, with still water on each side. Their movement, their drains, erosion under "
        "a base, and the strength of concrete and masonry are not checked. For overall stability, a uniform slope "
        "behind a wall ends in level ground, as drawn."
    ),
)
def thrust(wall: FoundedWall, context: Context) -> Iterator[Outcome]:
    """The design thrust of soil, water and loads, with every load on.

    It is for information, but fails where the ground is too steep for any pressure to hold it.
    """
    from geocheck_wall.founded.thrust import check_thrust

    return in_each_kind(wall, context, partial(check_thrust, wall))


@rule(
    "wall.base_pressure", element=FOUNDED, title=_("Forces and base pressure"), clause="EN 1997-1 6.8", cases="ground"
)
def base_pressure(wall: FoundedWall, context: Context) -> Iterator[Outcome]:
    """Every force with its lever arm and factor, and the straight-line pressure under the base.

    The combination with the highest edge pressure is shown, for the design of the base slab.
    """
    from geocheck_wall.founded.base_pressure import check_base_pressure

    return in_each_kind(wall, context, partial(check_base_pressure, wall))


@rule("wall.stem", element="cantilever_wall", title=_("Forces in the stem"), clause="EN 1997-1 9.7.6", cases="ground")
def stem(wall: CantileverWall, context: Context) -> Iterator[Outcome]:
    """Design shear and moment along the stem, for the structural engineer.

    The pressure acts on the stem's real back, and the soil in front gives no relief.
    """
    from geocheck_wall.founded.stem import check_stem

    return in_each_kind(wall, context, partial(check_stem, wall))


@rule(
    "wall.embedment",
    element=EMBEDDED,
    title=_("Embedment"),
    clause="EN 1997-1 9.7.4",
    cases="ground",
    limits=_(
        "Embedded walls are checked in their final state by limit equilibrium, with still water on each side and no "
        "redistribution of pressure. Movement, props, walings and the pull-out of anchors are not checked, nor is "
        "bending unless a section is given."
    ),
)
def embedment(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """The wall must reach deep enough for the ground in front to hold it.

    A cantilever is solved by Blum's method, and a wall with one prop by free earth support. The finding also gives
    the greatest moment and the force in the prop.
    """
    from geocheck_wall.embedded.embedment import check_embedment

    return in_each_kind(wall, context, partial(check_embedment, wall), keep_situations=True)


@rule("wall.toe", element=EMBEDDED, title=_("Counter-force at the toe"), clause="EN 1997-1 9.7.4", cases="ground")
def toe(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """Below its point of rotation, a cantilever kicks back into the ground, which must hold it there.

    Blum's usual lengthening takes that for granted, and is too little if the toe stands in a soft layer.
    """
    from geocheck_wall.embedded.toe import check_toe

    return iter(()) if wall.props else in_each_kind(wall, context, partial(check_toe, wall))


@rule("wall.vertical", element=EMBEDDED, title=_("Vertical equilibrium"), clause="EN 1997-1 9.7.5", cases="ground")
def vertical(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """The wall friction on which the embedment relies must neither lift the wall nor sink it.

    Where it would, the friction on that side is lowered until the forces balance, and the embedment must still do.
    """
    from geocheck_wall.embedded.vertical import check_vertical

    return in_each_kind(wall, context, partial(check_vertical, wall))


@rule(
    "wall.heave",
    element=EMBEDDED,
    title=_("Hydraulic heave"),
    clause="EN 1997-1 2.4.7.5, 10.3",
    cases="heave",
    limits=_("Heave is checked for a long wall beside a wide excavation. Corners, trenches and erosion are not."),
)
def heave(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """Water that seeps around the toe must not lift the ground in front.

    It applies wherever the water behind stands higher. EN 1997-1's two forms can disagree widely, so both are shown.
    """
    from geocheck_wall.embedded.heave import check_heave

    return check_heave(wall, Site(wall, context))


@rule("wall.uplift", element=EMBEDDED, title=_("Uplift of the floor"), clause="EN 1997-1 2.4.7.4, 10.2", cases="uplift")
def uplift(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """A cohesive layer under the excavation must be heavy enough for the water in the ground beneath it.

    That water keeps the head that it has behind the wall, and only weight resists it.
    """
    from geocheck_wall.embedded.heave import check_uplift

    return check_uplift(Site(wall, context))


@rule(
    "wall.steel",
    element=EMBEDDED,
    title=_("Steel section"),
    clause="EN 1997-1 9.7.6; EN 1993-5",
    cases="ground",
    limits=_("A steel section is checked in bending alone. Its modulus must allow for corrosion and for interlocks."),
)
def steel(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """A section that is given must carry the greatest moment, elastically unless it has a plastic modulus."""
    from geocheck_wall.embedded.steel import check_steel

    return in_each_kind(wall, context, partial(check_steel, wall, wall.section)) if wall.section else iter(())


@rule("wall.anchor", element=EMBEDDED, title=_("Anchor length"), clause="EN 1997-1 9.7.2; Kranz", cases="ground")
def anchor(wall: EmbeddedWall, context: Context) -> Iterator[Outcome]:
    """The block of soil between wall and anchor must not slide on the deep plane from the toe to the anchor.

    It applies to a prop that has a length or an inclination.
    """
    from geocheck_wall.embedded.anchor import check_anchor

    anchored = any(prop.length or prop.inclination for prop in wall.props)
    return in_each_kind(wall, context, partial(check_anchor, wall)) if anchored else iter(())


@rule(
    "wall.seismic_slip",
    element=(*FOUNDED, EMBEDDED),
    title=_("Slip with gravity raised"),
    clause="EN 1998-5",
    cases="overall_stability",
    reads=(*_SLIPS, "slope.infinite"),
)
def seismic_slip(wall: Wall, context: Context) -> Outcome | None:
    """An earthquake that raises gravity loads cohesive ground, whose strength does not grow with the weight.

    Slips are searched with gravity turned but not raised, so they need a reserve of k_v. That is an upper bound, and
    a wall that lacks the reserve is not checked.
    """
    if not wall.earthquake:
        return None
    from geocheck_wall.seismic_slip import check_seismic_slip

    return check_seismic_slip(Site(wall, context), context.findings(*_SLIPS, "slope.infinite"))


@rule(
    "wall.ritter",
    element=(*FOUNDED, EMBEDDED),
    title=_("Ritter's thrust, a second opinion"),
    clause="Ritter, IABSE congress 1936",
    advisory=True,
)
def ritter(wall: Wall, context: Context) -> Outcome | None:
    """The thrust on curved slip surfaces, to hold beside Coulomb's. It never changes the verdict.

    It is given for level ground of one dry soil, with characteristic values.
    """
    from geocheck_wall.ritter import ritter_thrust

    return ritter_thrust(wall, context)


@rule("wall.width", element=FOUNDED, title=_("Base width that would pass"), clause="", reads=_BY_WIDTH, advisory=True)
def width(wall: FoundedWall, context: Context) -> Outcome | None:
    """For a wall that fails, find the narrowest base that passes. The heel grows, in steps of 5 cm."""
    from geocheck_wall.advice import size_that_passes

    return size_that_passes(wall, context, _BY_WIDTH, "width", wall.shape.width, wall.widened)


@rule("wall.depth", element=EMBEDDED, title=_("Embedment that would pass"), clause="", reads=_BY_DEPTH, advisory=True)
def depth(wall: EmbeddedWall, context: Context) -> Outcome | None:
    """For a wall that fails, find the least embedment that passes, in steps of 5 cm."""
    from geocheck_wall.advice import size_that_passes

    def deepened(embedment: float) -> Wall:
        return wall.model_copy(update={"embedment": embedment})

    return size_that_passes(wall, context, _BY_DEPTH, "embedment", wall.embedment, deepened, also=("wall.anchor",))
