"""Reading gettext catalogues, and merging the plugins' with the core's."""

import io
import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING

from checker.errors import InputError
from checker.text import printable

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

# Every message that a catalogue lists, with its translation, or "" where it has no usable one.
Wording = dict[str, str]


def read_catalogue(path: Path) -> "Catalog":
    from babel.messages.pofile import PoFileError, read_po

    try:
        return read_po(io.StringIO(path.read_text("utf-8-sig")), abort_invalid=True)
    except PoFileError as error:
        raise InputError.at(str(path), error.lineno + 1, "this line is not part of a gettext catalogue") from None
    except Exception as error:  # Babel raises all kinds on a malformed header.
        raise InputError.at(str(path), None, f"cannot be read as a gettext catalogue in UTF-8: {error}") from None


def wording(path: Path) -> Wording:
    entries = [(str(entry.id), "" if entry.fuzzy else str(entry.string)) for entry in read_catalogue(path) if entry.id]
    return {english: translation if fits(english, translation) else "" for english, translation in entries}


def merged(core: Path, built_in: Sequence[Path], others: Sequence[Path]) -> dict[str, str]:
    """A message belongs to the core if that lists it, else to the built-in plugins, else to the others.

    Where two of the others word one message differently, it stays English: neither may speak for the other.
    """
    ours: Wording = {}
    for english, translation in _entries(built_in):
        ours[english] = ours.get(english) or translation
    offers = defaultdict(set)
    for english, translation in _entries(others):
        offers[english].add(translation)
    theirs = {english: offered.pop() for english, offered in offers.items() if len(offered) == 1}
    return {english: translation for english, translation in (theirs | ours | wording(core)).items() if translation}


def _entries(paths: Iterable[Path]) -> Iterable[tuple[str, str]]:
    for path in filter(Path.exists, paths):
        try:
            yield from wording(path).items()
        except InputError as error:
            logging.getLogger(__name__).warning("%s. Its messages stay English.", printable(str(error)))


def fits(english: str, translation: str) -> bool:
    """A translation that dropped a value, or rounded it otherwise, would change what the report says."""
    return bool(translation) and _fields(english) == _fields(translation)


def _fields(template: str) -> set[tuple[str | None, ...]] | None:
    try:
        return {part[1:] for part in Formatter().parse(template) if part[1] is not None}
    except ValueError:
        return None
