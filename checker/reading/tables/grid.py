"""The cells of a CSV file or of a sheet, before they mean anything."""

from dataclasses import dataclass, field

from checker.errors import Problem


@dataclass(frozen=True)
class Unreadable:
    """A cell that shows no usable value, such as an error or a date."""

    cause: str


@dataclass(frozen=True)
class WithUnit:
    """A number whose cell format shows a unit, as 27 % does for a stored 0.27."""

    number: float
    unit: str


Cell = str | float | bool | Unreadable | WithUnit


@dataclass
class Grid:
    """Rows and columns count from 0. An empty cell is '', and text has no outer spaces."""

    file: str
    rows: list[list[Cell]]
    sheet: str | None = None
    # Only in CSV, where a row may span lines.
    separator: str | None = None
    lines: list[int] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # The first and last cell of each.
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)

    def with_merged_from_above(self, row: int) -> list[Cell]:
        """In a header of two rows, a column with no second heading is merged down over both."""
        cells = list(self.rows[row])
        for (top, left), (bottom, right) in self.merged:
            if top < row <= bottom and left == right < len(cells):
                cells[left] = self.rows[top][left]
        return cells

    def problem(self, row: int | None, column: int | None, message: str, header: str = "") -> Problem:
        parts = [] if self.sheet is None else [f"sheet '{self.sheet}'"]
        if row is not None:
            parts.append(f"row {row + 1}")
        if column is not None:
            parts.append(f"column {column_letters(column)}" + (f" ({header[:40]})" if header else ""))
        line = None if row is None else self.lines[row] if self.lines else row + 1
        return Problem(self.file, line, f"{', '.join(parts)}: {message}" if parts else message)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cleaned(text: str) -> str:
    """Without the outer spaces and the invisible signs that pasting leaves."""
    return text.strip() if text.isascii() else text.replace("\u00a0", " ").strip().strip("\u200b\ufeff").strip()
