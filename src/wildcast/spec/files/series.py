"""Read the records that a fit takes: catches, areas and indices, by site and year."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from wildcast.errors import Problem
from wildcast.messages import Words, say, term
from wildcast.spec.files import catch_layout, headings, units, vocabulary
from wildcast.spec.files.catch_record import Catch, catches_in, summary
from wildcast.spec.files.cells import Cell, key, spelling
from wildcast.spec.files.records import Records, find_records, is_summary, matching
from wildcast.spec.files.site_names import check_names, check_not_formula, site_column
from wildcast.spec.files.source import Source
from wildcast.spec.files.table import Row, Table, listed, read_table
from wildcast.spec.files.vocabulary import Vocabulary
from wildcast.spec.years import a_year, year_spans

_SYNONYMS = catch_layout.SYNONYMS | {
    "occasion": "occasion pass session sample day night period 回 回次 調査回 捕獲回 日",
    "area": "area areakm2 km2 forestarea habitatarea 面積 森林面積 生息面積 生息可能面積",
    "catch": "catch catches caught harvest harvested removed removals culled totalcatch "
    "捕獲数 捕獲頭数 捕獲個体数 捕獲実績 捕獲 駆除数 総捕獲数",
    "remark": vocabulary.REMARK,
}
_MOST_YEARS = 1000

# A value's name, site and year.
_Key = tuple[str, str | None, int]


@dataclass(frozen=True)
class Series:
    """Values as `[site, year]`, with NaN for a gap. A table without sites gives one row."""

    years: tuple[int, ...]
    occasions: bool
    """The table numbers occasions, and not years."""
    sites: tuple[str, ...]
    values: dict[str, np.ndarray]
    _table: Table = field(repr=False)
    _places: dict[_Key, Words] = field(repr=False)

    def problem(self, name: str, site: int, year: int, what: Words, advice: Words = "") -> Problem:
        """A fault of the value at these indices, placed at its cell if it has one."""
        whole = self._table.problem(None, what, advice)
        at = name, self.sites[site] if self.sites else None, self.years[year]
        return replace(whole, where=self._places.get(at, whole.where))


def read_series(
    source: Source,
    names: Sequence[str],
    *,
    optional: Sequence[str] = ("catch", "area"),
    sites: Sequence[str] | None = None,
) -> Series:
    """Read the columns in `names`, and those in `optional` that the table has.

    A table of one index may head it in any way, or have its years or its sites across.
    `sites` are those of the study, if another table has named them.
    """
    table = read_table(source)
    own = {name: key(name) for name in (*names, *optional) if name not in ("catch", "area")}
    synonyms = own | {meaning: words for meaning, words in _SYNONYMS.items() if meaning not in own}
    records = find_records(table, synonyms, expected="year, site, catch", years_across=True)
    reader = _Reader(records, names, optional, sites)
    found = reader.indices()
    catches = reader.catches() if "catch" in (*names, *optional) else ()
    found |= {("catch", each.site, each.year): (each.number, each.place) for each in catches}
    table.check()
    series = _arranged(table, found, reader, sites)
    records.note_unused(
        index
        for index in records.unused()
        if records.holds_numbers(index) and records.meanings[index] != "remark"
        if not is_summary(records.headings[index].label)
    )
    lines = [say("tables.years", years=year_spans(series.years))]
    if series.sites:
        lines.append(say("tables.sites", count=len(series.sites), names=listed(series.sites)))
    for name, values in series.values.items():
        if name != "catch" and (given := values[~np.isnan(values)]).size:
            ends = {"low": given.min(), "high": given.max(), "gaps": values.size - given.size}
            lines.append(say("tables.values", name=term(name), count=given.size, **ends))
    records.describe(*lines, *(summary(catches)[-1:] if catches else ()))
    return series


class _Reader:
    """Finds where each value of a series stands."""

    def __init__(
        self,
        records: Records,
        names: Sequence[str],
        optional: Sequence[str],
        sites: Sequence[str] | None,
    ) -> None:
        self.records, self.sites = records, sites
        self.names = [name for name in names if name != "catch"]
        self.needs_catch = "catch" in names
        self.optional = [name for name in optional if name != "catch"]
        self.is_alone = bool(self.names) and not optional
        self.words = Vocabulary(sites or ())
        self.years = records.column_years()
        self.occasions = "year" not in records.meanings and "occasion" in records.meanings
        if self.occasions:
            records.meanings[records.require("occasion")] = "year"
        self.columns = self._columns()
        self.site = site_column(records, sites or (), {*self.columns, *self.years})
        if self.years and self.site is None:
            self.site = self._first_labels()
        self.found_sites: dict[str, Cell] = {}

    def _columns(self) -> dict[int, tuple[str, str | None]]:
        """The name of each column of values, and its site if the sites run across."""
        records = self.records
        columns: dict[int, tuple[str, str | None]] = {}
        for name in (*self.names, *self.optional):
            headed = [] if name in records.stated else matching(name, records.headings)
            if (
                len(headed) == 1
                and name != "area"
                and records.meanings[headed[0]] not in records.stated
            ):
                records.meanings = [None if each == name else each for each in records.meanings]
                records.meanings[headed[0]] = name
            if name == "area" and name not in records.stated:
                self._area_or_site()
            if not self.years and (index := records.column(name)) is not None:
                columns[index] = name, None
        missing = [name for name in self.names if name not in records.meanings]
        if missing and not self.years:
            unnamed = (
                self._unnamed(missing[0]) if self.is_alone and missing == self.names[:1] else {}
            )
            if not unnamed:
                records.require(missing[-1])
            columns |= unnamed
        if self.years and "area" in self.optional and (index := records.column("area")) is not None:
            columns[index] = "area", None
        return columns

    def _area_or_site(self) -> None:
        """A column of names that is headed 'area' is the site."""
        records = self.records
        for index, meaning in enumerate(records.meanings):
            if meaning == "area" and not records.holds_numbers(index):
                records.meanings[index] = None

    def _unnamed(self, name: str) -> dict[int, tuple[str, str | None]]:
        """In a table of one index: a column for each site, or else the only column of numbers."""
        records = self.records
        site = site_column(records, self.sites or ())
        free = [
            index
            for index, meaning in enumerate(records.meanings)
            if meaning is None and index != site and records.holds_numbers(index)
        ]
        by_site = {index: self.words.site(records.headings[index].label) for index in free}
        columns: dict[int, tuple[str, str | None]] = {}
        if site is None and any(by_site.values()):
            labels = {i: by_site[i] or records.headings[i].label for i in free}
            columns = {i: (name, t) for i, t in labels.items() if by_site[i] or not is_summary(t)}
        elif len(free) == 1:
            columns = {free[0]: (name, None)}
        records.used |= dict.fromkeys(columns, name)
        return columns

    def _first_labels(self) -> int | None:
        """Where years run across, the column of row labels, unless it names the values."""
        first = [row[0].label for row in self.records.rows]
        if 0 in self.years or len(first) == 1 or any(map(self._named_by, first)):
            return None
        if not self.names:
            return None
        self.records.used[0] = "site"
        return 0

    def _named_by(self, label: str) -> str | None:
        names = (*self.names, *self.optional)
        return headings.meaning_of(label, {name: key(name) for name in names}) if label else None

    def indices(self) -> dict[_Key, tuple[float, Words]]:
        """Every value but the catches, with its place. An empty cell gives NaN."""
        records, table = self.records, self.records.table
        found: dict[_Key, tuple[float, Words]] = {}
        powers: dict[tuple[int, str], int] = {}
        for at, column, cell in self._cells():
            if (column, at[0]) not in powers:
                powers[column, at[0]] = self._power(column, at[0])
            power = powers[column, at[0]]
            value = math.nan
            if not cell.is_missing:
                # An index may be a count or a rate, so both 1,234 and 1.234 have their usual sense.
                is_count = "," in cell.text and "%" not in cell.text and power >= 0
                value = table.number(cell, counts=is_count, power=power)
            first, place = found.get(at, (math.nan, ""))
            if math.isnan(first):
                found[at] = value, table.place(cell)
            elif value != first and not math.isnan(value):
                what = [*filter(None, at[:2]), a_year(at[2])]
                twice = say("tables.given_twice", what=what, place=place)
                table.report(cell, twice, say("tables.one_value"))
        for name in self.names:
            if not any(at[0] == name for at in found):
                records.require(name)
        return found

    def _power(self, column: int, name: str) -> int:
        """An index keeps its own unit, such as per 100 nights, but for a multiplier or a %."""
        records, label = self.records, self.records.headings[column].label
        records.used[column] = name
        power = units.multiplier(label)
        if name == "area":
            if re.search(r"(?<![a-z])ha(?![a-z])|hectare|ヘクタール|acre", label, re.I):
                records.table.note(say("tables.area_unit", heading=label))
            return records.scaled(column, power or 0)
        if power is None:
            power = units.divisor(label, per=False)
        if power is None and (power := records.caption_power()):
            records.table.note(say("tables.title_unit", heading=name, factor=10**power))
        return records.scaled(column, power or 0)

    def _cells(self) -> Iterator[tuple[_Key, int, Cell]]:
        records = self.records
        rows: Sequence[tuple[int | None, Row]]
        rows = [(None, row) for row in records.rows] if self.years else records.dated_rows()
        for year, row in rows:
            site = None
            if self.site is not None and (site := self._site(row[self.site], row)) is None:
                continue
            for index, (name, own) in self.columns.items():
                if own is not None:
                    self.found_sites.setdefault(own, records.headings[index].cell)
                for each in set(self.years.values()) if year is None else [year]:
                    yield (name, own or site, each), index, row[index]
            for index, each in self.years.items():
                labels = [*records.headings[index].levels, *(c.label for c in row if c.is_word)]
                name = next(filter(None, map(self._named_by, labels)), "")
                if name or self.is_alone:
                    yield (name or self.names[0], site, each), index, row[index]

    def _site(self, cell: Cell, row: Row) -> str | None:
        """A row's site, or None for a total or a mean."""
        assert self.site is not None
        known = self.words.site(cell.label)
        if known is None and is_summary(cell.label):
            self.records.table.note(say("tables.total_rows", names=[cell.label]))
            return None
        name = known or self.records.label(row, self.site)
        if name not in self.found_sites:
            check_not_formula(self.records.table, cell)
        self.found_sites.setdefault(name, cell)
        return name

    def catches(self) -> tuple[Catch, ...]:
        """The catches, if some column is headed as one. It may be split by sex or by method."""
        records = self.records
        skip = {
            index for index, use in records.used.items() if index != self.site and use != "year"
        }
        phrases = {
            index: vocabulary.combined(filter(None, map(self.words.parse, heading.levels)))
            for index, heading in enumerate(records.headings)
            if index not in skip and records.meanings[index] in (None, "catch")
        }
        says_catch = "catch" in records.meanings or any(map(_speaks_of_catch, phrases.values()))
        if self.years and self.names and not says_catch:
            # Rows hold the values. Those that no index has taken may be the catches.
            rows = [row for row in records.rows if not any(self._named_by(c.label) for c in row)]
            labels = {cell.label for row in rows for cell in row if cell.is_word}
            kept = {label for label in labels if _speaks_of_catch(self.words.parse(label))}
            records = replace(records, rows=[r for r in rows if kept & {c.label for c in r}])
            if others := sorted(labels - kept - set(self.found_sites)):
                records.table.note(say("tables.unused_rows", names=listed(others)))
            says_catch, skip = bool(kept), skip - set(self.years)
        if not says_catch and not self.needs_catch and not (self.years and not self.names):
            return ()
        skip |= {
            index
            for index, phrase in phrases.items()
            if records.holds_numbers(index) and records.meanings[index] is None
            if phrase == vocabulary.Phrase() and index != self.site and index not in self.years
        }
        skip -= {index for index, meaning in enumerate(records.meanings) if meaning == "year"}
        catches = catches_in(records, sites=self.sites, skip=skip, gaps=True)
        named = {spelling(catch.site) for catch in catches if catch.site}
        if named and self.sites is None:
            # The catches may have shown that a row under some name is their total.
            self.found_sites = {n: c for n, c in self.found_sites.items() if spelling(n) in named}
        return catches


def _speaks_of_catch(phrase: vocabulary.Phrase | None) -> bool:
    if phrase is None:
        return False
    return phrase.says_catch or any(label.kind == "method" for label in phrase.labels)


def _arranged(
    table: Table,
    found: dict[_Key, tuple[float, Words]],
    reader: _Reader,
    given: Sequence[str] | None,
) -> Series:
    if not found:
        raise table.refusal(say("tables.no_records"))
    first, last = min(at[2] for at in found), max(at[2] for at in found)
    if last - first >= _MOST_YEARS:
        raise table.refusal(say("tables.too_many_years", first=a_year(first), last=a_year(last)))
    of_catches = (site for name, site, _ in found if name == "catch" and site)
    sites = tuple(dict.fromkeys([*reader.found_sites, *of_catches]))
    if given and sites:
        check_names(table, reader.found_sites, given)
        if absent := [site for site in given if site not in sites]:
            table.note(say("tables.sites_without_values", names=listed(absent)))
        sites = tuple(given)
    rows = {site: index for index, site in enumerate(sites or [None])}
    values: dict[str, np.ndarray] = {}
    for (name, site, year), (value, _) in found.items():
        if name not in values:
            values[name] = np.full((len(rows), last - first + 1), np.nan)
        if site in rows:
            values[name][rows[site], year - first] = value
    for row in values.get("area", ()):
        if (known := np.flatnonzero(~np.isnan(row))).size:
            row[:] = row[known[np.maximum(np.searchsorted(known, range(len(row)), "right") - 1, 0)]]
    places = {at: place for at, (_, place) in found.items()}
    return Series(tuple(range(first, last + 1)), reader.occasions, sites, values, table, places)
