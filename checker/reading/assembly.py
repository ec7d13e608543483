"""One document from a submission, the files that it includes and its tables."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from checker.errors import InputError, Location, Problem, suggestion
from checker.model.base import respelt, with_keys_respelt
from checker.model.element import Element
from checker.model.other_files import OtherFiles
from checker.model.submission import FORMAT, Source, Submission
from checker.reading import limits
from checker.reading.decimal_commas import with_doubts_marked
from checker.reading.document import Document, read_document
from checker.reading.draft import Draft
from checker.reading.explain import explain
from checker.reading.folder import Folder
from checker.reading.submission import wrong_values
from checker.reading.tables.filling import NamedTable, fill

_KEYS = (*Submission.model_fields, *OtherFiles.model_fields)
_BY_NAME = ("soils", "profiles")
_LISTS = ("elements", "claims", "waivers")
_NOT_DOCUMENTS = {
    **dict.fromkeys((".csv", ".tsv", ".xlsx", ".xlsm"), "is a table. Name it under 'tables' in a submission"),
    ".ags": "is an AGS file. Make a submission of it with 'geocheck import'",
}


def refuse_other_kinds(path: Path) -> None:
    if cause := _NOT_DOCUMENTS.get(path.suffix.lower()):
        raise InputError.at(str(path), None, cause)


def assemble(
    document: Document, source: Source | None, element_types: Mapping[str, type[Element]]
) -> tuple[Document, dict[str, bytes]]:
    """The whole, which places each problem in the file that it came from, and the other files by their paths."""
    content, others = _opened(document, element_types, "a submission, which begins with 'format: 1'")
    draft = Draft(document.file, content, document.line_of, document.problems)
    if not others.include and not others.tables:
        return draft, {}
    if source is None:
        cause = "other files can be named only in a submission that is itself a file. Save it, and use 'load'"
        raise InputError([document.problem(("include" if others.include else "tables",), cause)])
    assembly = _Assembly(draft, Folder(source), element_types)
    assembly.follow(others, document, {source.path.resolve(): source.path.name})
    problems = assembly.problems or fill(draft, assembly.tables, element_types)
    if problems:
        raise InputError([*document.problems, *problems, *wrong_values(draft, element_types)])
    return draft, assembly.folder.included


def _opened(document: Document, types: Mapping[str, type[Element]], what: str) -> tuple[dict[str, Any], OtherFiles]:
    """The file's own content, and the files that it names."""
    if not isinstance(document.content, dict):
        cause = "is empty" if document.content is None else f"is not {what}"
        raise InputError.at(document.file, 1, f"{cause}. 'geocheck init' writes a starter")
    content = with_doubts_marked(with_keys_respelt(document.content, _KEYS))
    version = content.get("format")
    if version is True:
        raise InputError([document.problem(("format",), f"should be {FORMAT}")])
    if isinstance(version, int | float) and version > FORMAT:
        message = f"this file has format {version}, and this geocheck reads up to format {FORMAT}. Update geocheck"
        raise InputError([document.problem(("format",), message)])
    if isinstance(version, str) and version.strip() == str(FORMAT):
        content["format"] = FORMAT
    if isinstance(content.get("elements"), list):
        content["elements"] = [_with_type_respelt(element, types) for element in content["elements"]]
    named = {key: content.pop(key) for key in OtherFiles.model_fields if key in content}
    try:
        return content, OtherFiles.model_validate(named) if named else OtherFiles.model_construct()
    except ValidationError as error:
        raise InputError([*document.problems, *(document.problem(*fault) for fault in explain(error))]) from None


def _with_type_respelt(element: Any, types: Mapping[str, type[Element]]) -> Any:
    """The type chooses the model, so that model cannot respell it."""
    if not isinstance(element, dict):
        return element
    if "type" not in element or "id" not in element:
        element = with_keys_respelt(element, ("type", "id"))
    name = element.get("type")
    return {**element, "type": respelt(name, types)} if isinstance(name, str) and name not in types else element


class _Assembly:
    def __init__(self, draft: Draft, folder: Folder, element_types: Mapping[str, type[Element]]) -> None:
        self.draft, self.folder, self.element_types = draft, folder, element_types
        self.problems: list[Problem] = []
        self.tables: list[NamedTable] = []
        self._merged: set[str] = set()

    def follow(self, others: OtherFiles, document: Document, chain: dict[Path, str]) -> None:
        """`chain` holds the files that lead to this document, and lastly itself, each by its real path."""
        here = list(chain.values())[-1]
        for index, written in enumerate(others.include):
            try:
                self._include(*self.folder.read(written, here), chain)
            except ValueError as error:
                self.problems.append(document.problem(("include", index), str(error)))
            except InputError as error:
                self.problems += error.problems
        for index, table in enumerate(others.tables):
            try:
                self.tables.append(NamedTable(table, self.folder.read(table.file, here)[1], document, index))
            except ValueError as error:
                self.problems.append(document.problem(("tables", index, "file"), str(error)))

    def _include(self, name: str, source: Source, chain: dict[Path, str]) -> None:
        real = source.path.resolve()
        if real in chain:
            raise ValueError(f"these files include one another in a cycle: {' → '.join([*chain.values(), name])}")
        if len(chain) > limits.INCLUDE_DEPTH:
            raise ValueError(f"includes are nested deeper than the limit of {limits.INCLUDE_DEPTH} files")
        # Two files may well both include the ground model.
        if name in self._merged:
            return
        self._merged.add(name)
        refuse_other_kinds(source.path)
        document = read_document(source)
        content, others = _opened(document, self.element_types, "a part of a submission, with keys such as 'soils'")
        self.problems += document.problems
        self._merge(content, document, has_elements=bool(content.get("elements") or others.tables or others.include))
        self.follow(others, document, {**chain, real: name})

    def _merge(self, content: dict[str, Any], document: Document, *, has_elements: bool) -> None:
        for key, value in content.items():
            if key in _BY_NAME and isinstance(value, dict):
                for name in value:
                    self._add((key, name), value[name], document)
            elif key in _LISTS and isinstance(value, list):
                for index, item in enumerate(value):
                    self.draft.append((key,), item, document, (key, index))
            elif key in (*_BY_NAME, *_LISTS):
                cause = "needs a list" if key in _LISTS else "needs names with values, such as {name: ...}"
                self.problems.append(document.problem((key,), cause))
            elif key in ("standard", "situation"):
                own = self.draft.content.get(key, "persistent" if key == "situation" else value)
                if has_elements and value != own:
                    cause = f"is not the submission's '{own}', under which all is checked. Remove it, or change that"
                    self.problems.append(document.problem((key,), cause))
            elif key not in _KEYS:
                self.problems.append(document.problem((key,), f"unknown key '{key[:40]}'. {suggestion(key, _KEYS)}"))
            elif key not in ("format", "project") and (key, value) not in self.draft.content.items():
                self._add((key,), value, document)

    def _add(self, location: Location, value: Any, document: Document) -> None:
        mapping = self.draft.opened(location[:-1], dict)
        if mapping is None:
            return
        if location[-1] in mapping:
            cause = f"is given twice, here and at {self.draft.place_of(location)}. Remove or rename one"
            self.problems.append(document.problem(location, cause))
        else:
            mapping[location[-1]] = value
            self.draft.origins[location] = document, location
