"""Pieces of working that several tests share."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from statistics import fmean

from checker.api import Context, Sheet, _, join
from checker.ground.grading import settled
from checker.model.laboratory import Readings
from geocheck_soil.mechanics.fitting import Points

# The pressure of 1 kg/cm² in kPa, and the weight of 1 g/cm³ in kN/m³.
KG_PER_CM2 = 98.0665
GRAVITY = 9.80665


def variant(readings: Readings, test: str) -> str:
    return join([readings.label or "", test], ", ")


def named_class(value: float, key: str, names: Sequence[str], context: Context, *, from_bound: bool) -> str:
    """The class between the rule set's bounds. With `from_bound`, a bound belongs to the class above it."""
    bounds = context.standard.value(f"soil.classes.{key}")
    return names[(bisect_right if from_bound else bisect_left)(bounds, float(f"{value:.9g}"))]


def write_line(sheet: Sheet, points: Points, x: str, y: str, *, never_below_origin: bool = False) -> None:
    """Fit y = a + b·x by least squares, and leave `a` and `b` on the sheet. It needs two different x."""
    x_m = sheet.given("x_m", fmean(p[0] for p in points), "", _("Mean of x = {x}", x=x))
    y_m = sheet.given("y_m", fmean(p[1] for p in points), "", _("Mean of y = {y}", y=y))
    sheet.given("S_xx", sum((p[0] - x_m) ** 2 for p in points), "", _("Sum of (x − x_m)²"))
    sheet.given("S_xy", sum((p[0] - x_m) * (p[1] - y_m) for p in points), "", _("Sum of (x − x_m)·(y − y_m)"))
    if never_below_origin and settled(y_m - sheet["S_xy"] / sheet["S_xx"] * x_m) <= 0:
        sheet.know(n=len(points))
        about = _("Slope through the origin, since the free line has no positive intercept")
        sheet.let("b", "(S_xy + n * x_m * y_m) / (S_xx + n * x_m**2)", "", about)
        sheet.given("a", 0.0, "", _("Intercept"))
    else:
        sheet.let("b", "S_xy / S_xx", "", _("Slope of the line"))
        sheet.let("a", "y_m - b * x_m", "", _("Intercept"))
