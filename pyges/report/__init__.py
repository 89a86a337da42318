"""One self-contained HTML page about a result or an experiment."""

from pyges.report.write import write_report

__all__ = ["write_report"]
