"""Benchmarks of machine scheduling."""

from bench.scheduling import quality, speed

BENCHMARKS = {
    "t10": quality.short_runs,
    "t50": quality.long_runs,
    "small": quality.small_instances,
    "250": quality.largest_instances,
    "cpsat": quality.against_cpsat,
    "speed": speed.default_speed,
    "reference": speed.against_reference,
    "scale": speed.scale,
}
