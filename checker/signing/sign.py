"""Adding one role's visible PAdES signature to a report."""

import io
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.sign import PdfSignatureMetadata, PdfSigner, SimpleSigner
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.timestamps import HTTPTimeStamper
from pyhanko.stamp import StaticStampStyle

from checker.engine.registry import described
from checker.errors import InputError, Problem
from checker.files import read_file, write_whole
from checker.findings.result import Verdict
from checker.model.review import Role
from checker.report import labels
from checker.report.html import render_stamp
from checker.report.pdf import render_pdf
from checker.signing.signatures import key_of, name_in, read_signatures, unfit
from checker.signing.verification import Verification, examine
from checker.text import printable
from checker.translation.language import language

_PATIENCE = 20  # seconds, for a time-stamp server
_FILLING_THE_FIELD = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
_OTHER_PARTY = {"designer": "checker", "checker": "designer"}


class Refused(InputError):
    """The report cannot be signed as it is. The exit code is 1 if it was changed, and 3 if that cannot be told."""

    exit_code = 1


@dataclass(frozen=True)
class Signed:
    signer: str
    verdict: Verdict
    still_to_sign: list[Role]
    notes: list[str]


def sign_report(
    report: Path, role: Role, key: Path, password: str, time_stamp_server: str | None, *, text_only: bool = False
) -> Signed:
    if time_stamp_server and urlsplit(time_stamp_server).scheme not in ("http", "https"):
        raise InputError.at(time_stamp_server, None, "a time-stamp server's address begins with http:// or https://")
    pdf, signer = read_file(report), _read_key(key, password)
    found = examine(pdf, [], text_only=text_only)
    if found.changes or found.obstacles or found.reservations or not found.archive or not found.stated:
        raise _refusal(report, found)
    manifest, verdict = found.archive.manifest, found.stated.verdict
    keys = {signature.role: signature.key for signature in found.signatures}
    if role not in manifest.roles:
        raise InputError.at(str(report), None, f"has no block for an {role}. The submission adds one: project.{role}")
    if role in keys:
        raise InputError.at(str(report), None, f"is already signed by the {role}")
    if keys.get(_OTHER_PARTY.get(role, "")) == key_of(signer.signing_cert):
        raise InputError.at(str(key), None, "one key may not sign as both designer and checker")

    name = name_in(signer.signing_cert)
    time = f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC"
    facts = {"role": labels.ROLE[role], "time": time, "verdict": verdict, "waived": bool(found.stated.waived)}
    stamp = render_stamp(language(manifest.language), printable(name), **facts)
    details = PdfSignatureMetadata(role, subfilter=SigSeedSubFilter.PADES, reason=f"{role}; verdict: {verdict}")
    try:
        signed = _with_signature(pdf, details, signer, render_pdf(stamp, report), time_stamp_server)
    except Exception as error:
        cause = f"was not signed{f' and time-stamped by {time_stamp_server}' if time_stamp_server else ''}"
        raise InputError.at(str(report), None, f"{cause}: {described(error)}") from error
    if broken := [change for signature in read_signatures(signed, []) for change in signature.changes]:
        raise _refusal(report, Verification(changes=broken))
    _replace(report, pdf, signed)
    waiting = [each for each in manifest.roles if each != role and each not in keys]
    return Signed(name, verdict, waiting, found.notes)


def _read_key(path: Path, password: str) -> SimpleSigner:
    content = read_file(path)
    try:
        signer: SimpleSigner = SimpleSigner.load_pkcs12_data(content, [], password.encode() or None)
    except (ValueError, TypeError, AttributeError) as error:
        cause = "cannot be opened: the password is wrong, or it is no PKCS#12 file with a key and its certificate"
        raise InputError.at(str(path), None, cause) from error
    if flaw := unfit(signer.signing_cert, datetime.now(UTC)):
        raise InputError.at(str(path), None, f"its certificate {flaw}")
    return signer


def _refusal(report: Path, found: Verification) -> Refused:
    reasons = ["was not signed.", *found.changes, *found.obstacles, *found.reservations]
    if found.reservations and not found.changes:
        reasons.append("Sign it where it was made, or accept the findings and the text as enough with --text-only.")
    refusal = Refused(Problem(str(report), None, reason) for reason in reasons)
    refusal.exit_code = 1 if found.changes else 3
    return refusal


def _with_signature(
    pdf: bytes, details: PdfSignatureMetadata, signer: SimpleSigner, stamp: bytes, time_stamp_server: str | None
) -> bytes:
    stamper = HTTPTimeStamper(time_stamp_server, timeout=_PATIENCE) if time_stamp_server else None
    # pyHanko takes a stamp only from a file.
    with TemporaryDirectory(prefix="geocheck-") as folder:
        (stamp_file := Path(folder, "stamp.pdf")).write_bytes(stamp)
        style = StaticStampStyle.from_pdf_file(stamp_file, border_width=0, background_layout=_FILLING_THE_FIELD)
        signing = PdfSigner(details, signer, timestamper=stamper, stamp_style=style)
        signed: io.BytesIO = signing.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), existing_fields_only=True)
    return signed.getvalue()


def _replace(report: Path, before: bytes, signed: bytes) -> None:
    if read_file(report) != before:
        raise InputError.at(str(report), None, "was written to while it was being signed. Sign it again")
    target = report.resolve()
    mode = target.stat().st_mode
    write_whole(target, signed)
    target.chmod(mode)
