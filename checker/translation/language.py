"""One language: its catalogue and its decimal sign."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Self

from checker.errors import InputError, suggestion
from checker.resources import TEMPLATES
from checker.text import Text

CATALOGUES = TEMPLATES / "translations"
_DECIMAL = re.compile(r"[-−+]?\d+\.\d+(e[-+]?\d+)?( †)?")

# A piece of a sentence, and whether it is our own wording and not a value or a user's text.
Piece = tuple[str, bool]


@dataclass(frozen=True)
class Language:
    code: str = "en"
    decimal_sign: str = "."
    messages: Mapping[str, str] = field(default_factory=dict)
    # Names that only look like numbers, such as the element '1.2'.
    verbatim: frozenset[str] = frozenset()
    # Where given, it collects every message that is looked up.
    asked: set[str] | None = None

    def keeping(self, content: Any) -> Self:
        """The same, leaving the point in any text that stands in these nested lists and dictionaries."""
        return replace(self, verbatim=frozenset(filter(_DECIMAL.fullmatch, _texts(content))))

    def decimal(self, number: str) -> str:
        return number.replace(".", self.decimal_sign)

    def message(self, english: str) -> str:
        if self.asked is not None:
            self.asked.add(english)
        return self.messages.get(english, english)

    def plain(self, text: str) -> str:
        return "".join(piece for piece, _ours in self.pieces(text))

    def pieces(self, text: str) -> Iterator[Piece]:
        if not isinstance(text, Text):
            # Rules pass numbers that they have already rounded as plain strings.
            is_number = self.decimal_sign != "." and _DECIMAL.fullmatch(text) and text not in self.verbatim
            yield self.decimal(text) if is_number else str(text), False
        elif not text.arguments:
            yield self.message(text.template), text.typeset
        else:
            yield from self._filled(self.message(text.template), text.arguments)

    def _filled(self, template: str, arguments: Mapping[str, Any]) -> Iterator[Piece]:
        formatter = Formatter()
        for literal, name, spec, conversion in formatter.parse(template):
            yield literal, True
            if not name:
                continue
            value = formatter.convert_field(formatter.get_field(name, (), arguments)[0], conversion)
            if isinstance(value, float | int):
                yield self.decimal(format(value, spec or "")), False
            else:
                yield from self.pieces(value if isinstance(value, Text) else format(value, spec or ""))


ENGLISH = Language()


def codes() -> list[str]:
    return [ENGLISH.code, *sorted(path.stem for path in CATALOGUES.glob("*.po"))]


def catalogue_file(code: str) -> Path:
    return CATALOGUES / f"{code}.po"


@cache
def language(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    if code not in codes():
        raise InputError.at("--lang", None, f"there is no language '{code}'. {suggestion('', codes())}")
    from babel.messages.pofile import read_po
    from babel.numbers import get_decimal_symbol

    with catalogue_file(code).open("rb") as file:
        entries = [(str(entry.id), str(entry.string)) for entry in read_po(file) if entry.id and not entry.fuzzy]
    return Language(code, get_decimal_symbol(code), dict(entry for entry in entries if fits(*entry)))


def fits(english: str, translation: str) -> bool:
    """A translation that dropped a value, or rounded it otherwise, would change what the report says."""
    return bool(translation) and _fields(english) == _fields(translation)


def _fields(template: str) -> set[tuple[str | None, ...]] | None:
    try:
        return {part[1:] for part in Formatter().parse(template) if part[1] is not None}
    except ValueError:
        return None


def _texts(content: Any) -> Iterable[str]:
    if isinstance(content, str):
        yield content
    elif isinstance(content, dict | list | tuple):
        for item in content.items() if isinstance(content, dict) else content:
            yield from _texts(item)
