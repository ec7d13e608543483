"""`geocheck check`."""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from checker import library
from checker.batch import CheckedFile, check_files
from checker.cli.output import Format, Output
from checker.cli.progress import progress_bar
from checker.cli.streams import prints_diverted
from checker.errors import InputError
from checker.report.write import check_target
from checker.review.waivers import read_waivers
from checker.text import printable
from checker.translation.language import language


def check(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Submissions in YAML, JSON or TOML.")],
    format: Annotated[Format, typer.Option(help="What to print.")] = Format.text,
    report: Annotated[Path | None, typer.Option(metavar="OUT.pdf|OUT.html", help="Write the design report.")] = None,
    lang: Annotated[str, typer.Option(metavar="en|de", help="The language of the report and the text.")] = "en",
    standard: Annotated[str | None, typer.Option(metavar="NAME_OR_FILE", help="Override the standard.")] = None,
    waivers: Annotated[Path | None, typer.Option(metavar="FILE", help="The checker's waivers.")] = None,
    jobs: Annotated[int, typer.Option(min=1, metavar="N", help="Spread elements and files over N processes.")] = 1,
    cluster: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Spread them over a Dask cluster.")] = None,
    no_steps: Annotated[bool, typer.Option("--no-steps", help="Leave the steps out of the JSON.")] = False,
    all_workings: Annotated[bool, typer.Option("--all-workings", help="Report every element in full.")] = False,
) -> None:
    """Check submissions. Exit 0: pass; 1: fail; 2: wrong input; 3: incomplete."""
    if report:
        if len(files) > 1:
            raise InputError.at(str(report), None, "a report is of one submission. Give one file with --report")
        check_target(report)
    output = Output(format, language(lang), steps=not no_steps)
    if standard:
        library.rule_set(standard)
    project = _project_of(waivers, files) if waivers else None
    steps = bool(report) or (format is Format.json and not no_steps)
    title = f"Checking {files[0].name if len(files) == 1 else f'{len(files)} files'}"
    results = sys.stdout
    with _workers(jobs, cluster) as executor, progress_bar(title, len(files)) as bar, prints_diverted():
        for checked in check_files(
            files, standard=standard, waivers=waivers, steps=steps, figures=bool(report), executor=executor,
            progress=bar.within_file,
        ):  # fmt: skip
            with bar.after_file():
                if checked.result and project not in (None, checked.result.submission.project.title):
                    message = f"{checked.path}: the waivers are for '{project}', and were not applied."
                    print(printable(message), file=sys.stderr)
                reported = _with_report(checked, report, lang, all_workings) if report else checked
                with redirect_stdout(results):
                    output.add(reported)
    raise typer.Exit(output.close())


def _project_of(waivers: Path, files: list[Path]) -> str | None:
    project = read_waivers(waivers).content.project
    if len(files) > 1 and project is None:
        cause = "could waive another project's findings. With several submissions, add 'project' with the title"
        raise InputError.at(str(waivers), None, cause)
    return project


@contextmanager
def _workers(jobs: int, cluster: str | None) -> Iterator[Executor | None]:
    if cluster and jobs > 1:
        raise InputError.at("--jobs", None, "a cluster has its own workers. Give --jobs or --cluster, not both")
    if not cluster and jobs == 1:
        yield None
        return
    from checker.workers import Cluster, Processes

    # More processes than that would only fill the memory.
    executor = Cluster(cluster) if cluster else Processes(min(jobs, 2 * (os.cpu_count() or jobs)))
    try:
        yield executor
    finally:
        executor.shutdown(cancel_futures=True)


def _with_report(checked: CheckedFile, report: Path, lang: str, all_workings: bool) -> CheckedFile:
    try:
        if checked.result:
            with progress_bar(f"Writing {report.name}"):
                library.write_report(checked.result, report, lang=lang, all_workings=all_workings)
    except InputError as error:
        return replace(checked, result=None, error=error)
    return checked
