"""Everything that is worked out for a cell of a scenario, and cached with it."""

import itertools
from collections.abc import Iterator

import numpy as np

from wildcast.analysis.demography import demography
from wildcast.grid import Cells
from wildcast.models import sizes, summary, tally
from wildcast.models.cases import at_quantiles, unit_samples
from wildcast.models.values import Arrays
from wildcast.spec.model import Simulation, StageModel

_APART = "apart/"


def compute(simulation: Simulation, cells: Cells) -> Arrays:
    """Arrays whose first axis is the cell."""
    return summary.summarise(simulation, cells) | _apart_from_runs(simulation, cells)


def compute_part(simulation: Simulation, cell: Cells, part: int) -> Arrays:
    """The tally of one part of a heavy cell. The first also carries what needs no runs."""
    apart = _apart_from_runs(simulation, cell) if part == 0 else {}
    return summary.tally_part(simulation, cell, part) | {_APART + n: a for n, a in apart.items()}


def from_parts(simulation: Simulation, parts: Iterator[Arrays]) -> Arrays:
    """What `compute` gives for one heavy cell, from the next of these parts."""
    first = next(parts)
    apart = {
        name.removeprefix(_APART): first.pop(name)
        for name in list(first)
        if name.startswith(_APART)
    }
    tallies = itertools.chain([first], itertools.islice(parts, sizes.part_count(simulation) - 1))
    return summary.finish(simulation, tally.merge(tallies)) | apart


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
