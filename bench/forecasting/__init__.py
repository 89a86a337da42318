"""Benchmarks of load forecasting."""

from bench.forecasting import quality, speed

BENCHMARKS = {
    "accuracy": quality.accuracy,
    "stretches": quality.other_stretches,
    "speed": speed.paper_speed,
    "reference": speed.against_reference,
    "scale": speed.scale,
}
