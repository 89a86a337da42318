# The command lines of the manual. The lines in brackets only prepare their files.
set -ex

pyges --version
pyges example mine && pyges solve mine.xlsx --out plan.xlsx
pyges example shop && pyges solve shop.xlsx --out timetable.xlsx
pyges example load && pyges forecast load.csv --plot tomorrow.png

pyges solve mine.xlsx --time 2 --out plan.xlsx
pyges check mine.xlsx plan.xlsx
pyges check shop.xlsx timetable.xlsx
pyges example mine mine
pyges example shop shop
pyges solve mine --config settings.toml --generations 1 --out plan.json

(cp load.csv meter.csv && cp load.csv newer.csv)
pyges forecast load.csv --known temperature --plot tomorrow.png
pyges forecast meter.csv --out tomorrow.csv
pyges forecast meter.csv --holdout 672 --plot blind.png
pyges forecast meter.csv --save meter.json
pyges forecast newer.csv --model meter.json

pyges solve mine.xlsx --report plan.html
pyges report plan.json

(mkdir mines shops items && cp mine.xlsx mines && cp shop.xlsx shops)
(printf '5 4\n3 3\n4 2\n6 5\n' >items/four.txt)
(sed -i 's/^runs = .*/runs = 1/' study.toml shops.toml)
pyges experiment study.toml --out study --report study.html
pyges report study --out study.html
pyges experiment shops.toml --out shop-study
pyges experiment knapsacks.toml --out knapsack-study
