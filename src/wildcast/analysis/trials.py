"""The values tried in one cell: the ranges that meet a goal, and how sure their edges are."""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from wildcast.analysis.goals import Judgement, Verdict


@dataclass
class Edge:
    """One end of a range. Its interval runs from where the goal may be met to where it must."""

    value: float
    outer: float
    safe: float
    """Either limit is NaN where the search does not close the interval."""
    starts: bool
    at_bound: bool
    check: Judgement | None = None
    """On fresh random numbers."""

    @property
    def refuted(self) -> bool:
        return self.check is not None and self.check.verdict == Verdict.SURELY_NOT

    def numbers(self) -> tuple[float, ...]:
        """The value, and its lower and upper limits."""
        return self.value, *((self.outer, self.safe) if self.starts else (self.safe, self.outer))

    def retreat(self) -> bool:
        """Move a refuted edge to the safe end, and say whether it moved."""
        moves = self.refuted and not math.isnan(self.safe) and self.safe != self.value
        if moves:
            self.value = self.safe
        return moves


Range = tuple[Edge, Edge]


@dataclass
class Trials:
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

    def ranges(self, *, exact: bool) -> list[Range]:
        """Unless `exact`, an edge may lie anywhere out to the nearest value that was ruled out."""
        tried = sorted(self.judged)

        def edge(stretch: list[float], end: int) -> Edge:
            value, surely = (
                self.edges(stretch, Verdict.PERHAPS)[end],
                self.edges(stretch, Verdict.SURELY),
            )
            outer = math.nan
            if stretch[end] != tried[end]:
                beyond = tried[tried.index(stretch[end]) + (1 if end else -1)]
                outer = stretch[end] if exact else beyond
            return Edge(
                value, outer, surely[end] if surely else math.nan, end == 0, value == tried[end]
            )

        return [(edge(stretch, 0), edge(stretch, -1)) for stretch in self.stretches()]
