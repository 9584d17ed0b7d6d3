PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
COMPILE := uv pip compile pyproject.toml --universal --python-version 3.11 \
	--no-header --no-annotate --quiet

.PHONY: run test test-cluster install check format translations surface lock

run: $(READY)
	@$(BIN)/rotabot

test: $(READY)
	$(BIN)/pytest --numprocesses auto --dist worksteal

# The conversations again, on a throwaway PostgreSQL and Dask cluster. Needs PostgreSQL's programs.
test-cluster: $(READY)
	$(BIN)/pip install --quiet --no-deps --requirement requirements-extras.lock
	$(BIN)/python -m tests.services $(BIN)/pytest --numprocesses auto \
		tests/conversations tests/bot/delivery tests/bot/operations tests/db

# Compiles the roster engine again if its code has changed since.
install: $(READY)
	@$(BIN)/python -m solver.roster.engine.warm

check: $(READY)
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(READY)
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format .

# Run it after changing a text, then translate what it lists. NEW=es starts a language.
translations: $(READY)
	$(BIN)/python -m bot.locales.update $(NEW)

# Run it after adding a command, flag, setting or document field.
surface: $(READY)
	$(BIN)/python -m tests.released.surface

# Needs uv. Run it after changing the dependencies in pyproject.toml.
lock:
	$(COMPILE) --extra dev --output-file requirements.lock
	$(COMPILE) --extra postgresql --extra cluster --constraint requirements.lock \
		--output-file requirements-extras.lock

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Rotabot needs Python 3.11 or newer. Name one: make run PYTHON=python3.12")'
	@echo "Installing into .venv; the first time takes a minute or two." >&2
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --no-deps --requirement requirements.lock
	@$(BIN)/pip install --quiet --no-deps --editable .
	@$(BIN)/python -m compileall -q bot db migrations solver
	@$(BIN)/python -m solver.roster.engine.warm
	@touch $@
