"""The project's particulars, and the engineer's own text for the report."""

import re
from typing import Annotated

from pydantic import AfterValidator, Field

from checker.model.base import Line, Model, Name, Prose
from checker.model.review import Role


def _colour(text: str) -> str:
    if not re.fullmatch("#[0-9a-fA-F]{6}", text):
        raise ValueError("needs a colour in quotes, such as '#17405f'")
    return text


class Firm(Model):
    """Who issues the report."""

    name: Line | None = Field(None, description="The firm's name, for the cover and the foot of every page.")
    logo: Name | None = Field(None, description="A PNG or JPEG file in this file's folder or below.")
    colour: Annotated[Line, AfterValidator(_colour)] | None = Field(None, description="In quotes, such as '#17405f'.")


class Project(Model):
    """What the report says of the project. The texts are those that EN 1997-1 2.8 asks of a design report."""

    title: Name = Field(description="The project's name, for the cover.")
    number: Line | None = Field(None, description="The project or document number.")
    revision: Line | None = Field(None, description="The revision of this submission.")
    client: Line | None = Field(None, description="For whom the design is made.")
    designer: Line | None = Field(None, description="The firm or person responsible for the design.")
    checker: Line | None = Field(None, description="The firm or person who checks it.")
    approver: Name | None = Field(None, description="Who releases it. Naming one adds a third signature.")
    firm: Firm = Field(default_factory=Firm, description="The name, logo and colour that the report bears.")
    site: Prose | None = Field(None, description="The site and its surroundings.")
    ground: Prose | None = Field(None, description="The ground conditions, and where the soil values come from.")
    structure: Prose | None = Field(None, description="The proposed construction, and where its loads come from.")
    assumptions: Prose | None = Field(None, description="What the design assumes, and the risks that it accepts.")
    supervision: Prose | None = Field(None, description="What must be checked during construction.")
    monitoring: Prose | None = Field(None, description="What must be monitored or maintained afterwards.")

    @property
    def roles(self) -> tuple[Role, ...]:
        """Who must sign the report."""
        return ("designer", "checker", "approver") if self.approver else ("designer", "checker")
