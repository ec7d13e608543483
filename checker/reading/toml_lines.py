"""The line of a value in a TOML file, which the standard library's parser does not give."""

import re
from collections import Counter
from functools import lru_cache

from checker.errors import Location

_KEY = r"""(?:[\w-]+|"[^"\n]*"|'[^'\n]*')"""
_DOTTED = rf"{_KEY}(?:[ \t]*\.[ \t]*{_KEY})*"
_STRING = r'"{3}(?s:.*?)"{3}|"(?:\\.|[^"\\\n])*"|' r"'{3}(?s:.*?)'{3}|'[^'\n]*'"
_TOKEN = re.compile(rf"(?P<key>{_DOTTED})[ \t]*=|#.*|{_STRING}|[\w.+:-]+|\S")
_HEADER = re.compile(rf"\[(\[)?[ \t]*({_DOTTED})[ \t]*\]\]?")


def _parts(dotted: str) -> list[str]:
    return [part.strip("\"'") for part in re.findall(_KEY, dotted)]


def _table(header: re.Match[str], counts: Counter[Location]) -> Location:
    """The location that `[a.b]` or `[[a.b]]` opens, given how many entries each array of tables has so far."""
    location: Location = ()
    parts = _parts(header[2])
    for index, part in enumerate(parts, start=1):
        location += (part,)
        if header[1] and index == len(parts):
            counts[location] += 1
        if counts[location]:
            location += (counts[location] - 1,)
    return location


@lru_cache(maxsize=1)
def _offsets(text: str) -> dict[Location, int]:
    """Where each location first appears, in a file that is known to be valid."""
    offsets: dict[Location, int] = {}
    counts: Counter[Location] = Counter()
    table: Location = ()
    here: Location = ()
    brackets: list[Location] = []
    position, wants_value = 0, False
    while token := _TOKEN.search(text, position):
        position, sign = token.end(), token[0]
        if sign == "[" and not brackets and not wants_value and (header := _HEADER.match(text, token.start())):
            here = table = _table(header, counts)
            position = header.end()
        elif token["key"]:
            here = (*(brackets[-1] if brackets else table), *_parts(token["key"]))
        elif sign in "[{":
            offsets.setdefault(here, token.start())
            brackets.append(here)
            here = (*here, 0) if sign == "[" else here
            continue
        elif sign in "]}":
            here = brackets.pop()
        elif sign == "," and isinstance(here[-1], int):
            here = (*here[:-1], here[-1] + 1)
            continue
        elif sign[0] == "#":
            continue
        wants_value = bool(token["key"])
        for length in range(1, len(here) + 1):
            offsets.setdefault(here[:length], token.start())
    return offsets


def line_in_toml(text: str, location: Location) -> int:
    offsets = _offsets(text)
    while location and location not in offsets:
        location = location[:-1]
    return text.count("\n", 0, offsets.get(location, 0)) + 1
