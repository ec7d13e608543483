"""Two revisions side by side. A submission is checked now; a report is taken as it states itself."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checker import library
from checker.engine.registry import installed
from checker.errors import InputError
from checker.model.submission import Submission
from checker.report.archive import RULE_SET, Archive, archive_of
from checker.report.html import today
from checker.review.changes import Change, FindingChange, finding_changes, value_changes
from checker.review.waivers import read_waivers
from checker.signing.embedded import archive_in, stated_result
from checker.signing.recompute import load_embedded


@dataclass(frozen=True)
class Comparison:
    old_verdict: str
    new_verdict: str
    inputs: list[Change]
    basis: list[Change]
    findings: list[FindingChange]
    notes: list[str]


@dataclass(frozen=True)
class _Revision:
    archive: Archive
    # None where the installed plugins cannot read it.
    inputs: dict[str, Any] | None
    note: str = ""

    @property
    def basis(self) -> dict[str, Any]:
        manifest, rule_set = self.archive.manifest, json.loads(self.archive.files[RULE_SET])
        return {
            "program": manifest.program,
            "plugins": {plugin.name: plugin.version for plugin in manifest.plugins},
            "standard": rule_set["name"],
            "required": {kind: dict.fromkeys(rules, True) for kind, rules in rule_set["required"].items()},
            "rules": rule_set.get("rules", {}),
            "values": {key: entry["value"] for key, entry in rule_set["values"].items()},
            "easings": dict.fromkeys(stated_result(self.archive).easings, True),
        }


def compare(old: Path, new: Path) -> Comparison:
    before, after = _read(old), _read(new)
    was, now = stated_result(before.archive), stated_result(after.archive)
    readable = before.inputs is not None and after.inputs is not None
    return Comparison(
        old_verdict=was.verdict,
        new_verdict=now.verdict,
        inputs=list(value_changes(before.inputs, after.inputs, noise=0)) if readable else [],
        basis=list(value_changes(before.basis, after.basis, noise=0)),
        findings=finding_changes(was.findings, now.findings),
        notes=[revision.note for revision in (before, after) if revision.note],
    )


def _read(path: Path) -> _Revision:
    if path.suffix.lower() == ".html":
        raise InputError.at(str(path), None, "an HTML report embeds no input. Give the PDF, or the submission")
    if path.suffix.lower() != ".pdf":
        result = library.check(library.load(path), steps=False, figures=False)
        return _Revision(archive_of(result, "en", today(), ""), _inputs(result.submission, None))
    archive = archive_in(path)
    manifest = archive.manifest
    try:
        with archive.unpacked() as folder:
            submission = load_embedded(manifest, folder, installed())
            return _Revision(archive, _inputs(submission, folder / manifest.waivers if manifest.waivers else None))
    except InputError as error:
        return _Revision(archive, None, f"The input of {path} was not compared: {error.problems[0].message}")


def _inputs(submission: Submission, waivers: Path | None) -> dict[str, Any]:
    """As read, so that neither layout, units nor a default that is spelt out count as a change."""
    return submission.model_dump(mode="json") | {
        "files": {name: hashlib.sha256(content).hexdigest() for name, content in submission.included.items()},
        "--waivers": read_waivers(waivers).content.model_dump(mode="json")["waivers"] if waivers else [],
    }
