"""When each point of a series is."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Timeline:
    """A start and a stride, in milliseconds."""

    start: int
    stride: int

    @property
    def seconds(self) -> float:
        """The length of a step."""
        return self.stride / 1000

    def labels(self, first: int, count: int) -> list[str]:
        """The timestamps of `count` positions."""
        times = self.start + self.stride * np.arange(first, first + count)
        return [str(time).replace("T", " ")[:19] for time in times.astype("datetime64[ms]")]
