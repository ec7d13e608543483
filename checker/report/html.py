"""The report as one self-contained HTML page, which is also what the PDF is printed from."""

import datetime
import os
import re
from collections.abc import Callable
from functools import cache
from itertools import count, groupby
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context

from checker.errors import InputError
from checker.figures.shapes import Figure, Label, Path
from checker.findings.finding import Table
from checker.findings.result import Result
from checker.findings.sheet import Step
from checker.report import firm, inputs, labels, outline, overview, typeset
from checker.report.certificate import certificate
from checker.resources import TEMPLATES
from checker.text import _, term
from checker.translation.language import ENGLISH, Language

_NUMERIC = re.compile(r"[-−+]?[\d.]+(e[-+]?\d+)?( †)?")


def _cell(value: float | str | None, language: Language) -> str:
    if value is None:
        return ""
    return typeset.number(value, language) if isinstance(value, float) else typeset.say(value, language)


def _label_size(label: Label, language: Language) -> float:
    """Figures are laid out for the English words, so a longer translation is set smaller."""
    growth = len(language.plain(label.text)) / (len(label.text) + 3)
    return round(label.size / min(max(growth, 1), 1.35), 2)


def _in_language(function: Callable[[Any, Language], Any]) -> Callable[..., Any]:
    return pass_context(lambda context, value: function(value, context["language"]))


@pass_context
def _words(context: Context, template: str, /, **arguments: Any) -> str:
    return typeset.say(_(template, **arguments), context["language"])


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
        "say": _in_language(typeset.say),
        "runs": _in_language(typeset.runs),
        "symbol": typeset.symbol,
        "number": _in_language(typeset.number),
        "mathematics": _in_language(typeset.mathematics),
        "utilisation": _in_language(lambda value, language: language.decimal(labels.utilisation(value))),
        "case": labels.case_of,
        "cell": _in_language(_cell),
        "plain": _in_language(lambda text, language: language.plain(text)),
        "label_size": _in_language(_label_size),
        "term": term,
        "waiver": labels.waiver,
        "element_type": labels.element_type,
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
        "_": _words,
        "STATUS": labels.STATUS,
        "VERDICT": labels.VERDICT,
    }
    return environment


def today() -> datetime.date:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    if not epoch:
        return datetime.date.today()
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        raise InputError.at("SOURCE_DATE_EPOCH", None, "needs whole seconds since 1970, such as 1800000000") from None


def render_stamp(language: Language, signer: str = "", **facts: object) -> str:
    """With a signer it needs the `role`, `time`, `verdict` and whether anything is `waived` too."""
    return _environment().get_template("stamp.html").render(language=language, signer=signer, **facts)


def render_html(
    result: Result,
    language: Language = ENGLISH,
    *,
    date: datetime.date | None = None,
    with_fields: bool = False,
    all_workings: bool = False,
) -> str:
    """`with_fields` leaves it to a PDF's signature fields to say that they are empty."""
    submission = result.submission
    subjects = outline.subjects(result)
    overviews, in_full = ([], subjects) if all_workings else overview.abridged(subjects)
    chapter_of = {subject.anchor: index for index, subject in enumerate(in_full)}
    listed_in = {s.anchor: each.anchor for each in overviews for s in each.subjects if s.anchor not in chapter_of}
    scheduled = {subject.id for subject in subjects if subject.anchor in listed_in}
    examined = {subject.id for subject in subjects if subject.type == "soil"}
    return (
        _environment()
        .get_template("report.html")
        .render(
            language=labels.for_result(language, result),
            override=labels.override(result),
            result=result,
            basis=result.basis,
            project=submission.project,
            date=(date or today()).isoformat(),
            with_fields=with_fields,
            certificate=certificate(result),
            logo=firm.logo_address(submission),
            colours=firm.colours(submission),
            file_name=submission.as_source.path.name,
            reason=labels.verdict_reason(result),
            subjects=subjects,
            overviews=overviews,
            in_full=in_full,
            chapter_of=chapter_of,
            listed_in=listed_in,
            site_chapters=outline.site_chapters(result),
            attention=outline.needs_attention(result),
            cases=outline.case_table(result),
            factors=list(outline.factor_tables(result)),
            unconfirmed=outline.unconfirmed_table(result),
            soils=list(inputs.soil_tables(submission.soils)),
            soils_as_stated=[name for name in submission.soils if name not in examined],
            profiles=inputs.profile_table(submission.profiles),
            loads=[
                table for each in submission.elements if each.id not in scheduled for table in inputs.load_tables(each)
            ],
            figure_numbers=count(1),
        )
    )
