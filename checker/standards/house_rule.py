"""A rule without Python, as a rule set states it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field, PlainSerializer, PlainValidator

from checker.errors import Location, Problem
from checker.model.base import Fault, Flag, Line, Model, Name
from checker.model.units import split_quantity
from checker.reading.document import Document
from checker.standards.expression import Expression
from checker.standards.expression.syntax import RESERVED, BadExpression

MOST_RULES = 200
RULE_ID = re.compile(r"[a-z][a-z0-9_]*(\.[A-Za-z0-9_]+)+")
_LONGEST = 1000
_LARGEST = 400
_WITH_UNIT = re.compile(r"\s*[-+−]?[\d.,]+(?:[eE][-+]?\d+)?\s*(?![eE][-+]?\d)[A-Za-zµμ°%][\w°%/·^ ]*")
_OWN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,29}")


@dataclass(frozen=True)
class Amount:
    """A limit that is a number with its unit, such as 25 mm."""

    source: str
    number: float
    unit: str


def _expression(given: Any) -> Expression:
    if isinstance(given, bool) or not isinstance(given, str | int | float):
        raise ValueError("needs a number or an expression. Put it in quotes if it begins with a bracket or a quote")
    source = " ".join(str(given).split())
    if len(source) > _LONGEST or not source.isprintable():
        raise BadExpression(f"must be at most {_LONGEST} characters, with no control character among them")
    return Expression.parse(source)


def _bound(given: Any) -> Expression | Amount:
    if isinstance(given, str) and len(given) < 60 and _WITH_UNIT.fullmatch(given):
        number, unit = split_quantity(given)
        return Amount(given.strip(), float(number), unit)
    return _expression(given)


_AS_WRITTEN = PlainSerializer(lambda stated: stated.source, return_type=str)
Stated = Annotated[Expression, PlainValidator(_expression), _AS_WRITTEN]
Bound = Annotated[Expression | Amount, PlainValidator(_bound), _AS_WRITTEN]


class Statement(Model):
    """Where `condition` holds, `effect` is at most `limit`, or at least `minimum`."""

    id: Name
    element: Name
    title: Line = ""
    condition: Stated | None = None
    let: dict[Name, Stated] = Field(default_factory=dict, max_length=20)
    effect: Stated
    limit: Bound | None = None
    minimum: Bound | None = None
    unit: Line | None = None
    every_soil: Flag = False
    severity: Literal["fail", "warning"] = "fail"
    clause: Name
    message: Name
    replaces: Flag = Field(False, exclude=True)

    @property
    def bound_key(self) -> str:
        return "limit" if self.minimum is None else "minimum"

    @property
    def bound(self) -> Expression | Amount:
        stated: Expression | Amount = getattr(self, self.bound_key)
        return stated

    def expressions(self) -> dict[Location, Expression]:
        """Each after those that it may use."""
        stated: dict[Location, object] = {("let", name): each for name, each in self.let.items()}
        stated |= {("condition",): self.condition, ("effect",): self.effect, (self.bound_key,): self.bound}
        return {place: each for place, each in stated.items() if isinstance(each, Expression)}

    def faults(self) -> Iterable[Fault]:
        if not RULE_ID.fullmatch(self.id) or self.id.startswith("core."):
            yield ("id",), "needs a prefix of your own and a name, in small letters, such as 'office.least_depth'"
        if (self.limit is None) == (self.minimum is None):
            yield (), "needs either 'limit', the most that the effect may be, or 'minimum', the least"
        for name in self.let:
            if not _OWN_NAME.fullmatch(name) or name in RESERVED:
                yield ("let", name), "cannot be a name. Use letters, digits and '_', and not a function's name"
        if sum(expression.size for expression in self.expressions().values()) > _LARGEST:
            yield (), f"has more than {_LARGEST} numbers, names and signs in all. Split it, or write a plugin"


@dataclass(frozen=True)
class HouseRule:
    """A statement, and where it was made."""

    statement: Statement
    origin: str
    file: str
    index: int
    # Not the document itself, since a rule set must be able to travel to another process.
    lines: Mapping[Location, int | None]

    @classmethod
    def read(cls, statement: Statement, origin: str, document: Document, index: int) -> "HouseRule":
        places: list[Location] = [(key,) for key in statement.model_fields_set]
        places += [(), *(("let", name) for name in statement.let)]
        lines = {place: document.line_of(("rules", index, *place)) for place in places}
        return cls(statement, origin, document.file, index, lines)

    def problem(self, location: Location, message: str) -> Problem:
        path = ".".join(map(str, (f"rules[{self.index}]", *location)))
        return Problem(self.file, self.lines.get(location, self.lines[()]), f"{path}: {message}")

    @property
    def summary(self) -> str:
        """The rule on one line, in the notation of its expressions."""
        stated = self.statement
        parts = [f"{stated.effect.source} {'≤' if stated.minimum is None else '≥'} {stated.bound.source}"]
        parts += [f"condition: {stated.condition.source}"] if stated.condition else []
        parts += [f"{name} = {expression.source}" for name, expression in stated.let.items()]
        parts += ["every_soil: true"] * stated.every_soil + ["severity: warning"] * (stated.severity == "warning")
        return f"{stated.element}: {'; '.join(parts)}"
