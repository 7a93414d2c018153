"""Read a table of sites: a row a site, and a column a parameter, perhaps with an interval."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from wildcast.messages import Message, Words, say, term
from wildcast.spec.files import vocabulary
from wildcast.spec.files.cells import Cell, narrow, spelling
from wildcast.spec.files.records import Records, find_records, is_summary
from wildcast.spec.files.site_columns import (
    RANGE,
    Parameter,
    caption_level,
    holds_ranges,
    parameter_columns,
)
from wildcast.spec.files.site_names import check_not_formula, site_column
from wildcast.spec.files.source import Source
from wildcast.spec.files.table import Row, listed, read_table

DEFAULT_LEVEL = 0.9

_SYNONYMS = {
    "site": f"{vocabulary.SITE} name 名称 名前",
    "level": "level 信頼水準 信用水準",
    "remark": vocabulary.REMARK,
}


@dataclass(frozen=True)
class SiteValue:
    """A site's value of a parameter. With bounds, it is a median with an interval at `level`."""

    median: float
    lower: float | None
    upper: float | None
    level: float
    place: Words


@dataclass(frozen=True)
class SiteTable:
    """The sites in the user's order, and each parameter by site. None is an empty cell."""

    names: tuple[str, ...]
    parameters: dict[str, tuple[SiteValue | None, ...]]


def read_sites(source: Source, *, level: float | None = None) -> SiteTable:
    """Read the sites and their parameters. `level` is the one that the config states, if any."""
    table = read_table(source)
    records = find_records(table, _SYNONYMS, expected="site, abundance, growth", names=None)
    site = _site_column(records)
    levels = records.column("level")
    columns = parameter_columns(records, {site, levels})
    rows, totals = _site_rows(records, site, columns)
    parameters = {
        name: tuple(_value(records, row, each, levels, level) for row in rows)
        for name, each in columns.items()
    }
    table.check()
    for name, each in columns.items():
        _compare_total(records, totals, name, each, parameters[name])
    if level is not None and not any(
        v and v.lower is not None for vs in parameters.values() for v in vs
    ):
        table.note(say("tables.level_unused"))
    records.note_unused(
        index
        for index in records.unused()
        if records.meanings[index] != "remark"
        if any(re.search(r"\d", row[index].text) for row in rows)
    )
    names = tuple(row[site].label for row in rows)
    lines = (line for name in columns for line in _lines(name, columns[name], parameters[name]))
    records.describe(say("tables.sites", count=len(names), names=listed(names)), *lines)
    return SiteTable(names, parameters)


def _lines(name: str, each: Parameter, values: tuple[SiteValue | None, ...]) -> Iterator[Message]:
    if medians := [value.median for value in values if value]:
        ends = {"low": min(medians), "high": max(medians), "total": math.fsum(medians)}
        yield say("tables.sum" if each.is_count else "tables.range", name=term(name), **ends)
    if levels := sorted({value.level for value in values if value and value.lower is not None}):
        yield say("tables.interval_level", name=term(name), levels=map(_percent, levels))


def _percent(level: float) -> str:
    return f"{100 * level:g}%"


def _site_column(records: Records) -> int:
    """The column that is headed as the site, or else the first column of names."""
    found = site_column(records, ())
    free = (i for i, meaning in enumerate(records.meanings) if meaning is None)
    texts = [i for i in free if not records.holds_numbers(i) and records.rows[0][i].is_word]
    if found is None and texts and not holds_ranges(records, texts[0]):
        found = texts[0]
        records.used[found] = "site"
    return records.require("site") if found is None else found


def _site_rows(
    records: Records, site: int, columns: dict[str, Parameter]
) -> tuple[list[Row], list[Row]]:
    """The rows of sites, and those of totals or means."""
    rows: list[Row] = []
    totals: list[Row] = []
    for row in records.rows:
        is_total = is_summary(row[site].label) or (not row[site].label and is_summary(row[0].label))
        (totals if is_total else rows).append(row)
    if totals:
        names = [row[site].label or row[0].label for row in totals]
        records.table.note(say("tables.total_rows", names=listed(names)))
    for row in (rows[0], rows[-1]) if len(rows) > 2 else ():
        if _is_sum_of_others(records, row, site, rows, columns):
            records.table.note(say("tables.hidden_total", name=row[site].label))
            rows.remove(row)
            totals.append(row)
    for row in rows:
        if name := records.label(row, site):
            records.once(spelling(name), row[site], name, say("tables.one_row_a_site"))
            check_not_formula(records.table, row[site])
    if not rows:
        raise records.table.refusal(say("tables.no_sites"))
    return rows, totals


def _median(records: Records, row: Row, each: Parameter) -> float:
    """A row's median, or NaN. Its faults are reported elsewhere."""
    cell = _parts(row, each).get("median", (row[each.median], 0))[0]
    quiet = replace(records.table, problems=[])
    return quiet.number(cell, counts=each.is_count, power=each.powers[each.median])


def _is_sum_of_others(
    records: Records, row: Row, site: int, rows: list[Row], columns: dict[str, Parameter]
) -> bool:
    """Whether a row is the total under a name: exactly so, or nearly so under a prefecture's."""
    is_region = [line for line in rows if vocabulary.is_prefecture(line[site].label)] == [row]
    agree = []
    for each in (each for each in columns.values() if each.may_add_up):
        others = [_median(records, line, each) for line in rows if line is not row]
        own, slack = _median(records, row, each), 0.2 if is_region else 1e-9
        if own > 0:
            is_varied = is_region or len(set(others)) > 1
            agree.append(is_varied and math.isclose(own, math.fsum(others), rel_tol=slack))
    # Among a few round numbers, one may equal the sum of the others by chance.
    return bool(agree) and all(agree) and (is_region or len(rows) + len(agree) > 6)


def _parts(row: Row, each: Parameter) -> dict[str, tuple[Cell, int]]:
    """The cell and the power of ten of the median and the bounds that a row gives."""
    parts = {}
    for part, index in (("median", each.median), ("lower", each.lower), ("upper", each.upper)):
        if index is None or row[index].is_missing:
            continue
        match = RANGE.fullmatch(narrow(row[index].text))
        for name, text in (match.groupdict() if match else {part: row[index].text}).items():
            if text:
                parts[name] = replace(row[index], text=text), each.powers[index]
    return parts


def _value(
    records: Records, row: Row, each: Parameter, levels: int | None, stated: float | None
) -> SiteValue | None:
    table, cell = records.table, row[each.median]
    numbers = {
        part: table.number(own, counts=each.is_count, power=power, signed=not each.is_count)
        for part, (own, power) in _parts(row, each).items()
    }
    if len(numbers) == 3:
        median, lower, upper = numbers["median"], numbers["lower"], numbers["upper"]
        if lower > median or median > upper:
            what = say("tables.outside_interval", median=median, lower=lower, upper=upper)
            table.report(cell, what, say("tables.check_bounds"))
        elif lower <= 0 and lower != upper:
            table.report(cell, say("tables.bound_at_zero", lower=lower), say("tables.bound_advice"))
        if lower != upper:
            level = _level(records, row, levels, each, stated)
            return SiteValue(median, lower, upper, level, table.place(cell))
    elif set(numbers) != {"median"}:
        if numbers:
            table.report(cell, say("tables.part_of_interval"), say("tables.fill_interval"))
        return None
    return SiteValue(numbers["median"], None, None, DEFAULT_LEVEL, table.place(cell))


def _level(
    records: Records, row: Row, column: int | None, each: Parameter, stated: float | None
) -> float:
    """The level of an interval. The config, the headings and a `level` column must agree."""
    given = [level for level in (each.level, stated) if level is not None]
    if column is not None and not row[column].is_missing:
        value = records.table.number(row[column])
        records.table.check()
        given.append(value / 100 if value > 1 else value)
    given = given or [caption_level(records) or DEFAULT_LEVEL]
    if not all(math.isclose(level, given[0]) and 0 < level < 1 for level in given):
        what = say("tables.two_levels", levels=map(_percent, given))
        raise records.table.refusal(what, say("tables.two_levels_advice"))
    return given[0]


def _compare_total(
    records: Records,
    totals: list[Row],
    name: str,
    each: Parameter,
    values: tuple[SiteValue | None, ...],
) -> None:
    """Medians need not add up, so a total that differs is noted and not refused."""
    given = [number for row in totals if (number := _median(records, row, each)) > 0]
    added = math.fsum(value.median for value in values if value)
    if each.may_add_up and given and not math.isclose(max(given), added, rel_tol=0.005):
        records.table.note(say("tables.total_differs", name=name, total=max(given), added=added))
