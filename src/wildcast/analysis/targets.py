"""Find the values of a parameter that meet a goal: scan the range, then bisect each edge.

The scan is what shows a response that is not monotone. All cells are searched in step, so that a
model without chance tries their values side by side.
"""

import itertools
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from wildcast.analysis.goals import Judgement, Verdict, judge
from wildcast.grid import Cells
from wildcast.models.cases import seed_of
from wildcast.models.values import Arrays
from wildcast.spec.model import Simulation
from wildcast.spec.study import Search

STATUSES = ("found", "not_met", "at_bound", "not_monotone", "no_earlier_answer")
"""Stored results hold the position, so a new status goes last."""
MOST_RANGES = 129
"""Every other point of the longest scan."""

_EXACT_SCAN, _SAMPLED_SCAN = 257, 17


def evaluations(simulation: Simulation, search: Search) -> int:
    """About how many values one cell's search tries."""
    return sum(len(_scan(simulation, each)) + (8 if each.whole else 25) for each in search.chain())


def _sampled(simulation: Simulation) -> bool:
    return simulation.model.stochastic or simulation.samples > 1


def _scan(simulation: Simulation, search: Search) -> list[float]:
    points = np.linspace(
        search.low, search.high, _SAMPLED_SCAN if _sampled(simulation) else _EXACT_SCAN
    )
    return np.unique(np.rint(points) if search.whole else points).tolist()


@dataclass
class _Trials:
    """The values that have been tried in one cell."""

    judged: dict[float, Judgement] = field(default_factory=dict)

    def stretches(self) -> list[list[float]]:
        """Runs of values that meet the goal or may do. Noise near an edge does not split one."""
        runs = itertools.groupby(
            sorted(self.judged), lambda x: self.judged[x].verdict > Verdict.SURELY_NOT
        )
        stretches = (list(values) for possible, values in runs if possible)
        return [each for each in stretches if self.edges(each, Verdict.PERHAPS)]

    def edges(self, stretch: list[float], level: Verdict) -> tuple[float, ...]:
        """The least and the greatest value of a stretch that reach a verdict, if any does."""
        reached = [x for x in stretch if self.judged[x].verdict >= level]
        return (reached[0], reached[-1]) if reached else ()

    def brackets(self) -> Iterable[tuple[float, float]]:
        """Neighbouring values between which an edge of some verdict lies."""
        tried = sorted(self.judged)
        position = {x: index for index, x in enumerate(tried)}
        for stretch, level in itertools.product(self.stretches(), list(Verdict)[1:]):
            for edge, step in zip(self.edges(stretch, level), (-1, 1), strict=False):
                if 0 <= position[edge] + step < len(tried):
                    yield edge, tried[position[edge] + step]


def find(simulation: Simulation, search: Search, cells: Cells) -> Arrays:
    """Each cell's answer, as arrays whose first axis is the cell."""
    rows = cells.columns() | {"_cell": np.arange(len(cells), dtype=float)}
    earlier = np.zeros(len(cells))
    for each in search.chain():
        answerable = np.flatnonzero(~np.isnan(earlier))
        answers = _answers(simulation, each, rows, answerable)
        earlier = rows[each.parameter] = answers["value"]
    return answers


def _answers(simulation: Simulation, search: Search, rows: Arrays, cells: np.ndarray) -> Arrays:
    def judged(by: Simulation, wanted: list[tuple[int, float]]) -> list[Judgement]:
        if not wanted:
            return []
        where, values = map(np.array, zip(*wanted, strict=True))
        return judge(
            by,
            search,
            {name: array[where] for name, array in rows.items()} | {search.parameter: values},
        )

    trials = {int(cell): _Trials() for cell in cells}
    wanted = list(itertools.product(trials, _scan(simulation, search)))
    while wanted:
        for (cell, value), judgement in zip(wanted, judged(simulation, wanted), strict=True):
            trials[cell].judged[value] = judgement
        unsettled = dict.fromkeys(cell for cell, _ in wanted)
        wanted = [
            (cell, x) for cell in unsettled for x in _midpoints(simulation, search, trials[cell])
        ]

    answers = _blank(len(rows["_cell"]))
    for cell, tried in trials.items():
        _enter(answers, cell, search, tried)
    # An answer that fresh numbers refute gives way to the safe end, tested afresh.
    safe_end = "lower" if search.seek == "largest" else "upper"
    for attempt, candidates in enumerate(("value", safe_end)):
        waiting = np.flatnonzero(~np.isnan(answers[candidates]) & (answers["confirmed"] != 1))
        found = [(int(cell), answers[candidates][cell]) for cell in waiting]
        found = [(cell, x) for cell, x in found if attempt == 0 or x != answers["value"][cell]]
        fresh = replace(simulation, seed=seed_of(simulation.seed, "confirmation", attempt))
        for (cell, value), judgement in zip(found, judged(fresh, found), strict=True):
            numbers = (
                value,
                judgement.verdict > Verdict.SURELY_NOT,
                *judgement.achieved,
                *judgement.totals,
            )
            for name, number in zip(("value", "confirmed", *_AT_THE_ANSWER), numbers, strict=True):
                answers[name][cell] = number
    return answers


def _between(one: float, other: float) -> float:
    """The shortest number near the middle, so that a round answer is found as such."""
    middle, slack = (one + other) / 2, abs(one - other) / 8
    rounded = (float(f"{middle:.{digits}g}") for digits in range(1, 18))
    return next(each for each in rounded if abs(each - middle) <= slack)


def _midpoints(simulation: Simulation, search: Search, trials: _Trials) -> list[float]:
    """The middle of each bracket that is still too wide."""
    span = search.high - search.low
    middles = set()
    for inside, outside in trials.brackets():
        if search.whole:
            fine = 1.0
        elif _sampled(simulation):
            fine = max(0.005 * abs(inside), 1e-5 * span)
        else:
            fine = max(1e-10 * span, 1e-14 * abs(inside))
        if abs(inside - outside) > fine:
            middles.add(
                float((inside + outside) // 2) if search.whole else _between(inside, outside)
            )
    return sorted(middles)


_AT_THE_ANSWER = (
    "achieved",
    "achieved_lower",
    "achieved_upper",
    "final_abundance",
    "total_catch",
    "total_cost",
)


def _blank(cells: int) -> Arrays:
    answers = {
        name: np.full(cells, np.nan)
        for name in ("value", "lower", "upper", "confirmed", *_AT_THE_ANSWER)
    }
    answers |= {name: np.full((cells, MOST_RANGES), np.nan) for name in ("range_from", "range_to")}
    return answers | {"status": np.full(cells, STATUSES.index("no_earlier_answer"), dtype=np.int8)}


def _enter(answers: Arrays, cell: int, search: Search, trials: _Trials) -> None:
    stretches = trials.stretches()
    ranges = [trials.edges(stretch, Verdict.PERHAPS) for stretch in stretches]
    for index, (first, last) in enumerate(ranges[:MOST_RANGES]):
        answers["range_from"][cell, index], answers["range_to"][cell, index] = first, last
    status = _status(search, ranges)
    answers["status"][cell] = STATUSES.index(status)
    end = -1 if search.seek == "largest" else 0
    bound = (search.low, search.high)[end]
    if search.seek == "range" or not ranges or ranges[end][end] == bound:
        return
    answers["value"][cell] = ranges[end][end]
    # The interval runs from where the goal may first be met to where it surely is.
    possibly, surely = stretches[end][end], trials.edges(stretches[end], Verdict.SURELY)
    interval = (np.nan if possibly == bound else possibly, surely[end] if surely else np.nan)
    answers["lower"][cell], answers["upper"][cell] = interval if end == 0 else interval[::-1]


def _status(search: Search, ranges: list[tuple[float, ...]]) -> str:
    if not ranges:
        return "not_met"
    if len(ranges) > 1:
        return "not_monotone"
    open_below, open_above = ranges[0][0] == search.low, ranges[0][1] == search.high
    if search.seek == "range":
        return "at_bound" if open_below or open_above else "found"
    sought, other = (
        (open_below, open_above) if search.seek == "smallest" else (open_above, open_below)
    )
    return "at_bound" if sought else "found" if other else "not_monotone"
