"""The synopsis of an answer, for a first page: one short answer, its warnings and one table."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import ClassVar

import pandas as pd

from wildcast.report.cautions import Caution
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import evenly, varying
from wildcast.report.page.tables import Column, Table, make_table, numbers
from wildcast.report.plan_table import PlanTable
from wildcast.spec.result_names import stored_name
from wildcast.spec.study import Target
from wildcast.store import csv_file

MOST_ROWS = 24
"""So many rows leave room for a figure on the first page."""
_LARGEST_UNITS, _LONGEST = 12, 24
_MOST_ERRORS = 60


@dataclass
class Synopsis:
    kind: ClassVar[str] = "synopsis"
    question: str
    plan: str
    answer: str
    goal: str
    warnings: list[Caution]
    table: Table
    in_full: Table | None = None
    """Every unit, where there are too many for `table`."""
    alone: bool = False
    """Whether the table has just the one answer, so that a further question can do without it."""


def of_target(plan: PlanTable, words: Phrases) -> Synopsis:
    columns = []
    for at, column in enumerate(plan.columns):
        entries = [row.entries[at] for row in plan.rows]
        values = [each.text if each.number is None else each.number for each in entries]
        look = "answer" if column.key == "answer" else "number" if column.numeric else "text"
        if look == "number" and max(len(each.text) for each in entries) > _LONGEST:
            look = "phrase"
        columns.append(Column(column.heading, list(map(str, entries)), values, look))
    name = f"{plan.species}_{plan.scenario}_{plan.target}"
    whole = make_table(words, name, "", columns, notes=plan.notes)
    whole.marks = {at: "total" for at, row in enumerate(plan.rows) if row.total}
    question = (plan.title, words.title) if plan.title else (words.title, "")
    synopsis = Synopsis(*question, plan.answer, plan.goal, list(plan.warnings), whole)
    synopsis.alone = sum(bool(each.text) for each in plan.column("answer")) == 1 and not whole.marks
    return shortened(synopsis, [each.number or 0 for each in plan.column("now")], words)


def shortened(synopsis: Synopsis, sizes: list[float], words: Phrases) -> Synopsis:
    """Of many units, only the largest and the total stay in the synopsis."""
    whole, count = synopsis.table, len(sizes) - 1
    if count > MOST_ROWS and whole.marks == {count: "total"}:
        largest = sorted(sorted(range(count), key=lambda row: -sizes[row])[:_LARGEST_UNITS])
        rows = [whole.rows[row] for row in (*largest, count)]
        notes = [words("cut.units", shown=len(largest), total=f"{count:,}"), *whole.notes]
        marks = {len(largest): "total"}
        synopsis.table = Table(
            whole.name, "", whole.headers, whole.looks, rows, whole.csv, notes, marks
        )
        synopsis.in_full, whole.notes = whole, []
    return synopsis


def simulation_error(words: Phrases, folder: Path) -> Iterator[Table]:
    """How far each sampled answer could move with other random numbers."""
    for target in (each for each in words.scenario.targets if each.simulation.sampled):
        rows = csv_file.read(folder / words.scenario.name / "targets.csv")
        rows = rows[(rows["target"] == target.name) & (rows["status"] == "found")]
        if len(rows):
            yield _errors(target, rows, words)


def _errors(target: Target, rows: pd.DataFrame, words: Phrases) -> Table:
    def number(value: float) -> str:
        return words("unknown") if math.isnan(value) else words.number(value, digits=4)

    def ours(name: str) -> pd.Series:
        return rows[stored_name(name, target.grid)]

    columns = [
        numbers(words.with_unit(n), rows[n], partial(words.setting, n))
        for n in varying(target.grid)
    ]
    if target.search.each_site:
        columns.append(Column(words("head.unit"), list(map(words.label, ours("site").fillna("")))))
    for end in ("range_from", "range_to") if target.search.seek == "range" else ("value",):
        low, high = (ours(f"{end}_{side}".removeprefix("value_")) for side in ("lower", "upper"))
        spans = [
            words("error.none") if a == b else words.span(number(a), number(b))
            for a, b in zip(low, high, strict=True)
        ]
        columns.append(numbers(words(f"error.{end}"), ours(end), number))
        columns.append(Column(words("error.interval"), spans, look="number"))
    checks = [words("error.failed" if each == "no" else "error.held") for each in ours("confirmed")]
    columns.append(Column(words("error.check"), checks))
    name = f"{words.scenario.species}_{words.scenario.name}_{target.name}_error"
    caption = words.bracketed(words.text(target.title, target.name), words.title)
    even = target.simulation.samples > 1 and target.simulation.model.parameters.draws is None
    shown, notes = evenly(range(len(rows)), _MOST_ERRORS), [words("error.even")] * even
    return make_table(words, name, caption, columns, rows=shown, notes=notes)
