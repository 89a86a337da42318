"""List displays such as `[-1, *stops]`, of which a part may have no fixed length."""

from __future__ import annotations

from typing import Any

import numpy as np

from pyges.custom.formulas.tracing.operations.partitions import Route
from pyges.custom.formulas.tracing.recording.shadows import seen
from pyges.custom.formulas.tracing.recording.values import Listed


def extend(display: Any, items: Any) -> Any:
    if not isinstance(display, Listed) and not isinstance(items, Route | Listed):
        display.extend(seen(items))
        return display
    parts = [one.array if isinstance(one, Listed) else one for one in (display, items)]
    joined: Any = np.concatenate([one for one in parts if type(one) is not list or one])
    return Listed(joined)


def append(display: Any, item: Any) -> Any:
    return extend(display, [item])
