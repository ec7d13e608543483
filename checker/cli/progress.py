"""A progress bar on standard error, which appears only on a terminal and only once the work has lasted a while."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from checker.engine.assemble import Progress
from checker.text import printable

_PATIENCE = 0.7  # seconds


@contextmanager
def progress_bar(title: str) -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
    )
    bar = progress.Progress(*columns, progress.TaskProgressColumn(), console=Console(stderr=True), transient=True)
    task = bar.add_task(printable(title), total=None)
    timer = threading.Timer(_PATIENCE, bar.start)
    timer.start()
    try:
        yield lambda done, total: bar.update(task, completed=done, total=total)
    finally:
        timer.cancel()
        timer.join()
        if bar.live.is_started:
            bar.stop()
