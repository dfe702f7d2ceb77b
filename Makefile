PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test lint serve qualify bench fuzz

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev]'
	touch $@

demo: $(INSTALLED)
	$(BIN)/crossline demo

test: $(INSTALLED)
	$(BIN)/pytest -n auto -m 'not realtime'
	$(BIN)/pytest -m realtime

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

serve: $(INSTALLED)
	$(BIN)/crossline serve

qualify: $(INSTALLED)
	$(BIN)/crossline qualify

bench: $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check robotframework
	$(BIN)/python -m benchmarks

fuzz: $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check atheris
	$(BIN)/python -m fuzz
