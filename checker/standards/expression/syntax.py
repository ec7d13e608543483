"""From an expression's text to its tree.

The text is cut into words first, and Python's parser sees only operators and placeholders.
"""

import ast
import copy
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping

from checker.findings.formula import FUNCTIONS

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
CONSTANTS: dict[str, Scalar] = {"pi": math.pi, "true": True, "false": False}
ARITHMETIC: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv, ast.Pow: math.pow,
}  # fmt: skip
ORDER: dict[type, Callable[[float, float], bool]] = {
    ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip
RESERVED = frozenset({*CONSTANTS, *FUNCTIONS, "has"})


class BadExpression(ValueError):
    """The caller knows where the expression was written."""


def tree_of(source: str) -> ast.expr:
    atoms: dict[str, ast.expr] = {}
    try:
        tree = ast.parse(" ".join(_words(source, atoms)), mode="eval")
    except (SyntaxError, MemoryError, RecursionError):
        fix = "Look for a missing operator or bracket. A unit may follow a number only if that stands alone"
        raise BadExpression(f"cannot be read. {fix}") from None
    if _depth(tree) > _DEEPEST:
        raise BadExpression(f"is nested more than {_DEEPEST} deep. Give its parts names under 'let'")
    expression: ast.expr = _Replace(lambda name: atoms[name]).visit(tree).body
    return expression


def renamed(tree: ast.expr, symbols: Mapping[str, str]) -> ast.expr:
    copied: ast.expr = _Replace(lambda name: ast.Name(symbols.get(name, name))).visit(copy.deepcopy(tree))
    return copied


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


def probed_name(node: ast.AST) -> str | None:
    match node:
        case ast.Call(ast.Name("has"), [ast.Name(name)], []):
            return name
    return None


def names_in(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Name) and node.id not in CONSTANTS:
        yield node.id
    elif not probed_name(node):
        for child in node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node):
            yield from names_in(child)
