"""Where each plan leads: the tables of the plans compared, and of their units."""

import functools
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from wildcast.grid import cell_count
from wildcast.report import amounts
from wildcast.report.cautions import GRAVE, VISIBLE
from wildcast.report.page import assumptions
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import evenly, positions, thinned, varying
from wildcast.report.page.synopsis import MOST_ROWS
from wildcast.report.page.tables import Column, Table, group_rows, make_table, numbers
from wildcast.report.plan_table import correlation_note
from wildcast.report.reader import Reader, Where
from wildcast.spec.model import harvest_rules
from wildcast.spec.study import Grid, Scenario, Species
from wildcast.store import csv_file

_SHARED_CELLS, _MOST_COMPARED, _MOST_SWEPT = 6, 16, 3


def _read(scenario: Scenario, file: Reader, where: Where, prefix: str = "") -> pd.DataFrame:
    """A row for each cell and population, or with the prefix `site_`, for each site."""

    def yearly(name: str) -> np.ndarray:
        return file(prefix + name, where).reshape(-1, scenario.simulation.years + 1)

    median, catch = yearly("abundance_q50"), yearly("catch")
    years = np.arange(catch.shape[1]) + scenario.simulation.model.start_year
    planned = (catch > 0) & ~np.isin(years, _recorded_years(scenario))
    return pd.DataFrame(
        {
            "start": median[:, 0],
            "final": median[:, -1],
            "low": yearly("abundance_q05")[:, -1],
            "high": yearly("abundance_q95")[:, -1],
            "risk": 1 - yearly("persistence")[:, -1],
            "yearly": (catch * planned).sum(axis=1) / np.maximum(planned.sum(axis=1), 1),
            "caught": catch.sum(axis=1),
            "year": years[-1],
        }
    )


def _recorded_years(scenario: Scenario) -> list[int]:
    records = (rule.record for rule in harvest_rules(scenario.simulation.model) if rule.record)
    return sorted({year for record in records for year in record.years})


class Outcomes:
    """Every case of a species' plans. `every` has each scenario's words, the baseline's first."""

    def __init__(self, species: Species, folder: Path, language: str) -> None:
        ordered = sorted(species.scenarios, key=lambda each: each.name != species.baseline)
        self.every = {each.name: Phrases(language, each) for each in ordered}
        self.species, self.folder, self.words = species, folder, self.every[species.baseline]
        self.sampled = any(each.simulation.sampled for each in species.scenarios)
        self.asked = any(each.targets for each in species.scenarios)
        """Whether a target's table comes first, and has said what all plans share."""
        self.populations = self.words.model.populations
        self.fate = "eradication" if species.aim == "control" else "extinction"
        grids = [each.grid for each in species.scenarios]
        self.shared: Grid = {
            name: grids[0][name]
            for name in species.shared_grid
            if all(name in grid and grid[name] == grids[0].get(name) for grid in grids)
        }
        self.compared = csv_file.read(folder / "comparison.csv")
        self.at_risk: dict[str, np.ndarray] = {}
        """By scenario with several units: whether each may be lost, as [cell, site]."""
        self.cases = pd.concat(map(self._cases_of, species.scenarios))
        self.whole = amounts.are_animals(self.words.model, self.cases["start"].max())

    def _cases_of(self, scenario: Scenario) -> pd.DataFrame:
        """Indexed as in comparison.csv."""
        its = self.compared[self.compared["scenario"] == scenario.name]
        with Reader(self.folder / scenario.name / "result.nc") as file:
            cases = _read(scenario, file, {}).set_index(its.index)
            cases["presence"] = file("steady_presence").ravel() if self.populations else np.nan
            if len(sites := scenario.simulation.model.sites) > 1:
                lost = file("site_persistence", year=0) - file("site_persistence", year=-1)
                self.at_risk[scenario.name] = lost.reshape(-1, len(sites)) >= GRAVE
                cases["units_at_risk"] = self.at_risk[scenario.name].sum(axis=1)
        return cases.assign(cost=its["total_cost"], gone=its["median_extinction_year"])

    def _own(self, row: int) -> tuple[Phrases, dict[str, float]]:
        """A case's scenario, and those of its values that other scenarios do not share."""
        words = self.every[self.compared["scenario"][row]]
        own = (name for name in words.scenario.grid if name not in self.shared)
        return words, {name: float(self.compared[name][row]) for name in own}

    def name(self, row: int) -> str:
        words, values = self._own(row)
        values |= {name: float(self.compared[name][row]) for name in varying(self.shared)}
        return words.bracketed(words.title, words.settings(values))

    def _shown(self) -> list[int]:
        """Rows of every scenario at the same few shared values, those that compare together."""
        populations, rows = len(self.populations) or 1, self.cases.index.tolist()
        if len(rows) > (most := _MOST_COMPARED if self.asked else MOST_ROWS):
            room, rows = max(1, most // (len(self.every) * populations)), []
            levels = thinned(
                self.shared, room if len(self.every) == 1 else min(room, _SHARED_CELLS)
            )
            for scenario in self.species.scenarios:
                own = {n: values for n, values in scenario.grid.items() if n not in self.shared}
                cells = positions(scenario.grid, levels | thinned(own, room // cell_count(levels)))
                its = np.flatnonzero(self.compared["scenario"] == scenario.name)
                rows += its.reshape(-1, populations)[cells].ravel().tolist()
        later = self.compared["scenario"] != self.species.baseline
        return sorted(
            rows, key=lambda row: [*(self.compared[n][row] for n in self.shared), later[row]]
        )

    def animals(self, value: float) -> amounts.Entry:
        return amounts.estimate(self.words, float(value), whole=self.whole, sampled=self.sampled)

    def chance(self, share: float) -> amounts.Entry:
        return amounts.chance(self.words, float(share))

    def _columns(self, cases: pd.DataFrame) -> Iterator[Column]:
        """Only those that say something."""
        words, timeline, start = self.words, self.words.timeline, self.words.model.start_year
        heading = "head.in_year" if start else "head.at_start"
        what = words.quantity
        now = numbers(
            words(heading, what=what, year=timeline.year(start)), cases["start"], self.animals
        )
        if not self.asked or len(set(now.texts)) > 1:
            yield now
        for name in ("yearly", "caught"):
            if cases[name].any():
                yield numbers(words(f"column.{name}"), cases[name], self.animals)
        year = timeline.year(cases["year"].iloc[0])
        if cases["year"].nunique() > 1:
            year = words("last_year")
            yield numbers(words("column.last_year"), cases["year"], timeline.tick)
        final = numbers(words("head.in_year", what=what, year=year), cases["final"], self.animals)
        yield replace(final, look="answer")
        ends = zip(map(self.animals, cases["low"]), map(self.animals, cases["high"]), strict=True)
        spans = [words.span(low, high) * (low.text != high.text) for low, high in ends]
        yield Column(words("head.range"), spans, look="number")
        if self.populations:
            yield Column(words("column.presence"), list(map(self._presence, cases["presence"])))
        elif self.sampled and cases["risk"].max() >= VISIBLE:
            yield numbers(words(f"column.{self.fate}"), cases["risk"], self.chance)
        if "units_at_risk" in cases and cases["units_at_risk"].any():
            yield numbers(words("column.units_at_risk"), cases["units_at_risk"], amounts.plain)
        if "gone" in cases:
            if not self.sampled:
                yield numbers(words(f"column.gone.{self.fate}"), cases["gone"], timeline.year)
            if cases["cost"].any():
                # A plan that catches animals for nothing has been given no price.
                priced = cases["cost"].where((cases["cost"] > 0) | (cases["caught"] == 0))
                money = functools.partial(amounts.estimate, words, whole=True, sampled=self.sampled)
                yield numbers(words("column.cost"), priced, money)

    def _presence(self, share: float) -> str:
        if 0 < share < 1:
            return self.words("presence.chance", chance=self.chance(share))
        return self.words("presence.none" if np.isnan(share) else f"presence.{share:.0f}")

    def _notes(self, cases: pd.DataFrame) -> Iterator[str]:
        words = self.words
        yield words("note.range") * self.sampled
        if self.sampled and not self.asked:
            yield correlation_note(words, words.model)
        start = words.model.start_year
        past = [y for each in self.species.scenarios for y in _recorded_years(each) if y > start]
        if past:
            yield words("note.recorded", years=words.timeline.span(min(past), max(past)))
        if cases["risk"].max() >= VISIBLE and words.model.extinction:
            yield words(f"note.{self.fate}", rule=assumptions.extinction(words, 0))

    def plans(self) -> Table:
        words, rows = self.words, self._shown()
        compared, cases = self.compared.loc[rows], self.cases.loc[rows]
        owns = list(map(self._own, rows))
        plan = Column(words("column.plan"), [own.title for own, _ in owns], look="name")
        shared = [
            numbers(words.with_unit(n), compared[n], functools.partial(words.setting, n))
            for n in varying(self.shared)
        ]
        columns = [*shared, plan] if len(self.every) > 1 else [plan, *shared]
        columns += self._settings(owns)
        if self.populations:
            names = list(map(words.label, compared["population"]))
            columns.append(Column(words("head.population"), names))
        winners = {name: self._winner(name) for name in compared["beaten_by"].dropna().unique()}
        beaten = [
            self._beaten_by(own, *winners[name]) if name in winners else ""
            for (own, _), name in zip(owns, compared["beaten_by"], strict=True)
        ]
        columns += [*self._columns(cases), Column(words("column.beaten_by"), beaten)]
        notes = list(self._notes(cases))
        if winners:
            notes.append(words(f"note.beaten.{self.species.aim}"))
        if len(rows) < len(self.cases):
            file, total = f"{self.species.name}/comparison.csv", f"{len(self.cases):,}"
            notes.append(words("cut.file", shown=len(rows), total=total, file=file))
        name = f"{self.species.name}_comparison"
        return group_rows(make_table(words, name, "", columns, notes=notes))

    def _settings(self, owns: list[tuple[Phrases, dict[str, float]]]) -> list[Column]:
        """A column for each parameter that plans sweep, or one for all if they are many."""
        swept = {name: own for own, values in owns for name in values}
        if len(swept) > _MOST_SWEPT:
            return [Column(self.words("column.setting"), [own.settings(x) for own, x in owns])]
        return [
            numbers(
                own.with_unit(name),
                (values.get(name, np.nan) for _, values in owns),
                functools.partial(own.setting, name),
            )
            for name, own in swept.items()
        ]

    def _winner(self, label: str) -> tuple[str, str]:
        """The title and values of a plan as comparison.csv names it: `quota (quota=50)`."""
        name, _, listed = (label, "", "") if label in self.every else label.rpartition(" (")
        own = self.every[name]
        pairs = (each.rpartition("=") for each in listed.removesuffix(")").split(", ") if each)
        return own.title, own.listed(own.setting(n, float(value)).text for n, _, value in pairs)

    @staticmethod
    def _beaten_by(own: Phrases, title: str, values: str) -> str:
        return (
            own("the_same_at", values=values)
            if title == own.title
            else own.bracketed(title, values)
        )

    def courses(self, most: int) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
        """The name, years and median numbers of a few of the cases that the table shows."""
        for row in evenly(self._shown(), most):
            scenario = self._own(row)[0].scenario
            first = int(np.flatnonzero(self.compared["scenario"] == scenario.name)[0])
            with Reader(self.folder / scenario.name / "result.nc") as file:
                years = file("year")
                median = file("abundance_q50").reshape(-1, len(years))[row - first]
            label = self.words.label(self.compared["population"][row]) if self.populations else ""
            yield self.words.bracketed(self.name(row), label), years, median

    def units(self, scenario: Scenario) -> tuple[Table, list[float]]:
        """Each unit and the total, in a scenario's middle cell, and their numbers at the start."""
        words = self.every[scenario.name]
        where = {name: (len(values) - 1) // 2 for name, values in scenario.grid.items()}
        with Reader(self.folder / scenario.name / "result.nc") as file:
            cases = pd.concat(_read(scenario, file, where, prefix) for prefix in ("site_", ""))
        names = [*(words.label(site.name) for site in words.model.sites), words("total")]
        held = words.settings({name: scenario.grid[name][at] for name, at in where.items()})
        table = make_table(
            words,
            f"{scenario.species}_{scenario.name}_units",
            words.bracketed(words.title, held),
            [Column(words("head.unit"), names), *self._columns(cases)],
            notes=self._notes(cases),
        )
        table.marks = {len(names) - 1: "total"}
        return table, cases["start"].tolist()

    def differences(self) -> Table | None:
        """From the baseline, with the error of the simulation. None where there is no error."""
        words, rows = self.words, self._shown()
        if not self.sampled or len(self.every) == 1 or self.populations:
            return None
        columns = [Column(words("column.plan"), [self.name(row) for row in rows])]
        for name, scale in (("final_abundance", 1), ("extinction_risk", 100)):
            ends = [f"{name}_change{end}" for end in ("", "_lower", "_upper")]
            change, low, high = scale * self.compared.loc[rows, ends].to_numpy(float).T
            if (np.abs(change) >= 0.5).any():
                heading = words("change.number" if scale == 1 else f"change.{self.fate}")
                errors = np.where(change != 0, (high - low) / 2, np.nan)
                columns.append(numbers(heading, change, lambda x: words.number(round(x, 1))))
                columns.append(numbers(words("change.error"), errors, self._error))
        name = f"{self.species.name}_differences"
        table = make_table(words, name, words("table.differences", plan=words.title), columns)
        return table if len(columns) > 1 else None

    def _error(self, half: float) -> str:
        return "±" + self.words.number(np.ceil(10 * half) / 10, digits=2)
