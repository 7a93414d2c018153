"""The workbook's first sheet: each plan's table, ready to paste, over an editable chart."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from wildcast.report.plan_outlook import PlanOutlook
from wildcast.report.plan_table import PlanTable, in_order, table_of
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import Projection
from wildcast.report.words import Words
from wildcast.spec.study import Study

_MOST_PLANS, _MOST_ROWS, _CHART_ROWS = 60, 200, 23
_COLUMN, _LINE, _FEWEST_COLUMNS = 16, 15, 7
"""A column's width in letters, a line's height in points, and the width of a paragraph."""
_BLUE, _SKY, _GREY, _ORANGE, _RED = "#0173B2", "#56B4E9", "#949494", "#DE8F05", "#D55E00"

_Series = tuple[str, dict[float, float], dict[str, Any]]
"""A name, its numbers by year, and how a chart draws it."""


def write_text(sheet: Worksheet, row: int, column: int, text: str, *style: Format) -> None:
    """Never a formula or a link. XlsxWriter takes `<r>...</r>` as markup, unless it is split."""
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *style)
    elif text:
        sheet.write_string(row, column, text, *style)
    elif style:
        sheet.write_blank(row, column, None, *style)


def write_plans(book: Workbook, study: Study, folder: Path, words: Words) -> None:
    """Add the sheet, and that of its charts' numbers. A study without a target gets neither."""
    asked = [(species, *each) for species in study.species for each in in_order(species)]
    if not asked:
        return
    sheet = _PlanSheet(book, words)
    for species, scenario, target in asked[:_MOST_PLANS]:
        plan = Projection(scenario, target, folder / species.name / scenario.name)
        said = PlanWords(plan, study.language)
        sheet.add(
            table_of(species, said, folder, most_rows=_MOST_ROWS),
            PlanOutlook(species, said, folder / species.name),
        )
    if len(asked) > _MOST_PLANS:
        sheet.paragraph(words("plan.more", count=len(asked) - _MOST_PLANS))
    sheet.finish()


def _lines(text: str, letters: float) -> int:
    """About how many lines a text takes. Excel does not fit a merged or a fixed row by itself."""
    return math.ceil(1.1 * sum(1 if each.isascii() else 2 for each in text) / letters) or 1


class _PlanSheet:
    def __init__(self, book: Workbook, words: Words) -> None:
        self.book, self.words = book, words
        self.sheet = book.add_worksheet(words("plan.sheet"))
        self.data = book.add_worksheet(words("plan.data"))
        self.row = self.data_row = 0
        self.columns = _FEWEST_COLUMNS
        self._starts: list[int] = []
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

    def add(self, table: PlanTable, outlook: PlanOutlook) -> None:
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
        self._chart(title, outlook)
        self.row += _CHART_ROWS + 2

    def finish(self) -> None:
        for sheet in (self.sheet, self.data):
            sheet.set_column(0, 30, _COLUMN)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(9)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_h_pagebreaks(self._starts[1:])

    def _table(self, table: PlanTable) -> None:
        heading = self.format(bold=True, border=1, bg_color="#E8EEF2", align="center")
        for index, column in enumerate(table.columns):
            # Japanese has no spaces, so a cell would otherwise wrap inside the brackets.
            write_text(self.sheet, self.row, index, column.heading.replace("（", "\n（"), heading)
        lines = max(_lines(column.heading, _COLUMN - 3) for column in table.columns)
        self.sheet.set_row(self.row, min(400, lines * _LINE + 4))
        for row in table.rows:
            self.row += 1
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

    def _chart(self, title: str, outlook: PlanOutlook) -> None:
        """Abundance as lines, and the yearly catch as columns on the same axis."""
        said, top = outlook.words, self.data_row + 2
        lines, columns = self._abundance(outlook), self._catches(outlook)
        years = sorted({year for _, numbers, _ in lines + columns for year in numbers})
        name = self.words("plan.dot").join(filter(None, [title, said.case(outlook.case)]))
        write_text(self.data, top - 2, 0, name, self.format(bold=True, text_wrap=False))
        shown = self.words("plan.dot").join(filter(None, [said.quantity, said.case(outlook.case)]))
        write_text(self.data, top - 1, 0, shown)
        write_text(self.data, top, 0, said.timeline.heading, self.format(bold=True, bottom=1))
        for row, year in enumerate(years, start=top + 1):
            tick = said.timeline.tick(year)
            self.data.write(row, 0, int(tick) if tick.isdecimal() else tick)
        chart, bars = (self.book.add_chart({"type": kind}) for kind in ("line", "column"))
        digits = self.format(num_format="#,##0" if said.whole else "0.000")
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
        chart.set_x_axis({"name": said.timeline.heading})
        grid = {"visible": True, "line": {"color": "#E0E0E0"}}
        scale = {"num_format": "#,##0" if said.whole else "General", "major_gridlines": grid}
        chart.set_y_axis({"min": 0, **scale, **self._ceiling(outlook)})
        chart.set_legend({"position": "bottom"})
        chart.set_size({"width": 780, "height": 20 * (_CHART_ROWS - 1)})
        self.sheet.insert_chart(self.row + 1, 0, chart, {"object_position": 2})
        self.data_row = top + len(years) + 3

    @staticmethod
    def _ceiling(outlook: PlanOutlook) -> dict[str, float]:
        """A top for the axis, where a runaway baseline would flatten the plan."""
        whole = outlook.at(outlook.plan.whole)
        own = 2 * max(np.nanmax(course.quantiles) for course in whole.courses)
        runaway = whole.baseline is not None and 0 < own < whole.baseline[1].max()
        return {"max": float(f"{own:.1g}")} if runaway and not outlook.plan.populations else {}

    def _abundance(self, outlook: PlanOutlook) -> list[_Series]:
        words, plan = self.words, outlook.plan

        def line(
            name: str, x: Any, y: Any, colour: str, width: float, dash: str = "solid"
        ) -> _Series:
            look = {"line": {"color": colour, "width": width, "dash_type": dash}}
            return name, dict(zip(x.tolist(), y.tolist(), strict=True)), look

        if plan.populations:
            colours = (_BLUE, _ORANGE, "#029E73", "#CC78BC", _SKY, _RED, _GREY, "#CA9161")
            medians = plan["abundance_q50"][outlook.case]
            return [
                line(outlook.words.place(place), plan.years, median, colours[place % 8], 2.25)
                for place, median in enumerate(medians)
            ]
        whole = outlook.at(plan.whole)
        series = [line(words("plan.median"), plan.years, whole.courses[-1].median, _BLUE, 2.25)]
        if whole.past is not None:
            series.append(
                line(words("plan.fitted"), whole.past.years, whole.past.median, "#555555", 2.25)
            )
        if any(course.spreads for course in whole.courses):
            years = np.concatenate([course.years for course in whole.courses])
            for name, row in (("lower", 0), ("upper", -1)):
                ends = np.concatenate([course.quantiles[row] for course in whole.courses])
                series.append(line(words(f"plan.{name}"), years, ends, _BLUE, 1, "square_dot"))
        for goal in whole.goals:
            level = np.full(len(whole.years), goal.animals)
            series.append(line(words("plan.goal"), whole.years, level, _RED, 1.25))
        if whole.baseline is not None and outlook.baseline is not None:
            series.append(line(outlook.baseline.label, *whole.baseline, _ORANGE, 1.5, "dash"))
        return series

    def _catches(self, outlook: PlanOutlook) -> list[_Series]:
        plan, (recorded, planned) = outlook.plan, outlook.catches()
        taken = plan.years[planned], plan["catch"][outlook.case, plan.whole][planned]
        return [
            (
                self.words(f"plan.{name}"),
                dict(zip(years.tolist(), numbers.tolist(), strict=True)),
                {"fill": {"color": colour}, "overlap": 100, "gap": 40},
            )
            for name, (years, numbers), colour in (
                ("recorded", recorded, "#D3BD9E"),
                ("planned", taken, _SKY),
            )
            if numbers.any() and not plan.populations
        ]
