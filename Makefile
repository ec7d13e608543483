PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test wheel-test lint docs benchmark install system test-system

report: install
	$(BIN)/geocheck check examples/depot.yaml --report depot.pdf

test: install test-system
	$(BIN)/pytest -q -n auto

wheel-test: install test-system
	bash scripts/try-wheel.sh $(BIN)/python

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	MYPYPATH=examples/geocheck-vibration/src $(BIN)/mypy --package geocheck_vibration
	$(BIN)/lint-imports

docs: install
	$(BIN)/python scripts/generate_docs.py

benchmark: install
	$(BIN)/python benchmarks/footing.py
	$(BIN)/python benchmarks/projects.py

install: .venv/installed

system:
	@sh scripts/system-packages.sh $(PYTHON)

test-system:
	@sh scripts/system-packages.sh $(PYTHON) poppler-utils chromium

.venv/installed: pyproject.toml | system
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
