"""Benchmarks of `pareto`, by the hypervolume of its fronts."""

from bench.fronts import quality

BENCHMARKS = {"sums": quality.against_weighted_sums, "nsga": quality.against_nsga}
