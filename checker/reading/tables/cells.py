"""From a cell to the value of its key."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from checker.model.base import respelt
from checker.model.units import DOUBTFUL, Written, conversion, quantity_parts, split_quantity
from checker.reading.tables.grid import Cell, Unreadable, WithUnit
from checker.reading.tables.keys import Column

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "wahr", "ja", "x", "1"), True),
    **dict.fromkeys(("false", "no", "n", "falsch", "nein", "0"), False),
}
_SIGNS = {"point": ".", "comma": ","}
_ERROR = re.compile(r"#(N/A|NV|[A-Z/0]+[!?]|#+)")


class Decimals:
    """What the numbers that a table holds as text show of its decimal sign."""

    def __init__(self, texts: Iterable[str], declared: str | None, separator: str | None) -> None:
        self._declared = _SIGNS.get(declared or "")
        self._signs: set[str] = set()
        self._three_places = False
        for text in texts:
            with suppress(ValueError):
                digits, exponent, _unit = quantity_parts(text)
                if (sign := _decimal_sign(digits)) and (exponent or not DOUBTFUL.fullmatch(digits)):
                    self._signs.add(sign)
                    self._three_places |= digits[-4:-3] == sign
        if not self._signs and separator == ",":
            self._signs = {"."}

    def number(self, text: str) -> tuple[Written, str]:
        digits, exponent, unit = quantity_parts(text)
        if not DOUBTFUL.fullmatch(digits):
            if self._declared and _decimal_sign(digits) not in (None, self._declared):
                raise ValueError(f"'{text[:40]}' does not have the decimal sign that 'decimal' names. Change one")
            return split_quantity(text)
        sign = digits[-4]
        whole, decimal = float(digits.replace(sign, "") + exponent), float(digits.replace(",", ".") + exponent)
        if exponent or self._declared:
            return Written(decimal if exponent or sign == self._declared else whole), unit
        if self._signs != {sign}:
            fix = "Write it without a thousands mark, or add 'decimal: point' or 'decimal: comma' to the table"
            raise ValueError(f"'{digits}' may mean {whole:g} or {decimal:g}. {fix}")
        # Unless the table plainly has three places, the text stays, by which a footing doubts a tiny load.
        return Written(decimal, "" if self._three_places else digits), unit


def _decimal_sign(digits: str) -> str | None:
    sign = "," if digits.rfind(",") > digits.rfind(".") else "."
    return sign if digits.count(sign) == 1 else None


def value_of(cell: Cell, column: Column, decimals: Decimals) -> Any:
    """Raises ValueError with the cause."""
    if isinstance(cell, Unreadable):
        raise ValueError(cell.cause)
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        raise ValueError(f"holds the spreadsheet's error {cell[:20]}. Mend it there")
    if column.key.kind == "number":
        return _number(cell, column, decimals)
    if isinstance(cell, WithUnit):
        raise ValueError(f"stores a number, but its format adds '{cell.unit[:20]}'. Type what it shows as text")
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    if column.key.kind == "flag":
        if text.casefold() not in _FLAGS:
            raise ValueError(f"'{text[:40]}' is neither true nor false. Write yes or no")
        return _FLAGS[text.casefold()]
    return respelt(text, column.key.choices) if column.key.choices else re.sub(r"[\n\r\t]+", " ", text)


def _number(cell: str | float | WithUnit, column: Column, decimals: Decimals) -> float:
    if isinstance(cell, bool):
        raise ValueError("holds true or false, where a number belongs")
    if isinstance(cell, str):
        number, unit = decimals.number(cell)
    else:
        number, unit = (Written(cell.number), cell.unit) if isinstance(cell, WithUnit) else (Written(cell), "")
    quantity = column.key.quantity
    # Typed text may have its own unit. That of a cell's format is easily left over from another column.
    by_format = isinstance(cell, WithUnit) and column.unit
    if unit and (quantity is None or (by_format and conversion(unit, column.unit) != 1)):
        expected = f"its column is in {column.unit}" if column.unit else "its column has no unit"
        raise ValueError(f"shows {number:g} {unit[:30]}, but {expected}. Give a plain number")
    if quantity is None:
        return int(number) if number.is_integer() else float(number)
    unit = unit or column.unit
    return Written(number, number.text, unit="" if unit == quantity.unit else unit)
