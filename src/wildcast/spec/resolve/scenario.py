"""Resolve one species under one scenario."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wildcast.errors import InputError
from wildcast.messages import say
from wildcast.spec import expressions, limits, model, study
from wildcast.spec.files.source import Reading
from wildcast.spec.resolve.about import resolve_about
from wildcast.spec.resolve.competition import resolve_competition
from wildcast.spec.resolve.fitted import Fitted, note_what_is_left, start_from_fit
from wildcast.spec.resolve.grids import check_size, check_swept, resolve_grid, unused
from wildcast.spec.resolve.outcomes import resolve_outcome
from wildcast.spec.resolve.parameters import Namespace, resolve_parameters
from wildcast.spec.resolve.places import Layers, Place, translations
from wildcast.spec.resolve.sampling import independent_parameters, power_of_two, resolve_simulation
from wildcast.spec.resolve.scope import Scope
from wildcast.spec.resolve.stage_model import ANNUAL_CYCLES, resolve_stage_model
from wildcast.spec.resolve.supplied import Supplied
from wildcast.spec.resolve.targets import Targets
from wildcast.spec.schema import config as written
from wildcast.spec.schema.species import CompetitionSpecies

DEFAULT_YEARS = 20
RESOLVERS: dict[type, Callable[[Any, Scope, Place], model.Model]] = {
    **dict.fromkeys(ANNUAL_CYCLES, resolve_stage_model),
    CompetitionSpecies: resolve_competition,
}
"""By the schema of the species file."""


@dataclass(frozen=True)
class Resolved:
    """A scenario, with what the checks across scenarios and cells need to know."""

    scenario: study.Scenario
    used: frozenset[str]
    supplied: Mapping[str, Supplied]
    files: tuple[Path, ...]
    requirements: study.Requirements
    readings: tuple[Reading, ...]


def resolve_scenario(
    species: str,
    name: str,
    layers: Layers,
    seed: int,
    fitted: Fitted | None,
    tables: dict[str, Any],
) -> Resolved:
    given, at = layers.layers[-1]
    assert isinstance(given, written.Scenario)
    start_year, style = layers.last("start_year", (0, "calendar"))[0]
    scope = Scope(layers, start_year, layers.last("years", DEFAULT_YEARS)[0], {style}, tables)
    with scope.dating_errors():
        if fitted is not None:
            start_from_fit(fitted, scope)
        grid: study.Grid = {}
        with scope.problems.collect():
            grid = resolve_grid(layers.named("grid"))
            check_size(grid, limits.CELLS, at)
        resolved = None
        with scope.problems.collect():
            targets = Targets(given.targets, _model(scope), scope, grid, seed, at["targets"])
            resolved = _scenario(species, name, given, targets, at)
        scope.problems.raise_any()
    assert resolved is not None
    return resolved


def _model(scope: Scope) -> model.Model:
    file, at = scope.layers.layers[0]
    try:
        return RESOLVERS[type(file)](file, scope, at)
    except expressions.ExpressionError as error:
        raise at.error(*error.parts) from None


def _scenario(
    species: str, name: str, given: written.Scenario, questions: Targets, at: Place
) -> Resolved:
    scope = questions.scope
    grid, at_answer, answered = questions.scenario_grid()
    area = "area" if scope.is_everywhere("area") else None
    if area is not None:
        scope.use(area, at)
    own = scope.for_question()
    outcomes = [
        resolve_outcome(outcome, questions.species, own, at["sensitivity"]["outcomes"][index])
        for index, outcome in enumerate(given.sensitivity.outcomes if given.sensitivity else [])
    ]
    names = resolve_parameters(
        questions.species, own, {*grid, *scope.layers.named("grid"), *answered}
    )
    scope.problems.raise_any()
    requirements: study.Requirements = {None: tuple(dict.fromkeys(own.requirements))}
    targets, used = [], set(names.used)
    for target_name in sorted(given.targets):
        with scope.problems.collect():
            target, its_names, requirements[target_name] = questions.resolve(target_name)
            targets.append(target)
            used |= its_names
    check_swept({each: at["grid"][each] for each in given.grid}, names, scope)
    _check_uses(name, given, names, used, grid, scope)
    if scope.fit is not None:
        note_what_is_left(scope.fit, {*names.used, *grid}, scope)
    simulation = resolve_simulation(names.species, scope, questions.seed)
    values = {each: (value,) for each, value in names.values.items()} | grid
    about = resolve_about(scope, values, _every_name(names.species, scope))
    scenario = study.Scenario(
        species=species,
        name=name,
        title=translations(given.title),
        description=translations(given.description),
        simulation=simulation,
        values=names.values,
        grid=grid,
        targets=tuple(targets),
        sensitivity=_sensitivity(given, outcomes, simulation, answered, at["sensitivity"]),
        about=about,
        notes=tuple(dict.fromkeys(scope.notes)),
        at_answer=at_answer,
        past_catch=scope.past_catch,
        area=area,
        year_style=scope.year_style,
        fit=scope.fit,
        growth=scope.growth,
    )
    files, readings = tuple(scope.files), tuple(scope.readings)
    return Resolved(scenario, frozenset(used), scope.supplied, files, requirements, readings)


def _check_uses(
    name: str,
    given: written.Scenario,
    names: Namespace,
    used: set[str],
    grid: study.Grid,
    scope: Scope,
) -> None:
    for variable, (_, place) in scope.layers.named("environment").items():
        if variable not in names.used:
            raise InputError(unused(variable, names.values, place))
    for each in sorted(given.parameters.keys() & grid.keys()):
        scope.notes.append(say("resolve.grid_replaces", name=each, scenario=name))
    for each, (definition, _) in scope.layers.named("parameters").items():
        if not isinstance(definition, str) and each not in used:
            scope.notes.append(say("resolve.unused_here", name=each, scenario=name))
        elif not isinstance(definition, str) and each in names.hidden:
            scope.notes.append(say("resolve.uncertainty_hidden", name=each, scenario=name))


def _every_name(species: model.Model, scope: Scope) -> set[str]:
    """All that `about` may describe."""
    catastrophes = (each.name for each, _ in scope.layers.items("catastrophes"))
    rules = (each.name for each in scope.layers.last("extinction", [])[0])
    stages = scope.stages.selections if scope.stages else ()
    others = (*species.censuses, *species.populations)
    return {
        "all",
        "extinction",
        *scope.defined,
        *scope.sites,
        *stages,
        *others,
        *catastrophes,
        *rules,
    }


def _sensitivity(
    scenario: written.Scenario,
    outcomes: list[study.Outcome],
    simulation: model.Simulation,
    answered: list[str],
    at: Place,
) -> study.Sensitivity | None:
    given, parameters = scenario.sensitivity, simulation.model.parameters
    if given is None:
        return None
    if parameters.draws is not None or parameters.site_correlation:
        raise at.error(
            say("resolve.sensitivity_of_draws"),
            say("resolve.remove_sensitivity"),
        )
    if answered:
        raise at.error(
            say("resolve.sensitivity_at_answer", name=answered[0]),
            say("resolve.give_under_parameters"),
        )
    if len(independent_parameters(simulation.model)) < 2:
        raise at.error(
            say("resolve.too_few_to_rank"),
            say("resolve.give_ranges"),
        )
    return study.Sensitivity(
        outcomes=tuple(dict.fromkeys(outcomes)),
        methods=tuple(sorted(set(given.methods))),
        samples=power_of_two(given.samples),
        replicates=given.replicates if simulation.model.stochastic else 1,
    )
