"""What `geocheck check` prints: each file's result as it comes, and a summary of several."""

import sys
from collections import Counter
from enum import StrEnum

import typer
from pydantic import TypeAdapter

from checker.batch import CheckedFile, exit_code
from checker.errors import InputError
from checker.findings.result import Result
from checker.report import labels
from checker.text import _, join
from checker.translation.language import Language

_BARE = {"steps": (), "tables": ()}


class Format(StrEnum):
    text = "text"
    json = "json"
    junit = "junit"


class Output:
    def __init__(self, format: Format, language: Language, *, steps: bool) -> None:
        self._format, self._language, self._steps = format, language, steps
        self._codes: list[int] = []
        self._rows: list[tuple[str, ...]] = []
        self._suites: list[Result | InputError] = []

    def add(self, checked: CheckedFile) -> None:
        self._codes.append(checked.exit_code)
        if checked.result is None:
            print(checked.problem, file=sys.stderr)
        if self._format is Format.junit:
            self._suites.append(checked.result or _as_input_error(checked))
        elif self._format is Format.text:
            self._print_text(checked)
        elif checked.result:
            self._print_json(checked.result)

    def close(self) -> int:
        """Print what is left, and give the exit code."""
        if self._format is Format.junit:
            from checker.report.junit import junit

            print(junit(self._suites))
        elif len(self._rows) > 1:
            self._print_summary()
        return exit_code(self._codes)

    def _print_json(self, result: Result) -> None:
        if not self._steps:
            bare = tuple(f.model_copy(update=_BARE) if f.steps or f.tables else f for f in result.findings)
            result = result.model_copy(update={"findings": bare})
        # As bytes, since text would take three more copies of what may be 100 MB.
        typer.echo(TypeAdapter(Result).dump_json(result), nl=False)
        typer.echo()

    def _print_text(self, checked: CheckedFile) -> None:
        from checker.report.terminal import print_result

        if checked.result:
            print("\n" * bool(self._rows), end="")
            print_result(checked.result, self._language)
        self._rows.append(self._row(checked))

    def _row(self, checked: CheckedFile) -> tuple[str, ...]:
        verdict = self._language.plain(_verdict(checked.exit_code))
        if checked.result is None:
            return str(checked.path), verdict, "", "", "", ""
        findings = checked.result.findings
        count = Counter(finding.status for finding in findings)
        utilisations = (f.utilisation for f in findings if f.own_status in ("pass", "fail"))
        highest = max((utilisation for utilisation in utilisations if utilisation is not None), default=None)
        numbers = count["fail"], count["not_checked"] + count["error"], len(checked.result.easings)
        return str(checked.path), verdict, self._language.decimal(labels.utilisation(highest)), *map(str, numbers)

    def _print_summary(self) -> None:
        from checker.report.terminal import print_table

        headings = _("File"), _("Verdict"), _("Util."), _("Failed"), _("Not checked"), _("Easings")
        print()
        print_table([self._language.plain(heading) for heading in headings], self._rows)
        count = Counter(self._codes)
        tally = (_("{count} {verdict}", count=count[code], verdict=_verdict(code)) for code in sorted(count))
        print("\n" + self._language.plain(_("{files} files: {tally}.", files=len(self._rows), tally=join(tally, ", "))))


def _verdict(code: int) -> str:
    verdict = labels.VERDICT
    return {0: verdict["pass"], 1: verdict["fail"], 2: _("Wrong input"), 3: verdict["incomplete"]}[code]


def _as_input_error(checked: CheckedFile) -> InputError:
    if isinstance(checked.error, InputError):
        return checked.error
    return InputError.at(str(checked.path), None, checked.problem)
