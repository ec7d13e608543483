"""A submission's elements in parts, which the workers of any executor check."""

import hashlib
import math
import pickle
import threading
from collections.abc import Iterator, Mapping
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from typing import Any

from checker.engine.registry import Registry, described, installed
from checker.engine.run import Run
from checker.engine.subjects import Checked, Subjects
from checker.findings.finding import Finding
from checker.text import _
from checker.version import __version__

# Enough to keep workers evenly busy. Each part carries the whole submission, since elements load one another.
_MOST_PARTS = 32
# What one worker has read and worked out for a submission serves for its next part of the same.
_worker = threading.local()


class WorkerRefused(Exception):
    """The worker's program is not the caller's, so its findings would not be those that the result claims."""


@dataclass(frozen=True)
class _Job:
    environment: Mapping[str, str]
    # Pickled apart, so that a worker which lacks a plugin is refused before it tries to read that plugin's elements.
    content: bytes
    sha256: str
    registry: Registry | None

    def __reduce__(self) -> tuple[Any, ...]:
        # Threads share the caller's plugins. Any other worker has only those that are installed for it.
        return _Job, (self.environment, self.content, self.sha256, None)


@dataclass(frozen=True)
class _Done:
    checked: Checked
    used: frozenset[str]


def environment(registry: Registry | None = None) -> dict[str, str]:
    """The versions on which findings depend."""
    plugins = (registry or installed()).plugins
    return _libraries() | {f"plugin {p.name}": "broken" if p.problem else p.version for p in plugins}


def differences(ours: Mapping[str, str], theirs: Mapping[str, str]) -> str:
    names = sorted(name for name in {*ours, *theirs} if ours.get(name) != theirs.get(name))
    return "; ".join(f"{name}: {theirs.get(name, 'none')} there, {ours.get(name, 'none')} here" for name in names)


@cache
def _libraries() -> dict[str, str]:
    return {"geocheck": __version__} | {name: version(name) for name in ("numpy", "scipy", "pydantic")}


class Parts:
    """Hands the elements to the executor at once. The soils have been checked before."""

    def __init__(self, subjects: Subjects, registry: Registry, executor: Executor) -> None:
        self._run = run = subjects.run
        content = pickle.dumps((run.submission, run.rule_set, run.soil_findings, subjects.steps, subjects.figures))
        job = _Job(environment(registry), content, hashlib.sha256(content).hexdigest(), registry)
        count = len(run.submission.elements)
        size = math.ceil(count / _MOST_PARTS) or 1
        parts = [slice(start, start + size) for start in range(0, count, size)]
        self._pending = [(part, _submit(executor, job, part)) for part in parts]

    def __len__(self) -> int:
        return len(self._pending)

    def gather(self) -> Iterator[tuple[int, Checked]]:
        """In the submission's order: how many elements each part had, and what came of them."""
        while self._pending:
            part, future = self._pending.pop(0)
            elements = self._run.submission.elements[part]
            try:
                done = future.result()
            except (Exception, CancelledError, SystemExit) as error:
                message = _("No worker returned this element's findings. {error}", error=described(error))
                lost = {"rule": "core.worker", "status": "error", "message": message}
                yield len(elements), Checked([Finding(element=e.id, element_type=e.type, **lost) for e in elements])
            else:
                self._run.used |= done.used
                yield len(elements), done.checked


def _submit(executor: Executor, job: _Job, part: slice) -> Future[_Done]:
    try:
        return executor.submit(_check_part, job, part.start, part.stop)
    except Exception as error:
        refused: Future[_Done] = Future()
        refused.set_exception(error)
        return refused


def _check_part(job: _Job, start: int, stop: int) -> _Done:
    registry = job.registry or installed()
    if different := differences(job.environment, environment(registry)):
        raise WorkerRefused(different)
    if getattr(_worker, "job", None) != (job.sha256, registry):
        submission, rule_set, soil_findings, steps, figures = pickle.loads(job.content)
        run = Run(submission, rule_set, registry.under(rule_set))
        run.soil_findings = soil_findings
        _worker.subjects, _worker.job = Subjects(run, steps=steps, figures=figures), (job.sha256, registry)
    subjects: Subjects = _worker.subjects
    checked = Checked()
    for element in subjects.run.submission.elements[start:stop]:
        checked.add(subjects.check(element))
    return _Done(checked, frozenset(subjects.run.used))
