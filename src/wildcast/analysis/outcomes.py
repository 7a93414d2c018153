"""Read outcomes off runs, for any model. Targets and sensitivity analyses both start here."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wildcast.analysis.demography import growth_rate
from wildcast.models import engine, sizes
from wildcast.models.cases import at_quantiles, completed, unit_samples
from wildcast.models.runs import Detail, Runs
from wildcast.models.values import Arrays, Values, row_count, take
from wildcast.spec.model import Simulation, StageModel
from wildcast.spec.study import Goal, Outcome


@dataclass(frozen=True)
class Reading:
    """Some simulated lanes, with their parameters."""

    simulation: Simulation
    runs: Runs
    values: Values

    def outcome(self, outcome: Outcome) -> np.ndarray:
        """One number a lane. Over several years, abundance is its lowest."""
        return self._over_years(
            outcome,
            self._yearly(outcome),
            highest=outcome.name != "abundance" and outcome.span == "by",
        )

    def against(self, goal: Goal) -> np.ndarray:
        """One number a lane: the one that decides whether the lane meets the goal."""
        wants_high = goal.at_most is None
        return self._over_years(
            goal.outcome,
            self._yearly(goal.outcome),
            highest=wants_high == (goal.outcome.span == "by"),
        )

    def totals(self) -> list[np.ndarray]:
        """Abundance at the end, and the catch and discounted cost until then."""
        arrays = (
            self.runs.abundance[-1:],
            self.runs.account("catch"),
            self.runs.account("discounted_cost"),
        )
        return [sum(array.reshape(-1, array.shape[-1])) for array in arrays]

    def _step(self, year: str) -> np.ndarray:
        return np.rint(self.values.of(year) - self.simulation.model.start_year).astype(int)

    def _at(self, yearly: np.ndarray, step: np.ndarray) -> np.ndarray:
        return yearly[step, np.arange(yearly.shape[-1])]

    def _chosen(self, array: np.ndarray, outcome: Outcome) -> list[np.ndarray]:
        """An array's part for each of the outcome's populations."""
        return [array[..., index, :] for index in outcome.populations] or [array]

    def _yearly(self, outcome: Outcome) -> np.ndarray:
        """[year, lane] for outcomes that may hold in some years and not others, else [lane]."""
        runs, last = self.runs, self._step(outcome.last)
        match outcome.name:
            case "lambda":
                lanes = runs.abundance.shape[-1]
                return np.broadcast_to(growth_rate(self.simulation, dict(self.values.given)), lanes)
            case "coexistence":
                present = self._chosen(runs.details["steady_presence"], outcome)
                return np.all([each > 0 for each in present], axis=0)
            case "persistence":
                return ~np.any(self._chosen(runs.extinct[outcome.rule], outcome), axis=0)
            case "eradication":
                extinct = np.all(self._chosen(runs.extinct[outcome.rule], outcome), axis=0)
                return extinct & ~self._came_back(outcome, last)
            case "catch" | "cost":
                account = runs.account("catch" if outcome.name == "catch" else "discounted_cost")
                return self._at(np.sum(self._chosen(account, outcome), axis=0).cumsum(axis=0), last)
        counted = runs.abundance if outcome.count is None else runs.counts[outcome.count]
        abundance = np.sum(self._chosen(counted, outcome), axis=0)
        if outcome.name == "abundance":
            return abundance
        first = last - 1 if outcome.first is None else self._step(outcome.first)
        before = self._at(abundance, first)
        ratio = self._at(abundance, last) / np.where(before > 0, before, np.inf)
        return np.float_power(ratio, 1 / (last - first))

    def _came_back(self, outcome: Outcome, last: np.ndarray) -> np.ndarray:
        """A run may count as extinct for ever, and yet regrow. That is no eradication."""
        model = self.simulation.model
        if not isinstance(model, StageModel) or (rule := model.extinction[outcome.rule]).window:
            return np.zeros(1, dtype=bool)
        return self._at(self.runs.counts[rule.count], last) >= self.values.of(rule.below)

    def _over_years(self, outcome: Outcome, yearly: np.ndarray, *, highest: bool) -> np.ndarray:
        last = self._step(outcome.last)
        if yearly.ndim == 1 or outcome.span == "year":
            return (yearly if yearly.ndim == 1 else self._at(yearly, last)).astype(float)
        years = np.arange(len(yearly))[:, None]
        within = (years >= (0 if outcome.first is None else self._step(outcome.first))) & (
            years <= last
        )
        if highest:
            return np.where(within, yearly, -np.inf).max(axis=0)
        return np.where(within, yearly, np.inf).min(axis=0)


def measure(
    simulation: Simulation,
    rows: Arrays,
    outcomes: Sequence[Outcome],
    read: Callable[[Reading], list[np.ndarray]],
    *,
    units: Arrays | None = None,
) -> Iterator[np.ndarray]:
    """For each row of parameters in turn, what `read` takes from its runs, as [reading, run].

    Each row runs as long as its outcomes need, on the same random numbers as every other. `units`
    gives each row one value of each uncertain parameter, in place of the sampled cases.
    """
    model, count = simulation.model, row_count(rows | (units or {}))
    counts = tuple(dict.fromkeys(each.count for each in outcomes if each.count is not None))
    detail: Detail = "none" if isinstance(model, StageModel) else "each"

    def horizon(arrays: Arrays) -> np.ndarray:
        ends = np.broadcast_arrays(*(Values(model, arrays).of(each.last) for each in outcomes))
        return np.maximum(np.rint(np.max(ends, axis=0)).astype(int) - model.start_year, 1)

    def lanes(arrays: Arrays, numbers: np.ndarray, pick: np.ndarray) -> np.ndarray:
        longer = replace(simulation, years=int(horizon(take(arrays, pick)).max()))
        size, parts = sizes.chunk_runs(longer), []
        for start in range(0, len(numbers), size):
            chunk = take(arrays, pick[start : start + size])
            runs = engine.run(
                longer, chunk, numbers[start : start + size], detail=detail, counts=counts
            )
            parts.append(np.array(read(Reading(simulation, runs, Values(model, chunk)))))
        return np.concatenate(parts, axis=1)

    numbers = np.arange(simulation.replicates)
    if simulation.samples > 1:
        cases = unit_samples(simulation)
        for row in range(count):
            arrays = completed(model, at_quantiles(model, take(rows, [row]), cases))
            yield lanes(arrays, numbers, numbers % simulation.samples)
        return
    arrays = completed(model, at_quantiles(model, rows, units or {}))
    if model.stochastic:
        yield from (lanes(take(arrays, [row]), numbers, 0 * numbers) for row in range(count))
        return
    horizons = np.broadcast_to(horizon(arrays), count)
    groups = [np.flatnonzero(horizons == years) for years in np.unique(horizons)]
    together = np.concatenate([lanes(arrays, 0 * group, group) for group in groups], axis=1)
    yield from together.T[np.argsort(np.concatenate(groups))][:, :, None]
