"""The imported ground as YAML, with comments that say what is still to give. The file's own text is always quoted."""

import json
import re
import textwrap
from collections.abc import Iterable, Iterator
from typing import Any

from checker.errors import Problem
from checker.importing.ground import DraftSoil, Hole
from checker.model.submission import FORMAT
from checker.text import printable

_WIDTH, _LONGEST_LINE = 120, 300
_ORGANIC = re.compile(r"peat|organic|topsoil", re.IGNORECASE)
_HEAD = """\
# It holds what was logged and measured, and no design value. A check that misses a value is not_checked.
# Add what is marked TO GIVE. What was skipped, and what is doubtful, is listed at the end.
"""


def as_yaml(file: str, project: dict[str, str], standard: str, holes: list[Hole], notes: Iterable[Problem]) -> str:
    soils = {stratum.soil.name: stratum.soil for hole in holes for stratum in hole.strata}
    lines = [
        _comment(f"Imported from {file}."),
        f"{_HEAD}format: {FORMAT}",
        "project:",
        *(f"  {key}: {_flow(_shortened(value))}" for key, value in project.items() if value),
        f"standard: {_flow(standard)}  # TO GIVE: confirm it. An AGS file names none.",
        "\nsoils:",
        *(line for soil in soils.values() for line in _soil(soil)),
        "\nprofiles:",
        *(line for hole in holes for line in _profile(hole)),
        "\n# TO GIVE: elements, or include this file in the submission that has them.\n",
        *(_comment(f"line {note.line}: {note.message}" if note.line else note.message) for note in notes),
    ]
    return "\n".join(lines).rstrip() + "\n"


def _soil(soil: DraftSoil) -> Iterator[str]:
    yield f"  {_flow(soil.name)}:"
    first = soil.descriptions[0] if soil.descriptions else "Not described"
    yield f"    description: {_flow(_shortened(first))}"
    for description in soil.descriptions[len(first) <= _LONGEST_LINE :]:
        yield from textwrap.wrap(description, _WIDTH, initial_indent="    # Logged as: ", subsequent_indent="    #   ")
    organic = any(map(_ORGANIC.search, soil.descriptions))
    group = "; group, as it is logged as organic" if organic else ""
    yield f"    # TO GIVE: gamma, phi, c, Es; cu if cohesive{group}"
    if soil.skipped:
        lines = ", ".join(map(str, soil.skipped[:10])) + ", ..." * (len(soil.skipped) > 10)
        yield f"    # CHECK: results were skipped that may be the least favourable. Lines: {lines}"
    if soil.samples:
        yield "    samples:"
    for sample in soil.samples:
        for index, (key, value) in enumerate(sample.items()):
            line = f"      {' ' if index else '-'} {key}: {_flow(value)}"
            yield from _wrapped(line) if isinstance(value, list | dict) else [line]


def _wrapped(line: str) -> list[str]:
    """Broken only between points or specimens. These hold no text of the file's."""
    glued = re.sub(r"(?<![]}],) ", "\0", line)
    parts = textwrap.wrap(glued, _WIDTH, subsequent_indent=" " * 10, break_long_words=False, break_on_hyphens=False)
    return [part.replace("\0", " ") for part in parts]


def _profile(hole: Hole) -> Iterator[str]:
    yield f"  {_flow(hole.name)}:" + (f"  # {hole.remark}" if hole.remark else "")
    if hole.water_depth is None:
        yield "    # TO GIVE: water_depth. None was read, and without it the ground counts as dry."
    else:
        yield f"    water_depth: {_flow(hole.water_depth)}  # {hole.water_source}. TO GIVE: the design level"
    yield from (f"    {_comment(f'Logged: {remark}')}" for remark in hole.water_remarks)
    yield "    layers:"
    for stratum in hole.strata:
        yield f"      - {_flow({'soil': stratum.soil.name, 'bottom': stratum.bottom})}"


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LINE else text[: _LONGEST_LINE - 3] + "..."


def _comment(text: str) -> str:
    return "# " + printable(text).replace("\n", " ")
