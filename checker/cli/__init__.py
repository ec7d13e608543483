"""The `geocheck` command. Results go to standard output, errors and progress to standard error."""

import atexit
import gc
import io
import sys
from typing import Annotated

import typer

from checker.cli import check, describe, diff, importing, signing, starter
from checker.engine.registry import described
from checker.errors import InputError
from checker.text import printable
from checker.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(check.check)
app.command("import")(importing.import_ags)
app.command()(diff.diff)
app.command()(signing.sign)
app.command()(signing.verify)
for command in (*starter.COMMANDS, *describe.COMMANDS):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"geocheck {__version__}")
        raise typer.Exit


@app.callback()
def _geocheck(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Check geotechnical designs against Eurocode 7, with German and UK rules."""


def main() -> None:
    # Findings and pages pile up and are all still needed, so searches for garbage, and the one at exit, only cost time.
    gc.set_threshold(100_000, 20, 100)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Scripts get UTF-8 whatever the system's code page is.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    try:
        app(prog_name="geocheck")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        # Python would exit with 1, which a script would read as a design that was checked and failed.
        print(printable(f"geocheck stopped with an error of its own: {described(error)}"), file=sys.stderr)
        sys.exit(3)
