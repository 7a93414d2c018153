"""One scenario's finished results, cut down to what a page can hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

from wildcast.grid import cell_count, shape
from wildcast.report import amounts
from wildcast.report.reader import Reader
from wildcast.spec.study import Grid, Scenario

Item = TypeVar("Item")

_CURVES = (
    *("abundance_mean", "abundance_q05", "abundance_q50", "abundance_q95", "persistence"),
    *("catch", "cumulative_catch", "cumulative_requested"),
)


@dataclass(frozen=True)
class Results:
    """`curves` are [cell, population, year] for the cells of `grid`."""

    scenario: Scenario
    grid: Grid
    curves: dict[str, np.ndarray]

    @property
    def years(self) -> range:
        simulation = self.scenario.simulation
        return range(simulation.model.start_year, simulation.last_year + 1)

    @property
    def whole(self) -> bool:
        start = self.curves["abundance_q50"][..., 0].max()
        return amounts.are_animals(self.scenario.simulation.model, start)

    @property
    def at_risk(self) -> bool:
        """Whether a chart of persistence would show anything."""
        return bool((self.curves["persistence"] < 0.995).any())


def varying(grid: Grid) -> list[str]:
    return [name for name, values in grid.items() if len(values) > 1]


def evenly(items: Sequence[Item], most: int) -> list[Item]:
    """Evenly spaced items, with the first and the last. A single one is the middle one."""
    picks = np.linspace(0, len(items) - 1, min(most, len(items)))
    return [items[round(pick)] for pick in picks] if most > 1 else [items[(len(items) - 1) // 2]]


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


def read(scenario: Scenario, folder: Path, *, cells: int) -> Results:
    """The curves of at most so many cells. `folder` holds the species' results."""
    grid = thinned(scenario.grid, cells)
    kept = positions(scenario.grid, grid)
    by_cell = (cell_count(scenario.grid), -1, scenario.simulation.years + 1)
    with Reader(folder / scenario.name / "result.nc") as file:
        curves = {name: file(name).reshape(by_cell)[kept] for name in _CURVES}
    return Results(scenario, grid, curves)
