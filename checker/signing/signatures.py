"""The digital signatures in a PDF, checked without any network."""

import hashlib
import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat, load_der_public_key
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from checker.errors import InputError
from checker.files import read_file
from checker.signing.embedded import as_damage

# asn1crypto's, which has no type annotations.
Certificate = Any


@dataclass(frozen=True)
class Signature:
    """`time` is the time stamp's if `time_stamped`, and otherwise only the signer's word."""

    role: str
    signer: str
    subject: str
    issuer: str
    key: str
    time: datetime | None
    time_stamped: bool
    changes: tuple[str, ...]
    distrust: tuple[str, ...]
    notes: tuple[str, ...]


def read_roots(paths: Sequence[Path]) -> list[Certificate]:
    roots = []
    for path in paths:
        content = read_file(path)
        try:
            found = [root for root in load_certs_from_pemder_data(content) if root.native]
        except (ValueError, TypeError, KeyError):
            found = []
        if not found:
            raise InputError.at(str(path), None, "holds no certificate. Give the trusted root as PEM or DER")
        roots += found
    return roots


def name_in(certificate: Certificate) -> str:
    return str(certificate.subject.native.get("common_name") or certificate.subject.human_friendly)


def key_of(certificate: Certificate) -> str:
    """The same for every certificate of one key, however that spells it."""
    key = load_der_public_key(certificate.public_key.dump())
    return hashlib.sha256(key.public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)).hexdigest()


def unfit(certificate: Certificate, moment: datetime) -> str | None:
    """Why this certificate could not sign at that moment, whoever issued it."""
    if moment > certificate.not_valid_after:
        return f"expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"is not valid before {certificate.not_valid_before:%Y-%m-%d}"
    usage = certificate.key_usage_value
    return "is not meant for signing" if usage and not usage.native & {"digital_signature", "non_repudiation"} else None


def read_signatures(pdf: bytes, roots: Sequence[Certificate]) -> list[Signature]:
    """In the order of signing."""
    with as_damage("The signatures cannot be read, so the file was changed"):
        embedded = PdfFileReader(io.BytesIO(pdf)).embedded_signatures
        return [_checked(each, roots, last=each is embedded[-1]) for each in embedded]


def only_signed_since(pdf: bytes, length: int) -> bool:
    """Whether all that follows the first `length` bytes is signatures, each in one revision and for its own field.

    A signature's own check begins after it, so it would miss a change that was made along with the first.
    """
    reader = PdfFileReader(io.BytesIO(pdf))
    signatures = reader.embedded_signatures
    if not signatures or reader.xrefs.total_revisions != len(signatures) + 1:
        return False
    # The first revision must be those bytes, and not a second document that follows them.
    if reader.xrefs.get_startxref_for_revision(0) >= length:
        return False
    changes = DEFAULT_DIFF_POLICY.review_file(reader, 0)
    return isinstance(changes, DiffResult) and changes.modification_level <= ModificationLevel.FORM_FILLING


def _status(embedded: EmbeddedPdfSignature, roots: Sequence[Certificate], moment: datetime) -> PdfSignatureStatus:
    # With a list of roots, even an empty one, the system's own are not consulted.
    context = ValidationContext(trust_roots=list(roots), allow_fetching=False, moment=moment)
    # `unfit` judges the key's usage, so that sign and verify agree. None would bring in pyHanko's own default.
    return validate_pdf_signature(embedded, context, key_usage_settings=KeyUsageConstraints(key_usage=set()))


def _checked(embedded: EmbeddedPdfSignature, roots: Sequence[Certificate], *, last: bool) -> Signature:
    role, certificate, moment = embedded.field_name, embedded.signer_cert, datetime.now(UTC)
    status = _status(embedded, roots, moment)
    notes, time_stamped = [], False
    if stamp := status.timestamp_validity:
        # The server's own certificate may have expired since, so it too is judged as of the stamp.
        then = _status(embedded, roots, stamp.timestamp)
        if then.timestamp_validity and then.timestamp_validity.trusted:
            status, moment, time_stamped = then, stamp.timestamp, True
        else:
            notes.append(f"The time stamp of the {role}'s signature is not trusted, so it is checked as of today.")
    flaw = unfit(certificate, moment)
    if not flaw and status.intact and status.valid and not status.trusted:
        flaw = "is not trusted: no valid chain leads from it to a trusted root"
    return Signature(
        role=role,
        signer=name_in(certificate),
        subject=certificate.subject.human_friendly,
        issuer=certificate.issuer.human_friendly,
        key=key_of(certificate),
        time=moment if time_stamped else status.signer_reported_dt,
        time_stamped=time_stamped,
        changes=tuple(_changes(status, role, last)),
        distrust=(f"The {role}'s certificate {flaw}.",) if flaw else (),
        notes=tuple(notes),
    )


def _changes(status: PdfSignatureStatus, role: str, last: bool) -> Iterator[str]:
    stamp = status.timestamp_validity
    if not (status.intact and status.valid):
        yield f"The {role}'s signature is broken: the file was changed after it was signed."
    elif stamp and not (stamp.intact and stamp.valid):
        yield f"The time stamp of the {role}'s signature is broken."
    if last and status.coverage != SignatureCoverageLevel.ENTIRE_FILE:
        yield f"The last signature, the {role}'s, does not cover the whole file: something was appended after it."
    elif (
        status.modification_level
        not in (ModificationLevel.NONE, ModificationLevel.LTA_UPDATES, ModificationLevel.FORM_FILLING)
        or status.docmdp_ok is False
    ):
        yield f"The report was changed after the {role} signed it, by more than a further signature."
