"""Draws paper.png from the runs of `python -m bench paper`: `python docs/images/paper.py`."""

import io
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from PIL import Image

from pyges import experiments
from pyges.plots import plot_effects, plot_genes, plot_time_to_target

OUT = Path(__file__).parents[2] / "bench" / "out"

targets, nap, mine, load = (
    experiments.load(OUT / f"paper-{name}")
    for name in ("targets", "nap", "genes-mine", "genes-load")
)
panels = {
    "Time to target on opm8": (plot_time_to_target, targets, {"instance": "opm8"}),
    "The limit on A": (plot_effects, nap, {}),
    "Genes on opm1": (plot_genes, mine.history("opm1", "ges4"), {}),
    "Genes of the forecaster": (plot_genes, load.history("homes", "nap15"), {}),
}
with rc_context({"font.size": 9}):
    figure = Figure((11, 7.5), layout=ConstrainedLayoutEngine(w_pad=0.12, h_pad=0.12))
    parts = figure.subfigures(2, 2)
    for part, (title, (plot, subject, options)) in zip(parts.flat, panels.items(), strict=True):
        part.suptitle(title, size=12, weight="bold")
        plot(subject, part.subplots(), **options).set_title("", loc="left")
    buffer = io.BytesIO()
    figure.savefig(buffer, dpi=110)

# A palette makes the file much smaller.
picture = Image.open(buffer).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
picture.save(Path(__file__).with_suffix(".png"), optimize=True)
