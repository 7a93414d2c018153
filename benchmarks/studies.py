"""Whole studies, run from nothing through Snakemake to the report."""

import csv
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from wildcast import resources


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak memory of the largest job, from Snakemake's benchmark files."""


def run(name: str, entry: dict[str, Any], scenario: dict[str, Any], *, cores: int = 2) -> Cost:
    """Run one published species under one scenario, in an empty folder."""
    file = resources.STUDIES / name / "config" / "species" / f"{name}.yaml"
    config = {"scenarios": {"plan": scenario}, "species": {"animal": {"file": str(file), **entry}}}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "config").mkdir()
        Path(folder, "config", "config.yaml").write_text(json.dumps(config))
        command = [sys.executable, "-m", "snakemake", "-s", str(resources.SNAKEFILE), "-d", folder]
        start = time.perf_counter()
        subprocess.run([*command, "--cores", str(cores)], check=True, capture_output=True)
        seconds = time.perf_counter() - start
        tables = (path.read_text().splitlines() for path in Path(folder).rglob("*.benchmark.tsv"))
        peaks = [
            row["max_rss"] for lines in tables for row in csv.DictReader(lines, delimiter="\t")
        ]
    return Cost(seconds, max(float(peak) for peak in peaks if peak[0].isdigit()))


def grid(rates: int, mortalities: int) -> Cost:
    """Deterministic cells, each with a projection matrix of its own."""
    swept = {
        "rate": [0.5 * (index + 1) / rates for index in range(rates)],
        "adult_mortality": [0.1 + 0.2 * index / mortalities for index in range(mortalities)],
    }
    return run("raccoon", {"years": 15}, {"harvest": [{"rate": "rate"}], "grid": swept})


def troops(sizes: int, replicates: int, *, cores: int = 2) -> Cost:
    """Monte Carlo cells."""
    entry = {"years": 20, "replicates": replicates}
    return run(
        "macaque", entry, {"grid": {"adult_females": list(range(10, 10 + sizes))}}, cores=cores
    )
