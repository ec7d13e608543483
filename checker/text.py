"""The program's own wording, kept apart from users' text so that only the former is typeset or translated."""

from collections.abc import Iterable
from functools import cache
from typing import Annotated, Any, Self

from pydantic import PlainSerializer, PlainValidator


class Text(str):
    """An English sentence that remembers the template and the arguments it was made from."""

    __slots__ = ("arguments", "template")
    template: str
    arguments: dict[str, Any]
    typeset = True

    def __new__(cls, template: str, arguments: dict[str, Any]) -> Self:
        text = super().__new__(cls, template.format_map(arguments) if arguments else template)
        text.template, text.arguments = template, arguments
        return text

    def __reduce__(self) -> tuple[type[Self], tuple[str, dict[str, Any]]]:
        return type(self), (self.template, self.arguments)


class _Term(Text):
    __slots__ = ()
    typeset = False


def term(text: str) -> Text:
    """A name from our own data, such as a clause or a choice: translated if the catalogue has it, never typeset."""
    return text if isinstance(text, Text) else _Term(text, {})


@cache
def _constant(template: str) -> Text:
    return Text(template, {})


def _(template: str, /, **arguments: Any) -> Text:
    """Our own words: `_("{soil} has no phi", soil=name)`. Users' text goes in the arguments, never the template."""
    return Text(template, arguments) if arguments else _constant(template)


def join(parts: Iterable[str], separator: str = " ") -> Text:
    named = {f"part{index}": part for index, part in enumerate(parts) if part}
    return Text(separator.join(f"{{{name}}}" for name in named), named)


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey and XML cannot hold."""
    return "".join(c if c.isprintable() or c in "\n\u00a0" else ascii(c)[1:-1] for c in text)


def _keep(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("must be text")
    return value


# A plain `str` field would copy a Text and lose its template.
Words = Annotated[str, PlainValidator(_keep), PlainSerializer(str.__str__, return_type=str)]
