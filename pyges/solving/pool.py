"""Worker processes: a `Pool` that calls functions for us, or a lone `Process` that runs one.

loky launches both, so neither imports the user's script. They leave Ctrl-C to their parent, and
never outlive it.
"""

from __future__ import annotations

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any

from pyges.errors import PygesError
from pyges.solving.gather import cores

SECONDS_BETWEEN_LOOKS = 0.25
"""How often a worker looks for its parent: soon enough for a person, and too seldom to cost."""

_THREAD_LIMITS = (
    *("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"),
    *("VECLIB_MAXIMUM_THREADS", "NUMBA_NUM_THREADS"),
)

_launch_lock = threading.Lock()


class Pool:
    """Its processes start with the first call. They share the cores, unless limits are set."""

    def __init__(self, count: int, functions: Sequence[Callable[[Any], Any]]) -> None:
        self._count, self._functions = count, functions
        self._executor: Any = None

    def submit(self, arguments: Sequence[Any]) -> Future[list[Any]]:
        """Call each function on the argument in its place."""
        with ExitStack() as stack:
            if self._executor is None:
                import loky

                stack.enter_context(_launching())
                threads = str(max(1, cores() // self._count))
                limits = {name: os.environ.get(name, threads) for name in _THREAD_LIMITS}
                self._executor = loky.ProcessPoolExecutor(
                    self._count,
                    initializer=_as_worker(_installer()),
                    initargs=(self._functions,),
                    env=limits | _import_path(),
                )
            future: Future[list[Any]] = self._executor.submit(_installed(), arguments)
        return future

    def close(self) -> None:
        """Kill the processes. A later call starts new ones."""
        if self._executor is not None:
            self._executor.shutdown(kill_workers=True)
            self._executor = None


class Process:
    """Runs one function, with one thread for NumPy. Its death, unlike one in a pool, ends no other.

    Args:
        scratch: A folder that it deletes if its parent is killed, and so cannot.
    """

    def __init__(self, function: Callable[[], None], scratch: Path) -> None:
        from loky.backend import get_context

        # Python ends a daemon as it exits, and would wait for any other child.
        self._process = get_context("loky").Process(
            target=partial(_as_program, _as_worker(function, scratch)),
            env=dict.fromkeys(_THREAD_LIMITS, "1") | _import_path(),
            daemon=True,
        )
        try:
            with _launching():
                self._process.start()
        except KeyboardInterrupt:
            self.kill()
            raise

    @property
    def exit_code(self) -> int | None:
        """None while it runs, and negative if a signal ended it."""
        code: int | None = self._process.exitcode
        return code

    def kill(self) -> None:
        """Kill it and all that it has started, as closing a pool does."""
        from loky.backend.utils import kill_process_tree

        if self._process.is_alive():
            kill_process_tree(self._process)


def _as_program(function: Callable[[], None]) -> None:
    """Call it as a program of its own would: free to start processes, and off the terminal."""
    import multiprocessing

    multiprocessing.current_process().daemon = False
    multiprocessing.set_start_method(None, force=True)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # before any thread, which might be using 0
    if os.name == "posix":
        os.setsid()  # a signal to the parent's whole group must not look like a crash
    function()


@contextmanager
def _launching() -> Iterator[None]:
    """Put this process in the state that workers must start from."""
    from multiprocessing import current_process

    with _launch_lock, ExitStack() as stack:
        # A daemon may have no children, lest it leave orphans. Ours end by themselves.
        parent = current_process()
        stack.callback(setattr, parent, "daemon", parent.daemon)
        parent.daemon = False
        try:
            if os.name == "posix":
                _start_trackers()
                # Workers inherit the mask, which keeps Ctrl-C from them until they can ignore it.
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            yield
        except OSError as error:
            raise PygesError(f"cannot start a worker: {error.strerror or error}") from error


@cache
def _start_trackers() -> None:
    """Start the two processes that clear up loky's semaphores.

    Left to loky, they would start without `_import_path`, and unblock Ctrl-C as they did so.
    """
    from multiprocessing import resource_tracker

    from loky.backend import resource_tracker as loky_tracker

    before = dict(os.environ)
    os.environ.update(path := _import_path())
    try:
        resource_tracker.ensure_running()
        loky_tracker.ensure_running()
    finally:
        for name in path:
            del os.environ[name]
        os.environ.update({name: before[name] for name in path if name in before})


def _import_path() -> dict[str, str]:
    """Variables that give a new Python our path, lest a `random.py` in its folder be imported."""
    path = os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path)
    return {"PYTHONSAFEPATH": "1", "PYTHONPATH": path}


# The next three give nested functions, which travel by value. A worker then starts sooner, since it
# need not import pyges, and gets the user's functions, with all the data that they hold, only once.


def _as_worker(function: Callable[..., None], scratch: Path | None = None) -> Callable[..., None]:
    """The function, after what every worker does first."""
    parent_id = os.getpid()  # the worker's own parent may be a launcher, as on Windows
    variables = {name: os.environ.get(name) for name in _import_path()}

    def follow_parent() -> None:
        """A pipe would tell at once, but on Windows reading one hangs SciPy's import."""
        import shutil
        import time
        from contextlib import suppress

        import psutil

        with suppress(psutil.NoSuchProcess):
            parent = psutil.Process(parent_id)
            while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
                time.sleep(SECONDS_BETWEEN_LOOKS)
        if scratch is not None:
            shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)

    def work(*arguments: Any) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
        if os.name == "posix":
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        for name, value in variables.items():  # a user's function may start another Python
            os.environ.pop(name, None)
            if value is not None:
                os.environ[name] = value
        threading.Thread(target=follow_parent, daemon=True).start()
        function(*arguments)

    return work


def _installer() -> Callable[..., None]:
    def install(functions: Sequence[Callable[[Any], Any]]) -> None:
        vars(sys.modules["__main__"])["_pyges_functions"] = functions

    return install


def _installed() -> Callable[[Sequence[Any]], list[Any]]:
    def call(arguments: Sequence[Any]) -> list[Any]:
        functions = vars(sys.modules["__main__"])["_pyges_functions"]
        return [function(one) for function, one in zip(functions, arguments, strict=True)]

    return call
