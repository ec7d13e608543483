"""One language: its messages and its decimal sign."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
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


@cache
def language(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    if code not in codes():
        raise InputError.at("--lang", None, f"there is no language '{code}'. {suggestion('', codes())}")
    from babel.numbers import get_decimal_symbol

    from checker.engine.registry import installed
    from checker.translation.catalogues import merged
    from checker.translation.packages import built_in_packages

    built_in = [package.catalogue(code) for package in built_in_packages()]
    registered = [folder / f"{code}.po" for folder in installed().translations]
    ours = [path for path in registered if path in built_in]
    others = [path for path in registered if path not in built_in]
    return Language(code, get_decimal_symbol(code), merged(CATALOGUES / f"{code}.po", ours, others))


def _texts(content: Any) -> Iterable[str]:
    if isinstance(content, str):
        yield content
    elif isinstance(content, dict | list | tuple):
        for item in content.items() if isinstance(content, dict) else content:
            yield from _texts(item)
