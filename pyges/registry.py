"""The kinds of problem that pyges reads from files. A new one adds itself to `KINDS`."""

from pyges import mining, scheduling
from pyges.forecasting import kind as forecasting

KINDS = (mining.KIND, scheduling.KIND, forecasting.KIND)

EXAMPLES = {name: example for kind in KINDS for name, example in kind.examples.items()}

CHARTS = {kind.name: kind.charts for kind in KINDS}
