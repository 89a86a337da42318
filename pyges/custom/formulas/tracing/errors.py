"""What the tracer refuses, and where in the user's code that happened."""

from __future__ import annotations

import linecache
import sysconfig
import traceback
from pathlib import Path
from typing import Any

from pyges.errors import InputError

_LIBRARIES = {"numpy", "scipy", "pandas", "numba", "sklearn", "pyges"}
_STANDARD = sysconfig.get_path("stdlib")

USE_ARRAYS = "Write it with NumPy's indexing, arithmetic, comparisons, np.where and sums."


class Untraceable(InputError):  # noqa: N818
    """A function cannot be turned into a graph."""


class TooLarge(Untraceable):
    """The graph would be past `MOST_NODES`."""


class Sprawling(Untraceable):
    """The function simulates, and its graph would take far more steps than its own loop does."""


class Impure(Untraceable):
    """The function is random or has state, so that no way of compiling it is sound."""


class Refusal(BaseException):
    """Carries an `Untraceable` out of the user's code, past any `except Exception` there."""

    def __init__(self, what: str, advice: str, kind: type[Untraceable] = Untraceable) -> None:
        self.what, self.advice, self.kind = what, advice, kind

    def explained(self) -> Untraceable:
        """The error for the user, with the last line of their code that ran."""
        lines = [f"cannot trace {self.what}"]
        for frame, number in reversed(list(traceback.walk_tb(self.__traceback__))):
            code = frame.f_code
            if not is_library(frame.f_globals, code.co_filename):
                lines.append(f'  File "{code.co_filename}", line {number}, in {code.co_name}')
                if source := linecache.getline(code.co_filename, number, frame.f_globals).strip():
                    lines.append(f"    {source}")
                break
        return self.kind("\n".join([*lines, self.advice]))


def is_library(namespace: dict[str, Any], file: str) -> bool:
    """Whether code with these globals is Python's own or a numerical library's."""
    if str(namespace.get("__name__")).partition(".")[0] in _LIBRARIES:
        return True
    if file.startswith(_STANDARD):
        return not {"site-packages", "dist-packages"} & set(Path(file).parts)
    return file.startswith("<frozen ")
