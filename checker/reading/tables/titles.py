"""What stands above a table's header is not read, so it must hold no data and no unit."""

import re
from collections.abc import Iterator
from contextlib import suppress

from checker.errors import Problem
from checker.model.base import respelt
from checker.reading.tables.grid import Cell, Grid
from checker.reading.tables.keys import Column, Key
from checker.reading.tables.summaries import is_number

_UNIT = r"[^\s,;:.()\[\]]{1,12}"
_STATED_UNITS = re.compile(
    rf"(?:[\[(]|\bin\s|\b(?:units?|einheit(?:en)?)\b\W*|^(?={_UNIT}$))\s*({_UNIT}(?:\s*(?:[,;&]|\s[au]nd\s)\s*{_UNIT})*)",
    re.IGNORECASE,
)


def data_above(grid: Grid, top: int, columns: list[Column]) -> list[Problem]:
    """A title may stand above the header, but sorting or pasting may have put a row of the table there too."""
    for row, cells in enumerate(grid.rows[:top]):
        filled = [(c.key, cells[c.index]) for c in columns if c.index < len(cells) and cells[c.index] != ""]
        has_number = any(key.kind == "number" and is_number(cell) for key, cell in filled)
        if has_number and sum(_fits(key, cell) for key, cell in filled) >= max(min(3, len(columns)), len(filled)):
            cause = f"looks like data, but stands above the header in row {top + 1}. Move it, or give 'header_row'"
            return [grid.problem(row, None, cause)]
    return []


def _fits(key: Key, cell: Cell) -> bool:
    if key.kind == "number":
        return not (isinstance(cell, str) and cell[0].isalpha())
    return not key.choices or respelt(str(cell), key.choices) in key.choices


def units_above(grid: Grid, rows: range, columns: list[Column]) -> list[Problem]:
    """Under 'Loads in MN', a column with no unit would be read a thousand times too small."""
    bare = [(c, c.key.quantity) for c in columns if not c.unit and c.key.quantity and c.key.quantity.unit]
    problems = {}
    for row, unit in _units_in(grid, rows) if bare else ():
        for column, quantity in bare:
            with suppress(ValueError):
                if float(quantity.converted(1, unit)) != 1:
                    cause = (
                        f"has no unit, and so would be in {quantity.unit}, but row {row + 1} speaks of {unit}. "
                        f"Put its unit in the header, as in '{column.header[:40]} [{unit}]'"
                    )
                    problems[column] = grid.problem(rows.stop, column.index, cause, column.header)
    return list(problems.values())


def _units_in(grid: Grid, rows: range) -> Iterator[tuple[int, str]]:
    """Words that stand where a unit would. A lone letter is more likely a revision or a column's name."""
    for row in rows:
        for cell in grid.rows[row][:200]:
            for listed in _STATED_UNITS.findall(cell[:500]) if isinstance(cell, str) and len(cell) > 1 else ():
                yield from ((row, word) for word in re.findall(_UNIT, listed) if word != "in")
