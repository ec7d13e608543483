"""What a report carries inside it. docs/signing.md describes the format, which later releases must go on reading."""

import datetime
import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import Annotated

from pydantic import AfterValidator, BaseModel

from checker.findings.result import PluginInfo, Result
from checker.model.review import Role
from checker.model.submission import Source

FORMAT = 1
MANIFEST, RESULT, RULE_SET = "geocheck.json", "result.json", "rule-set.json"


def _downward(path: str) -> str:
    windows = PureWindowsPath(path)
    if not windows.parts or windows.anchor or ".." in (part.rstrip(" ") for part in windows.parts) or "\0" in path:
        raise ValueError(f"'{path}' leads out of its folder")
    return path


class Member(BaseModel):
    attachment: str
    path: Annotated[str, AfterValidator(_downward)]
    sha256: str


class Manifest(BaseModel):
    """Everything besides the files that it takes to make the report again."""

    format: int
    program: str
    plugins: tuple[PluginInfo, ...]
    renderer: str
    date: datetime.date
    language: str
    roles: tuple[Role, ...]
    submission: str
    standard: str | None
    waivers: str | None
    steps: bool
    figures: bool
    all_workings: bool = False
    files: tuple[Member, ...]


@dataclass(frozen=True)
class Archive:
    manifest: Manifest
    # By path, without the manifest.
    files: dict[str, bytes]
    # The manifest as a report holds it, which another release may have written otherwise than this one would.
    written: bytes | None = None

    def attachments(self) -> dict[str, bytes]:
        members = {member.attachment: self.files[member.path] for member in self.manifest.files}
        return {MANIFEST: self.written or self.manifest.model_dump_json(indent=2).encode(), **members}

    @contextmanager
    def unpacked(self) -> Iterator[Path]:
        with TemporaryDirectory(prefix="geocheck-") as name:
            folder = Path(name)
            for path, content in self.files.items():
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                (folder / path).write_bytes(content)
            yield folder


def input_files(result: Result) -> dict[str, bytes]:
    """Every file that was read, the submission first, under paths that keep their places relative to one another."""
    source, options = result.submission.as_source, result.options
    own = {source.path.name: source.content} | {
        Path(name).as_posix(): content for name, content in result.submission.included.items()
    }
    rules = result.rule_set.sources
    if rules and not options.standard:
        own |= _below(source.path.parent, rules)
    files = {f"submission/{name}": content for name, content in own.items()}
    if rules and options.standard:
        folder = Path(os.path.commonpath([os.path.abspath(each.path.parent) for each in rules]))  # noqa: PTH100
        files |= {f"standard/{name}": content for name, content in _below(folder, rules[::-1]).items()}
    if options.waivers:
        files[f"waivers/{options.waivers.path.name}"] = options.waivers.content
    return files


def _below(folder: Path, sources: Iterable[Source]) -> dict[str, bytes]:
    return {Path(os.path.relpath(source.path, folder)).as_posix(): source.content for source in sources}


def archive_of(
    result: Result, language: str, date: datetime.date, renderer: str, all_workings: bool = False
) -> Archive:
    # The folder that the command was run from is no part of the input.
    portable = result.model_copy(update={"file": result.submission.as_source.path.name})
    inputs = input_files(result)
    files = {RESULT: portable.model_dump_json().encode(), RULE_SET: _resolved(result), **inputs}

    def first_in(folder: str) -> str | None:
        return next((path for path in inputs if path.startswith(f"{folder}/")), None)

    manifest = Manifest(
        format=FORMAT,
        program=result.basis.program_version,
        plugins=result.basis.plugins,
        renderer=renderer,
        date=date,
        language=language,
        roles=result.submission.project.roles,
        submission=next(iter(inputs)),
        standard=first_in("standard") or result.options.standard,
        waivers=first_in("waivers"),
        steps=result.options.steps,
        figures=result.options.figures,
        all_workings=all_workings,
        files=tuple(_members(files)),
    )
    return Archive(manifest, files)


def _members(files: dict[str, bytes]) -> Iterator[Member]:
    """PDF readers save an attachment under its name, so that has no folder in it."""
    taken = {MANIFEST}
    for path, content in files.items():
        name = PurePosixPath(path).name
        while name.lower() in taken:
            name = f"{len(taken)}-{name}"
        taken.add(name.lower())
        yield Member.model_construct(attachment=name, path=path, sha256=hashlib.sha256(content).hexdigest())


def _resolved(result: Result) -> bytes:
    rule_set = result.rule_set
    content = {
        "name": rule_set.name,
        "title": rule_set.title,
        "edition": rule_set.edition,
        "verifies_design": rule_set.verifies_design,
        "required": rule_set.required,
        "required_plugins": rule_set.required_plugins,
        "rules": {
            id: rule.statement.model_dump(mode="json", exclude_defaults=True) for id, rule in rule_set.rules.items()
        },
        "values": {
            key: entry.model_dump(include={"value", "clause", "unconfirmed", "origin"})
            for key, entry in rule_set.entries.items()
        },
    }
    return json.dumps(content, sort_keys=True, indent=1, ensure_ascii=False).encode()
