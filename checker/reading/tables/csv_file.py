"""A CSV file as a grid, whatever its separator."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from checker.errors import InputError
from checker.model.submission import Source
from checker.reading import limits
from checker.reading.decoding import decode
from checker.reading.tables.grid import Cell, Grid, cleaned

_SEPARATORS = ";\t,|"
_ROWS_TO_THE_HEADER = 200


def read_csv(source: Source, headers_in: Callable[[list[Cell]], int]) -> Grid:
    """The separator is the one that brings out the most known headers."""
    file, text = str(source.path), decode(source)
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _most_headers(text, each, headers_in))
    grid = Grid(file, [], separator=separator)
    if text.count(separator) + text.count("\n") > limits.CELLS:
        raise InputError.at(file, None, f"has more than the limit of {limits.CELLS} cells. Split it")
    line = 1
    try:
        for last_line, row in _rows(text, separator):
            grid.rows.append(row)
            grid.lines.append(line)
            line = last_line + 1
    except (csv.Error, ValueError) as error:
        cause = f"row {len(grid.rows) + 1}: is not valid CSV: {error}. Check the quotes in this row"
        raise InputError.at(file, line, cause) from None
    return grid


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[Cell]]]:
    # A strict reader refuses a quote that never closes, which would swallow the rows below, but also `"a" ,`.
    tight = re.sub(rf'" +(?={re.escape(separator)}|\n|$)', '"', text)
    reader = csv.reader(io.StringIO(tight), delimiter=separator, skipinitialspace=True, strict=True)
    for row in reader:
        yield reader.line_num, list(map(cleaned, row))


def _most_headers(text: str, separator: str, headers_in: Callable[[list[Cell]], int]) -> int:
    most = 0
    for line in islice(io.StringIO(text[:200_000]), _ROWS_TO_THE_HEADER):
        with suppress(csv.Error):
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
            most = max(most, headers_in(list(map(cleaned, cells))))
    return most
