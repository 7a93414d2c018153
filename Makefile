# Each target sets itself up. The machine needs Python, pip and make.

PYTHON ?= python3
CORES ?= all

# A uv that is on the path but does not start, such as a stray pyenv shim, counts as missing.
UV := $(shell uv --version >/dev/null 2>&1 && echo uv || echo .tools/bin/uv)
RUN := $(UV) run --no-sync

.PHONY: run test lint benchmark slurm-check schemas setup

run: setup
	$(RUN) snakemake --cores $(CORES)

test: lint
	$(RUN) pytest --numprocesses auto --dist loadfile --no-loadscope-reorder

lint: setup
	$(RUN) ruff check
	$(RUN) ruff format --check
	$(RUN) mypy
	$(RUN) snakefmt --check Snakefile workflow
	$(RUN) snakemake --lint

benchmark: setup
	$(UV) sync --frozen --inexact --group bench
	$(RUN) python -m benchmarks

slurm-check: setup
	$(UV) sync --frozen --inexact --extra slurm
	$(RUN) python tests/cluster/local_slurm.py

schemas: setup
	$(RUN) python -m wildcast.cli.schemas

# Every job is a new process. Where PYTHONDONTWRITEBYTECODE is set, each would compile all that it
# imports again. Elsewhere the first one does, which spares the many modules that none imports.
setup: $(filter .tools/%,$(UV))
	$(UV) sync --frozen --inexact $(if $(PYTHONDONTWRITEBYTECODE),,--no-compile-bytecode)
	$(RUN) python -m compileall -q src

# With --target, pip also works where the system's Python is "externally managed".
.tools/bin/uv:
	$(PYTHON) -m pip install --quiet --upgrade --target .tools uv
