"""The pieces that the page's text is made of: years, lists, stages and formulas."""

import math
import re
from dataclasses import replace
from pathlib import Path

from wildcast.models.engine import simulator_of
from wildcast.report import amounts, plan_words
from wildcast.report.searched import shares_of
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words, described
from wildcast.spec import expressions
from wildcast.spec.model import Distribution, Indices, Rate, Years
from wildcast.spec.schema.rates import ARGUMENTS
from wildcast.spec.study import About, Scenario

CATALOGUE = Path(__file__).with_name("labels.yaml")

_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|\d[\d.]*(?:e[-+]?\d+)?|[^\W\d]\w*\(?|\*\*?| - """)
_SIGNS = {"**": "^", "*": "×", " - ": " − "}
_FOR_EVER = 1_000_000
_MOST_VALUES = 6
_USUAL_LEVEL = "0.9"


class Phrases(Words):
    """Words about one scenario. A formula over fixed parameters is given as its value."""

    def __init__(self, language: str, scenario: Scenario) -> None:
        self.scenario, self.model = scenario, scenario.simulation.model
        self.life_cycle = simulator_of(self.model).matrix_model
        about = self._with_roles(Words(language, {}, CATALOGUE))
        super().__init__(language, about, CATALOGUE, shares=shares_of(scenario))
        self.title = self.text(scenario.title, scenario.name)
        self.timeline = Timeline.of(scenario, language)
        self.quantity = self.label("all", self("density" if self.model.populations else "number"))
        varying = {each.name for each in self.model.environment}.union(
            *(site.parameters.keys() | site.uncertain.keys() for site in self.model.sites),
            *(change.parameters for change in self.model.changes),
        )
        self._fixed = {name: x for name, x in scenario.values.items() if name not in varying}

    def _with_roles(self, words: Words) -> dict[str, About]:
        """A parameter that has no label is called by the part that it plays, if that is plain."""
        about, growth = described(self.scenario), self.scenario.growth
        roles = {self.scenario.area: "area"}
        if growth and self.life_cycle:
            roles |= {start.number: "start" for start in self.life_cycle.start}
            roles |= {growth.shared_sd: "shared_sd", growth.sd: "sd", growth.factor: "growth"}
        for name, role in roles.items():
            if name and name.isidentifier() and not (given := about.get(name, About())).label:
                about[name] = replace(given, label={words.language: words(f"role.{role}")})
        return about

    def swept(self, name: str) -> str:
        """The values of a swept parameter."""
        shown = [self.setting(name, value).text for value in self.scenario.grid[name]]
        if len(shown) <= _MOST_VALUES:
            return self.listed(shown)
        return self("value.many", count=f"{len(shown):,}", range=self.span(shown[0], shown[-1]))

    def value(self, expression: str) -> float:
        """An expression's value, or NaN where it is not the same throughout."""
        parsed, derived = expressions.parse(expression), self.model.parameters.derived
        known = {name: self.value(derived[name]) for name in parsed.names if name in derived}
        known |= self._fixed
        if parsed.counted or parsed.summed or not parsed.names <= known.keys():
            return math.nan
        return float(expressions.evaluate(expression, known))

    def amount(self, rate: Rate, *, share: bool = False) -> str:
        """A number where there is one, and otherwise a formula or a distribution."""
        if isinstance(rate, Distribution):
            return self._distribution(rate)
        if not math.isfinite(value := self.value(rate)):
            return self.formula(rate)
        digits = max(4, len(f"{abs(value):.0f}"))
        return amounts.plain(amounts.significant(value, digits), share=share).text

    def formula(self, expression: str) -> str:
        """An expression with the user's labels in place of names."""

        def shown(match: re.Match[str]) -> str:
            token = match[0]
            if token in _SIGNS or token.endswith("("):
                return _SIGNS.get(token, token)
            if token[0].isdigit():
                return amounts.setting(float(token)).text
            return self._name(token.strip("'\""))

        return _TOKEN.sub(shown, expression)

    def _name(self, name: str) -> str:
        """A name that starts with an underscore stands for a yearly draw, or for some stages."""
        if self.life_cycle and name.startswith("_"):
            draws = {each.name: each.distribution for each in self.model.environment}
            if name in draws:
                return self._distribution(draws[name])
            if name in self.life_cycle.groups:
                return self.stages(self.life_cycle.groups[name])
        return self("quoted", text=self.label(name))

    def _distribution(self, given: Distribution) -> str:
        arguments = [self.amount(each) for each in given.arguments]
        if given.name == "two_piece_lognormal":
            median, low, high, level = *arguments[:3], given.arguments[3]
            share = "" if level == _USUAL_LEVEL else f"{self.amount(level, share=True)}: "
            return median if low == high else self.bracketed(median, share + self.span(low, high))
        if given.name == "discrete":
            half = len(arguments) // 2
            arguments = [self.listed(arguments[:half]), self.listed(arguments[half:], " : ")]
        fields = dict(zip(ARGUMENTS[given.name], arguments, strict=True))
        return self(f"distribution.{given.name}", **fields)

    def years(self, years: Years) -> str:
        """When something happens."""
        if years is None:
            return self("years.every")
        parts = []
        for span in years:
            first, last = self.value(span.first), self.value(span.last)
            start, end = (
                self.timeline.year(year) if year < _FOR_EVER else self.formula(text)
                for year, text in ((first, span.first), (last, span.last))
            )
            text = self("years.on", first=start) if last >= _FOR_EVER else self.span(start, end)
            parts.append(self("years.step", years=text, step=span.step) if span.step > 1 else text)
        return self.listed(parts)

    def stages(self, stages: Indices) -> str:
        names = plan_words.stage_names(self, self.life_cycle, stages)
        return self.listed(map(self.label, names)) or self("stages.all")

    def animals(self, stages: Indices, sites: Indices, *, each: bool = False) -> str:
        """Some stages at some sites. With `each`, a number applies at every one of those."""
        who = self.stages(stages) if len(self.model.stages) > 1 and stages else ""
        where = ""
        if len(sites) < len(self.model.sites):
            where = self.listed(self.label(self.model.sites[site].name) for site in sites)
        if each and len(sites) > 1:
            where = self.bracketed(self("each_unit"), where)
        return self("stages.at", stages=who, sites=where) if who and where else who or where
