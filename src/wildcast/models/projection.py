"""The mean projection matrix of a stage model, from the same events that are simulated.

The matrix takes one main census to the next, in an average year and at low density. It leaves out
what is not proportional to abundance: quotas, bands, ceilings, arrivals and density dependence.
"""

from dataclasses import dataclass

import numpy as np

from wildcast.models.values import Values, names_read, row_count, stack
from wildcast.spec import model as spec


@dataclass(frozen=True)
class Projection:
    """Arrays are [row, to, from]. With several sites, the stages of each site form a block."""

    matrix: np.ndarray
    births: np.ndarray | None


def rate_names(model: spec.StageModel) -> set[str]:
    """The parameters on which the yearly rates may depend."""
    parts = model.events, model.environment, model.correlations, model.sites, model.changes
    return names_read(model, *parts)


def block_rows(model: spec.StageModel) -> int:
    """How many rows' matrices fit in some tens of megabytes."""
    return max(1, 10**6 // (len(model.stages) * len(model.sites)) ** 2)


def shares(values: list[np.ndarray]) -> np.ndarray:
    """Shares of one whole as [share, row]. Several that sum to 1 but for rounding then do."""
    table = stack(values)
    total = sum(table, np.zeros(1))
    rounded = (total > 1) | ((total > 1 - 1e-4) & (len(table) > 1))
    return table / np.where(rounded, total, 1)


def matrix_chances(event: spec.Project, values: Values) -> np.ndarray:
    """The long-run share of years with each matrix, as [matrix, row]."""
    count = len(event.survival.rates)
    if event.order:
        return (np.bincount(event.order, minlength=count) / len(event.order))[:, None]
    if event.weights:
        weights = stack([values.of(weight) for weight in event.weights])
        return weights / sum(weights)
    step = transition_chances(event, values).transpose(2, 0, 1)
    # Pausing half of the time leaves the long-run shares alone, and lets a cycle converge.
    step = np.ascontiguousarray(step + np.eye(count)) / 2
    for _ in range(50):
        step = step @ step
        step /= step.sum(axis=2, keepdims=True)
    return step.mean(axis=1).T


def transition_chances(event: spec.Project, values: Values) -> np.ndarray:
    """The Markov chain as [this year, next year, row]."""
    count = len(event.transitions)
    flat = stack([values.of(entry) for row in event.transitions for entry in row])
    table = flat.reshape(count, count, -1)
    return table / sum(table.transpose(1, 0, 2))[:, None, :]


def natural_projection(values: Values) -> Projection:
    """The species on its own, at one site: no harvest, no changes and no added effects."""
    return _Linear(values, None).projection()


def managed_projection(values: Values, last_year: int, *, bounded: bool = True) -> Projection:
    """Every site under the scenario, with the rates of the year that leads to the last census.

    Unless `bounded`, shares may pass 0 and 1, so that a derivative can be taken at either.
    """
    return _Linear(values, last_year, bounded).projection()


class _Linear:
    """Follows one animal of each stage through a year."""

    def __init__(self, values: Values, last_year: int | None, bounded: bool = True) -> None:
        assert isinstance(values.model, spec.StageModel)
        self.model, self.values, self.last_year = values.model, values, last_year
        self.shares = shares if bounded else stack
        self.least = 0 if bounded else -np.inf
        self.sites = self.model.sites if last_year is not None else (spec.Site("", {}),)
        self.size = len(self.sites) * len(self.model.stages)
        rows = row_count(values.given)
        # [site, stage, itself or its young, the stage that it started in, row]
        self.state = np.zeros((len(self.sites), len(self.model.stages), 2, self.size, rows))
        self.state[:, :, 0] = np.eye(self.size).reshape(len(self.sites), -1, self.size, 1)

    def projection(self) -> Projection:
        events, main = self.model.events, self.model.main_position
        by_year = [[self._values(site, before) for site in self.sites] for before in (False, True)]
        for position in [*range(main + 1, len(events)), *range(main)]:
            event, at_sites = events[position], by_year[position > main]
            if isinstance(event, spec.Disperse):
                self._disperse(event, at_sites)
                continue
            for site, values in enumerate(at_sites):
                self._apply(event, self.state[site], site, values)
        survival, births = self.state.reshape(self.size, 2, self.size, -1).transpose(1, 3, 0, 2)
        known = all(event.births_known for event in events if isinstance(event, spec.Project))
        return Projection(np.ascontiguousarray(survival + births), births.copy() if known else None)

    def _values(self, site: spec.Site, year_before: bool) -> Values:
        if self.last_year is None:
            return self.values
        values = self.values.with_arrays({"year": np.full(1, float(self.last_year - year_before))})
        return (
            values.with_draws({}).with_overrides(site.parameters).with_changes(self.model.changes)
        )

    def _factor(
        self, modifiers: tuple[spec.Modifier, ...], stage: int, site: int, values: Values
    ) -> np.ndarray:
        factor = np.ones(1)
        for each in modifiers if self.last_year is not None else ():
            if stage in each.stages and site in each.sites and each.cause != "density":
                factor = factor * np.where(values.active(each.years), values.mean(each.factor), 1)
        return factor

    def _apply(self, event: spec.Event, state: np.ndarray, site: int, values: Values) -> None:
        match event:
            case spec.Survive():
                for stage, rate in zip(event.stages, event.rates, strict=True):
                    state[stage] *= values.mean(rate) * self._factor(
                        event.modifiers, stage, site, values
                    )
            case spec.Age():
                before = state.copy()
                state[:] = 0
                for stage, target in enumerate(event.targets):
                    if target >= 0:
                        state[target] += before[stage]
            case spec.Move():
                self._move(event, state, values)
            case spec.Breed():
                self._breed(event, state, site, values)
            case spec.Project():
                self._project(event, state, site, values)
            case spec.Harvest() if self.last_year is not None:
                for rule in event.rules:
                    if site in rule.sites and rule.proportional:
                        self._harvest(rule, state, values)

    def _move(self, event: spec.Move, state: np.ndarray, values: Values) -> None:
        before = state.copy()
        for source in sorted(set(event.sources)):
            flows = [index for index, each in enumerate(event.sources) if each == source]
            moving = self.shares([values.mean(event.rates[index]) for index in flows])
            for index, share in zip(flows, moving, strict=True):
                state[event.targets[index]] += before[source] * share
            state[source] -= before[source] * sum(moving)
        np.maximum(state, self.least, out=state)

    def _breed(self, event: spec.Breed, state: np.ndarray, site: int, values: Values) -> None:
        young = np.zeros(state.shape[2:])
        for index, (stage, rate) in enumerate(zip(event.stages, event.rates, strict=True)):
            breeding = values.mean(rate) * self._factor(event.modifiers, stage, site, values)
            litter = values.mean(event.litters[index]) if event.litters else 1.0
            young += (state[stage, 0] + state[stage, 1]) * breeding * litter
        if event.litter_sizes:
            chances = [values.mean(share) for share in event.litter_shares]
            young *= sum(n * p for n, p in zip(event.litter_sizes, chances, strict=True)) / sum(
                chances
            )
        entering = self.shares([values.mean(share) for share in event.offspring_shares])
        for stage, share in zip(event.offspring, entering, strict=True):
            state[stage, 1] += young * share

    def _project(self, event: spec.Project, state: np.ndarray, site: int, values: Values) -> None:
        before = state.copy()
        state[:] = 0
        chances = matrix_chances(event, values)
        parts = (event.survival, event.survival_modifiers), (event.births, event.birth_modifiers)
        for born, (entries, modifiers) in enumerate(parts):
            for index, (source, target) in enumerate(
                zip(entries.sources, entries.targets, strict=True)
            ):
                rate = sum(
                    p * values.mean(rates[index])
                    for p, rates in zip(chances, entries.rates, strict=True)
                )
                flow = before[source] * (rate * self._factor(modifiers, source, site, values))
                state[target, born] += flow[0]
                state[target, 1] += flow[1]

    def _harvest(self, rule: spec.Rule, state: np.ndarray, values: Values) -> None:
        done = values.active(rule.years) * values.mean(rule.filled)
        for stage, rate in zip(rule.stages, rule.rates, strict=True):
            share = values.mean(rate) * done
            if rule.method == "effort":
                share = -np.expm1(-share * values.mean(rule.amount))
            state[stage] *= np.maximum(1 - share, self.least)

    def _disperse(self, event: spec.Disperse, at_sites: list[Values]) -> None:
        before = self.state.copy()
        for route in event.routes if self.last_year is not None else ():
            values = at_sites[route.source]
            share = values.active(route.years) * values.mean(route.rate)
            for stage in route.stages:
                self.state[route.target, stage] += before[route.source, stage] * share
                self.state[route.source, stage] -= before[route.source, stage] * share
        np.maximum(self.state, self.least, out=self.state)
