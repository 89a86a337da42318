"""pyges works when installed into a clean environment outside the checkout."""

import os
import platform
import shutil
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SMOKE = ROOT / ".ci" / "smoke.py"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
INSTALL = ["install", "--quiet", "--no-compile"]  # most of SciPy is never imported

# The oldest model with x86-64-v2, which NumPy's own wheels need.
WITHOUT_AVX = "Nehalem"

# What the smoke test does not reach.
OTHER_LIBRARIES = """
import sys
from pyges.tables.book import read_book

assert read_book(sys.argv[1]).sheets[0].epoch.year == 1904
"""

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

    def run(self, *command, check=True, **options):
        env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        env["PATH"] = str(self.python.parent)
        return subprocess.run(command, cwd=self.folder, env=env, check=check, text=True, **options)


def emulator(model):
    return [shutil.which("qemu-x86_64"), "-cpu", model]


def with_wheel(folder, *pins, extras=tuple(PROJECT["optional-dependencies"])):
    """An environment with the wheel, and by default all its extras."""
    [wheel] = ROOT.glob("dist/*.whl")
    environment = Environment(folder)
    wanted = f"{wheel}[{','.join(extras)}]" if extras else wheel
    environment.run("pip", *INSTALL, "--only-binary=:all:", wanted, *pins)
    return environment


def smoke_with_experiment(environment):
    printed = environment.run("python", SMOKE, stdout=subprocess.PIPE).stdout
    assert "4 of 4 runs finished" in printed


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    return with_wheel(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def without_extras(tmp_path_factory):
    return with_wheel(tmp_path_factory.mktemp("bare"), extras=())


def test_the_wheel_runs_with_no_compiler(from_wheel):
    smoke_with_experiment(from_wheel)


def test_the_wheel_runs_on_the_lowest_version_of_every_dependency(tmp_path):
    extras = PROJECT["optional-dependencies"].values()
    declared = [*PROJECT["dependencies"], *(one for extra in extras for one in extra)]
    assert [one for one in declared if ">=" not in one] == []
    environment = with_wheel(tmp_path, *(one.replace(">=", "==", 1) for one in declared))
    smoke_with_experiment(environment)
    environment.run("python", "-c", OTHER_LIBRARIES, ROOT / "tests/tables/saved/cells-1904.xls")


def test_get_include_leads_to_the_headers_and_the_example(from_wheel):
    code = "import pyges; print(pyges.get_include())"
    include = Path(from_wheel.run("python", "-c", code, capture_output=True).stdout.strip())
    assert include.is_relative_to(from_wheel.folder)
    assert (include / "ges" / "solver.hpp").is_file()
    assert (include.parent / "examples" / "tsp" / "setup.py").is_file()


def test_an_experiment_asks_for_its_extra(without_extras):
    without_extras.run("pyges", "example", "mine")
    spec = 'instances = ["mine.xlsx"]\npresets = ["default"]\nruns = 1\ngenerations = 1\n'
    (without_extras.folder / "spec.toml").write_text(spec)
    command = ["pyges", "experiment", "spec.toml", "--out", "runs"]
    done = without_extras.run(*command, check=False, capture_output=True)
    assert done.returncode == 2
    assert "pyges[experiments]" in done.stderr
    assert "Traceback" not in done.stderr


@on_x86
@pytest.mark.parametrize(("model", "code"), [(WITHOUT_AVX, -signal.SIGILL), ("max", 0)])
def test_avx_is_fatal_on_the_old_processor_alone(from_wheel, model, code):
    command = [*emulator(model), from_wheel.python, "-c", RUN_AN_AVX_INSTRUCTION]
    assert from_wheel.run(*command, check=False).returncode == code


@on_x86
def test_the_extensions_load_without_avx(from_wheel):
    modules = list(from_wheel.folder.glob("venv/lib/*/site-packages/pyges/*.so"))
    assert modules
    load = "import ctypes, sys; [ctypes.CDLL(path) for path in sys.argv[1:]]"
    from_wheel.run(*emulator(WITHOUT_AVX), from_wheel.python, "-c", load, *modules)


@on_x86
def test_the_wheel_runs_without_avx(from_wheel):
    if kernel := os.environ.get("OPENBLAS_CORETYPE"):
        numpy = [*emulator(WITHOUT_AVX), from_wheel.python, "-c", "import numpy"]
        if from_wheel.run(*numpy, check=False).returncode == -signal.SIGILL:
            pytest.skip(f"OPENBLAS_CORETYPE={kernel} makes NumPy itself need AVX")
    from_wheel.run("python", SMOKE, *emulator(WITHOUT_AVX))


def test_the_wheel_runs_without_its_extras(without_extras):
    without_extras.run("python", SMOKE)
