"""A resolved study: its species, their scenarios, and the questions asked of them."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from wildcast.errors import Problem
from wildcast.messages import Words
from wildcast.spec.expressions import Expression
from wildcast.spec.files.source import Reading
from wildcast.spec.fit import Fit
from wildcast.spec.model import CatchRecord, Count, Indices, Rate, Simulation, Years
from wildcast.spec.years import YearStyle

Text = dict[str, str]
"""Language code to text. Empty where the user gave none."""
Grid = dict[str, tuple[float, ...]]
"""Sorted names, each with sorted values."""


def in_language(text: Text, language: str, default: str = "") -> str:
    """The text in a language, else in any, else the default."""
    return text.get(language) or next(iter(text.values()), default)


@dataclass(frozen=True)
class Outcome:
    """Something read off each run, over the years `first` to `last`."""

    name: str
    label: str
    span: Literal["year", "by", "through"]
    first: Expression | None
    last: Expression
    count: Count | None = None
    rule: int = 0
    populations: Indices = ()
    sites: Indices | None = None
    """The sites that the user named, for any outcome. None is all, or an extinction rule's own."""
    area: Expression | None = None
    """For `density`: each site's area. The count is divided by their sum."""
    denominator: Count | None = None
    """For `ratio`: the count is given `per` so many of these animals."""
    per: float = 1.0
    to_end: bool = False
    """Whether no year was written. A catch or a cost then stops at the run's last census."""


@dataclass(frozen=True)
class Relative:
    """A limit that is a share of the same run's outcome in an earlier year."""

    share: Expression
    of_year: Expression
    fitted: Expression | None = None
    """Where that year comes before the start: each site's abundance then, from the fit's draws."""


Limit = Expression | Relative


@dataclass(frozen=True)
class Goal:
    """With both limits, the outcome must lie between them."""

    outcome: Outcome
    at_least: Limit | None
    at_most: Limit | None
    probability: Expression | None


@dataclass(frozen=True)
class Objective:
    """The outcome whose mean is to be highest, or lowest, among the values that meet the goals."""

    outcome: Outcome
    highest: bool


@dataclass(frozen=True)
class Search:
    """Find the values of one parameter at which every goal is met."""

    parameter: str
    seek: Literal["smallest", "largest", "range", "best"]
    low: float
    high: float | None
    """None where the search finds its own upper end."""
    whole: bool
    goals: tuple[Goal, ...]
    plausible: Expression | None
    after: "Search | None" = None
    each_site: bool = False
    """One answer a site, for the goals at that site alone."""
    objective: Objective | None = None

    def chain(self) -> list["Search"]:
        """The searches that must be answered, in order, ending with this one."""
        return [*(self.after.chain() if self.after else []), self]


@dataclass(frozen=True)
class Target:
    name: str
    title: Text
    search: Search
    simulation: Simulation
    values: dict[str, float]
    grid: Grid
    steps_over: str | None = None
    """The parameter of its own grid, such as a delay, along which the added catch is given."""
    lead: bool = False


@dataclass(frozen=True)
class Sensitivity:
    outcomes: tuple[Outcome, ...]
    methods: tuple[str, ...]
    samples: int
    replicates: int


@dataclass(frozen=True)
class About:
    label: Text = field(default_factory=dict)
    unit: Text = field(default_factory=dict)
    source: Text = field(default_factory=dict)


@dataclass(frozen=True)
class Growth:
    """The median yearly factor, and the sd of its log at each site and over all together."""

    factor: Expression
    sd: Expression
    shared_sd: Expression


@dataclass(frozen=True)
class Scenario:
    """One species under one scenario. `values` holds the plain parameters that are not swept."""

    species: str
    name: str
    title: Text
    description: Text
    simulation: Simulation
    values: dict[str, float]
    grid: Grid
    targets: tuple[Target, ...] = ()
    sensitivity: Sensitivity | None = None
    about: dict[str, About] = field(default_factory=dict)
    notes: tuple[Words, ...] = ()
    at_answer: str | None = None
    """The target at whose answer the scenario is simulated. Their grids are then the same."""
    past_catch: CatchRecord | None = None
    """Every recorded catch, summed over the stages. It may begin before the start year."""
    area: Expression | None = None
    """Each site's area, where one is given."""
    year_style: YearStyle = "calendar"
    fit: Fit | None = None
    """The species' fit, whose draws the simulations await."""
    growth: Growth | None = None
    """The model of a population without stages, as it was written."""


Ring = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Outline:
    """One site on a map. A ring inside another is a hole."""

    site: str
    rings: tuple[Ring, ...]


@dataclass(frozen=True)
class Species:
    name: str
    title: Text
    description: Text
    source: Text
    aim: Literal["control", "conserve", "harvest"] | None
    baseline: str
    shared_grid: tuple[str, ...]
    """The parameters swept by the species entry: plans are compared at each of their values."""
    scenarios: tuple[Scenario, ...]
    outlines: tuple[Outline, ...] = ()

    @property
    def fit(self) -> Fit | None:
        return self.scenarios[0].fit if self.scenarios else None


@dataclass(frozen=True)
class Study:
    title: Text
    language: str
    results: str
    species: tuple[Species, ...]

    @property
    def scenarios(self) -> list[Scenario]:
        return [scenario for species in self.species for scenario in species.scenarios]


@dataclass(frozen=True)
class Requirement:
    """A range that the sum of some rates must keep in every cell, with where they were written."""

    rates: tuple[Rate, ...]
    what: Words
    low: float
    high: float
    years: Years
    file: str
    place: Words


Requirements = dict[str | None, tuple[Requirement, ...]]
"""By target. None is the scenario's own grid."""


@dataclass(frozen=True)
class Origin:
    """Where a study came from. None of this affects its results."""

    files: tuple[Path, ...]
    """The config first, then every file that it refers to."""
    requirements: dict[tuple[str, str], Requirements]
    """By species and scenario."""
    places: dict[str, Problem]
    """Where each species' entry stands, as a problem whose cause is yet to be filled in."""
    readings: tuple[Reading, ...] = ()
