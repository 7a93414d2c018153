"""The pieces that the page's sentences are made of: years, lists, stages and formulas."""

import itertools
import math
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

import pandas as pd

from wildcast.report.page.rounding import exact
from wildcast.report.words import Words, described
from wildcast.spec import expressions
from wildcast.spec.model import Distribution, Indices, Rate, StageModel, Years
from wildcast.spec.schema.rates import ARGUMENTS
from wildcast.spec.study import Scenario

CATALOGUE = Path(__file__).with_name("labels.yaml")

_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|\d[\d.]*(?:e[-+]?\d+)?|[^\W\d]\w*\(?|\*\*?| - """)
_SIGNS = {"**": "^", "*": "×", " - ": " − "}
_FIRST_CALENDAR_YEAR = 1000
_FOR_EVER = 1_000_000


class Phrases(Words):
    """Words about one scenario. A formula over the `fixed` parameters is given as its value."""

    def __init__(
        self, language: str, scenario: Scenario, fixed: Mapping[str, float] | None = None
    ) -> None:
        super().__init__(language, described(scenario), CATALOGUE)
        self.scenario, self.model = scenario, scenario.simulation.model
        self.title = self.text(scenario.title, scenario.name)
        self.fixed = dict(scenario.values if fixed is None else fixed)
        if isinstance(self.model, StageModel):
            replaced = [each.name for each in self.model.environment]
            replaced += [name for site in self.model.sites for name in site.parameters]
            replaced += [name for change in self.model.changes for name in change.parameters]
            self.fixed = {n: value for n, value in self.fixed.items() if n not in replaced}

    def listed(self, items: Iterable[str]) -> str:
        return self("comma").join(items)

    def sentences(self, sentences: Iterable[str]) -> str:
        return self("space").join(filter(None, sentences))

    def span(self, low: str, high: str) -> str:
        return low if low == high else self("span", low=low, high=high)

    def where(self, cell: Mapping[str, float], names: Iterable[str]) -> str:
        """Some of a cell's parameter values."""
        return self.listed(f"{self.with_unit(name)} = {exact(cell[name])}" for name in names)

    def year(self, year: float | str) -> str:
        calendar = self.model.start_year >= _FIRST_CALENDAR_YEAR
        text = year if isinstance(year, str) else f"{year:.0f}"
        return self("year.calendar" if calendar else "year.counted", year=text)

    def value(self, expression: str, cell: Mapping[str, float] | None = None) -> float:
        """An expression's value, or NaN where it is not the same throughout."""
        known, parsed = self.fixed | dict(cell or {}), expressions.parse(expression)
        derived = self.model.parameters.derived
        known |= {
            n: self.value(derived[n], cell) for n in parsed.names - known.keys() if n in derived
        }
        if parsed.counted or not parsed.names <= known.keys():
            return math.nan
        return float(expressions.evaluate(expression, known))

    def amount(self, rate: Rate, *, share: bool = False) -> str:
        """A number where there is one, and otherwise a formula or a distribution."""
        if isinstance(rate, Distribution):
            return self._distribution(rate)
        if math.isnan(value := self.value(rate)):
            text = self.formula(rate)
            return text if rate.isidentifier() else f"({text})"
        return f"{100 * value:.10g}%" if share else exact(float(f"{value:.7g}"))

    def formula(self, expression: str) -> str:
        """An expression with the user's labels in place of names."""

        def shown(match: re.Match[str]) -> str:
            token = match[0]
            if token in _SIGNS or token.endswith("("):
                return _SIGNS.get(token, token)
            if token[0].isdigit():
                return exact(float(token))
            return self._name(token.strip("'\""))

        return _TOKEN.sub(shown, expression)

    def _name(self, name: str) -> str:
        """A name that starts with an underscore stands for a yearly draw, or for some stages."""
        if isinstance(self.model, StageModel) and name.startswith("_"):
            draws = {each.name: each.distribution for each in self.model.environment}
            if name in draws:
                return self._distribution(draws[name])
            if name in self.model.groups:
                return self.stages(self.model.groups[name])
        return self("quoted", text=self.label(name))

    def _distribution(self, given: Distribution) -> str:
        arguments = [self.amount(each) for each in given.arguments]
        if given.name == "discrete":
            half = len(arguments) // 2
            arguments = [self.listed(arguments[:half]), " : ".join(arguments[half:])]
        fields = dict(zip(ARGUMENTS[given.name], arguments, strict=True))
        return self(f"distribution.{given.name}", **fields)

    def years(self, years: Years) -> str:
        """When something happens."""
        if years is None:
            return self("years.every")
        parts = []
        for span in years:
            first, last = (self.year(self.amount(end)) for end in (span.first, span.last))
            key = "one" if first == last else "on" if self.value(span.last) >= _FOR_EVER else "span"
            text = self(f"years.{key}", first=first, last=last)
            parts.append(self("years.step", years=text, step=span.step) if span.step > 1 else text)
        text = self.listed(parts)
        return text[:1].upper() + text[1:]

    def stages(self, stages: Indices) -> str:
        """Some stages. All the ages of one are named together."""
        model = self.model
        assert isinstance(model, StageModel)
        if len(stages) == len(model.stages):
            return self("stages.all")
        names = []
        for stem, group in itertools.groupby(enumerate(model.stages), lambda each: _stem(each[1])):
            ages = dict(group)
            chosen = [name for stage, name in ages.items() if stage in stages]
            names += [stem] if len(chosen) == len(ages) > 1 else chosen
        return self.listed(map(self.label, names))

    def _extreme(self, cells: pd.DataFrame, names: list[str]) -> str:
        """Where a lowest or highest value falls: the first of the cells that share it."""
        text = self("quoted", text=self.where({name: cells[name].iloc[0] for name in names}, names))
        return self("ties", where=text, more=f"{len(cells) - 1:,}") if len(cells) > 1 else text

    def ends(self, cells: pd.DataFrame, column: str, names: list[str]) -> str:
        """A sentence on where a column is lowest and highest. Empty if it does not vary."""
        values = cells[column]
        if not values.min() < values.max():
            return ""
        least, most = (
            self._extreme(cells[values == x], names) for x in (values.min(), values.max())
        )
        return self("summary.ends", least=least, most=most)

    def each_site(self, sites: Indices) -> str:
        assert isinstance(self.model, StageModel)
        names = (self.label(self.model.sites[site].name) for site in sites)
        return self("sites.each", sites=self.listed(names))

    def animals(self, stages: Indices, sites: Indices) -> str:
        """Some stages, with their sites unless those are all of them."""
        assert isinstance(self.model, StageModel)
        if len(sites) == len(self.model.sites):
            return self.stages(stages)
        places = self.listed(self.label(self.model.sites[site].name) for site in sites)
        return self("stages.at", stages=self.stages(stages), sites=places)


def _stem(stage: str) -> str:
    """A stage's name without the age that a range of ages adds to it."""
    return re.sub(r"(?<=.)_\d+$", "", stage)
