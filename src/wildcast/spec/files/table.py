"""The one reader of CSV, TSV and xlsx files. It gives cells; other modules give them meaning."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

from wildcast.errors import InputError, Problem
from wildcast.messages import Message, Words, say
from wildcast.spec.files import delimited, units, workbook
from wildcast.spec.files.cells import Cell, decimal_marks, narrow, readings, unmarked
from wildcast.spec.files.source import Reading, Source
from wildcast.spec.files.text import decode, read_bytes, refusal, shown
from wildcast.spec.years import YearStyle, dated, shown_style, style_of

Row = list[Cell]

MAX_CELLS = 500_000
_MAX_PROBLEMS = 50
_NOTE = re.compile(r"#(\s|#|$)|※|\*|\(?注[\d):意記 ]|(notes?|sources?|出典|資料|備考)\s*:", re.I)


@dataclass
class Table:
    """A rectangle of cells without empty rows or columns, and the faults found in it so far.

    A reader reports each bad cell and carries on, then calls `check`, so that the user sees all
    of them at once.
    """

    source: Source
    rows: list[Row]
    sheet: str | None
    separator: str | None
    decimal_marks: frozenset[str]
    problems: list[Problem] = field(default_factory=list)
    _years: dict[int, str] = field(default_factory=dict)
    _year_styles: set[YearStyle] = field(default_factory=set)

    def add_year(self, year: int, written: str, heading: str = "") -> None:
        """Remember how a year is written, so that messages can show it so."""
        if year not in self._years:
            self._years[year] = written
            self._year_styles.add(style_of(written, heading))

    @property
    def year_style(self) -> YearStyle:
        return shown_style(self._year_styles)

    def place(self, cell: Cell) -> Message:
        """Where a cell is, in the file's own numbering."""
        if self.sheet is None:
            return say("tables.cell", row=cell.row, column=cell.column)
        from openpyxl.utils import get_column_letter

        name = f"{get_column_letter(cell.column)}{cell.row}"
        return say(
            "tables.sheet_cell", sheet=self.sheet, row=cell.row, column=cell.column, name=name
        )

    def problem(self, cell: Cell | None, what: Words, advice: Words = "") -> Problem:
        """A fault of one cell, or of the whole table. It quotes years as they are written."""
        whole = "" if self.sheet is None else say("tables.sheet", sheet=self.sheet)
        where = whole if cell is None else self.place(cell)
        problem = Problem(shown(self.source.path), where, what, advice)
        return dated(problem, self.year_style, self._years)

    def report(self, cell: Cell, what: Words, advice: Words = "") -> None:
        self.problems.append(self.problem(cell, what, advice))
        if len(self.problems) >= _MAX_PROBLEMS:
            raise self.refusal(say("tables.stopped", count=_MAX_PROBLEMS))

    def refusal(self, what: Words, advice: Words = "") -> InputError:
        """The error for a fault of the whole table, after those of its cells."""
        return InputError(*self.problems, self.problem(None, what, advice))

    def check(self) -> None:
        if self.problems:
            raise InputError(*self.problems)

    def note(self, text: Message) -> None:
        """Tell the user of something that was assumed or left out."""
        add_note(self.source, self.sheet, text)

    def describe(self, *lines: Message, area_unit: str = "") -> None:
        """Record how the table was read."""
        add_reading(
            self.source, self.sheet, *lines, year_style=self.year_style, area_unit=area_unit
        )

    def number(
        self, cell: Cell, *, counts: bool = False, power: int = 0, signed: bool = False
    ) -> float:
        """The number in a cell, or NaN once its fault has been reported.

        `counts` says that the cell counts animals. `power` is the power of ten that its heading
        or title gives: 3 for thousands, -2 for a percentage. A unit in the cell itself wins.
        """
        text, provisional = unmarked(cell.text)
        text, own = units.of_number(text)
        is_percent = text.endswith("%")
        power = 0 if is_percent else power if own is None else own
        values = readings(text)
        if len(set(values.values())) > 1:
            marks = self._possible_marks(cell, counts and power <= 0)
            values = {mark: values[mark] for mark in marks}
        low, high = min(values.values(), default=0), max(values.values(), default=0)
        value = float(Decimal(repr(low)).scaleb(power)) if power else low
        if not values or math.isinf(value):
            self.report(cell, *_why_no_number(cell))
        elif low != high:
            what = say("tables.two_readings", text=cell.text, low=low, high=high)
            self.report(cell, what, say("tables.two_readings_advice"))
        elif low < 0 and not signed:
            self.report(cell, say("tables.negative", text=cell.text), say("tables.check_sign"))
        elif counts and (is_percent or power < 0):
            self.report(cell, say("tables.percentage", text=cell.text), say("tables.write_animals"))
        else:
            if provisional:
                self.note(say("tables.marked_number", text=cell.text, place=self.place(cell)))
            return value
        return math.nan

    def _possible_marks(self, cell: Cell, counts: bool) -> Iterable[str]:
        """What the decimal mark may be, for a cell such as 1,234 or 1.234."""
        if cell.typed:
            return "."
        if self.decimal_marks:
            return self.decimal_marks
        # Programs write semicolons where the comma is the decimal mark.
        if self.separator != ";" and counts == ("," in narrow(cell.text)):
            return "."
        return ".,"


def read_table(source: Source | Path, *, sheet: str | None = None) -> Table:
    """Read a table. Its content tells its format, whatever the file's name."""
    if isinstance(source, Path):
        source = Source(source, sheet)
    path, sheet = source.path, source.sheet
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(path, "", say("tables.old_workbook"), say("tables.save_as_xlsx"))
    lines: Iterable[Row]
    separator = None
    if content.startswith(b"PK\x03\x04"):
        lines, sheet = workbook.read_sheet(content, path, sheet)
    elif sheet is not None:
        raise refusal(path, "", say("tables.no_sheets"), say("tables.remove_sheet_key"))
    else:
        lines, separator = delimited.split(decode(content, path), path)
    rows = _rectangle(lines, path)
    marks = decimal_marks(cell for row in rows if not is_note(row) for cell in row)
    return Table(source, rows, sheet, separator, marks)


def add_note(source: Source, sheet: str | None, text: Message) -> None:
    """Add a note that names its table, unless the study has it already."""
    name = source.path.name
    table = name if sheet is None else say("tables.file_sheet", file=name, sheet=sheet)
    if (note := say("tables.note", table=table, text=text)) not in source.notes:
        source.notes.append(note)


def add_reading(
    source: Source,
    sheet: str | None,
    *lines: Message,
    year_style: YearStyle = "calendar",
    area_unit: str = "",
) -> None:
    reading = Reading(shown(source.path), sheet, lines, year_style, area_unit)
    if reading not in source.readings:
        source.readings.append(reading)


def listed(names: Iterable[Words], most: int = 12) -> list[Words]:
    """The first few of some names, and how many more there are."""
    every = list(dict.fromkeys(names))
    more = [say("tables.more", count=len(every) - most)] if len(every) > most else []
    return [*every[:most], *more]


def filled(row: Row) -> Row:
    return [cell for cell in row if cell.text]


def is_note(row: Row) -> bool:
    """Whether a row is marked as a comment or a footnote."""
    if row[0].text.isdigit():
        return False
    first, *rest = filled(row)
    if first.text.startswith("#") and not rest:
        return True
    return bool(_NOTE.match(narrow(first.text))) and (
        first.text.startswith("#") or 2 * sum(cell.is_number for cell in rest) < len(row) - 1
    )


def without_empty_columns(rows: list[Row]) -> list[Row]:
    columns = [column for column in zip(*rows, strict=True) if any(cell.text for cell in column)]
    return [list(row) for row in zip(*columns, strict=True)]


def _rectangle(source: Iterable[Row], path: Path) -> list[Row]:
    rows: dict[int, dict[int, Cell]] = {}
    columns: set[int] = set()
    for row in filter(filled, source):
        rows[row[0].row] = {cell.column: cell for cell in row if cell.label}
        columns.update(rows[row[0].row])
        if len(rows) * len(columns) > MAX_CELLS:
            what = say("tables.too_many_cells", count=MAX_CELLS)
            raise refusal(path, "", what, say("files.right_file"))
    if not rows:
        raise refusal(path, "", say("tables.empty"))
    order = sorted(columns)
    return [
        [cells.get(column) or Cell("", row, column) for column in order]
        for row, cells in rows.items()
    ]


def _why_no_number(cell: Cell) -> tuple[Message, Message]:
    if cell.is_missing:
        what = say("tables.missing", text=cell.text) if cell.text else say("tables.empty_cell")
        return what, say("tables.write_number")
    if cell.text.startswith("="):
        return say("tables.formula"), say("tables.formula_advice")
    return say("tables.not_a_number", text=cell.text[:60]), say("tables.write_plain_number")
