"""The report as PDF/A-3b, with its archive attached and an empty signature field for each role."""

import datetime
import hashlib
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import pydyf

from checker.errors import InputError
from checker.findings.result import Result
from checker.report.archive import Archive, archive_of, input_files
from checker.report.html import render_html, render_stamp
from checker.report.pdf import lay_out, renderer_of
from checker.translation.language import Language

_POINTS_IN_A_PIXEL = 0.75
_PRINTED = 4
# Set from the start, so that the first signature need change nothing but its own field.
_SIGNED_BY_APPENDING = 3
# Fixed here, since the system's own table would give other bytes on another machine.
_MEDIA_TYPES = {
    ".json": "application/json",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".toml": "application/toml",
    ".csv": "text/csv",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
}


class Rendered(NamedTuple):
    pdf: bytes
    renderer: str


def archival_pdf(
    result: Result,
    language: Language,
    date: datetime.date,
    target: Path,
    *,
    all_workings: bool = False,
    archive: Archive | None = None,
) -> Rendered:
    """To make a report again byte for byte, pass its `archive`: a recomputed one may differ in the last digits."""
    if outside := [path for path in input_files(result) if ".." in PurePosixPath(path).parts]:
        cause = f"cannot hold '{outside[0].partition('/')[2]}', whose path leaves the submission's folder"
        raise InputError.at(str(target), None, cause)
    report = lay_out(render_html(result, language, date=date, with_fields=True, all_workings=all_workings), target)
    # What an empty field shows is laid out as one more page, so that it shares the report's embedded fonts.
    document = report.copy([*report.pages, *lay_out(render_stamp(language), target).pages])

    def finish(document: Any, pdf: Any) -> None:
        _attach(pdf, archive or archive_of(result, language.code, date, renderer_of(document), all_workings), date)
        _add_fields(pdf, report.pages, result.submission.project.roles, _last_page_as_form(pdf))

    return Rendered(document.write_pdf(pdf_variant="pdf/a-3b", finisher=finish), renderer_of(document))


def _added(pdf: Any, pdf_object: Any) -> Any:
    pdf.add_object(pdf_object)
    return pdf_object.reference


def _attach(pdf: Any, archive: Archive, date: datetime.date) -> None:
    """WeasyPrint's own attachments would be listed twice in /AF, and unsorted in the name tree."""
    stamp = pydyf.String(f"D:{date:%Y%m%d}000000Z")
    sources = {member.attachment for member in archive.manifest.files if "/" in member.path}
    names, files = pydyf.Array(), pydyf.Array()
    for name, content in sorted(archive.attachments().items(), key=lambda item: (not item[0].isascii(), item[0])):
        media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        checksum = hashlib.md5(content, usedforsecurity=False).hexdigest()
        parameters = pydyf.Dictionary({"CheckSum": f"<{checksum}>", "Size": len(content), "ModDate": stamp})
        extra = {"Type": "/EmbeddedFile", "Subtype": "/" + media_type.replace("/", "#2f"), "Params": parameters}
        stream = _added(pdf, pydyf.Stream([content], extra, compress=True))
        specification = {
            "Type": "/Filespec",
            "F": pydyf.String(name),
            "UF": pydyf.String(name),
            "EF": pydyf.Dictionary({"F": stream}),
            "AFRelationship": "/Source" if name in sources else "/Data",
        }
        files.append(_added(pdf, pydyf.Dictionary(specification)))
        names += [pydyf.String(name), files[-1]]
    pdf.catalog["AF"] = files
    pdf.catalog["Names"]["EmbeddedFiles"] = _added(pdf, pydyf.Dictionary({"Names": names}))


def _page(pdf: Any, index: int) -> Any:
    return pdf.objects[pdf.pages["Kids"][::3][index]]


def _last_page_as_form(pdf: Any) -> Any:
    page = _page(pdf, -1)
    del pdf.pages["Kids"][-3:]
    pdf.pages["Count"] -= 1
    form = pdf.objects[int(page["Contents"].split()[0])]
    form.extra.update(Type="/XObject", Subtype="/Form", BBox=page["MediaBox"], Resources=page["Resources"])
    page.clear()
    return form.reference


def _add_fields(pdf: Any, pages: list[Any], roles: tuple[str, ...], appearance: Any) -> None:
    fields = pydyf.Array()
    for role in roles:
        index = next(index for index, page in enumerate(pages) if f"sign-{role}" in page.anchors)
        left, top, right, bottom = pages[index].anchors[f"sign-{role}"]
        corners = (left, pages[index].height - bottom, right, pages[index].height - top)
        page = _page(pdf, index)
        field = {
            "Type": "/Annot",
            "Subtype": "/Widget",
            "FT": "/Sig",
            "T": pydyf.String(role),
            "F": _PRINTED,
            "P": page.reference,
            "Rect": pydyf.Array(round(_POINTS_IN_A_PIXEL * corner, 2) for corner in corners),
            "AP": pydyf.Dictionary({"N": appearance}),
        }
        fields.append(_added(pdf, pydyf.Dictionary(field)))
        page.setdefault("Annots", pydyf.Array()).append(fields[-1])
    pdf.catalog["AcroForm"] = _added(pdf, pydyf.Dictionary({"Fields": fields, "SigFlags": _SIGNED_BY_APPENDING}))
