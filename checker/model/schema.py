"""The JSON Schema of a submission, for editors."""

from collections.abc import Iterable, Mapping
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from checker.model.base import Model
from checker.model.element import Element
from checker.model.other_files import FROM_TABLES, OtherFiles
from checker.model.submission import Submission


def submission_schema(element_types: Mapping[str, type[Element]], standards: Iterable[str]) -> dict[str, Any]:
    models: list[type[Model]] = [Submission, OtherFiles, *element_types.values()]
    references, whole = models_json_schema([(model, "validation") for model in models])
    definitions = whole["$defs"]
    schema: dict[str, Any] = definitions.pop("Submission")
    definitions.pop("Element", None)
    schema["properties"] |= definitions.pop("OtherFiles")["properties"]
    # A table may bring an element's loads, so the file itself need not.
    for model in element_types.values():
        name = references[model, "validation"]["$ref"].rpartition("/")[2]
        definitions[name]["required"] = [key for key in definitions[name]["required"] if key not in FROM_TABLES]
    # With if/then, an editor reports only the errors of the type that was named.
    by_type = [
        {"if": {"properties": {"type": {"const": name}}, "required": ["type"]}, "then": references[model, "validation"]}
        for name, model in element_types.items()
    ]
    schema["properties"]["elements"]["items"] = {
        "type": "object",
        "required": ["type"],
        "properties": {"type": {"enum": list(element_types), "description": "The kind of element."}},
        "allOf": by_type,
    }
    schema["properties"]["standard"]["examples"] = list(standards)
    return {"$schema": GenerateJsonSchema.schema_dialect, **schema, "$defs": definitions}
