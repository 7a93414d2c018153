"""How much work and memory a cell takes, and how a heavy one is divided.

Chunks and parts follow from the simulation alone. So they are merged in the same order, to the same
last digit, whatever the cores or the executor.
"""

import math

from wildcast.spec import model as spec

CHUNK_VALUES = 2**21
"""Runs times years held at once: 16 MB an array."""
_CHUNK_RUNS = 2**16
_PART_CHUNKS = 8
_PART_SECONDS = 10.0


def width(simulation: spec.Simulation) -> int:
    """The rows of the population vector."""
    model = simulation.model
    if isinstance(model, spec.StageModel):
        return len(model.stages) * len(model.sites)
    return len(model.populations)


def run_seconds(simulation: spec.Simulation) -> float:
    """A rough time for one run. It only sizes jobs, so it may be out by a factor of a few."""
    model = simulation.model
    if not isinstance(model, spec.StageModel):
        return 1e-4 + 1e-6 * simulation.years
    draw = 25.0 if model.whole else 1.0
    nanoseconds = 20.0 + 30 * len(model.environment) + width(simulation)
    for event in model.events:
        cost = 0.0
        match event:
            case spec.Survive() | spec.Breed():
                plain = not event.modifiers and not model.parameters.uncertain
                drawn = sum(isinstance(rate, spec.Distribution) for rate in event.rates)
                cost = (
                    3 * len(event.stages)
                    if model.whole and plain
                    else draw * len(event.stages) + 25 * drawn
                )
            case spec.Project():
                cost = 1.5 * draw * (len(event.survival.sources) + len(event.births.sources))
            case spec.Move():
                cost = draw * len(event.sources)
            case spec.Harvest():
                cost = sum(
                    10 * len(rule.stages) for rule in event.rules if rule.years is None
                ) + 20 * bool(event.rules)
            case spec.Disperse() | spec.Ceiling() | spec.Release():
                cost = 8 * len(model.stages)
        nanoseconds += cost * len(model.sites)
    return nanoseconds * 1e-9 * simulation.years


def cell_seconds(simulation: spec.Simulation) -> float:
    """Cells with a single run go through Python's loop together; others each pay for it."""
    overhead = 2e-3 + 1e-4 * simulation.years if simulation.replicates > 1 else 2e-5
    return (
        overhead + 1e-7 * width(simulation) ** 2.5 + simulation.replicates * run_seconds(simulation)
    )


def cell_bytes(simulation: spec.Simulation) -> int:
    """The size of one cell's results, without kept runs."""
    model, rows = simulation.model, width(simulation)
    if not isinstance(model, spec.StageModel):
        return 8 * rows * (20 * (simulation.years + 1) + 2 * simulation.samples)
    yearly = 18 + rows * (len(model.censuses) + 1) + 3 * len(model.extinction)
    several = (
        400 + simulation.samples * (2 + len(model.parameters.uncertain))
        if simulation.replicates > 1
        else 0
    )
    statistics = 0 if model.run_statistics is None else 8 * min(simulation.replicates, 20_000)
    return 8 * (yearly * (simulation.years + 1) + 3 * rows**2 + several + statistics)


def kept_bytes(simulation: spec.Simulation) -> int:
    """The size of one cell's kept runs, before compression."""
    populations = 1 if isinstance(simulation.model, spec.StageModel) else width(simulation)
    return 16 * populations * simulation.replicates * (simulation.years + 1) * simulation.keep_runs


def chunk_runs(simulation: spec.Simulation) -> int:
    return min(_CHUNK_RUNS, CHUNK_VALUES // (simulation.years + 1))


def part_runs(simulation: spec.Simulation) -> int:
    chunks = _PART_SECONDS / (chunk_runs(simulation) * run_seconds(simulation))
    return chunk_runs(simulation) * max(1, min(_PART_CHUNKS, int(chunks)))


def part_count(simulation: spec.Simulation) -> int:
    return math.ceil(simulation.replicates / part_runs(simulation))


def tally_bytes(simulation: spec.Simulation) -> int:
    """The size of one part's tally, which is mostly two sketches and the sums by plausible case."""
    return 8 * (simulation.years + 1) * (4000 + 4 * simulation.samples) + cell_bytes(simulation)
