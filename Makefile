# Each target builds the environment that it needs, under .venv*/.

PYTHON ?= python3
BIN := .venv/bin
SOURCES := pyproject.toml CMakeLists.txt $(shell find csrc -type f)
CPP := $(shell find csrc tests/core bench/custom -name '*.[ch]pp') $(shell find examples -name '*.hpp')

CLANG ?= clang++-19
PYTEST := pytest --numprocesses auto --maxprocesses 4

.PHONY: demo test lint format test-core coverage sanitize browser check-clang check-released wheel \
	check-wheel bench bench-quick clean

demo: .venv-demo/installed
	@rm -f .venv-demo/mine.xlsx
	.venv-demo/bin/pyges example mine .venv-demo/mine.xlsx
	.venv-demo/bin/pyges solve .venv-demo/mine.xlsx --time 2

test: lint
	$(BIN)/$(PYTEST) --dist loadfile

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

test-core: CORE ?= build/core
test-core: .venv/installed
	.ci/require /usr/include/doctest/doctest.h doctest-dev
	PATH="$(CURDIR)/$(BIN):$$PATH" cmake --fresh -G Ninja -S tests/core -B $(CORE)
	$(BIN)/cmake --build $(CORE)
	$(BIN)/ctest --test-dir $(CORE) --verbose --no-tests=error

coverage: .venv-coverage/installed
	find build/coverage -name '*.gcda' -delete
	CXXFLAGS=--coverage $(MAKE) test-core CORE=build/coverage/core
	.venv-coverage/bin/$(PYTEST) --dist loadfile --cov=pyges --cov-report=term:skip-covered \
		--cov-report=html:build/coverage/python
	mkdir -p build/coverage/cpp
	.venv-coverage/bin/gcovr build/coverage --html-details build/coverage/cpp/index.html
	@echo "The reports are build/coverage/python/index.html and build/coverage/cpp/index.html."

sanitize: .venv/installed
	.ci/sanitize address,undefined
	.ci/sanitize thread

browser: .venv/installed
	.ci/browser

# The demo's build serves, which spares one.
check-clang:
	.ci/require $(CLANG) clang-19
	rm -rf .venv-demo build/demo
	CXX=$(CLANG) CXXFLAGS=-Werror $(MAKE) demo
	.venv-demo/bin/python .ci/smoke.py
	rm -rf .venv-demo build/demo

check-released: .venv/installed
	$(BIN)/$(PYTEST) -m released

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
	rm -rf .venv .venv-* build dist

.venv-demo/installed: $(SOURCES) $(shell find pyges -name '*.py')
	@echo "Installing pyges into .venv-demo. The first time, this downloads its libraries and"
	@echo "compiles its C++ core, which takes one to three minutes on two cores."
	@$(PYTHON) -m venv .venv-demo
	@began=$$(date +%s) && .venv-demo/bin/pip install --quiet . -C build-dir=build/demo && \
		echo "Installed in $$(($$(date +%s) - began)) s."
	@touch $@

.venv-coverage/installed: $(SOURCES)
	$(PYTHON) -m venv .venv-coverage
	.venv-coverage/bin/pip install --quiet --upgrade "pip>=25.1"
	.venv-coverage/bin/pip install --quiet --group coverage
	.venv-coverage/bin/pip install --quiet --no-build-isolation --editable . \
		-C build-dir=build/coverage/modules -C cmake.define.PYGES_COVERAGE=ON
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
