"""A small finished study, which each test copies, edits and reruns through Snakemake."""

import contextlib
import copy
import os
import re
import shutil
from collections import Counter
from dataclasses import dataclass

import filelock
import pytest
from support import run_jobs, snakemake, write

from wildcast.pipeline import state

CONFIG = {
    "seed": 3,
    "scenarios": {"cull": {"harvest": [{"rate": "rate"}], "grid": {"rate": [0.1, 0.2]}}},
    "species": {
        "boar": {"file": "boar.yaml", "years": 10, "replicates": 300},
        "crow": {"file": "crow.yaml", "years": 10},
    },
}
BOAR = {
    "model": "stages",
    "animals": "whole",
    "parameters": {"young_survival": 0.5, "adult_survival": 0.8, "size": 30},
    "stages": [{"name": "young", "ages": 0}, {"name": "adult", "ages": "1+"}],
    "initial": {"adult": "size"},
    "events": [
        {"survive": {"young": "young_survival", "adult": "adult_survival"}},
        "age",
        {"breed": {"mothers": {"adult": 0.7}, "offspring": {"young": 1}}},
        "harvest",
        "census",
    ],
}
CROW = {"model": "matrix", "matrices": ["crow.csv"], "initial": [40, 20]}


@dataclass
class Run:
    output: str
    jobs: Counter
    computed: int
    """Cells or parts that were simulated, not taken from the cache."""


class Study:
    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results"
        self.config, self.boar = copy.deepcopy(CONFIG), copy.deepcopy(BOAR)

    def save(self):
        write(self.folder / "config" / "config.yaml", self.config)
        write(self.folder / "config" / "boar.yaml", self.boar)

    def run(self, *options, everything=False, **keywords):
        """Rerun up to the tables, unless the figures and the report are wanted too."""
        shutil.rmtree(self.folder / "logs", ignore_errors=True)
        targets = [] if everything else ["results/summary.csv"]
        output = snakemake(self.folder, *targets, *options, **keywords).stdout
        logs = "".join(path.read_text() for path in self.folder.glob("logs/*/simulate/*/*.log"))
        return Run(
            output,
            Counter(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)\)", output)),
            sum(map(int, re.findall(r"computing (\d+)", logs))),
        )

    def tables(self):
        files = (path for path in self.results.rglob("*") if path.suffix in (".csv", ".nc"))
        return {
            path.relative_to(self.results).as_posix(): path.read_bytes()
            for path in files
            if path.name != "reproduction.csv"
        }

    def times(self, subfolder=""):
        files = (path for path in (self.results / subfolder).rglob("*") if path.is_file())
        return {path: path.stat().st_mtime_ns for path in files}

    def assert_equals_a_clean_run(self):
        """The same scripts, run in an empty folder."""
        clean = Study(self.folder.with_name(self.folder.name + "-clean"))
        shutil.rmtree(clean.folder, ignore_errors=True)
        shutil.copytree(self.folder / "config", clean.folder / "config")
        with contextlib.chdir(clean.folder):
            graph, _ = state.load_graph()
        run_jobs(clean.folder, graph)
        ours, theirs = self.tables(), clean.tables()
        assert ours.keys() == theirs.keys()
        assert [name for name in ours if ours[name] != theirs[name]] == []


@pytest.fixture(scope="session")
def finished(tmp_path_factory, worker_id):
    """Built once, however many processes share the tests."""
    base = tmp_path_factory.getbasetemp()
    study = Study((base if worker_id == "master" else base.parent) / "finished study")
    with filelock.FileLock(f"{study.folder}.lock"):
        if not study.results.exists():
            study.save()
            write(study.folder / "config" / "crow.yaml", CROW)
            write(study.folder / "config" / "crow.csv", "0,1.5\n0.4,0.7\n")
            # From a cold start, since other runs are compared with this one.
            study.run(everything=True, env=os.environ)
    return study


@pytest.fixture
def study(finished, tmp_path):
    return Study(shutil.copytree(finished.folder, tmp_path / "調査 study"))
