"""The step that turns a scenario's cached work into NetCDF files and tables."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from wildcast import grid
from wildcast.analysis import cells, datasets, tables
from wildcast.models import sizes
from wildcast.models.values import Arrays, concatenated
from wildcast.pipeline.orders import Step
from wildcast.spec.model import StageModel
from wildcast.store import csv_file, kept_runs, netcdf, packs

_KEPT = ("run_abundance", "run_catch", "kept/abundance", "kept/catch")


def tabulate(step: Step, out: Path) -> None:
    scenario = step.scenario
    result = datasets.scenario_dataset(scenario, _cell_arrays(step))
    netcdf.write(result, out / "result.nc")
    for name, table in tables.scenario_tables(result):
        csv_file.write(table, out / f"{name}.csv")
    if scenario.simulation.keep_runs:
        kept_runs.write(out / "runs.nc", result, _kept_runs(step))
    answers = []
    for target in scenario.targets:
        dataset = datasets.target_dataset(scenario, target, _whole(step, f"target {target.name}"))
        netcdf.write(dataset, out / f"target_{target.name}.nc")
        answers.append(tables.target_table(dataset))
    if answers:
        swept = {name for target in scenario.targets for name in target.grid}
        csv_file.write(
            tables.stacked(answers, ["target", "seek", "parameter"], swept), out / "targets.csv"
        )
    if scenario.sensitivity is not None:
        indices = datasets.sensitivity_dataset(scenario, _whole(step, "sensitivity"))
        netcdf.write(indices, out / "sensitivity.nc")
        csv_file.write(tables.sensitivity_table(indices), out / "sensitivity.csv")


def _slabs(step: Step, what: str) -> Iterator[packs.Slab]:
    return (slab for path in step.packs[what] for slab in packs.read(Path(path)))


def _without_runs(slab: packs.Slab) -> packs.Slab:
    return packs.Slab(
        slab.keys, {name: array for name, array in slab.arrays.items() if name not in _KEPT}
    )


def _whole(step: Step, what: str) -> Arrays:
    return packs.joined([_without_runs(slab) for slab in _slabs(step, what)]).arrays


def _cell_arrays(step: Step) -> Arrays:
    scenario, parts = step.scenario, sizes.part_count(step.scenario.simulation)
    if parts == 1:
        return _whole(step, "cells")
    tallies = (
        {n: a[0] for n, a in _without_runs(slab).arrays.items()} for slab in _slabs(step, "cells")
    )
    count = grid.cell_count(scenario.grid)
    return concatenated([cells.from_parts(scenario.simulation, tallies) for _ in range(count)])


def _kept_runs(step: Step) -> Iterator[kept_runs.Piece]:
    simulation = step.scenario.simulation
    parts = sizes.part_count(simulation)
    rows = (
        slab.take([row]).arrays for slab in _slabs(step, "cells") for row in range(len(slab.keys))
    )
    for index, arrays in enumerate(rows):
        kept = {}
        for name in ("abundance", "catch"):
            if parts == 1:
                kept[f"run_{name}"] = arrays[f"run_{name}"][0]
            else:  # a tally has [year, population, run]
                by_population = np.moveaxis(arrays[f"kept/{name}"][0], 0, -1)
                kept[f"run_{name}"] = (
                    by_population[0] if isinstance(simulation.model, StageModel) else by_population
                )
        yield index // parts, index % parts * sizes.part_runs(simulation), kept
