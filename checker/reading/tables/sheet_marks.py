"""What calamine does not tell of a sheet: it gives errors and uncomputed formulas as empty cells, and no formats."""

import posixpath
import re
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from checker.reading.tables.grid import Unreadable

_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_RECALCULATE = "Recalculate the workbook in a spreadsheet program, and save it"
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d+)")
_MOST_COLUMNS = 16_384
_TRUE = ("1", "true")


@dataclass
class Marks:
    """By row and column, from 0."""

    unreadable: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    # What a number's format adds: a unit, or the cause for which the cell shows another number than it stores.
    formats: dict[tuple[int, int], str | Unreadable] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    height: int = 0
    width: int = 0


def marks_of(book: ZipFile, sheet: str) -> Marks:
    workbook = _tree(book, "xl/workbook.xml")
    entry = next(each for each in workbook.iterfind(".//{*}sheet") if each.get("name") == sheet)
    link = next(value for key, value in entry.attrib.items() if key.endswith("}id"))
    target = next(each.attrib["Target"] for each in _tree(book, "xl/_rels/workbook.xml.rels") if each.get("Id") == link)
    calculation = workbook.find("{*}calcPr")
    scan = _Scan(_styles(book), {} if calculation is None else calculation.attrib)
    with book.open(_member(book, posixpath.normpath(posixpath.join("/xl", target))[1:])) as part:
        scan.parser.ParseFile(part)
    return scan.marks


def _member(book: ZipFile, path: str) -> str:
    return next((name for name in book.namelist() if name.replace("\\", "/").lower() == path.lower()), path)


def _tree(book: ZipFile, path: str) -> ElementTree.Element:
    return ElementTree.fromstring(book.read(_member(book, path)))


def _styles(book: ZipFile) -> dict[str, tuple[bool, str | Unreadable]]:
    """For each style that matters: whether it strikes the cell out, and what its number format adds."""
    if _member(book, "xl/styles.xml") not in book.namelist():
        return {}
    styles = _tree(book, "xl/styles.xml")
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = _PERCENT_FORMATS | {each.attrib["numFmtId"]: each.get("formatCode", "") for each in own}
    struck = {
        str(index)
        for index, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))
    }
    found = {
        str(index): (style.get("fontId") in struck, _added_by(codes.get(style.get("numFmtId", ""), "")))
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }
    return {index: style for index, style in found.items() if any(style)}


def _added_by(code: str) -> str | Unreadable:
    positive = re.sub(r"\[[^]]*]|[_*].", "", code.split(";")[0])
    literal = r'"([^"]*)"|\\(.)'
    bare = re.sub(literal, "", positive)
    if re.search(r"[0#?],+(?![0#?,])", bare):
        return Unreadable("its format shows thousands, but it stores the whole number. Give it a plain format")
    if "%" in bare:
        return "%"
    shown = "".join(quoted or escaped for quoted, escaped in re.findall(literal, positive)).strip()
    # A per cent sign in quotes does not scale the number.
    return "percent" if shown == "%" else shown


class _Scan:
    def __init__(self, styles: dict[str, tuple[bool, str | Unreadable]], calculation: dict[str, str]) -> None:
        self.marks, self._styles = Marks(), styles
        self._by_hand = calculation.get("calcMode") == "manual" and calculation.get("calcOnSave", "1") not in _TRUE
        # Programs that write formulas without computing them store 0, and ask for a calculation on opening.
        self._uncomputed = ("", "0") if calculation.get("fullCalcOnLoad") in _TRUE else ("",)
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._inside: set[str] = set()
        self._value: list[str] = []
        self.parser: Any = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell, self._inside, self._value = attributes, set(), []
            self._column += 1
            if reference := _REFERENCE.fullmatch(attributes.get("r", "").upper()):
                self._row, self._column = int(reference[2]) - 1, -1
                for letter in reference[1]:
                    self._column = 26 * (self._column + 1) + ord(letter) - ord("A")
        elif tag in ("v", "f", "is"):
            self._inside.add(tag)
            self.parser.CharacterDataHandler = self._value.append if tag == "v" else None
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            if attributes.get("hidden") in _TRUE or float(attributes.get("ht", 1)) == 0:
                self.marks.hidden_rows.add(self._row)
        elif tag == "col" and (attributes.get("hidden") in _TRUE or float(attributes.get("width", 1)) == 0):
            self.marks.hidden_columns.update(range(_MOST_COLUMNS)[int(attributes["min"]) - 1 : int(attributes["max"])])

    def _end(self, tag: str) -> None:
        self.parser.CharacterDataHandler = None
        if not self._inside or tag.rpartition(":")[2] != "c":
            return
        marks, place = self.marks, (self._row, self._column)
        marks.height, marks.width = max(marks.height, self._row + 1), max(marks.width, self._column + 1)
        struck, added = self._styles.get(self._cell.get("s", "0"), (False, ""))
        if cause := self._cause("".join(self._value).strip(), struck):
            marks.unreadable[place] = Unreadable(cause)
        elif added:
            marks.formats[place] = added

    def _cause(self, value: str, struck: bool) -> str | None:
        kind = self._cell.get("t")
        if kind == "e":
            return f"holds the error {value[:20]}. Mend its formula"
        if "f" in self._inside:
            gives_text = kind == "str" and "v" in self._inside
            if value in self._uncomputed and not gives_text:
                return f"holds a formula with no stored result. {_RECALCULATE}"
            if self._by_hand:
                return f"holds a formula, and automatic calculation is off. {_RECALCULATE} with that on"
        return "is struck out. Delete it, or remove the line through it" if struck else None
