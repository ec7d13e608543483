"""A table's rows as plain values. No filled cell is passed over, unless the submission says so."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from checker.errors import InputError, Location, Problem
from checker.model.other_files import Table
from checker.model.submission import Source
from checker.reading import limits
from checker.reading.tables.cells import Decimals, value_of
from checker.reading.tables.csv_file import read_csv
from checker.reading.tables.grid import Cell, Grid
from checker.reading.tables.headers import Headers
from checker.reading.tables.keys import Column
from checker.reading.tables.summaries import is_number, may_be_a_summary, sums_up

# For each key that a row may leave empty: its value, and what places a problem where the submission gives that.
Defaults = Mapping[Location, tuple[Any, Callable[[str], Problem]]]

_OTHER_WORKBOOKS = (".xls", ".xlsb", ".ods", ".numbers")
_END_ABOVE = "or end the table above it with 'last_row'"
_UNHIDE = "Show or delete it, or add 'read_hidden: true' to the table"


class Problems(list[Problem]):
    """Those of one table. One cause often spoils every row, so reading stops at a limit."""

    def add(self, problem: Problem) -> None:
        self.append(problem)
        if len(self) >= limits.PROBLEMS_OF_A_TABLE:
            raise InputError([*self, Problem(problem.file, problem.line, "the rows below this one were not read")])


@dataclass(frozen=True)
class Layout:
    grid: Grid
    columns: list[Column]
    defaults: Defaults


@dataclass(slots=True)
class Row:
    layout: Layout
    index: int
    content: dict[Any, Any]

    def problem(self, location: Location, message: str) -> Problem:
        grid = self.layout.grid
        matches = (c for c in self.layout.columns if location and c.key.path[: len(location)] == location)
        column = next(matches, None)
        if location in self.layout.defaults and (column is None or grid.rows[self.index][column.index] == ""):
            return self.layout.defaults[location][1](message)
        if column:
            return grid.problem(self.index, column.index, message, column.header)
        path = ".".join(key for key in location if isinstance(key, str))
        return grid.problem(self.index, None, f"{path}: {message}" if path else message)


def read_grid(source: Source, table: Table, headers: Headers) -> Grid:
    file, suffix = str(source.path), source.path.suffix.lower()
    if suffix in _OTHER_WORKBOOKS:
        raise InputError.at(file, None, "only .xlsx workbooks and CSV files are read. Save it as one of these")
    if suffix in (".xlsx", ".xlsm") or source.content.startswith(b"PK\3\4"):
        from checker.reading.tables.workbook import read_sheet

        return read_sheet(source, table.sheet, headers.count_in)
    if table.sheet:
        raise InputError.at(file, None, f"is no workbook, and has no sheet '{table.sheet}'. Remove 'sheet'")
    return read_csv(source, headers.count_in)


def read_rows(grid: Grid, table: Table, headers: Headers, defaults: Defaults, problems: Problems) -> Iterator[Row]:
    top, first, columns, unheaded = headers.read(grid)
    layout = Layout(grid, columns, defaults)
    body = range(first, min(table.last_row or len(grid.rows), len(grid.rows)))
    _unmerge(grid, body, columns, problems)
    indices = list(_filled_rows(grid, body, top, unheaded, problems))
    if not indices:
        empty = grid.problem(top, None, "has no rows below its header. Fill it, or remove it from 'tables'")
        raise InputError(problems or [empty])
    names = [column.index for column in columns if column.key.kind == "text"]
    _refuse_data_below(grid, body.stop, indices[-1], columns, names, problems)
    if not table.read_hidden:
        _refuse_hidden(grid, top, indices, columns, problems)
    numbers = {grid.rows[row][c.index] for c in columns if c.key.kind == "number" for row in indices}
    decimals = Decimals((cell for cell in numbers if isinstance(cell, str)), table.decimal, grid.separator)
    # Most cells of a column repeat. True equals 1.0, so only text is remembered.
    known: list[dict[Cell, Any]] = [{} for _ in columns]
    # The rows since the last that may be a summary.
    run: list[dict[Location, Any]] = []
    for previous, index in pairwise(indices[:1] + indices):
        cells, before = grid.rows[index], len(problems)
        values = {path: value for path, (value, _place) in defaults.items()}
        for column, seen in zip(columns, known, strict=True):
            if (cell := cells[column.index]) == "":
                continue
            try:
                values[column.key.path] = seen[cell] if cell in seen else value_of(cell, column, decimals)
            except ValueError as error:
                problems.add(grid.problem(index, column.index, str(error), column.header))
            else:
                if isinstance(cell, str):
                    seen[cell] = values[column.key.path]
        if may_be_a_summary(cells, grid.rows[previous], names):
            own = (c.key.path for c in columns if c.key.kind == "number" and cells[c.index] != "")
            if len(problems) == before and sums_up({path: values[path] for path in own}, run):
                cause = f"is the sum or mean of rows above it, and would count again. Delete it, {_END_ABOVE}"
                problems.add(grid.problem(index, None, f"{cause}. If it is data, give it another name"))
            run = []
        else:
            run.append(values)
        if len(problems) == before:
            yield Row(layout, index, _nested(values))


def _refuse_data_below(
    grid: Grid, row: int, last: int, columns: list[Column], names: list[int], problems: Problems
) -> None:
    """A row that was inserted above the sums has moved the table's end past 'last_row'."""
    cells = (grid.rows[row] if row < len(grid.rows) else []) + [""] * len(grid.rows[last])
    has_number = any(column.key.kind == "number" and is_number(cells[column.index]) for column in columns)
    if has_number and not may_be_a_summary(cells, grid.rows[last], names):
        cause = "looks like data, but follows 'last_row'. Raise that, or put an empty row before what is not to be read"
        problems.add(grid.problem(row, None, cause))


def _filled_rows(grid: Grid, body: range, top: int, unheaded: set[int], problems: Problems) -> Iterator[int]:
    header = grid.rows[top]
    headed = max(index for index, cell in enumerate(header) if cell != "") + 1
    widths = {len(grid.rows[index]) for index in body if any(grid.rows[index])}
    for index in body:
        cells = grid.rows[index]
        if cells.count("") == len(cells) or cells == header:
            continue
        stray = [at for at in (*unheaded, *range(len(header), len(cells))) if at < len(cells) and cells[at] != ""]
        # A separator at the end of every row is harmless. In only some rows, a decimal comma may have split a number.
        split = grid.separator == "," and len(cells) > len(header) and (bool(stray) or len(widths) > 1)
        if split or len(cells) < headed:
            fix = "Quote any number or text with a comma" if split else f"Add its separators, {_END_ABOVE}"
            count = f"{len(cells)} cell{'s' * (len(cells) > 1)}"
            problems.add(grid.problem(index, None, f"has {count}, but the header has {len(header)}. {fix}"))
        elif stray:
            problems.add(grid.problem(index, min(stray), "holds a value, but has no header. Add one, or clear it"))
        else:
            yield index


def _unmerge(grid: Grid, body: range, columns: list[Column], problems: Problems) -> None:
    """A name that is merged down a column holds for each row. A number might be each row's, or their total."""
    for (top, left), (bottom, right) in grid.merged:
        touched = [column for column in columns if left <= column.index <= right]
        rows = range(max(top, body.start), min(bottom + 1, body.stop))
        if not touched or not rows or left >= len(grid.rows[top]) or grid.rows[top][left] == "":
            continue
        if left != right or top < body.start or touched[0].key.kind == "number":
            problems.add(grid.problem(rows[0], left, "is merged with other cells. Unmerge it, and fill each cell"))
            continue
        for row in rows:
            if grid.rows[row].count("") < len(grid.rows[row]):
                grid.rows[row][left] = grid.rows[top][left]


def _refuse_hidden(grid: Grid, top: int, rows: list[int], columns: list[Column], problems: Problems) -> None:
    for column in columns:
        if column.index in grid.hidden_columns and any(grid.rows[row][column.index] != "" for row in rows):
            problems.add(grid.problem(top, column.index, f"this column is hidden. {_UNHIDE}", column.header))
    for row in rows:
        if row in grid.hidden_rows:
            problems.add(grid.problem(row, None, f"is hidden or filtered out. {_UNHIDE}"))


def _nested(values: dict[Location, Any]) -> dict[Any, Any]:
    content: dict[Any, Any] = {}
    for path, value in values.items():
        if len(path) == 1:
            content[path[0]] = value
            continue
        *outer, last = path
        inner = content
        for key in outer[:-1]:
            inner = inner.setdefault(key, {})
        # The half of a pair that no cell gives stays None, which validation refuses.
        inner.setdefault(outer[-1], [None, None] if isinstance(last, int) else {})[last] = value
    return content
