"""How a model is run: how many plausible cases and replicates, and which of its joint draws."""

import math
from dataclasses import replace

from wildcast.messages import say
from wildcast.spec import limits, model
from wildcast.spec.resolve.scope import Scope
from wildcast.spec.schema.config import Uncertainty

DEFAULT_REPLICATES = 1000
_FOR_ESTIMATES = Uncertainty(samples=2048, method="sobol")
"""The default for medians with intervals. A quota from them then errs by about 0.3%."""


def resolve_simulation(
    species: model.Model, scope: Scope, seed: int, replicates: int | None = None
) -> model.Simulation:
    layers = scope.layers
    asked = layers.last("uncertainty", Uncertainty())[0]
    independent = independent_parameters(species)
    estimates = any(each.name == "two_piece_lognormal" for each in independent)
    if estimates and species.parameters.draws is None:
        asked = _FOR_ESTIMATES.model_copy(update=asked.model_dump(exclude_unset=True))
    samples = _samples(species, asked, scope) if independent or species.parameters.draws else 1
    if independent and asked.method == "sobol":
        rounded = power_of_two(samples)
        samples = rounded // 2 if species.parameters.draws and rounded > samples else rounded
    wanted = replicates or layers.last("replicates", DEFAULT_REPLICATES)[0]
    simulation = model.Simulation(
        model=species,
        years=scope.years,
        seed=seed,
        replicates=samples * (math.ceil(wanted / samples) if species.stochastic else 1),
        samples=samples,
        sampler=asked.method if independent else "latin_hypercube",
        keep_runs=layers.last("keep_runs", False)[0],
    )
    if species.parameters.draws is None or scope.draws is None or scope.draws.columns is None:
        return simulation
    if samples < scope.draws.rows:
        scope.notes.append(say("resolve.draws_thinned", rows=scope.draws.rows, used=samples))
    return simulation.with_draws(scope.draws.columns)


def for_search(simulation: model.Simulation) -> model.Simulation:
    """A search holds a number for every run, and keeps no trajectories."""
    cases = math.ceil(min(simulation.replicates, limits.TARGET_REPLICATES) / simulation.samples)
    return replace(simulation, replicates=cases * simulation.samples, keep_runs=False)


def independent_parameters(species: model.Model) -> list[model.Distribution]:
    """The distribution of each uncertain parameter that is not among the joint draws."""
    at_sites = (each for site in species.sites for each in site.uncertain.values())
    return [*species.parameters.uncertain.values(), *at_sites]


def _samples(species: model.Model, asked: Uncertainty, scope: Scope) -> int:
    stated = "samples" in asked.model_fields_set
    if species.parameters.draws is not None:
        assert scope.draws is not None
        return min(scope.draws.rows, asked.samples if stated else limits.SAMPLES)
    return asked.samples


def power_of_two(count: int) -> int:
    """Rounded up, since Sobol points are evenly spread only in such numbers."""
    return 1 << (count - 1).bit_length()
