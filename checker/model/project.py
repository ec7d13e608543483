"""The project's particulars, and the engineer's own text for the report."""

from pydantic import Field

from checker.model.base import Line, Model, Name, Prose


class Project(Model):
    """What the report says of the project. The texts are those that EN 1997-1 2.8 asks of a design report."""

    title: Name = Field(description="The project's name, for the cover.")
    number: Line | None = Field(None, description="The project or document number.")
    revision: Line | None = Field(None, description="The revision of this submission.")
    client: Line | None = Field(None, description="For whom the design is made.")
    designer: Line | None = Field(None, description="The firm or person responsible for the design.")
    site: Prose | None = Field(None, description="The site and its surroundings.")
    ground: Prose | None = Field(None, description="The ground conditions, and where the soil values come from.")
    structure: Prose | None = Field(None, description="The proposed construction, and where its loads come from.")
    assumptions: Prose | None = Field(None, description="What the design assumes, and the risks that it accepts.")
    supervision: Prose | None = Field(None, description="What must be checked during construction.")
    monitoring: Prose | None = Field(None, description="What must be monitored or maintained afterwards.")
