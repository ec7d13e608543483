"""From the critical surface to a finding, with the guards against a search that cannot be trusted."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from checker.api import CannotCheck, Context, Outcome, Table, _, join
from checker.figures.shapes import Figure
from checker.model.slope import GivenSlip, Slope
from geocheck_slope.design import Design, State, design, in_each, states
from geocheck_slope.loading import loadings
from geocheck_slope.mechanics.beyond import failing_beyond
from geocheck_slope.mechanics.given import on_circle, on_polyline
from geocheck_slope.mechanics.search import Search, search_circles, search_polylines
from geocheck_slope.mechanics.section import Method
from geocheck_slope.mechanics.simplified import LOWEST_FACTOR
from geocheck_slope.mechanics.slip import Slip
from geocheck_slope.mechanics.weak_layers import thin_weak_layers
from geocheck_slope.slice_table import METHOD_NAMES, write_slip

# A critical slip less deep than this share of the slope's height is pointed out as shallow.
SHALLOW = 0.1
SKIN = 0.05
# Surfaces without an answer are mentioned once their estimate is below this share of F.
NOTABLE_DOUBT = 0.97


@dataclass(frozen=True)
class Analysis:
    """The given surface, the search, or both. Only a search along weak layers has a `preface`."""

    design: Design
    method: Method
    given: Slip | None = None
    search: Search | None = None
    preface: str = ""

    @property
    def found(self) -> Slip | None:
        return self.search.slip if self.search else None


def check_stability(slope: Slope, context: Context) -> Iterator[Outcome]:
    def check(state: State) -> Iterator[Outcome]:
        for loading in loadings(slope, context):
            values = design(slope, context, state, loading)
            search = _search(values, context) if _is_searched(slope, context) else None
            yield _outcome(Analysis(values, slope.method, _given(values), search), context)

    return in_each(states(slope, context), check)


def check_weak_layers(slope: Slope, context: Context) -> Iterator[Outcome]:
    # Bishop's and Fellenius's methods are made for circles, so their polylines get this second search too.
    if not _is_searched(slope, context) or not (_asks_for_circles(slope) or slope.method in ("bishop", "fellenius")):
        return
    method: Method = "morgenstern_price" if slope.method == "morgenstern_price" else "spencer"
    for state in states(slope, context) if len(slope.soil_names) > 1 else ():
        try:
            designs = [design(slope, context, state, loading) for loading in loadings(slope, context)]
        except CannotCheck:
            # slope.stability reports the missing value.
            continue
        if weak := thin_weak_layers(designs[0].section, designs[0].limits.beneath_solid):
            names = join(dict.fromkeys(f"'{slope.soil_names[index]}'" for index in weak), ", ")
            preface = _("Thin and weak: {soils}.", soils=names)
            for values in designs:
                limits = replace(values.limits, through=tuple(weak))
                search = search_polylines(values.section, method, limits, _search(values, context))
                yield _outcome(Analysis(values, method, search=search, preface=preface), context)


def _search(values: Design, context: Context) -> Search:
    seek = search_circles if _asks_for_circles(values.slope) else search_polylines
    problem = values.section, values.slope.method, values.limits
    return context.once((seek, problem), lambda: seek(*problem))


def _is_searched(slope: Slope, context: Context) -> bool:
    return context.standard.verifies_design or not isinstance(slope.slip, GivenSlip)


def _asks_for_circles(slope: Slope) -> bool:
    return slope.slip.circle is not None if isinstance(slope.slip, GivenSlip) else slope.slip == "circular"


def _given(values: Design) -> Slip | None:
    slip, method = values.slope.slip, values.slope.method
    if not isinstance(slip, GivenSlip):
        return None
    if slip.circle:
        found = on_circle(values.section, method, slip.circle[:2], slip.circle[2])
    else:
        found = on_polyline(values.section, method, slip.polyline or ())
    if found is None:
        raise CannotCheck(_("The given surface cuts off no mass that could slide."))
    return found


def _outcome(analysis: Analysis, context: Context) -> Outcome:
    values, sheet = analysis.design, analysis.design.sheet
    given = analysis.given if analysis.given and math.isfinite(analysis.given.factor) else None
    doubts = list(_doubts_about_given(analysis))
    # F is that of the surface asked for, whatever the search beside it finds.
    slips = {"F": given, "F_search": analysis.found} if analysis.given else {"F": analysis.found}
    solved = {symbol: slip for symbol, slip in slips.items() if slip}
    if not solved:
        reason = join([analysis.preface, *(doubts or [_no_surface(analysis)])])
        return Outcome(variant=values.state.name, status="not_checked", message=reason, combination=values.combination)

    tables: list[Table] = []
    for symbol, slip in solved.items():
        tables += write_slip(sheet, symbol, slip, values, given=slip is given, tabulate=context.wants_steps)
    sheet.part(_("Verification"))
    resistance_factor = context.case.write(
        sheet, "gamma_Re", "resistances.slope", _("Partial factor on the resistance")
    )
    least = f"min({', '.join(solved)})" if len(solved) > 1 else next(iter(solved))
    utilisation = sheet.let("mu", f"gamma_Re / {least}", "", _("Utilisation"))
    governing = min(solved.values(), key=lambda slip: slip.factor)

    doubts += _doubts_about_search(analysis, resistance_factor)
    if utilisation <= 1 and not doubts and context.standard.verifies_design and not analysis.preface:
        doubts += _doubts_about_width(analysis, resistance_factor, context)
    unsure = "not_checked" if context.standard.verifies_design else "warning"
    remarks = [*doubts, *_remarks(analysis, governing)]
    return Outcome.model_validate(
        {
            "variant": values.state.name,
            "status": "fail" if utilisation > 1 else unsure if doubts else "pass",
            "utilisation": utilisation,
            "values": sheet.pick(*solved) | _numbers(analysis, governing),
            "message": join([analysis.preface, *_results(analysis, given), *remarks]),
            "combination": values.combination,
            "steps": sheet.steps,
            "tables": tables,
            "figures": _figures(analysis, given, resistance_factor, context),
        }
    )


def _figures(analysis: Analysis, given: Slip | None, resistance_factor: float, context: Context) -> list[Figure]:
    if not context.wants_figures:
        return []
    from geocheck_slope.slip_drawing import slip_figure

    figures = [slip_figure(analysis.design, given, None, resistance_factor, context)] if given else []
    if analysis.found:
        figures.append(slip_figure(analysis.design, analysis.found, analysis.search, resistance_factor, context))
    return figures


def _results(analysis: Analysis, given: Slip | None) -> Iterator[str]:
    method = METHOD_NAMES[analysis.method]
    if given:
        yield _("{method} gives F = {F:.3f} on the given surface.", method=method, F=given.factor)
    found = analysis.found
    if found and found.circle:
        yield _("{method} gives F = {F:.3f} on the critical circle.", method=method, F=found.factor)
    elif found:
        yield _("{method} gives F = {F:.3f} on the critical non-circular surface.", method=method, F=found.factor)


def _no_surface(analysis: Analysis) -> str:
    if analysis.search and analysis.search.trials.rejected:
        return _("The method has no sound answer for any trial surface. Try Bishop's or Janbu's.")
    return _("No trial surface is driven to slide. Check the ground line, the loads and any limits on the search.")


def _doubts_about_given(analysis: Analysis) -> Iterator[str]:
    given = analysis.given
    if given is None or math.isfinite(given.factor):
        return
    if given.slices.cuts_solid[0]:
        yield _("The given surface cuts the solid body.")
    elif math.isinf(given.factor):
        yield _("Nothing drives the mass above the given surface.")
    else:
        yield _("The method has no sound answer on the given surface: it does not converge, or m_α is too small.")


def _doubts_about_search(analysis: Analysis, resistance_factor: float) -> Iterator[str]:
    search = analysis.search
    if search is None:
        return
    if search.slip is None:
        yield _no_surface(analysis)
        return
    if search.on_edge:
        yield _("The critical surface ends at the edge of the section, so a worse one may lie beyond. Widen it.")
    if search.on_base and not analysis.design.slope.firm_base:
        yield _("The critical surface reaches the lower edge of the known ground, so a worse one may lie below.")
    if not search.converged:
        yield _("The search did not converge.")
    if search.trials.doubt < min(resistance_factor, search.slip.factor):
        yield _("The search did not converge on some surfaces that may fail.")


def _doubts_about_width(analysis: Analysis, resistance_factor: float, context: Context) -> Iterator[str]:
    problem = analysis.design.section, analysis.method, analysis.design.limits, resistance_factor
    if slip := context.once((failing_beyond, problem), lambda: failing_beyond(*problem)):
        left, right = sorted((slip.points[0][0], slip.points[-1][0]))
        yield _(
            "If the ground goes on level beyond the edge of the section, a circle from x = {left:.1f} to {right:.1f} m "
            "fails, with F = {F:.3f}. Widen the section.",
            left=left,
            right=right,
            F=slip.factor,
        )


def _remarks(analysis: Analysis, governing: Slip) -> Iterator[str]:
    search = analysis.search
    if analysis.method == "fellenius" and analysis.found and not _asks_for_circles(analysis.design.slope):
        yield _("Fellenius's method is made for circles, and this search can give far too low an F. Use Spencer's.")
    if search and search.slip and search.trials.doubt < NOTABLE_DOUBT * search.slip.factor:
        yield _("Where the method has no sound answer, a simpler one goes down to {F:.3f}.", F=search.trials.doubt)
    if search and search.on_base and analysis.design.slope.firm_base:
        yield _("The critical surface touches the base, below which the ground is taken as firm.")
    if governing.factor <= LOWEST_FACTOR:
        yield _("The strength on this surface is as good as nothing beside its load.")
    elif governing is not analysis.found or analysis.design.limits.least_depth:
        return
    elif governing.depth < SKIN:
        yield _("The slip is a skin on the face; `least_depth` would show deeper ones.")
    elif governing.depth < SHALLOW * governing.frame.relief:
        yield _("The slip is only {depth:.2f} m deep; `least_depth` would show deeper ones.", depth=governing.depth)


def _numbers(analysis: Analysis, governing: Slip) -> dict[str, float | str]:
    points = governing.points
    numbers: dict[str, float | str] = {"method": analysis.method, "depth": governing.depth}
    numbers |= {"x_exit": points[0][0], "y_exit": points[0][1], "x_entry": points[-1][0], "y_entry": points[-1][1]}
    if circle := governing.circle:
        numbers |= {"x_centre": circle[0][0], "y_centre": circle[0][1], "radius": circle[1]}
    if analysis.search:
        numbers |= {"trials": analysis.search.trials.solved, "rejected": analysis.search.trials.rejected}
    return numbers
