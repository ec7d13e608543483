"""The expressions of a house rule: arithmetic and comparisons on named values.

The text is cut into words first, and Python's parser sees only operators and placeholders. The tree is walked, never
run, and holds only floats, so that the time taken is bounded by its size.
"""

import ast
import copy
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Protocol

from checker.errors import CannotCheck, suggestion
from checker.findings.formula import FUNCTIONS
from checker.model.quantities import Quantity
from checker.model.units import conversion
from checker.text import _

Scalar = float | str | bool

_MOST_WORDS = 200
_DEEPEST = 40
_WORD = re.compile(
    r"""\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
    |(?P<text>"[^"]*"|'[^']*')
    |(?P<sign>\*\*|[<>=!]=|[-+*/^()\[\],<>≤≥]|(?:and|or|not|in)\b(?!\.))
    |(?P<name>[A-Za-z]\w*(?:\.\w+)*))""",
    re.VERBOSE | re.ASCII,
)
_SPELLINGS = {"^": "**", "≤": "<=", "≥": ">="}
_CONSTANTS: dict[str, Scalar] = {"pi": math.pi, "true": True, "false": False}
_ARITHMETIC: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv, ast.Pow: math.pow,
}  # fmt: skip
_ORDER: dict[type, Callable[[float, float], bool]] = {
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip
_KINDS = {float: "a number", str: "text", bool: "a comparison"}
RESERVED = frozenset({*_CONSTANTS, *FUNCTIONS, "has"})


class BadExpression(ValueError):
    """The caller knows where the expression was written."""


@dataclass(frozen=True)
class Meaning:
    """What is known of a name before any value is: its type, or None if that shows only in a finding."""

    kind: type | None
    choices: tuple[str, ...] = ()
    quantity: Quantity | None = None


class Values(Protocol):
    def value(self, name: str) -> Scalar: ...
    def has(self, name: str) -> bool: ...


@dataclass(frozen=True)
class Expression:
    source: str
    tree: ast.expr = field(compare=False, repr=False)

    @classmethod
    def parse(cls, source: str) -> "Expression":
        atoms: dict[str, ast.expr] = {}
        try:
            tree = ast.parse(" ".join(_words(source, atoms)), mode="eval")
        except (SyntaxError, MemoryError, RecursionError):
            fix = "Look for a missing operator or bracket. A unit may follow a number only if that stands alone"
            raise BadExpression(f"cannot be read. {fix}") from None
        if _depth(tree) > _DEEPEST:
            raise BadExpression(f"is nested more than {_DEEPEST} deep. Give its parts names under 'let'")
        return cls(source, _Replace(lambda name: atoms[name]).visit(tree).body)

    @property
    def size(self) -> int:
        return sum(isinstance(node, ast.expr) for node in ast.walk(self.tree))

    @property
    def names(self) -> list[str]:
        """The names whose values it reads, from left to right."""
        return list(dict.fromkeys(_names(self.tree)))

    @property
    def probed(self) -> list[str]:
        """The names that it asks about with has()."""
        return [name for node in ast.walk(self.tree) if (name := _probed(node))]

    def check(self, kind: type, meanings: Mapping[str, Meaning]) -> None:
        """Raise BadExpression unless it is well formed, and gives a number (float) or a truth (bool)."""
        _expect(self.tree, kind, meanings)

    def check_against(self, other: "Expression", meanings: Mapping[str, Meaning]) -> None:
        """Raise BadExpression if one of the two is a name, and the other a number that it never comes near."""
        _check_magnitude(self.tree, other.tree, meanings)

    def number(self, values: Values) -> float:
        return _number(self.tree, values)

    def holds(self, values: Values) -> bool:
        return _truth(self.tree, values)

    def as_formula(self, symbols: Mapping[str, str]) -> str:
        """An arithmetic expression, for a calculation sheet."""
        return ast.unparse(_Replace(lambda name: ast.Name(symbols.get(name, name))).visit(copy.deepcopy(self.tree)))


def settled(number: float) -> float:
    """Without the noise of binary arithmetic, so that 3 * 0.4 is no more than 1.2."""
    return float(f"{number:.12g}")


def _words(source: str, atoms: dict[str, ast.expr]) -> Iterator[str]:
    if re.search(r"(?<![\w.])\d+,\d", re.sub(r"\"[^\"]*\"|'[^']*'", "", source)):
        raise BadExpression("has a comma between digits. Write a decimal point, or a space after a comma in a list")
    position, source = 0, source.strip()
    for count in range(_MOST_WORDS + 1):
        if position == len(source):
            return
        if not (word := _WORD.match(source, position)):
            sign = source[position:].lstrip()[0]
            fix = {"=": "Compare with '=='", '"': "Close the quotes", "'": "Close the quotes"}.get(sign)
            raise BadExpression(f"{sign!r} has no meaning here. {fix or 'Use arithmetic and comparisons only'}")
        position = word.end()
        if word["sign"]:
            yield _SPELLINGS.get(word["sign"], word["sign"])
        else:
            atoms[f"a{count}"] = _atom(word)
            yield f"a{count}"
    raise BadExpression(f"has more than {_MOST_WORDS} numbers, names and signs. Give its parts names under 'let'")


def _atom(word: re.Match[str]) -> ast.expr:
    if word["name"]:
        return ast.Name(word["name"])
    if word["text"]:
        return ast.Constant(word["text"][1:-1])
    if (number := float(word["number"])) > 1e15:
        raise BadExpression(f"{word['number'][:20]} is too large")
    return ast.Constant(int(number) if number.is_integer() else number)


class _Replace(ast.NodeTransformer):
    def __init__(self, replacement: Callable[[str], ast.expr]) -> None:
        self._replacement = replacement

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._replacement(node.id)


def _depth(node: ast.AST) -> int:
    return 1 + max(map(_depth, ast.iter_child_nodes(node)), default=0)


def _probed(node: ast.AST) -> str | None:
    match node:
        case ast.Call(ast.Name("has"), [ast.Name(name)], []):
            return name
    return None


def _names(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Name) and node.id not in _CONSTANTS:
        yield node.id
    elif not _probed(node):
        for child in node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node):
            yield from _names(child)


def _expect(node: ast.expr, kind: type, meanings: Mapping[str, Meaning]) -> None:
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
            return Meaning(type(_CONSTANTS[name])) if name in _CONSTANTS else meanings[name]
        case ast.Compare(left, signs, others):
            for sign, (one, other) in zip(signs, pairwise([left, *others]), strict=True):
                _check_comparison(sign, one, other, meanings)
            return Meaning(bool)
        case ast.Call() if _probed(node):
            return Meaning(bool)
        case ast.Call(ast.Name(name), operands, []):
            _check_call(name, len(operands))
            kind = float
        case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
            operands, kind = [left, right], float
        case ast.UnaryOp(ast.USub() | ast.Not() as sign, operand):
            operands, kind = [operand], bool if isinstance(sign, ast.Not) else float
        case ast.BoolOp(_, operands):
            kind = bool
        case _:
            raise BadExpression(f"'{ast.unparse(node)[:60]}' is neither arithmetic nor a comparison")
    for operand in operands:
        _expect(operand, kind, meanings)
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
    if type(sign) in _ORDER:
        _expect(left, float, meanings)
        _expect(right, float, meanings)
        _check_magnitude(left, right, meanings)
        return
    listed = isinstance(sign, ast.In | ast.NotIn)
    if listed and not (isinstance(right, ast.List) and right.elts):
        raise BadExpression("""'in' needs a list in square brackets, such as ["F2", "F3"]""")
    for item in right.elts if listed and isinstance(right, ast.List) else [right]:
        _check_magnitude(left, item, meanings)
        for one, other in ((left, item), (item, left)):
            meaning = _meaning(one, meanings)
            if meaning.kind:
                _expect(other, meaning.kind, meanings)
            text = str(other.value) if isinstance(other, ast.Constant) else None
            if meaning.choices and text is not None and not any(_same(text, each) for each in meaning.choices):
                raise BadExpression(f"{ast.unparse(one)} is never '{text[:40]}'. {suggestion(text, meaning.choices)}")


def _check_magnitude(left: ast.expr, right: ast.expr, meanings: Mapping[str, Meaning]) -> None:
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


def _value(node: ast.expr, values: Values) -> Scalar:
    match node:
        case ast.Constant(str(text)):
            return text
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.Name(name):
            return _CONSTANTS[name] if name in _CONSTANTS else values.value(name)
        case ast.Compare(left, signs, others):
            sides = zip(signs, pairwise([left, *others]), strict=True)
            return all(_compared(sign, one, other, values) for sign, (one, other) in sides)
        case ast.BoolOp(connective, operands):
            return _connected(operands, isinstance(connective, ast.Or), values)
        case ast.UnaryOp(ast.Not(), operand):
            return not _truth(operand, values)
        case ast.UnaryOp(_, operand):
            return -_number(operand, values)
        case ast.BinOp(left, sign, right):
            return _computed(node, _ARITHMETIC[type(sign)], [left, right], values)
        case ast.Call(ast.Name(name), operands) if name in FUNCTIONS:
            return _computed(node, FUNCTIONS[name], operands, values)
    return values.has(str(_probed(node)))


def _computed(node: ast.expr, function: Callable[..., Any], operands: list[ast.expr], values: Values) -> float:
    numbers = [_number(operand, values) for operand in operands]
    try:
        result = float(function(*numbers))
    except (ArithmeticError, ValueError):
        result = math.nan
    # Dry ground has an infinite water depth, which may be compared; an overflow may not.
    if math.isnan(result) or (math.isinf(result) and all(map(math.isfinite, numbers))):
        raise CannotCheck(_("'{part}' has no finite value here.", part=ast.unparse(node)))
    return result


def _number(node: ast.expr, values: Values) -> float:
    value = _value(node, values)
    if not isinstance(value, float):
        raise CannotCheck(_("'{part}' is '{value}', which is no number.", part=ast.unparse(node), value=str(value)))
    return value


def _truth(node: ast.expr, values: Values) -> bool:
    return _value(node, values) is True


def _connected(operands: list[ast.expr], decisive: bool, values: Values) -> bool:
    """A missing value does not matter if another operand decides alone."""
    missing = None
    for operand in operands:
        try:
            if _truth(operand, values) is decisive:
                return decisive
        except CannotCheck as error:
            missing = missing or error
    if missing:
        raise missing
    return not decisive


def _compared(sign: ast.cmpop, left: ast.expr, right: ast.expr, values: Values) -> bool:
    if type(sign) in _ORDER:
        return _ORDER[type(sign)](settled(_number(left, values)), settled(_number(right, values)))
    value = _value(left, values)
    others = [_value(item, values) for item in (right.elts if isinstance(right, ast.List) else [right])]
    if any(isinstance(other, str) != isinstance(value, str) for other in others):
        raise CannotCheck(
            _("'{part}' compares text with a number.", part=ast.unparse(ast.Compare(left, [sign], [right])))
        )
    return any(_same(value, other) for other in others) == isinstance(sign, ast.Eq | ast.In)


def _same(one: Scalar, other: Scalar) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return str(one).casefold() == str(other).casefold()
    return settled(one) == settled(other)
