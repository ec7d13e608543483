"""The expressions of a house rule: arithmetic and comparisons on named values."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field

from checker.standards.expression.checking import Meaning, check_magnitude, expect
from checker.standards.expression.evaluation import Values, number_of, truth_of
from checker.standards.expression.syntax import names_in, probed_name, renamed, tree_of


@dataclass(frozen=True)
class Expression:
    source: str
    tree: ast.expr = field(compare=False, repr=False)

    @classmethod
    def parse(cls, source: str) -> "Expression":
        return cls(source, tree_of(source))

    @property
    def size(self) -> int:
        return sum(isinstance(node, ast.expr) for node in ast.walk(self.tree))

    @property
    def names(self) -> list[str]:
        """The names whose values it reads, from left to right."""
        return list(dict.fromkeys(names_in(self.tree)))

    @property
    def probed(self) -> list[str]:
        """The names that it asks about with has()."""
        return [name for node in ast.walk(self.tree) if (name := probed_name(node))]

    def check(self, kind: type, meanings: Mapping[str, Meaning]) -> None:
        """Raise BadExpression unless it is well formed, and gives a number (float) or a truth (bool)."""
        expect(self.tree, kind, meanings)

    def check_against(self, other: "Expression", meanings: Mapping[str, Meaning]) -> None:
        """Raise BadExpression if one of the two is a name, and the other a number that it never comes near."""
        check_magnitude(self.tree, other.tree, meanings)

    def number(self, values: Values) -> float:
        return number_of(self.tree, values)

    def holds(self, values: Values) -> bool:
        return truth_of(self.tree, values)

    def as_formula(self, symbols: Mapping[str, str]) -> str:
        """An arithmetic expression, for a calculation sheet."""
        return ast.unparse(renamed(self.tree, symbols))
