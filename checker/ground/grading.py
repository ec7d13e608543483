"""A grading curve: straight between its points on a logarithmic size axis, and never extrapolated."""

from collections.abc import Iterable
from itertools import pairwise

from checker.findings.sheet import Sheet
from checker.text import _

# The least and the most that a quantity can be. They are equal where it is known.
Bounds = tuple[float, float]


def settled(value: float) -> float:
    """Without the noise of floating point, so that a value on a class boundary falls on the side that owns it."""
    return round(value, 9)


class Grading:
    def __init__(self, points: Iterable[tuple[float, float]]) -> None:
        self.points = sorted(set(points))

    def passing(self, size: float, sheet: Sheet | None = None, symbol: str = "P", about: str = "") -> Bounds:
        """The per cent that passes this size. Where the curve gives it, it also goes on the sheet."""
        sheet = sheet or Sheet(record=False)
        least = max((passing for grain, passing in self.points if grain <= size), default=0.0)
        most = min((passing for grain, passing in self.points if grain >= size), default=100.0)
        if least == most:
            sheet.given(symbol, least, "%", about)
        elif self._bracket(sheet, 0, size):
            sheet.know(d=size)
            least = most = settled(sheet.let(symbol, "P_a + (P_b - P_a) * ln(d / d_a) / ln(d_b / d_a)", "%", about))
        return least, most

    def diameter(self, percent: int, sheet: Sheet) -> float | None:
        """The least size that so many per cent pass, as d_10 or the like. None if the curve does not reach it."""
        symbol, about = f"d_{percent}", _("Size that {percent} % passes", percent=percent)
        for size, passing in self.points:
            if passing == percent:
                return float(sheet.given(symbol, size, "mm", about))
        if not self._bracket(sheet, 1, percent):
            return None
        return float(sheet.let(symbol, f"d_a * (d_b / d_a)**(({percent} - P_a) / (P_b - P_a))", "mm", about))

    def effective_size(self, sheet: Sheet) -> float:
        """Ohde's effective grain size in mm. What is finer than the first point counts at half its size."""
        ends = [(0.0, 0.0), *self.points, (self.points[-1][0], 100.0)]
        fractions = [(high - low, (fine + coarse) / 2) for (fine, low), (coarse, high) in pairwise(ends) if high > low]
        for number, (share, size) in enumerate(fractions, start=1):
            sheet.know(**{f"m_{number}": share, f"d_m{number}": size})
        terms = " + ".join(f"m_{number} / d_m{number}" for number in range(1, len(fractions) + 1))
        about = _("Effective grain size, from each fraction's share and mean size")
        return float(sheet.let("delta", f"100 / ({terms})", "mm", about))

    @property
    def unmeasured(self) -> float:
        """The per cent that lies beyond the two ends of the curve."""
        return settled(self.points[0][1] + 100 - self.points[-1][1])

    def _bracket(self, sheet: Sheet, axis: int, value: float) -> bool:
        for below, above in pairwise(self.points):
            if below[axis] < value < above[axis]:
                sheet.know(d_a=below[0], P_a=below[1], d_b=above[0], P_b=above[1])
                return True
        return False
