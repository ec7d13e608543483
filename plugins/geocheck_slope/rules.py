"""The rules. Each imports its workings when it runs, so that a submission without slopes does not pay for them."""

from collections.abc import Iterator

from checker.api import Context, Exhibit, Outcome, _, rule
from checker.model.slope import Slope

_CLAUSE = "EN 1997-1 11.5.1; DIN 4084"


@rule(
    "slope.stability",
    element="slope",
    title=_("Overall stability"),
    clause=_CLAUSE,
    cases="overall_stability",
    limits=_(
        "Slopes are checked in plane strain by limit equilibrium, with the pore pressures as given. Deformation, "
        "creep, erosion, liquefaction and the design of reinforcement are not checked."
    ),
)
def stability(slope: Slope, context: Context) -> Iterator[Outcome]:
    """The strength along every slip surface must hold the mass above it.

    The critical surface is searched anew for each case, drained and undrained, on that case's design values. Outside
    `characteristic`, a search also runs beside a given surface, and the worse of the two decides.
    """
    from geocheck_slope.stability import check_stability

    yield from check_stability(slope, context)


@rule(
    "slope.weak_layer", element="slope", title=_("Slip along a weak layer"), clause=_CLAUSE, cases="overall_stability"
)
def weak_layer(slope: Slope, context: Context) -> Iterator[Outcome]:
    """A circle cannot follow a thin weak layer, and so overstates the safety of a slope that has one.

    Such a section is also searched with non-circular surfaces, by a method that balances forces and moments.
    """
    from geocheck_slope.stability import check_weak_layers

    yield from check_weak_layers(slope, context)


@rule("slope.infinite", element="slope", title=_("Shallow slip"), clause=_CLAUSE, cases="overall_stability")
def infinite(slope: Slope, context: Context) -> Iterator[Outcome]:
    """The soil just under each face must not slide on a plane parallel to it, with any seepage running down the face.

    This is the infinite slope. It governs in soil with little cohesion, and no limit on the search switches it off.
    """
    from geocheck_slope.infinite import check_shallow_slips

    yield from check_shallow_slips(slope, context)


@rule("slope.excavation", element="slope", title=_("Excavation without calculation"), clause="DIN 4124", advisory=True)
def excavation(slope: Slope, context: Context) -> Iterator[Outcome]:
    """Says whether DIN 4124 would allow the sides of an excavation without a calculation.

    The answer is for information: it never takes the place of the calculation.
    """
    if slope.excavation:
        from geocheck_slope.excavation import check_excavation

        yield check_excavation(slope, slope.excavation, context)


def drawing(slope: Slope, context: Context) -> Iterator[Exhibit]:
    from geocheck_slope.drawing import section_figure

    yield section_figure(slope, context)
