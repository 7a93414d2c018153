"""The workbook's first sheet: each plan's table, ready to paste, over an editable chart."""

import math
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from wildcast.report import amounts, sheet_charts
from wildcast.report.amounts import Entry
from wildcast.report.plan_columns import Column
from wildcast.report.plan_outlook import PlanOutlook
from wildcast.report.plan_table import PlanTable, Row, in_order, table_of
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import Projection
from wildcast.report.sheet_charts import Chart
from wildcast.report.words import Words
from wildcast.spec.study import Scenario, Species, Study, Target

_MOST_PLANS, _MOST_ROWS, _CHART_ROWS = 60, 200, 23
_COLUMN, _WIDEST, _LINE, _FEWEST_COLUMNS = 16, 44, 15, 7
"""A column's least and greatest width in letters, a line's points, and a paragraph's columns."""


def write_text(sheet: Worksheet, row: int, column: int, text: str, *style: Format) -> None:
    """Never a formula or a link. XlsxWriter takes `<r>...</r>` as markup, unless it is split."""
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *style)
    elif text:
        sheet.write_string(row, column, text, *style)
    elif style:
        sheet.write_blank(row, column, None, *style)


def write_plans(book: Workbook, study: Study, folder: Path, words: Words) -> None:
    """Add the sheet, and that of its charts' numbers."""
    sheet = _PlanSheet(book, words)
    asked: list[tuple[Species, tuple[Scenario, Target] | None]] = []
    for species in study.species:
        asked += [(species, each) for each in in_order(species, folder)] or [(species, None)]
    for species, question in asked[:_MOST_PLANS]:
        if question is None:
            sheet.add(*_outlook(species, folder, words))
            continue
        scenario, target = question
        said = PlanWords(
            Projection(scenario, target, folder / species.name / scenario.name), study.language
        )
        chart = sheet_charts.of_plan(words, PlanOutlook(species, said, folder / species.name))
        sheet.add(table_of(species, said, folder, most_rows=_MOST_ROWS), chart)
    if len(asked) > _MOST_PLANS:
        sheet.paragraph(words("plan.more", count=len(asked) - _MOST_PLANS))
    sheet.finish()


def _outlook(species: Species, folder: Path, words: Words) -> tuple[PlanTable, Chart]:
    """The report's first page for a species without a target."""
    from wildcast.report.page import outlook
    from wildcast.report.page.outcomes import Outcomes

    outcomes = Outcomes(species, folder / species.name, words.language)
    found, said = outlook.synopsis(outcomes), outcomes.words
    shown = found.in_full or found.table
    columns = tuple(Column("", *each) for each in zip(shown.headers, shown.numeric, strict=True))
    rows = tuple(
        Row(
            tuple(
                amounts.read(x) if c.numeric else Entry(x)
                for c, x in zip(columns, row, strict=True)
            ),
            shown.marks.get(at) == "total",
        )
        for at, row in enumerate(shown.rows)
    )
    titles = words.text(species.title, species.name), "", found.question
    table = PlanTable(
        species.name,
        "",
        "",
        *titles,
        found.answer,
        found.goal,
        columns,
        rows,
        tuple(found.warnings),
        tuple(shown.notes),
    )
    courses = outcomes.courses(sheet_charts.MOST_LINES)
    return table, sheet_charts.of_courses(
        said.quantity, said.timeline, courses, whole=outcomes.whole
    )


def _letters(text: str) -> int:
    """About how wide a text is. Excel does not fit a merged or a fixed row by itself."""
    return math.ceil(1.1 * sum(1 if each.isascii() else 2 for each in text))


def _lines(text: str, letters: float) -> int:
    return math.ceil(_letters(text) / letters) or 1


class _PlanSheet:
    def __init__(self, book: Workbook, words: Words) -> None:
        self.book, self.words = book, words
        self.sheet = book.add_worksheet(words("plan.sheet"))
        self.data = book.add_worksheet(words("plan.data"))
        self.row = self.data_row = 0
        self.columns = _FEWEST_COLUMNS
        self._starts: list[int] = []
        self._widths: dict[int, int] = {}
        self._formats: dict[tuple, Format] = {}

    def format(self, **look: Any) -> Format:
        key = tuple(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format(
                {"valign": "vcenter", "text_wrap": True} | look
            )
        return self._formats[key]

    def paragraph(self, text: str, size: int = 11, **look: Any) -> None:
        style = self.format(font_size=size, **look)
        self.sheet.merge_range(self.row, 0, self.row, self.columns - 1, "", style)
        write_text(self.sheet, self.row, 0, text, style)
        lines = _lines(text, self.columns * _COLUMN * 11 / size)
        self.sheet.set_row(self.row, min(400, lines * _LINE * size / 11 + 2))
        self.row += 1

    def add(self, table: PlanTable, chart: Chart) -> None:
        words, self.columns = self.words, max(len(table.columns), _FEWEST_COLUMNS)
        title = words("plan.dot").join(
            filter(None, [table.species_title, table.scenario_title, table.title])
        )
        self._starts.append(self.row)
        self.paragraph(title, font_color="#555555")
        self.paragraph(table.answer, 14, bold=True)
        self.paragraph(table.goal)
        self.row += 1
        self._table(table)
        self.row += 1
        for warning in table.warnings:
            self.paragraph(
                words("plan.warning", text=warning.said(words)), bold=True, font_color="#A84A00"
            )
        for note in table.notes:
            self.paragraph(note, 9, font_color="#555555")
        self._chart(title, chart)
        self.row += _CHART_ROWS + 2

    def finish(self) -> None:
        for sheet in (self.sheet, self.data):
            sheet.set_column(0, 30, _COLUMN)
        for index, width in self._widths.items():
            self.sheet.set_column(index, index, width)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(9)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_h_pagebreaks(self._starts[1:])

    def _table(self, table: PlanTable) -> None:
        heading = self.format(bold=True, border=1, bg_color="#E8EEF2", align="center")
        for index, column in enumerate(table.columns):
            bracket = column.heading.partition("（")[2] + "（"
            longest = max(
                map(_letters, (bracket, *(row.entries[index].text for row in table.rows)))
            )
            self._widths[index] = max(self._widths.get(index, _COLUMN), min(longest, _WIDEST))
            # Japanese has no spaces, so a cell would otherwise wrap inside the brackets.
            write_text(self.sheet, self.row, index, column.heading.replace("（", "\n（"), heading)
        parts = (column.heading.split("（") for column in table.columns)
        lines = max(sum(_lines(part, _COLUMN - 3) for part in each) for each in parts)
        self.sheet.set_row(self.row, min(400, lines * _LINE + 4))
        for row in table.rows:
            self.row += 1
            worded = (_lines(each.text, _WIDEST) for each in row.entries)
            self.sheet.set_row(self.row, min(400, max(worded, default=1) * _LINE + 1))
            for index, (column, entry) in enumerate(zip(table.columns, row.entries, strict=True)):
                look = {
                    "border": 1,
                    "bold": row.total,
                    "align": "right" if column.numeric else "left",
                }
                if entry.number is None:
                    write_text(self.sheet, self.row, index, entry.text, self.format(**look))
                else:
                    # A number that is too wide for its cell would show as ####.
                    style = self.format(
                        num_format=entry.number_format, shrink=True, text_wrap=False, **look
                    )
                    self.sheet.write_number(self.row, index, entry.number, style)
        self.row += 1

    def _chart(self, title: str, drawn: Chart) -> None:
        """Abundance as lines, and the yearly catch as columns on the same axis."""
        top, lines, columns = self.data_row + 2, drawn.lines, drawn.columns
        years = sorted({year for _, numbers, _ in lines + columns for year in numbers})
        write_text(self.data, top - 2, 0, title, self.format(bold=True, text_wrap=False))
        write_text(self.data, top - 1, 0, drawn.caption)
        write_text(self.data, top, 0, drawn.timeline.heading, self.format(bold=True, bottom=1))
        for row, year in enumerate(years, start=top + 1):
            tick = drawn.timeline.tick(year)
            self.data.write(row, 0, int(tick) if tick.isdecimal() else tick)
        chart, bars = (self.book.add_chart({"type": kind}) for kind in ("line", "column"))
        digits = self.format(num_format="#,##0" if drawn.whole else "0.000")
        for column, (label, numbers, look) in enumerate(lines + columns, start=1):
            write_text(self.data, top, column, label, self.format(bold=True, bottom=1))
            for row, year in enumerate(years, start=top + 1):
                if math.isfinite(number := numbers.get(year, math.nan)):
                    self.data.write_number(row, column, number, digits)
            (chart if column <= len(lines) else bars).add_series(
                {
                    "name": [self.data.name, top, column],
                    "categories": [self.data.name, top + 1, 0, top + len(years), 0],
                    "values": [self.data.name, top + 1, column, top + len(years), column],
                    **look,
                }
            )
        if columns:
            chart.combine(bars)
        chart.set_title({"name": [self.data.name, top - 1, 0], "name_font": {"size": 11}})
        chart.set_x_axis({"name": drawn.timeline.heading})
        grid = {"visible": True, "line": {"color": "#E0E0E0"}}
        scale = {"num_format": "#,##0" if drawn.whole else "General", "major_gridlines": grid}
        chart.set_y_axis({"min": 0, **scale, **drawn.axis})
        chart.set_legend({"position": "bottom"})
        chart.set_size({"width": 780, "height": 20 * (_CHART_ROWS - 1)})
        self.sheet.insert_chart(self.row + 1, 0, chart, {"object_position": 2})
        self.data_row = top + len(years) + 3
