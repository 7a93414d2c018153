"""Assemble a stage model from any of the ways to write one."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from wildcast.messages import say
from wildcast.spec import expressions, limits, model
from wildcast.spec.resolve import traps
from wildcast.spec.resolve.annual_cycle import Year
from wildcast.spec.resolve.draws import add_draws
from wildcast.spec.resolve.effects import add_effects
from wildcast.spec.resolve.events import resolve_stages, resolve_start
from wildcast.spec.resolve.fitted import supply_from_fit
from wildcast.spec.resolve.harvest import add_harvest
from wildcast.spec.resolve.life_table import resolve_life_table
from wildcast.spec.resolve.matrices import resolve_matrices
from wildcast.spec.resolve.occupancy import occupied
from wildcast.spec.resolve.places import Place
from wildcast.spec.resolve.scope import AMOUNT, ANY, Limits, Scope
from wildcast.spec.resolve.sites import add_sites
from wildcast.spec.resolve.stages import find, unique
from wildcast.spec.resolve.unstructured import given_or_fitted, resolve_unstructured
from wildcast.spec.schema import features
from wildcast.spec.schema import species as written

ANNUAL_CYCLES: dict[type, Callable[[Any, Scope, Place], Year]] = {
    written.UnstructuredSpecies: resolve_unstructured,
    written.StagesSpecies: resolve_stages,
    written.MatrixSpecies: resolve_matrices,
    written.LifeTableSpecies: resolve_life_table,
}
_CORRELATION = Limits(say("resolve.a_correlation"), -1.0, 1.0)


def resolve_stage_model(species: written.Counted, scope: Scope, at: Place) -> model.StageModel:
    """The model, but for its parameters and those of its sites, which depend on what is swept."""
    for _, place in scope.layers.items("flight"):
        raise place.error(say("resolve.flight"))
    add_sites(scope)
    if scope.fit is not None:
        supply_from_fit(scope.fit, scope, at["fit"])
    add_draws(scope)
    year = ANNUAL_CYCLES[type(species)](species, scope, at)
    if len(scope.sites) * len(scope.life.names) > limits.ROWS:
        raise at.error(say("resolve.too_many_rows", most=limits.ROWS), say("resolve.merge_some"))
    # The start is read once, so its names are kept apart from those that `changes` can act on.
    at_start = replace(scope, uses={})
    start: tuple[model.Start, ...] = ()
    with scope.problems.collect():
        start = resolve_start(_initial(species, scope, at), at_start, at["initial"])
    add_harvest(year, start, scope)
    add_effects(year, scope)
    environment = _environment(scope)
    extinction = _extinction(year, scope)
    scope.yearly = set(scope.uses)
    scope.uses = at_start.uses | scope.uses
    changes = _changes(year, scope)
    discount_rate = scope.expression(
        *scope.layers.last("discount_rate", "0.0"),
        Limits(say("resolve.a_yearly_rate"), high=1.0),
        counts=False,
    )
    by_fit = "whole" if scope.fit is not None and scope.fit.demographic else "fractional"
    whole = scope.layers.last("animals", by_fit)[0] == "whole"
    statistics = species.run_statistics
    resolved = model.StageModel(
        parameters=model.Parameters(),
        start_year=scope.start_year,
        stages=scope.life.names,
        groups=dict(sorted((scope.life.sexes | scope.groups).items())),
        sites=tuple(model.Site(name, {}) for name in scope.sites),
        whole=whole,
        start=start,
        events=tuple(slot.event for slot in year.slots),
        main_census=year.main_census,
        environment=environment,
        correlations=_correlations(environment, scope),
        changes=changes,
        extinction=extinction,
        discount_rate=discount_rate,
        run_statistics=None if statistics is None else tuple(dict.fromkeys(statistics.years_below)),
        stochastic=whole or scope.random,
    )
    held = occupied(resolved)
    if not scope.problems.found:
        aimed = [(i, stages) for i, slot in enumerate(year.slots) for stages in slot.aimed]
        scope.notes += traps.of_empty_stages(resolved, held, aimed)
    scope.main_census = year.main_census
    scope.counted_stages = held[year.main_position]
    return resolved


def _initial(species: written.Counted, scope: Scope, at: Place) -> written.Initial:
    """A count before breeding has no newborns, so their 0 may be left out."""
    if isinstance(species, written.UnstructuredSpecies):
        return [given_or_fitted(species, "initial", scope, at)]
    assert isinstance(species, written.Structured)
    before = isinstance(species, written.LifeTableSpecies) and species.census == "before_breeding"
    initial = species.initial
    if before and isinstance(initial, list) and len(initial) == len(scope.life.names) - 1:
        return ["0.0", *initial]
    return initial


def _changes(year: Year, scope: Scope) -> tuple[model.Change, ...]:
    changes = []
    acting = [slot for slot in year.slots if not isinstance(slot.event, model.Census)]
    first = min((year.first_year(slot, scope.start_year) for slot in acting), default=None)
    for change, at in scope.layers.items("changes"):
        with scope.problems.collect():
            years = scope.span(change.years, at["years"], first_event=first)
            for name, text in change.parameters.items():
                scope.changed.setdefault(name, at["parameters"][name])
                scope.use(text, at["parameters"][name])
                scope.yearly |= expressions.parse(text).names - {name}
            changes.append(model.Change(years or (), dict(sorted(change.parameters.items()))))
    return tuple(changes)


def _extinction(year: Year, scope: Scope) -> tuple[model.Extinction, ...]:
    given, place = scope.layers.last("extinction", [features.Extinction()])
    censuses = [slot.event.name for slot in year.slots if isinstance(slot.event, model.Census)]
    rules = []
    for index, rule in enumerate(given):
        at = place[index]
        with scope.problems.collect():
            unique([each.name for each in given], "rule", place)
            count = model.Count(
                scope.life.select(rule.stages, at["stages"]),
                scope.site_indices(rule.sites, at["sites"]),
                censuses[find(rule.census or year.main_census, censuses, "census", at["census"])],
                rule.round_stages,
            )
            below = scope.common(rule.below, at["below"], AMOUNT, sites=count.sites, may_sum=True)
            window = {"ever": None, "at_year": 1, "throughout": rule.window}[rule.when]
            rules.append(model.Extinction(rule.name, count, below, window))
            if "when" not in rule.model_fields_set and _is_refilled(count, year, scope):
                scope.notes.append(say("resolve.stays_extinct", rule=rule.name))
    return tuple(rules)


def _is_refilled(count: model.Count, year: Year, scope: Scope) -> bool:
    """Whether animals can reach the counted sites from elsewhere."""
    events = [slot.event for slot in year.slots]
    arrivals = any(isinstance(event, model.Release) and event.arrivals for event in events)
    routes = any(isinstance(event, model.Disperse) and event.routes for event in events)
    return arrivals or (routes and len(count.sites) < len(scope.sites))


def _environment(scope: Scope) -> tuple[model.Variable, ...]:
    variables = list(scope.variables)
    for name, (given, at) in scope.layers.named("environment").items():
        with scope.problems.collect():
            distribution = scope.distribution(given, at)
            scope.require([distribution], at, ANY)
            memory = scope.expression(
                given.autocorrelation, at["autocorrelation"], _CORRELATION, counts=False
            )
            variables.append(model.Variable(name, distribution, memory))
            scope.random = True
    return tuple(sorted(variables, key=lambda variable: variable.name))


def _correlations(
    environment: tuple[model.Variable, ...], scope: Scope
) -> tuple[model.Correlation, ...]:
    names = [variable.name for variable in environment]
    pairs = {}
    for given, at in scope.layers.items("correlations"):
        with scope.problems.collect():
            first, second = sorted(
                find(name, names, "variable", at["between"]) for name in given.between
            )
            if first == second:
                raise at["between"].error(say("resolve.two_variables"))
            pairs[first, second] = scope.expression(
                given.correlation, at["correlation"], _CORRELATION, counts=False
            )
    return tuple(model.Correlation(*pair, pairs[pair]) for pair in sorted(pairs))
