PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip --quiet --disable-pip-version-check
RUNTIME := .venv/runtime
INSTALLED := .venv/installed

.PHONY: demo serve test test-realtime test-others test-slow lint sums qualify bench fuzz wheels

demo: $(RUNTIME)
	$(BIN)/crossline demo

serve: $(RUNTIME)
	$(BIN)/crossline serve

# The tests against the wall clock mostly wait, so the others use the processor meanwhile.
test: $(INSTALLED)
	$(BIN)/python -m compileall -q crossline  # tests start hundreds of processes
	$(MAKE) --no-print-directory --jobs=2 --keep-going --output-sync test-realtime test-others

test-realtime:
	$(BIN)/pytest -q -m realtime

test-others:
	nice -n 19 $(BIN)/pytest -q -n auto --dist worksteal -m 'not realtime and not slow'

test-slow: $(INSTALLED)
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# After any edit under testplans/. A file that differs from this list meets no clause.
sums:
	cd crossline/testplans && find . -name '*.yaml' -not -path './rigs/*' | cut -c3- | LC_ALL=C sort | xargs sha256sum > SHA256SUMS

qualify: $(RUNTIME)
	$(BIN)/crossline qualify

bench: $(INSTALLED)
	$(PIP) install robotframework
	$(BIN)/python -m benchmarks

fuzz: $(INSTALLED)
	$(PIP) install atheris
	$(BIN)/python -m fuzz

# For a computer with no internet. An old wheel left in the folder could win over a tested one.
wheels: | $(BIN)/pip
	rm -rf dist/wheels
	$(PIP) wheel -c constraints.txt --wheel-dir dist/wheels '.[sign]'

$(RUNTIME): pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) install -c constraints.txt -e .
	touch $@

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) install -c constraints.txt -e '.[dev]'
	touch $@ $(RUNTIME)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	  { echo 'Crossline needs Python 3.11 or later. Name one: make PYTHON=python3.11 $(MAKECMDGOALS)'; exit 1; }
	$(PYTHON) -m venv .venv
