"""`geocheck diff`."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Literal

import typer

from checker.cli.streams import prints_diverted
from checker.text import printable


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A submission or a PDF report.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="A submission or a PDF report.")],
    format: Annotated[Literal["text", "json"], typer.Option(help="What to print.")] = "text",
) -> None:
    """Show which inputs changed, and which findings moved or changed status."""
    from checker.review.diff import compare

    with prints_diverted():
        found = compare(old, new)
    if format == "json":
        print(json.dumps({"format": 1, **asdict(found)}, ensure_ascii=False))
        return
    parts: dict[str, Sequence[object]] = {
        "Inputs": found.inputs,
        "Rule set and program": found.basis,
        "Findings that changed status": [each for each in found.findings if each.old_status != each.new_status],
        "Findings that moved": [each for each in found.findings if each.old_status == each.new_status],
        "Notes": found.notes,
    }
    for title, changes in parts.items():
        if changes:
            print(title, *(printable(f"  {change}") for change in changes), "", sep="\n")
    if not any(parts.values()):
        print("No differences.")
    same = found.old_verdict == found.new_verdict
    print(f"Verdict: {found.old_verdict}{', as before' if same else f' → {found.new_verdict}'}.")
