"""One small function for each kind of event. Each changes the herds in place."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wildcast.models.projection import matrix_chances, shares, transition_chances
from wildcast.models.stages import kernels
from wildcast.models.stages.harvest import harvest
from wildcast.models.stages.herd import Herd, indices
from wildcast.models.stages.ledger import Ledger
from wildcast.models.values import SimulationError, stack
from wildcast.spec import model as spec
from wildcast.spec.limits import ROUNDING


@dataclass
class World:
    """Every site's herd, and what they have in common."""

    herds: list[Herd]
    ledger: Ledger
    matrix: np.ndarray = field(default_factory=lambda: np.zeros(1, dtype=np.int64))
    """Which matrix each lane was last projected by."""
    projections: int = 0


Handler = Callable[[Any, World, str], None]


def _at_each_site(function: Callable[[Any, Herd, str], None]) -> Handler:
    def handler(event: Any, world: World, stream: str) -> None:
        for herd in world.herds:
            function(event, herd, stream)

    return handler


def _shares(rates: list[np.ndarray]) -> np.ndarray:
    if (sum(rates, np.zeros(1)) > 1 + ROUNDING).any():
        raise SimulationError("Shares of one stage came to more than 1. Limit them with min().")
    return shares(rates)


@_at_each_site
def survive(event: spec.Survive, herd: Herd, stream: str) -> None:
    herd.thin(event.stages, event.rates, event.modifiers, herd.animals, stream)


@_at_each_site
def age(event: spec.Age, herd: Herd, stream: str) -> None:
    kernels.regroup(herd.animals, indices(event.targets), herd.spare)
    herd.swap()


@_at_each_site
def move(event: spec.Move, herd: Herd, stream: str) -> None:
    rates = herd.rates(event.rates, tuple(range(len(event.rates))), stream, high=1)
    herd.spare[:] = 0
    for source in sorted(set(event.sources)):
        flows = np.flatnonzero(indices(event.sources) == source)
        moved = herd.divide(herd.animals[source], _shares(list(rates[flows])), f"{stream} {source}")
        herd.spare[indices(event.targets)[flows]] += moved
        herd.animals[source] = np.maximum(herd.animals[source] - sum(moved), 0)
    herd.animals += herd.spare


@_at_each_site
def breed(event: spec.Breed, herd: Herd, stream: str) -> None:
    mothers = herd.spare
    herd.thin(event.stages, event.rates, event.modifiers, mothers, stream)
    if event.litters is not None:
        litters = herd.rates(event.litters, event.stages, f"{stream} litter")
        kernels.scale(mothers, indices(event.stages), litters, mothers)
    young = herd.total(event.stages, mothers)
    if event.litters is not None and herd.whole:
        young, expected = np.zeros_like(young), young
        kernels.add_poisson(expected, young, herd.key(f"{stream} young"), 0, herd.lanes)
    if event.litter_sizes:
        chances = stack([herd.rate(share) for share in event.litter_shares])
        by_size = herd.divide(young, chances / sum(chances), f"{stream} size")
        young = sum(
            (n * each for n, each in zip(event.litter_sizes, by_size, strict=True)), 0 * young
        )
    entering = herd.steady(
        event.offspring_shares,
        lambda: _shares([herd.rate(share) for share in event.offspring_shares]),
    )
    for stage, born in zip(
        event.offspring, herd.divide(young, entering, f"{stream} sex"), strict=True
    ):
        herd.animals[stage] += born


def project(event: spec.Project, world: World, stream: str) -> None:
    """Every site has the same kind of year."""
    world.matrix = _next_matrix(event, world, f"{stream} matrix")
    world.projections += 1
    for herd in world.herds:
        births = _entries(event.births, event.birth_modifiers, herd, world.matrix)
        survival = _entries(event.survival, event.survival_modifiers, herd, world.matrix)
        herd.spare[:] = 0
        kernels.flow(herd.animals, *births, herd.spare)
        if herd.whole:
            for stage in sorted(set(event.births.targets)):
                expected, herd.spare[stage] = herd.spare[stage].copy(), 0
                kernels.add_poisson(
                    expected, herd.spare[stage], herd.key(f"{stream} young"), stage, herd.lanes
                )
            kernels.scatter(herd.animals, *survival, herd.spare, herd.key(stream), herd.lanes)
        else:
            kernels.flow(herd.animals, *survival, herd.spare)
        herd.swap()


def _next_matrix(event: spec.Project, world: World, stream: str) -> np.ndarray:
    herd = world.herds[0]
    if event.order or len(event.survival.rates) == 1:
        order = event.order or (0,)
        return np.array([order[world.projections % len(order)]])
    if event.transitions and world.projections:
        chain = transition_chances(event, herd.values)
        lanes = np.arange(len(herd.lanes))
        chances = chain[world.matrix, :, lanes % chain.shape[2]].T
    else:
        chances = matrix_chances(event, herd.values)
    return (herd.uniforms(stream) >= chances.cumsum(axis=0)[:-1]).sum(axis=0)


def _entries(
    entries: spec.Entries, modifiers: tuple[spec.Modifier, ...], herd: Herd, matrix: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Sources, targets and this year's rates."""

    def every_matrix() -> np.ndarray:
        tables = (herd.rates(rates, entries.sources, "") for rates in entries.rates)
        return np.stack(np.broadcast_arrays(*tables), axis=1)

    tables = herd.steady(entries, every_matrix)
    rates = np.ascontiguousarray(tables[:, matrix, np.arange(tables.shape[2])])
    return (
        indices(entries.sources),
        indices(entries.targets),
        herd.modified(rates, entries.sources, modifiers),
    )


def release(event: spec.Release, world: World, stream: str) -> None:
    for herd in world.herds:
        for index, arrival in enumerate(event.arrivals):
            active, name = herd.active(arrival.years, arrival.sites), f"{stream} {index}"
            if not active.any():
                continue
            number = herd.rate(arrival.number, name) * active * np.ones(len(herd.lanes))
            if arrival.by_chance and herd.whole:
                number, expected = np.zeros_like(number), number
                kernels.add_poisson(expected, number, herd.key(name), 0, herd.lanes)
            number = herd.rounded(number, name)
            herd.animals[arrival.stage] += number
            world.ledger.enter("cost", herd.step, number * herd.rate(arrival.cost_per_animal))


def disperse(event: spec.Disperse, world: World, stream: str) -> None:
    """All leave at once, so an animal moves at most one step a year."""
    arriving = [np.zeros_like(herd.animals) for herd in world.herds]
    for herd in world.herds:
        routes = [route for route in event.routes if route.source == herd.site]
        rates = [herd.rate(r.rate, high=1) * herd.values.active(r.years) for r in routes]
        for stage in sorted({stage for route in routes for stage in route.stages}):
            its = _shares(
                [rate * (stage in route.stages) for route, rate in zip(routes, rates, strict=True)]
            )
            leaving = herd.divide(herd.animals[stage], its, f"{stream} {stage}")
            herd.animals[stage] = np.maximum(herd.animals[stage] - sum(leaving), 0)
            for route, animals in zip(routes, leaving, strict=True):
                arriving[route.target][stage] += animals
    for herd, animals in zip(world.herds, arriving, strict=True):
        herd.animals += animals


@_at_each_site
def ceiling(event: spec.Ceiling, herd: Herd, stream: str) -> None:
    for index, cap in enumerate(event.caps):
        capacity = herd.rate(cap.capacity)
        counted = herd.total(cap.counted)
        excess = np.maximum(counted - (np.floor(capacity) if herd.whole else capacity), 0)
        excess *= herd.active(cap.years, cap.sites)
        if not excess.any():
            continue
        # Counted stages that are cut absorb the excess; other cut stages lose the same share.
        both = tuple(stage for stage in cap.stages if stage in cap.counted)
        others = tuple(stage for stage in cap.stages if stage not in cap.counted)
        share = excess / np.maximum(herd.total(both) if both else counted, 1e-300)
        name = f"{stream} {index}"
        if both:
            herd.remove(excess, both, name)
        if others:
            herd.remove(herd.rounded(share * herd.total(others), name), others, f"{name} others")


def pay(event: spec.Pay, world: World, stream: str) -> None:
    for herd in world.herds:
        active = herd.active(event.years, event.sites)
        if active.any():
            world.ledger.enter("cost", herd.step, herd.rate(event.amount) * active)


@_at_each_site
def zero_below(event: spec.ZeroBelow, herd: Herd, stream: str) -> None:
    herd.animals *= herd.animals >= herd.rate(event.threshold)


HANDLERS: dict[str, Handler] = {
    "survive": survive,
    "age": age,
    "move": move,
    "breed": breed,
    "project": project,
    "harvest": lambda event, world, stream: harvest(event, world.herds, world.ledger, stream),
    "release": release,
    "disperse": disperse,
    "ceiling": ceiling,
    "pay": pay,
    "zero_below": zero_below,
}
