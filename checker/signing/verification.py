"""Everything that can be said of a report: who signed, whether it changed, and whether it follows from its input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from checker.engine.registry import Registry
from checker.findings.result import Verdict
from checker.report.archive import Archive
from checker.signing.embedded import Damaged, LaterFormat, StatedResult, read_archive, stated_result
from checker.signing.recompute import recompute
from checker.signing.signatures import Certificate, Signature, read_signatures

_ALWAYS = ("designer", "checker")


@dataclass
class Verification:
    """`changes` and `gaps` refuse the report. `obstacles` and `reservations` are as in a Recomputation."""

    stated: StatedResult | None = None
    signatures: list[Signature] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    obstacles: list[str] = field(default_factory=list)
    reservations: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    archive: Archive | None = None

    @property
    def verdict(self) -> Verdict | None:
        return self.stated.verdict if self.stated else None

    @property
    def exit_code(self) -> int:
        if self.changes or self.gaps:
            return 1
        return 0 if self.verdict == "pass" and not self.obstacles and not self.reservations else 3


def examine(
    pdf: bytes, roots: Sequence[Certificate], registry: Registry | None = None, *, text_only: bool = False
) -> Verification:
    """With `text_only`, reservations are only noted."""
    found = Verification()
    try:
        found.archive = read_archive(pdf)
        found.stated = stated_result(found.archive)
        again = recompute(pdf, found.archive, registry)
        found.changes, found.obstacles, found.notes = again.differences, again.obstacles, again.notes
        (found.notes if text_only else found.reservations).extend(again.reservations)
    except Damaged as error:
        found.changes.append(str(error))
    except LaterFormat as error:
        found.obstacles.append(str(error))
    if found.changes and b"/ByteRange" not in pdf and not found.archive:
        return found
    try:
        found.signatures = read_signatures(pdf, roots)
    except Damaged as error:
        found.changes.append(str(error))
        return found
    roles = (*_ALWAYS, *found.archive.manifest.roles) if found.archive else _ALWAYS
    for signature in found.signatures:
        found.changes += signature.changes
        found.gaps += signature.distrust
        if found.archive and signature.role not in roles:
            found.changes.append(f"The signature '{signature.role}' is for no role of this report.")
    found.gaps += _role_gaps(found.signatures, roles)
    subjects = {signature.role: signature.subject for signature in found.signatures}
    if "designer" in subjects and subjects["designer"] == subjects.get("checker"):
        found.notes.append("The designer's and the checker's certificates bear the same name.")
    return found


def _role_gaps(signatures: Sequence[Signature], roles: Sequence[str]) -> Iterator[str]:
    keys = {signature.role: signature.key for signature in signatures}
    if not signatures:
        yield "The report is unsigned."
    for role in dict.fromkeys(roles):
        if role not in keys:
            yield f"The {role}'s signature is missing."
    if "designer" in keys and keys["designer"] == keys.get("checker"):
        yield "One key has signed as both designer and checker."
