"""The sdist and the wheel in dist/ hold what they should of the tracked files, and nothing else."""

import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
[SDIST] = ROOT.glob("dist/*.tar.gz")
[WHEEL] = ROOT.glob("dist/*.whl")


def tracked(*patterns):
    listing = subprocess.check_output(["git", "ls-files", "-z", *patterns], cwd=ROOT, text=True)
    return set(listing.split("\0")[:-1])


def is_header(name):
    """For plug-ins, which need none of the searches."""
    return name.endswith(".hpp") and "/searches/" not in name


def test_the_sdist_holds_the_sources():
    with tarfile.open(SDIST) as sdist:
        held = {member.name.split("/", 1)[1] for member in sdist if member.isfile()}
    assert held == tracked() - tracked(".ci", ".github", ".gitignore") | {"PKG-INFO"}


def test_the_wheel_holds_the_package_its_stubs_the_headers_and_the_examples():
    extensions = [Path(name).stem for name in tracked("csrc/bindings/*.pyx")]
    expected = {
        *tracked("pyges"),
        *(f"pyges/{name}{suffix}" for name in extensions for suffix in (".abi3.so", ".pyi")),
        *(
            name.replace("csrc", "pyges/include", 1)
            for name in tracked("csrc/ges")
            if is_header(name)
        ),
        *(f"pyges/{name}" for name in tracked("examples")),
        "pyges/include/ges.pxd",
        "pyges/py.typed",
    }
    with zipfile.ZipFile(WHEEL) as wheel:
        held = {name for name in wheel.namelist() if not name.endswith("/")}
    metadata = {name for name in held if ".dist-info/" in name}
    assert held - metadata == expected
    assert any(name.endswith("/licenses/LICENSE") for name in metadata)


def test_the_wheel_keeps_to_the_stable_abi_of_3_11():
    assert "-cp311-abi3-manylinux_" in WHEEL.name
    subprocess.run([sys.executable, "-m", "abi3audit", "--strict", WHEEL], check=True)
