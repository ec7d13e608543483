"""From a file's bytes to text, however an editor saved it."""

import codecs
from pathlib import Path

from checker.errors import InputError
from checker.model.submission import Source
from checker.reading import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_source(path: Path) -> Source:
    try:
        with path.open("rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError.at(str(path), None, f"cannot be read: {error.strerror}") from error
    if len(content) > limits.FILE_BYTES:
        raise InputError.at(str(path), None, f"is larger than the limit of {limits.FILE_BYTES // 10**6} MB. Split it")
    return Source(path, content)


def decode(source: Source) -> str:
    content = source.content
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    raise InputError.at(str(source.path), None, "is not a text file in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8")


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if b"\0" in content[:2]:
        return ("utf-16-be" if content[0] == 0 else "utf-16-le",)
    return "utf-8", "cp1252"
