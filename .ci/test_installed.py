"""pyges works when installed into a clean environment outside the checkout."""

import os
import platform
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SMOKE = ROOT / ".ci" / "smoke.py"
INSTALL = ["install", "--quiet", "--no-compile"]  # most of SciPy is never imported

# The oldest model with x86-64-v2, which NumPy's own wheels need.
WITHOUT_AVX = "Nehalem"

RUN_AN_AVX_INSTRUCTION = """
import ctypes, mmap

page = mmap.mmap(-1, mmap.PAGESIZE, prot=mmap.PROT_READ | mmap.PROT_WRITE | mmap.PROT_EXEC)
page.write(bytes.fromhex("c5fc57c0 c3"))  # vxorps ymm0, ymm0, ymm0; ret
ctypes.CFUNCTYPE(None)(ctypes.addressof(ctypes.c_char.from_buffer(page)))()
"""

on_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="AVX belongs to x86-64")


class Environment:
    """A new virtual environment. Only its own programs are on the path, and so no compiler."""

    def __init__(self, folder):
        subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
        self.folder = folder
        self.python = folder / "venv" / "bin" / "python"

    def run(self, *command, path=None, check=True, **options):
        env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        env["PATH"] = path or str(self.python.parent)
        return subprocess.run(command, cwd=self.folder, env=env, check=check, text=True, **options)


def emulator(model):
    return [shutil.which("qemu-x86_64"), "-cpu", model]


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    [wheel] = ROOT.glob("dist/*.whl")
    environment = Environment(tmp_path_factory.mktemp("wheel"))
    environment.run("pip", *INSTALL, "--only-binary=:all:", wheel)
    return environment


def test_the_wheel_runs_with_no_compiler(from_wheel):
    from_wheel.run("python", SMOKE)


def test_get_include_leads_to_the_headers_and_the_example(from_wheel):
    code = "import pyges; print(pyges.get_include())"
    include = Path(from_wheel.run("python", "-c", code, capture_output=True).stdout.strip())
    assert include.is_relative_to(from_wheel.folder)
    assert (include / "ges" / "solver.hpp").is_file()
    assert (include.parent / "examples" / "tsp" / "setup.py").is_file()


def test_an_experiment_asks_for_its_extra(from_wheel):
    from_wheel.run("pyges", "example", "mine")
    spec = 'instances = ["mine.xlsx"]\npresets = ["default"]\nruns = 1\ngenerations = 1\n'
    (from_wheel.folder / "spec.toml").write_text(spec)
    command = ["pyges", "experiment", "spec.toml", "--out", "runs"]
    done = from_wheel.run(*command, check=False, capture_output=True)
    assert done.returncode == 2
    assert "pyges[experiments]" in done.stderr
    assert "Traceback" not in done.stderr


@on_x86
@pytest.mark.parametrize(("model", "code"), [(WITHOUT_AVX, -signal.SIGILL), ("max", 0)])
def test_avx_is_fatal_on_the_old_processor_alone(from_wheel, model, code):
    command = [*emulator(model), from_wheel.python, "-c", RUN_AN_AVX_INSTRUCTION]
    assert from_wheel.run(*command, check=False).returncode == code


@on_x86
def test_the_wheel_runs_without_avx(from_wheel):
    from_wheel.run("python", SMOKE, *emulator(WITHOUT_AVX))


def test_the_last_commit_installs_from_a_git_url(tmp_path):
    environment = Environment(tmp_path)
    install = [environment.python, "-m", "pip", *INSTALL, f"git+{ROOT.as_uri()}"]
    environment.run(*install, path=os.environ["PATH"])
    environment.run("python", SMOKE)
