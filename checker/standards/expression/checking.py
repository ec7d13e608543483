"""What can be told to be wrong with an expression before any value is known."""

import ast
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from checker.errors import suggestion
from checker.findings.formula import FUNCTIONS
from checker.model.quantities import Quantity
from checker.model.units import conversion
from checker.standards.expression.evaluation import same
from checker.standards.expression.syntax import ARITHMETIC, CONSTANTS, ORDER, BadExpression, probed_name

_KINDS = {float: "a number", str: "text", bool: "a comparison"}


@dataclass(frozen=True)
class Meaning:
    """What is known of a name before any value is: its type, or None if that shows only in a finding."""

    kind: type | None
    choices: tuple[str, ...] = ()
    quantity: Quantity | None = None


def expect(node: ast.expr, kind: type, meanings: Mapping[str, Meaning]) -> None:
    found = _meaning(node, meanings).kind
    # A finding's value is a number or text, and never a truth.
    if found is not kind and (found is not None or kind is bool):
        raise BadExpression(f"'{ast.unparse(node)[:60]}' is {_KINDS[found or float]}, where {_KINDS[kind]} is needed")


def _meaning(node: ast.expr, meanings: Mapping[str, Meaning]) -> Meaning:
    operands: list[ast.expr]
    kind: type
    match node:
        case ast.Constant(value):
            return Meaning(str if isinstance(value, str) else float)
        case ast.Name(name):
            return Meaning(type(CONSTANTS[name])) if name in CONSTANTS else meanings[name]
        case ast.Compare(left, signs, others):
            for sign, (one, other) in zip(signs, pairwise([left, *others]), strict=True):
                _check_comparison(sign, one, other, meanings)
            return Meaning(bool)
        case ast.Call() if probed_name(node):
            return Meaning(bool)
        case ast.Call(ast.Name(name), operands, []):
            _check_call(name, len(operands))
            kind = float
        case ast.BinOp(left, sign, right) if type(sign) in ARITHMETIC:
            operands, kind = [left, right], float
        case ast.UnaryOp(ast.USub() | ast.Not() as sign, operand):
            operands, kind = [operand], bool if isinstance(sign, ast.Not) else float
        case ast.BoolOp(_, operands):
            kind = bool
        case _:
            raise BadExpression(f"'{ast.unparse(node)[:60]}' is neither arithmetic nor a comparison")
    for operand in operands:
        expect(operand, kind, meanings)
    return Meaning(kind)


def _check_call(name: str, count: int) -> None:
    if name == "has":
        raise BadExpression("has() takes one name")
    if name not in FUNCTIONS:
        raise BadExpression(f"there is no function '{name[:40]}'. {suggestion(name, [*FUNCTIONS, 'has'])}")
    several = name in ("min", "max")
    if (count < 2) if several else (count != 1):
        raise BadExpression(f"{name}() takes {'two or more numbers' if several else 'one number'}")


def _check_comparison(sign: ast.cmpop, left: ast.expr, right: ast.expr, meanings: Mapping[str, Meaning]) -> None:
    if type(sign) in ORDER:
        expect(left, float, meanings)
        expect(right, float, meanings)
        check_magnitude(left, right, meanings)
        return
    listed = isinstance(sign, ast.In | ast.NotIn)
    if listed and not (isinstance(right, ast.List) and right.elts):
        raise BadExpression("""'in' needs a list in square brackets, such as ["F2", "F3"]""")
    for item in right.elts if listed and isinstance(right, ast.List) else [right]:
        check_magnitude(left, item, meanings)
        for one, other in ((left, item), (item, left)):
            meaning = _meaning(one, meanings)
            if meaning.kind:
                expect(other, meaning.kind, meanings)
            text = str(other.value) if isinstance(other, ast.Constant) else None
            if meaning.choices and text is not None and not any(same(text, each) for each in meaning.choices):
                raise BadExpression(f"{ast.unparse(one)} is never '{text[:40]}'. {suggestion(text, meaning.choices)}")


def check_magnitude(left: ast.expr, right: ast.expr, meanings: Mapping[str, Meaning]) -> None:
    """A number in the wrong unit makes a rule that always passes, or never applies."""
    match left, right:
        case (ast.Name(name), ast.Constant(int(number) | float(number))) | (
            ast.Constant(int(number) | float(number)),
            ast.Name(name),
        ):
            known = meanings[name].quantity if name in meanings else None
        case _:
            return
    if known is None or number == 0 or known.low <= number <= known.high:
        return
    span = f"{known.low:g} and {known.high:g} {known.unit}".rstrip()
    readings = ((unit, number * (conversion(unit, known.unit) or math.nan)) for unit in known.likely)
    fixes = (f". For {number:g} {unit}, write {n:g}" for unit, n in readings if known.low <= n <= known.high)
    raise BadExpression(f"{number:g} is not plausible for {name}, which lies between {span}{next(fixes, '')}")
