"""What a plan does and assumes, rule by rule, in words."""

import math
from collections.abc import Iterator

from wildcast.report.page.density import density_in_words
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.schedule import rule_terms, scheduled
from wildcast.spec import expressions, limits
from wildcast.spec import model as spec

_MOST_RULES = 30


def plan_rules(words: Phrases, baseline: spec.Model) -> list[str]:
    """Of a competition model's terms, only those that differ from the baseline's are given."""
    model = words.model
    if isinstance(model, spec.CompetitionModel):
        assert isinstance(baseline, spec.CompetitionModel)
        return [
            *(list(_hunting(model, words)) or [words("rule.none")]),
            *_terms(model, baseline, words),
        ]
    tabled = set(scheduled(model))
    rules = [rule for rule in spec.harvest_rules(model) if rule not in tabled]
    lines = [words("rule.schedule")] if tabled else [] if rules else [words("rule.none")]
    lines += [_harvest(rule, words) for rule in rules[:_MOST_RULES]]
    if len(rules) > _MOST_RULES:
        lines.append(words("rule.more", count=len(rules) - _MOST_RULES))
    others = (line for event in model.events for line in _effects(event, model, words))
    return [*lines, *dict.fromkeys(others), *_conditions(model, words)]


def _at_sites(
    years: spec.Years, stages: spec.Indices, sites: spec.Indices, words: Phrases
) -> tuple[str, str]:
    """When and to which animals a number applies. It is never shared out among sites."""
    if len(sites) == 1:
        return words.years(years), words.animals(stages, sites)
    when = words("sites.when", years=words.years(years), each=words.each_site(sites))
    return when, words.stages(stages)


def _harvest(rule: spec.Rule, words: Phrases) -> str:
    when, animals = _at_sites(rule.years, rule.stages, rule.sites, words)
    by_rate: dict[spec.Rate, list[int]] = {}
    for stage, rate in zip(rule.stages, rule.rates, strict=False):
        by_rate.setdefault(rate, []).append(stage)
    rates = words.listed(
        words(
            f"rule.{rule.method}.part",
            rate=words.amount(rate, share=rule.method == "rate"),
            animals=_at_sites(rule.years, tuple(stages), rule.sites, words)[1],
        )
        for rate, stages in by_rate.items()
    )
    action = words(
        f"rule.{rule.method}",
        rates=rates,
        amount=words.amount(rule.amount),
        animals=animals,
    )
    sentences = [words("rule", years=when, action=action)]
    if (band := rule.band) is not None:
        ends = {"low": band.at_least, "high": band.below}
        limits = {name: words.amount(end) for name, end in ends.items() if end is not None}
        key = "_".join(["rule.band", *limits])
        sentences.append(words(key, animals=words.stages(band.stages), **limits))
    return words.sentences([*sentences, rule_terms(rule, words)])


def _effects(event: spec.Event, model: spec.StageModel, words: Phrases) -> Iterator[str]:
    """What an event does, other than harvest and the species' own rates."""

    def line(key: str, years: spec.Years, **fields: object) -> str:
        return words("rule", years=words.years(years), action=words(f"effect.{key}", **fields))

    def each_site(
        key: str, years: spec.Years, stages: spec.Indices, sites: spec.Indices, **fields: object
    ) -> str:
        when, animals = _at_sites(years, stages, sites, words)
        return words("rule", years=when, action=words(f"effect.{key}", animals=animals, **fields))

    def modified(key: str, modifiers: tuple[spec.Modifier, ...]) -> Iterator[str]:
        for each in modifiers:
            when, animals = _at_sites(each.years, each.stages, each.sites, words)
            rate = words(f"density.{key}", animals=animals)
            if each.cause == "density" and (action := density_in_words(each.factor, rate, words)):
                yield words("rule", years=when, action=action)
                continue
            factor, cause = words.amount(each.factor), words(f"cause.{each.cause}")
            for name in expressions.parse(each.factor).names & _catastrophes(model).keys():
                struck = words.value(each.factor, {name: 1.0})
                factor = factor if math.isnan(struck) else words.number(struck, digits=6)
                cause = words("cause.catastrophe_year", name=words.label(name[1:]))
            animals = words.animals(each.stages, each.sites)
            yield line(key, each.years, animals=animals, factor=factor, cause=cause)

    match event:
        case spec.Survive() | spec.Breed():
            yield from modified(event.kind, event.modifiers)
        case spec.Project():
            if (count := len(event.survival.rates)) > 1:
                yield words("effect.ordered" if event.order else "effect.drawn", count=count)
            yield from modified("survive", event.survival_modifiers)
            yield from modified("breed", event.birth_modifiers)
        case spec.Release():
            for arrival in event.arrivals:
                key = "immigrate" if arrival.by_chance else "release"
                number = words.amount(arrival.number)
                yield each_site(key, arrival.years, (arrival.stage,), arrival.sites, number=number)
        case spec.Disperse():
            for route in event.routes:
                source, target = (
                    words.label(model.sites[i].name) for i in (route.source, route.target)
                )
                rate, animals = words.amount(route.rate, share=True), words.stages(route.stages)
                yield line(
                    "disperse",
                    route.years,
                    rate=rate,
                    animals=animals,
                    source=source,
                    target=target,
                )
        case spec.Ceiling():
            for cap in event.caps:
                capacity = words.amount(cap.capacity)
                yield each_site("ceiling", cap.years, cap.counted, cap.sites, capacity=capacity)
        case spec.Pay():
            yield each_site("pay", event.years, (), event.sites, amount=words.amount(event.amount))


def _catastrophes(model: spec.StageModel) -> dict[str, str]:
    """The chance of each. A catastrophe is a yearly draw of 0 or 1, named with an underscore."""
    drawn = (each for each in model.environment if each.name.startswith("_"))
    return {
        each.name: each.distribution.arguments[-1]
        for each in drawn
        if each.distribution.arguments[:2] == ("0.0", "1.0")
        and each.distribution.name == "discrete"
    }


def _conditions(model: spec.StageModel, words: Phrases) -> Iterator[str]:
    def settings(parameters: dict[str, str]) -> str:
        return words.listed(
            f"{words.formula(n)} = {words.amount(x)}" for n, x in parameters.items()
        )

    catastrophes = _catastrophes(model)
    for name, chance in catastrophes.items():
        yield words(
            "effect.catastrophe",
            name=words.label(name[1:]),
            chance=words.amount(chance, share=True),
        )
    for variable in (each for each in model.environment if not each.name.startswith("_")):
        name, drawn = words.formula(variable.name), words.amount(variable.distribution)
        yield words("effect.environment", name=name, distribution=drawn)
        if variable.autocorrelation != "0.0":
            yield words(
                "effect.autocorrelation", name=name, value=words.amount(variable.autocorrelation)
            )
    for pair in model.correlations:
        names = (words.formula(model.environment[i].name) for i in (pair.first, pair.second))
        yield words(
            "effect.correlation",
            names=words("and").join(names),
            value=words.amount(pair.correlation),
        )
    for change in model.changes:
        yield words("rule", years=words.years(change.years), action=settings(change.parameters))
    for site in (site for site in model.sites if site.parameters):
        yield words("rule", years=words.label(site.name), action=settings(site.parameters))
    if model.discount_rate != "0.0":
        yield words("effect.discount", rate=words.amount(model.discount_rate, share=True))


def _hunting(model: spec.CompetitionModel, words: Phrases) -> Iterator[str]:
    for key, terms in (("rate", model.removal_rate), ("quota", model.removal)):
        for name, term in zip(model.populations, terms, strict=True):
            if term != "0.0":
                yield words(f"hunt.{key}", name=words.label(name), amount=words.amount(term))


def _terms(
    model: spec.CompetitionModel, baseline: spec.CompetitionModel, words: Phrases
) -> Iterator[str]:
    names = [words.label(name) for name in model.populations]
    for on, name in enumerate(names):
        if model.growth[on] != baseline.growth[on]:
            yield words("term.growth", name=name, amount=words.amount(model.growth[on]))
        for of, term in enumerate(model.interaction[on]):
            if term != baseline.interaction[on][of]:
                key = "term.crowding" if on == of else "term.competition"
                yield words(key, name=name, other=names[of], amount=words.amount(term))


def method(words: Phrases) -> list[str]:
    """How the scenario was run, and what counts as extinct."""
    simulation, model = words.scenario.simulation, words.model
    years = {
        "first": words.year(model.start_year),
        "last": words.year(simulation.last_year),
    }
    lines = [
        words("method.years", **years),
        words("method.runs", runs=f"{simulation.replicates:,}")
        if model.stochastic
        else words("method.exact"),
        words("method.samples", samples=f"{simulation.samples:,}")
        if simulation.samples > 1
        else "",
    ]
    if isinstance(model, spec.CompetitionModel):
        key = (
            "extinct.zero" if model.extinct_below == repr(limits.ABOVE_ZERO) else "extinct.density"
        )
        return [words.sentences(lines), words(key, below=words.amount(model.extinct_below))]
    lines.append(words("method.whole" if model.whole else "method.fractions"))
    events = [name for event in model.events if (name := _event_name(event, model, words))]
    return [
        words.sentences(lines),
        words("method.order", events=" → ".join(events)),
        *(_extinction(rule, model, words) for rule in model.extinction),
    ]


def _event_name(event: spec.Event, model: spec.StageModel, words: Phrases) -> str:
    if isinstance(event, spec.Census) and len(model.censuses) > 1:
        key = "event.main_census" if event.name == model.main_census else "event.other_census"
        return words(key, name=words.label(event.name))
    if isinstance(event, spec.ZeroBelow):
        return words("event.zero_below", threshold=words.amount(event.threshold))
    return (
        ""
        if event in (spec.Release(), spec.Disperse(), spec.Ceiling())
        else words(f"event.{event.kind}")
    )


def _extinction(rule: spec.Extinction, model: spec.StageModel, words: Phrases) -> str:
    when = "ever" if rule.window is None else "now" if rule.window == 1 else "window"
    text = words(
        f"extinct.{when}",
        animals=words.animals(rule.count.stages, rule.count.sites),
        below=words.amount(rule.below),
        window=rule.window,
    )
    key = "extinct.main" if rule == model.extinction[0] else "extinct.other"
    return words(key, rule=text, name=words.label(rule.name))
