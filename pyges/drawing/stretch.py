"""An axis that shows small differences near the best value, and huge ones far from it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pyges.drawing.frame import size
from pyges.drawing.text import width

if TYPE_CHECKING:
    from matplotlib.axis import Axis

LARGEST = 1e150
"""Past this a value is as good as infinite, and would overflow in Matplotlib's arithmetic."""

MOST_LINEAR = 25
"""The range, in units of the differences that matter, past which a linear axis hides them."""

_MOST_TICKS = 6


def drawable(values: NDArray[Any]) -> NDArray[np.float64]:
    """The values, with NaN for any that no axis can hold."""
    return np.where(np.abs(values) <= LARGEST, values, np.nan)


def stretch(axis: Axis, best: float, unit: float, values: NDArray[Any]) -> None:
    """Make an axis linear within `unit` of `best`, and logarithmic in the distance beyond.

    Its ticks still give the values themselves, so a large constant in them does no harm.
    """
    ax, name = axis.axes, "x" if axis is axis.axes.xaxis else "y"
    unit = max(unit, 1e-40 * np.nanmax(np.abs(values - best)))
    count = _MOST_TICKS
    if name == "x":
        label = width(f"{best:,.0f}") + width("0.0000")
        count = min(count, max(2, int(size(ax)[0] / (1.5 * label))))

    def forward(value: Any) -> Any:
        return np.arcsinh((value - best) / unit)

    def inverse(place: Any) -> Any:
        return best + unit * np.sinh(np.clip(place, -350, 350))

    low, high = forward(np.nanmin(values)), forward(np.nanmax(values))
    margin, step = 0.04 * (high - low), (high - low) / (count - 1)
    getattr(ax, f"set_{name}scale")("function", functions=(forward, inverse))
    ticks = {
        _roundest(inverse(place - 0.25 * step), inverse(place + 0.25 * step))
        for place in np.linspace(low + 0.1 * step, high - 0.2 * step, count)
    }
    axis.set_ticks(sorted(ticks), [_written(tick) for tick in sorted(ticks)])
    ax.set(**{f"{name}lim": (inverse(low - margin), inverse(high + margin))})


def _roundest(low: float, high: float) -> float:
    """The number in a range that has the fewest digits."""
    if low <= 0 <= high:
        return 0.0
    top = math.ceil(math.log10(max(abs(low), abs(high))))
    for power in range(top, top - 16, -1):
        for step in (10.0**power, 10.0**power / 2):
            if (tick := math.ceil(low / step) * step) <= high:
                return tick
    return low


def _written(tick: float) -> str:
    plain, short = f"{tick:,.13g}", np.format_float_scientific(tick, 12, trim="-", exp_digits=1)
    short = short.replace("+", "").replace(".e", "e")
    return (short if len(plain) > max(9, len(short)) else plain).replace("-", "−")
