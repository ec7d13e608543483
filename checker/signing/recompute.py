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
from checker.signing.embedded import as_damage, stated_result
from checker.signing.signatures import only_signed_since
from checker.standards.catalogue import UnknownStandard
from checker.translation.language import codes, language
from checker.translation.packages import built_in_packages
from checker.version import __version__

_NAMED_AT_MOST = 10
_NOT_AS_WRITTEN = "The file is not as geocheck writes it from this input, though its pages' text is the same."
_TEXT_ONLY = "The findings and the pages' text agree, but not every byte, so what the pages show is not confirmed."


@dataclass
class Recomputation:
    """`differences` show a changed report. `obstacles` keep this installation from telling either way.

    With `reservations`, the findings and the pages' text agree, but this installation does not give the same bytes.
    """

    differences: list[str] = field(default_factory=list)
    obstacles: list[str] = field(default_factory=list)
    reservations: list[str] = field(default_factory=list)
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
    unnamed = [] if registry else _unnamed(manifest)
    registry = registry or (
        installed() if tuple(installed().plugins) == manifest.plugins else _AsRecorded(manifest.plugins)
    )
    if missing := list(_missing(manifest, registry)):
        return Recomputation(obstacles=missing)
    versions = list(_other_versions(manifest, registry))
    try:
        result = _as_versions_were(_check(archive, registry), manifest)
    except InputError as error:
        causes = [f"The embedded input cannot be checked: {error.problems[0].message}"]
    else:
        again = archive_of(result, manifest.language, manifest.date, manifest.renderer)
        causes = list(islice(_finding_differences(archive, again), _NAMED_AT_MOST))
    # Our own plugins come with the program, so a report that lacks one was spared its checks.
    ours = {package.name for package in built_in_packages()}
    causes += (f"The report was made without the built-in plugin '{name}'." for name in unnamed if name in ours)
    details = [] if causes else list(islice(_detail_differences(archive, again), _NAMED_AT_MOST))
    if (causes or details) and not versions:
        return Recomputation(differences=causes + details)
    if causes:
        return Recomputation(obstacles=versions + causes)
    try:
        found = _compare_pages(pdf, _under_stated_hash(result, archive), archive, versions)
    except InputError as error:
        return Recomputation(obstacles=[f"The findings agree, but the pages were not compared: {error}"])
    found.reservations += details
    found.notes += (f"The plugin '{name}' is installed, but the report was made without it." for name in unnamed)
    return found


def _unnamed(manifest: Manifest) -> list[str]:
    named = {plugin.name for plugin in manifest.plugins}
    return [plugin.name for plugin in installed().plugins if plugin.name not in named]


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


def _as_versions_were(result: Result, manifest: Manifest) -> Result:
    """The result under the report's own versions, so that the two differ only where their substance does."""
    return _with_basis(result, program_version=manifest.program, plugins=manifest.plugins)


def _under_stated_hash(result: Result, archive: Archive) -> Result:
    """Another version's rule set may have gained values. That is told as a detail, and not again of the pages."""
    with as_damage(f"The attachment '{RESULT}' is damaged"):
        return _with_basis(result, rule_set_sha256=str(json.loads(archive.files[RESULT])["basis"]["rule_set_sha256"]))


def _with_basis(result: Result, **fields: object) -> Result:
    return result.model_copy(update={"basis": result.basis.model_copy(update=fields)})


def _finding_differences(archive: Archive, again: Archive) -> Iterator[str]:
    stated, ours = stated_result(archive), stated_result(again)
    if stated.verdict != ours.verdict:
        yield f"The embedded verdict is {stated.verdict}, but the input gives {ours.verdict}."
    if (stated.standard, stated.easings) != (ours.standard, ours.easings):
        yield "The embedded result states another standard or other easings than the input gives."
    if archive.manifest.roles != again.manifest.roles or _names(archive) != _names(again):
        yield "The roles or files that the report lists are not those of its input."
    for change in finding_changes(stated.findings, ours.findings):
        yield f"The embedded result does not follow from the input. Stated → recomputed: {change}"


def _names(archive: Archive) -> set[tuple[str, str]]:
    """A PDF reader shows only the attachments' names, so each must stand for the file that it seems to."""
    return {(member.attachment, member.path) for member in archive.manifest.files}


def _detail_differences(archive: Archive, again: Archive) -> Iterator[str]:
    """Wording, steps and the rule set, in which another version may rightly differ."""
    for name in (name for name in (RULE_SET, RESULT) if archive.files[name] != again.files[name]):
        with as_damage(f"The attachment '{name}' is damaged"):
            changes = list(value_changes(json.loads(archive.files[name]), json.loads(again.files[name])))
        yield from (f"'{name}' does not follow from the input. Stated → recomputed: {each}" for each in changes)


def _compare_pages(pdf: bytes, result: Result, archive: Archive, versions: list[str]) -> Recomputation:
    """Equal text proves little: a glyph can be redrawn, and a number painted over. Equal bytes leave no room."""
    manifest = archive.manifest
    words, in_full = language(manifest.language), manifest.all_workings
    again = archival_pdf(result, words, manifest.date, Path("report"), all_workings=in_full, archive=archive)
    if pdf == again.pdf:
        return Recomputation(notes=list(versions))
    others = list(versions)
    if manifest.renderer != again.renderer:
        others.append(f"The pages were laid out with {manifest.renderer}; here is {again.renderer}.")
    with as_damage("The pages cannot be read"):
        found, expected = pages.Pages(pdf), pages.Pages(again.pdf)
        extras = list(pages.added_extras(found, expected))
        if pdf.startswith(again.pdf) and only_signed_since(pdf, len(again.pdf)) and not extras:
            return Recomputation(notes=list(versions))
        if not others or (extras and not versions) or pdf.startswith(again.pdf):
            return Recomputation(differences=[*extras, *pages.page_differences(found, expected)] or [_NOT_AS_WRITTEN])
        html = render_html(result, words, date=manifest.date, with_fields=True, all_workings=in_full)
        difference = extras[0] if extras else pages.text_difference(found, expected, html)
    if difference:
        cause = f"The findings agree, but the pages cannot be confirmed here: {difference}"
        return Recomputation(obstacles=[*others, cause])
    return Recomputation(reservations=[*others, _TEXT_ONLY])
