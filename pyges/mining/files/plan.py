"""Reading back the table that `tables.plan_table` makes."""

from pathlib import Path

from pyges.errors import InputError
from pyges.mining.solution.builder import PlanBuilder
from pyges.results.front import NUMBER
from pyges.tables.book import Title, read_book
from pyges.tables.place import naming
from pyges.tables.sheets.records import Column, Records
from pyges.tables.wording import mismatch


def enter_table(builder: PlanBuilder, path: Path) -> None:
    """Enter the plan in a CSV file or a workbook that `Result.save` wrote, edited since or not."""
    book = read_book(path)
    if not book.sheets:
        raise mismatch(str(path), "a plan", "an empty file")
    columns = [Column("Shovel"), Column("Pit"), Column("Truck"), Column("Trips")]
    records = Records(book.find(Title("Plan")) or book.sheets[0], columns)
    if records.others and records.others[0].text == NUMBER:
        _require_one_plan(Records(records.sheet, [*columns, Column(NUMBER)]))

    for shovel_cell, pit_cell, truck_cell, trips_cell in zip(
        *(records[column] for column in columns), strict=True
    ):
        shovel = builder.shovels.name(shovel_cell)
        pit = builder.pits.name(pit_cell)
        truck = builder.trucks.name(truck_cell)
        trips = trips_cell.number()
        with naming(records.sheet.place(trips_cell.row.number)):
            # Setting a row's trips to zero is as good as deleting it.
            if trips:
                builder.place(shovel, pit)
                builder.send(truck, shovel, int(trips) if trips.is_integer() else trips)


def _require_one_plan(of_a_front: Records) -> None:
    if (count := len({cell.text for cell in of_a_front[Column(NUMBER)]})) > 1:
        raise InputError(
            f"{of_a_front.sheet.place()}: the column {NUMBER} numbers {count} plans, where one is "
            "needed; keep the rows of one, and delete the others"
        )
