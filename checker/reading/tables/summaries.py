"""Rows that only sum up those above them. Read as data, a total would double the loads."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from checker.errors import Location
from checker.reading.tables.grid import Cell, WithUnit

_LABEL = re.compile(
    r"\b((sub)?totals?|sums?|(zwischen|gesamt)?summen?|(ins)?gesamt(last)?|mean|average|mittel(wert)?)\b|[Σ∑]",
    re.IGNORECASE,
)
_BEGINS_A_NUMBER = re.compile(r"[-+−–]?[.,]?\d")
# A total is often rounded, or is the sum of numbers that are printed rounded.
_ROUNDING = 0.005


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float | WithUnit) or (isinstance(cell, str) and bool(_BEGINS_A_NUMBER.match(cell)))


@lru_cache(maxsize=4096)
def _is_label(cell: Cell) -> bool:
    return isinstance(cell, str) and _LABEL.search(cell[:100]) is not None


def may_be_a_summary(cells: list[Cell], above: list[Cell], names: list[int]) -> bool:
    """True if a word says so, or if the row above has a name in one of these columns and this row has none."""
    unnamed = not any(cells[at] != "" for at in names) and any(above[at] != "" for at in names)
    return unnamed or any(map(_is_label, cells))


def sums_up(numbers: Mapping[Location, float], above: list[dict[Location, Any]]) -> bool:
    """True if each number is the sum or the mean of its column, in some run of rows that ends just above."""
    totals = dict.fromkeys(numbers, 0.0)
    for count, row in enumerate(reversed(above) if any(numbers.values()) else (), start=1):
        for path in totals:
            totals[path] += row[path] if isinstance(row.get(path), int | float) else 0
        for share in (1, 1 / count):
            if all(math.isclose(numbers[path], share * total, rel_tol=_ROUNDING) for path, total in totals.items()):
                return True
    return False
