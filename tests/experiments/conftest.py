import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pyges
from pyges import experiments
from tests.studies import SPEC, write_shops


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
