"""Machine scheduling: share jobs among unrelated machines with setups, to finish soonest."""

from typing import TYPE_CHECKING

from pyges.lazy import on_first_use

if TYPE_CHECKING:
    from pyges.scheduling.example import example_shop
    from pyges.scheduling.plot import plot_gantt
    from pyges.scheduling.problem import Shop
else:
    __getattr__, __dir__ = on_first_use(
        __name__,
        {
            "example": ["example_shop"],
            "plot": ["plot_gantt"],
            "problem": ["Shop"],
        },
    )

__all__ = ["Shop", "example_shop", "plot_gantt"]
