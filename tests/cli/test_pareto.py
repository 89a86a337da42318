import csv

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
