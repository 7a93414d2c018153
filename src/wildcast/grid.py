"""Expand a grid into cells: one row of parameter values each."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wildcast.spec.study import Grid


@dataclass(frozen=True)
class Cells:
    """The value of every plain parameter in each of some cells."""

    names: tuple[str, ...]
    rows: np.ndarray  # [cell, name]

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, cells: slice | np.ndarray | list[int]) -> "Cells":
        return Cells(self.names, self.rows[cells])

    def columns(self) -> dict[str, np.ndarray]:
        return {name: self.rows[:, index].copy() for index, name in enumerate(self.names)}

    def describe(self, cell: int, names: Mapping[str, object]) -> str:
        """Some of a cell's values, for a message."""
        row = dict(zip(self.names, self.rows[cell], strict=True))
        return ", ".join(f"{name} = {row[name]:g}" for name in names if name in row)


def shape(grid: Grid) -> tuple[int, ...]:
    return tuple(len(values) for values in grid.values())


def cell_count(grid: Grid) -> int:
    return math.prod(shape(grid))


def expand(values: Mapping[str, float], grid: Grid) -> Cells:
    """Every combination of the grid's values, its last parameter varying fastest."""
    swept = dict(zip(grid, np.meshgrid(*grid.values(), indexing="ij"), strict=True))
    names = tuple(sorted({*values, *grid}))
    rows = np.empty((cell_count(grid), len(names)))
    for index, name in enumerate(names):
        rows[:, index] = swept[name].ravel() if name in swept else values[name]
    return Cells(names, rows)
