"""Answer a target: the values of a parameter that meet its goals, and what follows from them."""

import functools
from collections import defaultdict
from dataclasses import replace

import numpy as np

from wildcast.analysis.measuring import Gauge
from wildcast.analysis.outcomes import ACCOUNTS, Question, Where, quantiles
from wildcast.analysis.plausible import MORE_RUNS
from wildcast.analysis.probing import Prober
from wildcast.analysis.searching import Answer, Searcher, are_coupled, searched_names
from wildcast.grid import Cells
from wildcast.models.cases import seed_of
from wildcast.models.values import Arrays, SimulationError, take
from wildcast.spec import expressions
from wildcast.spec.model import Simulation
from wildcast.spec.study import Outcome, Search

STATUSES = ("found", "not_met", "at_bound", "not_monotone", "no_earlier_answer", "unresolved")
"""Stored results hold the position, so a new status goes last."""
MOST_RANGES = 129
"""Every other point of the longest scan."""

_ENDS, _LIMITS = ("range_from", "range_to"), ("", "_lower", "_upper")
_SPREAD = {"final_abundance_q05": 0.05, "final_abundance_q50": 0.5, "final_abundance_q95": 0.95}
_SINGLE = (
    *("value", "lower", "upper", "confirmed", "achieved", "achieved_lower", "achieved_upper"),
    *("objective", "projected_at", "final_abundance", *_SPREAD, "total_catch", "total_cost"),
    *("extinction_risk", "later_extinction_risk"),
)


def evaluations(simulation: Simulation, search: Search) -> int:
    """About how many simulations one cell's search takes, however many sites it answers for."""

    def of(each: Search) -> int:
        near_edge = (8 if each.whole else 30) * (2 if each.seek == "best" else 1)
        if are_coupled(simulation, each):
            near_edge += 200
        if each.plausible is not None and simulation.model.stochastic:
            near_edge *= MORE_RUNS // 3
        return max(len(Prober(simulation, each).scan()), 17) + near_edge

    return sum(map(of, search.chain()))


def find(simulation: Simulation, search: Search, cells: Cells) -> Arrays:
    """Each cell's answer, as arrays whose axes are the cell and, with `each_site`, the site."""
    rows = cells.columns() | {"_cell": np.arange(len(cells), dtype=float)}
    answered = np.ones((len(cells), 1), dtype=bool)
    for each in search.chain():
        names = searched_names(simulation, each)
        given = rows.get(each.parameter, np.full(len(cells), each.low))
        start = np.repeat(given[:, None], len(names), axis=1)
        asked = answered if each.each_site else answered.all(axis=1, keepdims=True)
        answers = Searcher(simulation, each, rows, start).solve(np.broadcast_to(asked, start.shape))
        found = _as_arrays(each, answers)
        answered = ~np.isnan(found["value"])
        rows |= dict(zip(names, found["projected_at"].T.copy(), strict=True))
    _add_consequences(found, simulation, search, rows, answers)
    settings = np.column_stack([rows[name] for name in _setting_names(simulation, search)])
    found = {name: array if search.each_site else array[:, 0] for name, array in found.items()}
    return found | {"settings": settings}


def at_answer(simulation: Simulation, search: Search, cells: Cells, found: Arrays) -> Cells:
    """The cells with their answers put in, and those of the targets that this one comes after."""
    settings = zip(_setting_names(simulation, search), found["settings"].T, strict=True)
    columns = dict(sorted((cells.columns() | dict(settings)).items()))
    return Cells(tuple(columns), np.column_stack(list(columns.values())))


def _setting_names(simulation: Simulation, search: Search) -> list[str]:
    return [name for each in search.chain() for name in searched_names(simulation, each)]


def _as_arrays(search: Search, answers: list[list[Answer]]) -> Arrays:
    shape = (len(answers), len(answers[0]))
    found = {name: np.full(shape, np.nan) for name in _SINGLE}
    for name in (end + limit for end in _ENDS for limit in _LIMITS):
        found[name] = np.full((*shape, MOST_RANGES), np.nan)
    found["status"] = np.empty(shape, dtype=np.int8)
    for cell, site in np.ndindex(shape):
        answer = answers[cell][site]
        for index, pair in enumerate(answer.ranges[:MOST_RANGES]):
            for end, edge in zip(_ENDS, pair, strict=True):
                for limit, number in zip(
                    _LIMITS, (edge.value, edge.lower, edge.upper), strict=True
                ):
                    found[end + limit][cell, site, index] = number
        if answer.endless:
            found["range_to"][cell, site, min(len(answer.ranges), MOST_RANGES) - 1] = np.inf
        numbers = {"status": STATUSES.index(answer.status), "projected_at": answer.projected_at}
        if answer.edges:
            numbers["confirmed"] = not any(edge.refuted for edge in answer.edges)
        if answer.edges and search.seek != "range":
            (edge,) = answer.edges
            numbers |= {"value": edge.value, "lower": edge.lower, "upper": edge.upper}
            if (check := edge.check) is not None:
                achieved = check.achieved[answer.trials.telling[0]]
                numbers |= zip((f"achieved{limit}" for limit in _LIMITS), achieved, strict=True)
                if search.objective:
                    numbers["objective"] = check.objective * (1 if search.objective.highest else -1)
        for name, number in numbers.items():
            found[name][cell, site] = number
    return found


def _add_consequences(
    found: Arrays, simulation: Simulation, search: Search, rows: Arrays, answers: list[list[Answer]]
) -> None:
    """What each answer leads to, on fresh random numbers, by the last year of a goal that tells."""
    answered = ~np.isnan(found["value"])
    alike = defaultdict(list)
    for cell in np.flatnonzero(answered.any(axis=1)):
        alike[_telling(search, answers[cell])].append(cell)
    gauge = Gauge(replace(simulation, seed=seed_of(simulation.seed, "confirmation", 0)))
    where: Where = "each_site" if search.each_site else "together"
    for outcomes, cells in alike.items():
        for name, array in _consequences(gauge, take(rows, cells), outcomes, where).items():
            found[name][cells] = np.where(answered[cells], array.T, np.nan)


def _telling(search: Search, answers: list[Answer]) -> tuple[Outcome, ...]:
    """The objective, and the outcomes of the goals that have a say in a cell's answers."""
    missed = 0
    for answer in answers:
        for judgement in answer.trials.judged.values():
            missed |= judgement.missed
    outcomes = [goal.outcome for index, goal in enumerate(search.goals) if missed >> index & 1]
    outcomes += [search.objective.outcome] if search.objective else []
    return tuple(outcomes or (goal.outcome for goal in search.goals))


def _consequences(
    gauge: Gauge, rows: Arrays, outcomes: tuple[Outcome, ...], where: Where
) -> Arrays:
    """Arrays are [site, row]."""
    model = gauge.simulation.model
    year = _latest(*(each.last for each in outcomes))
    # A goal on the catch counts its last year's whole harvest, and the totals must agree with it.
    finished = any(Question.of(each).finishes_year for each in outcomes)

    def read(rows: Arrays, *asked: tuple[str, str]) -> list[np.ndarray]:
        everyone = tuple(range(len(model.populations)))
        total = Outcome("", "", "year", None, year, populations=everyone, to_end=not finished)
        questions = [Question.of(replace(total, name=n, last=last), where) for n, last in asked]
        blocks = [
            [*quantiles(first.value, list(_SPREAD.values())), *(e.mean() for e in (first, *rest))]
            for first, *rest in gauge.measure(rows, questions)
        ]
        return [np.concatenate(each, axis=1) for each in zip(*blocks, strict=True)]

    end = _latest(year, repr(float(gauge.simulation.last_year)))

    def later(rows: Arrays) -> np.ndarray:
        try:
            return read(rows, ("persistence", end))[-1]
        except SimulationError:  # the population may outgrow what can be counted
            count = len(rows["_cell"])
            if count == 1:
                return np.full_like(alive[:, :1], np.nan)
            return np.hstack([later(take(rows, [row])) for row in range(count)])

    *totals, alive = read(rows, *((name, year) for name in ("abundance", *ACCOUNTS, "persistence")))
    names = (*_SPREAD, "final_abundance", "total_catch", "total_cost")
    lasting = alive if end == year else later(rows)
    risks = {"extinction_risk": 1 - alive, "later_extinction_risk": 1 - lasting}
    return dict(zip(names, totals, strict=True)) | risks


def _latest(*years: str) -> str:
    return expressions.canonical(functools.reduce("max({}, {})".format, sorted(set(years))))
