"""From an AGS file to a submission."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from checker import library
from checker.errors import InputError, Problem
from checker.model.submission import Source, Submission
from checker.reading.decoding import decode, read_source
from checker.reading.document import read_document
from checker.reading.submission import validate
from checker.text import printable


@dataclass(frozen=True)
class Imported:
    """`notes` list what was skipped and what is doubtful, with lines of the AGS file. `yaml` ends with them too."""

    yaml: str
    submission: Submission
    notes: tuple[Problem, ...]


def import_ags(path: str | PathLike[str], *, standard: str = "uk-na", by_geology: bool = False) -> Imported:
    """Read AGS 4 or 3.1. Each stratum is a soil; `by_geology` joins those with the same geology and legend codes."""
    # Imported here, so that a check does not wait for them.
    from checker.importing import ground, records, samples, syntax, water, writing

    library.rule_set(standard)
    source = read_source(Path(path))
    notes = records.Notes(str(source.path))
    data = records.Data(syntax.read_groups(decode(source), notes), notes)
    holes = ground.read_holes(data, by_geology=by_geology)
    if not holes:
        cause = "has no strata (group GEOL) that can be read, and so gives no profile or soil"
        raise InputError([Problem(notes.file, None, cause), *notes])
    water.set_water(holes, data)
    samples.add_samples(holes, data)
    project = {"title": printable(source.path.stem)}
    for record in data.rows("PROJ")[:1]:
        project["title"] = record.text("PROJ_NAME", "PROJ_ID") or project["title"]
        project |= {"number": record.text("PROJ_ID"), "client": record.text("PROJ_CLNT")}
    data.note_what_was_not_read()
    text = writing.as_yaml(source.path.name, project, standard, list(holes.values()), notes)
    # Reading the text back proves that what is printed is valid.
    printed = Source(source.path.with_suffix(".yaml"), text.encode())
    submission, problems = validate(read_document(printed), {})
    if problems or submission is None:
        raise InputError(problems)
    return Imported(text, submission.read_from(printed), tuple(notes))
