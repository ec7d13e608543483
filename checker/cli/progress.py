"""A progress bar on standard error, which appears only on a terminal and only once the work has lasted a while."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from checker.text import printable

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE = 0.7  # seconds


class Bar:
    def __init__(self, title: str, files: int) -> None:
        self._bar = _drawn(title) if sys.stderr.isatty() else None
        self._files, self._done, self._due = files, 0, False
        self._lock = threading.RLock()

    def within_file(self, done: int, total: int) -> None:
        if self._bar:
            self._bar.update(self._bar.task_ids[0], completed=self._done + done / total, total=self._files)

    @contextmanager
    def after_file(self) -> Iterator[None]:
        """Takes the bar off the terminal while the file's result is printed."""
        with self._lock:
            self.hide()
            yield
            self._done += 1
            if self._due:
                self.show()

    def show(self) -> None:
        with self._lock:
            self._due = True
            if self._bar and self._done < self._files:
                self._bar.start()

    def hide(self) -> None:
        if self._bar and self._bar.live.is_started:
            self._bar.stop()


@contextmanager
def progress_bar(title: str, files: int = 1) -> Iterator[Bar]:
    bar = Bar(title, files)
    timer = threading.Timer(_PATIENCE, bar.show)
    timer.start()
    try:
        yield bar
    finally:
        timer.cancel()
        timer.join()
        bar.hide()


def _drawn(title: str) -> "Progress":
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
        progress.TaskProgressColumn(),
    )
    bar = progress.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    bar.add_task(printable(title), total=None)
    return bar
