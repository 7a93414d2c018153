"""What a scenario's figures are drawn from: its description, its words and its result files."""

import functools
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wildcast.report import cautions
from wildcast.report.figures.canvas import Canvas
from wildcast.report.figures.levels import MOST_COLUMNS, Levels, shown_note
from wildcast.report.reader import Reader, Where
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words
from wildcast.spec.study import Scenario, Species

CATALOGUE = Path(__file__).with_name("labels.yaml")
MOST_PANELS = 12


@dataclass(frozen=True)
class Subject:
    species: Species
    scenario: Scenario
    words: Words
    folder: Path
    result: Reader
    width: float

    @property
    def populations(self) -> tuple[str, ...]:
        return self.scenario.simulation.populations

    @property
    def varies(self) -> bool:
        """Whether the runs of a cell differ."""
        return self.scenario.simulation.replicates > 1

    @functools.cached_property
    def years(self) -> np.ndarray:
        return self.result("year")

    @property
    def timeline(self) -> Timeline:
        return Timeline.of(self.scenario, self.words.language)

    @property
    def last_year(self) -> str:
        return self.timeline.year(self.years[-1])

    def when(self, year: float) -> str:
        return self.timeline.year(year) if year else self.words("the_start")

    def quantity(self, *, log: bool = False) -> str:
        """The label of an axis of abundance."""
        label = self.words.label("all", self.words("density" if self.populations else "animals"))
        return self.words("log_scale", label=label) if log else label

    def canvas(self, title: str, *more: str) -> Canvas:
        words = self.words
        names = (words.text(each.title, each.name) for each in (self.species, self.scenario))
        subtitle = words("dot").join(filter(None, [*names, *more]))
        return Canvas(words, title, subtitle, self.width, doubtful=self.doubtful)

    @functools.cached_property
    def doubtful(self) -> bool:
        return bool(self.scenario.fit and cautions.of_fit(self.folder.parent, self.words))

    def levels(self) -> Levels:
        return Levels.of(self.words, self.scenario.grid, columns=len(self.populations) <= 3)

    def panels(self, canvas: Canvas, only: list[int] | None = None) -> list[tuple[str, Where]]:
        """The title and place of a panel for each population, or `only` some, and each column."""
        columns = self.levels().columns()
        if not self.populations:
            return columns
        chosen = list(range(len(self.populations))) if only is None else only
        most = MOST_PANELS if len(columns) == 1 else MOST_COLUMNS
        canvas.note(shown_note(self.words, self.words("populations"), most, len(chosen)))
        return [
            (
                joined(self.words, self.words.label(self.populations[index]), title),
                where | {"population": index},
            )
            for index in chosen[:most]
            for title, where in columns
        ]

    def columns(self) -> int | None:
        """How many panels stand in a row, where a parameter runs across them."""
        count = len(self.levels().columns())
        return count if count > 1 else None

    def runs_note(self) -> str:
        simulation = self.scenario.simulation
        if not self.varies:
            return ""
        key = "runs_and_cases" if simulation.samples > 1 else "runs"
        return self.words(key, runs=f"{simulation.replicates:,}", cases=f"{simulation.samples:,}")


def joined(words: Words, *parts: str) -> str:
    return words("comma").join(part for part in parts if part)
