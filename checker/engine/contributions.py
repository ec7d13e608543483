"""What a plugin can contribute."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from checker.findings.finding import Outcome, Table
from checker.findings.result import Exhibit
from checker.model.element import Element
from checker.model.profile import Profile

if TYPE_CHECKING:
    from checker.engine.context import Context

Check = Callable[[Any, "Context"], Outcome | Iterable[Outcome] | None]


@dataclass(frozen=True)
class Rule:
    id: str
    elements: tuple[str, ...]
    title: str
    clause: str
    rationale: str
    check: Check
    cases: str | None = None
    reads: tuple[str, ...] = ()
    limits: str = ""
    advisory: bool = False


def rule(
    id: str,
    *,
    element: str | tuple[str, ...],
    title: str,
    clause: str,
    cases: str | None = None,
    reads: Iterable[str] = (),
    limits: str = "",
    advisory: bool = False,
) -> Callable[[Check], Rule]:
    """Make a rule of `check(element, context)`, whose docstring says what it checks and why.

    element:  the element type or types that it checks, or "soil"
    cases:    a key under the rule set's `verifications`; the rule runs once for each case there, else once in all
    reads:    the rules whose findings it reads, and which therefore run first
    limits:   what it leaves unchecked, for the report
    advisory: a second opinion, which can never change the verdict

    `check` returns its outcomes, or None where the rule does not apply, or raises CannotCheck.
    """
    elements = (element,) if isinstance(element, str) else element
    return lambda check: Rule(
        id, elements, title, clause, inspect.getdoc(check) or "", check, cases, tuple(reads), limits, advisory
    )


@dataclass(frozen=True)
class Derived:
    """An element that stands for part of another in one case, with any profiles of its own.

    Its `variant` and `tables` (how its loads came about) go into each finding that is made of it.
    """

    element: Element
    profiles: Mapping[str, Profile] = field(default_factory=dict)
    variant: str | None = None
    tables: tuple[Table, ...] = ()


@dataclass(frozen=True)
class Derivation:
    """Has every rule for the type `target` run on what `build(element, context)` makes of each `source` element."""

    source: str
    target: str
    build: Callable[[Any, "Context"], Iterable[Derived]]


@dataclass(frozen=True)
class Section:
    """Figures, tables and paragraphs for the report, built once the findings are in.

    With an `element` type, `build(element, context)` opens the chapter of each such element. With none,
    `build(submission, context)` makes a chapter of its own.
    """

    title: str
    build: Callable[[Any, "Context"], Iterable[Exhibit]]
    element: str | None = None
