"""Evaluates a brood in other processes, or on a user's executor."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing, contextmanager, nullcontext
from typing import Any

from pyges.errors import PygesError
from pyges.solving.gather import cores
from pyges.solving.pool import Pool
from pyges.validation import setting

MOST_WORKERS = 10_000


class Workers:
    """Calls the same functions on each of many arguments.

    Args:
        given: A number of processes, which last as long as a search; a `concurrent.futures`
            executor; or a Dask client. The last two stay the caller's to shut down.
    """

    def __init__(self, given: object, functions: Sequence[Callable[[Any], Any]]) -> None:
        if hasattr(given, "get_executor"):
            given = given.get_executor(pure=False)
        self._functions = functions
        self._runner: Executor | Pool
        if isinstance(given, Executor):
            self.count, self._runner = _capacity(given), given
        elif hasattr(given, "__index__"):
            self.count = setting.whole("workers", given, 1, MOST_WORKERS)
            self._runner = Pool(self.count, functions)
        else:
            setting.refuse("workers", given, "a number of processes or an executor")

    @contextmanager
    def running(self) -> Iterator[None]:
        """However the search ends, no process of ours outlives it."""
        with closing(self._runner) if isinstance(self._runner, Pool) else nullcontext():
            yield

    def map(self, arguments: Sequence[Sequence[Any]]) -> list[Sequence[Any]]:
        """Each of `arguments` has one for each function, and gets their answers in its place."""
        futures: list[Future[list[Any]]] = []
        runner = self._runner
        try:
            if isinstance(runner, Pool):
                futures += map(runner.submit, arguments)
            else:
                futures += [runner.submit(_call, self._functions, own) for own in arguments]
            return [future.result() for future in futures]
        except BrokenExecutor as error:
            raise PygesError(
                "a worker died while it evaluated a solution; it may have crashed, or run out of "
                "memory"
            ) from error
        finally:
            for future in futures if isinstance(runner, Executor) else []:
                future.cancel()


def _capacity(executor: Any) -> int:
    """How many calls an executor makes at once. No standard attribute says so."""
    if client := getattr(executor, "_client", None):
        return sum(client.nthreads().values()) or cores()
    return int(getattr(executor, "_max_workers", None) or cores())


def _call(functions: Sequence[Callable[[Any], Any]], arguments: Sequence[Any]) -> list[Any]:
    return [function(one) for function, one in zip(functions, arguments, strict=True)]
