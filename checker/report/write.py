"""Writing the report, as PDF or HTML."""

from pathlib import Path

from checker.errors import InputError
from checker.files import write_whole
from checker.findings.result import Result
from checker.translation.language import Language


def check_target(path: Path) -> None:
    """Refuse a bad file name before any work is done."""
    if path.suffix.lower() not in (".pdf", ".html"):
        raise InputError.at(str(path), None, "a report's name must end in .pdf or .html")
    if not path.parent.is_dir():
        raise InputError.at(str(path), None, f"cannot be written: there is no folder '{path.parent}'")


def write(result: Result, path: Path, language: Language, *, all_workings: bool = False) -> None:
    from checker.report.html import render_html, today

    check_target(path)
    if path.suffix.lower() == ".pdf":
        from checker.report.archival_pdf import archival_pdf

        write_whole(path, archival_pdf(result, language, today(), path, all_workings=all_workings).pdf)
    else:
        write_whole(path, render_html(result, language, all_workings=all_workings).encode())
