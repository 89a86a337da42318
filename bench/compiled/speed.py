"""Evaluations a second, with the time of compiling counted in."""

from statistics import fmean, geometric_mean

from bench import harness
from bench.compiled import cases, choices, invented, runs

SECONDS = 5
UNCOMPILED_SECONDS = 1  # with nothing to compile, a longer run has the same rate


def over_uncompiled(workers: int) -> None:
    """Compiled over uncompiled. The targets are 30 times on the twenty, and 3 on each family."""
    public = cases.public()
    families, seconds = choices.instances(public | cases.made_up()), choices.seconds(SECONDS)

    def rates(compiled: bool, time: float) -> dict[str, float]:
        found = runs.run_all(families, choices.seeds(1), workers, time=time, compile=compiled)
        return {name: fmean(run.rate for run in own) for name, own in found.items()}

    fast, slow = rates(True, seconds), rates(False, min(seconds, UNCOMPILED_SECONDS))

    def times(names: list[str]) -> str:
        return f"{geometric_mean(fast[name] / slow[name] for name in names):.1f}"

    def row(name: str) -> list[str]:
        kin = [other for other in families if families[other] == families[name]]
        return [name, f"{fast[name]:,.0f}", f"{slow[name]:,.0f}", times([name]), times(kin)]

    rows = list(map(row, families))
    for label, group in (("all public", public), ("all invented", cases.made_up())):
        if names := [name for name in families if name in group]:
            rows.append([label, "", "", times(names), ""])
    columns = [f"instance, {seconds:g} s", "compiled", "uncompiled", "times", "times, its family"]
    harness.print_table(columns, rows)


def large_cut(_workers: int) -> None:
    """A cut of 100,000 nodes and a million edges. The targets: 5 s, 1 GB, a fifth of G22's rate."""
    cases.public()
    names, seconds = ["G22", invented.LARGE_CUT], choices.seconds(SECONDS)
    # A search of one evaluation does little but compile.
    bare = runs.run_all(names, [1], 1, evaluations=1)
    rows, rates = [], []
    for name in names:
        compiling = bare[name][0].seconds
        found = runs.run_all([name], choices.seeds(1), 1, time=compiling + seconds)[name]
        rates.append(fmean(run.evaluations / (run.seconds - compiling) for run in found))
        peak, cut = max(run.megabytes for run in found), -fmean(run.cost for run in found)
        figures = f"{peak:.0f}", f"{rates[-1]:,.0f}", f"{rates[-1] / rates[0]:.2f}", f"{cut:,.0f}"
        rows.append([name, f"{compiling:.2f}", *figures])
    columns = ["seconds to compile", "peak MB", "moves a second after that", "over G22's", "cut"]
    harness.print_table([f"instance, {seconds:g} s", *columns], rows)
