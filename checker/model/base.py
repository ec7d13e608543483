"""What every part of a submission shares: frozen, strict about keys, and able to say what is wrong with it."""

import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    StrictBool,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)

from checker.errors import Location, suggestion
from checker.model.units import Written

# Where in a model something is wrong, relative to that model, and the cause with a likely fix.
Fault = tuple[Location, str]
Flag = StrictBool


class Faults(ValueError):
    def __init__(self, faults: list[Fault]) -> None:
        super().__init__("; ".join(message for _, message in faults))
        self.faults = faults


@dataclass(frozen=True)
class UnknownKey:
    """Stands in for the value of an unknown key, because pydantic's error would not say which keys are known."""

    known: tuple[str, ...]


class Model(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True, serialize_by_alias=True
    )

    def faults(self) -> Iterable[Fault]:
        """Contradictions between fields, each of which is valid alone."""
        return ()

    @model_validator(mode="before")
    @classmethod
    def _mark_unknown_keys(cls, given: Any) -> Any:
        known = _keys(cls)
        if not isinstance(given, dict) or given.keys() <= known.keys():
            return given
        return {key: value if key in known else UnknownKey(tuple(known)) for key, value in given.items()}

    @model_validator(mode="after")
    def _raise_faults(self) -> Self:
        if faults := list(self.faults()):
            raise Faults(faults)
        return self


@cache
def _keys(model: type[BaseModel]) -> dict[str, None]:
    return {field.alias or name: None for name, field in model.model_fields.items()}


def _as_written(given: object) -> object:
    if isinstance(given, Written):
        return given.text
    return str(given) if isinstance(given, int | float) and not isinstance(given, bool) else given


def _text(longest: int, allowed: str) -> Callable[[str], str]:
    def check(text: str) -> str:
        if len(text) > longest:
            raise ValueError(f"is longer than {longest} characters. Shorten it")
        if not text.isprintable():
            for character in text:
                hidden = unicodedata.category(character) in ("Cc", "Cs") or character in "\u202d\u202e\ufffe\uffff"
                if hidden and character not in allowed:
                    raise ValueError(f"holds the control character {character!a}. Remove it")
        return text.strip()

    return check


def _not_empty(text: str) -> str:
    if not text:
        raise ValueError("is empty. Give a name")
    return text


def _defined_under(section: str, noun: str) -> Callable[[str, ValidationInfo], str]:
    def check(name: str, info: ValidationInfo) -> str:
        defined = (info.context or {}).get(section)
        if defined is not None and name not in defined:
            raise ValueError(f"there is no {noun} '{name}' under '{section}'. {suggestion(name, defined)}")
        return name

    return check


_TEXT_OR_NUMBER = WithJsonSchema({"type": ["string", "number"]})
Line = Annotated[str, BeforeValidator(_as_written), AfterValidator(_text(300, "")), _TEXT_OR_NUMBER]
Prose = Annotated[str, BeforeValidator(_as_written), AfterValidator(_text(100_000, "\n\r\t")), _TEXT_OR_NUMBER]
Name = Annotated[Line, AfterValidator(_not_empty)]
SoilName = Annotated[Name, AfterValidator(_defined_under("soils", "soil"))]
ProfileName = Annotated[Name, AfterValidator(_defined_under("profiles", "profile"))]
