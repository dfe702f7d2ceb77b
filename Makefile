PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip --quiet --disable-pip-version-check
RUNTIME := .venv/runtime
INSTALLED := .venv/installed

.PHONY: demo serve test lint sums qualify bench fuzz wheels

demo: $(RUNTIME)
	$(BIN)/crossline demo

serve: $(RUNTIME)
	$(BIN)/crossline serve

test: $(INSTALLED)
	$(BIN)/pytest -n auto -m 'not realtime'
	$(BIN)/pytest -m realtime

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
