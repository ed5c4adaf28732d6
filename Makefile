PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench catalogs clean

run: .venv/.run
	$(BIN)/simplex solve workshop

test: .venv/.test
	$(BIN)/pytest -q -n auto

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.test
	$(BIN)/python -m benchmarks $(if $(MPS),--mps '$(MPS)')

catalogs: .venv/.test
	$(BIN)/python -m tools.catalogs $(CODE)

clean:
	rm -rf .venv dist .hypothesis .import_linter_cache .mypy_cache .pytest_cache .ruff_cache

$(BIN)/python:
	$(PYTHON) -m venv .venv

# pip compiles what it installs, but not an editable package; uncompiled, each start is slower.
install = $(BIN)/python -m pip install --quiet --editable '.$(1)' \
	&& $(BIN)/python -m compileall -q tutor && touch $@

.venv/.run: pyproject.toml | $(BIN)/python
	$(call install)

.venv/.test: pyproject.toml | $(BIN)/python
	$(call install,[test])

.venv/.lint: pyproject.toml | $(BIN)/python
	$(call install,[dev])
