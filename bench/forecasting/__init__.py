"""Benchmarks of load forecasting."""

from bench.forecasting import quality, rules, speed, suite

BENCHMARKS = {
    "suite": suite.day_ahead,
    "accuracy": quality.accuracy,
    "rules": rules.gains,
    "speed": speed.paper_speed,
    "reference": speed.against_reference,
    "scale": speed.scale,
    "meters": speed.many_meters,
}
