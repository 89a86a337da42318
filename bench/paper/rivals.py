"""GES beside the algorithms that the paper compares it with, and beside the textbook searches."""

import math
from itertools import combinations

import numpy as np

from bench.compiled import cases
from bench.harness import print_table
from bench.paper.quality import GGVNS
from bench.paper.study import by_variant, gap, objective, print_rank_tests, study

UNMET_WASTE = 164_000  # the constant of the four mines that have no waste pit


def ggvns(workers: int) -> None:
    """`ggvns` after 10 s. Its target is 1% of its means in Table 4, or 25% without the constant."""
    experiment = study("ggvns", workers)
    found = by_variant(experiment, objective)
    rows = []
    for instance, own, ges in zip(experiment.instances, found["ggvns"], found["ges4"], strict=True):
        published = GGVNS[instance.name][0]
        constant = UNMET_WASTE if published > UNMET_WASTE else 0
        above = f"{100 * (own.mean() - published) / (published - constant):+.1f}"
        means = (f"{value:.2f}" for value in (own.mean(), published, ges.mean()))
        rows.append([instance.name, *means, above, f"{25 if constant else 1}"])
    print_table(["mine", "ggvns", "in the paper", "ges4", "% above the paper's", "target"], rows)
    print_rank_tests([("ges4", "ggvns")], found)


def airp(workers: int) -> None:
    """The gap in percent to the records of 36 shops at t = 10. The target for `airp` is 10."""
    gaps = by_variant(study("airp", workers), gap)
    rows = [[name, *(f"{f(gaps[name]):.1f}" for f in (np.mean, np.min, np.max))] for name in gaps]
    print_table(["variant", "mean", "least", "most"], rows)
    print_rank_tests([("paper", "airp")], gaps)


def textbook(workers: int) -> None:
    """The default and four textbook searches on twenty public instances: median gaps after 3 s."""
    families = cases.public()
    experiment = study("textbook", workers)
    names = [one.name.rpartition("/")[2] for one in experiment.instances]  # without the folder
    loaded = list(map(cases.load, names))
    gaps = {
        name: np.array([case.gap(np.median(row)) for case, row in zip(loaded, costs, strict=True)])
        for name, costs in by_variant(experiment, objective).items()
    }
    rows = [
        [name, families[name], *(_shown(own[k]) for own in gaps.values())]
        for k, name in enumerate(names)
    ]
    rows.append(["median", "", *(_shown(np.median(own)) for own in gaps.values())])
    failed = [sum(r.preset == name and not r.feasible for r in experiment.runs) for name in gaps]
    print_table(["instance", "family", *gaps], [*rows, ["runs not feasible", "", *failed]])
    print_rank_tests(list(combinations(gaps, 2)), gaps)


def _shown(gap: float) -> str:
    return f"{gap:.2f}" if math.isfinite(gap) else "not feasible"
