"""Find the values of a parameter that meet a goal: scan the range, then bisect each edge.

The scan is what shows a response that is not monotone. All cells are searched in step, so that a
model without chance tries their values side by side.
"""

import itertools
from dataclasses import replace

import numpy as np

from wildcast.analysis.goals import Judgement, judge
from wildcast.analysis.trials import Edge, Range, Trials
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
_ENDS, _LIMITS = ("range_from", "range_to"), ("", "_lower", "_upper")


def evaluations(simulation: Simulation, search: Search) -> int:
    """About how many values one cell's search tries."""
    return sum(len(_scan(simulation, each)) + (8 if each.whole else 25) for each in search.chain())


def _scan(simulation: Simulation, search: Search) -> list[float]:
    points = np.linspace(
        search.low, search.high, _SAMPLED_SCAN if simulation.sampled else _EXACT_SCAN
    )
    return np.unique(np.rint(points) if search.whole else points).tolist()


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

    trials = {int(cell): Trials() for cell in cells}
    wanted = list(itertools.product(trials, _scan(simulation, search)))
    while wanted:
        for (cell, value), judgement in zip(wanted, judged(simulation, wanted), strict=True):
            trials[cell].judged[value] = judgement
        unsettled = dict.fromkeys(cell for cell, _ in wanted)
        wanted = [
            (cell, x) for cell in unsettled for x in _midpoints(simulation, search, trials[cell])
        ]

    exact = search.whole or not simulation.sampled
    ranges = {cell: tried.ranges(exact=exact) for cell, tried in trials.items()}
    # An edge that fresh numbers refute gives way to the safe end of its interval, tested afresh.
    waiting = [(cell, edge) for cell in ranges for edge in _asked_for(search, ranges[cell])]
    for attempt in range(2):
        fresh = replace(simulation, seed=seed_of(simulation.seed, "confirmation", attempt))
        checks = judged(fresh, [(cell, edge.value) for cell, edge in waiting])
        for (_, edge), check in zip(waiting, checks, strict=True):
            edge.check = check
        waiting = [(cell, edge) for cell, edge in waiting if not attempt and edge.retreat()]

    answers = _blank(len(rows["_cell"]))
    for cell, its in ranges.items():
        _enter(answers, cell, search, its)
    return answers


def _asked_for(search: Search, ranges: list[Range]) -> list[Edge]:
    """The edges that answer the question. An end of the search is no edge."""
    edges = [edge for pair in ranges for edge in pair]
    sought = {"smallest": edges[:1], "largest": edges[-1:], "range": edges}[search.seek]
    return [edge for edge in sought if not edge.at_bound]


def _between(one: float, other: float) -> float:
    """The shortest number near the middle, so that a round answer is found as such."""
    middle, slack = (one + other) / 2, abs(one - other) / 8
    rounded = (float(f"{middle:.{digits}g}") for digits in range(1, 18))
    return next(each for each in rounded if abs(each - middle) <= slack)


def _midpoints(simulation: Simulation, search: Search, trials: Trials) -> list[float]:
    """The middle of each bracket that is still too wide."""
    span = search.high - search.low
    middles = set()
    for inside, outside in trials.brackets():
        if search.whole:
            fine = 1.0
        elif simulation.sampled:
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
    single = ("value", "lower", "upper", "confirmed", *_AT_THE_ANSWER)
    answers = {name: np.full(cells, np.nan) for name in single}
    for name in (end + limit for end in _ENDS for limit in _LIMITS):
        answers[name] = np.full((cells, MOST_RANGES), np.nan)
    return answers | {"status": np.full(cells, STATUSES.index("no_earlier_answer"), dtype=np.int8)}


def _enter(answers: Arrays, cell: int, search: Search, ranges: list[Range]) -> None:
    for index, pair in enumerate(ranges[:MOST_RANGES]):
        for end, edge in zip(_ENDS, pair, strict=True):
            for limit, number in zip(_LIMITS, edge.numbers(), strict=True):
                answers[end + limit][cell, index] = number
    answers["status"][cell] = STATUSES.index(_status(search, ranges))
    edges = _asked_for(search, ranges)
    if edges:
        answers["confirmed"][cell] = not any(edge.refuted for edge in edges)
    if edges and search.seek != "range":
        (edge,) = edges
        assert edge.check is not None
        numbers = (*edge.numbers(), *edge.check.achieved, *edge.check.totals)
        for name, number in zip(("value", "lower", "upper", *_AT_THE_ANSWER), numbers, strict=True):
            answers[name][cell] = number


def _status(search: Search, ranges: list[Range]) -> str:
    if not ranges:
        return "not_met"
    if len(ranges) > 1:
        return "not_monotone"
    open_below, open_above = (edge.at_bound for edge in ranges[0])
    if search.seek == "range":
        return "at_bound" if open_below or open_above else "found"
    sought, other = (
        (open_below, open_above) if search.seek == "smallest" else (open_above, open_below)
    )
    return "at_bound" if sought else "found" if other else "not_monotone"
