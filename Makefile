PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test lint benchmark install system

report: install
	$(BIN)/geocheck check examples/depot.yaml --report depot.pdf

test: install
	$(BIN)/pytest -q -n auto

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: install
	$(BIN)/python benchmarks/footing.py

install: .venv/installed

system:
	@sh scripts/system-packages.sh $(PYTHON)

.venv/installed: pyproject.toml | system
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
