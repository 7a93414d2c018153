"""A species' parameters with their sources, and what each of its plans assumes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wildcast.grid import expand
from wildcast.models.cases import at_quantiles, completed
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.plans import method
from wildcast.report.page.results import thinned
from wildcast.report.page.rounding import exact
from wildcast.report.page.tables import Table, make_table, text_column
from wildcast.spec.model import StageModel
from wildcast.spec.study import About, Species

_MOST_LISTED = 8
_SOLVED_CELLS = 64


@dataclass(frozen=True)
class Statement:
    """A sentence, with the plans that it holds for. None are named if it holds for all."""

    text: str
    plans: str


def _plans(titles: Sequence[str], every: Sequence[Phrases]) -> str:
    return "" if len(titles) == len(every) else every[0]("semicolon").join(titles)


def statements(every: Sequence[Phrases]) -> list[Statement]:
    """How the plans were run, and what was noted on reading their inputs. Each is said once."""
    said: dict[tuple[int, str], list[str]] = {}
    for words in every:
        notes = [words("note", note=note) for note in words.scenario.notes]
        lines = method(words)
        for place, text in [*enumerate(lines), *((len(lines), note) for note in notes)]:
            said.setdefault((place, text), []).append(words.title)
    return [Statement(key[1], _plans(said[key], every)) for key in sorted(said, key=lambda k: k[0])]


def parameter_table(species: Species, every: Sequence[Phrases]) -> Table | None:
    used: dict[tuple[str, str, str], list[str]] = {}
    labels: dict[str, str] = {}
    for words in every:
        for name, value in _values(words):
            source = words.text(words.scenario.about.get(name, About()).source)
            used.setdefault((name, value, source), []).append(words.title)
            if labels.get(name, name) == name:
                labels[name] = words.with_unit(name)
    if not used:
        return None
    words, rows = every[0], sorted(used, key=lambda row: row[0])
    columns = [
        text_column(words("column.parameter"), [labels[row[0]] for row in rows]),
        text_column(words("column.value"), [row[1] for row in rows]),
        text_column(words("column.source"), [row[2] or words("no_source") for row in rows]),
    ]
    plans = [_plans(used[row], every) for row in rows]
    if any(plans):
        columns.append(text_column(words("column.plans"), [p or words("all_plans") for p in plans]))
    return make_table(f"{species.name}_parameters", words("table.parameters"), columns)


def _values(words: Phrases) -> Iterator[tuple[str, str]]:
    scenario, model = words.scenario, words.model
    drawn = {each.name for each in model.environment} if isinstance(model, StageModel) else set()
    for name, value in scenario.values.items():
        yield name, words("value.drawn") if name in drawn else exact(value)
    for name, values in scenario.grid.items():
        ends = words.span(exact(values[0]), exact(values[-1]))
        if len(values) > _MOST_LISTED:
            yield name, words("value.many", count=f"{len(values):,}", range=ends)
        else:
            yield name, words.listed(map(exact, values))
    for name, distribution in model.parameters.uncertain.items():
        yield name, words("value.uncertain", distribution=words.amount(distribution))
    for name, formula in model.parameters.derived.items():
        result = "" if np.isnan(words.value(formula)) else f" = {words.amount(formula)}"
        yield name, words.formula(formula) + result
    if (solved := model.parameters.solved) is not None:
        cells = expand(scenario.values, thinned(scenario.grid, _SOLVED_CELLS)).columns()
        found = completed(model, at_quantiles(model, cells, {}))[solved.name]
        ends = words.span(*(words.number(x, digits=4) for x in (found.min(), found.max())))
        yield (
            solved.name,
            words("value.solved", value=ends, growth=words.amount(solved.growth_rate)),
        )
