"""The starting numbers and the rates of each stage, as the model holds them."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from wildcast.report.page.phrases import Phrases
from wildcast.report.page.tables import Table, make_table, text_column
from wildcast.spec import model as spec

_MOST_ROWS, _MOST_MATRICES, _MOST_VERSIONS, _MOST_LISTED = 40, 8, 3, 12

ByStage = dict[int, str]


def biology_tables(base: Phrases, every: Sequence[Phrases]) -> list[Table]:
    """The baseline's tables come first. A table that plans share is given once."""
    versions: dict[str, dict[tuple[str, ...], tuple[Table, list[str]]]] = {}
    for words in [base, *(each for each in every if each is not base)]:
        for table in _tables(words):
            known = versions.setdefault(table.name, {})
            known.setdefault((table.csv, *table.notes), (table, []))[1].append(words.title)
    tables = []
    for known in versions.values():
        for table, titles in list(known.values())[:_MOST_VERSIONS]:
            if len(titles) < len(every):
                table.notes.insert(0, base("plan", plan=base("semicolon").join(titles)))
            tables.append(table)
        if len(known) > _MOST_VERSIONS:
            tables[-1].notes.append(base("cut.versions", count=len(known) - _MOST_VERSIONS))
    return tables


def _tables(words: Phrases) -> Iterator[Table]:
    if not isinstance(model := words.model, spec.StageModel):
        return
    if model.start:
        yield _start(model, words)
    if rates := _rates(model, words):
        yield rates
    for event in model.events:
        if isinstance(event, spec.Project):
            yield _matrices(event, model, words)


def _table(
    key: str,
    headers: Sequence[str],
    rows: Sequence[Sequence[str]],
    notes: list[str],
    words: Phrases,
) -> Table:
    """A column that is blank throughout is left out."""
    columns = [
        text_column(header, [cell or "–" for cell in cells])
        for header, *cells in zip(headers, *rows, strict=True)
        if any(cells) or not rows
    ]
    if len(rows) > _MOST_ROWS:
        notes = [*notes, words("cut.rows", shown=_MOST_ROWS, total=f"{len(rows):,}")]
    name, shown = f"{words.scenario.species}_{key}", range(len(rows))[:_MOST_ROWS]
    return make_table(name, words(f"table.{key}"), columns, rows=shown, notes=notes)


def _few(items: Iterable[str], between: str) -> str:
    first = list(itertools.islice(items, _MOST_LISTED + 1))
    return between.join(first[:_MOST_LISTED] + ["…"] * (len(first) > _MOST_LISTED))


def _start(model: spec.StageModel, words: Phrases) -> Table:
    def spread(start: spec.Start) -> str:
        if len(start.stages) == 1:
            return ""
        if start.weights is None:
            return words("start.stable")
        return _few(map(words.amount, start.weights), " : ")

    rows = [
        (
            words.stages(start.stages),
            words.amount(start.number),
            "" if start.keep == "1.0" else words.amount(start.keep, share=True),
            spread(start),
        )
        for start in model.start
    ]
    headers = [words(f"biology.{key}") for key in ("stage", "number", "keep", "spread")]
    sites = tuple(range(len(model.sites)))
    notes = [words("start.each", each=words.each_site(sites))] if len(sites) > 1 else []
    return _table("start", headers, rows, notes, words)


def _event_columns(
    event: spec.Event, names: Sequence[str], words: Phrases
) -> Iterator[tuple[str, ByStage]]:
    def by_stage(stages: spec.Indices, rates: Sequence[spec.Rate]) -> ByStage:
        return dict(zip(stages, map(words.amount, rates), strict=True))

    def shares(labels: Iterable[object], rates: Iterable[spec.Rate]) -> str:
        pairs = zip(labels, map(words.amount, rates), strict=True)
        return _few((words("labelled", name=name, text=rate) for name, rate in pairs), "\n")

    match event:
        case spec.Survive():
            yield "survival", by_stage(event.stages, event.rates)
        case spec.Move():
            flows = zip(event.sources, event.targets, event.rates, strict=True)
            moves = {}
            for source, group in itertools.groupby(flows, lambda flow: flow[0]):
                _, targets, rates = zip(*group, strict=True)
                moves[source] = shares((names[target] for target in targets), rates)
            yield "move", moves
        case spec.Breed():
            yield "breeding", by_stage(event.stages, event.rates)
            if event.litter_sizes:
                sizes = (words("biology.young", count=size) for size in event.litter_sizes)
                yield "sizes", dict.fromkeys(event.stages, shares(sizes, event.litter_shares))
            else:
                yield "litter", by_stage(event.stages, event.litters or ["1.0"] * len(event.stages))
            if len(event.offspring) > 1 or event.offspring_shares != ("1.0",):
                young = shares((names[stage] for stage in event.offspring), event.offspring_shares)
                yield "offspring", dict.fromkeys(event.stages, young)


def _rates(model: spec.StageModel, words: Phrases) -> Table | None:
    """A column for each rate, in the order of the year. Neighbours that are alike share a row."""
    names = [words.label(name) for name in model.stages]
    columns = [column for event in model.events for column in _event_columns(event, names, words)]
    if not columns:
        return None
    counts, seen = Counter(key for key, _ in columns), Counter[str]()
    headers = [words("biology.stage")]
    for key, _ in columns:
        seen[key] += 1
        header = words(f"biology.{key}")
        headers.append(
            words("bracketed", text=header, more=seen[key]) if counts[key] > 1 else header
        )
    rows = []
    for cells, group in itertools.groupby(
        range(len(names)), lambda stage: [rates.get(stage, "") for _, rates in columns]
    ):
        alike = [names[stage] for stage in group]
        label = words.span(alike[0], alike[-1]) if len(alike) > 3 else words.listed(alike)
        rows.append([label, *cells])
    return _table("rates", headers, rows, [words("biology.note")], words)


def _matrices(event: spec.Project, model: spec.StageModel, words: Phrases) -> Table:
    """A row for each entry that is not 0, and a column for each matrix."""
    names, count = [words.label(name) for name in model.stages], len(event.survival.rates)
    shown = range(count)[:_MOST_MATRICES]
    rows = [
        [
            names[source],
            names[target],
            words(f"matrix.{kind}") if event.births_known else "",
            *(words.amount(entries.rates[matrix][index]) for matrix in shown),
        ]
        for kind, entries in (("births", event.births), ("survival", event.survival))
        for index, (source, target) in enumerate(zip(entries.sources, entries.targets, strict=True))
    ]
    headers = [words(f"matrix.{key}") for key in ("from", "to", "kind")]
    headers += [words("matrix.number", number=matrix + 1) for matrix in shown]
    notes = [words("matrix.note"), *(_choice(event, words) if count > 1 else ())]
    if count > len(shown):
        notes.append(words("cut.matrices", shown=len(shown), total=count))
    return _table("matrices", headers, rows, notes, words)


def _choice(event: spec.Project, words: Phrases) -> Iterator[str]:
    """How each year's matrix is chosen."""
    if event.order:
        yield words("matrix.order", order=_few((str(each + 1) for each in event.order), " → "))
    elif event.transitions:
        for matrix, row in enumerate(event.transitions[:_MOST_MATRICES]):
            weights = _few(map(words.amount, row), " : ")
            yield words("matrix.transitions", number=matrix + 1, weights=weights)
    else:
        yield words("matrix.weights", weights=_few(map(words.amount, event.weights), " : "))
