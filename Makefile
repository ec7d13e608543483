PYTHON ?= python3
BIN := .venv/bin

.PHONY: report test wheel-test lint docs benchmark install system test-system

report: install
	$(BIN)/geocheck check examples/site.yaml --report site.pdf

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

benchmark: install .venv-peers/installed
	for name in footing reading settlement wall projects slope_brute_force; do $(BIN)/python benchmarks/$$name.py || exit; done
	$(BIN)/python benchmarks/slope.py .venv-peers/bin/python

install: .venv/installed

system:
	@sh scripts/system-packages.sh $(PYTHON)

test-system:
	@sh scripts/system-packages.sh $(PYTHON) poppler-utils chromium

.venv/installed: pyproject.toml | system
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	$(BIN)/python -m compileall -q checker plugins
	touch $@

.venv-peers/installed:
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/pip install --quiet pyslope xslope
	touch $@
