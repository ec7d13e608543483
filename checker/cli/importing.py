"""`geocheck import`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.streams import prints_diverted
from checker.importing import ags
from checker.text import printable


def import_ags(
    file: Annotated[Path, typer.Argument(metavar="FILE.ags", help="Ground investigation data in AGS 4 or 3.1.")],
    standard: Annotated[str, typer.Option(metavar="NAME", help="The standard that the submission names.")] = "uk-na",
    by_geology: Annotated[
        bool, typer.Option("--by-geology", help="One soil for all strata with the same geology and legend codes.")
    ] = False,
) -> None:
    """Print the soils and profiles of an AGS file as a submission in YAML. It holds no design value."""
    with prints_diverted():
        imported = ags.import_ags(file, standard=standard, by_geology=by_geology)
    print(imported.yaml, end="")
    for note in imported.notes:
        print(note, file=sys.stderr)
    soils, profiles = imported.submission.soils.values(), imported.submission.profiles
    counts = f"profiles {len(profiles)}, soils {len(soils)}, samples {sum(len(soil.samples) for soil in soils)}"
    print(printable(f"{file}: imported {counts}. Add what is marked TO GIVE."), file=sys.stderr)
