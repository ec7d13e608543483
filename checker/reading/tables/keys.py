"""The keys that a table's columns can give, drawn from the models, so that a plugin's element types have them too."""

from collections.abc import Iterator
from dataclasses import dataclass
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from checker.errors import Location
from checker.model.base import Model, choices_of
from checker.model.quantities import Quantity


@dataclass(frozen=True)
class Key:
    """Where in a row's content a cell goes, and how it is read."""

    path: Location
    kind: Literal["number", "text", "flag"] = "text"
    quantity: Quantity | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    key: Key
    unit: str


def keys_of(model: type[Model], within: Location = ()) -> dict[str, Key]:
    """By name. That of a nested value has points in it: `settlement.limit`, `position.x`."""
    keys = {}
    for name, field in model.model_fields.items():
        if len(within) < 4:
            for key in _keys((*within, field.alias or name), field.annotation, field.metadata):
                keys[".".join("xy"[part] if isinstance(part, int) else part for part in key.path)] = key
    return keys


def number_in(unit: str, name: str) -> Key:
    """For a coordinate of a curve. Its model checks the range."""
    return Key((name,), "number", Quantity(unit, 0, 0))


def _keys(path: Location, annotation: Any, metadata: list[Any]) -> Iterator[Key]:
    origin, parts = get_origin(annotation), get_args(annotation)
    if quantity := next((each for each in metadata if isinstance(each, Quantity)), None):
        yield Key(path, "number", quantity)
    elif choices := choices_of(annotation):
        yield Key(path, choices=choices)
    elif origin is Annotated:
        yield from _keys(path, parts[0], list(parts[1:]))
    elif origin in (Union, UnionType):
        yield from _keys(path, next(part for part in parts if part is not NoneType), [])
    elif origin is tuple and len(parts) == 2 and parts[1] is not ...:
        for index, part in enumerate(parts):
            yield from _keys((*path, index), part, [])
    elif annotation in (int, float) or origin is Literal:
        yield Key(path, "number")
    elif annotation in (str, bool):
        yield Key(path, "text" if annotation is str else "flag")
    elif isinstance(annotation, type) and issubclass(annotation, Model):
        yield from keys_of(annotation, path).values()
