"""Outcomes: what goals, objectives and sensitivity analyses read off a run."""

from dataclasses import replace
from typing import Literal

from wildcast.messages import say
from wildcast.spec import expressions, limits, model, study
from wildcast.spec.resolve.places import Place
from wildcast.spec.resolve.scope import POSITIVE, Limits, Scope
from wildcast.spec.resolve.stages import find
from wildcast.spec.schema import questions as written
from wildcast.spec.schema.section import missing
from wildcast.spec.years import FIRST_CALENDAR_YEAR, a_year

_TIMES = {"year", "by", "through", "start"}
_KEYS = {
    "abundance": {*_TIMES, "stages", "sites", "populations"},
    "density": {*_TIMES, "stages", "sites", "area"},
    "ratio": {*_TIMES, "stages", "sites", "to", "per"},
    "persistence": {*_TIMES, "rule", "populations"},
    "eradication": {*_TIMES, "rule", "populations"},
    "growth_rate": {"year", "start", "stages", "sites", "populations"},
    "lambda": {"sites"},
    "coexistence": {"populations"},
    "catch": {*_TIMES, "sites", "populations"},
    "cost": {*_TIMES, "sites"},
}
_NEEDS = {
    **dict.fromkeys(("lambda", "cost", "density", "ratio", "stages"), "stages"),
    **dict.fromkeys(("coexistence", "populations"), "populations"),
    "sites": "sites",
    "rule": "extinction",
}
"""The part that a model must have for an outcome, or for one of its keys."""
_OVER_A_PERIOD = ("growth_rate", "catch", "cost")


def resolve_outcome(
    given: written.Outcome,
    species: model.Model,
    scope: Scope,
    at: Place,
    *,
    each_site: bool = False,
) -> study.Outcome:
    name = given.outcome
    foreign = {key for key, part in _NEEDS.items() if not getattr(species, part)}
    if name in foreign:
        raise at["outcome"].error(say("resolve.no_outcome", model=species.kind, outcome=name))
    keys = given.model_fields_set & written.Outcome.model_fields.keys() - {"outcome"}
    for key in sorted(keys - (_KEYS[name] - foreign)):
        shown = "from" if key == "start" else key
        raise at[shown].error(
            say("resolve.foreign_key", key=shown, outcome=name), say("resolve.remove_it")
        )
    if each_site and given.sites is not None:
        raise at["sites"].error(say("resolve.each_site_and_sites"), say("resolve.remove_sites"))
    outcome = _in_time(given, scope, at)
    if species.populations:
        names = given.populations or species.populations
        chosen = {find(n, species.populations, "population", at["populations"]) for n in names}
        return replace(outcome, populations=tuple(sorted(chosen)))
    return _counted(outcome, given, species, scope, at)


def _in_time(given: written.Outcome, scope: Scope, at: Place) -> study.Outcome:
    name = given.outcome
    key = next((key for key in ("by", "through") if getattr(given, key) is not None), "year")
    if given.start is not None and key == "year" and name not in _OVER_A_PERIOD:
        raise at["from"].error(say("resolve.from_alone"))
    if name == "eradication" and key == "through" and given.start is None:
        raise at[key].error(say("resolve.gone_from_start"), say("resolve.use_by_or_from"))
    earliest = scope.start_year + (name == "growth_rate")
    last = run_year(
        getattr(given, key) or repr(float(scope.start_year + scope.years)), earliest, scope, at[key]
    )
    first = given.start and run_year(given.start, scope.start_year, scope, at["from"])
    if first is not None:
        length = expressions.canonical(f"({last}) - ({first})")
        scope.require(
            [length], at["from"], Limits(say("resolve.number_of_years"), name == "growth_rate")
        )
    # Every population has persisted "in some year": the first. What is meant is "until then".
    every = key == "through" or (key == "by" and name == "persistence")
    span: Literal["year", "by", "through"]
    span = "through" if every else "by" if key == "by" else "year"
    return study.Outcome(name, _label(given), span, first, last, to_end=getattr(given, key) is None)


def run_year(text: str, earliest: int, scope: Scope, at: Place) -> str:
    """A goal may look past the end of the run, but not by mistaking a calendar year for a count."""
    text = scope.year(text)
    year, end = expressions.constant(text) or 0, scope.start_year + scope.years
    if year != int(year):
        raise at.error(say("resolve.whole_years"))
    if 0 < year < scope.start_year - 1000:
        raise at.error(
            say("resolve.calendar_year"),
            say("resolve.meant_year", year=a_year(scope.start_year + year)),
        )
    if FIRST_CALENDAR_YEAR <= year < earliest:
        raise at.error(say("resolve.year_before_run", year=a_year(year), first=a_year(earliest)))
    if year > end + 1000 and scope.start_year == 0:
        raise at.error(say("resolve.covers_from_zero", end=end), say("resolve.set_start_year"))
    return scope.common(
        text, at, Limits(say("resolve.this_year"), earliest, scope.start_year + limits.YEARS)
    )


def _counted(
    outcome: study.Outcome,
    given: written.Outcome,
    species: model.Model,
    scope: Scope,
    at: Place,
) -> study.Outcome:
    sites = scope.site_indices(given.sites, at["sites"])

    def count(names: list[str] | None, key: str) -> model.Count:
        return model.Count(scope.life.select(names or ["all"], at[key]), sites, scope.main_census)

    rules = [rule.name for rule in species.extinction]
    rule = 0 if given.rule is None else find(given.rule, rules, "rule", at["rule"])
    counted = (
        species.extinction[rule].count
        if outcome.name == "eradication"
        else count(given.stages, "stages")
    )
    outcome = replace(outcome, count=counted, rule=rule, sites=sites if given.sites else None)
    if outcome.name == "density":
        if given.area is None and "area" not in scope.defined:
            raise at["outcome"].error(
                say("resolve.needs_area"),
                say("resolve.give_area"),
            )
        area = scope.expression(given.area or "area", at["area"], POSITIVE, counts=False)
        return replace(outcome, area=area)
    if outcome.name == "ratio":
        for key in (key for key in ("stages", "to") if getattr(given, key) is None):
            raise at[key].error(missing(key), say("resolve.ratio_example"))
        return replace(outcome, denominator=count(given.to, "to"), per=given.per or 1.0)
    return outcome


def _label(given: written.Outcome) -> str:
    """The outcome as it was written, on one line."""
    parts = []
    for name, field in written.Outcome.model_fields.items():
        if name != "outcome" and (value := getattr(given, name)) is not None:
            text = ", ".join(value) if isinstance(value, list) else str(value).removesuffix(".0")
            parts.append(f"{field.alias or name}: {text}")
    return given.outcome + (f" ({'; '.join(parts)})" if parts else "")
