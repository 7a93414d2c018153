"""The study's config: species, scenarios, grids and the questions asked of them."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from wildcast.spec import limits
from wildcast.spec.schema.features import Features
from wildcast.spec.schema.fields import (
    Amount,
    Expression,
    Flag,
    FolderName,
    FormatVersion,
    Identifier,
    Label,
    Names,
    Number,
    Section,
    Text,
    Whole,
    by_form,
    empty_as_mapping,
    form,
    or_single,
    shape,
)
from wildcast.spec.schema.rates import Interval


class Steps(Section):
    """Evenly spaced values. Both ends are included."""

    start: Number = Field(alias="from")
    to: Number
    step: Number = 1.0


Grid = dict[
    Identifier,
    Annotated[
        Annotated[list[Number], Field(min_length=1), or_single(float | str), form("plain")]
        | Annotated[Steps, form("mapping")],
        by_form(shape),
    ],
]
OutcomeName = Literal[
    "abundance",
    "persistence",
    "eradication",
    "growth_rate",
    "lambda",
    "coexistence",
    "catch",
    "cost",
]


class Outcome(Section):
    """Something that can be read off a run. The year is the last unless one is given."""

    outcome: OutcomeName
    year: Expression | None = None
    by: Expression | None = None
    """In at least one year up to this one."""
    through: Expression | None = None
    """In every year up to this one."""
    start: Expression | None = Field(None, alias="from")
    stages: Names | None = None
    sites: Names | None = None
    populations: Names | None = None
    rule: Label | None = None
    """The extinction rule. The first if left out."""

    @model_validator(mode="after")
    def _has_one_time(self) -> Self:
        self.at_most_one_of("year", "by", "through")
        return self


class Goal(Outcome):
    """A condition on an outcome."""

    at_least: Amount | None = None
    at_most: Amount | None = None
    probability: Expression | None = None
    """The share of runs in which the condition must hold."""

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if self.outcome not in ("persistence", "eradication", "coexistence"):
            self.one_of("at_least", "at_most")
        elif self.at_least is not None or self.at_most is not None:
            raise ValueError(f"A run has {self.outcome} or not. Say how sure with 'probability'.")
        return self


Replicates = Annotated[Whole, Field(ge=1, le=limits.REPLICATES)]


class Target(Section):
    """Ask for the values of a parameter that meet a goal."""

    title: Text | None = None
    smallest: Identifier | None = None
    largest: Identifier | None = None
    range: Identifier | None = None
    between: Interval
    whole: Flag = False
    goal: Annotated[list[Goal], Field(min_length=1), or_single(Goal)]
    """Every goal must be met."""
    plausible: Expression | None = None
    """Meet the goal in this share of the plausible cases."""
    after: FolderName | None = None
    """Another target of this scenario, whose answer is put in first."""
    grid: Grid = {}
    replicates: Replicates | None = None

    @model_validator(mode="after")
    def _asks_one_thing(self) -> Self:
        self.one_of("smallest", "largest", "range")
        if self.between[0] >= self.between[1]:
            raise ValueError("'between' takes the lower end first.")
        return self

    @property
    def seek(self) -> Literal["smallest", "largest", "range"]:
        return "smallest" if self.smallest else "largest" if self.largest else "range"

    @property
    def parameter(self) -> str:
        """The one that is searched."""
        return str(getattr(self, self.seek))


def _outcome(value: Any) -> Any:
    return {"outcome": value} if isinstance(value, str) else value


class Sensitivity(Section):
    """Rank the uncertain parameters by their effect on outcomes."""

    outcomes: Annotated[
        list[
            Annotated[
                Outcome, BeforeValidator(_outcome, json_schema_input_type=Outcome | OutcomeName)
            ]
        ],
        Field(min_length=1),
        or_single(Outcome | OutcomeName),
    ]
    methods: Annotated[list[Literal["morris", "sobol"]], Field(min_length=1), or_single(str)] = [
        "morris",
        "sobol",
    ]
    samples: Annotated[Whole, Field(ge=16, le=2**16)] = 256
    """Sobol base samples, rounded up to a power of two. Morris takes a quarter as many paths."""
    replicates: Replicates = 200


class Uncertainty(Section):
    """How the uncertain parameters are sampled."""

    samples: Annotated[Whole, Field(ge=2, le=limits.SAMPLES)] = 256
    method: Literal["latin_hypercube", "sobol"] = "latin_hypercube"


def _duration(years: Any) -> Any:
    if isinstance(years, int) and limits.YEARS < years < 2200:
        raise ValueError(
            f"This is how many years to run, up to {limits.YEARS:,}, and not the last year."
        )
    return years


class Settings(Features):
    """What a species entry and a scenario may both set."""

    grid: Grid = {}
    years: Annotated[Whole, Field(ge=1, le=limits.YEARS), BeforeValidator(_duration)] | None = None
    replicates: Replicates | None = None
    uncertainty: Uncertainty | None = None
    keep_runs: Flag | None = None
    """Also store every run's trajectory."""


class Scenario(Settings):
    """A plan, or a set of assumptions, that any species may be run under."""

    targets: dict[FolderName, Target] = {}
    sensitivity: Sensitivity | None = None


class Entry(Settings):
    """A species in this study."""

    file: Label
    scenarios: Annotated[list[FolderName], Field(min_length=1), or_single(str)] | None = None
    """All of the study's scenarios if left out."""
    baseline: FolderName | None = None
    """The scenario that the others are compared with. The first if left out."""
    aim: Literal["control", "conserve", "harvest"] | None = None
    """Says which way is better, so that beaten plans can be marked."""


class Header(Section):
    """The study's own settings."""

    format_version: FormatVersion = 1
    title: Text | None = None
    seed: Annotated[Whole, Field(ge=0)] = 1
    language: Literal["en", "ja"] = "en"
    results: FolderName = "results"
    """The folder that the results go to."""


class Config(Header):
    """A study: species, crossed with scenarios, crossed with grids of parameters."""

    scenarios: Annotated[
        dict[
            FolderName,
            Annotated[
                Scenario, BeforeValidator(empty_as_mapping, json_schema_input_type=Scenario | None)
            ],
        ],
        Field(min_length=1),
    ]
    species: Annotated[dict[FolderName, Entry], Field(min_length=1)]
