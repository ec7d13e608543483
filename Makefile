PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test wheel-test lint benchmark install system

report: install
	$(BIN)/geocheck check examples/depot.yaml --report depot.pdf

test: install
	$(BIN)/pytest -q -n auto

wheel-test: install
	bash scripts/try-wheel.sh $(BIN)/python

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	MYPYPATH=examples/geocheck-vibration/src $(BIN)/mypy --package geocheck_vibration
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
