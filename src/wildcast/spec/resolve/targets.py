"""A scenario's targets: each one's search, grid and simulation."""

from collections.abc import Mapping
from dataclasses import dataclass

from wildcast.messages import say
from wildcast.spec import expressions, limits, model, study
from wildcast.spec.resolve import traps
from wildcast.spec.resolve.goals import check_certainty, resolve_goal
from wildcast.spec.resolve.grids import check_size, check_swept, resolve_grid
from wildcast.spec.resolve.outcomes import resolve_outcome
from wildcast.spec.resolve.parameters import resolve_parameters
from wildcast.spec.resolve.places import Place, translations
from wildcast.spec.resolve.sampling import for_search, resolve_simulation
from wildcast.spec.resolve.scope import ONE, SHARE, Scope
from wildcast.spec.resolve.stages import find
from wildcast.spec.schema import questions as written
from wildcast.spec.years import a_year

RUNS_A_CASE = 100
"""The fewest runs by which one plausible case is judged, unless the target says."""


@dataclass
class Targets:
    given: Mapping[str, written.Target]
    species: model.Model
    scope: Scope
    grid: study.Grid
    """That of the scenario and its species entry."""
    seed: int
    at: Place

    def scenario_grid(self) -> tuple[study.Grid, str | None, list[str]]:
        """The scenario's grid, the target at whose answer it runs, and that answer's parameters.

        A parameter that has values only in a target is drawn at five across its `between`. Where
        there is none, or each site has its own answer, no such values would mean anything.
        """
        known = {*self.grid, *self.scope.layers.named("parameters"), *self.scope.supplied}
        open_names = self._model_names() - known
        waiting = {
            each.parameter
            for each in self.given.values()
            if each.parameter in open_names and (each.each_site or each.best or not each.between)
        }
        if waiting:
            return self._at_answer(waiting)
        grid: study.Grid = {}
        for name, target in sorted(self.given.items()):
            asked = self._own_grid(name)
            if target.between is not None:
                low, high = target.between
                values = (low + (high - low) * quarter / 4 for quarter in range(5))
                rounded = {float(round(v) if target.whole else f"{v:.12g}") for v in values}
                asked = {target.parameter: tuple(sorted(rounded))} | asked
            grid = {each: asked[each] for each in asked.keys() & open_names} | grid
        return dict(sorted((self.grid | grid).items())), None, []

    def _at_answer(self, waiting: set[str]) -> tuple[study.Grid, str, list[str]]:
        chains = {name: self._chain(name) for name in sorted(self.given)}
        searched = {n: [self.given[each].parameter for each in c] for n, c in chains.items()}
        fitting = [name for name in chains if waiting <= set(searched[name])]
        if not fitting:
            raise self.at.error(
                say("resolve.no_one_target", names=sorted(waiting)),
                say("resolve.give_others"),
            )
        name = min(fitting, key=lambda each: len(chains[each]))
        if len(fitting) > 1:
            self.scope.notes.append(say("resolve.at_answer", scenario=self.at.key[-2], target=name))
        return self._grid(name, searched[name]), name, searched[name]

    def _chain(self, name: str) -> list[str]:
        """The targets that must be answered, in order, ending with this one."""
        chain, names = [name], list(self.given)
        while (after := self.given[chain[0]].after) is not None:
            at = self.at[chain[0]]["after"]
            earlier = names[find(after, names, "target", at)]
            if earlier in chain or self.given[earlier].range is not None:
                raise at.error(say("resolve.no_earlier_answer", target=earlier))
            chain.insert(0, earlier)
        return chain

    def _own_grid(self, name: str) -> study.Grid:
        grid, at = self.given[name].grid, self.at[name]["grid"]
        return resolve_grid({each: (values, at[each]) for each, values in grid.items()})

    def _grid(self, name: str, searched: list[str]) -> study.Grid:
        swept = sorted((self.grid | self._own_grid(name)).items())
        return {each: values for each, values in swept if each not in searched}

    def _model_names(self) -> set[str]:
        """Every name that the model or a parameter's definition reads."""
        texts = [each for each, _ in self.scope.layers.named("parameters").values()]
        texts += {v for each in self.scope.supplied.values() for v in each.values.values()}
        read = (expressions.parse(each).names for each in texts if isinstance(each, str))
        return set(self.scope.uses).union(*read)

    def resolve(
        self, name: str
    ) -> tuple[study.Target, frozenset[str], tuple[study.Requirement, ...]]:
        """A target, the names that it uses, and the ranges that its rates must keep."""
        scope, target, at = self.scope.for_question(), self.given[name], self.at[name]
        search = None
        for link in self._chain(name):
            search = self._search(link, search, scope)
        assert search is not None
        searched = [each.parameter for each in search.chain()]
        if len(set(searched)) < len(searched) or target.grid.keys() & searched:
            raise at.error(say("resolve.searched_and_given"), say("resolve.remove_one"))
        grid = self._grid(name, searched)
        check_size(grid, limits.TARGET_CELLS, at)
        names = resolve_parameters(self.species, scope, {*grid, *searched})
        own = {each: at["grid"][each] for each in target.grid}
        check_swept(own, names, scope)
        check_swept({search.parameter: at[search.seek]}, names, scope, by_site=search.each_site)
        simulation = resolve_simulation(names.species, scope, self.seed, target.replicates)
        if target.plausible is not None and target.replicates is None:
            wanted = max(simulation.replicates, RUNS_A_CASE * simulation.samples)
            simulation = resolve_simulation(names.species, scope, self.seed, wanted)
        for each in reversed(search.chain()):
            check_certainty(each, simulation, at if each is search else at["after"])
        # While an earlier search runs, a later one's parameter keeps its value, else its lower end.
        defined = {each: value for each, (value, _) in scope.layers.named("parameters").items()}
        values = dict(names.values)
        for each in search.chain()[1:]:
            text = defined.get(each.parameter)
            number = expressions.constant(text) if isinstance(text, str) else None
            values[each.parameter] = each.low if number is None else number
        stepped = target.grid.keys() & self._model_names()
        steps_over = max((each for each in stepped if len(grid[each]) > 1), default=None)
        title = translations(target.title)
        resolved = study.Target(
            name, title, search, for_search(simulation), values, grid, steps_over, target.lead
        )
        return resolved, names.used, tuple(dict.fromkeys(scope.requirements))

    def _search(self, name: str, after: study.Search | None, scope: Scope) -> study.Search:
        target, at = self.given[name], self.at[name]
        low, high = target.between or (0.0, self._natural_end(target.parameter))
        if target.whole and any(end != int(end) for end in target.between or ()):
            raise at["between"].error(say("resolve.whole_ends"))
        each_site = target.each_site and len(scope.sites) > 1
        if target.each_site and not self.species.sites:
            raise at["each_site"].error(say("resolve.no_sites"), say("resolve.remove_each_site"))
        if each_site and target.seek in ("range", "best") and scope.layers.items("dispersal"):
            raise at["each_site"].error(
                say("resolve.each_site_coupled", seek=target.seek), say("resolve.remove_each_site")
            )
        goals = tuple(
            resolve_goal(goal, self.species, scope, at["goal"][index], each_site=each_site)
            for index, goal in enumerate(target.goal)
        )
        for goal in goals:
            scope.notes += traps.of_goal(goal, name, self.species, scope.counted_stages)
            last = expressions.constant(goal.outcome.last)
            if last is not None and last > (end := self.species.start_year + scope.years):
                scope.notes.append(say("resolve.goal_after_end", target=name, end=a_year(end)))
        objective = None
        if (outcome := target.most or target.least) is not None:
            place = at["most" if target.most else "least"]
            resolved = resolve_outcome(outcome, self.species, scope, place, each_site=each_site)
            objective = study.Objective(resolved, highest=target.most is not None)
        if target.plausible is not None:
            scope.common(target.plausible, at["plausible"], SHARE)
        return study.Search(
            parameter=target.parameter,
            seek=target.seek,
            low=low,
            high=high,
            whole=target.whole,
            goals=goals,
            plausible=target.plausible,
            after=after,
            each_site=each_site,
            objective=objective,
        )

    def _natural_end(self, parameter: str) -> float | None:
        """A share ends at 1. For anything else, the search finds its own upper end."""
        requirements = self.scope.requirements
        is_share = any(
            each.rates == (parameter,) and each.high <= ONE.high for each in requirements
        )
        return 1.0 if is_share else None
