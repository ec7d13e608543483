"""What a house rule is read on, and how one of its names gets a value there."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from checker.engine.contributions import Rule
from checker.findings.finding import Finding
from checker.ground.column import Column
from checker.model.soil import Soil
from checker.standards.expression.checking import Meaning

if TYPE_CHECKING:
    from checker.engine.context import Context


@dataclass
class Scope:
    """One reading of a rule: on an element, one of its soils, and one finding of each rule that is read."""

    subject: Any
    context: "Context"
    soil: Soil | None = None
    chosen: dict[str, Finding] = field(default_factory=dict)

    @property
    def column(self) -> Column:
        return self.context.ground(self.subject.profile)

    def findings(self, rule: Rule) -> list[Finding]:
        of_soil = "soil" in rule.elements and self.soil is not None and self.soil is not self.subject
        return self.context.findings(rule.id, soil=self.soil.name if of_soil and self.soil else None)


@dataclass(frozen=True)
class Reading:
    """How a name gets its value, which is None if the input leaves it out."""

    meaning: Meaning
    read: Callable[[Scope], object]
    about: str = ""
    unit: str | None = None
    of_soil: bool = False
    # The rules that must run first, and the one of whose findings each is tried in turn.
    reads: tuple[str, ...] = ()
    each_of: Rule | None = None
