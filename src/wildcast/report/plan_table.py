"""A plan's answers as one table of data, for the workbook, the page and the terminal.

All text is plain, and in the study's language. A page must still escape it.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wildcast.analysis.plans import FACTORS
from wildcast.report import amounts, cautions, goal_words, plan_warnings, short_answer
from wildcast.report.amounts import Entry
from wildcast.report.cautions import Caution
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import Answers, Projection
from wildcast.report.words import Words
from wildcast.spec.model import Model
from wildcast.spec.study import Scenario, Species, Study, Target

MOST_ROWS = 60
_HAIR = 0.005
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


@dataclass(frozen=True)
class Row:
    entries: tuple[Entry, ...]
    total: bool = False


@dataclass(frozen=True)
class PlanTable:
    species: str
    scenario: str
    target: str
    species_title: str
    scenario_title: str
    title: str
    """Empty for a scenario's only target, if it was given none."""
    answer: str
    goal: str
    """What was asked for, after how the answer compares with the recent catch."""
    columns: tuple[Column, ...]
    """Only those in which some row has an entry."""
    rows: tuple[Row, ...]
    warnings: tuple[Caution, ...]
    """What could change the decision. Those of the fit come first."""
    notes: tuple[str, ...]
    """How to read the table."""

    def column(self, key: str) -> list[Entry]:
        """A column's entries. Empty if the table lacks it."""
        found = [index for index, column in enumerate(self.columns) if column.key == key]
        return [row.entries[found[0]] for row in self.rows] if found else []


def plan_tables(study: Study, results: Path, *, most_rows: int = MOST_ROWS) -> list[PlanTable]:
    """The table of every target of a finished study, in the study's order."""
    return [
        plan_table(species, scenario, target, results, study.language, most_rows=most_rows)
        for species in study.species
        for scenario, target in in_order(species, results)
    ]


def in_order(species: Species, results: Path) -> list[tuple[Scenario, Target]]:
    """A species' targets, scenario by scenario, but for the one that leads the report.

    That is any with `lead`, or else the first that gives something to act on.
    """
    asked = [
        (scenario, target)
        for scenario in species.scenarios
        for target in sorted(scenario.targets, key=lambda each: len(each.search.chain()))
    ]
    leading = [each for each in asked if each[1].lead]
    solved = ((s, t) for s, t in asked if Answers(t, results / species.name / s.name).solved)
    leading = leading or list(itertools.islice(solved, 1))
    return leading + [each for each in asked if each not in leading]


def plan_table(
    species: Species,
    scenario: Scenario,
    target: Target,
    results: Path,
    language: str,
    *,
    most_rows: int = MOST_ROWS,
) -> PlanTable:
    """Past `most_rows`, evenly spaced cases are shown. A case always has all of its units."""
    plan = Projection(scenario, target, results / species.name / scenario.name)
    return table_of(species, PlanWords(plan, language), results, most_rows=most_rows)


def table_of(
    species: Species, words: PlanWords, results: Path, *, most_rows: int = MOST_ROWS
) -> PlanTable:
    """As `plan_table`, for a plan that has been read."""
    plan, scenario, target = words.plan, words.plan.scenario, words.plan.target
    count = min(plan.cases, max(1, most_rows // len(plan.places)))
    spaced = np.rint(np.linspace(0, plan.cases - 1, count)).astype(int).tolist()
    cases = spaced if count > 1 else [plan.leading_case]
    places = [(case, place) for case in cases for place in range(len(plan.places))]
    every = (
        (column, [entry(*row) for row in places]) for column, entry in _Columns(words, cases).all()
    )
    filled = [(column, entries) for column, entries in every if any(map(str, entries))]
    swept = [list(map(str, entries)) for column, entries in filled if column.key == "case"]
    filled = [(c, own) for c, own in filled if c.key != "now" or list(map(str, own)) not in swept]
    rows = (
        Row(tuple(entries[index] for _, entries in filled), bool(plan.sites) and at == plan.whole)
        for index, (_, at) in enumerate(places)
    )
    columns = tuple(column for column, _ in filled)
    return PlanTable(
        species.name,
        scenario.name,
        target.name,
        words.text(species.title, species.name),
        words.text(scenario.title, scenario.name),
        words.text(target.title, target.name * (len(scenario.targets) > 1)),
        short_answer.of_target(words),
        words.sentences(
            [short_answer.against_the_record(words), goal_words.sentence(words, cases)]
        ),
        columns,
        tuple(rows),
        (*cautions.of_fit(results / species.name, words), *plan_warnings.of_plan(words)),
        tuple(_notes(words, cases, {column.key for column in columns})),
    )


_Filler = Callable[[int, int], Entry]
"""The entry of a case and a place."""


class _Columns:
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
            if risk[self.cases].max() >= 0.005 and not self.asked & {"eradication", "persistence"}:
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
        if (place in plan.sites) != (plan.searches > 1) or math.isnan(value):
            return Entry()
        if plan.populations and place != plan.whole:
            return Entry()
        answer = plan.answer(case, place if plan.searches > 1 else 0)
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
            hair = (_HAIR if words.sampled else 1e-6) * value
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
        searched = (place in plan.sites) == (plan.searches > 1)
        error = 2 * math.sqrt(wanted * (1 - wanted) / plan.simulation.replicates)
        short = searched and wanted - error <= met and round(met, decimals + 2) < wanted
        if short and plan.answer(case, place if plan.searches > 1 else 0).usable:
            # The search may use more runs than the projection, which falls short by chance alone.
            return written.within(words("about", value=written))
        return amounts.chance(words, met, decimals=decimals)


def _notes(words: PlanWords, cases: list[int], keys: set[str]) -> Iterator[str]:
    plan, search = words.plan, words.search
    if len(cases) < plan.cases:
        yield words("note.some_cases", shown=len(cases), cases=f"{plan.cases:,}")
    held = {n: v[0] for n, v in plan.target.grid.items() if len(v) == 1}
    if held:
        yield words("note.held", values=words.settings(held))
    if search.after is not None:
        earlier = [each for each in plan.scenario.targets if each.search == search.after]
        titles = [words.text(each.title, each.name) for each in earlier]
        yield words(
            "note.after", title=titles[0] if titles else words.label(search.after.parameter)
        )
    if words.timeline.occasions:
        yield words("note.occasions")
    if words.many_stages:
        names = map(words.label, words.stage_names(words.searched.stages))
        yield words("note.stages", names=words.listed(names))
    if "final_range" in keys:
        medians = plan.at_end("abundance_q50")[cases]
        adds_up = not plan.sites or np.allclose(medians[:, :-1].sum(axis=1), medians[:, -1], 0.02)
        yield words("note.range" if adds_up else "note.medians")
    if any(goal_words.is_estimated(words, goal) for goal in search.goals):
        yield words("note.relative")
    summed = plan.searches > 1 and not np.isnan(plan["met"][cases, plan.whole]).all()
    if summed and "chance" in keys:
        yield words("note.total_chance")
    if plan.sites and "risk" in keys:
        yield words("note.total_risk")
    if "final_range" in keys and words.model.parameters.draws is None:
        yield from filter(None, [correlation_note(words, words.model)])
    if words.searched.at_each_site:
        name = words.label(search.parameter)
        yield words("note.each_site", name=name, count=len(words.searched.sites))
    answers = [each for case in cases for each in plan.of_case(case) if each.usable]
    shown = ((words.answer(each).number, each.value) for each in answers)
    if any(number is not None and abs(number - x) > _HAIR * abs(x) for number, x in shown):
        exact = amounts.significant(answers[0].value, 3)
        value = amounts.plain(exact, share=words.searched.kind == "rate")
        yield (
            words("note.rounded_from", value=value)
            if len(cases) * plan.searches == 1 and "projected" not in keys
            else words("note.rounded")
        )


def correlation_note(words: Words, model: Model) -> str:
    """How the units' errors are taken to be related. Empty where there are none to relate."""
    parameters, sites = model.parameters, model.sites
    if len(sites) < 2:
        return ""
    notes = [words("note.joint_draws")] * (parameters.draws is not None)
    shared = {n: parameters.site_correlation.get(n, 0) for site in sites for n in site.uncertain}
    named = [words("equals", name=words.label(n), value=f"{x:g}") for n, x in shared.items()]
    if any(shared.values()):
        same = len(set(shared.values())) == 1
        values = f"{max(shared.values()):g}" if same else words("comma").join(named)
        notes.append(words("note.correlation", values=values))
    elif shared:
        notes.append(words("note.independent"))
    return words.sentences(notes)
