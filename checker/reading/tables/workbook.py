"""A sheet of an XLSX workbook as a grid."""

import io
from collections.abc import Callable
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum

from checker.errors import InputError, suggestion
from checker.model.base import respelt
from checker.model.submission import Source
from checker.reading import limits
from checker.reading.tables.grid import Cell, Grid, Unreadable, WithUnit, cleaned
from checker.reading.tables.sheet_marks import Marks, marks_of


def read_sheet(source: Source, sheet: str | None, headers_in: Callable[[list[Cell]], int]) -> Grid:
    file = str(source.path)
    try:
        with ZipFile(io.BytesIO(source.content)) as book:
            if sum(member.file_size for member in book.infolist()) > limits.UNZIPPED_BYTES:
                cause = f"unzips to more than the limit of {limits.UNZIPPED_BYTES // 10**6} MB. Split it"
                raise InputError.at(file, None, cause)
            workbook = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
            marks = {name: marks_of(book, name) for name in _names(file, workbook, sheet)}
            _limit_cells(file, marks)
            grids = [_grid(file, name, workbook, each) for name, each in marks.items()]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:
        # On a damaged file the zip and XML readers may raise anything, and a panic in calamine is no Exception.
        cause = "cannot be read as an XLSX workbook. Save it again as .xlsx, without a password"
        raise InputError.at(file, None, cause) from error
    tables = [grid for grid in grids if any(_may_be_of_a_table(row, headers_in) for row in grid.rows)]
    if len(tables) > 1:
        names = suggestion("", (str(grid.sheet) for grid in tables))
        raise InputError.at(file, None, f"has several sheets. Name one with 'sheet'. {names}")
    return (tables or grids or [Grid(file, [])])[0]


def _may_be_of_a_table(row: list[Cell], headers_in: Callable[[list[Cell]], int]) -> bool:
    """A sheet that has only notes is passed over. One with numbers might continue the table."""
    return len(row) - row.count("") > 1 and (any(not isinstance(cell, str) for cell in row) or headers_in(row) > 1)


def _names(file: str, workbook: CalamineWorkbook, wanted: str | None) -> list[str]:
    names = {each.name.strip(): each.name for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet}
    if wanted is None:
        return list(names.values())
    if respelt(wanted, names) not in names:
        raise InputError.at(file, None, f"has no sheet '{wanted}'. {suggestion(wanted, names)}")
    return [names[respelt(wanted, names)]]


def _limit_cells(file: str, sheets: dict[str, Marks]) -> None:
    """Calamine would make room for every cell up to the furthest."""
    cells = 0
    for name, marks in sheets.items():
        cells += marks.height * marks.width
        if cells > limits.CELLS:
            cause = f"spans more than the limit of {limits.CELLS} cells. Delete what stands far from the table"
            raise InputError([Grid(file, [], name).problem(marks.height - 1, marks.width - 1, cause)])


def _grid(file: str, name: str, workbook: CalamineWorkbook, marks: Marks) -> Grid:
    grid = Grid(file, [], name, hidden_rows=marks.hidden_rows, hidden_columns=marks.hidden_columns)
    content = workbook.get_sheet_by_name(name)
    rows = [list(map(_cell, row)) for row in content.to_python(skip_empty_area=False)]
    rows += ([] for _ in range(marks.height - len(rows)))
    grid.rows = [row + [""] * (marks.width - len(row)) for row in rows]
    grid.merged = content.merged_cell_ranges or []
    for (row, column), added in marks.formats.items():
        if isinstance(number := grid.rows[row][column], float):
            grid.rows[row][column] = _formatted(number, added)
    for (row, column), unreadable in marks.unreadable.items():
        grid.rows[row][column] = unreadable
    return grid


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return cleaned(value)
    if isinstance(value, bool):
        return value
    if isinstance(value, (int, float)):
        # A spreadsheet shows 15 digits; the rest is the noise of its sums.
        return float(f"{value:.15g}")
    return Unreadable(f"holds the date or time {value}, as a spreadsheet makes of 1.5 or 1-2. Format it, and retype it")


def _formatted(number: float, added: str | Unreadable) -> Cell:
    if isinstance(added, Unreadable):
        return added
    return WithUnit(float(f"{100 * number:.15g}") if added == "%" else number, added)
