"""The whole ground-and-structure model."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, SerializeAsAny, ValidationInfo, field_validator

from checker.errors import suggestion
from checker.model.base import Fault, Faults, Model, Name
from checker.model.element import Element, Situation
from checker.model.profile import Profile
from checker.model.project import Project
from checker.model.quantities import Quantity
from checker.model.requirement import Requirement
from checker.model.review import Claim, Waiver
from checker.model.shared import SHARED_TYPES
from checker.model.site import Site
from checker.model.soil import Soil

FORMAT = 1


@dataclass(frozen=True)
class Source:
    """A file as it was read."""

    path: Path
    content: bytes

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


def type_name(element_type: type[Element]) -> str:
    return str(element_type.model_fields["type"].default)


def _of_its_type(given: Any, info: ValidationInfo) -> Any:
    if not isinstance(given, dict):
        return given
    types = (info.context or {}).get("element_types") or {type_name(shared): shared for shared in SHARED_TYPES}
    name = given.get("type")
    if name is None:
        raise ValueError(f"'type' is missing. {suggestion('', types)}")
    if not isinstance(name, str) or name not in types:
        message = f"no installed plugin knows the type '{str(name)[:40]}'. {suggestion(str(name), types)}"
        raise Faults([(("type",), f"{message} If a plugin brings this type, install it")])
    return types[name].model_validate(given, context=info.context)


class Submission(Model):
    """A geotechnical design for geocheck. Bare numbers are in kN, m, kPa, kN/m³, degrees or seconds."""

    format: Literal[1] = Field(description="The version of this file format.")
    project: Project
    standard: Name = Field(description="A rule set: its name, or a YAML file in this file's folder or below.")
    required_plugins: tuple[Requirement, ...] = Field(
        (), max_length=100, description="Plugins without which there is no pass, such as vibration or vibration>=1.2."
    )
    situation: Situation = Field("persistent", description="The design situation; an element may set its own.")
    gamma_w: Annotated[float, Quantity("kN/m³", 9.75, 12.5, likely=("kg/m³", "t/m³"))] = Field(
        10.0, description="Unit weight of water."
    )
    site: Site = Field(default_factory=Site, description="Conditions that hold for the whole site.")
    soils: dict[Name, Soil] = Field(default_factory=dict, description="The soils by name, with characteristic values.")
    profiles: dict[Name, Profile] = Field(default_factory=dict, description="The ground profiles by name.")
    elements: tuple[Annotated[SerializeAsAny[Element], BeforeValidator(_of_its_type)], ...] = Field(
        (), description="What is to be checked."
    )
    claims: tuple[Claim, ...] = Field((), description="The designer's own results, to be compared with geocheck's.")
    waivers: tuple[Waiver, ...] = Field((), description="Warnings that are accepted, each with its reason.")

    _source: Source | None = PrivateAttr(None)
    _included: Mapping[str, bytes] = PrivateAttr(default_factory=dict)

    @property
    def source(self) -> Source | None:
        """The file that this was read from, if any."""
        return self._source

    @property
    def as_source(self) -> Source:
        """That file, or else one from which this could have been read."""
        if self._source:
            return self._source
        content = self.model_dump(mode="json", exclude_unset=True)
        # An element that was made in Python has its type only as a default.
        for element, stated in zip(self.elements, content.get("elements", ()), strict=True):
            stated["type"] = element.type
        return Source(Path("submission.json"), json.dumps(content, ensure_ascii=False).encode())

    @property
    def included(self) -> Mapping[str, bytes]:
        """The other files that were read with it, by their paths from its folder. A PDF report embeds them all."""
        return self._included

    def including(self, files: Mapping[str, bytes]) -> Self:
        submission = self.model_copy()
        submission._included = {**self._included, **files}
        return submission

    def read_from(self, source: Source) -> Self:
        submission = self.model_copy()
        submission._source = source
        return submission

    def model_copy(self, *, update: Any = None, deep: bool = False) -> Self:
        copy = super().model_copy(update=update, deep=deep)
        if update:
            # It no longer matches the files that it was read from. Only its logo still stands in one.
            copy._source = None
            copy._included = {name: file for name, file in self._included.items() if name == copy.project.firm.logo}
        return copy

    @property
    def sha256(self) -> str:
        """Of its one file, or else of the list that `sha256sum` prints for it and then the included ones, sorted."""
        source = self.as_source
        if not self._included:
            return source.sha256
        others = sorted((Path(name).as_posix(), content) for name, content in self._included.items())
        files = [(source.path.name, source.content), *others]
        listing = "".join(f"{hashlib.sha256(content).hexdigest()}  {name}\n" for name, content in files)
        return hashlib.sha256(listing.encode(errors="surrogateescape")).hexdigest()

    @field_validator("soils")
    @classmethod
    def _name_soils(cls, soils: dict[str, Soil]) -> dict[str, Soil]:
        return {name: soil.named(name) for name, soil in soils.items()}

    def faults(self) -> Iterable[Fault]:
        seen = set()
        for index, element in enumerate(self.elements):
            if element.id in seen:
                yield ("elements", index, "id"), f"'{element.id}' is used twice. Give each element its own id"
            seen.add(element.id)
        for key, references in (("claims", self.claims), ("waivers", self.waivers)):
            for index, name in enumerate(reference.element for reference in references):
                if name not in seen and name not in self.soils:
                    fix = suggestion(name, [*sorted(seen), *self.soils])
                    yield (key, index, "element"), f"there is no element or soil '{name}'. {fix}"

    def element_faults(self) -> Iterable[Fault]:
        """Kept apart from `faults`, since these may look up soils and profiles, which must then exist."""
        for index, element in enumerate(self.elements):
            for location, message in element.faults_in(self):
                yield ("elements", index, *location), message
