"""What every part of a submission shares: frozen, strict about keys, and able to say what is wrong with it."""

import unicodedata
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Self, Union, get_args, get_origin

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
# In this letter case they may be other quantities: the coefficients of uniformity, a modulus, a weight.
OTHER_SYMBOLS = ("Cu", "U", "E0", "W")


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
    def _respell(cls, given: Any) -> Any:
        """Keys and choices may be in any letter case. Keys that are unknown even so are marked."""
        if not isinstance(given, dict):
            return given
        known, choices = _spellings(cls)
        if not given.keys() <= known.keys():
            given = with_keys_respelt(given, known)
            given = {key: value if key in known else UnknownKey(tuple(known)) for key, value in given.items()}
        for key, allowed in choices:
            value = given.get(key)
            if isinstance(value, str) and value not in allowed:
                given = {**given, key: respelt(value, allowed)}
        return given

    @model_validator(mode="after")
    def _raise_faults(self) -> Self:
        if faults := list(self.faults()):
            raise Faults(faults)
        return self


@cache
def _spellings(model: type[BaseModel]) -> tuple[dict[str, None], list[tuple[str, tuple[str, ...]]]]:
    """The model's keys, and the choices of those that have some."""
    fields = {field.alias or name: field.annotation for name, field in model.model_fields.items()}
    return dict.fromkeys(fields), [(key, choices) for key in fields if (choices := choices_of(fields[key]))]


def choices_of(annotation: Any) -> tuple[str, ...]:
    """The words that a Literal allows, also in a union."""
    if get_origin(annotation) is Literal:
        return tuple(choice for choice in get_args(annotation) if isinstance(choice, str))
    parts = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else ()
    return tuple(choice for part in parts for choice in choices_of(part))


def respelt(word: str, known: Iterable[str]) -> str:
    """The one known word that differs only in letter case and outer spaces, or else the word itself."""
    folded = word.strip().casefold()
    matches = [each for each in known if each.casefold() == folded]
    return matches[0] if len(matches) == 1 else word


def with_keys_respelt(given: dict[Any, Any], known: Collection[str]) -> dict[Any, Any]:
    """A key that would then stand twice stays as written, to be refused as unknown."""
    content: dict[Any, Any] = {}
    for key, value in given.items():
        proper = respelt(key, known) if isinstance(key, str) and key not in OTHER_SYMBOLS else key
        content[key if proper in given or proper in content else proper] = value
    return content


def as_written(given: object) -> object:
    """A number in the place of a name is text."""
    if isinstance(given, str):
        return given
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
Line = Annotated[str, BeforeValidator(as_written), AfterValidator(_text(300, "")), _TEXT_OR_NUMBER]
Prose = Annotated[str, BeforeValidator(as_written), AfterValidator(_text(100_000, "\n\r\t")), _TEXT_OR_NUMBER]
Name = Annotated[Line, AfterValidator(_not_empty)]
SoilName = Annotated[Name, AfterValidator(_defined_under("soils", "soil"))]
ProfileName = Annotated[Name, AfterValidator(_defined_under("profiles", "profile"))]
