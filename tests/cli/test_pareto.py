import csv

import openpyxl

import pyges as package


def test_a_mines_front_is_printed_saved_and_reported(pyges, mine, tmp_path):
    mine("200 300 400", "100 300 400")
    done = pyges("pareto mine.dat --generations 40 --seed 1 --out front.json --report front.html")
    assert done.exit_code == 0
    assert "Trucks used  Distance from the goals" in done.output
    assert package.load(tmp_path / "front.json").objectives[:, 0].tolist() == [1, 2]
    assert "Trade-offs" in (tmp_path / "front.html").read_text("utf-8")
    assert pyges("report front.json --out again.html").exit_code == 0

    pyges("pareto mine.dat --generations 0 --start front.json --out plans.csv --quiet")
    rows = list(csv.DictReader((tmp_path / "plans.csv").read_text("utf-8").splitlines()))
    assert {row["Trucks used"] for row in rows} == {"1", "2"}
    assert all(int(row["Trips"]) > 0 for row in rows)


def test_a_mine_with_no_feasible_plan_exits_with_1(pyges, mine):
    mine("200 300 400", "2000 3000 4000")
    done = pyges("pareto mine.dat --generations 5")
    assert (done.exit_code, "no feasible solution" in done.output) == (1, True)


def test_a_shop_is_refused(pyges):
    pyges("example shop")
    done = pyges("pareto shop.xlsx")
    assert (done.exit_code, "or a mine" in done.output) == (2, True)


def test_one_plan_is_taken_from_a_fronts_table(pyges, mine, tmp_path):
    mine("200 300 400", "100 300 400")
    pyges("pareto mine.dat --generations 40 --seed 1 --out plans.xlsx")
    assert "numbers 2 plans" in pyges("check mine.dat plans.xlsx").output

    book = openpyxl.load_workbook(tmp_path / "plans.xlsx")
    for row in reversed(list(book["Plans"].iter_rows(min_row=2))):
        if row[0].value != 0:
            book["Plans"].delete_rows(row[0].row)
    book.save(tmp_path / "plans.xlsx")
    assert "with 1 of" in pyges("check mine.dat plans.xlsx").output
    assert pyges("solve mine.dat --generations 1 --start plans.xlsx").exit_code == 0


def test_a_cost_that_a_front_does_not_count_is_refused(pyges, mine):
    mine("200 300 400", "100 300 400")
    assert pyges("pareto mine.dat --generations 1 --hours 2").exit_code == 0
    assert pyges("pareto mine.dat --generations 1 --move-cost 5").exit_code == 2
