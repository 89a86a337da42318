import pyges
from pyges.mining import example_mine
from pyges.report import write_report

result = pyges.solve(example_mine(), generations=5, seed=1)
write_report(result, "plan.html")  # or an Experiment, or the path of either

from matplotlib.figure import Figure

from pyges.plots import plot_convergence, plot_genes

figure = Figure((11, 4), layout="constrained")
left, right = figure.subplots(1, 2)
plot_convergence(result, left)
plot_genes(result, right, gene="probability", neighborhoods=["LD", "any pit"])
figure.savefig("search.pdf")

from pyges import analysis

old, new = [230.1, 231.0, 230.4], [228.1, 228.9, 228.5]
imp_d = analysis.improvement(analysis.summarize(new).mean, analysis.summarize(old).mean)
assert round(imp_d, 2) == 0.87
assert analysis.anova(old + new, ["old"] * 3 + ["new"] * 3).p < 0.01
