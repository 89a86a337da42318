"""Benchmarks of open-pit mining."""

from bench.mining import ablation, quality, speed

BENCHMARKS = {
    "quality": quality.published_mines,
    "highs": quality.against_highs,
    "scarce": quality.scarce_fleets,
    "linear": ablation.linear_programmes,
    "threads": quality.second_thread,
    "prove": quality.proofs,
    "speed": speed.paper_speed,
    "reference": speed.against_reference,
    "scale": speed.scale,
    "start-up": speed.start_up,
    "time-limit": speed.overruns,
}
