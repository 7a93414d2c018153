"""Goals: limits on an outcome, and how surely they must be kept."""

from wildcast.messages import say
from wildcast.spec import expressions, limits, model, study
from wildcast.spec.resolve.outcomes import resolve_outcome, run_year
from wildcast.spec.resolve.places import Place
from wildcast.spec.resolve.sampling import independent_parameters
from wildcast.spec.resolve.scope import AMOUNT, ANY, Limits, Scope
from wildcast.spec.schema import questions as written
from wildcast.spec.years import a_year

_WITHOUT_PROBABILITY = {"growth_rate", "lambda", "catch", "cost"}
_PROBABILITY = Limits(say("resolve.a_probability"), limits.ABOVE_ZERO, 1.0)


def resolve_goal(
    goal: written.Goal, species: model.Model, scope: Scope, at: Place, *, each_site: bool
) -> study.Goal:
    outcome = resolve_outcome(goal, species, scope, at, each_site=each_site)
    if outcome.name == "lambda":
        _check_proportional(species, outcome, scope, at["outcome"])
    sites = () if each_site else outcome.sites or scope.site_indices(None, at)

    def limit(key: str) -> study.Limit | None:
        given = getattr(goal, key)
        if isinstance(given, written.Relative):
            return _relative(given, outcome, sites, scope, at[key])
        return given and scope.common(given, at[key], ANY, sites=sites, may_sum=True)

    low, high = limit("at_least"), limit("at_most")
    if isinstance(low, str) and isinstance(high, str):
        width = expressions.canonical(f"({high}) - ({low})")
        scope.require([width], at["at_most"], Limits(say("resolve.goal_width")))
    probability = goal.probability and scope.common(
        goal.probability, at["probability"], _PROBABILITY
    )
    return study.Goal(outcome, low, high, probability)


def _relative(
    given: written.Relative, outcome: study.Outcome, sites: model.Indices, scope: Scope, at: Place
) -> study.Relative:
    if outcome.name not in ("abundance", "density", "ratio"):
        raise at.error(say("resolve.relative_outcome"))
    share = scope.common(given.share, at["share"], AMOUNT, sites=sites)
    year = expressions.constant(scope.year(given.of_year))
    if year is None or year >= scope.start_year or year != int(year):
        of_year = run_year(given.of_year, scope.start_year, scope, at["of_year"])
        gap = expressions.canonical(f"({outcome.last}) - ({of_year})")
        scope.require([gap], at["of_year"], Limits(say("resolve.number_of_years"), 1))
        return study.Relative(share, of_year)
    past = f"abundance_{year:.0f}"
    of_all = outcome.count is not None and outcome.count.stages == scope.life.everyone
    if outcome.name == "ratio" or not of_all:
        raise at["of_year"].error(
            say("resolve.past_of_all", year=a_year(scope.start_year)),
            say("resolve.limit_as_number"),
        )
    if past not in scope.defined:
        raise at["of_year"].error(
            say("resolve.past_unknown", start=a_year(scope.start_year), year=a_year(year)),
            say("resolve.give_past", name=past),
        )
    scope.expression(past, at["of_year"], counts=False)
    return study.Relative(share, repr(year), past)


def _check_proportional(
    species: model.Model, outcome: study.Outcome, scope: Scope, at: Place
) -> None:
    """Refuse lambda where the last year may have a rule that is not proportional to abundance."""
    last = scope.start_year + scope.years - (species.events[0] == model.Census(scope.main_census))
    for rule in model.harvest_rules(species):
        ends = [expressions.constant(span.last) for span in rule.years or ()]
        lasts = rule.years is None or any(end is None or end >= last for end in ends)
        if lasts and not rule.proportional:
            raise at.error(
                say("resolve.lambda_with_quota"),
                say("resolve.use_growth_rate"),
            )


def check_certainty(search: study.Search, simulation: model.Simulation, at: Place) -> None:
    """Where runs differ, a goal must say how sure it wants to be."""
    species = simulation.model
    uncertain = bool(independent_parameters(species) or species.parameters.draws)
    if search.plausible is not None and not uncertain:
        raise at["plausible"].error(say("resolve.nothing_uncertain"), say("resolve.give_range"))
    runs_differ = species.stochastic or (uncertain and search.plausible is None)
    for index, goal in enumerate(search.goals):
        if (
            runs_differ
            and goal.probability is None
            and goal.outcome.name not in _WITHOUT_PROBABILITY
        ):
            raise at["goal"][index].error(
                say("resolve.needs_probability"),
                say("resolve.add_probability"),
            )
