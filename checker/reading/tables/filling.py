"""Putting the rows of tables in their places in a submission."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from checker.errors import InputError, Location, Problem, suggestion
from checker.model.base import as_written, respelt
from checker.model.element import Element
from checker.model.loads import COMPONENTS
from checker.model.other_files import Table
from checker.model.submission import Source
from checker.reading.document import Document
from checker.reading.draft import Draft
from checker.reading.tables.headers import Headers
from checker.reading.tables.kinds import CURVES, LOAD_KINDS, SPECIMENS, keys_for
from checker.reading.tables.rows import Problems, Row, read_grid, read_rows

# Tables that define things are read before those that refer to them.
_STAGES = (("footings", "elements", "soils"), ("samples",))


@dataclass(frozen=True)
class NamedTable:
    table: Table
    source: Source
    named_in: Document
    index: int

    def problem(self, location: Location, message: str) -> Problem:
        return self.named_in.problem(("tables", self.index, *location), message)


class _Misfit(Exception):
    def __init__(self, location: Location, message: str) -> None:
        self.location, self.message = location, message


def fill(draft: Draft, tables: list[NamedTable], element_types: Mapping[str, type[Element]]) -> list[Problem]:
    filling = _Filling(draft, element_types)
    problems: list[Problem] = []
    for stage in range(len(_STAGES) + 1):
        filling.start_stage()
        for named in tables:
            if stage == next((at for at, kinds in enumerate(_STAGES) if named.table.holds in kinds), len(_STAGES)):
                try:
                    problems += filling.take(named)
                except InputError as error:
                    problems += error.problems
        if problems:
            break
    return problems


class _Names:
    """Things by their names, which a cell may give in another letter case if that leaves only one."""

    def __init__(self, noun: str, places: Iterable[tuple[Any, Any]]) -> None:
        self.noun = noun
        self.places: dict[str, Any] = {}
        self._folded: dict[str, set[str]] = {}
        for name, place in places:
            self.add(str(as_written(name)).strip(), place)

    def add(self, name: str, place: Any) -> None:
        self.places[name] = place
        self._folded.setdefault(name.casefold(), set()).add(name)

    def get(self, name: str) -> Any:
        return self.places.get(name if name in self.places else respelt(name, self._folded.get(name.casefold(), ())))

    def find(self, name: str) -> Any:
        if (place := self.get(name)) is None:
            raise _Misfit((self.noun,), f"there is no {self.noun} '{name[:40]}'. {suggestion(name, self.places)}")
        return place


class _Filling:
    def __init__(self, draft: Draft, element_types: Mapping[str, type[Element]]) -> None:
        self._draft, self._types = draft, element_types
        self._spans: list[tuple[Any, range, NamedTable]] = []
        self._curves: dict[Location, Any] = {}
        self._loads: dict[Any, Row] = {}

    def start_stage(self) -> None:
        content = self._draft.content
        self._elements = _Names("element", _by_id(content.get("elements")))
        self._soils = _Names("soil", _by_name(content.get("soils")))
        self._profiles = _Names("profile", _by_name(content.get("profiles")))
        self._samples: dict[str, tuple[_Names, bool]] = {}

    def take(self, named: NamedTable) -> list[Problem]:
        table = named.table
        type_name = "footing" if table.holds == "footings" else table.type and respelt(table.type, self._types)
        if type_name and type_name not in self._types:
            cause = f"no installed plugin knows the type '{type_name}'. {suggestion(type_name, self._types)}"
            return [named.problem(("type",), cause)]
        keys = keys_for(table, self._types[type_name] if type_name else None)
        headers = Headers(table, keys)
        defaults = {}
        for name, value in table.defaults.items():
            if not (key := headers.key(name)):
                return [named.problem(("defaults", name), f"unknown key '{name}'. {suggestion(name, keys)}")]
            defaults[key.path] = value, partial(named.problem, ("defaults", name))
        grid = read_grid(named.source, table, headers)
        problems = Problems()
        rows = list(read_rows(grid, table, headers, defaults, problems))
        if rows and (problem := self._read_before(named, grid.sheet, range(rows[0].index, rows[-1].index + 1))):
            return [problem]
        for row in rows:
            try:
                self._place(row, table.holds, type_name)
            except _Misfit as misfit:
                problems.add(row.problem(misfit.location, misfit.message))
        return problems

    def _read_before(self, named: NamedTable, sheet: str | None, rows: range) -> Problem | None:
        """Naming a table twice would double its loads. Its columns may be read in turn, with others ignored."""
        what = named.source.sha256, sheet, named.table.holds, named.table.ignore, tuple(named.table.defaults.items())
        for other, span, first in self._spans:
            if other == what and span.start < rows.stop and rows.start < span.stop:
                there = first.problem((), "")
                return named.problem(("file",), f"is read already, by {there.file}:{there.line}. Remove one")
        self._spans.append((what, rows, named))
        return None

    def _place(self, row: Row, holds: str, type_name: str | None) -> None:
        if type_name:
            self._element(row, type_name)
        elif holds == "loads":
            self._load(row)
        elif holds == "soils":
            name = _taken(row, "soil")
            if self._soils.get(name) is None:
                self._soils.add(name, name)
                self._draft.origins["soils", name] = row, ()
            self._merge(("soils", self._soils.get(name)), row.content, row, ())
        elif holds == "samples":
            self._merge(self._sample(row, may_add=True), row.content, row, ())
        elif holds == "plate_load":
            test = ("elements", self._elements.find(_taken(row, "element")))
            loading = _taken(row, "loading")
            self._point(row, holds, (*test, {"1": "first", "2": "second"}.get(loading, loading)))
        else:
            owner = self._sample(row) if "sample" in row.content else self._whole_soil(row)
            if holds in SPECIMENS:
                self._draft.append((*owner, holds), row.content, row)
            else:
                self._point(row, holds, owner)

    def _element(self, row: Row, type_name: str) -> None:
        content = {"type": type_name, **row.content}
        if isinstance(profile := content.get("profile"), str):
            content["profile"] = self._profiles.get(profile) or profile
        loads = {kind: content.pop(kind) for kind in LOAD_KINDS if isinstance(content.get(kind), dict)}
        here = self._draft.append(("elements",), content, row)
        for kind, load in loads.items():
            if any(key in load for key in COMPONENTS):
                self._draft.append((*here, "loads"), {"name": kind, "kind": kind, **load}, row, (kind,))

    def _load(self, row: Row) -> None:
        index = self._elements.find(_taken(row, "element"))
        if row.content.keys().isdisjoint(COMPONENTS):
            raise _Misfit((), "gives no force or moment. Give one, if only 0, or delete the row")
        if "name" in row.content:
            first = self._loads.setdefault((index, str(row.content["name"])), row)
            if first is not row and first.content == row.content:
                there = first.problem((), "")
                raise _Misfit((), f"repeats the load at {there.file}:{there.line}. Delete one, or name them apart")
        self._draft.append(("elements", index, "loads"), row.content, row)

    def _whole_soil(self, row: Row) -> Location:
        if any(column.key.path == ("sample",) for column in row.layout.columns):
            raise _Misfit(("sample",), "is empty. Name the sample in every row")
        return "soils", self._soils.find(_taken(row, "soil"))

    def _sample(self, row: Row, *, may_add: bool = False) -> Location:
        """Readings may bring their own samples, unless the soil lists some: then another name is a slip."""
        soil, name = self._soils.find(_taken(row, "soil")), _taken(row, "sample")
        if soil not in self._samples:
            names = _Names("sample", _by_id(self._draft.opened(("soils", soil, "samples"), list)))
            self._samples[soil] = names, bool(names.places)
        names, listed = self._samples[soil]
        if names.get(name) is None and (may_add or not listed):
            names.add(name, self._draft.append(("soils", soil, "samples"), {"id": name}, row)[-1])
        return "soils", soil, "samples", names.find(name)

    def _point(self, row: Row, holds: str, owner: Location) -> None:
        curve = CURVES[holds]
        given = [y for y in curve.ys if y in row.content]
        if curve.x not in row.content or len(given) != 1:
            second = " or ".join(f"'{y}'" for y in curve.ys)
            raise _Misfit((), f"is no point of a curve. Give '{curve.x}', and one value of {second}")
        location = (*owner, *curve.ys[given[0]][1])
        point = [row.content.pop(curve.x), row.content.pop(given[0])]
        if location not in self._curves:
            self._merge(location[:-1], {location[-1]: []}, row, ())
            self._curves[location] = row.layout
        if self._curves[location] is not row.layout:
            raise _Misfit((), f"this curve is given already, at {self._draft.place_of(location)}. Keep one")
        here = self._draft.append(location, point, row)
        self._draft.origins[(*here, 0)], self._draft.origins[(*here, 1)] = (row, (curve.x,)), (row, (given[0],))
        if row.content:
            self._merge(owner, row.content, row, ())

    def _merge(self, location: Location, content: dict[Any, Any], row: Row, there: Location) -> None:
        """Adds values beside those that other files give. None is replaced."""
        mapping = self._draft.opened(location, dict)
        for key, value in content.items() if mapping is not None else ():
            if key not in mapping:
                self._draft.origins[(*location, key)] = row, (*there, key)
            if isinstance(value, dict):
                self._merge((*location, key), value, row, (*there, key))
            elif key not in mapping:
                mapping[key] = value
            elif (mapping[key], getattr(mapping[key], "unit", "")) != (value, getattr(value, "unit", "")):
                cause = f"is given twice, here and at {self._draft.place_of((*location, key))}. Keep one"
                raise _Misfit((*there, key), cause)


def _by_id(items: Any) -> Iterable[tuple[Any, int]]:
    listed = enumerate(items) if isinstance(items, list) else ()
    return [(item["id"], index) for index, item in listed if isinstance(item, dict) and "id" in item]


def _by_name(section: Any) -> Iterable[tuple[Any, Any]]:
    return [(name, name) for name in section] if isinstance(section, dict) else []


def _taken(row: Row, key: str) -> str:
    if key not in row.content:
        raise _Misfit((key,), "is not given. Name it in every row, or under 'defaults'")
    return str(as_written(row.content.pop(key)))
