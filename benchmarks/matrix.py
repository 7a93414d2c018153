"""A whole-animal matrix model: the general engine against matpopmod's stochastic trajectories."""

import json
import tempfile
from pathlib import Path

import numpy as np

import wildcast
from benchmarks.timing import best_of

RUNS, YEARS = 5000, 50
SURVIVAL = [[0, 0, 0], [0.5, 0.2, 0], [0, 0.55, 0.8]]
FECUNDITY = [[0, 0.1, 0.55], [0, 0, 0], [0, 0, 0]]
START = [20, 15, 30]


def measure() -> tuple[float, float]:
    """Ours is the whole public call: reading the file, checks, summaries and eigen-analysis."""
    import matpopmod

    model = matpopmod.MPM(S=SURVIVAL, F=FECUNDITY)
    matpopmod.set_rng_seed(1)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "species.yaml")
        matrices = [{"survival": SURVIVAL, "fecundity": FECUNDITY}]
        file.write_text(
            json.dumps(
                {"model": "matrix", "matrices": matrices, "initial": START, "animals": "whole"}
            )
        )
        species = wildcast.load_species(file)

        def baseline() -> float:
            runs = model.stochastic_trajectories(START, YEARS, RUNS)
            return float(np.mean([run.Y[-1].sum() for run in runs]))

        def ours() -> tuple[float, float]:
            last = wildcast.simulate(species, years=YEARS, replicates=RUNS).isel(year=-1)
            return float(last["abundance_mean"]), float(last["abundance_sd"])

        mean, sd = ours()
        if abs(mean - baseline()) > 4.5 * sd * (2 / RUNS) ** 0.5:
            raise AssertionError("The two disagree on the mean population after fifty years.")
        theirs, mine = best_of(3, baseline, ours)
    return theirs, mine
