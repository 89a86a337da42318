# Each target builds the environment that it needs, under .venv*/.

PYTHON ?= python3
BIN := .venv/bin
SOURCES := pyproject.toml CMakeLists.txt $(shell find csrc -type f)
CPP := $(shell find csrc bench/custom -name '*.[ch]pp') $(shell find examples -name '*.hpp')

.PHONY: demo test lint format sanitize browser check-released wheel check-wheel bench bench-quick clean

demo: .venv-demo/installed
	@rm -f .venv-demo/mine.xlsx
	.venv-demo/bin/pyges example mine .venv-demo/mine.xlsx
	.venv-demo/bin/pyges solve .venv-demo/mine.xlsx --time 2

test: lint
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	PATH="$(BIN):$$PATH" cython-lint csrc/bindings/*.p[xy]? examples/*/*/*.pyx
	$(BIN)/clang-format --dry-run --Werror $(CPP)
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

format: .venv/installed
	$(BIN)/ruff check --select I --fix
	$(BIN)/ruff format
	$(BIN)/clang-format -i $(CPP)

sanitize: .venv/installed
	.ci/sanitize address,undefined
	.ci/sanitize thread

browser: .venv/installed
	.ci/browser

check-released: .venv/installed
	$(BIN)/pytest -m released

# `build` makes the sdist first, and the wheel from that.
wheel: .venv-wheel/installed
	rm -rf build/wheel dist
	.venv-wheel/bin/python -m build --outdir build/wheel
	PATH="$(CURDIR)/.venv-wheel/bin:$$PATH" auditwheel repair --wheel-dir dist build/wheel/*.whl
	mv build/wheel/*.tar.gz dist

check-wheel: wheel
	.ci/wheel

bench: .venv/installed
	$(BIN)/pip install --quiet --group bench
	$(BIN)/python -m bench $(ARGS)

bench-quick:
	$(MAKE) bench ARGS="--quick $(ARGS)"

clean:
	rm -rf .venv .venv-demo .venv-wheel build dist

.venv-demo/installed: $(SOURCES) $(shell find pyges -name '*.py')
	$(PYTHON) -m venv .venv-demo
	.venv-demo/bin/pip install --quiet .
	touch $@

.venv-wheel/installed: pyproject.toml
	$(PYTHON) -m venv .venv-wheel
	.venv-wheel/bin/pip install --quiet --upgrade "pip>=25.1"
	.venv-wheel/bin/pip install --quiet --group wheel
	touch $@

.venv/installed: $(SOURCES)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --upgrade "pip>=25.1"
	$(BIN)/pip install --quiet --group test
	$(BIN)/pip install --quiet --no-build-isolation --editable . -C build-dir=build/editable
	touch $@
