"""A plan's answers as one table of data, for the workbook, the page and the terminal.

All text is plain, and in the study's language. A page must still escape it.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wildcast.report import amounts, cautions, goal_words, plan_warnings, short_answer
from wildcast.report.amounts import Entry
from wildcast.report.cautions import Caution
from wildcast.report.plan_columns import HAIR, Column, Columns
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import Answers, Projection
from wildcast.report.words import Words
from wildcast.spec.model import Model
from wildcast.spec.study import Scenario, Species, Study, Target

MOST_ROWS = 60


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

    def is_solved(scenario: Scenario, target: Target) -> bool:
        answers = Answers(target, results / species.name / scenario.name)
        return any(map(answers.solved, range(answers.cases)))

    solved = (each for each in asked if is_solved(*each))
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
        (column, [entry(*row) for row in places]) for column, entry in Columns(words, cases).all()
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
    if any(number is not None and abs(number - x) > HAIR * abs(x) for number, x in shown):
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
