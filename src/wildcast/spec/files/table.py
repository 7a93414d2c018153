"""The one reader of CSV, TSV and xlsx files. It gives cells; other modules give them meaning."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from wildcast.errors import InputError, Problem
from wildcast.spec.files import delimited, workbook
from wildcast.spec.files.cells import Cell, decimal_marks, narrow, readings
from wildcast.spec.files.text import decode, read_bytes, refusal, shown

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

    path: Path
    rows: list[Row]
    sheet: str | None
    separator: str | None
    decimal_marks: frozenset[str]
    problems: list[Problem] = field(default_factory=list)

    def place(self, cell: Cell) -> str:
        """Where a cell is, in the file's own numbering."""
        place = f"row {cell.row}, column {cell.column}"
        if self.sheet is None:
            return place
        from openpyxl.utils import get_column_letter

        return f"sheet '{self.sheet}', {place} ({get_column_letter(cell.column)}{cell.row})"

    def report(self, cell: Cell, cause: str, fix: str = "") -> None:
        self.problems.append(Problem(shown(self.path), self.place(cell), cause, fix))
        if len(self.problems) >= _MAX_PROBLEMS:
            raise self.refusal(f"Reading stopped after {_MAX_PROBLEMS} problems.")

    def refusal(self, cause: str, fix: str = "") -> InputError:
        """The error for a fault of the whole table, after those of its cells."""
        place = "" if self.sheet is None else f"sheet '{self.sheet}'"
        return InputError(*self.problems, Problem(shown(self.path), place, cause, fix))

    def check(self) -> None:
        if self.problems:
            raise InputError(*self.problems)

    def number(self, cell: Cell, *, counts: bool = False, percent: bool = False) -> float:
        """A number that is not negative, or NaN once its fault has been reported.

        `counts` says that the cell counts animals, and `percent` that its heading has a % sign.
        """
        has_sign = narrow(cell.text).endswith("%")
        values = readings(cell.text + "%" * (percent and not has_sign))
        if len(set(values.values())) > 1:
            values = {mark: values[mark] for mark in self._possible_marks(cell, counts)}
        if not values:
            self.report(cell, *_why_no_number(cell))
        elif len(set(values.values())) > 1:
            cause = f"'{cell.text}' could be {min(values.values()):g} or {max(values.values()):g}."
            self.report(cell, cause, "Remove a thousands separator, or add a last decimal 0.")
        elif min(values.values()) < 0:
            self.report(cell, f"'{cell.text}' is negative.", "Write 0 or more.")
        elif counts and (has_sign or percent):
            self.report(cell, f"'{cell.text}' is a percentage.", "Write a number of animals.")
        else:
            return min(values.values())
        return float("nan")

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


def read_table(path: Path, *, sheet: str | None = None) -> Table:
    """Read a table. Its content tells its format, whatever the file's name."""
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        cause = "This is an old .xls workbook, or one with a password."
        raise refusal(path, "", cause, workbook.SAVE_AS_XLSX)
    source: Iterable[Row]
    separator = None
    if content.startswith(b"PK\x03\x04"):
        source, sheet = workbook.read_sheet(content, path, sheet)
    elif sheet is not None:
        raise refusal(path, "", "This is a text file, which has no sheets.", "Remove 'sheet'.")
    else:
        source, separator = delimited.split(decode(content, path), path)
    rows = _rectangle(source, path)
    marks = decimal_marks(cell for row in rows if not is_note(row) for cell in row)
    return Table(path, rows, sheet, separator, marks)


def filled(row: Row) -> Row:
    return [cell for cell in row if cell.text]


def is_note(row: Row) -> bool:
    """Whether a row is marked as a comment or a footnote."""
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
            cause = f"The table has more than {MAX_CELLS} cells."
            raise refusal(path, "", cause, "Check that it is the right file.")
    if not rows:
        raise refusal(path, "", "The table is empty.")
    order = sorted(columns)
    return [
        [cells.get(column) or Cell("", row, column) for column in order]
        for row, cells in rows.items()
    ]


def _why_no_number(cell: Cell) -> tuple[str, str]:
    if cell.is_missing:
        cause = f"'{cell.text}' marks a missing value." if cell.text else "The cell is empty."
        return cause, "Write a number, or 0 for none."
    if cell.text.startswith("="):
        return "The formula has no saved value.", "Open the file in a spreadsheet and save it."
    return f"'{cell.text[:60]}' is not a number.", "Write one plain number, such as 12 or 0.25."
