"""Read one sheet of an xlsx workbook into cells."""

import io
import itertools
import re
import unicodedata
import warnings
import zipfile
from decimal import Decimal
from pathlib import Path
from typing import Any

from wildcast.errors import InputError, suggest
from wildcast.spec.files.cells import Cell, narrow
from wildcast.spec.files.text import MAX_BYTES, refusal

SAVE_AS_XLSX = "Save it as an Excel workbook (.xlsx) without a password, or as CSV."
_MAX_MERGED = 200_000


def read_sheet(content: bytes, path: Path, sheet: str | None) -> tuple[list[list[Cell]], str]:
    """The filled cells of a sheet by rows, and its name. A formula gives its saved value."""
    import openpyxl

    try:
        _check_size(content, path)
        with warnings.catch_warnings(action="ignore"):
            values = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(content))
        sheets = {page.title: _cells(page, formulas[page.title]) for page in values.worksheets}
    except InputError:
        raise
    except Exception:  # A damaged workbook fails in zip, XML or openpyxl, each in its own ways.
        raise refusal(path, "", "This is not a readable xlsx workbook.", SAVE_AS_XLSX) from None
    visible = [page.title for page in values.worksheets if page.sheet_state == "visible"]
    name = _choose(sheets, visible, path) if sheet is None else _find(sheet, list(sheets), path)
    return [list(row) for _, row in itertools.groupby(sheets[name], lambda cell: cell.row)], name


def _check_size(content: bytes, path: Path) -> None:
    """Refuse what openpyxl would expand without limit: packed XML and merged ranges."""
    from openpyxl.worksheet.cell_range import CellRange

    fix = "Copy the table alone into a new workbook."
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > 2 * MAX_BYTES:
            raise refusal(path, "", "The workbook is too large once unpacked.", fix)
        xml = b"".join(archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
    spans = re.findall(rb'(?:mergeCell|hyperlink) [^<>]*?ref="([A-Z]+\d+:[A-Z]+\d+)"', xml)
    sizes = (CellRange(span.decode()).size for span in spans)
    if sum(size["rows"] * size["columns"] for size in sizes) > _MAX_MERGED:
        raise refusal(path, "", "The workbook has too many merged cells.", fix)


def _choose(sheets: dict[str, list[Cell]], visible: list[str], path: Path) -> str:
    """The only visible sheet that holds numbers."""
    names = [name for name in visible if any(cell.is_number for cell in sheets[name])]
    if len(names) > 1:
        cause = f"Several sheets hold numbers: {', '.join(names)}."
        raise refusal(path, "", cause, "Say which to read with 'sheet'.")
    if not names:
        raise refusal(path, "", "No visible sheet holds any numbers.")
    return names[0]


def _find(sheet: str, names: list[str], path: Path) -> str:
    for name in sorted(names, key=lambda name: name != sheet):
        if narrow(name).strip().casefold() == narrow(sheet).strip().casefold():
            return name
    raise refusal(path, "", f"There is no sheet '{sheet}'.", suggest(sheet, names))


def _cells(values: Any, formulas: Any) -> list[Cell]:
    cells = {}
    # iter_rows() would create every cell up to the last one that was ever formatted.
    for (row, column), source in values._cells.items():
        if source.value is not None:
            cells[row, column] = _cell(source)
        elif formulas.cell(row, column).data_type == "f" and source.data_type == "n":
            cells[row, column] = Cell("=formula", row, column)
    for span in values.merged_cells.ranges:
        if top := cells.get((span.min_row, span.min_col)):
            for row in range(span.min_row + 1, span.max_row + 1):
                cells[row, top.column] = Cell("", row, top.column, merged=top.text)
    return [cells[position] for position in sorted(cells)]


def _cell(source: Any) -> Cell:
    value = source.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = unicodedata.normalize("NFC", str(value)).replace("\u200b", "").strip()
        return Cell(text.removesuffix(" 00:00:00"), source.row, source.column)
    text = repr(value).removesuffix(".0")
    # Keep the sign that the user sees, so that a heading with % does not divide a second time.
    if "%" in re.sub(r'"[^"]*"|\\.', "", source.number_format):
        text = f"{Decimal(text).scaleb(2):f}%"
    return Cell(text, source.row, source.column, typed=True)
