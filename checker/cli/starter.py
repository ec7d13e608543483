"""`geocheck init` and `geocheck new-plugin`."""

from pathlib import Path
from typing import Annotated

import typer

from checker.engine.registry import installed
from checker.errors import InputError
from checker.resources import TEMPLATES
from checker.scaffold import write_plugin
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


def new_plugin(name: Annotated[str, typer.Argument(metavar="NAME", help="In small letters, such as piles.")]) -> None:
    """Write the folder geocheck-NAME: a plugin with one rule, its test and a README."""
    folder = write_plugin(name, Path(), installed())
    print(f'Wrote {folder}. Install and test it with:\n    cd {folder}\n    pip install -e ".[test]"\n    pytest')


COMMANDS = (init, new_plugin)
