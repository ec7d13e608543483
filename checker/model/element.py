"""What every element of a submission has."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

from pydantic import Field

from checker.model.base import Fault, Flag, Line, Model, Name
from checker.model.loads import Action

if TYPE_CHECKING:
    from checker.model.submission import Submission

Situation = Literal["persistent", "transient", "accidental"]
Drainage = Literal["drained", "undrained"]


class Element(Model):
    """The base of an element type. A subclass fixes its name: `type: Literal["footing"] = "footing"`."""

    id: Name = Field(description="Name of the element")
    type: str
    description: Line | None = Field(None, description="Description")
    situation: Situation | None = Field(None, description="Design situation, if not that of the submission")
    frost_exposed: Flag | None = Field(None, description="Frost can reach the ground under it, as by default")

    def unit(self, unit: str) -> str:
        """The unit of a force or moment on this element. One that is checked per metre run adds '/m'."""
        return unit

    def actions(self) -> Iterable[Action]:
        """The element's loads. If one is accidental, every check also runs in the accidental situation."""
        return ()

    def faults_in(self, submission: "Submission") -> Iterable[Fault]:
        """Input errors that only show beside the rest of the submission."""
        return ()

    def easings(self, submission: "Submission") -> Iterable[str]:
        """Each of this element's choices that relaxes a default, as a sentence that names the key."""
        return ()
