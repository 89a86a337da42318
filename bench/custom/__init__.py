"""Benchmarks of users' own problems."""

from bench.custom import annealing, bbob, crowd, mixed, plugin, quality, speed, totals

BENCHMARKS = {
    "public": annealing.at_equal_evaluations,
    "public-time": annealing.at_equal_time,
    "generated": annealing.on_generated_families,
    "ablation": annealing.ablation,
    "crowd": crowd.crowd,
    "bbob": bbob.against_cma,
    "totals": totals.fixed_sums,
    "mixed": mixed.against_peers,
    "evaluations": quality.at_equal_evaluations,
    "overhead": speed.overhead,
    "memory": speed.memory,
    "workers": speed.on_workers,
    "circle": speed.circle,
    "plugin": plugin.against_routing,
    "loop": plugin.against_a_loop,
}
