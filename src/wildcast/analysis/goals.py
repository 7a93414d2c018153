"""Whether a goal is met at given parameter values, and how surely."""

import enum
from dataclasses import dataclass

import numpy as np

from wildcast.analysis.outcomes import Reading, measure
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
        return [*(reading.against(goal) for goal in search.goals), *reading.totals()]

    model, count = simulation.model, row_count(rows)
    values = Values(model, completed(model, at_quantiles(model, rows, {})))

    def by_row(text: str | None, default: float = np.nan) -> list[float]:
        return np.broadcast_to(default if text is None else values.of(text), count).tolist()

    limits = [by_row(goal.at_least or goal.at_most, 1.0) for goal in search.goals]
    chances = [by_row(goal.probability) for goal in search.goals]
    plausible = by_row(search.plausible)
    judgements = []
    for row, readings in enumerate(
        measure(simulation, rows, [g.outcome for g in search.goals], read)
    ):
        tests = [
            _Test(goal, readings[index], limits[index][row], chances[index][row], simulation)
            for index, goal in enumerate(search.goals)
        ]
        if search.plausible is None:
            verdicts = [test.overall() for test in tests]
        else:
            met = np.all([test.by_case() for test in tests], axis=0)
            verdicts = [_share_verdict(met.mean(), len(met), plausible[row])]
        worst = min(verdict for verdict, _ in verdicts)
        judgements.append(Judgement(worst, verdicts[0][1], readings[len(tests) :].mean(axis=1)))
    return judgements


_Result = tuple[Verdict, tuple[float, float, float]]


def _share_verdict(share: float, runs: float, wanted: float) -> _Result:
    lower, upper = map(float, wilson(np.array(share), runs))
    return Verdict(sum(each >= wanted - _SLACK for each in (lower, share, upper))), (
        share,
        lower,
        upper,
    )


@dataclass(frozen=True)
class _Test:
    """One goal against one row's runs. Run r belongs to the plausible case r % samples."""

    goal: Goal
    runs: np.ndarray
    limit: float
    probability: float
    simulation: Simulation

    def holds(self, value: np.ndarray | float) -> np.ndarray | bool:
        slack = _SLACK * abs(self.limit)
        return (
            value >= self.limit - slack
            if self.goal.at_most is None
            else value <= self.limit + slack
        )

    def _case_means(self, array: np.ndarray) -> np.ndarray:
        return array.reshape(-1, self.simulation.samples).mean(axis=0)

    def by_case(self) -> np.ndarray:
        if self.goal.probability is None:
            return np.asarray(self.holds(self._case_means(self.runs)))
        return self._case_means(np.asarray(self.holds(self.runs))) >= self.probability - _SLACK

    def overall(self) -> _Result:
        uncertain = self.simulation.samples > 1
        if not (uncertain or self.simulation.model.stochastic):
            value = float(self.runs[0])
            return Verdict.SURELY if self.holds(value) else Verdict.SURELY_NOT, (
                value,
                value,
                value,
            )
        if self.goal.probability is not None:
            held = np.asarray(self.holds(self.runs))
            worth = effective_runs(self._case_means(held), len(held), 0) if uncertain else len(held)
            return _share_verdict(float(held.mean()), float(worth), self.probability)
        independent = self._case_means(self.runs) if uncertain else self.runs
        mean = float(independent.mean())
        half = Z_95 * float(independent.std()) / max(len(independent) - 1, 1) ** 0.5
        estimate = (mean, mean - half, mean + half)
        return Verdict(sum(bool(self.holds(each)) for each in estimate)), estimate
