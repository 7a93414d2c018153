"""Carry out one search in some cells, for the whole or for each site.

All cells are searched together, so that a model without chance tries their values side by side.
All sites are too: each simulation tries one value at every site.
"""

import itertools
from dataclasses import dataclass, field, replace

import numpy as np

from wildcast.analysis.coupled import CoupledSites
from wildcast.analysis.goals import Judge, Judgement, Verdict
from wildcast.analysis.measuring import Gauge
from wildcast.analysis.probing import Prober
from wildcast.analysis.trials import Edge, Range, Trials
from wildcast.models.cases import seed_of
from wildcast.models.values import Arrays, SimulationError
from wildcast.spec.model import Simulation, at_site
from wildcast.spec.study import Search


def searched_names(simulation: Simulation, search: Search) -> list[str]:
    """The parameter, or its value at each site."""
    if not search.each_site:
        return [search.parameter]
    return [at_site(search.parameter, site.name) for site in simulation.model.sites]


def are_coupled(simulation: Simulation, search: Search) -> bool:
    """Whether each site's answer is known to depend on others'."""
    return search.each_site and any(len(each) > 1 for each in simulation.model.linked_sites)


@dataclass
class Answer:
    """For one cell, or for one site of it."""

    projected_at: float
    """Where the plan is simulated: the answer or, failing that, the most useful value tried."""
    status: str = "no_earlier_answer"
    trials: Trials = field(default_factory=Trials)
    ranges: list[Range] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    """Those that answer the question."""
    endless: bool = False
    """Whether the last range was still open where a search without an upper end gave up."""


Wanted = dict[tuple[int, int], list[float]]
"""Values to try, by cell and site."""


class Searcher:
    def __init__(self, simulation: Simulation, search: Search, rows: Arrays, start: np.ndarray):
        """`start` is [cell, site]: the values that stay wherever nothing is searched for."""
        self.simulation, self.search, self.rows = simulation, search, rows
        self.names = searched_names(simulation, search)
        self.judge, self.prober = Judge(Gauge(simulation), search), Prober(simulation, search)
        self.answers = [[Answer(value) for value in cell] for cell in start.tolist()]
        self.coupled: dict[int, CoupledSites] = {}

    def solve(self, asked: np.ndarray) -> list[list[Answer]]:
        """Answer the cells and sites that are flagged."""
        chosen = {(int(c), int(s)): self.answers[c][s] for c, s in np.argwhere(asked)}
        wanted = {key: self.prober.scan() for key in chosen}
        while wanted:
            for key, judged in self._try(self.judge, wanted).items():
                chosen[key].trials.add(judged)
                good = (x for x, each in judged.items() if each is not None)
                chosen[key].projected_at = next(good, chosen[key].projected_at)
            wanted = {k: more for k in wanted if (more := self.prober.following(chosen[k].trials))}
        for answer in chosen.values():
            self._conclude(answer)
        for cell in self._interfering(chosen):
            self._reconcile(cell)
        self._confirm(chosen)
        return self.answers

    def _try(
        self, judge: Judge, wanted: Wanted
    ) -> dict[tuple[int, int], dict[float, Judgement | None]]:
        """The k-th values that a cell's sites want are tried in one simulation."""
        depth: dict[int, int] = {}
        for (cell, _), values in wanted.items():
            depth[cell] = max(depth.get(cell, 0), len(values))
        first = dict(zip(depth, itertools.accumulate(depth.values(), initial=0), strict=False))
        counts = list(depth.values())
        resting = [[each.projected_at for each in self.answers[cell]] for cell in depth]
        table = np.repeat(resting, counts, axis=0)
        for (cell, site), values in wanted.items():
            table[first[cell] : first[cell] + len(values), site] = values
        judged = self._judged(judge, np.repeat(list(depth), counts), table)
        return {
            (cell, site): {x: judged[first[cell] + k][site] for k, x in enumerate(values)}
            for (cell, site), values in wanted.items()
        }

    def _judged(
        self, judge: Judge, cells: np.ndarray, table: np.ndarray
    ) -> list[list[Judgement | None]]:
        """Judge values that are [row, site]. An open search may try some that cannot run: None."""
        rows = {name: array[cells] for name, array in self.rows.items()}
        try:
            judged = judge(rows | dict(zip(self.names, table.T.copy(), strict=True)))
        except SimulationError:
            raised = np.flatnonzero(table[0] != self.search.low)
            if self.search.high is not None or (len(table) == 1 and not len(raised)):
                raise
        else:
            return [list(row) for row in judged]
        if len(table) > 1:
            halves = np.array_split(np.arange(len(table)), 2)
            return [row for its in halves for row in self._judged(judge, cells[its], table[its])]
        if table.shape[1] == 1:
            return [[None]]
        # The sites at fault are found by trying some at a time, with the rest at the lower end.
        lowest = np.full_like(table, self.search.low)
        (result,) = self._judged(judge, cells, lowest)
        if len(raised) == 1:
            result[raised[0]] = None
        for sites in np.array_split(raised, 2) if len(raised) > 1 else ():
            some = lowest.copy()
            some[0, sites] = table[0, sites]
            (its,) = self._judged(judge, cells, some)
            for site in sites:
                result[site] = its[site]
        return [result]

    def _conclude(self, answer: Answer) -> None:
        search, trials = self.search, answer.trials
        exact = search.whole or not self.simulation.sampled
        ranges = answer.ranges = trials.ranges(exact=exact)
        if not ranges:
            most = search.seek == "smallest" and search.high is not None
            nearest = trials.nearest()
            answer.projected_at = trials.values[-most] if nearest is None else nearest
            doubt = self._nested and max(trials.verdicts.values()) > Verdict.SURELY_NOT
            answer.status = "unresolved" if doubt else "not_met"
            return
        answer.endless = self._endless(ranges[-1][1], trials)
        edges = [edge for pair in ranges for edge in pair]
        if search.seek == "best":
            edges = [trials.summit(ranges, exact=exact)]
        edges = {"smallest": edges[:1], "largest": edges[-1:]}.get(search.seek, edges)
        answer.status = _status(search, ranges, edges)
        answer.edges = [each for each in edges if not each.at_bound or self._stands(each, trials)]
        answer.projected_at = edges[0].value
        if search.seek == "range":
            first, last = max(ranges, key=lambda pair: pair[1].value - pair[0].value)
            inside = (x for x in trials.met() if first.value <= x <= last.value)
            middle = (first.value + last.value) / 2
            answer.projected_at = min(inside, key=lambda x: abs(x - middle))
            if self._endless(last, trials):
                answer.projected_at = first.value
        elif self._endless(edges[0], trials):
            answer.projected_at = trials.met()[0]
        if self._nested and any(np.isnan(e.safe) and not e.at_bound for e in answer.edges):
            answer.status = "unresolved"

    @property
    def _nested(self) -> bool:
        """Whether some plausible cases, each known only by its runs, must meet the goals."""
        return self.search.plausible not in (None, "1.0") and self.simulation.model.stochastic

    def _endless(self, edge: Edge, trials: Trials) -> bool:
        """Whether an edge is only where an open search gave up."""
        return self.search.high is None and edge.value == trials.values[-1] and not trials.broken

    def _stands(self, bound: Edge, trials: Trials) -> bool:
        """Whether an end of the search is an answer: a site that needs no catch is given 0."""
        search = self.search
        if search.seek == "range" or (self._endless(bound, trials) and bound.value != search.low):
            return False
        return search.each_site or search.high is None or search.seek == "best"

    def _interfering(self, answers: dict[tuple[int, int], Answer]) -> list[int]:
        """The cells whose sites are joined by dispersal, or whose answers do not hold together."""
        if not (self.search.each_site and self.search.seek in ("smallest", "largest")):
            return []
        if are_coupled(self.simulation, self.search):
            return sorted({cell for cell, _ in answers})
        wanted = {key: [each.projected_at] for key, each in answers.items() if each.edges}
        judged = self._try(self.judge, wanted) if wanted else {}
        together = {key: each for key, its in judged.items() for each in its.values()}
        failing = (k for k, e in together.items() if not e or min(e.verdicts) < Verdict.PERHAPS)
        return sorted({cell for cell, _ in failing})

    def _reconcile(self, cell: int) -> None:
        """Replace a cell's answers by some that hold together."""
        answers = self.answers[cell]
        searched = [site for site, each in enumerate(answers) if each.trials.judged]
        table = np.array([[each.projected_at for each in answers]])

        def judge(values: np.ndarray) -> list[Judgement | None]:
            table[0, searched] = values
            (judged,) = self._judged(self.judge, np.array([cell]), table)
            return [judged[site] for site in searched]

        sites = CoupledSites(self.prober, [answers[site].trials for site in searched], judge)
        self.coupled[cell] = sites
        for site, edge, met in zip(searched, *sites.edges(table[0, searched]), strict=True):
            answer = answers[site]
            answer.projected_at = edge.value
            answer.status = "not_met" if not met else "at_bound" if edge.at_bound else "found"
            answer.endless = False
            answer.ranges, answer.edges = ([(edge, edge)], [edge]) if met else ([], [])

    def _confirm(self, answers: dict[tuple[int, int], Answer]) -> None:
        """An edge that fresh numbers refute gives way to its safe limit, tested afresh."""
        waiting = {key: each.edges for key, each in answers.items() if each.edges}
        for attempt in range(2):
            if not waiting:
                return
            seed = seed_of(self.simulation.seed, "confirmation", attempt)
            fresh = Judge(Gauge(replace(self.simulation, seed=seed)), self.search)
            wanted = {key: [edge.value for edge in edges] for key, edges in waiting.items()}
            for key, checks in self._try(fresh, wanted).items():
                for edge in waiting[key]:
                    edge.check = checks[edge.value]
            moved = {
                k: [e for e in its if not attempt and e.retreat()] for k, its in waiting.items()
            }
            waiting = {key: edges for key, edges in moved.items() if edges}
            for key in waiting if self.search.seek != "range" else ():
                answers[key].projected_at = answers[key].edges[0].value
            for cell in self.coupled.keys() & {cell for cell, _ in waiting}:
                waiting |= self._secure(cell)

    def _secure(self, cell: int) -> dict[tuple[int, int], list[Edge]]:
        """Once one of some coupled sites has moved, the others' goals must still hold."""
        searched = {s: each for s, each in enumerate(self.answers[cell]) if each.trials.judged}
        values = np.array([each.projected_at for each in searched.values()])
        secured = self.coupled[cell].secured(values, Verdict.PERHAPS).tolist()
        for answer, value in zip(searched.values(), secured, strict=True):
            answer.projected_at = value
            for edge in answer.edges:
                edge.value = value
        return {(cell, site): each.edges for site, each in searched.items() if each.edges}


def _status(search: Search, ranges: list[Range], edges: list[Edge]) -> str:
    if search.seek == "best":
        return "at_bound" if edges[0].at_bound else "found"
    if len(ranges) > 1:
        return "not_monotone"
    if any(edge.at_bound for edge in edges):
        return "at_bound"
    return (
        "found" if search.seek == "range" or any(e.at_bound for e in ranges[0]) else "not_monotone"
    )
