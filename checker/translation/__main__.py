"""`python -m checker.translation de [SUBMISSION...]` brings a catalogue up to date with the program's messages."""

import io
from pathlib import Path
from typing import Annotated

import typer
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from checker import library
from checker.files import write_whole
from checker.translation.language import catalogue_file, fits
from checker.translation.messages import all_messages


def update(
    code: Annotated[str, typer.Argument(help="The language, such as de.")],
    submissions: Annotated[list[Path] | None, typer.Argument(help="Add the messages of their reports too.")] = None,
) -> None:
    """Add new messages to the catalogue and set aside those that are gone. No translation is lost."""
    path = catalogue_file(code)
    old = read_po(io.BytesIO(path.read_bytes())) if path.exists() else Catalog()
    known = {str(entry.id): entry for entry in (*old.obsolete.values(), *old) if entry.id and entry.string}
    new = Catalog(locale=code, fuzzy=False)
    for message, place in all_messages(library.check(library.load(file)) for file in submissions or ()).items():
        entry = new.add(message, "", locations=[(place, 0)])
        if before := known.pop(message, None):
            entry.string, entry.user_comments = before.string, before.user_comments
        entry.flags = {"fuzzy"} if before and before.fuzzy else set()
    new.obsolete.update(known.items())
    header = f'msgid ""\nmsgstr ""\n"Language: {code}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    body = io.BytesIO()
    write_po(body, new, width=0, omit_header=True, include_lineno=False)
    write_whole(path, header.encode() + body.getvalue().rstrip() + b"\n")

    entries = [entry for entry in new if entry.id]
    for entry in entries:
        if entry.string and not fits(str(entry.id), str(entry.string)):
            print(f"Not used, because its fields differ from the English: {entry.string}")
    done = sum(fits(str(entry.id), str(entry.string)) and not entry.fuzzy for entry in entries)
    print(f"{path}: {done} of {len(entries)} messages are translated.")


if __name__ == "__main__":
    typer.run(update)
