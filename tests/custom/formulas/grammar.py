"""Random formulas over every kind of space.

A formula is Python's source, so that a failing one can be read: see `source`. Real values are never
compared, rounded or divided by, since there a sum's last digit could decide the result.
"""

import numpy as np

from pyges import Binary, Choice, Integer, Mixed, Partition, Permutation, Real

# In each, I is a vector of whole numbers, B of booleans, R of reals, and P of places from 0 to
# n - 1; the small letters are single numbers. All the vectors have n items.
_RULES = {
    "I": """
        {I} + {I}; {I} - {I}; -{I}; {I} * {B}; {I} % 5 * ({I} % 7); {I} // ({I} % 4 - 1);
        {I} % ({I} % 3); abs({I}); np.maximum({I}, {I}); np.minimum({I}, {i}); np.clip({I}, -2, 6);
        np.where({B}, {I}, {I}); np.cumsum({I}); np.cumsum({B}); np.maximum.accumulate({I});
        np.roll({I}, 1); {I}[::-1]; {I}[u]; {I}[{P}]; w[{P}]; w[{P} - n]; d[{P}, {P}];
        d[steps, {P}]; d[{P}, np.roll({P}, 1)]; d[{P}][:, {P}].sum(axis=0); m @ {I}; {B} @ m;
        np.bincount({P}, minlength=n); ({I}[:, None] == steps).sum(axis=0); np.sort({I});
        np.diff({I}, prepend=0); np.append({I}[1:], {i}); np.triu(np.outer({B}, w)).sum(axis=1);
        (d * {B}).max(axis=1); d[:, {B}].sum(axis=1); put(w, {P}, {I}); put({I}, {B}, 2);
        ({I} * 50).astype(np.int8).astype(int); {I} + {i}; {P}
    """,
    "B": """
        {I} < {I}; {I} == {I}; {I} >= 2; {I}[u] != {I}[v]; {B} & {B}; {B} | {B}; {B} ^ {B}; ~{B};
        {B} + {B}; np.isin({I}, [0, 3]); (m * {B}).any(axis=1); ({P}[:, None] != {P}).all(axis=0)
    """,
    "R": """
        {R} + {R}; {R} - {I}; {R} * {R}; {I} * r; {I} / 3; {R} / (1 + abs({I})); abs({R});
        np.sin({R}); np.tanh({R}); np.sqrt(1 + {R} ** 2); np.exp(-abs({R})); np.log1p(abs({R}));
        np.maximum({R}, 0); np.where({B}, {R}, {I}); r[{P}]; {R}[{P}]; m @ {R}; np.cumsum({R});
        np.bincount({P}, {R}, n); {R} - {r}
    """,
    "P": "{I} % n; np.clip({I}, 0, n - 1); np.argsort({I}, kind='stable'); u[{P}]",
    "i": """
        {I}.sum(); {B}.sum(); {I}.max(); min({I}); w @ {B}; {I}[2]; {I}[{B}].sum(); {I}.argmin();
        len(np.unique({P})); d[{P}[:-1], {P}[1:]].sum(); (m * d[np.ix_({P}, {P})]).sum()
    """,
    "r": "{R}.sum(); r @ {R}; {R}.mean(); {R}.min(); {R}[{B}].sum(); {I}.var(); {r} + {i}",
}
_RULES = {kind: [one.strip() for one in text.split(";")] for kind, text in _RULES.items()}


def put(array, index, values):
    array = array.copy()
    array[index] = values
    return array


def _space(draw, n):
    """A space of n numbers, and by kind the expressions that read its solution `x`."""
    order = {"I": ["x"], "P": ["x"]}
    bits = {"I": ["x"], "B": ["x == 1", "x > 0"]}
    spaces = [
        (Binary(n), bits),
        (Binary(n, total=2), bits),
        (Integer(0, 2, n), order),
        (Integer(-3, 5, n), {"I": ["x"]}),
        (Integer(0, n - 1, n, total=n), order),
        (Real(-2, 3, n), {"R": ["x"], "B": ["x > 0.3"]}),
        (Real(0, 1, n, total=2), {"R": ["x"], "B": ["x < 0.3"]}),
        (Permutation(n), order),
        (Permutation(n // 2, repeats=2), order),
        (Partition(n - 2, 3), {"I": ["x", "w[x]"], "B": ["x < 0"], "P": ["np.cumsum(x < 0)"]}),
        (Choice([4, -1, 7], n), {"I": ["x"]}),
        (Choice(["a", "b", "c"], n), {"B": ["x == 'b'", "x[u] != x[v]"]}),
    ]
    return spaces[draw.integers(len(spaces))]


class _Writer:
    """Fills the braces of a rule, by writing a further expression for each."""

    def __init__(self, draw, leaves, depth):
        self.draw, self.leaves, self.depth = draw, leaves, depth

    def __getitem__(self, kind):
        ends = self.depth <= 0 or self.draw.random() < 0.25
        if ends and kind in self.leaves:
            options = self.leaves[kind]
        elif self.depth <= 0:
            fallback = {"I": "{B} * w", "B": "{I} > 1", "R": "{I} * r", "P": "{I} % n"}
            options = [fallback.get(kind, _RULES[kind][0])]
        else:
            options = _RULES[kind]
        rule = options[self.draw.integers(len(options))]
        return f"({rule.format_map(_Writer(self.draw, self.leaves, self.depth - 1))})"


def source(seed):
    """The texts of a cost and a violation, their globals, and their space."""
    draw = np.random.default_rng(seed)
    n = 2 * int(draw.integers(2, 5))
    space, leaves = _space(draw, n)
    if draw.random() < 0.25:
        other, more = _space(draw, n)
        space, parts = Mixed(a=space, b=other), {"a": leaves, "b": more}
        leaves = {}
        for name, part in parts.items():
            for kind, texts in part.items():
                leaves.setdefault(kind, []).extend(t.replace("x", f"x['{name}']") for t in texts)
    names = {"np": np, "put": put, "n": n, "steps": np.arange(n), "r": draw.normal(size=n)}
    names["u"], names["v"] = draw.integers(n, size=(2, n))
    names["w"], names["d"] = draw.integers(-3, 9, n), draw.integers(0, 20, (n, n))
    names["m"] = draw.integers(-2, 4, (n, n)) * (draw.random((n, n)) < 0.4)
    writer = _Writer(draw, leaves, int(draw.integers(1, 5)))
    cost = ["{i}", "{r}", "{i} + {i}"][draw.integers(3)].format_map(writer)
    violations = ["", "{i} - 3", "{I} - w", "dict(a={B}, b={R} - 1)"]
    return cost, violations[draw.integers(4)].format_map(writer), names, space


def random_formula(seed):
    """A cost, a violation or None, and their space."""
    cost, violation, names, space = source(seed)
    functions = [eval(f"lambda x: {text}", names) if text else None for text in (cost, violation)]
    return *functions, space
