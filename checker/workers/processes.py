"""Worker processes that outlive one another's crashes."""

import multiprocessing
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any, TypeVar

T = TypeVar("T")


class Processes(ThreadPoolExecutor):
    """Up to `jobs` processes. One that dies takes only its own task with it, where a shared pool would lose them all.

    They are spawned on every system, so a script that uses them needs `if __name__ == "__main__":`.
    """

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs)
        self._own: dict[int, ProcessPoolExecutor] = {}

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        return super().submit(self._in_process, fn, args, kwargs)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        super().shutdown(wait, cancel_futures=cancel_futures)
        for process in list(self._own.values()):
            process.shutdown(wait)

    def _in_process(self, fn: Callable[..., T], args: tuple[Any, ...], kwargs: dict[str, Any]) -> T:
        thread = threading.get_ident()
        if thread not in self._own:
            self._own[thread] = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _keep_off_the_results)
        try:
            return self._own[thread].submit(fn, *args, **kwargs).result()
        except BrokenExecutor:
            self._own.pop(thread).shutdown()
            raise


def _keep_off_the_results() -> None:
    """A worker shares the caller's standard output, where what a plugin prints would spoil the JSON."""
    sys.stdout = sys.stderr
