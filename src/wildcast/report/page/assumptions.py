"""What the results rest on: parameters, units, recorded catches, notes and the method."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from wildcast.grid import expand
from wildcast.messages import in_words
from wildcast.models.cases import central_case, completed
from wildcast.models.engine import simulator_of
from wildcast.models.values import Values, parameter_of
from wildcast.report import amounts
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import thinned
from wildcast.report.page.tables import Column, Table, make_table, numbers, texts
from wildcast.report.plan_table import correlation_note
from wildcast.spec import limits
from wildcast.spec import model as spec
from wildcast.spec.study import About

_MOST_UNITS, _MOST_YEARS, _MOST_VERSIONS = 60, 8, 3
_SOLVED_CELLS = 64

Row = tuple[str, ...]


def _said_once(every: Sequence[Phrases], rows: Callable[[Phrases], Iterable[Row]]) -> list[Row]:
    """Rows, each ending in the plans that it holds for. None are named if it holds for all."""
    said: dict[str, dict[Row, list[str]]] = {}
    for words in every:
        for row in dict.fromkeys(rows(words)):
            said.setdefault(row[0], {}).setdefault(row, []).append(words.title)
    return [
        (*row, _which(titles, every)) for alike in said.values() for row, titles in alike.items()
    ]


def _which(titles: Sequence[str], every: Sequence[Phrases]) -> str:
    words, others = every[0], [each.title for each in every if each.title not in titles]
    if not others:
        return ""
    if 2 * len(others) < len(titles):
        return words("all_but", plans=words.listed(others, words("between_plans")))
    return words.listed(titles, words("between_plans"))


def versions(every: Sequence[Phrases], tables: Callable[[Phrases], Iterable[Table]]) -> list[Table]:
    """Each plan's tables. One that plans share is given once."""
    known: dict[str, dict[Row, tuple[Table, list[str]]]] = {}
    for words in every:
        for table in tables(words):
            alike = known.setdefault(table.name, {})
            alike.setdefault((table.csv, *table.notes), (table, []))[1].append(words.title)
    words, kept = every[0], []
    for alike in known.values():
        for table, titles in list(alike.values())[:_MOST_VERSIONS]:
            table.caption = words.bracketed(table.caption, _which(titles, every))
            kept.append(table)
        if len(alike) > _MOST_VERSIONS:
            kept[-1].notes.append(words("cut.versions", count=len(alike) - _MOST_VERSIONS))
    return kept


def notes(every: Sequence[Phrases]) -> list[str]:
    """What was noted on reading the inputs, and how the units' errors are taken to be related."""

    def rows(words: Phrases) -> Iterator[Row]:
        said = [
            correlation_note(words, words.model),
            *(in_words(n, words.language) for n in words.scenario.notes),
        ]
        return ((text,) for text in said if text)

    return [every[0].bracketed(text, plans) for text, plans in _said_once(every, rows)]


def parameter_table(every: Sequence[Phrases]) -> Table | None:
    labels = {
        name: own
        for each in every
        for name in each.scenario.about
        if (own := each.with_unit(name)) != name
    }

    swept = set.intersection(*(set(each.scenario.grid) for each in every))

    def rows(words: Phrases) -> Iterator[Row]:
        for name, value in sorted(_values(words), key=lambda each: words.label(each[0])):
            source = words.text(words.scenario.about.get(name, About()).source)
            # What one plan sweeps is in the table that compares the plans.
            if source or name not in words.scenario.grid or name in swept:
                yield labels.get(name) or words.with_unit(name), value, source

    words, found = every[0], _said_once(every, rows)
    headers = [words(f"column.{key}") for key in ("parameter", "value", "source", "plans")]
    name, caption = f"{words.scenario.species}_parameters", words("table.parameters")
    return make_table(words, name, caption, texts(headers, found)) if found else None


def _values(words: Phrases) -> Iterator[tuple[str, str]]:
    scenario, model, parameters = words.scenario, words.model, words.model.parameters
    drawn = {each.name for each in model.environment}
    for name, value in scenario.values.items():
        if name not in drawn:
            yield name, words.setting(name, float(f"{value:.6g}") if value % 1 else value).text
    yield from ((name, words.swept(name)) for name in scenario.grid)
    for name, distribution in parameters.uncertain.items():
        yield name, words("value.uncertain", distribution=words.amount(distribution))
    for name, formula in parameters.derived.items():
        result = "" if math.isnan(words.value(formula)) else f" = {words.amount(formula)}"
        yield name, words.formula(formula) + result
    if parameters.draws and not scenario.fit:
        yield from ((parameter_of(name), words("value.draws")) for name in parameters.draws.names)
    if (solved := parameters.solved) is not None:
        sought = {s.parameter: s.low for target in scenario.targets for s in target.search.chain()}
        cells = expand(sought | scenario.values, thinned(scenario.grid, _SOLVED_CELLS)).columns()
        found = Values(model, completed(model, cells | central_case(model))).at()[solved.name]
        ends = words.span(*(words.number(x, digits=4) for x in (found.min(), found.max())))
        yield (
            solved.name,
            words("value.solved", value=ends, growth=words.amount(solved.growth_rate)),
        )


def unit_tables(words: Phrases, every: Sequence[Phrases]) -> Iterator[Table]:
    """Each unit's own parameters, with those that only other plans or a goal read."""
    sites = words.model.sites
    own: list[dict[str, spec.Rate]] = [{} for _ in sites]
    models = [each.model for each in every]
    models += [target.simulation.model for each in every for target in each.scenario.targets]
    for model in models:
        if [site.name for site in model.sites] == [site.name for site in sites]:
            for values, site in zip(own, model.sites, strict=True):
                values |= {**site.uncertain, **site.parameters, **values}
    # What this plan sets, for each site or for all, holds over what the others do.
    given = words.model.parameters
    common = {*words.scenario.values, *words.scenario.grid, *given.derived, *given.uncertain}
    own = [
        {
            **{n: x for n, x in values.items() if n not in common},
            **site.uncertain,
            **site.parameters,
        }
        for values, site in zip(own, sites, strict=True)
    ]
    names = dict.fromkeys(name for each in own for name in each if not name.startswith("_"))
    if names:
        columns = [Column(words("head.unit"), [words.label(site.name) for site in sites])]
        for name in names:
            texts = [words.amount(each[name]) if name in each else "" for each in own]
            columns.append(Column(words.with_unit(name), texts, look="number"))
        sources = {
            name: words.text(words.scenario.about.get(name, About()).source) for name in names
        }
        notes = [words("note.estimates") * any(site.uncertain for site in sites)]
        notes += [words("placed", where=words.label(n), text=x) for n, x in sources.items() if x]
        name, caption = f"{words.scenario.species}_units", words("table.units")
        yield make_table(words, name, caption, columns, rows=range(_MOST_UNITS), notes=notes)


def catch_tables(words: Phrases) -> Iterator[Table]:
    """The latest years of the record. A year or two is said well enough among the rules."""
    record = words.scenario.past_catch
    if record is None or len(record.years) * len(record.numbers) < 3:
        return
    catches = np.array(record.numbers, dtype=float)
    if not np.nansum(catches):
        return
    names = [words.label(site.name) for site in words.model.sites] if len(catches) > 1 else []
    catches = np.vstack([catches[: len(names)], catches.sum(axis=0)])
    columns = [Column(words("head.unit") * bool(names), [*names, words("total")])]
    for year, own in list(zip(record.years, catches.T, strict=True))[-_MOST_YEARS:]:
        columns.append(numbers(words.timeline.year(year), own, lambda x: amounts.plain(round(x))))
    rows = [*range(len(names))[:_MOST_UNITS], len(names)]
    caption = words("table.record" + ".latest" * (len(record.years) > _MOST_YEARS))
    table = make_table(words, f"{words.scenario.species}_record", caption, columns, rows=rows)
    table.marks = {len(rows) - 1: "total"} if names else {}
    yield table


def method_table(every: Sequence[Phrases]) -> Table:
    words = every[0]
    headers = [words(f"column.{key}") for key in ("item", "value", "plans")]
    columns = texts(headers, _said_once(every, _method))
    return make_table(words, f"{words.scenario.species}_method", words("table.method"), columns)


def _method(words: Phrases) -> Iterator[Row]:
    simulation, model = words.scenario.simulation, words.model
    yield words("method.years"), words.timeline.span(model.start_year, simulation.last_year)
    yield words("method.runs"), f"{simulation.replicates:,}"
    if simulation.samples > 1:
        yield words("method.samples"), f"{simulation.samples:,}"
    if community := simulator_of(model).community_model:
        key = "zero" if community.extinct_below == repr(limits.ABOVE_ZERO) else "density"
        below = words.amount(community.extinct_below)
        yield words("method.extinct"), words(f"extinct.{key}", below=below)
        return
    yield words("method.animals"), words("method.whole" if model.whole else "method.fractions")
    events = (_event_name(event, words) for event in model.events)
    yield words("method.order"), " → ".join(filter(None, events))
    for index, rule in enumerate(model.extinction):
        name = words.label(rule.name) * (len(model.extinction) > 1)
        yield words.bracketed(words("method.extinct"), name), extinction(words, index)


def _event_name(event: spec.Event, words: Phrases) -> str:
    if isinstance(event, spec.Census) and words.life_cycle and len(words.model.censuses) > 1:
        key = "main_census" if event.name == words.life_cycle.main_census else "other_census"
        return words(f"event.{key}", name=words.label(event.name))
    if isinstance(event, spec.ZeroBelow):
        return words("event.zero_below", threshold=words.amount(event.threshold))
    empty = event in (spec.Release(), spec.Disperse(), spec.Ceiling())
    return "" if empty else words(f"event.{event.kind}")


def extinction(words: Phrases, index: int) -> str:
    """When a rule counts the population as extinct."""
    rule = words.model.extinction[index]
    when = "ever" if rule.window is None else "now" if rule.window == 1 else "window"
    stages = rule.count.stages * (len(rule.count.stages) < len(words.model.stages))
    count = words.bracketed(words("the_count"), words.animals(stages, rule.count.sites))
    return words(f"extinct.{when}", count=count, below=words.amount(rule.below), window=rule.window)
