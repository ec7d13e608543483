"""`geocheck sign` and `geocheck verify`."""

import getpass
import os
import sys
from collections.abc import Iterator
from datetime import UTC
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli.progress import progress_bar
from checker.cli.streams import prints_diverted
from checker.errors import InputError
from checker.files import read_file
from checker.model.review import Role
from checker.text import printable

if TYPE_CHECKING:
    from checker.signing.embedded import StatedResult
    from checker.signing.verification import Verification

_PASSWORD = "GEOCHECK_KEY_PASSWORD"
Report = Annotated[Path, typer.Argument(metavar="REPORT.pdf", help="A report that geocheck wrote.")]
TextOnly = Annotated[
    bool, typer.Option("--text-only", help="Where other fonts or versions give other bytes, accept equal text.")
]


def sign(
    report: Report,
    role: Annotated[Role, typer.Option(help="As whom to sign.")],
    key: Annotated[Path, typer.Option(metavar="FILE.p12", help=f"The key. Its password is asked, or in {_PASSWORD}.")],
    timestamp: Annotated[str | None, typer.Option(metavar="URL", help="An RFC 3161 time-stamp server.")] = None,
    text_only: TextOnly = False,
) -> None:
    """Recompute a report, then sign it in place. Exit 1: it was changed; 2: wrong call; 3: not recomputable."""
    from checker.signing.sign import Refused, sign_report

    password = _password(key)
    try:
        with progress_bar(f"Recomputing {report.name}"), prints_diverted():
            signed = sign_report(report, role, key, password, timestamp, text_only=text_only)
    except Refused as refusal:
        print(refusal, file=sys.stderr)
        raise typer.Exit(refusal.exit_code) from None
    verdict = "pass" if signed.verdict == "pass" else f"{signed.verdict}, and the stamp says that it does not pass"
    waiting = f"Still to sign: {', '.join(signed.still_to_sign)}." if signed.still_to_sign else "Every role has signed."
    lines = [*signed.notes, f"{report} is signed by {signed.signer} as {role}. Its verdict is {verdict}.", waiting]
    print(printable("\n".join(lines)))


def _password(key: Path) -> str:
    if _PASSWORD in os.environ:
        return os.environ[_PASSWORD]
    if not sys.stdin.isatty():
        raise InputError.at(str(key), None, f"there is no terminal to ask for its password. Set {_PASSWORD}")
    return getpass.getpass(printable(f"Password of {key}: "))


def verify(
    report: Report,
    trust: Annotated[list[Path] | None, typer.Option(metavar="CA.pem", help="Trusted roots. Repeatable.")] = None,
    extract: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the embedded files there.")] = None,
    text_only: TextOnly = False,
) -> None:
    """Check signatures and recompute. Exit 0: all holds; 1: refused; 2: wrong call; 3: no pass or not recomputed."""
    from checker.signing import embedded
    from checker.signing.signatures import read_roots
    from checker.signing.verification import examine

    if not trust and not extract:
        raise InputError.at("--trust", None, "is missing. Name the file of the root certificates that you trust")
    roots = read_roots(trust or ())
    with progress_bar(f"Recomputing {report.name}"), prints_diverted():
        found = examine(read_file(report), roots, text_only=text_only)
    print(printable(str(report)), *(printable(line.replace("\n", " ")) for line in _account(found)), sep="\n")
    if extract:
        written = embedded.extract(found.archive, extract) if found.archive else []
        print(printable(f"Extracted {len(written)} files to {extract}."))
    raise typer.Exit(found.exit_code)


def _terms(stated: "StatedResult") -> Iterator[str]:
    """What the verdict rests on, since a pass may have been eased or waived."""
    yield f"Standard: {stated.standard}"
    yield from (f"Easing: {easing}" for easing in stated.easings)
    for each in stated.waived:
        yield f"Waived: {' '.join(filter(None, (each.element, each.rule, each.case, each.variant)))}"


def _account(found: "Verification") -> Iterator[str]:
    for each in found.signatures:
        when = f"{each.time.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC" if each.time else "at no stated time"
        clock = "time-stamped" if each.time_stamped else "by the signer's clock"
        state = "NOT VALID" if each.changes or each.distrust else "valid"
        yield f"Signed as {each.role} by {each.signer}, {when} ({clock}): {state}"
        yield f"    Subject: {each.subject}"
        yield f"    Issuer: {each.issuer}"
        yield from (f"    {note}" for note in each.notes)
    yield from (f"Changed: {change}" if found.archive else change for change in found.changes)
    yield from (f"Not accepted: {gap}" for gap in found.gaps)
    yield from (f"Not recomputable: {obstacle}" for obstacle in found.obstacles)
    yield from (f"Not confirmed: {reservation}" for reservation in found.reservations)
    yield from (f"Note: {note}" for note in found.notes)
    if found.stated:
        yield from _terms(found.stated)
        confirmed = not found.changes and not found.obstacles
        yield f"Verdict: {found.verdict}, {'recomputed from the embedded input' if confirmed else 'as stated only'}."
    if found.exit_code == 1:
        yield "REFUSED: do not rely on this report."
    elif found.obstacles:
        yield "The report is authentic and fully signed, but it cannot be recomputed with what is installed."
    elif found.reservations:
        yield "The report is authentic and fully signed, but confirmed only in its findings and text. See --text-only."
    else:
        whole = "The report is authentic, fully signed and recomputed"
        yield f"{whole}." if found.verdict == "pass" else f"{whole}, but the design does not pass."
