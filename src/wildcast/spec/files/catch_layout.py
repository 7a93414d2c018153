"""Take a table of catches apart: each number, with what its row and its column say of it."""

import math
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from wildcast.messages import say
from wildcast.spec.files import headings, units, vocabulary
from wildcast.spec.files.catch_columns import NumberColumns, year_columns
from wildcast.spec.files.catch_rows import RowLabels
from wildcast.spec.files.cells import Cell, narrow
from wildcast.spec.files.records import Records
from wildcast.spec.files.table import Row
from wildcast.spec.files.vocabulary import UNKNOWN, Label, Vocabulary
from wildcast.spec.years import a_year

SYNONYMS = {
    "year": vocabulary.YEAR,
    "stage": vocabulary.STAGE,
    "sex": "sex gender 性別 性 雌雄",
    "site": vocabulary.SITE,
    "method": "method methods gear weapon month 捕獲区分 捕獲方法 捕獲種別 方法 猟法 捕獲手法 月",
    "multiplier": "単位 multiplier",
    "species": "species 種 種名 獣種 鳥獣名 鳥獣種 対象種",
    "catch": "catch catches caught harvest harvested number count n removed removals culled "
    "totalcatch 捕獲数 捕獲頭数 捕獲個体数 捕獲実績 捕獲 頭数 個体数 駆除数 総捕獲数",
    "remark": f"{vocabulary.REMARK} effort trapnights cost cpue area 努力量 捕獲努力量 費用 面積",
}


@dataclass(frozen=True)
class Entry:
    """One number. NaN stands for a cell without one."""

    year: int
    labels: frozenset[Label]
    number: float
    cell: Cell
    is_total: bool = False
    """Its row or its column is marked as a total."""
    is_whole: bool = False
    """Its column is headed as the catch itself, so other columns may tell of only a part."""
    rounding: float = 0.0
    """How far it may be from the true count, if it is given in thousands or the like."""


def read_entries(
    records: Records, sites: Sequence[str], stages: Collection[str], skip: Collection[int] = ()
) -> list[Entry]:
    """Every number in the table, totals included. The columns in `skip` hold something else."""
    words = Vocabulary(sites, stages)
    years = records.column_years()
    rows: list[tuple[int | None, Row]]
    if years:
        rows = [(None, row) for row in records.rows]
        records.meanings = [None if each == "year" else each for each in records.meanings]
    else:
        rows = list(records.dated_rows())
    skip = {*skip, *(() if years else [records.require("year")])}
    labels = RowLabels(records, words, sites, {*skip, *years})
    others = [i for i in range(len(records.headings)) if i not in {*skip, *labels.columns}]
    if years:
        columns = year_columns(records, words, [index for index in years if index not in skip])
    else:
        columns = NumberColumns(records, words, others, [row for _, row in rows]).chosen()
    records.used |= dict.fromkeys(columns, "catch")
    powers = {index: records.count_power(index) for index in columns}
    _note_unread_brackets(records, words, columns)
    entries, seen = [], dict[tuple[int, frozenset[Label]], tuple[Entry, Row]]()
    for year, row in rows:
        side = labels.of(row)
        if side is None:
            continue
        for index, top in columns.items():
            cell, power = row[index], side.power(powers[index])
            number = math.nan
            if not cell.is_missing:
                number = records.table.number(cell, counts=True, power=power)
            entry = Entry(
                years[index] if year is None else year,
                frozenset((*side.labels, *top.labels)),
                number,
                cell,
                side.is_total or top.is_total,
                top.says_catch and not top.labels and not side.is_total,
                _rounding(cell, power),
            )
            first, first_row = seen.setdefault((entry.year, entry.labels), (entry, row))
            if first is not entry and not (entry.is_total and (first.is_total or labels.columns)):
                _report_twice(records, entry, row, first, first_row)
            entries.append(entry)
    records.table.check()
    return entries


def _note_unread_brackets(records: Records, words: Vocabulary, columns: Collection[int]) -> None:
    """Words in brackets that are neither a known unit nor a label may be an unknown unit."""
    for heading in (records.headings[index] for index in columns):
        for inner in headings.BRACKETS.findall(narrow(heading.label)):
            is_known = (
                units.multiplier(f"({inner})") is not None
                or words.parse(re.sub(r"(/|per )(年|year|yr)", "", inner)) is not None
                or headings.heading_year(heading.label)
                or words.name(heading.label)
            )
            if not is_known and "catch" not in records.stated:
                records.table.note(say("tables.unread_brackets", heading=heading.label, text=inner))


def _rounding(cell: Cell, power: int) -> float:
    text, own = units.of_number(narrow(cell.text))
    power = power if own is None else own
    decimals = re.search(r"[.,](\d+)$", text)
    return 0.5 * 10.0 ** (power - (len(decimals[1]) if decimals else 0)) if power > 0 else 0.0


def _report_twice(records: Records, entry: Entry, row: Row, first: Entry, first_row: Row) -> None:
    """Report two numbers for one thing, naming any column that tells their rows apart."""
    table = records.table
    names = [
        a_year(entry.year),
        *(each.name for each in sorted(entry.labels) if each.name != UNKNOWN),
    ]
    what = say("tables.catch_twice", what=names, place=table.place(first.cell))
    for index in records.unused():
        is_label = records.meanings[index] != "remark" and not records.holds_numbers(index)
        if is_label and row[index].label != first_row[index].label:
            advice = say("tables.rows_differ", heading=records.headings[index].label)
            table.report(entry.cell, what, advice)
            table.check()
    table.report(entry.cell, what, say("tables.catch_twice_advice"))
