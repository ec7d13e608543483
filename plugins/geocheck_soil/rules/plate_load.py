"""The static plate load test."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from checker.api import CannotCheck, Context, Outcome, Sheet, Table, _, join, rule
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import SERIES, Figure, Style
from checker.ground.grading import settled
from checker.model import Element, Fault, Flag, Quantity, Submission
from geocheck_soil.mechanics.fitting import Points, parabola

Reading = tuple[Annotated[float, Quantity("kPa", 0, 10_000)], Annotated[float, Quantity("mm", 0, 200)]]
_LOADINGS = (_("First loading"), _("Second loading"))
# Below these, the readings were more likely written in MN/m² and in metres.
_LEAST_STRESS, _LEAST_SETTLEMENT = 10.0, 0.05
# The formula for Ev equals the parabola's secant from 0.3 to this share of the highest stress.
_SECANT_TOP = 0.7


class PlateLoadTest(Element):
    """A plate load test to DIN 18134."""

    type: Literal["plate_load_test"] = "plate_load_test"
    diameter: Annotated[float, Quantity("m", 0.1, 1.5, likely=("mm", "cm"))] = Field(
        description="Diameter of the plate"
    )
    first: tuple[Reading, ...] = Field(min_length=3, max_length=100, description="First loading: kPa and mm")
    second: tuple[Reading, ...] = Field(min_length=3, max_length=100, description="Second loading: kPa and mm")
    layer: Literal["formation", "frost_layer", "frost_layer_light", "coarse_fill"] | None = Field(
        None, description="Layer tested, whose requirements the rule set gives"
    )
    Ev2_min: Annotated[float, Quantity("kPa", 1000, 1e6, likely=("MPa",))] | None = Field(
        None, description="Least modulus on the second loading"
    )
    ratio_max: Annotated[float, Quantity("", 1, 10)] | None = Field(None, description="Greatest Ev2 over Ev1")
    high_Ev1_excuses_ratio: Flag = Field(False, description="A higher ratio is allowed where Ev1 is high enough")

    @property
    def fitted(self) -> tuple[Points, Points]:
        """Both loadings, without the first one's zero point, where the gauge was set under a seating load or none."""
        first = sorted(self.first)
        return first[1:] if 0 in first[0] else first, sorted(self.second)

    def faults(self) -> Iterable[Fault]:
        for key, points in zip(("first", "second"), self.fitted, strict=True):
            given = getattr(self, key)
            if len(points) < 3:
                yield (key,), "needs at least 3 readings besides the zero point"
            elif points[-1][0] < _LEAST_STRESS:
                yield (key,), f"{points[-1][0]:g} kPa is not plausible. Did you mean '{points[-1][0]:g} MPa'?"
            elif max(settlement for _stress, settlement in points) < _LEAST_SETTLEMENT:
                yield (key,), "the plate has all but stood still. Give the settlements in mm"
            for lower, higher in pairwise(sorted(given)):
                if lower[0] == higher[0] or higher[1] < lower[1]:
                    cause = "comes twice" if lower[0] == higher[0] else f"has settled less than {lower[0]:g} kPa"
                    yield (key, given.index(higher)), f"{higher[0]:g} kPa {cause}. Give each step of the loading once"

    def easings(self, submission: Submission) -> Iterable[str]:
        if self.high_Ev1_excuses_ratio:
            yield _("`high_Ev1_excuses_ratio`: Ev2/Ev1 may exceed its limit.")


@rule("soil.plate_load", element="plate_load_test", title=_("Plate load test"), clause="DIN 18134")
def plate_load(test: PlateLoadTest, context: Context) -> Outcome:
    """Ev2 must reach its least value, and Ev2/Ev1 must not exceed its greatest.

    A parabola is fitted to each loading, and both moduli are taken at the first loading's highest stress.
    """
    sheet = context.sheet()
    sheet.given("r", 500 * test.diameter, "mm", _("Radius of the plate"))
    sheet.given("sigma_max", test.fitted[0][-1][0], "kPa", _("Highest stress of the first loading"))
    fits = [parabola(points) for points in test.fitted]
    for number, (a0, a1, a2) in enumerate(fits, start=1):
        sheet.part(_LOADINGS[number - 1], "DIN 18134")
        sheet.given("a_0", a0, "mm", _("Least squares of s = a_0 + a_1·σ + a_2·σ²"))
        sheet.given("a_1", a1, "mm/kPa", "")
        sheet.given("a_2", a2, "mm/kPa²", "")
        if settled(a1 + a2 * sheet["sigma_max"]) <= 0:
            raise CannotCheck(_("The fitted settlement of loading {n} does not grow with the stress.", n=number))
        sheet.let(f"E_v{number}", "1.5 * r / (a_1 + a_2 * sigma_max)", "kPa", _("Deformation modulus"))
    sheet.part(_("Both loadings"))
    ratio = sheet.let("ratio", "E_v2 / E_v1", "", _("Ratio of the moduli"))
    _write_subgrade_reaction(test, sheet, context)
    values = {"Ev1": sheet["E_v1"], "Ev2": sheet["E_v2"], **sheet.pick("ratio", "k_s")}
    measured = _("E_v2 is {E:.1f} MPa, and E_v2/E_v1 is {ratio:.2f}.", E=sheet["E_v2"] / 1000, ratio=ratio)
    utilisation, sentences = _judge(test, sheet, context)
    top, reached = _SECANT_TOP * sheet["sigma_max"], test.fitted[1][-1][0]
    if utilisation is not None and utilisation <= 1 and reached < settled(top):
        reason = _("The second loading ends at {end:g} kPa, but E_v2 is read up to {top:g} kPa.", end=reached, top=top)
        utilisation, sentences = None, [reason]
    return Outcome(
        status="not_checked" if utilisation is None else "pass" if utilisation <= 1 else "fail",
        utilisation=utilisation,
        values=values,
        message=join([measured, *sentences]),
        steps=sheet.steps,
        tables=(_table(test, fits),) if context.wants_steps else (),
        figures=(_chart(test, fits),) if context.wants_figures else (),
    )


def _requirement(test: PlateLoadTest, key: str, context: Context) -> float | None:
    """The stated limit, else that of the layer. One that is milder than the layer's is an easing."""
    stated: float | None = getattr(test, key)
    entry = context.standard.find(f"soil.plate_load.layers.{test.layer}.{key}") if test.layer else None
    if entry is None or stated is None:
        return float(entry.value) if entry else stated
    if stated < entry.value if key == "Ev2_min" else stated > entry.value:
        context.note_easing(_("`{key}` is milder than the rule set asks of this layer.", key=key))
    return stated


def _judge(test: PlateLoadTest, sheet: Sheet, context: Context) -> tuple[float | None, list[str]]:
    least, most = _requirement(test, "Ev2_min", context), _requirement(test, "ratio_max", context)
    sentences: list[str] = []
    terms = []
    if least:
        sheet.given("E_min", least, "kPa", _("Least E_v2"))
        terms.append("E_min / E_v2")
        sentences.append(_("E_v2 must reach {E:g} MPa.", E=least / 1000))
    if most:
        sheet.given("ratio_max", most, "", _("Greatest ratio"))
        sentences.append(_("The ratio must not exceed {most:g}.", most=most))
        terms.append("ratio / ratio_max")
        if least and test.high_Ev1_excuses_ratio:
            share = context.standard.number("soil.plate_load.ratio_waived_from")
            terms[-1] = f"min({terms[-1]}, {share:g} * E_min / E_v1)"
            sentences.append(_("An E_v1 of {E:g} MPa excuses a higher one.", E=share * least / 1000))
    if not terms:
        return None, [_("Nothing is required of it: give `Ev2_min`, `ratio_max` or `layer`.")]
    formula = f"max({', '.join(terms)})" if len(terms) > 1 else terms[0]
    return settled(sheet.let("mu", formula, "", _("Utilisation"))), sentences


def _write_subgrade_reaction(test: PlateLoadTest, sheet: Sheet, context: Context) -> None:
    diameter, settlement = context.standard.value("soil.plate_load.subgrade_reaction")
    for lower, higher in pairwise(sorted(test.first)) if abs(test.diameter - diameter) < 0.005 else ():
        if lower[1] < settlement <= higher[1]:
            sheet.know(sigma_a=lower[0], s_a=lower[1], sigma_b=higher[0], s_b=higher[1], s=settlement)
            formula = "1000 * (sigma_a + (sigma_b - sigma_a) * (s - s_a) / (s_b - s_a)) / s"
            sheet.let("k_s", formula, "kN/m³", _("Modulus of subgrade reaction"), "DIN 18134")


def _table(test: PlateLoadTest, fits: list[tuple[float, float, float]]) -> Table:
    rows = tuple(
        (name if index == 0 else "", stress, settlement, a0 + a1 * stress + a2 * stress**2)
        for name, points, (a0, a1, a2) in zip(_LOADINGS, test.fitted, fits, strict=True)
        for index, (stress, settlement) in enumerate(points)
    )
    return Table(title=_("Readings fitted"), columns=("", _("σ, kPa"), _("s, mm"), _("Parabola, mm")), rows=rows)


def _chart(test: PlateLoadTest, fits: list[tuple[float, float, float]]) -> Figure:
    stresses, settlements = zip(*test.first, *test.second, strict=True)
    x = Axis.covering(_("Stress under the plate, kPa"), 0, max(stresses))
    chart = Chart(x, Axis.covering(_("Settlement, mm"), 1.05 * max(settlements), 0))
    for points, given, (a0, a1, a2), colour in zip(test.fitted, (test.first, test.second), fits, SERIES, strict=False):
        along = np.linspace(points[0][0], points[-1][0], 40)
        chart.line(((stress, a0 + a1 * stress + a2 * stress**2) for stress in along), Style(colour, 0.4))
        for point in given:
            chart.dot(point, colour, hollow=point not in points)
    chart.legend((name, Style(colour, 0.4)) for name, colour in zip(_LOADINGS, SERIES, strict=False))
    return chart.figure(_("Plate load test: the readings, and the parabolas fitted to them."))
