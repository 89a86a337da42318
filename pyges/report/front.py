"""The page of a front: its picture first, then its solutions, then how it was found."""

from functools import partial

from pyges.plots import plot_front
from pyges.report.parts import Cell, Page, Part, Section
from pyges.report.pictures import picture
from pyges.report.tables import settings_table, text_table
from pyges.results.front import Front, with_variables

_CAPTION = "To gain in one objective, each solution must give way in another."


def front_page(front: Front) -> Page:
    parts: list[Part] = [picture("Trade-offs", _CAPTION, partial(plot_front, front), 4)]
    tables = [with_variables(front)] if len(front.tables) == 1 else front.tables
    parts += [text_table(table.title, table.columns, table.rows) for table in tables if table.rows]
    effort = {
        "Seconds": f"{front.seconds:,.3f}",
        "Evaluations": f"{front.evaluations:,}",
        "Moves priced": f"{front.priced_moves:,}",
        "Instance's fingerprint": front.fingerprint,
    }
    return Page(
        title=front.instance,
        subtitle=f"Front · {front.seconds:,.2f} s, stopped by {front.stopped_by}",
        facts={
            "Solutions": Cell(f"{len(front):,}", "" if front.feasible else "bad"),
            "Objectives": Cell(str(len(front.names))),
            "Seed": Cell(str(front.seed)),
        },
        warnings=front.broken,
        notes=front.notes,
        sections=[
            Section("Front", parts),
            Section(
                "Details",
                [settings_table("Effort", effort), settings_table("Settings", front.config)],
            ),
        ],
    )
