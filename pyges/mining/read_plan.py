"""Reading back the table that `dispatch.plan_table` makes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pyges.mining.plan_builder import Names, PlanBuilder
from pyges.tables.book import Title, read_book
from pyges.tables.numerals import readings
from pyges.tables.place import naming
from pyges.tables.records import Column, Records
from pyges.tables.wording import mismatch

if TYPE_CHECKING:
    from pathlib import Path

    from pyges.mining.plan import Plan
    from pyges.mining.problem import Mine
    from pyges.tables.sheet import Cell


def read_solution(mine: Mine, path: Path) -> Plan:
    """The plan in a CSV file or a workbook that `Result.save` wrote, edited since or not."""
    book = read_book(path)
    if not book.sheets:
        raise mismatch(str(path), "a plan", "an empty file")
    columns = [Column("Shovel"), Column("Pit"), Column("Truck"), Column("Trips")]
    records = Records(book.find(Title("Plan")) or book.sheets[0], columns)

    builder = PlanBuilder(mine)
    for shovel_cell, pit_cell, truck_cell, trips_cell in zip(
        *(records[column] for column in columns), strict=True
    ):
        shovel = _named(shovel_cell, builder.shovels)
        pit = _named(pit_cell, builder.pits)
        truck = _named(truck_cell, builder.trucks)
        trips = trips_cell.number()
        with naming(records.sheet.place(trips_cell.row.number)):
            # Setting a row's trips to zero is as good as deleting it.
            if trips:
                builder.place(shovel, pit)
                builder.send(truck, pit, int(trips) if trips.is_integer() else trips)
    return builder.plan


def _named(cell: Cell, names: Names) -> int:
    name = cell.name()
    if name not in names.positions and (number := set(readings(name).values())):
        # A spreadsheet that opens a CSV file turns 007 into 7, and saves it so.
        alike = [known for known in names.positions if number & set(readings(known).values())]
        name = alike[0] if len(alike) == 1 else name
    with naming(cell.place):
        return names.find(name)
