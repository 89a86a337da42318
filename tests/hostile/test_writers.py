"""Every writer leaves the old file whole when the system stops it half way."""

import signal
import subprocess
import sys

import pytest

from pyges.errors import OutputError
from pyges.tables.writing.table import Table
from pyges.tables.writing.write import write_workbook

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")

FILES = ["a.json", "a.csv", "a.xlsx", "model.json", "a.png", "mine/production.csv", "mine/pits.csv"]

# Past the limit on a file's size a write fails, as on a full disk, or a signal kills the process.
# The first table of the mine is within the limit, and the others are not.
SCRIPT = """
import os, resource, signal, sys
from pathlib import Path
import openpyxl, pyges
from matplotlib.figure import Figure
from pyges.cli.outputs import write_picture
from pyges.catalog.kinds import EXAMPLES

brief = {"generations": 0, "seed": 1, "threads": 1}
result = pyges.solve(pyges.mining.example_mine(), **brief)
forecaster = pyges.Forecaster(columns=5, **brief).fit([1, 2, 3] * 30)
writers = [
    *((result.save, name) for name in ("a.json", "a.csv", "a.xlsx")),
    (forecaster.save, "model.json"),
    (lambda path: write_picture(Figure(), path), "a.png"),
    (EXAMPLES["mine"].write, "mine"),
]
for write, name in writers:
    if not os.fork():
        signal.signal(signal.SIGXFSZ, getattr(signal, sys.argv[1]))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))
        try:
            write(Path(name))
        except pyges.OutputError:
            os._exit(2)
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
"""


@pytest.mark.parametrize("killed", [False, True])
def test_a_full_disk_or_a_kill_leaves_every_old_file_whole(tmp_path, killed):
    (tmp_path / "mine").mkdir()
    for name in FILES:
        (tmp_path / name).write_text("old")
    command = [sys.executable, "-c", SCRIPT, "SIG_DFL" if killed else "SIG_IGN"]
    ends = subprocess.check_output(command, cwd=tmp_path, text=True).split()
    assert ends == [str(-signal.SIGXFSZ if killed else 2)] * 6
    assert [(tmp_path / name).read_text() for name in FILES] == ["old"] * len(FILES)
    assert killed or not list(tmp_path.rglob(".pyges-*"))


def test_a_table_that_no_sheet_can_hold_is_refused(tmp_path):
    with pytest.raises(OutputError, match=r"1,048,576 rows, so use \.csv"):
        write_workbook(tmp_path / "a.xlsx", [Table("Forecast", ["Point"], [[1]] * 2**20)])


def test_a_full_disk_is_reported_alike_when_lxml_writes_the_workbook(tmp_path, monkeypatch):
    def save(*_):
        raise Exception("IO_ENOSPC")

    monkeypatch.setattr("openpyxl.Workbook.save", save)
    with pytest.raises(OutputError, match=r"a\.xlsx: No space left"):
        write_workbook(tmp_path / "a.xlsx", [Table("Forecast", ["Point"], [[1]])])
