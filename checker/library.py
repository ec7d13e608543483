"""What the command does, for use from Python."""

from collections.abc import Mapping
from concurrent.futures import Executor
from os import PathLike
from pathlib import Path
from typing import Any

from checker.engine.assemble import Check, Progress
from checker.engine.contributions import Rule
from checker.engine.registry import Registry, installed
from checker.errors import InputError, Problem
from checker.findings.result import PluginInfo, Result
from checker.model.schema import submission_schema
from checker.model.submission import Source, Submission
from checker.reading.assembly import assemble, refuse_other_kinds
from checker.reading.decoding import read_source
from checker.reading.document import Document, read_document
from checker.reading.folder import Folder
from checker.reading.pace import without_collection
from checker.reading.submission import validate
from checker.report.firm import read_logo
from checker.review.waivers import read_waivers
from checker.standards.catalogue import UnknownStandard
from checker.standards.ruleset import RuleSet
from checker.translation.language import language

File = str | PathLike[str]


@without_collection()
def load(path: File, *, standard: File | None = None, registry: Registry | None = None) -> Submission:
    """Read a YAML, JSON or TOML submission, or raise InputError with every problem in it.

    Pass the `standard` that will override the submission's, and the submission's own need not exist.
    """
    refuse_other_kinds(Path(path))
    source = read_source(Path(path))
    registry = registry or installed()
    document, included = assemble(read_document(source), source, registry.element_types)
    return _submission(document, source.path.parent, registry, bool(standard)).including(included).read_from(source)


def parse(content: Mapping[str, Any], *, registry: Registry | None = None) -> Submission:
    """As `load`, from plain Python values. These have no folder, and so no `include` and no `tables`."""
    registry = registry or installed()
    document = Document("submission", dict(content), lambda location: None)
    return _submission(assemble(document, None, registry.element_types)[0], Path(), registry)


def check(
    submission: Submission,
    *,
    standard: File | None = None,
    waivers: File | None = None,
    steps: bool = True,
    figures: bool = True,
    progress: Progress | None = None,
    registry: Registry | None = None,
    executor: Executor | None = None,
) -> Result:
    """Run every rule. Without `steps` and `figures` it is faster, and a report of the result lacks them.

    `waivers` is the checker's file of waivers. If it names another project, none of them applies.
    An `executor`'s workers share out the elements, and the result is the same.
    """
    begun = begin(submission, standard, waivers, steps=steps, figures=figures, registry=registry, executor=executor)
    return begun.result(progress)


def begin(
    submission: Submission,
    standard: File | None,
    waivers: File | None,
    *,
    steps: bool,
    figures: bool,
    registry: Registry | None = None,
    executor: Executor | None = None,
) -> Check:
    registry = registry or installed()
    if standard:
        chosen = rule_set(standard, registry=registry)
    else:
        path = submission.source.path if submission.source else Path("submission")
        try:
            chosen = registry.standards.get(submission.standard, path.parent)
        except UnknownStandard as error:
            raise InputError.at(str(path), None, f"standard: {error}") from None
    return Check(
        submission,
        chosen,
        registry,
        steps=steps,
        figures=figures,
        standard=str(standard) if standard else None,
        checkers_waivers=read_waivers(Path(waivers)) if waivers else None,
        executor=executor,
    )


def write_report(result: Result, path: File, *, lang: str = "en", all_workings: bool = False) -> None:
    """Write the design report as PDF or HTML, by the file's ending; whole or not at all.

    Of many elements of one type, only the governing and failing ones are worked in full, unless `all_workings`.
    """
    from checker.report.write import write

    write(result, Path(path), language(lang), all_workings=all_workings)


def rule_set(name_or_file: File, *, registry: Registry | None = None) -> RuleSet:
    try:
        return (registry or installed()).standards.get(str(name_or_file))
    except UnknownStandard as error:
        raise InputError.at("standard", None, str(error)) from None


def rule_sets() -> list[RuleSet]:
    return [rule_set(name) for name in installed().standards.names()]


def rules() -> list[Rule]:
    return list(installed().rules.values())


def plugins() -> list[PluginInfo]:
    return list(installed().plugins)


def schema() -> dict[str, Any]:
    """The JSON Schema of a submission, with the element types of every installed plugin."""
    return submission_schema(installed().element_types, installed().standards.names())


def _submission(document: Document, folder: Path, registry: Registry, overridden: bool = False) -> Submission:
    submission, problems = validate(document, registry.element_types)
    if not overridden:
        problems += _problems_of_standard(document, folder, registry)
    if submission and (logo := submission.project.firm.logo):
        try:
            submission = submission.including(read_logo(logo, Folder(Source(folder / Path(document.file).name, b""))))
        except ValueError as error:
            problems.append(document.problem(("project", "firm", "logo"), str(error)))
    if problems or submission is None:
        broken = (plugin for plugin in registry.plugins if plugin.problem)
        problems += (Problem(f"plugin {p.name}", None, f"could not be loaded: {p.problem}") for p in broken)
        raise InputError(problems)
    return submission


def _problems_of_standard(document: Document, folder: Path, registry: Registry) -> list[Problem]:
    name = document.content.get("standard")
    try:
        if isinstance(name, str) and name.isprintable() and len(name) <= 200:
            registry.standards.get(name.strip(), folder)
    except UnknownStandard as error:
        return [document.problem(("standard",), str(error))]
    except InputError as error:
        return list(error.problems)
    return []
