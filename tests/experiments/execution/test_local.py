import os
import signal
import subprocess
import sys

import psutil
import pytest

from pyges import PygesError, experiments
from pyges.experiments.execution import local
from tests.studies import Obedient, until

# As python.exe of a virtual environment on Windows does, it starts Python as a child and waits.
LAUNCHER = '#!/bin/sh\n"{python}" "$@"\nexit $?\n'


def test_workers_behind_a_launcher_are_replaced(here, monkeypatch):
    launcher = here / "python"
    launcher.write_text(LAUNCHER.format(python=sys.executable))
    launcher.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(launcher))
    problem = Obedient(here, runs=2)
    problem.order("crash", 1)
    done = experiments.run(problem.spec, "out", workers=1)
    assert ([one.run for one in done.failures], [one.run for one in done.runs]) == ([1], [2])


def test_a_worker_that_cannot_start_is_not_replaced(here, monkeypatch):
    monkeypatch.setattr(local, "serve", lambda *_: sys.exit(3))
    with pytest.raises(PygesError, match="could not start, and ended with code 3"):
        experiments.run(Obedient(here, runs=1).spec, "out", workers=1)


def test_a_worker_clears_up_after_a_client_whose_whole_group_was_killed(here):
    problem = Obedient(here, runs=1)
    problem.order("wait", 1)
    (scratch := here / "scratch").mkdir()
    command = [sys.executable, "-m", "pyges", "experiment", problem.spec, "--out", "out"]
    env = os.environ | {"TMPDIR": str(scratch)}
    with subprocess.Popen(command, env=env, start_new_session=True) as client:
        try:
            [pid] = until(lambda: problem.processes(1))
            assert list(scratch.glob("pyges-*"))
            assert psutil.Process(pid).environ()["OMP_NUM_THREADS"] == "1"
        finally:
            os.killpg(client.pid, signal.SIGKILL)
    until(lambda: not list(scratch.glob("pyges-*")))
