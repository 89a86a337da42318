"""The bound of a formula that turns out to be linear."""

from bench import harness
from bench.compiled import cases, choices, runs

SEARCH_SECONDS = 1
PROOF_SECONDS = 5


def set_covers(workers: int) -> None:
    """The two set covers with `prove=5`, after a search of 1 s. Both should be proved optimal."""
    covers = {name: family for name, family in cases.public().items() if family == "set-cover"}
    limits = {"time": choices.seconds(SEARCH_SECONDS), "prove": harness.time_limit(PROOF_SECONDS)}
    found = runs.run_all(choices.instances(covers), choices.seeds(1), workers, **limits)
    rows = []
    for name, own in found.items():
        best = cases.load(name).best
        for run in own:
            if run.bound is not None and run.bound > best:
                raise AssertionError(f"{name}: the bound {run.bound} is above a cover of {best}")
            proved = "yes" if run.bound == run.cost else "no"
            rows.append([name, best, f"{run.cost:g}", run.bound, proved, f"{run.seconds:.2f}"])
    harness.print_table(["instance", "optimum", "cost", "bound", "proved", "seconds"], rows)
