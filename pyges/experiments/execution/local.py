"""A cluster on this machine, which listens on the loopback interface alone.

Dask's `LocalCluster` would serve HTTP, import the caller's script again in every worker, and wait
for runs that nobody wants any more. These workers start and end as a pool's do.
"""

from __future__ import annotations

import tempfile
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import dask.config
from distributed import Scheduler, SpecCluster

from pyges.errors import InputError, PygesError
from pyges.experiments.execution.local_worker import LOOPBACK, WithoutHttp, serve
from pyges.solving.pool import Process


class _Scheduler(WithoutHttp, Scheduler):  # type: ignore[misc]
    pass


@contextmanager
def local_cluster(count: int) -> Iterator[tuple[str, Callable[[], None]]]:
    """Yield the scheduler's address, and a function that replaces the workers that have died."""
    if dask.config.get("distributed.comm.require-encryption", False):
        raise InputError(
            "Dask's configuration has require-encryption, which local workers do not use; give the "
            "tls:// address of a scheduler, or set DASK_DISTRIBUTED__COMM__REQUIRE_ENCRYPTION=False"
        )
    options = {
        "host": LOOPBACK,
        "port": 0,
        "protocol": "tcp://",
        "dashboard": False,
        "allowed_failures": 1,
        # A cost function may hold the GIL for hours. A dead process is noticed by its socket.
        "worker_ttl": "36500 days",
    }
    with (
        tempfile.TemporaryDirectory(prefix="pyges-", ignore_cleanup_errors=True) as scratch,
        SpecCluster(scheduler={"cls": _Scheduler, "options": options}) as cluster,
    ):
        address, folder = cluster.scheduler_address, Path(scratch)
        workers: list[_Worker] = []

        def replace_dead_workers() -> None:
            for index, worker in enumerate(workers):
                if worker.has_died():
                    workers[index] = _Worker(address, folder)

        try:
            workers.extend(_Worker(address, folder) for _ in range(count))
            yield address, replace_dead_workers
        finally:
            for worker in workers:
                worker.kill()


class _Worker(Process):
    def __init__(self, address: str, folder: Path) -> None:
        self._ready = folder / f"{uuid.uuid4().hex}.ready"
        super().__init__(partial(serve, address, self._ready), scratch=folder)

    def has_died(self) -> bool:
        """Raises if it could not even start, since another would fare no better."""
        code = self.exit_code
        if code is not None and code >= 0 and not self._ready.exists():
            raise PygesError(f"a worker could not start, and ended with code {code}")
        return code is not None
