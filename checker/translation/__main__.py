"""`python -m checker.translation de PACKAGE` brings a package's catalogue up to date with its messages."""

import io
import re
from pathlib import Path
from typing import Annotated

import typer
from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from checker import library
from checker.errors import InputError
from checker.files import write_whole
from checker.translation.catalogues import fits, read_catalogue
from checker.translation.messages import AT_RUN_TIME, found_at_run_time, own_messages
from checker.translation.packages import CORE, Package, package


def main(
    code: Annotated[str, typer.Argument(help="The language, such as de.")],
    name: Annotated[str, typer.Argument(help="core, or a plugin's name as `geocheck plugins` shows it.")],
    submissions: Annotated[
        list[Path] | None, typer.Argument(help="Add the messages of their reports that no package's source shows.")
    ] = None,
) -> None:
    """Add new messages to the package's catalogue and set aside those that are gone. No translation is lost."""
    try:
        if not re.fullmatch(r"[a-z]{2,3}(_[A-Z]{2})?", code):
            raise InputError.at(code, None, "is no language code, such as de or pt_BR")
        owner = package(name)
        _count(owner, code, update(owner, code, submissions or []))
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from None


def update(owner: Package, code: str, submissions: list[Path]) -> Catalog:
    path = owner.catalogue(code)
    old = read_catalogue(path) if path.exists() else Catalog()
    known = {str(entry.id): entry for entry in (*old.obsolete.values(), *old) if entry.id and entry.string}
    late = [str(entry.id) for entry in old if AT_RUN_TIME in dict(entry.locations)]
    late += found_at_run_time(library.check(library.load(file)) for file in submissions)
    new = Catalog(fuzzy=False)
    for message, place in own_messages(owner, late).items():
        entry = new.add(message, "", locations=[(place, 0)])
        if before := known.pop(message, None):
            entry.string, entry.user_comments = before.string, before.user_comments
        entry.flags = {"fuzzy"} if before and before.fuzzy else set()
    new.obsolete.update(known.items())
    header = f'msgid ""\nmsgstr ""\n"Language: {code}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    body = io.BytesIO()
    write_po(body, new, width=0, omit_header=True, include_lineno=False)
    path.parent.mkdir(exist_ok=True)
    write_whole(path, header.encode() + body.getvalue().rstrip() + b"\n")
    return new


def _count(owner: Package, code: str, catalogue: Catalog) -> None:
    entries = [entry for entry in catalogue if entry.id]
    for entry in entries:
        if entry.string and not fits(str(entry.id), str(entry.string)):
            print(f"Not used, because its fields differ from the English: {entry.string}")
    done = sum(fits(str(entry.id), str(entry.string)) and not entry.fuzzy for entry in entries)
    print(f"{owner.catalogue(code)}: {done} of {len(entries)} messages are translated.")
    if owner.name != CORE and not owner.registered("register_translations"):
        print("The plugin does not use it yet: have its hook register_translations return the catalogue's folder.")


if __name__ == "__main__":
    typer.run(main)
