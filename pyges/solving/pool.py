"""Processes that call functions for us, and never outlive us."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any

from pyges.solving.gather import cores

_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class Pool:
    """Its processes start with the first call, and leave Ctrl-C to their parent."""

    def __init__(self, count: int, functions: Sequence[Callable[[Any], Any]]) -> None:
        self._count, self._functions = count, functions
        self._executor: Any = None

    def submit(self, arguments: Sequence[Any]) -> Future[list[Any]]:
        """Call each function on the argument in its place."""
        if self._executor is None:
            import loky

            threads = str(max(1, cores() // self._count))
            self._executor = loky.ProcessPoolExecutor(
                self._count,
                initializer=_installer(),
                initargs=(self._functions, os.getpid()),
                env={name: os.environ.get(name, threads) for name in _THREAD_LIMITS},
            )
        future: Future[list[Any]] = self._executor.submit(_installed(), arguments)
        return future

    def close(self) -> None:
        """Kill the processes. A later call starts new ones."""
        if self._executor is not None:
            self._executor.shutdown(kill_workers=True)
            self._executor = None


# The next two give nested functions, which travel by value. A worker then starts sooner, since it
# need not import pyges, and gets the user's functions, with all the data that they hold, only once.


def _installer() -> Callable[..., None]:
    def install(functions: Sequence[Callable[[Any], Any]], parent: int) -> None:
        import signal
        import sys
        import threading
        import time

        def follow_parent() -> None:
            while os.name != "posix" or os.getppid() == parent:
                time.sleep(0.5)
            os._exit(1)

        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the search's to handle
        threading.Thread(target=follow_parent, daemon=True).start()
        vars(sys.modules["__main__"])["_pyges_functions"] = functions

    return install


def _installed() -> Callable[[Sequence[Any]], list[Any]]:
    def call(arguments: Sequence[Any]) -> list[Any]:
        import sys

        functions = vars(sys.modules["__main__"])["_pyges_functions"]
        return [function(one) for function, one in zip(functions, arguments, strict=True)]

    return call
