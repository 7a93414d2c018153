"""The questions asked of a scenario: targets and sensitivity analyses, and their grids."""

from typing import Annotated, Any, Literal, Self, cast

from pydantic import BeforeValidator, Field, model_validator

from wildcast.messages import say
from wildcast.spec import limits
from wildcast.spec.schema.fields import (
    Amount,
    Expression,
    Flag,
    FolderName,
    Identifier,
    Label,
    Names,
    Number,
    NumberOrYear,
    Text,
    Whole,
    Year,
    by_form,
    form,
    or_single,
    shape,
)
from wildcast.spec.schema.rates import Interval
from wildcast.spec.schema.section import Invalid, Section, missing


class Steps(Section):
    """Evenly spaced values. Both ends are included."""

    start: NumberOrYear = Field(alias="from")
    """The first value."""
    to: NumberOrYear
    """The last value."""
    step: Number = 1.0
    """The distance between values."""


Grid = dict[
    Identifier,
    Annotated[
        Annotated[list[NumberOrYear], Field(min_length=1), or_single(float | str), form("plain")]
        | Annotated[Steps, form("mapping")],
        by_form(shape),
    ],
]
OutcomeName = Literal[
    "abundance",
    "density",
    "ratio",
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
    """What is read off each run."""
    year: Year | None = None
    """In this year."""
    by: Year | None = None
    """In at least one year up to this one."""
    through: Year | None = None
    """In every year up to this one."""
    start: Year | None = Field(None, alias="from")
    """The first year that counts. For catch and cost, the sum begins here."""
    stages: Names | None = None
    """The stages that are counted. All if left out."""
    sites: Names | None = None
    """The sites that are counted together. All if left out."""
    populations: Names | None = None
    """For a competition model: the populations concerned."""
    rule: Label | None = None
    """The extinction rule. The first if left out."""
    area: Expression | None = None
    """For `density`: the area of each site. The parameter `area` if left out."""
    to: Names | None = None
    """For `ratio`: the stages that `stages` are set against, as in males to females."""
    per: Annotated[Number, Field(gt=0)] | None = None
    """For `ratio`: 100 gives males per 100 females. 1 if left out."""

    @model_validator(mode="after")
    def _has_one_time(self) -> Self:
        self.at_most_one_of("year", "by", "through")
        return self


class Relative(Section):
    """A share of the same run's own outcome in an earlier year, fitted or projected."""

    share: Expression
    """0.5 is a half."""
    of_year: Year
    """The earlier year."""


Limit = Annotated[
    Annotated[Amount, form("plain")] | Annotated[Relative, form("mapping")], by_form(shape)
]


class Goal(Outcome):
    """A condition on an outcome."""

    at_least: Limit | None = None
    """The lower limit: a number, an expression, or {share, of_year}."""
    at_most: Limit | None = None
    """The upper limit. With both limits, the goal is a range."""
    probability: Expression | None = None
    """The share of runs in which the condition must hold."""

    @model_validator(mode="after")
    def _has_a_limit(self) -> Self:
        if self.outcome not in ("persistence", "eradication", "coexistence"):
            if self.at_least is None and self.at_most is None:
                raise Invalid(say("schema.goal_limit"))
        elif self.at_least is not None or self.at_most is not None:
            raise Invalid(say("schema.yes_or_no", outcome=self.outcome))
        return self


Replicates = Annotated[Whole, Field(ge=1, le=limits.REPLICATES)]


def _outcome(value: Any) -> Any:
    return {"outcome": value} if isinstance(value, str) else value


AnyOutcome = Annotated[
    Outcome, BeforeValidator(_outcome, json_schema_input_type=Outcome | OutcomeName)
]


class Target(Section):
    """Ask for the values of a parameter that meet a goal."""

    title: Text | None = None
    """The question as readers see it."""
    lead: Flag = False
    """Put it before the species' other targets, and so on the report's first page."""
    smallest: Identifier | None = None
    """The parameter whose smallest value that meets the goal is sought."""
    largest: Identifier | None = None
    """The parameter whose largest value that meets the goal is sought."""
    range: Identifier | None = None
    """The parameter of which all values that meet the goal are sought."""
    best: Identifier | None = None
    """The parameter whose value gives the `most` or the `least` of an outcome."""
    most: AnyOutcome | None = None
    """For `best`: the outcome to make as high as the goals allow, such as catch."""
    least: AnyOutcome | None = None
    """For `best`: the outcome to make as low as the goals allow, such as cost."""
    each_site: Flag = False
    """Give each site its own answer, for the goal at that site."""
    between: Interval | None = None
    """The ends of the search. If left out, it starts at 0 and finds its own upper end."""
    whole: Flag = False
    """Try only whole numbers."""
    goal: Annotated[list[Goal], Field(min_length=1), or_single(Goal)] = []
    """Every goal must be met."""
    plausible: Expression | None = None
    """Meet the goal in this share of the plausible cases."""
    after: FolderName | None = None
    """Another target of this scenario, whose answer is put in first."""
    grid: Grid = {}
    """More parameters to sweep for this target, such as a deadline."""
    replicates: Replicates | None = None
    """Runs at each value that is tried. The scenario's if left out."""

    @model_validator(mode="after")
    def _asks_one_thing(self) -> Self:
        if self.seek == "best":
            self.one_of("most", "least")
        elif self.most is not None or self.least is not None:
            raise Invalid(say("schema.objective_needs_best"))
        elif not self.goal:
            raise Invalid(missing("goal"))
        if self.between is not None and self.between[0] >= self.between[1]:
            raise Invalid(say("schema.between_order"))
        return self

    @property
    def seek(self) -> Literal["smallest", "largest", "range", "best"]:
        return cast(Any, self.one_of("smallest", "largest", "range", "best"))

    @property
    def parameter(self) -> str:
        """The one that is searched."""
        return str(getattr(self, self.seek))


class Sensitivity(Section):
    """Rank the uncertain parameters by their effect on outcomes."""

    outcomes: Annotated[
        list[AnyOutcome],
        Field(min_length=1),
        or_single(Outcome | OutcomeName),
    ]
    """The outcomes whose causes are ranked: names, or with a time as in a goal."""
    methods: Annotated[list[Literal["morris", "sobol"]], Field(min_length=1), or_single(str)] = [
        "morris",
        "sobol",
    ]
    """Morris's elementary effects, Sobol's indices, or both."""
    samples: Annotated[Whole, Field(ge=16, le=2**16)] = 256
    """Sobol base samples, rounded up to a power of two. Morris takes a quarter as many paths."""
    replicates: Replicates = 200
    """Runs for each set of parameter values."""
