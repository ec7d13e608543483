"""Results as a table on the terminal. Nothing is read as markup."""

import sys
from collections.abc import Sequence

from rich.box import SIMPLE_HEAD
from rich.console import Console
from rich.table import Table
from rich.text import Text

from checker.findings.result import Result
from checker.report import labels
from checker.text import _, printable
from checker.translation.language import ENGLISH, Language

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


def print_result(result: Result, language: Language = ENGLISH) -> None:
    language = labels.for_result(language, result)

    def say(text: str) -> str:
        return printable(language.plain(text))

    console, out = _console(), Text()
    out.append(printable(f"{result.submission.project.title}\n"), "bold")
    out.append(say(_("{file}, checked to {standard}", file=result.file, standard=result.standard)) + "\n")
    out.append(say(labels.override(result)) + "\n\n" if result.basis.overridden_standard else "\n", _DOUBT)
    rows = [
        (say(f.element), f.rule, say(labels.case_of(f)), language.decimal(labels.utilisation(f.utilisation)).rjust(5))
        for f in result.findings
    ]
    headings = tuple(map(say, (_("Element"), _("Rule"), _("Case"), _("Util."))))
    heading, *lines = _aligned([(*row, "|") for row in (headings, *rows)])
    out.append(f"{heading[:-1]}{say(_('Status'))}\n" if rows else "", "bold")
    for line, finding in zip(lines, result.findings, strict=True):
        out.append(line[:-1]).append(say(labels.STATUS[finding.status]) + "\n", _STYLES.get(finding.status, _DOUBT))
        if finding.status != "pass":
            out.append(f"    {say(finding.message)}\n", "dim" if finding.status == "info" else "")
        if finding.waiver:
            out.append(f"    {say(labels.waiver(finding))}\n")
        if finding.status == "fail" and finding.combination:
            out.append(f"    {say(_('Under {combination}', combination=finding.combination))}\n")
    for easing in result.easings:
        out.append(f"\n{say(_('Easing'))}: ", _DOUBT).append(say(easing))
    out.append("\n\n" if result.easings else "\n")
    verdict = _("Verdict: {verdict}.", verdict=labels.VERDICT[result.verdict])
    out.append(say(verdict), _STYLES.get(result.verdict, _DOUBT)).append(f" {say(labels.verdict_reason(result))}")
    if console.is_terminal:
        console.print(out, soft_wrap=True)
    else:
        print(out.plain)
