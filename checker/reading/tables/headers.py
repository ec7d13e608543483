"""Finding a table's header row, and the key and unit of each column."""

import re
from collections.abc import Mapping
from dataclasses import replace

from checker.errors import InputError, Problem, suggestion
from checker.model.base import OTHER_SYMBOLS
from checker.model.other_files import Table
from checker.model.units import conversion
from checker.reading.tables.grid import Cell, Grid, column_letters
from checker.reading.tables.keys import Column, Key
from checker.reading.tables.titles import data_above, units_above

_BRACKETED = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))")
_UNIT_FOLLOWS = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+")
_NO_UNIT = ("", "-", "–", "1")
_NUMBER = re.compile(r"[-+−]?[\d.,]+")
_REMARKS = frozenset(("remark", "remarks", "note", "notes", "comment", "comments", "bemerkung", "bemerkungen"))
_ROWS_SEARCHED = 200


def _folded(name: str) -> str:
    return re.sub(r"[\s_.-]+", "_", name.strip().casefold())


def is_unit(text: str) -> bool:
    try:
        conversion(text, "")
    except ValueError:
        return False
    return True


class Headers:
    def __init__(self, table: Table, keys: Mapping[str, Key]) -> None:
        self._table, self._keys = table, keys
        self._by_folded: dict[str, list[str]] = {}
        for name in keys:
            self._by_folded.setdefault(_folded(name), []).append(name)
        self._renamed = {_folded(header): name for header, name in table.columns.items()}
        self._ignored = {*map(_folded, table.ignore), *(_REMARKS - self._renamed.keys() - self._by_folded.keys())}

    def key(self, name: str) -> Key | None:
        matches = [name] if name in self._keys else self._by_folded.get(_folded(name), [])
        return self._keys[matches[0]] if len(matches) == 1 else None

    def count_in(self, row: list[Cell]) -> int:
        return sum(isinstance(cell, str) and self._meaning(cell) is not None for cell in row[:200] if cell)

    def _meaning(self, header: str) -> tuple[Key, str] | None:
        if len(header) > 100:
            return None
        name, unit = _split(header)
        given = self._renamed.get(_folded(header)) or self._renamed.get(_folded(name))
        if given:
            name, unit = _split(given)[0], _split(given)[1] or unit
        if key := self.key(name):
            return None if name in OTHER_SYMBOLS and unit in _NO_UNIT else (key, unit)
        for gap in _UNIT_FOLLOWS.finditer(name) if not unit else ():
            before, after = name[: gap.start()], name[gap.end() :]
            key = self.key(self._renamed.get(_folded(before), before))
            # In V_g or V t, the letter is more likely an index than a unit.
            if key and key.quantity and (len(after) > 1 or after in ("m", "M", "%", "°")) and is_unit(after):
                return key, after
        return None

    def read(self, grid: Grid) -> tuple[int, int, list[Column], set[int]]:
        """The header's row, the first row below the header, the columns to read, and those with no header."""
        top = self._row(grid)
        cells = grid.rows[top] = grid.with_merged_from_above(top)
        problems: list[Problem] = []
        found: dict[Key, Column] = {}
        for index, cell in enumerate(cells):
            header = " ".join(str(cell).split())
            if not header or self._ignored & {_folded(header), _folded(_split(header)[0])}:
                continue
            if not (meaning := self._meaning(header)):
                problems.append(grid.problem(top, index, self._unknown(header if isinstance(cell, str) else "")))
            elif other := found.get(meaning[0]):
                cause = f"gives the same as column {column_letters(other.index)}. Remove one"
                problems.append(grid.problem(top, index, cause, header))
            else:
                found[meaning[0]] = Column(index, header, *meaning)
        columns = list(found.values())
        with_units = _with_units_below(grid, top, columns)
        for column in with_units or columns:
            if wrong := _wrong_unit(column):
                problems.append(grid.problem(top + bool(with_units), column.index, wrong, column.header))
        # Above a row that the submission names, another table may stand.
        first = max(top - 1, 0) if self._table.header_row else 0
        problems = problems or units_above(grid, range(first, top), with_units or columns)
        if problems := problems or ([] if self._table.header_row else data_above(grid, top, columns)):
            raise InputError(problems)
        columns = [replace(c, unit="") if c.unit in _NO_UNIT else c for c in with_units or columns]
        return top, top + 1 + bool(with_units), columns, {index for index, cell in enumerate(cells) if cell == ""}

    def _row(self, grid: Grid) -> int:
        if self._table.header_row:
            if self._table.header_row > len(grid.rows) or not self.count_in(grid.rows[self._table.header_row - 1]):
                raise InputError([grid.problem(None, None, f"row {self._table.header_row} holds no known header")])
            return self._table.header_row - 1
        counts = [self.count_in(grid.with_merged_from_above(row)) for row in range(len(grid.rows))[:_ROWS_SEARCHED]]
        if not any(counts):
            cause = f"has no row of known headers. Rename them, or use 'columns'. {suggestion('', self._keys)}"
            raise InputError([grid.problem(None, None, cause if any(map(any, grid.rows)) else "is empty")])
        return counts.index(max(counts))

    def _unknown(self, header: str) -> str:
        if not header:
            return "a header must be text. Type it again"
        fix = "Or give its key under 'columns', or list it under 'ignore'"
        return f"unknown header '{header[:40]}'. {suggestion(_split(header[:100])[0], self._keys)} {fix}"


def _split(header: str) -> tuple[str, str]:
    match = _BRACKETED.fullmatch(header)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (header, "")


def _with_units_below(grid: Grid, top: int, columns: list[Column]) -> list[Column]:
    """The columns with their units, if the row below the header holds only units."""
    below = dict(enumerate(grid.rows[top + 1])) if top + 1 < len(grid.rows) else {}
    cells = [str(below.get(column.index, "")) for column in columns]
    units = [_split(cell)[1] if cell[:1] in ("[", "(") else cell for cell in cells]
    given = [(column, unit) for column, unit in zip(columns, units, strict=True) if unit not in ("", "-", "–")]
    if not any(units) or any(column.key.kind != "number" or _NUMBER.match(unit) for column, unit in given):
        return []
    for column, unit in given:
        if column.unit not in ("", unit):
            cause = f"'{unit[:30]}' is not the header's unit. Give one"
            raise InputError([grid.problem(top + 1, column.index, cause, column.header)])
    return [replace(column, unit=column.unit or unit) for column, unit in zip(columns, units, strict=True)]


def _wrong_unit(column: Column) -> str | None:
    if column.unit in _NO_UNIT:
        # A share of one under a header [-] must not be read as per cent.
        if column.unit and column.key.quantity and column.key.quantity.unit:
            return f"needs a unit, such as [{column.key.quantity.unit}]"
        return None
    if column.key.quantity is None:
        return f"takes no unit. Remove '{column.unit[:30]}'"
    try:
        column.key.quantity.converted(1, column.unit)
    except ValueError as error:
        return str(error)
    return None
