"""A table of the page: rounded text to read, and unrounded values to download."""

import csv
import io
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

from wildcast.report.words import Words

_SHORT = 14
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


@dataclass(frozen=True)
class Column:
    header: str
    texts: Sequence[str]
    values: Sequence[Any] | None = None
    """What is downloaded, if not the texts."""
    look: str = "text"
    """`text`, a long `name`, `number`, a `phrase` or an `estimate` of numbers, or the `answer`."""


@dataclass
class Table:
    kind: ClassVar[str] = "table"
    name: str
    """The download's file name, less its suffix."""
    caption: str
    headers: list[str]
    looks: list[str]
    rows: list[list[str]]
    csv: str
    notes: list[str]
    marks: dict[int, str] = field(default_factory=dict)
    """The rows that stand out: a `total`, a `fault`, or one that is of the `same` group."""
    over: str = ""
    """A heading over every column but the first."""

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it holds plain numbers."""
        return [look in ("number", "answer") for look in self.looks]


def numbers(header: str, values: Iterable[float], show: Callable[[float], object]) -> Column:
    values = list(map(float, values))
    return Column(header, ["" if math.isnan(x) else str(show(x)) for x in values], values, "number")


def texts(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Column]:
    return [Column(header, [row[at] for row in rows]) for at, header in enumerate(headers)]


def make_table(
    words: Words,
    name: str,
    caption: str,
    columns: Sequence[Column],
    *,
    rows: Sequence[int] | None = None,
    notes: Iterable[str] = (),
) -> Table:
    """Blank columns are left out. `rows` are those to be shown: the download has them all."""
    count = len(columns[0].texts)
    columns = [column for column in columns if any(column.texts)] or columns
    shown = range(count) if rows is None else [row for row in rows if row < count]
    cut = words("cut.rows", shown=len(shown), total=f"{count:,}") if len(shown) < count else ""
    return Table(
        name,
        caption,
        [column.header for column in columns],
        [_look(column, shown) for column in columns],
        [[column.texts[row] for column in columns] for row in shown],
        _as_csv(columns),
        [note for note in (*notes, cut) if note],
    )


def _look(column: Column, rows: Sequence[int]) -> str:
    """Short texts are kept on one line, which leaves the room to the long ones."""
    short = column.look == "text" and all(len(column.texts[row]) <= _SHORT for row in rows)
    return "word" if short else column.look


def group_rows(table: Table) -> Table:
    """Say the first column once for each run of rows that share it."""
    for row in range(len(table.rows) - 1, 0, -1):
        if table.rows[row][0] == table.rows[row - 1][0]:
            table.rows[row][0] = ""
            table.marks.setdefault(row, "same")
    return table


def _as_csv(columns: Sequence[Column]) -> str:
    text = io.StringIO()
    cells = (map(_cell, (each.header, *(each.values or each.texts))) for each in columns)
    csv.writer(text).writerows(zip(*cells, strict=True))
    return text.getvalue()


def _cell(value: Any) -> str:
    """A spreadsheet would run text that begins like a formula, so that gets an apostrophe."""
    if isinstance(value, str):
        return f"'{value}" if value.lstrip(" ").startswith(_FORMULA_STARTS) else value
    return "" if math.isnan(value) else repr(float(value) + 0.0).removesuffix(".0")
