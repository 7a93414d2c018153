"""One species' part of the report: what is shown, in what order, and what is folded."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar

from wildcast.report.page import assumptions, fit, outlook, results, synopsis, yearly
from wildcast.report.page.biology import biology_tables
from wildcast.report.page.diagram import Diagram
from wildcast.report.page.embed import Album, Figure
from wildcast.report.page.life_cycle import diagrams
from wildcast.report.page.outcomes import Outcomes
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.rules import rules_table
from wildcast.report.page.synopsis import Synopsis
from wildcast.report.page.tables import Table
from wildcast.report.plan_table import in_order, plan_table
from wildcast.spec.study import Species, Study

_FIGURE_BYTES = 6_000_000
_PICKER_CELLS = 256
_PICKER_POINTS = 400_000
"""Cells times years, shared out among the scenarios."""


@dataclass(frozen=True)
class Picker:
    kind: ClassVar[str] = "picker"
    year: str
    plans: list[dict[str, Any]]
    """The baseline is first."""


Item = str | list[str] | Synopsis | Table | Figure | Diagram | Picker
"""A string is a paragraph, and a list of them is a list of notes."""


@dataclass(frozen=True)
class Section:
    heading: str
    items: list[Item]


def sections(parts: Iterable[tuple[str, Iterable[Item | None]]]) -> list[Section]:
    """Those that have something to show."""
    filled = (Section(heading, list(filter(None, items))) for heading, items in parts)
    return [section for section in filled if section.items]


class Chapter:
    """`synopses[0]` and `figure` make the first page. `shown` is printed, and `folded` is not."""

    def __init__(self, study: Study, species: Species, folder: Path) -> None:
        self.species, self.folder = species, folder / species.name
        self.outcomes = Outcomes(species, self.folder, study.language)
        self.every = list(self.outcomes.every.values())
        self.words = words = self.every[0]
        self.title = words.text(species.title, species.name)
        self.album = Album(self.folder, _FIGURE_BYTES // len(study.species))
        self.results = {}
        for scenario in (each.scenario for each in self.every):
            room = _PICKER_POINTS // (len(study.scenarios) * (scenario.simulation.years + 1))
            cells = max(yearly.MOST_LEVELS, min(_PICKER_CELLS, room))
            self.results[scenario.name] = results.read(scenario, self.folder, cells=cells)
        self.targets = [
            (self.outcomes.every[s.name], target) for s, target in in_order(species, folder)
        ]
        self.synopses = [
            synopsis.of_target(
                plan_table(
                    species,
                    own.scenario,
                    target,
                    folder,
                    study.language,
                    most_rows=synopsis.MOST_ROWS,
                ),
                own,
            )
            for own, target in self.targets
        ] or [outlook.synopsis(self.outcomes)]
        said: dict[tuple, Synopsis] = {}
        for each in self.synopses:
            said.setdefault((each.question, each.table.csv, *each.warnings), each)
        self.distinct = list(said.values())
        """Plans that ask the same question and get the same answer have it said once."""
        self.figure = self._first_figure()
        self._checks = fit.checks(words, self.folder) if species.fit else None
        self.shown = sections((words(f"heading.{key}"), items) for key, items in self._shown())
        self.folded = sections(self._folded())

    def _take(self, stem: str, key: str, *, folded: bool = False) -> list[Figure]:
        # A target's printed figures stand under its answer, which says all that their titles do.
        crop = "warning" if folded or "/plan_" not in stem else "heading"
        return self.album.take(stem, self.words(f"figure.{key}"), folded=folded, crop=crop)

    @property
    def _leading(self) -> Phrases:
        """The plan that is shown where there is room for only one."""
        return self.targets[0][0] if self.targets else self.every[min(1, len(self.every) - 1)]

    def _first_figure(self) -> list[Figure]:
        own = self._leading
        if self.targets:
            return self._take(f"{own.scenario.name}/plan_{self.targets[0][1].name}", "plan")
        if len(self.every) > 1:
            return self.album.take("comparison", own("figure.comparison"), crop="courses")
        stem = "viability" if self._about_risk else "abundance"
        return self._take(f"{own.scenario.name}/{stem}", stem)

    @property
    def _about_risk(self) -> bool:
        sampled, own = self.words.scenario.simulation.sampled, self.results[self.species.baseline]
        return self.species.aim == "conserve" and sampled and own.at_risk

    def _shown(self) -> Iterator[tuple[str, Iterable[Item | None]]]:
        yield "questions", self.distinct[1:]
        yield "units", self._units()
        yield "fit", self._fit()
        yield "comparison", self._comparison()
        names = (each.scenario.name for each in self.every)
        yield "matters", [f for name in names for f in self._take(f"{name}/sensitivity", "matters")]
        yield "assumptions", self._assumptions()

    def _units(self) -> Iterator[Item | None]:
        own = self._leading
        if len(own.model.sites) < 2:
            return
        name = own.scenario.name
        stem = f"{name}/plan_{self.targets[0][1].name}." if self.targets else f"{name}/"
        yield from self._take(f"{stem}map", "map")
        yield from self._take(stem + ("units" if self.targets else "sites"), "units")
        if not self.targets and len(self.outcomes.cases) > 1:
            yield self.outcomes.units(own.scenario)[0]
        yield self.synopses[0].in_full

    def _fit(self) -> Iterator[Item]:
        if self._checks is None:
            return
        yield self._checks[0]
        if not self.targets:  # A plan's own figure shows the fitted past.
            yield from self._take("fit_abundance", "fit")
        yield from self._take("fit_indices", "fit_indices")
        yield from fit.prior_table(self.words, self.folder)
        yield from fit.unit_table(self.words, self.folder)
        yield from self._take("fit_retrospective", "fit_retrospective")

    def _comparison(self) -> Iterator[Item]:
        if self.targets and len(self.outcomes.cases) > 1:
            yield self.outcomes.plans()
        if self._about_risk:
            yield from self._take(f"{self.species.baseline}/viability", "viability")

    def _assumptions(self) -> Iterator[Item | None]:
        words, source = self.words, self.words.text(self.species.source)
        yield words.sentences(
            [words.text(self.species.description), source and words("source", source=source)]
        )
        yield assumptions.notes(self.every)
        yield rules_table(self.every)
        yield assumptions.parameter_table(self.every)
        yield from assumptions.versions(
            self.every, lambda own: assumptions.unit_tables(own, self.every)
        )
        yield from assumptions.versions(self.every, assumptions.catch_tables)

    def _folded(self) -> Iterator[tuple[str, Iterable[Item | None]]]:
        words, every = self.words, self.every
        if any(results.varying(each.scenario.grid) for each in every):
            plans = [yearly.picker_data(self.results[each.scenario.name], each) for each in every]
            yield words("heading.picker"), [Picker(words.timeline.heading, plans)]
        if self._checks:
            stems = ("abundance", "units", "map", "residuals", "priors")
            figures = (f for stem in stems for f in self._take(f"fit_{stem}", "fit", folded=True))
            yield words("heading.checks"), [self._checks[1], *figures]
        if len(self.outcomes.cases) > 1:
            yield words("figure.comparison"), self._take("comparison", "comparison", folded=True)
        for own in every:
            yield words("heading.plan", plan=own.title), self._plan(own)
        errors = [table for own in every for table in synopsis.simulation_error(own, self.folder)]
        errors += filter(None, [self.outcomes.differences()])
        yield words("heading.error"), errors and [words("error.text"), *errors]
        method = [assumptions.method_table(every), *assumptions.versions(every, biology_tables)]
        yield words("heading.method"), [*method, *diagrams(words)]

    def _plan(self, words: Phrases) -> Iterator[Item | None]:
        """The figures that say something, and the tables year by year."""
        scenario, own = words.scenario, self.results[words.scenario.name]
        stems: dict[str, str] = {}
        for name in (target.name for target in scenario.targets):
            stems |= {f"plan_{name}": "plan", f"plan_{name}.map": "map"}
            stems |= {f"plan_{name}.units": "units", f"target_{name}": "target"}
        plain = ["abundance", "catch", "map", "steady_state", "phase_plane", "heat_map"]
        plain += ["viability"] * own.at_risk + ["composition"] * (len(words.model.stages) > 1)
        stems |= {stem: stem for stem in plain} | {"sites": "units"}
        for stem, key in stems.items():
            yield from self._take(f"{scenario.name}/{stem}", key, folded=True)
        if self.album.left_out:
            yield words("cut.figures", files=words.listed(self.album.left_out))
            self.album.left_out.clear()
        for (of, _), asked in zip(self.targets[1:], self.synopses[1:], strict=True):
            if of is words:
                table = asked.table if asked.alone else asked.in_full
                yield table and replace(table, caption=asked.question)
        yield from yearly.year_tables(own, words)
