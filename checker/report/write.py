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


def write(result: Result, path: Path, language: Language) -> None:
    from checker.report.html import render_html
    from checker.report.pdf import render_pdf

    check_target(path)
    html = render_html(result, language)
    write_whole(path, render_pdf(html, path) if path.suffix.lower() == ".pdf" else html.encode())
