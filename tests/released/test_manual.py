"""What each released manual told its readers to write and to type still works.

A release's folder is named after its commit: `459f292` is the first, and `6fdd236` the second. In
it, `programs` has each page's Python, `files` its specs and settings, `commands.sh` its command
lines and `tsp` its plug-in. Never edit them: if one fails, a promise was broken. A later release
adds its own.

What is byte for byte the same as in an earlier release is not kept twice. So `6fdd236` lacks the
plug-in, the specs and settings, the command lines that the first has, and the programs of the
README and of ten pages. Lines about installing, and those that need a cluster, are left out.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pyges.catalog.kinds import EXAMPLES
from tests.plugins import install_plugin

pytestmark = pytest.mark.released

HERE = Path(__file__).parent
FIRST, SECOND = HERE / "459f292", HERE / "6fdd236"
PARAGRAPHS = (SECOND / "commands.sh").read_text("utf-8").split("\n\n")[1:]


def run(command, folder, **variables):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = os.environ | {"PATH": path, "MPLBACKEND": "Agg"} | variables
    subprocess.run(command, cwd=folder, env=env, check=True)


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    for example in EXAMPLES.values():
        example.write(folder / example.default_path)
    return folder


# The longest test comes first, so that the others can run beside it.
def test_the_first_releases_command_lines_run(tmp_path):
    run(["sh", FIRST / "commands.sh"], shutil.copytree(FIRST / "files", tmp_path / "work"))


@pytest.mark.parametrize(
    "program",
    sorted(HERE.glob("*/programs/*.py")),
    ids=lambda path: f"{path.parents[1].name}-{path.stem}",
)
def test_a_pages_program_runs(program, examples, tmp_path):
    folder = shutil.copytree(examples, tmp_path / "work")
    plugin = program.parents[1] / "tsp"
    site = install_plugin(plugin, tmp_path) if program.stem == "plug_ins" else ""
    run([sys.executable, shutil.copy(program, folder / "program.py")], folder, PYTHONPATH=str(site))


@pytest.mark.parametrize("lines", PARAGRAPHS, ids=range(1, len(PARAGRAPHS) + 1))
def test_the_second_releases_command_lines_run(lines, tmp_path):
    # The proof takes all the time that it is given, and a second tries the flag as well.
    run(["sh", "-exc", lines.replace("--prove 20", "--prove 1")], tmp_path)
