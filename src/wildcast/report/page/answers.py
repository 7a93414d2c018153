"""Each target's answers in sentences. Only the status `found` is ever worded as an answer."""

import itertools
import math
import re
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from wildcast.report.page import rounding
from wildcast.report.page.goals import goal_sentence
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import Results, evenly, varying
from wildcast.report.page.rounding import exact
from wildcast.report.page.schedule import counted_from
from wildcast.report.page.sites import searched_name
from wildcast.report.page.tables import Column, Table, make_table, text_column
from wildcast.spec.study import Target
from wildcast.store import csv_file

Row = dict[str, Any]

MOST_SENTENCES = 4
_MOST_ROWS = 16


@dataclass(frozen=True)
class Finding:
    """`lead` is the point. A warning is a finding that must not be read as an answer."""

    lead: str
    detail: str = ""
    where: str = ""
    warning: bool = False


@dataclass(frozen=True)
class Answer:
    title: str
    plan: str = ""
    goal: str = ""
    findings: list[Finding] = field(default_factory=list)
    table: Table | None = None


def target_answers(results: Results, language: str) -> list[Answer]:
    if not results.scenario.targets:
        return []
    table = csv_file.read(results.folder / "targets.csv")
    return [
        _Wording(target, results, language).answer(table[table["target"] == target.name])
        for target in results.scenario.targets
    ]


def _ranges(row: Row) -> list[tuple[float, float]]:
    pairs = re.findall(r"\[(\S+), (\S+)\]", str(row["ranges"]))
    return [(float(low), float(high)) for low, high in pairs]


class _Wording:
    """The sentences and the table of one target."""

    def __init__(self, target: Target, results: Results, language: str) -> None:
        self.target, self.search, self.results = target, target.search, results
        self.swept, self.sampled = varying(target.grid), target.simulation.sampled
        fixed = target.values | {name: values[0] for name, values in target.grid.items()}
        free = {*self.swept, *(each.parameter for each in self.search.chain())}
        fixed = {name: value for name, value in fixed.items() if name not in free}
        self.words = Phrases(language, results.scenario, fixed)
        self.name, self.site_note = searched_name(self.search.parameter, self.words)
        unit = self.words.unit(self.search.parameter)
        self.unit = self.words("unit", unit=unit) if unit else ""

    def answer(self, table: pd.DataFrame) -> Answer:
        words, target = self.words, self.target
        rows = self._rows(table)
        few = len(rows) <= MOST_SENTENCES
        findings = [self._finding(row) for row in rows] if few else self._summary(rows)
        held = [name for name in target.grid if name not in self.swept]
        goal = [
            goal_sentence(self.search, words, sampled=self.sampled),
            words("goal.given", where=words.where(rows[0], held)) if held else "",
            self.site_note,
            counted_from(words) if any(row["total_catch"] > 0 for row in rows) else "",
        ]
        return Answer(
            words.text(target.title, target.name),
            words.title,
            words.sentences(goal),
            findings + self._steps(rows),
            None if few else self._table(rows),
        )

    def _rows(self, table: pd.DataFrame) -> list[Row]:
        """The rows, less any number that belongs to a search without an answer."""
        found = table["status"] == "found"
        table = table.assign(**{n: table[n].where(found) for n in ("value", "total_catch")})
        added = pd.Series(math.nan, index=table.index)
        if steps := self.target.steps_over:
            others = [table[name] for name in self.swept if name != steps]
            added = table["total_catch"].groupby(others or (lambda _: 0)).diff()
        return [
            {str(k): v for k, v in row.items()}
            for row in table.assign(added_catch=added).to_dict("records")
        ]

    def _value(self, row: Row) -> str:
        """The answer, rounded to the side on which the goal is met."""
        if self.search.seek == "range":
            return self._met(row)
        if self.search.seek == "smallest":
            return rounding.up(row["value"], max(row["value"], row["range_to"]))
        return rounding.down(row["value"], min(row["value"], row["range_from"]))

    def _met(self, row: Row) -> str:
        return self.words.listed(self.words.span(*rounding.inwards(*each)) for each in _ranges(row))

    def _searched(self) -> Row:
        return {"name": self.name, "low": exact(self.search.low), "high": exact(self.search.high)}

    def _finding(self, row: Row) -> Finding:
        words, seek = self.words, self.search.seek
        where = words.where(row, self.swept)
        if (status := row["status"]) != "found":
            key = f"at_bound.{seek}" if status == "at_bound" else status
            lead = words(f"answer.{key}", met=self._met(row), **self._searched())
            return Finding(lead, where=where, warning=True)
        value = self._value(row) + self.unit
        lead = words(f"answer.{seek}", name=self.name, value=value)
        if seek == "range":
            detail = self._range_certainty(row) if self.sampled else []
        else:
            detail = [self._catch(row), *(self._certainty(row) if self.sampled else ())]
        if row["confirmed"] == "no":
            lead = words("answer.unconfirmed", name=self.name, value=value)
        return Finding(lead, words.sentences(detail), where, row["confirmed"] == "no")

    def _interval(self, row: Row, of: str = "") -> str:
        """Rounded outwards. `of` is the prefix of the columns for one end of a range."""
        if row["status"] != "found":
            return "–"
        ends = ((row[f"{of}lower"], rounding.down), (row[f"{of}upper"], rounding.up))
        low, high = (self.words("unknown") if math.isnan(x) else show(x) for x, show in ends)
        return self.words("span", low=low, high=high)

    def _range_certainty(self, row: Row) -> list[str]:
        start, end = (self._interval(row, f"range_{side}_") for side in ("from", "to"))
        return [
            self.words("answer.range_intervals", start=start, end=end),
            self.words(f"answer.range_confirmed.{row['confirmed']}"),
        ]

    def _certainty(self, row: Row) -> list[str]:
        words, interval = self.words, self._interval(row)
        share = self.search.plausible is not None or self.search.goals[0].probability is not None
        checked = [row[name] for name in ("achieved", "achieved_lower", "achieved_upper")]
        achieved, low, high = (
            rounding.percents(*checked, decimals=2)
            if share
            else [words.number(each, digits=4) for each in checked]
        )
        measure = "cases" if self.search.plausible is not None else "chance" if share else "mean"
        result = words(f"achieved.{measure}", value=achieved, interval=words.span(low, high))
        if len(self.search.goals) > 1 and measure != "cases":
            result = words("achieved.first", result=result)
        return [
            words("answer.interval", interval=interval),
            words(f"answer.confirmed.{row['confirmed']}", result=result),
            self._safer(row),
        ]

    def _safer(self, row: Row) -> str:
        """The end of the interval at which the goal is surely met, if that is not the answer."""
        end = row["upper" if self.search.seek == "smallest" else "lower"]
        if math.isnan(end):
            return self.words("answer.never_sure")
        safer = self._value(row | {"value": end})
        same = safer == self._value(row) or row["confirmed"] == "no"
        return "" if same else self.words("answer.safer", value=safer + self.unit)

    def _catch(self, row: Row) -> str:
        cell = {name: row[name] for name in self.swept} | {self.search.parameter: row["value"]}
        ends = [self.words.value(goal.outcome.last, cell) for goal in self.search.goals]
        if not row["total_catch"] > 0 or any(map(math.isnan, ends)):
            return ""
        catch, year = self.words.number(row["total_catch"]), self.words.year(max(ends))
        return self.words("answer.catch", catch=catch, year=year)

    def _summary(self, rows: list[Row]) -> list[Finding]:
        words, seek, findings = self.words, self.search.seek, []
        found = [row for row in rows if row["status"] == "found"]
        sure = [row for row in found if row["confirmed"] != "no"]
        counts = {"total": f"{len(rows):,}", **self._searched()}
        if sure and seek == "range":
            findings.append(Finding(words("summary.range", count=f"{len(sure):,}", **counts)))
        elif sure:
            least, most = (pick(sure, key=lambda row: row["value"]) for pick in (min, max))
            values = {"least": self._value(least), "most": self._value(most)}
            same = values["least"] == values["most"]
            lead = words(
                f"summary.{seek}{'_same' if same else ''}",
                name=self.name,
                unit=self.unit,
                names=words.listed(map(words.formula, self.swept)),
                **values,
            )
            detail = [
                words("summary.count", count=f"{len(sure):,}", **counts)
                if len(sure) < len(rows)
                else "",
                "" if same else words.ends(pd.DataFrame(sure), "value", self.swept),
            ]
            findings.append(Finding(lead, words.sentences(detail)))
        others = [row["status"] for row in rows if row["status"] != "found"]
        others += ["unconfirmed"] * (len(found) - len(sure))
        for status in dict.fromkeys(others):
            lead = words(f"summary.{status}", count=f"{others.count(status):,}", **counts)
            findings.append(Finding(lead, warning=True))
        return findings

    def _steps(self, rows: list[Row]) -> list[Finding]:
        """What each step of a parameter, such as a year of delay, adds to the catch."""
        words, name = self.words, self.target.steps_over
        steps = [row for row in rows if not math.isnan(row["added_catch"])]
        if name is None or not any(row["added_catch"] for row in steps):
            return []
        added = [row["added_catch"] for row in steps]
        low, high = words.number(min(added)), words.number(max(added))
        ends = low if low == high else words("between", low=low, high=high)
        lead = words(
            "steps" if min(added) >= 0 else "steps.mixed",
            name=words("quoted", text=words.with_unit(name)),
            added=ends,
        )
        if self.swept != [name] or len(steps) == 1 or len(rows) > MOST_SENTENCES:
            return [Finding(lead)]
        before = {b: a for a, b in itertools.pairwise(self.target.grid[name])}
        each = (
            words(
                "steps.one",
                added=words.number(row["added_catch"]),
                low=exact(before[row[name]]),
                high=exact(row[name]),
            )
            for row in steps
        )
        return [Finding(lead, words("steps.each", steps=words("semicolon").join(each)))]

    def _brief(self, row: Row) -> str:
        """A row's answer, or why it has none, for a table."""
        if row["status"] != "found":
            return self.words(f"brief.{row['status']}", met=self._met(row))
        key = "unconfirmed" if row["confirmed"] == "no" else self.search.seek
        return self.words(f"brief.{key}", value=self._value(row))

    def _columns(self, rows: list[Row]) -> list[Column]:
        words = self.words

        def values(name: str) -> list[Any]:
            return [row[name] for row in rows]

        columns = [Column(words.with_unit(name), values(name), exact) for name in self.swept]
        columns.append(
            text_column(words.with_unit(self.search.parameter), [self._brief(row) for row in rows])
        )
        if self.sampled:
            checks = [
                words(f"confirmed.{row['confirmed']}") if row["status"] == "found" else "–"
                for row in rows
            ]
            for of in ("range_from_", "range_to_") if self.search.seek == "range" else ("",):
                intervals = [self._interval(row, of) for row in rows]
                columns.append(Column(words(f"column.{of}interval"), intervals))
            columns.append(text_column(words("column.confirmed"), checks))
        for name in ("total_catch", "added_catch"):
            if any(abs(value) > 0 for value in values(name)):
                columns.append(Column(words(f"column.{name}"), values(name), words.number))
        return columns + [Column(name, values(name), None) for name in ("status", "value")]

    def _table(self, rows: list[Row]) -> Table:
        words, scenario = self.words, self.results.scenario
        name = f"{scenario.species}_{scenario.name}_{self.target.name}"
        table = make_table(name, words("table.answers"), self._columns(rows))
        if len(self.swept) == 1:  # Neighbours with the same answer share a row.
            runs = [list(run) for _, run in itertools.groupby(table.rows, lambda row: row[1:])]
            table.rows = [[words.span(run[0][0], run[-1][0]), *run[0][1:]] for run in runs]
        if len(table.rows) > _MOST_ROWS:
            table.notes.append(words("cut.rows", shown=_MOST_ROWS, total=f"{len(table.rows):,}"))
            table.rows = evenly(table.rows, _MOST_ROWS)
        return table
