import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pyges
from pyges import experiments
from tests.studies import SPEC, until, write_shops

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")

# The workers share this machine's disk, so they are forbidden the folders of the tests.
BLINDFOLD = """
import sys

def refuse(event, arguments):
    if event == "open" and (path := str(arguments[0])).startswith({base!r}):
        if "/notes/" not in path:
            raise FileNotFoundError(path)

sys.addaudithook(refuse)
"""


@pytest.fixture
def here(tmp_path, monkeypatch):
    """The current folder, with two small shops in `shops/`."""
    monkeypatch.chdir(tmp_path)
    write_shops(tmp_path)
    return tmp_path


@pytest.fixture(scope="session")
def _finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    write_shops(folder)
    experiments.run(SPEC | {"instances": [folder / "shops/*.txt"]}, folder / "out", workers=2)
    return folder / "out"


@pytest.fixture
def finished(_finished, here):
    """A copy, in `out`, of the finished experiment of `SPEC`."""
    return Path(shutil.copytree(_finished, here / "out"))


@pytest.fixture(scope="module")
def python():
    """Starts Python with some arguments, and kills it at the end."""
    processes = []

    def start(*arguments, cwd):
        path = {"PYTHONPATH": str(Path(pyges.__file__).parents[1])}
        command = [sys.executable, *map(str, arguments)]
        processes.append(
            subprocess.Popen(command, cwd=cwd, env=os.environ | path, stderr=subprocess.DEVNULL)
        )
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture(scope="module")
def cluster(python, tmp_path_factory):
    """The address, and the processes of the scheduler and of two workers."""
    folder = tmp_path_factory.mktemp("cluster")
    (folder / "blindfold.py").write_text(BLINDFOLD.format(base=str(folder.parent / "test_")))
    shared = (*LOOPBACK, "--scheduler-file", folder / "scheduler.json")
    scheduler = python("-m", "distributed.cli.dask_scheduler", "--port", 0, *shared, cwd=folder)
    own = ("--nthreads", 1, "--no-nanny", "--preload", "blindfold.py", "--local-directory", folder)
    workers = [
        python("-m", "distributed.cli.dask_worker", *own, *shared, cwd=folder) for _ in range(2)
    ]
    file = folder / "scheduler.json"
    until(lambda: file.exists() and file.read_text().endswith("}"))
    return json.loads(file.read_text())["address"], scheduler, workers
