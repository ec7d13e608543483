"""A formula written once, as text: it gives the value, the symbolic form and the form with numbers in it.

Formulas are Python arithmetic, read as a pocket calculator would: angles are in degrees.
"""

import ast
import math
import re
from collections.abc import Mapping
from functools import lru_cache, reduce
from types import ModuleType
from typing import Any

import numpy as np

# One number, or an array of them with an entry for each load combination.
Value = Any

DIGITS = 4
_PRINTED_TOLERANCE = 5e-4
_NAME = re.compile(r"\b[A-Za-z]\w*\b")
_ALLOWED = (
    *(ast.Expression, ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Constant, ast.Load),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub),
)


def _functions(library: ModuleType, **others: Any) -> dict[str, Any]:
    degree = math.pi / 180
    return {
        "__builtins__": {},
        "pi": math.pi,
        "sin": lambda angle: library.sin(angle * degree),
        "cos": lambda angle: library.cos(angle * degree),
        "tan": lambda angle: library.tan(angle * degree),
        "asin": lambda ratio: library.asin(ratio) / degree,
        "acos": lambda ratio: library.acos(ratio) / degree,
        "atan": lambda ratio: library.atan(ratio) / degree,
        "rad": lambda angle: angle * degree,
        "exp": library.exp,
        "ln": library.log,
        "log10": library.log10,
        "sqrt": library.sqrt,
        "abs": abs,
        **others,
    }


_ON_NUMBERS = _functions(math, min=min, max=max)
FUNCTIONS = {name: function for name, function in _ON_NUMBERS.items() if callable(function)}
_ON_ARRAYS = _functions(
    np, min=lambda *values: reduce(np.minimum, values), max=lambda *values: reduce(np.maximum, values)
)


def printed(number: float, digits: int = DIGITS) -> str:
    """A number to so many significant digits, its whole part in full."""
    if number == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(number)))
    if not -5 < magnitude < 12:
        return f"{number:.{digits}g}"
    text = f"{number:.{max(digits - 1 - magnitude, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class Formula:
    def __init__(self, source: str) -> None:
        tree = ast.parse(source, mode="eval")
        if not all(isinstance(node, _ALLOWED) for node in ast.walk(tree)):
            raise ValueError(f"a formula holds arithmetic only: {source}")
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant):
                if not isinstance(node.value, int | float):
                    raise ValueError(f"a formula holds arithmetic only: {source}")
                # Whole numbers have no size limit, so 9**9**9 would run for hours where a float overflows at once.
                node.value = float(node.value)
        self.source = source
        self.symbols = frozenset(_NAME.findall(source)) - _ON_NUMBERS.keys()
        self._code = compile(tree, "<formula>", "eval")

    def value(self, symbols: Mapping[str, float]) -> float:
        result = eval(self._code, _ON_NUMBERS, symbols)
        if isinstance(result, complex) or not math.isfinite(result):
            raise ArithmeticError(f"{self.source} has no finite value")
        return float(result)

    @np.errstate(all="ignore")
    def values(self, symbols: Mapping[str, Value]) -> Value:
        """The formula on arrays. Entries without a value are NaN or infinite, for the caller to deal with."""
        return eval(self._code, _ON_ARRAYS, symbols)

    def substituted(self, symbols: Mapping[str, float]) -> str:
        """The formula with numbers in it, to as many digits as it takes to get the result again from them."""
        exact = self.value(symbols)
        for digits in range(DIGITS, 18):
            numbers = {symbol: printed(symbols[symbol], digits) for symbol in self.symbols}
            try:
                again = self.value({symbol: float(number) for symbol, number in numbers.items()})
            except (ArithmeticError, ValueError):
                continue
            if abs(again - exact) <= _PRINTED_TOLERANCE * abs(exact) + 1e-12:
                break
        bracketed = {symbol: f"({number})" if number[0] == "-" else number for symbol, number in numbers.items()}
        return _NAME.sub(lambda name: bracketed.get(name[0], name[0]), self.source)


@lru_cache(maxsize=4096)
def formula(source: str) -> Formula:
    return Formula(source)
