"""The value of an expression. Its tree is walked, never run, and holds only floats, so its size bounds the time."""

import ast
import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any, Protocol

from checker.errors import CannotCheck
from checker.findings.formula import FUNCTIONS
from checker.standards.expression.syntax import (
    ARITHMETIC,
    CONSTANTS,
    ORDER,
    Scalar,
    probed_name,
)
from checker.text import _


class Values(Protocol):
    def value(self, name: str) -> Scalar: ...
    def has(self, name: str) -> bool: ...


def settled(number: float) -> float:
    """Without the noise of binary arithmetic, so that 3 * 0.4 is no more than 1.2."""
    return float(f"{number:.12g}")


def _value(node: ast.expr, values: Values) -> Scalar:
    match node:
        case ast.Constant(str(text)):
            return text
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.Name(name):
            return CONSTANTS[name] if name in CONSTANTS else values.value(name)
        case ast.Compare(left, signs, others):
            sides = zip(signs, pairwise([left, *others]), strict=True)
            return all(_compared(sign, one, other, values) for sign, (one, other) in sides)
        case ast.BoolOp(connective, operands):
            return _connected(operands, isinstance(connective, ast.Or), values)
        case ast.UnaryOp(ast.Not(), operand):
            return not truth_of(operand, values)
        case ast.UnaryOp(_, operand):
            return -number_of(operand, values)
        case ast.BinOp(left, sign, right):
            return _computed(node, ARITHMETIC[type(sign)], [left, right], values)
        case ast.Call(ast.Name(name), operands) if name in FUNCTIONS:
            return _computed(node, FUNCTIONS[name], operands, values)
    return values.has(str(probed_name(node)))


def _computed(node: ast.expr, function: Callable[..., Any], operands: list[ast.expr], values: Values) -> float:
    numbers = [number_of(operand, values) for operand in operands]
    try:
        result = float(function(*numbers))
    except (ArithmeticError, ValueError):
        result = math.nan
    # Dry ground has an infinite water depth, which may be compared; an overflow may not.
    if math.isnan(result) or (math.isinf(result) and all(map(math.isfinite, numbers))):
        raise CannotCheck(_("'{part}' has no finite value here.", part=ast.unparse(node)))
    return result


def number_of(node: ast.expr, values: Values) -> float:
    value = _value(node, values)
    if not isinstance(value, float):
        raise CannotCheck(_("'{part}' is '{value}', which is no number.", part=ast.unparse(node), value=str(value)))
    return value


def truth_of(node: ast.expr, values: Values) -> bool:
    return _value(node, values) is True


def _connected(operands: list[ast.expr], decisive: bool, values: Values) -> bool:
    """A missing value does not matter if another operand decides alone."""
    missing = None
    for operand in operands:
        try:
            if truth_of(operand, values) is decisive:
                return decisive
        except CannotCheck as error:
            missing = missing or error
    if missing:
        raise missing
    return not decisive


def _compared(sign: ast.cmpop, left: ast.expr, right: ast.expr, values: Values) -> bool:
    if type(sign) in ORDER:
        return ORDER[type(sign)](settled(number_of(left, values)), settled(number_of(right, values)))
    value = _value(left, values)
    others = [_value(item, values) for item in (right.elts if isinstance(right, ast.List) else [right])]
    if any(isinstance(other, str) != isinstance(value, str) for other in others):
        raise CannotCheck(
            _("'{part}' compares text with a number.", part=ast.unparse(ast.Compare(left, [sign], [right])))
        )
    return any(same(value, other) for other in others) == isinstance(sign, ast.Eq | ast.In)


def same(one: Scalar, other: Scalar) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return str(one).casefold() == str(other).casefold()
    return settled(one) == settled(other)
