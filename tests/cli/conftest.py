import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import pyges as package
from pyges.cli import main


@pytest.fixture
def pyges(tmp_path, monkeypatch):
    """Runs a command line in an empty folder, and lets no exception pass for an exit code."""
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(main, line, catch_exceptions=False)


@pytest.fixture
def spawn(tmp_path):
    """Starts a command line as a real process, in the same folder."""
    processes = []

    def start(line, env=None, **streams):
        path = {"PYTHONPATH": str(Path(package.__file__).parents[1])}
        process = subprocess.Popen(
            [sys.executable, "-m", "pyges", *line.split()],
            cwd=tmp_path,
            env=os.environ | path | (env or {}),
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
        )
        processes.append(process)
        return process

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def mine(tmp_path):
    """A small mine, `mine.dat`, whose text a test may change with `mine(old, new)`."""
    path = tmp_path / "mine.dat"
    path.write_text(
        """
        set EM := waste ore;
        param: pl pr pu parEstMin wnp wpp :=
            waste 0 0 0 0 1 1
            ore 200 300 400 1 10 10;
        set Parametros := Fe;
        param: tl tr tu wnm wpm := Fe 0.5 0.6 0.7 1 1;
        set Frentes := North South;
        param: qu estMin tempo :=
            North 1000 1 10
            South 1000 1 12;
        param teor: Fe :=
            North 0.62
            South 0.56;
        set Carregadeiras := S1 S2;
        param: cMin cMax :=
            S1 50 250
            S2 50 250;
        set Caminhoes := T1 T2;
        param txUtilCam := 0.75;
        param capacidade := T1 50 T2 50;
        param comp: S1 S2 :=
            T1 1 1
            T2 1 1;
        """
    )

    def change(old, new):
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new), encoding="utf-8")

    return change
