"""One scenario's finished results, cut down to what a page can hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import netCDF4
import numpy as np
import pandas as pd

from wildcast.grid import cell_count, shape
from wildcast.spec.study import Grid, Scenario
from wildcast.store import csv_file

Item = TypeVar("Item")

_CURVES = ("abundance_mean", "persistence", "cumulative_catch", "cumulative_requested")
_SPREAD = (
    *("abundance_q05", "abundance_q50", "abundance_q95"),
    *("persistence_lower", "persistence_upper", "cumulative_catch_q05", "cumulative_catch_q95"),
)


@dataclass(frozen=True)
class Results:
    """`numbers` has every cell. `curves` are [cell, population, year] for the cells of `grid`."""

    scenario: Scenario
    folder: Path
    numbers: pd.DataFrame
    grid: Grid
    curves: dict[str, np.ndarray]

    @property
    def years(self) -> range:
        simulation = self.scenario.simulation
        return range(simulation.model.start_year, simulation.last_year + 1)

    @property
    def populations(self) -> tuple[str, ...]:
        return self.scenario.simulation.populations

    @property
    def sampled(self) -> bool:
        return self.scenario.simulation.sampled

    def path(self, name: str) -> str:
        """Where a file of this scenario lies in the results folder."""
        return f"{self.scenario.species}/{self.scenario.name}/{name}"


def varying(grid: Grid) -> list[str]:
    return [name for name, values in grid.items() if len(values) > 1]


def evenly(items: Sequence[Item], most: int) -> list[Item]:
    """Evenly spaced items, with the first and the last."""
    picks = np.linspace(0, len(items) - 1, min(most, len(items)))
    return [items[round(pick)] for pick in picks]


def thinned(grid: Grid, most: int) -> Grid:
    """A grid of at most so many cells. The parameter with the most values gives way first."""
    counts = {name: min(len(values), most) for name, values in grid.items()}
    while math.prod(counts.values()) > most:
        counts[max(counts, key=counts.__getitem__)] -= 1
    return {name: tuple(evenly(values, counts[name])) for name, values in grid.items()}


def positions(grid: Grid, part: Grid) -> np.ndarray:
    """Where each cell of a thinned grid stands among the cells of the whole."""
    axes = (np.searchsorted(grid[name], part[name]) for name in grid)
    return np.arange(cell_count(grid)).reshape(shape(grid))[np.ix_(*axes)].ravel()


def read(scenario: Scenario, results: Path, *, cells: int) -> Results:
    """Read the curves of at most so many cells, one variable at a time."""
    folder = results / scenario.species / scenario.name
    grid = thinned(scenario.grid, cells)
    kept = positions(scenario.grid, grid)
    by_cell = (cell_count(scenario.grid), -1, scenario.simulation.years + 1)
    with netCDF4.Dataset(folder / "result.nc") as file:
        file.set_auto_mask(False)
        names = _CURVES + (_SPREAD if scenario.simulation.sampled else ())
        curves = {n: file[n][...].reshape(by_cell)[kept] for n in names if n in file.variables}
    return Results(scenario, folder, csv_file.read(folder / "analysis.csv"), grid, curves)
