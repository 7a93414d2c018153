"""Complete a cell's parameters: plausible cases, a solved parameter, and the starting structure."""

import hashlib
from collections.abc import Mapping

import numpy as np

from wildcast.models import distributions
from wildcast.models.eigen import analyse
from wildcast.models.projection import block_rows, natural_projection, rate_names
from wildcast.models.values import (
    Arrays,
    SimulationError,
    Values,
    names_read,
    once_for_equal_rows,
    row_count,
)
from wildcast.spec.model import Model, Simulation, Solved, StageModel


def seed_of(*labels: object) -> int:
    """63 random bits that depend on the labels alone."""
    digest = hashlib.blake2b(repr(labels).encode(), digest_size=8).digest()
    return int.from_bytes(digest, "little") >> 1


def unit_samples(simulation: Simulation) -> Arrays:
    """For each uncertain parameter, the quantile at which each plausible case has it."""
    names, size = sorted(simulation.model.parameters.uncertain), simulation.samples
    if simulation.sampler == "sobol":
        from scipy.stats import qmc

        sampler = qmc.Sobol(
            len(names), rng=np.random.default_rng(seed_of(simulation.seed, "sobol"))
        )
        return dict(zip(names, sampler.random(size).T + 2.0**-31, strict=True))
    # A hypercube's columns are independent. Seeded by name, each is the same in every scenario.
    samples = {}
    for name in names:
        bits = np.random.PCG64(seed_of(simulation.seed, "case", name)).random_raw(2 * size)
        within = ((bits[size:] >> np.uint64(32)) + 0.5) / 2.0**32
        samples[name] = (np.argsort(bits[:size], kind="stable") + within) / size
    return samples


def at_quantiles(
    model: Model, given: Mapping[str, np.ndarray], units: Mapping[str, np.ndarray]
) -> Arrays:
    """The values with each uncertain parameter at the given quantiles, or else at its median."""
    values = Values(model, given)
    return dict(given) | {
        name: distributions.quantile(
            each.name, values.arguments(each), units.get(name, np.full(1, 0.5))
        )
        for name, each in model.parameters.uncertain.items()
    }


def start_share(site: int, stage: int) -> str:
    """The name under which a stage's share of the stable structure is kept among the values."""
    return f"_stable_{site}_{stage}"


def completed(model: Model, given: Mapping[str, np.ndarray]) -> Arrays:
    """Add what follows from the species' own rates, which no scenario's plan alters."""
    arrays = dict(given)
    if not isinstance(model, StageModel):
        return arrays
    solved = model.parameters.solved
    names = rate_names(model) | names_read(model, solved)
    if solved is not None:
        arrays |= once_for_equal_rows(
            lambda rows: _solve(model, solved, rows), arrays, names, block_rows(model)
        )
    if any(start.weights is None for start in model.start):
        arrays |= once_for_equal_rows(
            lambda rows: _stable(model, rows), arrays, names, block_rows(model)
        )
    return arrays


def _solve(model: StageModel, solved: Solved, arrays: Arrays) -> Arrays:
    from scipy.optimize import elementwise

    def excess(value: np.ndarray, rows: np.ndarray) -> np.ndarray:
        chosen = {name: array[rows.astype(int)] for name, array in arrays.items()}
        values = Values(model, chosen | {solved.name: value})
        return analyse(natural_projection(values).matrix).growth_rate - values.of(
            solved.growth_rate
        )

    rows = np.arange(row_count(arrays))
    root = elementwise.find_root(excess, (solved.low, solved.high), args=(rows,))
    if not root.success.all():
        wanted = Values(model, arrays).of(solved.growth_rate)
        raise SimulationError(
            f"No value of '{solved.name}' from {solved.low:g} to {solved.high:g} gives lambda = "
            f"{np.broadcast_to(wanted, rows.shape)[~root.success][0]:g}. "
            "Widen 'between', or check the other rates."
        )
    return {solved.name: root.x}


def _stable(model: StageModel, arrays: Arrays) -> Arrays:
    result: Arrays = {}
    for index, site in enumerate(model.sites):
        values = Values(model, arrays).with_overrides(site.parameters)
        stable = analyse(natural_projection(values).matrix).stable_stage
        for start in (start for start in model.start if start.weights is None):
            if not (stable[:, start.stages].sum(axis=1) > 0).all():
                raise SimulationError(
                    f"The species has no stable structure with {model.stages[start.stages[0]]}"
                    " and the stages that start with it. Give 'initial' stage by stage."
                )
            result |= {start_share(index, stage): stable[:, stage] for stage in start.stages}
    return result
