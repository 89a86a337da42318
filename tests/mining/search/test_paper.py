"""Not marked `native`, since it is slow under the sanitizers and reaches nothing new."""

import pyges


def test_the_papers_preset_mostly_finds_good_pits_early(data):
    # A poor choice of pits leaves opm6 at 248.6 or more, and the best at 236.6.
    mine = pyges.read(data / "mining" / "opm6.dat")
    runs = [pyges.solve(mine, preset="paper", generations=400, seed=seed) for seed in range(12)]
    assert sum(run.objective < 245 for run in runs) >= 4
