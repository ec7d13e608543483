"""Many submissions at once. A bad one does not stop the rest."""

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

from checker import library
from checker.engine.assemble import Check, Progress
from checker.engine.registry import described
from checker.errors import InputError
from checker.findings.result import Result
from checker.library import File
from checker.text import printable

# Files are read ahead until the workers have so many parts in hand.
_PARTS_AHEAD = 256


@dataclass(frozen=True)
class CheckedFile:
    """What came of one file: a result, or else the error that stopped it."""

    path: Path
    result: Result | None = None
    error: Exception | None = None

    @property
    def exit_code(self) -> int:
        return self.result.exit_code if self.result else 2 if isinstance(self.error, InputError) else 3

    @property
    def problem(self) -> str:
        if self.error is None or isinstance(self.error, InputError):
            return str(self.error or "")
        return printable(f"{self.path}: geocheck stopped with an error of its own: {described(self.error)}")


def check_files(
    paths: Iterable[File],
    *,
    standard: File | None = None,
    waivers: File | None = None,
    steps: bool = True,
    figures: bool = True,
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> Iterator[CheckedFile]:
    """Load and `check` each file, and yield what came of it, in order. `progress` counts each file's elements.

    The files are read here, so an executor's workers need not see them.
    """
    ahead: deque[tuple[Path, Check | Exception]] = deque()
    for path in map(Path, paths):
        try:
            submission = library.load(path, standard=standard)
            begun = library.begin(submission, standard, waivers, steps=steps, figures=figures, executor=executor)
            ahead.append((path, begun))
        except Exception as error:
            ahead.append((path, error))
        while ahead and (executor is None or sum(_parts(check) for _, check in ahead) > _PARTS_AHEAD):
            yield _finish(*ahead.popleft(), progress)
    while ahead:
        yield _finish(*ahead.popleft(), progress)


def exit_code(codes: Iterable[int]) -> int:
    """Over several files: wrong input goes before a failure, and that before an incomplete check."""
    return min(codes, key=(2, 1, 3, 0).index, default=3)


def _parts(check: Check | Exception) -> int:
    return max(check.parts_pending, 1) if isinstance(check, Check) else 1


def _finish(path: Path, check: Check | Exception, progress: Progress | None) -> CheckedFile:
    if isinstance(check, Exception):
        return CheckedFile(path, error=check)
    try:
        return CheckedFile(path, check.result(progress))
    except Exception as error:
        return CheckedFile(path, error=error)
