"""The columns of a plan's table, and the entry of each case and place in them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from wildcast.analysis.plans import FACTORS
from wildcast.report import amounts, goal_words
from wildcast.report.amounts import Entry
from wildcast.report.cautions import VISIBLE
from wildcast.report.plan_words import PlanWords

HAIR = 0.005
"""A relative difference that is the search's own tolerance."""
_SWAY = 0.1
"""Rounding matters if it moves the answer by this share, or the population by it."""
_WITHOUT_A_NUMBER = {"eradication", "persistence", "coexistence"}
"""Goals that the sentence above the table has said in full."""


@dataclass(frozen=True)
class Column:
    key: str
    """`case` (one for each swept parameter), `place`, `now`, `goal`, `answer`, `projected`,
    `years`, `catch`, `female_catch`, `total_catch`, `added_catch`, `recent`, `year`, `final`,
    `final_range`, `chance`, `risk` or `cost`."""
    heading: str
    numeric: bool = True
    """Whether it is set flush right."""


_Filler = Callable[[int, int], Entry]
"""The entry of a case and a place."""


class Columns:
    def __init__(self, words: PlanWords, cases: list[int]) -> None:
        self.words, self.plan, self.cases = words, words.plan, cases
        self.kind = words.searched.kind
        self.asked = {goal.outcome.name for goal in words.search.goals}
        self.past_years, self.past = self.plan.past_catch()
        self.answered = words.search.seek != "range" and self.plan.answered[cases].all()
        """Whether each row has one value as its answer, which is then the one projected."""
        self.rounded = any(map(self._rounding_matters, cases))

    def all(self) -> Iterator[tuple[Column, _Filler]]:
        words, plan, timeline = self.words, self.plan, self.words.timeline
        for name in words.varied:
            yield (
                Column("case", words.with_unit(name)),
                lambda case, _, name=name: words.setting(name, plan.values(case)[name]),  # type: ignore[misc]
            )
        if len(plan.places) > 1:
            heading = words("head.population" if plan.populations else "head.unit")
            yield Column("place", heading, numeric=False), lambda _, at: Entry(words.place(at))
        start = "head.at_start" if not plan.years[0] else "head.in_year"
        yield (
            Column(
                "now",
                words.heading(words(start, what=words.quantity, year=timeline.year(plan.years[0]))),
            ),
            lambda case, at: words.animals(plan["abundance_q50"][case, at, 0]),
        )
        if self.asked - _WITHOUT_A_NUMBER:
            yield Column("goal", words("head.goal")), self.goal
        yield from self._action()
        yield from self._steps()
        if len(self.past_years):
            yield (
                Column(
                    "recent",
                    words.heading(words("head.recent", year=timeline.year(self.past_years[-1]))),
                ),
                lambda _, at: amounts.estimate(words, self.past[at, -1], whole=True, sampled=False),
            )
        yield from self._outcome()

    def _action(self) -> Iterator[tuple[Column, _Filler]]:
        words, plan, kind = self.words, self.plan, self.kind
        spans = {words.years(case) for case in self.cases}
        acts = kind not in ("start", "other")
        yield Column("answer", words.answer_heading(self.cases)), self.answer
        if self.rounded or not self.answered:
            heading = words("head.unrounded" if self.answered else "head.projected")
            yield Column("projected", heading), self.projected
        hunted = any(
            self.words.yearly_mean("catch", c, at) > 0
            for c in self.cases
            for at in range(len(plan.places))
        )
        if len(spans) > 1 and (acts or hunted):
            yield Column("years", words("head.years")), lambda case, _: Entry(words.years(case))
        if hunted and not (kind == "quota" and all(map(words.only_the_quota, self.cases))):
            yield (
                Column(
                    "catch", words.heading(words("head.catch"), cases=() if acts else self.cases)
                ),
                self._mean_of("catch"),
            )
        both = "sex_catch" in plan and plan["sex_catch"][:, plan.whole].any(axis=(0, 2)).all()
        if hunted and both and "eradication" not in self.asked:
            yield (
                Column("female_catch", words.heading(words("head.female_catch"))),
                self._mean_of("sex_catch"),
            )

    def _steps(self) -> Iterator[tuple[Column, _Filler]]:
        """What each step of a parameter, such as a year of delay, adds to the catch."""
        words, plan, name = self.words, self.plan, self.plan.target.steps_over
        if name is None:
            return
        totals = np.where(plan.answered, plan.total_catch.sum(axis=1), np.nan)

        def added(case: int) -> float:
            where = plan.where(case)
            before = plan.case(where | {name: where[name] - 1}) if where[name] else None
            return math.nan if before is None else totals[case] - totals[before]

        def of_whole(number: Callable[[int], float]) -> _Filler:
            return lambda case, at: words.animals(number(case)) if at == plan.whole else Entry()

        yield Column("total_catch", words.heading(words("head.total_catch"))), of_whole(totals.item)
        heading = words.heading(words("head.added_catch", name=words.label(name)))
        yield Column("added_catch", heading), of_whole(added)

    def _outcome(self) -> Iterator[tuple[Column, _Filler]]:
        words, plan, timeline = self.words, self.plan, self.words.timeline
        ends = {int(plan.years[plan.ends[case]]) for case in self.cases}
        year = timeline.year(min(ends)) if len(ends) == 1 else words("that_year")
        if len(ends) > 1:
            yield (
                Column("year", words("head.year")),
                lambda case, _: Entry(timeline.year(plan.years[plan.ends[case]])),
            )
        heading = words("head.in_year", what=words.quantity, year=year)
        if self.rounded and self.answered:
            heading = words("head.at_unrounded", heading=heading)
        yield Column("final", words.heading(heading)), self.final
        if words.sampled:
            yield Column("final_range", words("head.range")), self.final_range
            if self.asked:
                yield Column("chance", words("head.chance")), self.chance
            risk = plan["persistence"][..., 0] - plan.at_end("persistence")
            if risk[self.cases].max() >= VISIBLE and not self.asked & {
                "eradication",
                "persistence",
            }:
                yield (
                    Column("risk", words("head.risk")),
                    lambda case, at: amounts.chance(words, risk[case, at]),
                )
        if "cumulative_cost" in plan and (cost := plan.at_end("cumulative_cost"))[self.cases].any():
            yield (
                Column("cost", words("head.cost", year=year)),
                lambda c, at: amounts.estimate(
                    words, cost[c, at], whole=True, sampled=words.sampled
                ),
            )

    def _mean_of(self, name: str) -> _Filler:
        return lambda case, place: self.words.animals(self.words.yearly_mean(name, case, place))

    def _rounding_matters(self, case: int) -> bool:
        """Whether a whole number of animals is far from the answer, or ends far from it."""
        plan, end = self.plan, self.plan.ends[case]
        if self.kind != "quota" or plan.sites or plan.populations:
            return False
        exact, shown = plan["projected_at"][case, 0], self.words.total(case).number
        moved = abs(shown / exact - 1) if exact and shown is not None else 0
        side = int(bool(shown and shown > exact))
        gap = plan["varied_q50"][case, 0, side, end] - plan["abundance_q50"][case, 0, end]
        swayed = moved * abs(gap / (FACTORS[side] - 1))
        return bool(
            moved > _SWAY or swayed > _SWAY * plan["abundance_q50"][case, 0, [0, end]].max()
        )

    def projected(self, case: int, place: int) -> Entry:
        """The value that the rest of a row follows from."""
        plan, words = self.plan, self.words
        value = float(plan["projected_at"][case, place])
        if place not in plan.searched_places or math.isnan(value):
            return Entry()
        answer = plan.answer_at(case, place)
        if words.search.seek == "range" or not answer.usable:
            return words.value(value)
        if not self.rounded:
            return words.answer(answer)
        if 0 < value <= 0.5:
            return Entry(words("one_in", years=f"{1 / value:,.0f}"))
        return amounts.plain(round(value, 1))

    def goal(self, case: int, place: int) -> Entry:
        repeated = self.plan.populations and place != self.plan.whole
        return Entry() if repeated else goal_words.entry(self.words, case, place)

    def answer(self, case: int, place: int) -> Entry:
        words, plan = self.words, self.plan
        if place == plan.whole:
            return words.total(case)
        if plan.searches > 1:
            return words.answer(plan.answer(case, place))
        applies = self.kind != "other" and place in words.searched.sites
        return words.answer(plan.answer(case)) if applies else Entry()

    def final(self, case: int, place: int) -> Entry:
        """A number that is at its goal is not rounded past it."""
        plan, words, end = self.plan, self.words, self.plan.ends[case]
        value = float(plan["abundance_q50"][case, place, end])
        entry = words.animals(value)
        for index, goal in enumerate(plan.search.goals):
            if goal.outcome.name != "abundance" or entry.number is None:
                continue
            hair = (HAIR if words.sampled else 1e-6) * value
            limits = goal_words.limits(words, case, place, index)
            for name, sign, shown in zip(("at_least", "at_most"), (-1, 1), limits, strict=True):
                met = sign * (value - plan[f"goal_animals_{name}"][case, place, index]) <= hair
                if met and shown.number is not None and sign * (entry.number - shown.number) > 0:
                    return shown
        return entry

    def final_range(self, case: int, place: int) -> Entry:
        low, high = (
            self.words.animals(self.plan[f"abundance_{name}"][case, place, self.plan.ends[case]])
            for name in ("q05", "q95")
        )
        return Entry() if low.text == high.text else self.words.between(low, high)

    def chance(self, case: int, place: int) -> Entry:
        """With the digits of the chance that was asked for."""
        plan, words = self.plan, self.words
        if plan.populations and place != plan.whole:
            return Entry()
        met, asked = float(plan["met"][case, place]), plan["goal_probability"][case]
        if len(asked) > 1 or math.isnan(wanted := float(asked[0])):
            return amounts.chance(words, met)
        written = amounts.plain(wanted, share=True)
        decimals = len(written.text.rstrip("%").partition(".")[2])
        searched = place in plan.searched_places
        error = 2 * math.sqrt(wanted * (1 - wanted) / plan.simulation.replicates)
        short = searched and wanted - error <= met and round(met, decimals + 2) < wanted
        if short and plan.answer_at(case, place).usable:
            # The search may use more runs than the projection, which falls short by chance alone.
            return written.within(words("about", value=written))
        return amounts.chance(words, met, decimals=decimals)
