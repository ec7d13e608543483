"""The report as one self-contained HTML page, which is also what the PDF is printed from."""

import os
import re
from datetime import UTC, date, datetime
from functools import cache
from itertools import count, groupby

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from checker.figures.shapes import Figure, Path
from checker.findings.finding import Table
from checker.findings.result import Result
from checker.findings.sheet import Step
from checker.report import inputs, labels, outline, typeset
from checker.resources import TEMPLATES
from checker.text import _

_NUMERIC = re.compile(r"[-−+]?[\d.]+(e[-+]?\d+)?( †)?")


def _cell(value: float | str | None) -> str:
    return "" if value is None else typeset.number(value) if isinstance(value, float) else typeset.say(value)


def _numeric_columns(table: Table) -> list[bool]:
    """Which columns hold only numbers, and so align to the right."""
    columns = (
        [row[index] for row in table.rows if row[index] not in (None, "")] for index in range(len(table.columns))
    )
    return [bool(cells) and all(not isinstance(c, str) or _NUMERIC.fullmatch(c) for c in cells) for cells in columns]


def _parts(steps: tuple[Step, ...]) -> list[tuple[str, list[Step]]]:
    return [(title, list(of_part)) for title, of_part in groupby(steps, key=lambda step: step.part)]


def _points(path: Path) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in path.points)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "report", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "say": typeset.say,
        "runs": typeset.runs,
        "symbol": typeset.symbol,
        "number": typeset.number,
        "mathematics": typeset.mathematics,
        "utilisation": labels.utilisation,
        "case": labels.case_of,
        "cell": _cell,
        "numeric_columns": _numeric_columns,
        "parts": _parts,
        "points": _points,
        "paragraphs": lambda text: re.split(r"\n\s*\n", text),
    }
    environment.tests |= {
        "figure": lambda value: isinstance(value, Figure),
        "table": lambda value: isinstance(value, Table),
        "path": lambda value: isinstance(value, Path),
    }
    environment.globals |= {
        "_": lambda template, **arguments: typeset.say(_(template, **arguments)),
        "STATUS": labels.STATUS,
    }
    return environment


def _today() -> date:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    return datetime.fromtimestamp(int(epoch), UTC).date() if epoch.isdigit() else date.today()


def render_html(result: Result) -> str:
    submission = result.submission
    subjects = outline.subjects(result)
    examined = {subject.id for subject in subjects if subject.type == "soil"}
    return (
        _environment()
        .get_template("report.html")
        .render(
            result=result,
            basis=result.basis,
            project=submission.project,
            date=_today().isoformat(),
            file_name=submission.source.path.name if submission.source else "",
            reason=labels.verdict_reason(result),
            subjects=subjects,
            site_chapters=outline.site_chapters(result),
            attention=outline.needs_attention(result),
            cases=outline.case_table(result),
            factors=list(outline.factor_tables(result)),
            unconfirmed=outline.unconfirmed_table(result),
            soils=list(inputs.soil_tables(submission.soils)),
            soils_as_stated=[name for name in submission.soils if name not in examined],
            profiles=inputs.profile_table(submission.profiles),
            loads=[table for element in submission.elements for table in inputs.load_tables(element)],
            figure_numbers=count(1),
        )
    )
