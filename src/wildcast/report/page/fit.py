"""A fit's estimates, priors and checks as tables."""

from collections.abc import Iterator
from pathlib import Path

from wildcast.fitting.results import checks as read_checks
from wildcast.messages import in_words
from wildcast.report import amounts, fit_tables
from wildcast.report.fit_tables import Rows
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.tables import Column, Table, make_table, texts

_MOST_ROWS, _MOST_ALIKE = 60, 8
_QUANTILES = ("q50", "q05", "q95")


def _estimates(rows: Rows, words: Phrases, prefix: str = "") -> list[str]:
    """Each median with its 90% interval."""
    quantiles = fit_tables.numbers(rows, *(prefix + name for name in _QUANTILES)).T
    shown = (
        [words.number(amounts.significant(x, 2 + (x >= 1))) for x in each] for each in quantiles
    )
    return [
        words.bracketed(median, words.span(low, high) * (low != high))
        for median, low, high in shown
    ]


def unit_table(words: Phrases, folder: Path) -> Iterator[Table]:
    """What is estimated for each of several units."""
    fit, rows = words.scenario.fit, fit_tables.read(folder, "parameters")
    if fit is None or len(fit.sites) < 2:
        return
    columns = [Column(words("head.unit"), [*map(words.label, fit.sites), words("total")])]
    for name, own in fit_tables.grouped(rows, "parameter").items():
        by_site = dict(zip((row["site"] for row in own), _estimates(own, words), strict=True))
        if name != "abundance":  # Only numbers of animals have a total.
            by_site.pop("", None)
        shown = [by_site.get(site, "") for site in (*fit.sites, "")]
        label = fit_tables.parameter_label(words, fit, name)
        if name == "abundance":
            label = words(
                "head.in_year", what=words.quantity, year=words.timeline.year(fit.last_year)
            )
        columns.append(Column(label, shown, look="estimate"))
    kept = [*range(len(fit.sites))[:_MOST_ROWS], len(fit.sites)]
    name, caption = f"{folder.name}_fit_units", words("table.fit_units")
    table = make_table(words, name, caption, columns, rows=kept, notes=[words("note.estimates")])
    table.marks = {len(kept) - 1: "total"}
    yield table


def prior_table(words: Phrases, folder: Path) -> Iterator[Table]:
    """Of a prior that every unit has, a few units' are shown and the rest downloaded."""
    fit, rows = words.scenario.fit, fit_tables.read(folder, "priors")
    if fit is None or not rows:
        return
    names = [row["parameter"] for row in rows]
    labels = [
        words.bracketed(fit_tables.parameter_label(words, fit, name), words.label(row["site"]))
        for name, row in zip(names, rows, strict=True)
    ]
    origins = [words(f"prior.default.{row['default'].lower()}") for row in rows]
    columns = [
        Column(words("column.parameter"), labels),
        Column(words("column.prior"), _estimates(rows, words, "prior_"), look="estimate"),
        Column(words("column.estimate"), _estimates(rows, words), look="estimate"),
        Column(words("column.origin"), origins),
    ]
    first = [at for at, name in enumerate(names) if at - names.index(name) < _MOST_ALIKE]
    name, notes = f"{folder.name}_priors", [words("note.estimates")]
    yield make_table(words, name, words("table.priors"), columns, rows=first, notes=notes)


def checks(words: Phrases, folder: Path) -> tuple[str, Table]:
    """How many checks passed, and every one of them, the failures first."""
    order = ["fail", "warn", "pass"]
    found = sorted(read_checks(folder), key=lambda check: order.index(check.status))
    rows = [(words(f"status.{each.status}"), in_words(each.note, words.language)) for each in found]
    columns = texts([words("column.status"), words("column.finding")], rows)
    table = make_table(words, f"{folder.name}_fit_checks", words("table.fit_checks"), columns)
    table.marks = {at: "fault" for at, each in enumerate(found) if each.status != "pass"}
    counts = {status: sum(each.status == status for each in found) for status in order}
    key = "fit.some" if table.marks else "fit.all"
    return words(key, total=len(found), **{f"n_{k}": n for k, n in counts.items()}), table
