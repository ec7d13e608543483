"""Results as a table on the terminal. Nothing is read as markup."""

import sys
from collections.abc import Sequence

from rich.box import SIMPLE_HEAD
from rich.console import Console
from rich.table import Table
from rich.text import Text

from checker.findings.result import Result
from checker.report import labels
from checker.text import printable

_STYLES = {"pass": "green", "fail": "bold red", "error": "bold red", "info": "dim"}
_DOUBT = "bold yellow"


def _console() -> Console:
    # A pipe has no width, and wrapped lines would defeat grep.
    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 10_000)


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    cells = [[printable(cell) for cell in row] for row in (headings, *rows)]
    if not sys.stdout.isatty():
        print("\n".join(_aligned(cells)))
        return
    table = Table(box=SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading in headings:
        table.add_column(heading, overflow="fold")
    for row in cells[1:]:
        table.add_row(*map(Text, row))
    _console().print(table)


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [min(max(map(len, column)), 60) for column in zip(*rows, strict=True)]
    return ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows]


def print_result(result: Result) -> None:
    console, out = _console(), Text()
    out.append(printable(f"{result.submission.project.title}\n"), "bold")
    out.append(printable(f"{result.file}, checked to {result.standard}\n\n"))
    rows = [
        (printable(f.element), f.rule, printable(labels.case_of(f)), labels.utilisation(f.utilisation).rjust(5))
        for f in result.findings
    ]
    heading, *lines = _aligned([(*row, "|") for row in (("Element", "Rule", "Case", "Util."), *rows)])
    out.append(f"{heading[:-1]}Status\n" if rows else "", "bold")
    for line, finding in zip(lines, result.findings, strict=True):
        out.append(line[:-1]).append(labels.STATUS[finding.status] + "\n", _STYLES.get(finding.status, _DOUBT))
        if finding.status != "pass":
            out.append(printable(f"    {finding.message}\n"), "dim" if finding.status == "info" else "")
        if finding.status == "fail" and finding.combination:
            out.append(printable(f"    Under {finding.combination}\n"))
    for easing in result.easings:
        out.append("\nEasing: ", _DOUBT).append(printable(easing))
    out.append("\n\n" if result.easings else "\n")
    out.append(f"Verdict: {result.verdict}.", _STYLES.get(result.verdict, _DOUBT))
    out.append(f" {labels.verdict_reason(result)}")
    if console.is_terminal:
        console.print(out, soft_wrap=True)
    else:
        print(out.plain)
