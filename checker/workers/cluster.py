"""The workers of a Dask cluster."""

import contextlib
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, InvalidStateError
from typing import Any, TypeVar

from checker.engine.parts import differences, environment
from checker.engine.registry import described
from checker.errors import InputError, Problem

T = TypeVar("T")


class Cluster(Executor):
    """Connects to the scheduler at `address`, and refuses a cluster whose workers have other plugins or versions.

    Dask gives a lost worker's tasks to another, and would wait for one for ever. Here they fail once the cluster has
    had no worker for `patience` seconds.
    """

    def __init__(self, address: str, *, patience: float = 60) -> None:
        self._patience = patience
        self._client = _connect(address, patience)
        if problems := _unfit(self._client, address, patience):
            self._client.close()
            raise InputError(problems)
        # Dask cancels a task whose future is no longer held.
        self._pending: dict[Future[Any], Any] = {}
        self._stop = threading.Event()
        self._watch = threading.Thread(target=self._watch_workers, daemon=True)
        self._watch.start()

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        future: Future[T] = Future()
        self._pending[future] = task = self._client.submit(_call, _Call(fn, args, kwargs), pure=False)
        task.add_done_callback(lambda done: self._settle(future, done.result))
        if self._stop.is_set():
            self._settle(future, _deserted)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        for future in list(self._pending):
            if cancel_futures:
                future.cancel()
            elif wait:
                future.exception()
        self._stop.set()
        self._watch.join()
        self._client.close()

    def _settle(self, future: Future[T], outcome: Callable[[], T]) -> None:
        # The watch and the task's own end may both come to settle it.
        with contextlib.suppress(InvalidStateError):
            try:
                future.set_result(outcome())
            except InvalidStateError:
                raise
            except BaseException as error:
                future.set_exception(error if isinstance(error, Exception) else BrokenExecutor(described(error)))
        self._pending.pop(future, None)

    def _watch_workers(self) -> None:
        last_seen = time.monotonic()
        while not self._stop.wait(min(self._patience / 4, 2)):
            with contextlib.suppress(Exception):
                if self._client.nthreads(callback_timeout=self._patience):
                    last_seen = time.monotonic()
            if time.monotonic() - last_seen > self._patience:
                self._stop.set()
        for future in list(self._pending):
            self._settle(future, _deserted)


class _Call:
    """Keeps Dask from looking into the arguments, and rebuilding what it finds there."""

    def __init__(self, fn: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        self.fn, self.args, self.kwargs = fn, args, kwargs


def _call(call: _Call) -> Any:
    return call.fn(*call.args, **call.kwargs)


def _deserted() -> Any:
    raise BrokenExecutor("the cluster has no worker left")


def _connect(address: str, patience: float) -> Any:
    try:
        from distributed import Client
    except ImportError:
        cause = 'needs Dask. In geocheck\'s folder, run: pip install ".[dask]"'
        raise InputError.at("--cluster", None, cause) from None
    try:
        return Client(address, timeout=patience, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError.at(address, None, f"no Dask scheduler answers there. {described(error)}") from None


def _unfit(client: Any, address: str, patience: float) -> list[Problem]:
    try:
        client.wait_for_workers(1, timeout=patience)
        theirs = client.run(environment)
    except Exception as error:
        return [Problem(address, None, f"the cluster has no workers, or one lacks geocheck. {described(error)}")]
    found = ((worker, differences(environment(), versions)) for worker, versions in theirs.items())
    return [Problem(worker, None, f"this worker is refused. {different}") for worker, different in found if different]
