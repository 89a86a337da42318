"""Damage for files and plain data, and the settings that all fuzz tests share.

The tests are short and always draw the same cases. `PYGES_FUZZ=100` makes them a hundred times as
long, with fresh cases in every run.
"""

import copy
import os
import re

from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st

_FACTOR = int(os.environ.get("PYGES_FUZZ", "0"))

WORDS = [
    *("", " ", "\n", "\t", ",", ";", ":", ":=", ".", '"', "'", "#", "/*", "[", "(tr)", "%", "-"),
    *("0", "-0", "-1", "1", "2", "0.5", "1,250", "1.250", "1e-320", "1e308", "1e999", "9" * 30),
    *("nan", "inf", "n/a", "#N/A", "#REF!", "true", "yes", "Total", "²", "٣", "é", "\x85", "\x0c"),
    *("set", "param", "default", "SSD", "M0", "ore", "waste", "Job", "Machine", "load", "date"),
    *("24:00", "0000", "9999", "2024-02-30", "1800-01-01", "2299-12-31", "01/02/03", "+14:00"),
]
VALUES = [
    *(None, True, False, "", "x", "\ud800", 0, 1, -1, 2, 0.5, 10**7, 2**63, 10**400),
    *(1e-300, 1e300, -1e308, float("inf"), float("nan")),
    *([], [[]], [0], [None], [[0, 1], [2]], [0, [], []], {}, {"x": 1}),
]


def fuzz(cases):
    """Settings for a test that usually tries so many cases."""
    return settings(
        max_examples=cases * (_FACTOR or 1),
        derandomize=not _FACTOR,
        database=None,
        phases=[Phase.generate, Phase.shrink],
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def damaged_text(draw, text):
    """The text with a few of its words or lines changed, moved or cut off."""
    for _ in range(draw(st.integers(1, 3))):
        by_line = draw(st.booleans())
        parts = text.splitlines(keepends=True) if by_line else re.findall(r"[\w.]+|\W", text)
        if not parts:
            break
        at, other = (draw(st.integers(0, len(parts) - 1)) for _ in range(2))
        word = draw(st.sampled_from(WORDS))
        match draw(st.sampled_from(["replace", "all", "insert", "copy", "delete", "cut"])):
            case "replace":
                parts[at] = word
            case "all":
                parts = [word if part == parts[at] else part for part in parts]
            case "insert":
                parts.insert(at, word)
            case "copy":
                parts.insert(at, parts[other])
            case "delete":
                del parts[at]
            case "cut":
                del parts[min(at, other) : max(at, other)]
        text = "".join(parts)
    return text


@st.composite
def damaged_data(draw, data):
    """Nested lists and dictionaries with one or two entries replaced, emptied or removed."""
    data = copy.deepcopy(data)
    for _ in range(draw(st.integers(1, 2))):
        parent, key, value = None, None, data
        while isinstance(value, dict | list) and value:
            keys = list(value) if isinstance(value, dict) else range(len(value))
            parent, key = value, draw(st.sampled_from(keys))
            value = parent[key]
            if draw(st.integers(0, 3)) == 0:
                break
        if parent is None:
            break
        new = copy.deepcopy(draw(st.sampled_from(VALUES)))
        match draw(st.sampled_from(["replace", "all", "delete"])):
            case "all" if isinstance(parent, list):
                parent[:] = [new] * len(parent)
            case "delete":
                del parent[key]
            case _:
                parent[key] = new
    return data
