"""What is said about the findings: the designer's own results, and waivers."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, StrictFloat

from checker.model.base import Line, Model, Name, Prose

Role = Literal["designer", "checker", "approver"]


def _number_or_text(given: object) -> object:
    """Without this, each side of the union would give an error of its own."""
    if isinstance(given, bool) or not isinstance(given, int | float | str):
        raise ValueError("needs a number or text")
    return given


_NUMBER_OR_TEXT = BeforeValidator(_number_or_text)
_Utilisation = Annotated[float, Field(strict=True, ge=0)]


class Reference(Model):
    """Names some of the findings."""

    element: Name = Field(description="The id of an element, or the name of a soil.")
    rule: Name = Field(description="The rule, such as bearing.drained.")
    case: Name | None = Field(None, description="The case, such as DA1-2.")
    variant: Name | None = Field(None, description="The variant, where a rule gives several findings in one case.")


class Claim(Reference):
    """One of the designer's own results. With no case or variant, it is that of the governing one."""

    quantity: Name = Field("utilisation", description="The utilisation, or one of the finding's values, such as R_d.")
    value: Annotated[StrictFloat | Line, Field(union_mode="left_to_right"), _NUMBER_OR_TEXT] = Field(
        description="The designer's result: a number, text with its unit, or a class."
    )


class Waiver(Reference):
    """Accepts a finding. With no case or variant, it is for all of them."""

    reason: Annotated[Prose, Field(min_length=1, max_length=2000)] = Field(description="Why it can be accepted.")
    role: Role = Field(description="Who accepts it.")
    accepted: Annotated[_Utilisation | Line, Field(union_mode="left_to_right"), _NUMBER_OR_TEXT] | None = Field(
        None, description="The greatest utilisation accepted. For a finding with none, the mark that geocheck gives."
    )


class WaiverFile(Model):
    """What the checker passes with --waivers."""

    format: Literal[1] = 1
    project: Name | None = Field(None, description="The title of the only project that these waivers are for.")
    waivers: tuple[Waiver, ...]
