"""Benchmarks of machine scheduling."""

from bench.scheduling import dated, quality, shapes, speed, tardiness

BENCHMARKS = {
    "t10": quality.short_runs,
    "t50": quality.long_runs,
    "small": quality.small_instances,
    "250": quality.largest_instances,
    "shapes": shapes.against_annealing,
    "threads": quality.second_thread,
    "cpsat": quality.against_cpsat,
    "speed": speed.default_speed,
    "reference": speed.against_reference,
    "scale": speed.scale,
    "tardiness": tardiness.with_setups,
    "tardiness-10s": tardiness.with_setups_longer,
    "parallel": tardiness.on_identical_machines,
    "pyjobshop": dated.against_pyjobshop,
    "dated-scale": dated.scale,
}
