"""What is known while one species under one scenario is resolved, and what has been used."""

import contextlib
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from wildcast.errors import InputError, Problem, suggest
from wildcast.messages import Message, Words, say
from wildcast.spec import expressions, model
from wildcast.spec.expressions import Expression
from wildcast.spec.files import cells
from wildcast.spec.files.monitoring import read_monitoring
from wildcast.spec.files.source import Reading, Source, message_style
from wildcast.spec.fit import Fit
from wildcast.spec.limits import ABOVE_ZERO, OPEN_END, ROUNDING
from wildcast.spec.model import Indices
from wildcast.spec.resolve.places import Layers, Place, Problems
from wildcast.spec.resolve.stages import Stages, find, plain
from wildcast.spec.resolve.supplied import JointDraws, Supplied
from wildcast.spec.schema import rates as written
from wildcast.spec.schema.fields import File, TableFile, YearRange, Years
from wildcast.spec.study import Growth, Requirement
from wildcast.spec.years import YearStyle, a_year, dated, shown_style, style_of

Table = TypeVar("Table")


@dataclass(frozen=True)
class Limits:
    """The range that a kind of value must keep."""

    what: Words
    low: float = 0.0
    high: float = math.inf


SHARE = Limits(say("resolve.a_share"), high=1.0)
AMOUNT = Limits(say("resolve.this"))
POSITIVE = Limits(say("resolve.this"), low=ABOVE_ZERO)
ANY = Limits(say("resolve.this"), low=-math.inf)
AT_MOST_ONE = Limits(say("resolve.sum_of_shares"), high=1 + ROUNDING)
# 0.33 three times is a usual way to write thirds.
ONE = Limits(say("resolve.sum_of_shares"), low=0.989, high=1.011)


@dataclass(frozen=True)
class Agreement:
    """An expression that must have one value at all of some sites."""

    text: Expression
    at: Place
    sites: Indices
    may_sum: bool


@dataclass
class Scope:
    """Checks each value as it is resolved, and records the names, files and ranges involved."""

    layers: Layers
    start_year: int
    years: int
    year_styles: set[YearStyle] = field(default_factory=set)
    tables: dict[str, tuple[Any, Source]] = field(default_factory=dict)
    stages: Stages | None = None
    sites: tuple[str, ...] = ("all",)
    main_census: str = "main"
    counted_stages: set[int] = field(default_factory=set)
    """Those that can hold animals at the main census."""
    problems: Problems = field(default_factory=Problems)
    uses: dict[str, Place] = field(default_factory=dict)
    supplied: dict[str, Supplied] = field(default_factory=dict)
    draws: JointDraws | None = None
    faults_if_used: dict[str, Problem] = field(default_factory=dict)
    agreements: list[Agreement] = field(default_factory=list)
    changed: dict[str, Place] = field(default_factory=dict)
    yearly: set[str] = field(default_factory=set)
    """The names that are read every year, and that `changes` can therefore act on."""
    groups: dict[str, Indices] = field(default_factory=dict)
    variables: list[model.Variable] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    random: bool = False
    fit: Fit | None = None
    growth: Growth | None = None
    past_catch: model.CatchRecord | None = None
    every_site_has_records: bool = False
    """Whether the sites come from a table, so that one missing from a record is a slip."""

    @property
    def life(self) -> Stages:
        assert self.stages is not None
        return self.stages

    @property
    def defined(self) -> set[str]:
        """Every name that is given a value anywhere."""
        named = (self.layers.named(key) for key in ("parameters", "grid", "environment"))
        asked = ({each.parameter, *each.grid} for each, _ in self.layers.named("targets").values())
        return set(self.supplied).union(*named, *asked)

    @property
    def year_style(self) -> YearStyle:
        return shown_style(self.year_styles)

    @contextlib.contextmanager
    def dating_errors(self) -> Iterator[None]:
        """Show the years in this block's errors as the study writes them."""
        try:
            yield
        except InputError as error:
            style = message_style(self.year_style, self.readings)
            raise InputError(*dated(error.problems, style)) from None

    def for_question(self) -> "Scope":
        """A scope that adds a question's own names and ranges to the model's."""
        return replace(
            self,
            uses=dict(self.uses),
            requirements=list(self.requirements),
            agreements=list(self.agreements),
        )

    def is_internal(self, name: str) -> bool:
        return name == "year" or any(variable.name == name for variable in self.variables)

    def is_fitted(self, name: str) -> bool:
        return self.fit is not None and name in self.fit.common_parameters

    def is_everywhere(self, name: str) -> bool:
        """Whether every site has a value of its own for a parameter."""
        return name in self.supplied and all(
            map(self.supplied[name].covers, range(len(self.sites)))
        )

    def is_the_same_everywhere(self, rate: model.Rate) -> bool:
        """Whether there are several sites, and nothing suggests that each has its own value."""
        names = expressions.parse(rate).names if isinstance(rate, str) else set()
        targets = (each for each, _ in self.layers.named("targets").values() if each.each_site)
        own = {*self.supplied, *(each.parameter for each in targets)}
        return len(self.sites) > 1 and not names & own and "count(" not in str(rate)

    def standard_normal(self, name: str, *, each_site: bool) -> str:
        """The name of a new environment variable."""
        normal = model.Distribution("normal", ("0.0", "1.0"))
        variable = model.Variable(f"_noise_of_{name}", normal, each_site=each_site)
        self.variables += [variable] * (variable not in self.variables)
        self.random = True
        return variable.name

    def year(self, text: Expression) -> Expression:
        """An expression with numbers for the years in it, such as R5 or 令和5年度."""
        names = expressions.parse(text).names
        years = {n: year for n in names if (year := cells.year(n)) and n not in self.defined}
        self.year_styles.update(map(style_of, years))
        return expressions.substituted(text, {name: float(year) for name, year in years.items()})

    def common(
        self,
        text: Expression,
        at: Place,
        limits: Limits,
        *,
        sites: Indices | None = None,
        may_sum: bool = False,
    ) -> Expression:
        """An expression that gives one value for some sites, by default for all."""
        self.use(text, at, totals=may_sum and self.stages is not None)
        self.require([text], at, limits)
        chosen = self.site_indices(None, at) if sites is None else sites
        self.agreements.append(Agreement(text, at, chosen, may_sum))
        return text

    def expression(
        self,
        text: Expression,
        at: Place,
        limits: Limits = AMOUNT,
        *,
        stage: int | None = None,
        years: model.Years = None,
        counts: bool = True,
    ) -> Expression:
        """An expression with a stage's traits put in. Its names are checked later, all together."""
        if stage is not None:
            text = _substituted(text, self.life.rows[stage].traits, at)
        self.use(text, at, counts=counts)
        self.require([text], at, limits, years)
        return text

    def use(
        self, text: Expression, at: Place, *, counts: bool = False, totals: bool = False
    ) -> None:
        """Record the names that an expression reads."""
        parsed = expressions.parse(text)
        for name in sorted(parsed.names):
            self.uses.setdefault(name, at)
        if parsed.counted and not (counts and self.stages):
            raise at.error(say("resolve.no_count_here"), say("resolve.count_belongs"))
        if parsed.summed and not totals:
            raise at.error(
                say("resolve.no_total_here"),
                say("resolve.total_belongs"),
            )
        for name in parsed.counted:
            self.groups[name] = self.life.select([name], at)

    def require(
        self, rates: Sequence[model.Rate], at: Place, limits: Limits, years: model.Years = None
    ) -> None:
        """Have the sum of some rates checked in every cell before any job starts."""
        problem = at.problem("")
        self.requirements.append(
            Requirement(
                tuple(rates),
                limits.what,
                limits.low,
                limits.high,
                years,
                problem.file,
                problem.where,
            )
        )

    def rate(
        self,
        rate: written.Rate,
        at: Place,
        limits: Limits,
        *,
        stream: str,
        stage: int | None = None,
        years: model.Years = None,
        monitored: tuple[str, str] | None = None,
    ) -> model.Rate:
        """A rate. A shared draw becomes an environment variable, named by `stream`."""
        if isinstance(rate, str):
            return self.expression(rate, at, limits, stage=stage, years=years)
        if isinstance(rate, written.MonitoredRate):
            distribution = self._estimated(rate, at, monitored)
        else:
            distribution = self.distribution(rate, at, stage=None if rate.shared else stage)
        self.random = True
        self.require([distribution], at, limits, years)
        if not rate.shared:
            return distribution
        variable = model.Variable(f"_{stream}", distribution)
        if variable not in self.variables:
            self.variables.append(variable)
        return variable.name

    def rates(
        self,
        rates: written.Rates,
        at: Place,
        limits: Limits,
        *,
        stream: str,
        stages: Indices | None = None,
        years: model.Years = None,
        monitored: str | None = None,
    ) -> dict[int, model.Rate]:
        """A rate for each stage, from one for all of `stages` or from a mapping by stage."""
        if isinstance(rates, dict):
            parts = [
                (rows, name, rates[name], at[name]) for rows, name in self.life.partition(rates, at)
            ]
        else:
            parts = [(stages or self.life.everyone, "all", rates, at)]
        resolved = {}
        for rows, name, rate, place in parts:
            with self.problems.collect():
                for row in rows:
                    resolved[row] = self.rate(
                        rate,
                        place,
                        limits,
                        stream=f"{stream}_{rows[0]}",
                        stage=row,
                        years=years,
                        monitored=(name, monitored) if monitored else None,
                    )
                self._note_draws_apart(rate, len(rows) * len(self.sites), place)
        return dict(sorted(resolved.items()))

    def _note_draws_apart(self, rate: written.Rate, draws: int, at: Place) -> None:
        if not isinstance(rate, str) and draws > 2 and "shared" not in rate.model_fields_set:
            self.notes.append(say("resolve.drawn_apart", key=_dotted(at), draws=draws))

    def distribution(
        self, given: written.Distribution, at: Place, *, stage: int | None = None
    ) -> model.Distribution:
        traits = {} if stage is None else self.life.rows[stage].traits
        resolved = tuple(_substituted(argument, traits, at) for argument in given.arguments)
        for argument in resolved:
            self.use(argument, at)
        return model.Distribution(given.distribution, resolved)

    def span(
        self, years: Years | None, at: Place, *, first_event: int | None = None
    ) -> model.Years:
        """The years in which something happens. `first_event` is the first in which it can."""
        if years is None:
            return None
        end = self.start_year + self.years
        if isinstance(years, YearRange):
            first = years.start or repr(float(first_event or self.start_year))
            spans = [model.Span(self.year(first), self.year(years.to or OPEN_END), years.step)]
        else:
            spans = [model.Span(year, year) for year in sorted(set(map(self.year, years)))]
        for each in spans:
            self.use(each.first, at)
            self.use(each.last, at)
        fixed = [(expressions.constant(s.first), expressions.constant(s.last)) for s in spans]
        earliest = first_event or self.start_year
        for low, high in fixed:
            if any(year is not None and year != int(year) for year in (low, high)):
                raise at.error(say("resolve.whole_years"))
            # `2008-2010` in a list is arithmetic, and gives -2.
            if high is not None and high < 0:
                raise at.error(
                    say("resolve.subtraction"), say("resolve.write", text="{from: ..., to: ...}")
                )
            if high is not None and high < max(earliest, low or earliest):
                raise at.error(
                    say(
                        "resolve.year_too_early",
                        year=a_year(high),
                        first=a_year(max(earliest, low or earliest)),
                    ),
                    say("resolve.check_start"),
                )
        if all(low is not None and low > end for low, _ in fixed):
            advice = say("resolve.set_start_year") if self.start_year == 0 else ""
            if min(low or 0 for low, _ in fixed) > end + 1000:
                raise at.error(
                    say("resolve.covers", start=a_year(self.start_year), end=a_year(end)), advice
                )
            self.notes.append(say("resolve.years_after_end", key=_dotted(at), end=a_year(end)))
        return tuple(spans)

    def site_indices(self, names: Sequence[str] | None, at: Place) -> Indices:
        if names is None:
            return tuple(range(len(self.sites)))
        return tuple(sorted({find(name, self.sites, "site", at) for name in names}))

    def source(self, file: File, at: Place) -> Source:
        """A table that is named here. What its reader finds joins the scenario's notes."""
        table = file if isinstance(file, TableFile) else TableFile(file=file)
        path = at.existing_file(table.file)
        self.files.append(path)
        columns = {name: tuple(headings) for name, headings in table.columns.items()}
        return Source(path, table.sheet, columns, self.readings, self.notes)

    def read(self, reader: Callable[..., Table], source: Source, **settings: object) -> Table:
        """What a reader makes of a table. A species' scenarios share one reading of it."""
        key = repr((reader.__name__, source.path, source.sheet, source.columns, settings))
        if key not in self.tables:
            own = replace(source, readings=[], notes=[])
            self.tables[key] = reader(own, **settings), own
        table, own = self.tables[key]
        self.readings += own.readings
        self.notes += own.notes
        return table

    def _estimated(
        self, rate: written.MonitoredRate, at: Place, monitored: tuple[str, str] | None
    ) -> model.Distribution:
        if monitored is None:
            raise at.error(say("resolve.monitored_rates"))
        source = self.source(rate.records, at["records"])
        path = source.path
        stage, kind = rate.stage or monitored[0], monitored[1]
        noun = say(f"resolve.noun_{kind}")
        estimates = {
            plain(e.stage): e for e in self.read(read_monitoring, source) if e.rate == kind
        }
        if plain(stage) not in estimates:
            raise at.error(
                say("resolve.no_monitoring", file=path.name, rate=noun, stage=stage),
                say("resolve.name_stage", advice=suggest(stage, estimates)),
            )
        estimate = estimates[plain(stage)]
        if estimate.logit_variance == 0:
            self.notes.append(
                say(
                    "resolve.no_variation",
                    records=estimate.records,
                    rate=noun,
                    stage=stage,
                    file=path.name,
                )
            )
        self.use(rate.variance_factor, at["variance_factor"])
        # Ten digits, so that the order of the records cannot change a cell's identity.
        variance = f"{estimate.logit_variance:.10g} * ({rate.variance_factor})"
        arguments = (f"{estimate.logit_mean:.10g}", variance)
        return model.Distribution("logit_normal", tuple(map(expressions.canonical, arguments)))


def _dotted(at: Place) -> str:
    return ".".join(str(part) for part in at.key if isinstance(part, str))


def _substituted(text: Expression, traits: Mapping[str, float], at: Place) -> Expression:
    try:
        return expressions.substituted(text, traits)
    except expressions.ExpressionError as error:
        raise at.error(*error.parts) from None
