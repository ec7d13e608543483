"""From a file's bytes to text, however an editor saved it."""

import codecs
import re
from pathlib import Path

from checker.errors import InputError
from checker.files import read_file
from checker.model.submission import Source
from checker.reading import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_KNOWN = "UTF-8, UTF-16 or Windows-1252"
# A file that two programs have edited may hold both. In Windows-1252 these bytes would be nonsense, such as Ã¼.
_WESTERN_UTF_8 = re.compile(rb"([\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf])")
# Western text seldom has four signs in a row that are not ASCII, and then only these.
_USUAL = frozenset("äöüÄÖÜßéèêàç°²³µØø–—−„“”‚‘’«»·×±€£§…\u00a0")


def read_source(path: Path) -> Source:
    content = read_file(path, limits.FILE_BYTES + 1)
    if len(content) > limits.FILE_BYTES:
        raise InputError.at(str(path), None, f"is larger than the limit of {limits.FILE_BYTES // 10**6} MB. Split it")
    return Source(path, content)


def decode(source: Source) -> str:
    file, content = str(source.path), source.content
    try:
        text, guessed = _decoded(content)
    except UnicodeDecodeError:
        raise InputError.at(file, None, f"is not a text file in {_KNOWN}. Save it as UTF-8") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError.at(file, line, f"holds a zero byte, so it is not a text file in {_KNOWN}. Save it as UTF-8")
    for run in re.finditer(r"[^\0-\x7f]{4,}", text) if guessed else ():
        if set(run[0]) - _USUAL:
            cause = f"'{run[0][:20]}' looks like text in another code page than Windows-1252. Save the file as UTF-8"
            raise InputError.at(file, text.count("\n", 0, run.start()) + 1, cause)
    return text


def _decoded(content: bytes) -> tuple[str, bool]:
    """The text, and whether its code page is a guess."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding), False
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le"), False
    try:
        return content.decode("utf-8"), False
    except UnicodeDecodeError:
        parts = _WESTERN_UTF_8.split(content)
        return "".join(part.decode("utf-8" if index % 2 else "cp1252") for index, part in enumerate(parts)), True
