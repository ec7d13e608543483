"""What the readers of the laboratory groups share."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from checker.importing.records import Data, Record

_SAMPLE = ("LOCA_ID", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
_REMADE = re.compile(r"remou?ld|compact|reconst", re.IGNORECASE)


@dataclass(frozen=True)
class Result:
    """Values that stand or fall together. `record` is their first row, which names the sample."""

    record: Record
    test: str
    values: dict[str, Any]
    remark: str = ""


def sample_key(record: Record) -> tuple[Any, ...]:
    return record.number("m", "SAMP_TOP", "IVAN_DPTH"), *map(record.text, _SAMPLE)


def by_specimen(records: list[Record], *more: str) -> dict[tuple[Any, ...], list[Record]]:
    specimens = defaultdict(list)
    for record in records:
        key = *sample_key(record), record.text("SPEC_REF"), record.number("m", "SPEC_DPTH"), *map(record.text, more)
        specimens[key].append(record)
    return specimens


def with_general(data: Data, general: list[str], rows: list[str]) -> Iterator[tuple[Record | None, list[Record]]]:
    """Each specimen's general row with its rows of readings. Either may be missing."""
    heads, readings = by_specimen(data.rows(*general)), by_specimen(data.rows(*rows))
    of_sample = {sample_key(records[0]): records[0] for records in heads.values()}
    with_readings = {sample_key(records[0]) for records in readings.values()}
    for key, records in readings.items():
        yield heads[key][0] if key in heads else of_sample.get(sample_key(records[0])), records
    # The specimens of one test each repeat its result.
    yield from ((record, []) for key, record in of_sample.items() if key not in with_readings)


def given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def remoulded(general: Record | None, test: str, *headings: str) -> str:
    if general is None or not any(_REMADE.search(general.text(heading)) for heading in headings):
        return ""
    general.notes.doubt(None, f"some {test} specimens were remoulded, as their samples say; the ground may be weaker")
    return f"{test}: remoulded"


def curve(records: list[Record], x: tuple[str, ...], y: tuple[str, ...]) -> list[list[float]]:
    """Each axis is a unit, and then its headings."""
    points = []
    for record in records:
        first, second = record.number(*x), record.number(*y)
        if first is not None and second is not None:
            points.append([first, second])
        else:
            heading = next((name for name in y[1:] if name in record.values), y[1])
            record.notes.skipped(None, f"rows that lack {heading} or the value that goes with it")
    return points
