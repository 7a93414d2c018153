"""Tables with headings and then one record a row: what each column means, and what was used."""

import functools
import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field

from wildcast.errors import suggest
from wildcast.messages import Message, Words, say, term
from wildcast.spec.files import cells, headings, units, vocabulary
from wildcast.spec.files.cells import Cell, key, spelling
from wildcast.spec.files.headings import BRACKETS, Heading, Known, Synonyms, meaning_of
from wildcast.spec.files.table import Row, Table, filled, is_note, listed
from wildcast.spec.years import year_spans

_SUMMARY = re.compile(r"(mean|average)s?(of.*|\d.*)?|.*(year|yr|\d)(mean|average)|.*平均.*")


@dataclass
class Records:
    """The rows under the headings. `meanings` has one entry a column, None where unknown."""

    table: Table
    headings: list[Heading]
    meanings: list[str | None]
    rows: list[Row]
    captions: list[str]
    """The text of the titles above the table and of the footnotes below it."""
    stated: dict[str, list[int]]
    """The columns that the user named in `columns:`, by our name."""
    years_across: bool
    used: dict[int, Words] = field(default_factory=dict)
    """What each column was read as."""
    _seen: dict[Hashable, Cell] = field(default_factory=dict)
    _spellings: dict[tuple[int, str], str] = field(default_factory=dict)

    def column(self, meaning: str) -> int | None:
        """The index of the one column with this meaning, if there is any."""
        found = [index for index, other in enumerate(self.meanings) if other == meaning]
        if len(found) > 1:
            first, second = (self.headings[index] for index in found[:2])
            what = say(
                "tables.two_columns", first=first.label, second=second.label, name=term(meaning)
            )
            self.table.report(second.cell, what, state(meaning, first.label))
            self.table.check()
        if found:
            self.used[found[0]] = meaning
        return found[0] if found else None

    def require(self, *meanings: str) -> int:
        """The column of the first of these meanings that the table has. A stated one wins."""
        for meaning in sorted(meanings, key=lambda meaning: meaning not in self.stated):
            if (index := self.column(meaning)) is not None:
                return index
        found = listed((heading.label[:40] for heading in self.headings if heading.label), 20)
        row = self.headings[0].cell.row
        names = functools.reduce(lambda a, b: say("tables.either", a=a, b=b), map(term, meanings))
        what = say("tables.no_column", names=names, row=row, found=found)
        raise self.table.refusal(what, say("tables.add_column", name=meanings[0]))

    def holds_numbers(self, column: int) -> bool:
        """Whether a column has numbers, and no more words than numbers."""
        texts = Counter(row[column].text for row in self.rows)
        numbers = words = 0
        for text, count in texts.items():
            if cells.readings(units.of_number(cells.unmarked(text)[0])[0]):
                numbers += count
            elif not Cell(text, 0, 0).is_missing:
                words += count
        return numbers >= max(words, 1)

    def count_power(self, column: int) -> int:
        """The power of ten in which a column counts animals, by its heading or else a caption."""
        heading = self.headings[column]
        own = [units.multiplier(level) for level in reversed(heading.levels)]
        power = next((each for each in own if each is not None), None)
        if power is None:
            power = units.divisor(heading.label) or self.caption_power()
        return self.scaled(column, power)

    def caption_power(self) -> int:
        """The power of ten that the titles and footnotes give for counts."""
        found = {units.multiplier(text, title=True): text for text in self.captions}
        powers = {power: text for power, text in found.items() if power is not None}
        if len(powers) > 1:
            what = say("tables.two_units", texts=list(powers.values()))
            raise self.table.refusal(what, say("tables.unit_in_heading"))
        for text in filter(units.may_hold_multiplier, () if powers else self.captions):
            self.table.note(say("tables.unit_not_applied", text=text[:80]))
        return next(iter(powers), 0)

    def scaled(self, column: int, power: int) -> int:
        """Record that a column's numbers are multiplied by a power of ten."""
        if power:
            name = self.used.get(column, "")
            how = "tables.multiplied" if power > 0 else "tables.divided"
            self.used[column] = say(how, name=term(name), factor=10 ** abs(power))
        return power

    def label(self, row: Row, column: int) -> str:
        """A name, spelt as it first was in its column: 'Adult' and 'adult' are one stage."""
        label = row[column].label
        if not label:
            what = say("tables.empty_label", heading=self.headings[column].label)
            self.table.report(row[column], what, say("tables.fill_every_row"))
        return self._spellings.setdefault((column, spelling(label)), label)

    def dated_rows(self, meaning: str = "year") -> list[tuple[int, Row]]:
        """Each row with its year, leaving out totals and means over the years."""
        column = self.require(meaning)
        eras = [era for era in cells.ERAS if era in self.headings[column].label]
        dated, provisional = [], []
        for row in self.rows:
            if is_summary(row[column].label):
                continue
            text, is_marked = cells.unmarked(self.label(row, column))
            year = cells.year(eras[0] + text) if len(eras) == 1 else None
            year = year or cells.year(text)
            if year is not None:
                dated.append((year, row))
                self.table.add_year(year, row[column].label, self.headings[column].label)
                provisional += [year] * is_marked
            elif text:
                what = say("tables.not_a_year", text=row[column].label[:60])
                self.table.report(row[column], what, say("tables.write_year"))
        if any(year >= 1000 for year, _ in dated):
            for row in (row for year, row in dated if year < 1000):
                what = say("tables.no_era", text=row[column].label)
                self.table.report(row[column], what, say("tables.write_year"))
        self._note_provisional(provisional)
        return dated

    def column_years(self) -> dict[int, int]:
        """The year of each column that is headed by one, where years run across."""
        years, provisional = {}, []
        for index, heading in enumerate(self.headings if self.years_across else ()):
            for level in heading.levels:
                if year := headings.heading_year(level):
                    years[index] = year
                    self.table.add_year(year, level)
                    provisional += [year] * cells.unmarked(level)[1]
        self._note_provisional(provisional)
        return years

    def _note_provisional(self, years: list[int]) -> None:
        if years:
            self.table.note(say("tables.provisional", years=year_spans(years)))

    def once(self, identity: Hashable, cell: Cell, what: Words, advice: Words) -> None:
        """Report a record that was given before."""
        first = self._seen.setdefault(identity, cell)
        if first is not cell:
            place = self.table.place(first)
            self.table.report(cell, say("tables.given_twice", what=what, place=place), advice)

    def unused(self) -> list[int]:
        """The columns that hold something and were not read."""
        return [
            index
            for index, heading in enumerate(self.headings)
            if index not in self.used and heading.label and any(r[index].text for r in self.rows)
        ]

    def note_unused(self, columns: Iterable[int]) -> None:
        if names := [self.headings[index].label for index in columns]:
            self.table.note(say("tables.unused_columns", names=listed(names)))

    def describe(self, *lines: Message) -> None:
        """Record the columns used and ignored, and then the reader's own lines."""
        by_use: dict[Words, list[str]] = {}
        for index, use in sorted(self.used.items()):
            by_use.setdefault(use, []).append(self.headings[index].label or f"#{index + 1}")
        used = [say("tables.read_as", headings=listed(v), name=term(k)) for k, v in by_use.items()]
        ignored = [self.headings[index].label for index in self.unused()]
        left = [say("tables.ignored", names=listed(ignored, 40))] if ignored else []
        self.table.describe(*used, *left, *lines, area_unit=units.of_area(*by_use.get("area", ())))


def state(name: str, *labels: str) -> Message:
    """The advice to say in `columns:` what some headings mean."""
    quoted = ", ".join(f'"{label}"' for label in labels)
    return say("tables.state", name=name, headings=f"[{quoted}]" if len(labels) > 1 else quoted)


@functools.lru_cache(maxsize=2**12)
def is_summary(label: str) -> bool:
    """Whether a label marks a total or a mean over the years."""
    return vocabulary.is_total(label) or bool(_SUMMARY.fullmatch(key(label)))


def find_records(
    table: Table,
    synonyms: Synonyms,
    *,
    expected: str,
    names: Collection[str] | None = (),
    years_across: bool = False,
) -> Records:
    """Find the headings below any title, and give each column its meaning.

    `expected` names the usual headings, for a message. `columns:` may state the meanings in
    `synonyms` and the `names`; if `names` is None, it may state any, and any heading will do.
    """
    given = {key(label): name for name, labels in table.source.columns.items() for label in labels}

    def known(text: str) -> str | None:
        return (given.get(key(text)) if key(text) else None) or meaning_of(text, synonyms)

    across = headings.row_of_years(table.rows, known) if years_across else None
    main = across if across is not None else headings.best_row(table.rows, known)
    if main is None and (names is None or given):
        main = headings.row_above_numbers(table.rows)
    if main is None and names is None and known(table.rows[0][0].text):
        main = 0
    if main is None:
        advice = say("tables.put_headings", expected=expected)
        raise table.refusal(say("tables.no_headings"), advice)
    tops, body, captions = _parts(table, main, known, any_name=names is None)
    _check_unheaded(table, tops, body)
    meanings = [_meaning(heading, synonyms) for heading in tops]
    stated = _stated(table, tops, None if names is None else [*synonyms, *names])
    meanings = [None if meaning in stated else meaning for meaning in meanings]
    for name, columns in stated.items():
        for index in columns:
            meanings[index] = name
    return Records(table, tops, meanings, body, captions, stated, across is not None)


def _meaning(heading: Heading, synonyms: Synonyms) -> str | None:
    named = [level for level in heading.levels if not units.is_unit(level)]
    return meaning_of(heading.label, synonyms) or meaning_of("".join(named[-1:]), synonyms)


def _parts(
    table: Table, main: int, known: Known, *, any_name: bool
) -> tuple[list[Heading], list[Row], list[str]]:
    """The headings, the records and the captions, without columns that only a caption fills."""
    span = headings.extent(table.rows, main, known)
    top = table.rows[span.start : span.stop]
    repeats = [[cell.text for cell in row] for row in top]
    around, body = table.rows[: span.start], []
    for row in table.rows[span.stop :]:
        if is_note(row):
            around.append(row)
        elif [cell.text for cell in row] not in repeats and not _is_rule(row):
            body.append(row)
    # Where a row may have any name, a name without numbers is a record unless it is a sentence.
    while body and _is_prose(body[-1]) and not (any_name and _is_name(body[-1])):
        around.append(body.pop())
    if not body:
        raise table.refusal(say("tables.no_records"))
    keep = [i for i in range(len(top[0])) if any(row[i].text for row in (*top, *body))]
    top, body = ([[row[i] for i in keep] for row in rows] for rows in (top, body))
    tops = _over_their_columns(headings.join(top), body)
    return tops, body, [cell.label for row in around for cell in filled(row)]


def _stated(table: Table, tops: list[Heading], valid: list[str] | None) -> dict[str, list[int]]:
    """The columns that `columns:` names. A heading over several columns names them all."""
    stated: dict[str, list[int]] = {}
    owners: dict[int, str] = {}
    for name, labels in table.source.columns.items():
        if valid is not None and name not in valid:
            raise table.refusal(say("tables.unknown_name", name=name), suggest(name, valid))
        for label in labels:
            found = matching(label, tops)
            if not found:
                advice = suggest(label, (heading.label for heading in tops if heading.label))
                raise table.refusal(say("tables.no_such_heading", heading=label), advice)
            for index in found:
                if owners.setdefault(index, name) != name:
                    what = say("tables.stated_twice", heading=label, names=[owners[index], name])
                    raise table.refusal(what)
            stated[name] = sorted({*stated.get(name, ()), *found})
    return stated


def matching(label: str, tops: list[Heading]) -> list[int]:
    """The columns that a label names: by their whole heading, one level of it, or without units."""

    def bare(text: str) -> str:
        return key(units.without_unit(BRACKETS.sub("", cells.narrow(text))))

    tests = (
        lambda heading: spelling(heading.label) == spelling(label),
        lambda heading: key(heading.label) == key(label) != "",
        lambda heading: spelling(label) in map(spelling, heading.levels),
        lambda heading: key(label) and key(label) in map(bare, (heading.label, *heading.levels)),
    )
    matches = ([index for index, top in enumerate(tops) if test(top)] for test in tests)
    return next(filter(None, matches), [])


def _is_prose(row: Row) -> bool:
    """Whether a last row is a remark, and not a record that lacks its numbers."""
    return all(
        cell.is_word
        and cells.year(cells.unmarked(cell.text)[0]) is None
        and not cell.text[0].isdigit()
        for cell in filled(row)
    ) and not any(cell.merged for cell in row)


def _is_rule(row: Row) -> bool:
    """Whether a row holds nothing but dashes, as a line under the headings does."""
    return not any(cell.label.strip("-–—―") for cell in row)


def _is_name(row: Row) -> bool:
    return not re.search(r"[。:]|\.$|^\(|^\W+$|^.{25}", cells.narrow(filled(row)[0].label))


def _over_their_columns(tops: list[Heading], body: list[Row]) -> list[Heading]:
    """R's write.table gives the column of row numbers no heading, not even an empty one."""
    is_index = [row[0].text for row in body] == [str(number + 1) for number in range(len(body))]
    if is_index and tops[0].label and not tops[-1].label and all(row[-1].text for row in body):
        return [Heading((), tops[0].cell), *tops[:-1]]
    return tops


def _check_unheaded(table: Table, tops: list[Heading], body: list[Row]) -> None:
    """A number under no heading is often the second half of 1,234 or 0,5."""
    first = next(index for index, heading in enumerate(tops) if heading.label)
    for index in (index for index in range(first, len(tops)) if not tops[index].label):
        for cell in (row[index] for row in body if row[index].is_number):
            what = say("tables.unheaded", text=cell.text)
            table.report(cell, what, say("tables.unheaded_advice"))
    table.check()
