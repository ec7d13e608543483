"""Reading the archive out of a PDF. It is only ever data: nothing in it is run."""

import hashlib
import io
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import BaseModel
from pypdf import PdfReader

from checker.engine.registry import described
from checker.errors import InputError
from checker.files import read_file, write_whole
from checker.findings.result import Verdict
from checker.report.archive import FORMAT, MANIFEST, RESULT, RULE_SET, Archive, Manifest

_VERSION = re.compile(r"unversioned|v?\d[0-9A-Za-z.+!_-]{0,59}")


class Damaged(Exception):
    """The file is no report, or not as geocheck wrote it."""


class LaterFormat(Exception):
    """Only a later release can read what the report embeds."""


class StatedFinding(BaseModel):
    element: str
    element_type: str
    rule: str
    case: str | None
    variant: str | None
    status: str
    utilisation: float | None
    values: dict[str, float | str]


class StatedResult(BaseModel):
    """The part of a JSON result that every release writes."""

    standard: str
    verdict: Verdict
    easings: list[str]
    findings: list[StatedFinding]

    @property
    def waived(self) -> list[StatedFinding]:
        return [finding for finding in self.findings if finding.status == "waived"]


@contextmanager
def as_damage(what: str) -> Iterator[None]:
    """A PDF library may raise anything at all on a damaged file."""
    try:
        yield
    except (Damaged, LaterFormat):
        raise
    except Exception as error:
        raise Damaged(f"{what} ({described(error)}).") from error


def read_archive(pdf: bytes) -> Archive:
    with as_damage("This is no geocheck report, or it is damaged: it cannot be read as a PDF"):
        attached = dict(PdfReader(io.BytesIO(pdf)).attachments)
    if MANIFEST not in attached:
        raise Damaged(f"This is no geocheck report: it has no attachment '{MANIFEST}'.")
    with as_damage(f"The attachment '{MANIFEST}' is damaged"):
        content = json.loads(attached[MANIFEST][0])
        if content["format"] > FORMAT:
            raise LaterFormat(f"The report has format {content['format']}, which needs a later release of geocheck.")
        manifest = Manifest.model_validate(content)
    # These are printed on the pages on the manifest's word alone, so they must not be able to carry a sentence.
    if not all(map(_VERSION.fullmatch, (manifest.program, *(plugin.version for plugin in manifest.plugins)))):
        raise Damaged(f"The attachment '{MANIFEST}' is damaged: it states a version that is none.")
    listed = {MANIFEST, *(member.attachment for member in manifest.files)}
    for name in sorted(listed | attached.keys()):
        if name not in listed or len(attached.get(name, ())) != 1:
            raise Damaged(f"The attachment '{name}' was {'added' if name in attached else 'removed'}.")
    for member in manifest.files:
        if hashlib.sha256(attached[member.attachment][0]).hexdigest() != member.sha256:
            raise Damaged(f"The attachment '{member.attachment}' was changed: it does not match its hash.")
    files = {member.path: attached[member.attachment][0] for member in manifest.files}
    if missing := {RESULT, RULE_SET, manifest.submission, manifest.waivers or RESULT} - files.keys():
        raise Damaged(f"The embedded file '{min(missing)}' is missing.")
    return Archive(manifest, files, attached[MANIFEST][0])


def stated_result(archive: Archive) -> StatedResult:
    with as_damage(f"The attachment '{RESULT}' is damaged"):
        return StatedResult.model_validate_json(archive.files[RESULT])


def archive_in(report: Path) -> Archive:
    """For those who only want the files, and to whom a damaged report is a wrong input."""
    try:
        archive = read_archive(read_file(report))
        stated_result(archive)
    except (Damaged, LaterFormat) as error:
        raise InputError.at(str(report), None, str(error)) from error
    return archive


def extract(archive: Archive, folder: Path) -> list[Path]:
    """Write the embedded files below the folder. An existing file is never overwritten."""
    files = {MANIFEST: archive.attachments()[MANIFEST], **archive.files}
    targets = {folder / path: content for path, content in files.items()}
    for target, content in targets.items():
        if target.exists() and read_file(target) != content:
            raise InputError.at(str(target), None, "exists already. Move it, or name another folder")
    for target, content in targets.items():
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError.at(str(target.parent), None, f"cannot be made: {error.strerror}") from error
        write_whole(target, content)
    return list(targets)
