"""Read a projection matrix, with or without labels. Columns are "from" and rows are "to"."""

import re
from dataclasses import dataclass
from pathlib import Path

from wildcast.spec.files.cells import Cell, key, narrow
from wildcast.spec.files.table import (
    Row,
    Table,
    filled,
    is_note,
    read_table,
    without_empty_columns,
)


@dataclass(frozen=True)
class Matrix:
    """A square, non-negative matrix by rows. `stages` is None if the file names none."""

    stages: tuple[str, ...] | None
    values: tuple[tuple[float, ...], ...]


def read_matrix(path: Path, *, sheet: str | None = None) -> Matrix:
    """Read a matrix. Labelled rows are put in the order of the labelled columns."""
    table = read_table(path, sheet=sheet)
    rows = _block(table)
    if re.fullmatch(r"from\s*\\\s*to", narrow(rows[0][0].text), re.I):
        cause = "The corner says that rows are 'from', but columns must be."
        table.report(rows[0][0], cause, "Transpose the matrix, and write 'to\\from'.")
    top, side, body = _split_labels(rows)
    values = [tuple(table.number(cell) for cell in row) for row in body]
    if not body or len(body) != len(body[0]):
        size = f"{len(body)} row(s) and {len(body[0]) if body else 0} column(s) of values"
        fix = "Give each stage one row and one column, and remove totals and other numbers."
        raise table.refusal(f"The matrix is not square: it has {size}.", fix)
    if _is_automatic(top):
        top, side = [], [] if _counts_up(side) or _is_automatic(side) else side
    elif _counts_up(side) and not any(_same(row, column) for row in side for column in top):
        side = []
    for labels in (top, side):
        _check_labels(table, labels)
    order = _row_order(table, top, side) if top and side else list(range(len(body)))
    table.check()
    # R changes column names ('0' to 'X0', 'a b' to 'a.b') but keeps row names as they were typed.
    labels = [side[index] for index in order] if side else top
    return Matrix(tuple(cell.label for cell in labels) or None, tuple(values[i] for i in order))


def _block(table: Table) -> list[Row]:
    """The matrix and its labels, without titles above it or remarks below it."""
    rows = [row for row in table.rows if not is_note(row)]
    if not any(cell.is_number for row in rows for cell in row):
        raise table.refusal("The table holds no numbers.", "Write one row of numbers a stage.")
    while all(cell.is_word for cell in filled(rows[-1])):
        rows.pop()
    numbers = max(sum(cell.is_number for cell in row) for row in rows)
    widest = max(len(filled(row)) for row in rows if any(cell.is_number for cell in row))
    width = min(widest, numbers + 1)
    while len(rows) > 1 and _is_title(rows, width):
        rows = rows[1:]
    return _without_remarks(without_empty_columns(rows))


def _without_remarks(rows: list[Row]) -> list[Row]:
    """Deal with later columns of words: row labels move to the front, and remarks are dropped."""
    first, *others = zip(*rows, strict=True)
    columns = [first]
    headings = {key(cell.text) for cell in filled(rows[0])}
    stages = {key(cell.text) for cell in first if cell.is_word}
    for column in others:
        has_values = key(column[0].text) in stages or any(cell.is_number for cell in column)
        if has_values or not any(cell.is_word for cell in column[1:]):
            columns.append(column)
        elif not _are_words(list(first[1:])) and any(key(c.text) in headings for c in column[1:]):
            columns.insert(0, column)
    return [list(row) for row in zip(*columns, strict=True)]


def _is_title(rows: list[Row], width: int) -> bool:
    first = filled(rows[0])
    if not first[0].is_word:
        return False
    above_headings = all(cell.is_word for cell in filled(rows[1]))
    too_short = len(first) < (3 if width > 3 else 2) and len(rows) > min(width, 2)
    return above_headings or too_short or len(rows) > width + 1


def _split_labels(rows: list[Row]) -> tuple[Row, Row, list[Row]]:
    """The column labels, the row labels and the cells of values."""
    corner, *top = rows[0]
    side = [row[0] for row in rows[1:]]
    inner = [row[1:] for row in rows[1:]]
    if len(top) == len(side) and top and corner.text and not top[-1].text:
        # R's write.table leaves out the corner, so that the labels stand one place to the left.
        shifted = rows[0][:-1]
        if _are_words(shifted) and (_are_words(side) or _counts_up(side)):
            return shifted, side, inner
    if not corner.is_number and len(top) == len(side) > 0:
        if _are_words(top) and (_are_words(side) or not corner.text):
            return top, side, inner
        if len(top) > 1 and _are_ages(top) and (_are_ages(side) or _are_words(side)):
            return top, side, inner
        if _are_words(top) and all(map(_same, side, top)):
            return top, side, inner
    if _are_words(rows[0]) or (len(side) == len(rows[0]) > 2 and _counts_up(rows[0])):
        has_side = _are_words(side) or not corner.text
        return (top, side, inner) if has_side else (rows[0], [], rows[1:])
    if _are_words([corner, *side]):
        return [], [corner, *side], [row[1:] for row in rows]
    return [], [], rows


def _are_words(labels: Row) -> bool:
    """Whether cells are labels. One stray word among numbers is a bad value instead."""
    words = sum(cell.is_word for cell in labels)
    return words > sum(cell.is_number for cell in labels)


def _are_ages(labels: Row) -> bool:
    """Whether cells are different whole numbers in an unbroken run, such as 0, 1, 2+."""
    ages = [re.fullmatch(r"([0-9]{1,3})(\+|\.0)?", narrow(cell.text)) for cell in labels]
    numbers = sorted(int(age[1]) for age in ages if age)
    return all(ages) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _counts_up(labels: Row) -> bool:
    texts = [key(cell.text) if cell.text.startswith("[") else narrow(cell.text) for cell in labels]
    return any(texts == [str(start + i) for i in range(len(texts))] for start in (0, 1))


def _is_automatic(labels: Row) -> bool:
    """Whether a program made the labels up: V1, X1, [,1], Var1 or Column1, and so on."""
    return bool(labels) and all(
        re.fullmatch(rf"(V|X|Var|Column ?|列|\[,){number}\]?", cell.text)
        for number, cell in enumerate(labels, 1)
    )


def _same(row: Cell, column: Cell) -> bool:
    return key(column.text) in (key(row.text), f"x{key(row.text)}")


def _check_labels(table: Table, labels: Row) -> None:
    seen = set()
    for cell in labels:
        if not cell.label:
            table.report(cell, "This stage has no label.", "Label every stage, or none.")
        elif cell.label in seen:
            table.report(cell, f"Two stages are called '{cell.label}'.", "Rename one of them.")
        elif cell.is_total and len(labels) > 1:
            table.report(cell, f"'{cell.label}' is a total, not a stage.", "Remove the totals.")
        seen.add(cell.label)


def _row_order(table: Table, top: Row, side: Row) -> list[int]:
    """For each column, the index of the row that has its label."""
    order: list[int] = []
    for column in top:
        exact = [index for index, row in enumerate(side) if row.label == column.label]
        found = exact or [index for index, row in enumerate(side) if _same(row, column)]
        if len(found) == 1 and found[0] not in order:
            order.append(found[0])
        else:
            fix = "Give rows and columns the same labels."
            table.report(column, f"No single row has the label '{column.label}'.", fix)
    return order
