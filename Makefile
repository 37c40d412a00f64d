PYTHON ?= python3
CORES ?= 32
BIN := .venv/bin
READY := .venv/.ready

.PHONY: reproduce test lint benchmark docs

reproduce: $(READY)  ## Build every figure, table and claim into results/
	$(BIN)/python -m snakemake --cores $(CORES)

test: $(READY)
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal

lint: $(READY)
	$(BIN)/python -m ruff check
	$(BIN)/python -m ruff format --check
	$(BIN)/python -m mypy
	$(BIN)/lint-imports --cache-dir .import_linter_cache
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/python -m snakemake --lint

benchmark: $(READY)  ## Needs Debian's octave, octave-io and dynare
	$(BIN)/python -m benchmarks

docs: $(READY)  ## Rewrite the generated parts of docs/ and config/schemas/
	$(BIN)/python -m docs.generate

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@
