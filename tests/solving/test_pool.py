"""What a pool's workers and a lone process have in common."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from multiprocessing.process import BaseProcess

import psutil
import pytest

from pyges import PygesError
from pyges.solving.pool import Pool, Process
from tests.studies import until

PROGRAM = """
import multiprocessing, os, pathlib, signal, time
from pyges.solving.pool import Pool, Process

print("begun", flush=True)
signal.signal(signal.SIGINT, lambda *_: None)
multiprocessing.current_process().daemon = {daemon}
pool = Pool(1, [abs])
future, lone = pool.submit([-1]), Process(lambda: os._exit(7), pathlib.Path("scratch"))
while lone.exit_code is None or not future.done():
    if {interrupt}:
        os.killpg(os.getpid(), signal.SIGINT)
    time.sleep(0.005)
print(*future.result(), lone.exit_code, multiprocessing.current_process().daemon)
pool.close()
"""


@pytest.mark.parametrize(("interrupt", "daemon"), [(True, False), (False, True)])
def test_workers_start_under_ctrl_c_or_a_daemon_and_import_no_file_of_the_users(
    interrupt, daemon, tmp_path
):
    (script := tmp_path / "script.py").write_text(
        PROGRAM.format(interrupt=interrupt, daemon=daemon)
    )
    (folder := tmp_path / "current").mkdir()
    (folder / "random.py").write_text("raise SystemExit('imported')")
    done = subprocess.run(
        [sys.executable, script], cwd=folder, capture_output=True, text=True, start_new_session=True
    )
    assert (done.stdout, done.stderr) == (f"begun\n1 7 {daemon}\n", "")


def test_a_worker_has_the_users_variables_and_its_share_of_the_cores(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", "somewhere")
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    monkeypatch.delenv("MKL_NUM_THREADS", raising=False)
    monkeypatch.setattr("pyges.solving.pool.cores", lambda: 5)
    names = ["PYTHONPATH", "PYTHONSAFEPATH", "OMP_NUM_THREADS", "MKL_NUM_THREADS"]
    with closing(Pool(1, [os.getenv] * len(names))) as pool:
        assert pool.submit(names).result() == ["somewhere", None, "3", "5"]
    assert list(map(os.getenv, names)) == ["somewhere", None, "3", None]


def test_killing_a_process_kills_what_it_started(tmp_path):
    def start():
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
        (tmp_path / f"{child.pid}.pid").touch()
        child.wait()

    def is_gone():
        try:
            return psutil.Process(int(file.stem)).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    process = Process(start, tmp_path)
    try:
        [file] = until(lambda: list(tmp_path.glob("*.pid")))
    finally:
        process.kill()
    assert process.exit_code is not None
    until(is_gone)


def test_a_launch_that_the_system_refuses_gets_one_sentence(monkeypatch, tmp_path):
    def refuse(_):
        raise OSError(24, "Too many open files")

    monkeypatch.setattr("loky.backend.process.LokyProcess.start", refuse)
    with pytest.raises(PygesError, match="cannot start a worker: Too many open files"):
        Process(print, tmp_path)


def test_a_process_may_start_its_own(tmp_path):
    def start():
        with multiprocessing.Pool(1) as theirs, closing(Pool(1, [abs])) as ours:
            code = theirs.apply(abs, [-3]) + ours.submit([-4]).result()[0]
        sys.exit(code)

    process = Process(start, tmp_path)
    assert until(lambda: process.exit_code) == 7


def test_ctrl_c_during_a_launch_leaves_no_process(monkeypatch, tmp_path):
    def interrupted(process):
        BaseProcess.start(process)
        started.append(process)
        signal.raise_signal(signal.SIGINT)

    started = []
    monkeypatch.setattr("loky.backend.process.LokyProcess.start", interrupted)
    with pytest.raises(KeyboardInterrupt):
        Process(lambda: time.sleep(600), tmp_path)
    assert not started[0].is_alive()


def test_a_process_that_is_left_running_does_not_keep_its_parent(tmp_path):
    program = "import time, pyges.solving.pool as p; p.Process(lambda: time.sleep(600), 'none')"
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True, timeout=60)
