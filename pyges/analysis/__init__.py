"""The statistics of the paper's experiments, on plain arrays.

Throughout, a value that is NaN or infinite stands for a run with no result that counts, such as
an infeasible one. It never passes for a good value.
"""

from pyges.analysis.ranks import Comparison, holm, rank_tests
from pyges.analysis.runtimes import Chance, probability_faster, time_to_target
from pyges.analysis.summary import Summary, improvement, normalize, summarize
from pyges.analysis.variance import Anova, Effect, anova

__all__ = [
    "Anova",
    "Chance",
    "Comparison",
    "Effect",
    "Summary",
    "anova",
    "holm",
    "improvement",
    "normalize",
    "probability_faster",
    "rank_tests",
    "summarize",
    "time_to_target",
]
