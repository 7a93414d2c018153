"""Biology and management that a species file, a species entry or a scenario may add."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wildcast.spec import expressions
from wildcast.spec.schema.fields import (
    Amount,
    Expression,
    File,
    Flag,
    Identifier,
    Label,
    Names,
    Section,
    Text,
    Whole,
    Years,
    or_name,
    or_single,
)
from wildcast.spec.schema.rates import About, EnvironmentVariable, Parameters, Rate, Rates


class Scoped(Section):
    """Something that may be limited to some years and sites."""

    years: Years | None = None
    """A list of years, or {from, to, step}. Every year if left out."""
    sites: Names | None = None
    """Every site if left out."""


class Band(Section):
    """A range of current abundance."""

    count: Names = ["all"]
    at_least: Amount | None = None
    below: Amount | None = None

    @model_validator(mode="after")
    def _holds_some_count(self) -> Self:
        low, high = (each and expressions.constant(each) for each in (self.at_least, self.below))
        if isinstance(low, float) and isinstance(high, float) and low >= high:
            raise ValueError(f"No count is at least {low:g} and also below {high:g}.")
        return self


class HarvestRule(Scoped):
    """One way of removing animals. The rules of a year apply in order."""

    rate: Rates | None = None
    """The share removed."""
    quota: Rate | None = None
    """The number requested."""
    leave: Amount | None = None
    """Remove all but this number."""
    effort: Rate | None = None
    """Effort, such as trap-nights. The share removed is 1 - exp(-catchability * effort)."""
    record: File | None = None
    """A table of past catches. Rules without `years` then start after its last year."""
    catchability: Rates | None = None
    stages: Names | None = None
    populations: Names | None = None
    """For a competition model: the populations that are hunted."""
    split: Annotated[dict[Label, Expression], Field(min_length=1)] | None = None
    """The share of a quota that falls on each stage or group."""
    shortfall: Literal["drop", "move"] = "drop"
    """Whether the part of a quota that a stage cannot fill moves to the other stages."""
    when: Band | None = None
    count_error: Expression | None = None
    """Coefficient of variation of the count on which the rule acts."""
    filled: Rate | None = None
    """The share of the request that is carried out."""
    cost_per_animal: Expression | None = None
    cost_per_effort: Expression | None = None
    at: Label | None = None
    """The name of the harvest event, where the species has several."""

    @field_validator("quota", mode="before")
    @classmethod
    def _is_a_number(cls, quota: object) -> object:
        if isinstance(quota, str) and quota.endswith(("%", "％")):
            raise ValueError("A quota is a number of animals. For a share, write 'rate'.")
        return quota

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        kind = self.one_of("rate", "quota", "leave", "effort", "record")
        if (kind == "effort") != (self.catchability is not None):
            raise ValueError("'effort' and 'catchability' go together.")
        if self.cost_per_effort is not None and kind != "effort":
            raise ValueError("'cost_per_effort' needs 'effort'.")
        if kind in ("rate", "effort") and {"split", "shortfall"} & self.model_fields_set:
            raise ValueError(f"'split' and 'shortfall' divide a number, so not with '{kind}'.")
        if self.split is not None and self.stages is not None:
            raise ValueError("'split' already names the stages. Remove 'stages'.")
        return self


class Density(Scoped):
    """A rate that depends on abundance, or a ceiling on it."""

    form: Literal["ceiling", "beverton_holt", "ricker", "allee", "mate_limitation"]
    affects: Literal["survival", "breeding"] | None = None
    stages: Names = ["all"]
    """The stages whose rate is changed, or that a ceiling cuts back."""
    count: Names | None = None
    """The stages that make up the density. All of them, or a ceiling's own, if left out."""
    capacity: Amount | None = None
    half_at: Expression | None = None
    """The count at which the rate is half of its full value."""
    males: Names | None = None
    females_per_male: Expression | None = None
    at: Label | None = None

    @model_validator(mode="after")
    def _has_its_arguments(self) -> Self:
        needed, optional = {
            "ceiling": ({"capacity"}, {"count"}),
            "mate_limitation": ({"males", "females_per_male"}, {"at"}),
        }.get(self.form, ({"affects", "half_at"}, {"count", "at"}))
        given = {name for name in self.model_fields_set if getattr(self, name) is not None}
        if not needed <= given - {"form", "stages", "years", "sites"} <= needed | optional:
            raise ValueError(
                f"The form {self.form} needs {' and '.join(sorted(needed))}, and may also have "
                f"{', '.join(sorted(optional))}, stages, years and sites."
            )
        return self


class Catastrophe(Scoped):
    """A bad year that strikes by chance, at all its sites together."""

    name: Identifier
    probability: Expression
    survival: Expression | None = None
    """Survival is multiplied by this in such a year."""
    breeding: Expression | None = None
    """Breeding is multiplied by this in such a year."""
    stages: Names = ["all"]
    at: Label | None = None

    @model_validator(mode="after")
    def _has_an_effect(self) -> Self:
        if self.survival is None and self.breeding is None:
            raise ValueError("Give 'survival', 'breeding' or both.")
        return self


class FertilityControl(Scoped):
    """Contraception that lasts one breeding season."""

    coverage: Expression
    efficacy: Expression = "1.0"
    stages: Names = ["all"]
    at: Label | None = None


class Arrival(Scoped):
    """Animals that are released or immigrate, at each of the sites."""

    stage: Label
    number: Rate
    cost_per_animal: Expression = "0.0"


class Site(Section):
    """A place with its own animals."""

    name: Label
    parameters: dict[Identifier, Expression] = {}
    """Values that differ at this site."""


class Dispersal(Section):
    """The share of animals that moves from one site to another each year."""

    source: Label = Field(alias="from")
    to: Label
    rate: Expression
    stages: Names = ["all"]
    years: Years | None = None


class Change(Section):
    """Parameters that take other values in given years."""

    years: Years
    parameters: Annotated[dict[Identifier, Expression], Field(min_length=1)]


class Correlation(Section):
    """Correlation of two environment variables, on the normal scale."""

    between: Annotated[list[Identifier], Field(min_length=2, max_length=2)]
    correlation: Expression


class Cost(Scoped):
    """A yearly cost that no harvest rule or release carries, at each of the sites."""

    amount: Expression


class Extinction(Section):
    """What counts as extinct."""

    name: Identifier = "extinction"
    below: Amount = "1.0"
    stages: Names = ["all"]
    sites: Names | None = None
    census: Label | None = None
    when: Literal["ever", "at_year", "throughout"] = "ever"
    window: Annotated[Whole, Field(ge=1)] | None = None
    """For `throughout`: this many censuses in a row, up to and including the year."""
    round_stages: Flag = False
    """Round each stage before adding them up, as R's popbio does."""

    @model_validator(mode="after")
    def _has_a_window(self) -> Self:
        if (self.when == "throughout") != (self.window is not None):
            raise ValueError("'when: throughout' and 'window' go together.")
        return self


class Flight(Section):
    """Multiplies one term of a competition model by boldness / (1 + pressure ** exponent)."""

    population: Label
    term: Literal["growth", "crowding", "competition", "removal"]
    """`competition` is this population's effect on the others."""
    pressure: Expression
    exponent: Expression = "1.0"
    boldness: Expression = "1.0"


class Features(Section):
    """Lists add to those of earlier layers; `sites`, `extinction` and single values replace."""

    title: Text | None = None
    description: Text | None = None
    parameters: Parameters = {}
    about: dict[Label, About] = {}
    harvest: Annotated[list[HarvestRule], or_single(HarvestRule)] = []
    environment: dict[Identifier, EnvironmentVariable] = {}
    correlations: Annotated[list[Correlation], or_single(Correlation)] = []
    changes: Annotated[list[Change], or_single(Change)] = []
    density: Annotated[list[Density], or_single(Density)] = []
    catastrophes: Annotated[list[Catastrophe], or_single(Catastrophe)] = []
    fertility_control: Annotated[list[FertilityControl], or_single(FertilityControl)] = []
    releases: Annotated[list[Arrival], or_single(Arrival)] = []
    immigration: Annotated[list[Arrival], or_single(Arrival)] = []
    sites: Annotated[list[Annotated[Site, or_name(Site)]], Field(min_length=1)] | None = None
    dispersal: Annotated[list[Dispersal], or_single(Dispersal)] = []
    costs: Annotated[list[Cost], or_single(Cost)] = []
    discount_rate: Expression | None = None
    extinction: Annotated[list[Extinction], Field(min_length=1), or_single(Extinction)] | None = (
        None
    )
    flight: Annotated[list[Flight], or_single(Flight)] = []
    start_year: Annotated[Whole, Field(ge=0, le=9999)] | None = None
    animals: Literal["fractional", "whole"] | None = None
    """Fractional animals follow their rates exactly. Whole animals live and breed by chance."""
