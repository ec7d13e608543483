"""`geocheck init`."""

from pathlib import Path
from typing import Annotated

import typer

from checker.errors import InputError
from checker.resources import TEMPLATES
from checker.text import printable


def init(folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write it.")] = Path()) -> None:
    """Write a commented starter, DIR/submission.yaml. An existing file is never overwritten."""
    path = folder / "submission.yaml"
    content = (TEMPLATES / "submission.yaml").read_bytes()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(content)
    except OSError as error:
        cause = "exists already. Move it, or name another folder" if path.exists() else error.strerror
        raise InputError.at(str(path), None, str(cause)) from error
    print(printable(f"Wrote {path}. Check it with: geocheck check {path} --report report.pdf"))


COMMANDS = (init,)
