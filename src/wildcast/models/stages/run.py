"""Run a block of lanes through the years.

A run begins at the main census of the first year, and ends at that of the last. An event belongs
to the year whose list it stands in, so one listed before the main census first happens a year on.
"""

from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np

from wildcast.models.cases import start_share
from wildcast.models.runs import Detail, Runs, so_far
from wildcast.models.stages import kernels, sampling
from wildcast.models.stages.environment import Environment
from wildcast.models.stages.events import HANDLERS, World
from wildcast.models.stages.herd import Herd, indices
from wildcast.models.stages.ledger import Ledger, by_column
from wildcast.models.values import SimulationError, Values, stack
from wildcast.spec import limits
from wildcast.spec.model import Census, Count, Extinction, Simulation, StageModel


def run_block(
    simulation: Simulation,
    arrays: Mapping[str, np.ndarray],
    runs: np.ndarray,
    detail: Detail,
    counts: tuple[Count, ...],
) -> Runs:
    """`runs` numbers each lane's run, and `arrays` holds the lanes' completed parameters."""
    model = simulation.model
    assert isinstance(model, StageModel)
    years, columns = simulation.years, {"none": 0, "summed": 1, "each": len(runs)}[detail]
    world = new_world(simulation, arrays, runs, columns)
    base = Values(model, arrays)
    wanted = dict.fromkeys((model.total, *(rule.count for rule in model.extinction), *counts))
    series = {count: np.full((years + 1, len(runs)), np.nan) for count in wanted}
    composition = np.full((len(model.censuses), *world.ledger.stage_catch.shape), np.nan)
    for step, census in censuses(simulation, world, base):
        for count in (count for count in series if count.census == census):
            _read(count, world.herds, series[count][step])
        for herd in world.herds:
            composition[model.censuses.index(census), herd.site, :, step] = by_column(
                herd.animals, columns
            )
        if census == model.main_census and not series[model.total][step].max() < limits.ABUNDANCE:
            raise SimulationError(
                f"The population passed {limits.ABUNDANCE:.0e} in year {model.start_year + step}. "
                "Give it a carrying capacity, such as "
                "'density: {form: ceiling, capacity: 5000}', or use fewer years."
            )
    accounts = world.ledger.accounts
    if "cost" in accounts:
        elapsed = np.arange(years + 1.0)[:, None]
        accounts["discounted_cost"] = accounts["cost"] / np.float_power(
            1 + base.of(model.discount_rate), elapsed
        )
    return Runs(
        abundance=series[model.total],
        extinct=np.stack([_extinct(rule, series[rule.count], base) for rule in model.extinction]),
        accounts=accounts,
        counts={count: series[count] for count in counts},
        details={"composition": composition, "stage_catch": world.ledger.stage_catch},
    )


def new_world(
    simulation: Simulation, arrays: Mapping[str, np.ndarray], runs: np.ndarray, columns: int = 0
) -> World:
    """Every site's animals at the first census."""
    model = simulation.model
    assert isinstance(model, StageModel)
    lanes = sampling.positions(runs)
    herds = []
    for index, site in enumerate(model.sites):
        values = Values(model, arrays).with_overrides(site.parameters)
        herds.append(Herd(model, index, simulation.seed, lanes, values, model.whole))
        _populate(herds[-1])
    return World(herds, Ledger(simulation.years, len(herds), len(model.stages), len(runs), columns))


def censuses(
    simulation: Simulation, world: World, base: Values, *, last_year: int | None = None
) -> Iterator[tuple[int, str]]:
    """Carry out the events, and pause at each census with the years elapsed and its name.

    With `last_year`, the plan for the twelve months before that year's main census repeats.
    """
    model = simulation.model
    assert isinstance(model, StageModel)
    # Streams are numbered within a kind, so that an event which a scenario adds shifts no others.
    seen: Counter[str] = Counter()
    streams = []
    for event in model.events:
        streams.append(f"{event.kind} {seen[event.kind]}")
        seen[event.kind] += 1
    environment, main = Environment(base), model.main_position
    for step in range(simulation.years + 1):
        for herd in world.herds:
            herd.step = step
        year = model.start_year + step if last_year is None else last_year
        values = base.with_arrays({"year": np.array([float(year)])})
        if model.environment:
            values = values.with_draws(environment.draw(world.herds[0].uniforms))
        _localise(values, world.herds)
        last = main if step == simulation.years else len(model.events) - 1
        for position in range(main if step == 0 else 0, last + 1):
            event = model.events[position]
            if isinstance(event, Census):
                yield step, event.name
            else:
                HANDLERS[event.kind](event, world, streams[position])
            if position == main < len(model.events) - 1 and last_year is not None:
                _localise(values.with_arrays({"year": np.array([last_year - 1.0])}), world.herds)


def _localise(values: Values, herds: list[Herd]) -> None:
    """Give each herd the year's values, with its site's own and then the year's changes."""
    model = herds[0].model
    for herd, site in zip(herds, model.sites, strict=True):
        local = values.with_overrides(site.parameters)
        herd.values = local.with_changes(model.changes)
        herd.period = tuple(local.active(change.years).tobytes() for change in model.changes)


def _populate(herd: Herd) -> None:
    for start in herd.model.start:
        stream = f"start {start.stages[0]}"
        if start.weights is None:
            weights = stack([herd.values[start_share(herd.site, stage)] for stage in start.stages])
        else:
            weights = stack([herd.values.of(weight) for weight in start.weights])
        number = herd.rounded(np.maximum(herd.values.of(start.number), 0), stream)
        shares = weights / sum(weights) * herd.values.of(start.keep)
        herd.animals[indices(start.stages)] = herd.divide(number, shares, stream)


def _read(count: Count, herds: list[Herd], out: np.ndarray) -> None:
    out[:] = 0
    for site in count.sites:
        animals = herds[site].animals
        kernels.total(
            np.rint(animals) if count.round_stages else animals, indices(count.stages), out
        )


def _extinct(rule: Extinction, series: np.ndarray, values: Values) -> np.ndarray:
    """Whether each lane counts as extinct, as [year, lane]."""
    # Shares of a whole may sum to a hair under it, and 10 animals are not below 10.
    below = series < values.of(rule.below) * (1 - 1e-12)
    if np.isnan(series[-1, 0]):  # a census that the run ends before keeps last year's verdict
        below[-1] = below[-2]
    if rule.window in (None, 1):
        return below if rule.window else so_far(below)
    spell = np.zeros(series.shape[1], dtype=np.int32)
    for year, row in enumerate(below):
        spell = (spell + 1) * row
        below[year] = spell >= rule.window
    return below
