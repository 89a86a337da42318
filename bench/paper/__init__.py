"""The paper's experiments and the ablation of the default presets."""

from bench.paper import ablation, genes, quality, rivals

BENCHMARKS = {
    "targets": quality.targets,
    "nap": quality.nap,
    "mines": quality.mines,
    "mines-short": quality.mines_short,
    "mines-timed": quality.mines_timed,
    "shops": quality.shops,
    "ggvns": rivals.ggvns,
    "airp": rivals.airp,
    "textbook": rivals.textbook,
    "genes-mine": genes.mine,
    "genes-load": genes.load,
    "genes-shops": genes.shops,
    "ablation-mines": ablation.mines,
    "ablation-shops": ablation.shops,
    "ablation-load": ablation.load,
    "ablation-ges4": ablation.ges4,
}
