"""The keys by which a submission names other files. They are resolved while reading, so no Submission holds them."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, StrictInt, WithJsonSchema

from checker.model.base import Fault, Flag, Model, Name

Holds = Literal[
    "footings", "elements", "loads", "soils", "samples", "grading", "proctor", "oedometer", "shear_box", "triaxial",
    "unconfined", "vane", "cone", "reported", "plate_load",
]  # fmt: skip
# Keys that an element needs, but may get from a table.
FROM_TABLES = ("loads", "first", "second")
RowNumber = Annotated[StrictInt, Field(ge=1)]


class Table(Model):
    """A CSV file, or a sheet of an XLSX workbook."""

    file: Name = Field(description="Its path from this file's folder. It must lie in the submission's folder or below.")
    holds: Holds = Field(description="What each row is.")
    type: Name | None = Field(None, description="The type of the elements, if it holds 'elements'.")
    sheet: Name | None = Field(None, description="The sheet, if the workbook has several.")
    columns: dict[Name, Name] = Field(default_factory=dict, description="The key for a header, such as {Fz: V}.")
    ignore: tuple[Name, ...] = Field((), description="The headers of columns that are not to be read.")
    defaults: dict[Name, Any] = Field(default_factory=dict, description="Values for keys that a row leaves empty.")
    decimal: Literal["point", "comma"] | None = Field(None, description="The decimal sign, which settles 1.200.")
    header_row: RowNumber | None = Field(None, description="The row of the headers. Rows above it are not read.")
    last_row: RowNumber | None = Field(None, description="The last row to read, if sums or notes follow it.")
    read_hidden: Flag = Field(False, description="Read hidden rows and columns like the others.")

    def faults(self) -> Iterable[Fault]:
        if self.holds == "elements" and self.type is None:
            yield ("holds",), "needs a 'type' beside it, such as pavement"
        if self.holds != "elements" and self.type is not None:
            yield ("type",), "belongs to a table that holds 'elements'. Remove it"


def _as_list(given: object) -> object:
    return [given] if isinstance(given, str) else given


_ONE_OR_MORE = WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}})


class OtherFiles(Model):
    include: Annotated[tuple[Name, ...], BeforeValidator(_as_list), _ONE_OR_MORE] = Field(
        (), description="YAML, JSON or TOML files that add soils, profiles or elements, from this folder or below."
    )
    tables: tuple[Table, ...] = Field((), description="Schedules, loads and laboratory readings in CSV or XLSX.")
