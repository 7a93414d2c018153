"""The one namespace of parameters: which are used, and whether every name has a meaning."""

import graphlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from wildcast.errors import suggest
from wildcast.spec import expressions, model
from wildcast.spec.resolve.places import Place, Problems
from wildcast.spec.resolve.scope import ANY, Scope
from wildcast.spec.schema import rates as written

RESERVED = {"year": "the current year", "age": "an animal's age"}


@dataclass(frozen=True)
class Namespace:
    """The parameters that something uses, directly or through others."""

    parameters: model.Parameters
    values: dict[str, float]
    used: frozenset[str]


def resolve_parameters(
    scope: Scope, uses: Mapping[str, Place], swept: Collection[str]
) -> Namespace:
    """Follow `uses` through the definitions. Swept names take their values from a grid."""
    given = {
        name: each for name, each in scope.layers.named("parameters").items() if name not in swept
    }
    environment = scope.layers.named("environment")
    internal = {"year", *(variable.name for variable in scope.variables)}
    problems = Problems()
    for name in RESERVED.keys() & (given.keys() | environment.keys()):
        at = (given | environment)[name][1]
        problems.found.append(
            at.problem(f"'{name}' means {RESERVED[name]}.", "Choose another name.")
        )

    reads: dict[str, set[str]] = {}
    pending = list(uses.items())
    while pending:
        name, at = pending.pop()
        if name in reads:
            continue
        reads[name] = set()
        if name in given:
            with problems.collect():
                reads[name] = _names(*given[name])
            pending += [(each, given[name][1]) for each in sorted(reads[name])]
        elif name == "age":
            fix = "It belongs in a rate of stages with 'ages', unless its draw is shared."
            problems.found.append(at.problem("No single age is meant here.", fix))
        elif not any(name in known for known in (swept, environment, internal)):
            advice = suggest(name, [*given, *swept, *environment])
            problems.found.append(
                at.problem(
                    f"Unknown parameter '{name}'.",
                    f"{advice} Or give it a value under 'parameters' or 'grid'.",
                )
            )
    for name, at in scope.overridden.items():
        if name not in reads or name in environment or not (name in given or name in swept):
            problems.found.append(
                at.problem(
                    f"'{name}' is not a parameter that the model uses.",
                    suggest(name, reads.keys() & {*given, *swept}),
                )
            )
    problems.raise_any()
    _check_order(reads, given, environment)
    _check_changes(reads, scope)
    return _sort_by_kind(
        {name: given[name] for name in sorted(reads) if name in given}, scope, frozenset(reads)
    )


def _expressions(given: written.Parameter) -> tuple[str, ...]:
    match given:
        case written.Range():
            return tuple(given.range)
        case written.Distribution():
            return given.arguments
        case written.Solved():
            return (given.solve_for_lambda,)
    return (given,)


def _names(given: written.Parameter, at: Place) -> set[str]:
    parsed = [expressions.parse(text) for text in _expressions(given)]
    if any(each.counted for each in parsed):
        raise at.error("count() cannot be used in a parameter.", "Put it in the rate itself.")
    return {name for each in parsed for name in each.names}


def _check_order(
    reads: dict[str, set[str]],
    given: Mapping[str, tuple[written.Parameter, Place]],
    environment: Mapping[str, tuple[written.Distribution, Place]],
) -> None:
    """Definitions form no circle, and a distribution rests on values that are already known."""
    try:
        order = list(graphlib.TopologicalSorter(reads).static_order())
    except graphlib.CycleError as error:
        circle = error.args[1]
        raise given[circle[0]][1].error(
            f"Parameters are defined in a circle: {' -> '.join(circle)}.", "Give one a number."
        ) from None
    beneath: dict[str, set[str]] = {}
    depth: dict[str, int] = {}
    for name in order:
        beneath[name] = reads[name].union(*(beneath[each] for each in reads[name]))
        depth[name] = 1 + max((depth[each] for each in reads[name]), default=0)
        if depth[name] > 50:
            raise given[name][1].error(
                "Parameters are defined through more than 50 others in a row."
            )
    unsettled = {name for name, (each, _) in given.items() if not isinstance(each, str)}
    for name in sorted(unsettled & reads.keys()):
        if found := beneath[name] & {*unsettled, *environment, "year"}:
            raise given[name][1].error(f"This cannot depend on '{min(found)}', which is not fixed.")
    for variable, at in environment.values():
        direct = _names(variable, at)
        if found := direct.union(*(beneath.get(each, ()) for each in direct)) & environment.keys():
            raise at.error(
                f"This cannot depend on the environment variable '{min(found)}'.",
                "Use 'correlations'.",
            )


def _check_changes(reads: dict[str, set[str]], scope: Scope) -> None:
    yearly = set(scope.yearly)
    while more := set().union(*(reads[name] for name in yearly)) - yearly:
        yearly |= more
    for name in sorted(scope.changed.keys() - yearly):
        raise scope.changed[name].error(
            f"No yearly rate uses '{name}', so changing it in some years would do nothing.",
            "To add or remove animals, use 'releases' or 'harvest'.",
        )


def _sort_by_kind(
    given: Mapping[str, tuple[written.Parameter, Place]], scope: Scope, used: frozenset[str]
) -> Namespace:
    values, derived, uncertain = {}, {}, {}
    solved = None
    for name, (each, at) in given.items():
        if isinstance(each, written.Solved):
            if solved is not None or scope.stages is None:
                raise at.error("Only one parameter can be solved for, and only in a stage model.")
            solved = model.Solved(name, each.solve_for_lambda, *sorted(each.between))
        elif not isinstance(each, str):
            family = "uniform" if isinstance(each, written.Range) else each.distribution
            uncertain[name] = model.Distribution(family, _expressions(each))
            scope.require([uncertain[name]], at, ANY)
        elif (number := expressions.constant(each)) is not None:
            values[name] = number
        else:
            derived[name] = each
    return Namespace(model.Parameters(derived, uncertain, solved), values, used)
