"""Whether a goal is met at given parameter values, and how surely."""

import enum
import math
from dataclasses import dataclass

import numpy as np

from wildcast.analysis.outcomes import Reading, measure
from wildcast.analysis.plausible import chances_of_reaching
from wildcast.models.cases import at_quantiles, completed
from wildcast.models.summary import Z_95, effective_runs, wilson
from wildcast.models.values import Arrays, Values, row_count
from wildcast.spec.model import Simulation
from wildcast.spec.study import Goal, Search

# A lambda that is 1 but for rounding is at most 1, and at least 1.
_SLACK = 1e-12


class Verdict(enum.IntEnum):
    """Where the goal stands against the estimate and its 95% interval."""

    SURELY_NOT = 0
    PERHAPS_NOT = 1
    PERHAPS = 2
    SURELY = 3


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    achieved: tuple[float, float, float]
    """The first goal's probability or mean, or the share of plausible cases, with its interval."""
    totals: np.ndarray
    """Mean abundance at the end, catch and discounted cost."""


def judge(simulation: Simulation, search: Search, rows: Arrays) -> list[Judgement]:
    """Judge every goal together, for each row of parameters."""

    def read(reading: Reading) -> list[np.ndarray]:
        # A limit such as `initial_size / 2` differs between plausible cases.
        limits = (reading.values.of(g.at_least or g.at_most or "1.0") for g in search.goals)
        measured = (reading.against(goal) for goal in search.goals)
        return list(np.broadcast_arrays(*measured, *limits, *reading.totals()))

    model, count = simulation.model, row_count(rows)
    values = Values(model, completed(model, at_quantiles(model, rows, {})))

    def by_row(text: str | None) -> list[float]:
        return np.broadcast_to(np.nan if text is None else values.of(text), count).tolist()

    chances = [by_row(goal.probability) for goal in search.goals]
    plausible = by_row(search.plausible)
    judgements = []
    for row, readings in enumerate(
        measure(simulation, rows, [g.outcome for g in search.goals], read)
    ):
        measured, limits, totals = np.split(readings, [len(chances), 2 * len(chances)])
        tests = [
            _Test(goal, measured[index], limits[index], chances[index][row], simulation)
            for index, goal in enumerate(search.goals)
        ]
        if search.plausible is None:
            verdicts = [test.overall() for test in tests]
        else:
            met = math.prod((test.by_case() for test in tests), start=np.ones((1, 1)))
            verdicts = [_share_verdict(met.mean(axis=1), simulation.samples, plausible[row])]
        worst = min(verdict for verdict, _ in verdicts)
        judgements.append(Judgement(worst, verdicts[0][1], totals.mean(axis=1)))
    return judgements


_Result = tuple[Verdict, tuple[float, float, float]]


def _share_verdict(shares: np.ndarray, runs: float, wanted: float) -> _Result:
    """The first share is the estimate. Any others are as likely, and widen its interval."""
    lower, upper = wilson(shares, runs)
    estimate = (float(shares[0]), float(lower.min()), float(upper.max()))
    return Verdict(sum(each >= wanted - _SLACK for each in estimate)), estimate


@dataclass(frozen=True)
class _Test:
    """One goal against one row's runs. Run r belongs to the plausible case r % samples."""

    goal: Goal
    runs: np.ndarray
    limits: np.ndarray
    probability: float
    simulation: Simulation

    def holds(self, value: np.ndarray, limit: np.ndarray) -> np.ndarray:
        slack = _SLACK * abs(limit)
        return value >= limit - slack if self.goal.at_most is None else value <= limit + slack

    def _case_means(self, array: np.ndarray) -> np.ndarray:
        return array.reshape(-1, self.simulation.samples).mean(axis=0)

    def by_case(self) -> np.ndarray:
        """Each plausible case's chance of meeting the goal, as [fit, case]."""
        if self.goal.probability is None:
            return self.holds(self._case_means(self.runs), self._case_means(self.limits))[None]
        held = self.holds(self.runs, self.limits).reshape(-1, self.simulation.samples)
        return chances_of_reaching(held, self.probability)

    def overall(self) -> _Result:
        uncertain = self.simulation.samples > 1
        if not self.simulation.sampled:
            met = self.holds(self.runs[0], self.limits[0])
            value = float(self.runs[0])
            return Verdict.SURELY if met else Verdict.SURELY_NOT, (value, value, value)
        if self.goal.probability is not None:
            held = self.holds(self.runs, self.limits)
            worth = effective_runs(self._case_means(held), len(held), 0) if uncertain else len(held)
            return _share_verdict(held.mean(keepdims=True), float(worth), self.probability)
        mean, limit = float(self.runs.mean()), self.limits.mean()
        edges = mean + np.array([0, -1, 1]) * self._margin(self.runs - self.limits)
        half = self._margin(self.runs)
        return Verdict(int(self.holds(edges, limit).sum())), (mean, mean - half, mean + half)

    def _margin(self, array: np.ndarray) -> float:
        """Half the width of the 95% interval of a mean over the runs."""
        independent = self._case_means(array) if self.simulation.samples > 1 else array
        return Z_95 * float(independent.std()) / max(len(independent) - 1, 1) ** 0.5
