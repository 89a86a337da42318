"""What a worker process on this machine runs."""

import asyncio
import logging
import os
import time
from pathlib import Path
from typing import Any

import dask.config
from distributed import Worker

from pyges.solving.pool import SECONDS_BETWEEN_LOOKS

LOOPBACK = "127.0.0.1"


class WithoutHttp:
    """Even without a dashboard, every node of Dask would serve its logs and metrics on a port."""

    def start_http_server(self, *args: Any, **kwargs: Any) -> None:
        pass


class _Worker(WithoutHttp, Worker):  # type: ignore[misc]
    pass


async def _serve(address: str, ready: Path) -> None:
    folder = str(ready.parent)
    options: dict[str, Any] = {"nthreads": 1, "memory_limit": 0, "local_directory": folder}
    async with _Worker(address, host=LOOPBACK, **options) as worker:
        ready.touch()
        await worker.finished()


def serve(address: str, ready: Path) -> None:
    """Work for a scheduler. Create the file `ready` once started, and keep files in its folder."""
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    # These two sample the process many times a second, which takes time from the runs.
    samplers = ("worker.profile.enabled", "admin.system-monitor.gil.enabled")
    dask.config.set({f"distributed.{sampler}": False for sampler in samplers})
    asyncio.run(_serve(address, ready))
    time.sleep(SECONDS_BETWEEN_LOOKS * 2)  # if the client was killed, to clear up after it
    os._exit(0)  # a run that is still going must not keep the process
