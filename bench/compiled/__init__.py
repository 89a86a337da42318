"""Benchmarks of objectives in NumPy that are searched with `compile=True`."""

from bench.compiled import proof, quality, rosters, speed

BENCHMARKS = {
    "score": quality.score_in_time,
    "speed": speed.over_uncompiled,
    "invented": quality.on_invented_families,
    "rosters": rosters.against_cpsat,
    "ablation": quality.ablation,
    "threads": quality.two_threads,
    "large": speed.large_cut,
    "proof": proof.set_covers,
}
