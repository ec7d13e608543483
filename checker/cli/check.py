"""`geocheck check`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from checker import library
from checker.cli.progress import progress_bar
from checker.errors import InputError
from checker.findings.result import Result
from checker.report.write import check_target
from checker.review.waivers import read_waivers
from checker.text import printable
from checker.translation.language import language

# Over several files, the first of these that any file meets.
_EXIT_ORDER = (2, 1, 3, 0)


class Format(StrEnum):
    text = "text"
    json = "json"
    junit = "junit"


def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Submissions in YAML, JSON or TOML.")],
    format: Annotated[Format, typer.Option(help="What to print.")] = Format.text,
    report: Annotated[Path | None, typer.Option(metavar="OUT.pdf|OUT.html", help="Write the design report.")] = None,
    lang: Annotated[str, typer.Option(metavar="en|de", help="The language of the report and the text.")] = "en",
    standard: Annotated[str | None, typer.Option(metavar="NAME_OR_FILE", help="Override the standard.")] = None,
    waivers: Annotated[Path | None, typer.Option(metavar="FILE", help="The checker's waivers.")] = None,
    no_steps: Annotated[bool, typer.Option("--no-steps", help="Leave the steps out of the JSON.")] = False,
) -> None:
    """Check submissions. Exit 0: pass; 1: fail; 2: wrong input; 3: incomplete."""
    if report:
        if len(files) > 1:
            raise InputError.at(str(report), None, "a report is of one submission. Give one file with --report")
        check_target(report)
    language(lang)
    if standard:
        library.rule_set(standard)
    project = read_waivers(waivers).content.project if waivers else None
    if waivers and len(files) > 1 and project is None:
        cause = "could waive another project's findings. With several submissions, add 'project' with the title"
        raise InputError.at(str(waivers), None, cause)
    steps = bool(report) or (format is Format.json and not no_steps)
    codes: set[int] = set()
    outcomes: list[Result | InputError] = []
    for file in files:
        try:
            result = _check_file(file, standard, waivers, report, lang, steps)
        except InputError as error:
            print(error, file=sys.stderr)
            codes.add(2)
            outcomes.append(error)
            continue
        codes.add(result.exit_code)
        if project not in (None, result.submission.project.title):
            print(printable(f"{file}: the waivers are for '{project}', and were not applied."), file=sys.stderr)
        if format is Format.junit:
            outcomes.append(result)
        else:
            _print(result, format, lang, no_steps)
    if format is Format.junit:
        from checker.report.junit import junit

        print(junit(outcomes))
    raise typer.Exit(next(code for code in _EXIT_ORDER if code in codes))


def _check_file(
    file: Path, standard: str | None, waivers: Path | None, report: Path | None, lang: str, steps: bool
) -> Result:
    with progress_bar(f"Checking {file.name}") as progress:
        submission = library.load(file, standard=standard)
        result = library.check(
            submission, standard=standard, waivers=waivers, steps=steps, figures=bool(report), progress=progress
        )
    if report:
        with progress_bar(f"Writing {report.name}"):
            library.write_report(result, report, lang=lang)
    return result


def _print(result: Result, format: Format, lang: str, no_steps: bool) -> None:
    if format is Format.text:
        from checker.report.terminal import print_result

        print_result(result, language(lang))
        return
    if no_steps:
        bare = tuple(f.model_copy(update={"steps": (), "tables": ()}) if f.steps else f for f in result.findings)
        result = result.model_copy(update={"findings": bare})
    print(result.model_dump_json())
