"""A resolved study: its species, their scenarios, and the questions asked of them."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from wildcast.errors import Problem
from wildcast.spec.expressions import Expression
from wildcast.spec.model import Count, Indices, Rate, Simulation, Years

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


@dataclass(frozen=True)
class Goal:
    outcome: Outcome
    at_least: Expression | None
    at_most: Expression | None
    probability: Expression | None


@dataclass(frozen=True)
class Search:
    """Find the values of one parameter at which every goal is met."""

    parameter: str
    seek: Literal["smallest", "largest", "range"]
    low: float
    high: float
    whole: bool
    goals: tuple[Goal, ...]
    plausible: Expression | None
    after: "Search | None" = None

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
    notes: tuple[str, ...] = ()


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
    what: str
    low: float
    high: float
    years: Years
    file: str
    place: str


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
