"""A table of the page: rounded text to read, and unrounded values to download."""

import csv
import io
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


@dataclass(frozen=True)
class Column:
    """`show` turns a value into text, and None leaves the column to the download alone."""

    header: str
    values: Sequence[Any]
    show: Callable[[Any], str] | None = str
    numeric: bool = True
    texts: Sequence[str] | None = None
    """What is shown in place of the values, where that takes more than the value."""

    def text(self, row: int) -> str:
        assert self.show is not None
        if _missing(self.values[row]):
            return "–"
        return self.show(self.values[row]) if self.texts is None else self.texts[row]


@dataclass
class Table:
    name: str
    """The download's file name, less its suffix."""
    caption: str
    headers: list[str]
    numeric: list[bool]
    rows: list[list[str]]
    csv: str
    notes: list[str] = field(default_factory=list)
    marked: set[int] = field(default_factory=set)
    over: str = ""
    """A heading over every column but the first."""


def text_column(header: str, values: Sequence[str]) -> Column:
    return Column(header, values, numeric=False)


def make_table(
    name: str,
    caption: str,
    columns: Sequence[Column],
    *,
    rows: Sequence[int] | None = None,
    notes: Sequence[str] = (),
) -> Table:
    """`rows` are those to be shown. The download has them all."""
    shown = [column for column in columns if column.show is not None]
    return Table(
        name,
        caption,
        [column.header for column in shown],
        [column.numeric for column in shown],
        [
            [column.text(row) for column in shown]
            for row in (range(len(columns[0].values)) if rows is None else rows)
        ],
        _as_csv(columns),
        [note for note in notes if note],
    )


def _missing(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _as_csv(columns: Sequence[Column]) -> str:
    text = io.StringIO()
    cells = ([_cell(value) for value in (column.header, *column.values)] for column in columns)
    csv.writer(text).writerows(zip(*cells, strict=True))
    return text.getvalue()


def _cell(value: Any) -> str:
    """A spreadsheet would run text that begins like a formula, so that gets an apostrophe."""
    if isinstance(value, str):
        return f"'{value}" if value.lstrip(" ").startswith(_FORMULA_STARTS) else value
    return "" if _missing(value) else repr(float(value) + 0.0).removesuffix(".0")
