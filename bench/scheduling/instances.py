"""The instances of Vallada and Ruiz (2011), with their best known makespans."""

import csv
from collections.abc import Iterable
from typing import NamedTuple

import pyges
from bench.harness import data, few, time_limit


class Instance(NamedTuple):
    name: str
    jobs: int
    machines: int
    longest_setup: int
    best_known: int

    def read(self, **options: object) -> pyges.Shop:
        [path] = data("scheduling").glob(f"*/{self.name}.txt")
        shop = pyges.read(path, **options)
        assert isinstance(shop, pyges.Shop)
        return shop

    def seconds(self, t: float) -> float:
        """The paper's time limit."""
        return time_limit(self.jobs * self.machines / 2 * t / 1000)

    def gap(self, makespan: float) -> float:
        return 100 * (makespan / self.best_known - 1)


def instances(jobs: Iterable[int], setups: int | None = None) -> list[Instance]:
    found = []
    for row in csv.DictReader((data("scheduling") / "best-known.csv").read_text().splitlines()):
        _, n, m, _, span, _ = row["instance"].split("_")
        sizes = int(n), int(m), int(span.removeprefix("1-"))
        found.append(Instance(row["instance"], *sizes, int(row["best_known"])))
    found = [one for one in found if setups in (None, one.longest_setup)]
    return [one for n in jobs for one in few((one for one in found if one.jobs == n), 1)]
