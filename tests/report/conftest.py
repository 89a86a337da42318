import pytest

from pyges.report import write_report
from tests.subjects import Page


@pytest.fixture
def report(tmp_path):
    def write(subject):
        write_report(subject, tmp_path / "page.html")
        return Page(tmp_path / "page.html")

    return write
