from matplotlib.figure import Figure

from pyges import experiments
from pyges.plots import plot_genes

spec = {"instances": ["mine.xlsx"], "presets": ["ges1", "ges2"], "runs": 2, "generations": 10}
experiments.run(spec, "study", workers=1)

study = experiments.load("study")
best = min(study.select("mine", "ges2"), key=lambda run: run.objective)
print(study.result(best).solution)
plot_genes(study.history("mine", "ges2"), Figure().subplots())
