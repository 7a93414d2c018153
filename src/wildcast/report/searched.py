"""What a target's parameter stands for: a catch, a rate, an effort, a release or a start."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from wildcast.models.engine import simulator_of
from wildcast.models.values import Values
from wildcast.spec import expressions
from wildcast.spec import model as spec
from wildcast.spec.study import Scenario, Target

Kind = Literal["quota", "rate", "effort", "leave", "release", "start", "other"]


@dataclass(frozen=True)
class _Use:
    kind: Kind
    """`other` where the parameter is only a part of the amount, or something else alters it."""
    stages: spec.Indices
    sites: spec.Indices
    years: spec.Years = None
    position: int = 0
    """Among the year's events."""


@dataclass(frozen=True)
class Searched:
    kind: Kind
    stages: spec.Indices
    sites: spec.Indices
    """Where the parameter feeds a number of animals or an effort, which applies at each."""
    uses: tuple[_Use, ...]
    target: Target

    @classmethod
    def of(cls, target: Target) -> "Searched":
        model, parameter = target.simulation.model, target.search.parameter
        uses = tuple(_uses(model, parameter))
        places = [site for use in uses for site in use.sites]
        alike = len({(use.kind, use.stages) for use in uses}) == 1
        if alike and len(set(places)) == len(places):
            return cls(uses[0].kind, uses[0].stages, tuple(sorted(places)), uses, target)
        life_cycle = simulator_of(model).matrix_model
        starts = [s for s in (life_cycle.start if life_cycle else ()) if s.number == parameter]
        if len(starts) == 1 and not uses:
            return cls("start", starts[0].stages, tuple(range(len(model.sites))), (), target)
        return cls("other", (), tuple(sorted(set(places))), uses, target)

    @property
    def life_cycle(self) -> spec.StageModel | None:
        return simulator_of(self.target.simulation.model).matrix_model

    @property
    def counts_animals(self) -> bool:
        return self.kind in ("quota", "leave", "release", "start")

    @property
    def at_each_site(self) -> bool:
        """Whether its one value applies at each of several sites, and so is not their total."""
        return len(self.sites) > 1 and self.kind != "rate" and not self.target.search.each_site

    def years(self, values: Mapping[str, float], last: int) -> np.ndarray:
        """The years in which it acts, at these values, towards a goal for the year `last`."""
        model = self.target.simulation.model
        known = Values(
            model, {n: np.array([x]) for n, x in {**self.target.values, **values}.items()}
        )
        harvests = [i for i, event in enumerate(model.events) if isinstance(event, spec.Harvest)]
        uses = self.uses or [_Use("other", (), (), None, at) for at in harvests or [-1]]
        search = self.target.search
        outcomes = [each.outcome for each in (*search.goals, search.objective) if each is not None]
        tallied = any(o.name in ("catch", "cost") and not o.to_end for o in outcomes)
        acting = []
        for use in uses:
            # A catch after the census begins in the start year, and shows in the next year's count.
            late = self.life_cycle is not None and use.position > self.life_cycle.main_position
            years = np.arange(model.start_year + 1 - late, last + 1 - (late and not tallied))
            acting.append(years[_within(years, use.years, known)])
        return np.unique(np.concatenate(acting))


def shares_of(scenario: Scenario) -> set[str]:
    """The parameters that are a share of the animals to remove, or a goal's probability."""
    searches = [target.search for target in scenario.targets]
    rules = spec.harvest_rules(scenario.simulation.model)
    shares = [rate for rule in rules if rule.method == "rate" for rate in rule.rates]
    shares += [goal.probability or "" for search in searches for goal in search.goals]
    shares += [search.plausible or "" for search in searches]
    return {each for each in shares if isinstance(each, str)}


def _within(years: np.ndarray, spans: spec.Years, known: Values) -> np.ndarray:
    inside = np.full(len(years), spans is None)
    for span in spans or ():
        try:
            first, last = (float(known.of(end)[0]) for end in (span.first, span.last))
        except KeyError:  # The span differs between plausible cases, or is what is sought.
            return np.ones(len(years), dtype=bool)
        if math.isnan(first):
            continue
        inside |= (first <= years) & (years <= last) & ((years - math.ceil(first)) % span.step == 0)
    return inside


def _uses(model: spec.Model, parameter: str) -> Iterator[_Use]:
    def fed(amounts: tuple[spec.Rate, ...], sites: spec.Indices) -> spec.Indices:
        return tuple(s for s in sites if parameter in _inputs(amounts, model, model.sites[s]))

    changed = any(parameter in change.parameters for change in model.changes)
    for position, event in enumerate(model.events):
        if isinstance(event, spec.Harvest):
            for rule in event.rules:
                if sites := fed((rule.amount, *rule.rates), rule.sites):
                    kind = "other" if changed else _kind(rule, parameter)
                    yield _Use(kind, rule.stages, sites, rule.years, position)
        elif isinstance(event, spec.Release):
            for arrival in event.arrivals:
                if sites := fed((arrival.number,), arrival.sites):
                    kind = "release" if arrival.number == parameter and not changed else "other"
                    yield _Use(kind, (arrival.stage,), sites, arrival.years, position)


def _kind(rule: spec.Rule, parameter: str) -> Kind:
    amounts = set(rule.rates) if rule.method == "rate" else {rule.amount}
    plain = rule.band is None and rule.filled == "1.0" and rule.repeats is None
    return rule.method if plain and amounts == {parameter} else "other"


def _inputs(amounts: tuple[spec.Rate, ...], model: spec.Model, site: spec.Site) -> set[str]:
    """The parameters that some amounts read at a site, directly or through others."""
    usual: dict[str, spec.Rate] = {
        **model.parameters.derived,
        **model.parameters.uncertain,
        **{each.name: each.distribution for each in model.environment},
        **site.parameters,
    }
    layers: list[Mapping[str, spec.Rate]] = [usual, *(c.parameters for c in model.changes)]
    seen: set[str] = set()
    waiting = list(amounts)
    while waiting:
        if isinstance(rate := waiting.pop(), spec.Distribution):
            waiting += rate.arguments
            continue
        for name in expressions.parse(rate).names - seen:
            seen.add(name)
            waiting += [layer[name] for layer in layers if name in layer]
    return seen - site.parameters.keys()
