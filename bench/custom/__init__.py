"""Benchmarks of users' own problems."""

from bench.custom import plugin, quality, speed

BENCHMARKS = {
    "time": quality.at_equal_time,
    "evaluations": quality.at_equal_evaluations,
    "overhead": speed.overhead,
    "circle": speed.circle,
    "plugin": plugin.against_routing,
}
