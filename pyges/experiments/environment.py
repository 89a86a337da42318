"""The versions and the hardware that a reader of the results needs to know."""

import os
import platform
import re
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import psutil

import pyges


@cache
def describe_environment() -> dict[str, str]:
    described = {"pyges": pyges.__version__, "python": platform.python_version()}
    for library in ("numpy", "scipy", "dask", "distributed"):
        with suppress(PackageNotFoundError):
            described[library] = version(library)
    return described | {
        "host": platform.node(),
        "system": platform.platform(),
        "processor": _processor(),
        "cores": str(os.cpu_count() or 1),
        "memory": f"{psutil.virtual_memory().total / 2**30:.1f} GiB",
    }


def _processor() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.processor() or platform.machine()
