"""The page of one search: the answer first, then how it was found."""

import math
from functools import partial

from pyges.catalog.kinds import CHARTS
from pyges.errors import InputError
from pyges.kind import Chart
from pyges.plots import plot_convergence, plot_genes
from pyges.report.parts import Cell, Listing, Page, Part, Section
from pyges.report.pictures import picture
from pyges.report.tables import as_json, number, settings_table, text_table
from pyges.results.result import Result, gap, in_order_of_priority
from pyges.tables.wording import counted

_LONGEST_SOLUTION = 5000
_MOST_TABLES = 30

_GENES = {
    "intensity": ("P × A", "The moves that an offspring can expect from each neighbourhood."),
    "probability": ("Probability, P", "The chance that a neighbourhood is used."),
    "strength": ("Strength, A", "The moves that it then makes."),
}


def run_page(result: Result) -> Page:
    charts = [_chart(chart, result) for chart in CHARTS.get(result.problem, ())]
    tables: list[Part] = [
        text_table(table.title, table.columns, table.rows, folded=None if charts else False)
        for table in result.tables[:_MOST_TABLES]
    ]
    if (hidden := len(result.tables) - _MOST_TABLES) > 0:
        tables.append(f"The result holds {counted(hidden, 'more table')}.")
    data: list[Part] = [Listing("As data", as_json(result.solution, _LONGEST_SOLUTION))]
    stopped = (
        f"{counted(result.generations, 'generation')} in {result.seconds:,.2f} s, "
        f"stopped by {result.stopped_by}"
    )
    return Page(
        title=result.instance,
        subtitle=f"{result.problem[:1].upper()}{result.problem[1:]} · {stopped}",
        facts=_facts(result),
        warnings=result.broken,
        notes=[
            *([in_order_of_priority(result.objectives)] if result.objectives else []),
            *([result.headline] if result.headline else []),
            *result.notes,
        ],
        sections=[
            Section("Solution", [*charts, *tables] or data),
            Section("Search", _search(result)),
            Section("Details", _record(result)),
        ],
    )


def _facts(result: Result) -> dict[str, Cell]:
    facts = {
        "Objective, maximised" if result.maximize else "Objective": Cell(number(result.objective)),
        "Limits": Cell("Feasible", "good") if result.feasible else Cell("Not feasible", "bad"),
    }
    if result.bound is not None:
        facts["Upper bound" if result.maximize else "Lower bound"] = Cell(number(result.bound))
        if result.feasible and math.isfinite(result.objective - result.bound):
            room = gap(result, result.bound, result.maximize)
            facts["Gap"] = Cell(room) if room else Cell("Proven optimal", "good")
    return facts | {"Seed": Cell(str(result.seed))}


def _chart(chart: Chart, result: Result) -> Part:
    try:
        draw = partial(chart.draw, result)
        return picture(chart.title, chart.caption, draw, chart.height(result), chart.wide)
    except InputError as error:
        return f"{chart.title} is left out: {error}."


def _search(result: Result) -> list[Part]:
    better = "Higher" if result.maximize else "Lower"
    caption = f"The population's best and mean, with any penalties. {better} is better."
    caption += " A stretched axis gives more room to the values near the best."
    parts: list[Part] = [picture("Convergence", caption, partial(plot_convergence, result), 3.2)]
    if result.history.intensity.size and result.config.get("adapt", True):
        for gene, (title, caption) in _GENES.items():
            draw = partial(plot_genes, result, gene=gene)
            parts.append(picture(title, caption, draw, 3.3, wide=gene == "intensity"))
    return parts


def _record(result: Result) -> list[Part]:
    counts = {
        "Seconds": f"{result.seconds:,.3f}",
        "Seconds of construction": f"{result.construction_seconds:,.3f}",
        "Generations": f"{result.generations:,}",
        "Offspring": f"{result.offspring:,}",
        "Evaluations": f"{result.evaluations:,}" if result.evaluations else None,
        "Moves drawn": f"{result.moves:,}",
        "Moves priced": f"{result.priced_moves:,}" if result.priced_moves else None,
        "Instance's fingerprint": result.fingerprint,
    }
    return [settings_table("Effort", counts), settings_table("Settings", result.config)]
