"""What is known of a user's functions and space before Numba is imported."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from pyges.custom.spaces import Mixed, Space

Function: TypeAlias = Callable[..., Any]


def is_jitted(function: object) -> bool:
    """Whether it is a function under `numba.njit`, which it cannot be before Numba is imported."""
    module = sys.modules.get("numba.core.dispatcher")
    return module is not None and isinstance(function, module.Dispatcher)


def parts_of(space: Space) -> Iterator[tuple[str, Space, int]]:
    """Each part's name, space and first place. Only those of a `Mixed` have names."""
    first = 0
    for name, part in (space.parts if isinstance(space, Mixed) else {"": space}).items():
        yield name, part, first
        first += part.size
