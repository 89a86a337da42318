import importlib.util
import inspect
import os
import signal
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "thread" in item.nodeid + inspect.getsource(item.function).lower():
            item.add_marker("threaded")


@pytest.fixture(scope="session", autouse=True)
def _answer_ctrl_c():
    """A shell starts a background job with SIGINT ignored, and its children would inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="session")
def data():
    """The folder of public benchmark data."""
    folder = Path(os.environ.get("PYGES_DATA", ROOT.parent / "shared" / "data")).resolve()
    if not folder.is_dir():
        pytest.skip(f"no benchmark data at {folder}; set PYGES_DATA")
    return folder


@pytest.fixture(scope="session")
def verify(data):
    """The independent checker that comes with the data."""
    path = data.parent / "tools" / "verify.py"
    if not path.is_file():
        pytest.skip(f"no independent checker at {path}")
    spec = importlib.util.spec_from_file_location("verify", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
