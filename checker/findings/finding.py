"""What a rule says of one element in one case."""

from collections.abc import Iterable
from typing import Any, Literal, Self, TypeVar

from pydantic import Field, model_validator

from checker.figures.shapes import Figure
from checker.findings.sheet import Frozen, Step
from checker.model.review import Role
from checker.text import Words

Status = Literal["pass", "fail", "warning", "info", "not_checked", "error", "waived"]
SEVERITY: dict[Status, int] = {"info": 0, "pass": 1, "warning": 2, "waived": 3, "not_checked": 4, "error": 5, "fail": 6}
# The check was not performed, so nothing is known either way.
OPEN: tuple[Status, ...] = ("not_checked", "error")
# The rules under which the engine reports on claims and waivers. Neither is a check of the design.
CLAIM, WAIVER = "core.claim", "core.waiver"


class Table(Frozen):
    """Rows for the report. Numbers print to four significant digits; pass text for any other form."""

    title: Words
    columns: tuple[Words, ...]
    rows: tuple[tuple[float | Words | None, ...], ...]
    total: tuple[float | Words | None, ...] = ()
    note: Words = ""


class Outcome(Frozen):
    """What a rule returns. The engine adds element, rule and case, so that no rule can speak for another."""

    variant: Words | None = None
    status: Status
    utilisation: float | None = None
    values: dict[str, float | str] = Field(default_factory=dict)
    message: Words
    combination: Words | None = None
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    figures: tuple[Figure, ...] = Field(default=(), exclude=True)
    # Set by `worst` on a failure that outranked a part of the check which was not performed: why that was not.
    left_open: Words | None = Field(default=None, exclude=True)

    @model_validator(mode="after")
    def _a_pass_has_a_number_behind_it(self) -> Self:
        if self.status != "pass":
            return self
        if self.utilisation is None and not any(isinstance(value, float) for value in self.values.values()):
            raise ValueError("a pass needs a utilisation or a number among its values")
        if self.utilisation is not None and not 0 <= self.utilisation <= 1:
            raise ValueError(f"a utilisation of {self.utilisation} cannot pass")
        return self

    @classmethod
    def by_utilisation(cls, utilisation: float, message: str, **fields: Any) -> Self:
        """Pass up to a utilisation of 1, and fail above it."""
        return cls(status="pass" if utilisation <= 1 else "fail", utilisation=utilisation, message=message, **fields)

    @property
    def quantities(self) -> dict[str, float | str]:
        """Its values, and its utilisation if it has one."""
        return self.values | ({} if self.utilisation is None else {"utilisation": self.utilisation})

    @property
    def gravity(self) -> tuple[int, float]:
        """Sorts from harmless to worst. A failure without a number is worse than any with one."""
        without_number = float("inf") if self.status == "fail" else -1.0
        return SEVERITY[self.status], without_number if self.utilisation is None else self.utilisation


class _Place(Frozen):
    element: str
    element_type: str
    rule: str
    case: str | None = None
    situation: str | None = None


class Waived(Frozen):
    """What a finding was before it was waived, and who accepted it. With no `file`, the submission did."""

    status: Status
    reason: str
    role: Role
    accepted: float | str | None
    file: str | None


class Finding(Outcome, _Place):
    """An outcome, with the element, rule and case that it belongs to."""

    waiver: Waived | None = Field(default=None, exclude_if=lambda waiver: waiver is None)

    @property
    def own_status(self) -> Status:
        """Its status before any waiver."""
        return self.waiver.status if self.waiver else self.status


AnyOutcome = TypeVar("AnyOutcome", bound=Outcome)


def worst(outcomes: Iterable[AnyOutcome]) -> AnyOutcome:
    candidates = list(outcomes)
    governing = max(candidates, key=lambda outcome: outcome.gravity)
    # Otherwise a waiver of the failure would also cover a gap that nobody saw.
    for each in candidates if governing.status == "fail" else ():
        if each.status in OPEN or each.left_open:
            return governing.model_copy(update={"left_open": each.left_open or each.message})
    return governing
