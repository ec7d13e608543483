"""How a report's pages differ from those that its input gives. Only equal bytes show that they do not."""

import difflib
import html
import io
import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from pypdf import PageObject, PdfReader

# What can hide, add or replace content when the file is opened.
_ACTIVE = {"/OCProperties", "/OpenAction", "/AA", "/Collection", "/JavaScript", "/XFA", "/NeedsRendering"}
_HEAD_AND_FOOT = 50  # points
_PAGES_NAMED = 5


class Pages:
    def __init__(self, pdf: bytes) -> None:
        self._reader = PdfReader(io.BytesIO(pdf))
        self.pages = list(self._reader.pages)

    def extras(self) -> list[str]:
        """All that is shown besides text and lines, wherever it lies. It does not depend on the layout."""
        root: Any = self._reader.root_object
        found = list(
            _ACTIVE & {*root, *(key for part in ("/Names", "/AcroForm") if part in root for key in root[part])}
        )
        for annotation in (each.get_object() for page in self.pages for each in page.annotations or ()):
            if annotation.get("/Subtype") != "/Link" or annotation.keys() & {"/AP", "/A", "/AA"}:
                found.append(f"{annotation.get('/Subtype')} {annotation.get('/T', '')}".strip())
        objects = (page["/Resources"].get("/XObject", {}) for page in self.pages)  # type: ignore[attr-defined]
        images = {name for each in objects for name in each if each[name].get("/Subtype") == "/Image"}
        return sorted(found + ["/Image"] * len(images))

    def drawing(self, index: int) -> bytes:
        content = self.pages[index].get_contents()
        return b"" if content is None else content.get_data()

    def running_text(self, table_heads: list[str]) -> str:
        """The text without what depends on where lines and pages break."""
        text = re.sub(r"\.{3,}\s*\d+", "", "\n".join(map(_body_text, self.pages)))
        text = _squeezed(text)
        for head in table_heads:
            text = text.replace(head, "")
        return text


def _body_text(page: PageObject) -> str:
    pieces: list[str] = []

    def visit(text: str, matrix: list[float], text_matrix: list[float], *_font: Any) -> None:
        y = text_matrix[4] * matrix[1] + text_matrix[5] * matrix[3] + matrix[5]
        if _HEAD_AND_FOOT < y < page.mediabox.height - _HEAD_AND_FOOT:
            pieces.append(text)

    page.extract_text(visitor_text=visit)
    return "".join(pieces)


def _squeezed(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).split())


def added_extras(found: Pages, expected: Pages) -> Iterator[str]:
    if (theirs := found.extras()) != (ours := expected.extras()):
        yield f"The pages carry other annotations or images than they should: {theirs}, not {ours}."


def page_differences(found: Pages, expected: Pages) -> Iterator[str]:
    """For pages that were laid out alike, and so must be drawn alike."""
    if len(found.pages) != len(expected.pages):
        yield f"The report has {len(found.pages)} pages, where its input gives {len(expected.pages)}."
    shared = range(min(len(found.pages), len(expected.pages)))
    changed = [index for index in shared if found.drawing(index) != expected.drawing(index)]
    # A file that another program has saved may be drawn otherwise on every page. Changed text says more.
    reworded = []
    for index in changed:
        theirs, ours = (each.pages[index].extract_text().split() for each in (found, expected))
        if theirs != ours:
            reworded.append(f"Page {index + 1} does not follow from the input: {_first_difference(theirs, ours)}.")
        if len(reworded) == _PAGES_NAMED:
            break
    yield from reworded or (
        f"Page {index + 1} does not follow from the input: its text is the same, but it is drawn otherwise."
        for index in changed[:_PAGES_NAMED]
    )


def _first_difference(theirs: list[str], ours: list[str]) -> str:
    edits = difflib.SequenceMatcher(None, theirs, ours, autojunk=False).get_opcodes()
    _kind, start, end, our_start, our_end = next(edit for edit in edits if edit[0] != "equal")
    found = " ".join(theirs[max(start - 3, 0) : end + 2])
    expected = " ".join(ours[max(our_start - 3, 0) : our_end + 2])
    return f"it reads '{found[:160]}' in place of '{expected[:160]}'"


def text_difference(found: Pages, expected: Pages, expected_html: str) -> str | None:
    """For pages that were laid out with other fonts or libraries."""
    heads = re.findall(r"<thead>(.*?)</thead>", expected_html, re.DOTALL)
    # A table's head is repeated on every page that the table reaches.
    repeated = sorted({_squeezed(html.unescape(re.sub(r"<[^>]*>", "", head))) for head in heads}, key=len, reverse=True)
    theirs, ours = found.running_text(repeated), expected.running_text(repeated)
    if theirs == ours:
        return None
    at = next((i for i, (a, b) in enumerate(zip(theirs, ours, strict=False)) if a != b), min(len(theirs), len(ours)))
    around = slice(max(at - 30, 0), at + 30)
    return f"without spaces, they read '{theirs[around]}' in place of '{ours[around]}'"
