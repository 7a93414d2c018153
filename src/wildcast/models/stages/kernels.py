"""The arithmetic of events. Animals are [stage, lane], and a lane is one run of one cell.

A table of rates has a column for each lane, or one column for all. Whole animals have kernels of
their own, so that a study without them never waits for the samplers to compile.
"""

import numpy as np

from wildcast.models.jit import kernel
from wildcast.models.stages.sampling import binomial, mix, poisson, substream


@kernel
def total(animals: np.ndarray, stages: np.ndarray, out: np.ndarray) -> None:
    """Add some stages to `out`, in an order that no array shape can alter."""
    fours = len(stages) // 4 * 4
    for index in range(0, fours, 4):
        a, b = animals[stages[index]], animals[stages[index + 1]]
        c, d = animals[stages[index + 2]], animals[stages[index + 3]]
        for lane in range(len(out)):
            out[lane] += (a[lane] + b[lane]) + (c[lane] + d[lane])
    for index in range(fours, len(stages)):
        row = animals[stages[index]]
        for lane in range(len(out)):
            out[lane] += row[lane]


@kernel
def lane_sums(animals: np.ndarray) -> np.ndarray:
    """Each stage's sum, as a column. Running sums in a fixed order let vectors serve."""
    result, running = np.zeros((len(animals), 1)), np.empty(64)
    for stage in range(len(animals)):
        for start in range(0, animals.shape[1], len(running)):
            some = animals[stage, start : start + len(running)]
            for index in range(len(some)):
                running[index] = running[index] + some[index] if start else some[index]
        for index in range(min(len(running), animals.shape[1])):
            result[stage, 0] += running[index]
    return result


@kernel
def regroup(animals: np.ndarray, targets: np.ndarray, out: np.ndarray) -> None:
    """Move every stage whole to its target. A target of -1 is death."""
    for target in range(len(out)):
        row, empty = out[target], True
        for stage in range(len(targets)):
            if targets[stage] == target:
                source = animals[stage]
                for lane in range(len(row)):
                    row[lane] = source[lane] if empty else row[lane] + source[lane]
                empty = False
        for lane in range(len(row) if empty else 0):
            row[lane] = 0.0


@kernel
def scale(animals: np.ndarray, stages: np.ndarray, rates: np.ndarray, out: np.ndarray) -> None:
    """Fractional animals: `out` gets each stage times its rate."""
    for index in range(len(stages)):
        source, row, rate = animals[stages[index]], out[stages[index]], rates[index]
        if len(rate) == 1:
            for lane in range(len(row)):
                row[lane] = source[lane] * rate[0]
        else:
            for lane in range(len(row)):
                row[lane] = source[lane] * rate[lane]


@kernel
def thin(
    animals: np.ndarray,
    stages: np.ndarray,
    rates: np.ndarray,
    out: np.ndarray,
    key: int,
    lanes: np.ndarray,
) -> None:
    """Whole animals: `out` gets a binomial draw from each stage."""
    wide = rates.shape[1] > 1
    for index in range(len(stages)):
        stage = stages[index]
        stream = substream(key, stage)
        for lane in range(len(lanes)):
            bits = mix(stream + lanes[lane])
            out[stage, lane] = binomial(animals[stage, lane], rates[index, lane * wide], bits)


@kernel
def flow(
    animals: np.ndarray,
    sources: np.ndarray,
    targets: np.ndarray,
    rates: np.ndarray,
    out: np.ndarray,
) -> None:
    """Fractional animals: add each source times its rate to its target."""
    for index in range(len(sources)):
        source, row, rate = animals[sources[index]], out[targets[index]], rates[index]
        if len(rate) == 1:
            for lane in range(len(row)):
                row[lane] += source[lane] * rate[0]
        else:
            for lane in range(len(row)):
                row[lane] += source[lane] * rate[lane]


@kernel
def scatter(
    animals: np.ndarray,
    sources: np.ndarray,
    targets: np.ndarray,
    rates: np.ndarray,
    out: np.ndarray,
    key: int,
    lanes: np.ndarray,
) -> None:
    """Whole animals: one multinomial draw a source. Those that go nowhere are left in `animals`."""
    wide = rates.shape[1] > 1
    unspent = np.empty(len(lanes))
    for index in range(len(sources)):
        source, target = sources[index], targets[index]
        first = index == 0 or source != sources[index - 1]
        stream = substream(key, source * len(out) + target)
        for lane in range(len(lanes)):
            rate = rates[index, lane * wide]
            rest = 1.0 if first else unspent[lane]
            chance = 0.0 if rate <= 0 else 1.0 if rate >= rest - 1e-12 else rate / rest
            moved = binomial(animals[source, lane], chance, mix(stream + lanes[lane]))
            animals[source, lane] -= moved
            out[target, lane] += moved
            unspent[lane] = rest - rate


@kernel
def add_poisson(
    means: np.ndarray, out: np.ndarray, key: int, index: int, lanes: np.ndarray
) -> None:
    """Add a Poisson draw to each lane of one stage."""
    stream = substream(key, index)
    for lane in range(len(lanes)):
        if means[lane] > 0:
            out[lane] += poisson(means[lane], mix(stream + lanes[lane]))


@kernel
def remove(
    animals: np.ndarray,
    stages: np.ndarray,
    number: np.ndarray,
    present: np.ndarray,
    offset: np.ndarray,
    whole: bool,
    taken: np.ndarray,
) -> None:
    """Move up to `number` of the `present` animals into `taken`, in proportion to abundance.

    Whole animals stand in a line, stage by stage, and are picked at even steps from `offset`.
    """
    share = np.empty(len(number))
    for lane in range(len(number)):
        share[lane] = number[lane] / present[lane] if number[lane] < present[lane] else 1.0
    line = offset.copy()
    for stage in stages:
        row, out = animals[stage], taken[stage]
        for lane in range(len(number)):
            wanted = row[lane] * share[lane]
            if whole:
                line[lane] += wanted
                wanted = min(np.floor(line[lane]), row[lane])
                line[lane] -= wanted
            row[lane] -= wanted
            out[lane] += wanted
