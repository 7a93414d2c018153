"""Everything that is worked out for a cell of a scenario, and cached with it."""

from collections.abc import Iterable

import numpy as np

from wildcast.analysis.demography import demography
from wildcast.grid import Cells
from wildcast.models import summary, tally
from wildcast.models.cases import at_quantiles, unit_samples
from wildcast.models.values import Arrays
from wildcast.spec.model import Simulation, StageModel


def compute(simulation: Simulation, cells: Cells) -> Arrays:
    """Arrays whose first axis is the cell."""
    return summary.summarise(simulation, cells) | _apart_from_runs(simulation, cells)


def from_parts(simulation: Simulation, cell: Cells, parts: Iterable[Arrays]) -> Arrays:
    """The same for one heavy cell, from the tallies of its parts in order."""
    return summary.finish(simulation, tally.merge(parts)) | _apart_from_runs(simulation, cell)


def _apart_from_runs(simulation: Simulation, cells: Cells) -> Arrays:
    model = simulation.model
    result = demography(simulation, cells)
    if simulation.samples > 1:
        units, names = unit_samples(simulation), sorted(model.parameters.uncertain)
        cases = (
            at_quantiles(model, cells.take([cell]).columns(), units) for cell in range(len(cells))
        )
        values = np.array([[case[name] for name in names] for case in cases])
        if not isinstance(model, StageModel):
            values = np.repeat(values[:, None], len(model.populations), axis=1)
        result["case_parameters"] = values
    return result
