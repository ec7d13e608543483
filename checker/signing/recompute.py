"""Making a report again from what it embeds, and comparing the two."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.metadata import entry_points
from itertools import islice
from pathlib import Path

from checker import library
from checker.engine.hooks import PROJECT
from checker.engine.registry import Registry, installed
from checker.errors import InputError
from checker.findings.result import PluginInfo, Result
from checker.model.submission import Submission
from checker.report.archival_pdf import archival_pdf
from checker.report.archive import RESULT, RULE_SET, Archive, Manifest, archive_of
from checker.report.html import render_html
from checker.review.changes import finding_changes, value_changes
from checker.signing import pages
from checker.signing.embedded import StatedResult, as_damage, stated_result
from checker.standards.catalogue import UnknownStandard
from checker.translation.language import codes, language
from checker.version import __version__

_NAMED_AT_MOST = 10


@dataclass
class Recomputation:
    """`differences` show a changed report. `obstacles` keep this installation from telling either way."""

    differences: list[str] = field(default_factory=list)
    obstacles: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class _AsRecorded(Registry):
    """The installed plugins that the report names. One that was installed since has no say in it."""

    def __init__(self, recorded: tuple[PluginInfo, ...]) -> None:
        super().__init__()
        points = {point.name: point for point in entry_points(group=PROJECT)}
        working = {plugin.name: plugin.version for plugin in installed().plugins if not plugin.problem}
        for plugin in recorded:
            if plugin.problem:
                self.plugins.append(plugin)
            elif plugin.name in working:
                self._add(plugin.name, working[plugin.name], points[plugin.name].load())


def recompute(pdf: bytes, archive: Archive, registry: Registry | None = None) -> Recomputation:
    manifest = archive.manifest
    registry = registry or (
        installed() if tuple(installed().plugins) == manifest.plugins else _AsRecorded(manifest.plugins)
    )
    if missing := list(_missing(manifest, registry)):
        return Recomputation(obstacles=missing)
    versions = list(_other_versions(manifest, registry))
    try:
        result = _check(archive, registry)
    except InputError as error:
        causes = [f"The embedded input cannot be checked: {error.problems[0].message}"]
    else:
        causes = list(islice(_result_differences(archive, result, exactly=not versions), _NAMED_AT_MOST))
    if causes:
        return Recomputation(obstacles=versions + causes) if versions else Recomputation(differences=causes)
    if versions:
        result = _as_stated(result, archive)
    try:
        return _compare_pages(pdf, result, manifest, versions)
    except InputError as error:
        return Recomputation(obstacles=[f"The findings agree, but the pages were not compared: {error}"])


def _missing(manifest: Manifest, registry: Registry) -> Iterator[str]:
    working = {plugin.name for plugin in registry.plugins if not plugin.problem}
    for plugin in manifest.plugins:
        if not plugin.problem and plugin.name not in working:
            yield f"The plugin '{plugin.name}' {plugin.version} is missing. Install it to recompute this report."
    if manifest.language not in codes():
        yield f"The report's language '{manifest.language}' is not installed."


def _other_versions(manifest: Manifest, registry: Registry) -> Iterator[str]:
    if manifest.program != __version__:
        yield f"The report was made by geocheck version {manifest.program}, and this is {__version__}."
    here = {plugin.name: plugin.version for plugin in registry.plugins}
    for plugin in manifest.plugins:
        # Our own plugins share the program's version.
        versions = plugin.version, here.get(plugin.name, plugin.version)
        if versions[0] != versions[1] and versions != (manifest.program, __version__):
            yield f"The report was made with version {versions[0]} of the plugin '{plugin.name}', not {versions[1]}."


def load_embedded(manifest: Manifest, folder: Path, registry: Registry) -> Submission:
    """From an archive that is unpacked in the folder."""
    return library.load(folder / manifest.submission, standard=manifest.standard, registry=registry)


def _check(archive: Archive, registry: Registry) -> Result:
    manifest = archive.manifest
    standard: str | Path | None = manifest.standard
    try:
        with archive.unpacked() as folder:
            # This refuses a rule set that would read any file outside the folder.
            if manifest.standard and registry.standards.get(manifest.standard, folder).sources:
                standard = folder / manifest.standard
            return library.check(
                load_embedded(manifest, folder, registry),
                standard=standard,
                waivers=folder / manifest.waivers if manifest.waivers else None,
                steps=manifest.steps,
                figures=manifest.figures,
                registry=registry,
            )
    except UnknownStandard as error:
        raise InputError.at("standard", None, str(error)) from error
    except OSError as error:
        raise InputError.at("report", None, f"its files cannot be unpacked: {error.strerror}") from error


def _result_differences(archive: Archive, result: Result, *, exactly: bool) -> Iterator[str]:
    """Another version need only reach the same findings. It may word them otherwise."""
    manifest = archive.manifest
    again = archive_of(result, manifest.language, manifest.date, manifest.renderer)
    stated, ours = stated_result(archive), StatedResult.model_validate_json(again.files[RESULT])
    if stated.verdict != ours.verdict:
        yield f"The embedded verdict is {stated.verdict}, but the input gives {ours.verdict}."
    if manifest.roles != again.manifest.roles or archive.files.keys() != again.files.keys():
        yield "The roles or files that the report lists are not those of its input."
    moved = finding_changes(stated.findings, ours.findings)
    yield from (f"The embedded result does not follow from the input. Stated → recomputed: {each}" for each in moved)
    for name in (RULE_SET, RESULT) if exactly and not moved else ():
        with as_damage(f"The attachment '{name}' is damaged"):
            changes = list(value_changes(json.loads(archive.files[name]), json.loads(again.files[name])))
        yield from (f"'{name}' does not follow from the input. Stated → recomputed: {each}" for each in changes)


def _as_stated(result: Result, archive: Archive) -> Result:
    """The result under the report's own versions, so that its pages differ only where their substance does."""
    with as_damage(f"The attachment '{RESULT}' is damaged"):
        rule_set = str(json.loads(archive.files[RESULT])["basis"]["rule_set_sha256"])
    manifest = archive.manifest
    stated = {"program_version": manifest.program, "plugins": manifest.plugins, "rule_set_sha256": rule_set}
    return result.model_copy(update={"basis": result.basis.model_copy(update=stated)})


def _compare_pages(pdf: bytes, result: Result, manifest: Manifest, versions: list[str]) -> Recomputation:
    words = language(manifest.language)
    again, archive = archival_pdf(result, words, manifest.date, Path("report"))
    others = list(versions)
    if manifest.renderer != archive.manifest.renderer:
        others.append(f"The pages were laid out with {manifest.renderer}; here is {archive.manifest.renderer}.")
    with as_damage("The pages cannot be read"):
        found, expected = pages.Pages(pdf), pages.Pages(again)
        extras = list(pages.added_extras(found, expected))
        differences = extras + list(pages.page_differences(found, expected))
        if not differences:
            return Recomputation(notes=versions)
        if not others or (extras and not versions):
            return Recomputation(differences=differences)
        html = render_html(result, words, date=manifest.date, with_fields=True)
        difference = extras[0] if extras else pages.text_difference(found, expected, html)
    if difference:
        cause = f"The findings agree, but the pages cannot be confirmed here: {difference}"
        return Recomputation(obstacles=[*others, cause])
    return Recomputation(notes=[*others, "So the pages' text was compared, but not their drawings, heads and feet."])
