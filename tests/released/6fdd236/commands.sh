# The command lines that are new in this manual. The lines in brackets only prepare their files.
# Each paragraph starts in an empty folder.

pyges example load
pyges forecast load.csv --known temperature --holdout 168 --plot blind.png
pyges forecast load.csv --known temperature --out tomorrow.csv

(pyges example load)
(sed '1s/^/meter,/; 2,$s/^/north,/' load.csv >meters.csv && sed '1d; s/^/south,/' load.csv >>meters.csv)
pyges forecast meters.csv --by meter --out tomorrow.csv

pyges example mine mine.xlsx
pyges example shift shift.xlsx
pyges solve mine.xlsx

pyges example mine
pyges solve mine.xlsx --out plan.xlsx --report plan.html

(pyges example mine)
pyges solve mine.xlsx --time 2 --prove 20

pyges example shift
pyges solve shift.xlsx --out plan.xlsx
pyges solve shift.xlsx --start plan.xlsx --out revised.xlsx

pyges example shop shop.xlsx
pyges solve shop.xlsx --out timetable.xlsx --report schedule.html

pyges example orders
pyges solve orders.xlsx --out plan.xlsx --report plan.html
pyges solve orders.xlsx --start plan.xlsx --freeze "2025-03-03 15:00" --out new.xlsx

mkdir mines && pyges example mine mines/mine.xlsx
