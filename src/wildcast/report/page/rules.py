"""What each plan does, and what else acts on the animals, as rows of one table."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wildcast.models.engine import simulator_of
from wildcast.report import amounts
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.tables import Table, group_rows, make_table, texts
from wildcast.spec import model as spec

_MOST_LINES, _LONG = 12, 70


class Line(NamedTuple):
    what: str
    amount: str = ""
    who: str = ""
    when: str = ""


def rules_table(every: Sequence[Phrases]) -> Table:
    """The first is the baseline. What all of several plans share is said once."""
    words = every[0]
    lines = [dict.fromkeys(lines_of(each, words)) for each in every]
    shared = [line for line in lines[0] if len(every) > 1 and all(line in own for own in lines)]
    groups, first = [(words("all_plans"), shared)], dict[Line, str]()
    for each, own in zip(every, lines, strict=True):
        rest = [line for line in own if line not in shared]
        for at, line in enumerate(rest):
            if len(line.amount) > _LONG and first.setdefault(line, each.title) != each.title:
                rest[at] = line._replace(amount=words("rule.as_in", plan=first[line]))
        nothing = words("rule.no_more" if spec.harvest_rules(each.model) else "rule.none")
        groups.append((each.title, rest or [Line(nothing)]))
    rows = [(title, *line) for title, own in groups for line in own]
    kept = [at < _MOST_LINES for _, own in groups for at in range(len(own))]
    described = ((each.title, each.text(each.scenario.description)) for each in every)
    table = make_table(
        words,
        f"{words.scenario.species}_rules",
        words("table.rules"),
        texts([words(f"column.{key}") for key in ("plan", *Line._fields)], rows),
        rows=[row for row, keep in enumerate(kept) if keep],
        notes=[words("placed", where=title, text=text) for title, text in described if text],
    )
    return group_rows(table)


def lines_of(words: Phrases, baseline: Phrases) -> Iterator[Line]:
    """Of a competition model's terms, only those that differ from the baseline's are given."""
    model = words.model
    ours, theirs = (simulator_of(each.model).community_model for each in (words, baseline))
    yield from (_harvest(rule, words) for rule in spec.harvest_rules(model))
    if ours and theirs:
        yield from _hunting(ours, words)
        yield from _terms(ours, theirs, words)
    for event in model.events:
        yield from _effects(event, words)
    if words.life_cycle:
        yield from _conditions(words.life_cycle, words)


def _amount(rate: spec.Rate, words: Phrases, *, share: bool = False) -> str:
    """An amount that a target searches for says so."""
    sought = {each.parameter for target in words.scenario.targets for each in target.search.chain()}
    swept = rate in words.scenario.grid
    amount = words.swept(str(rate)) if swept else words.amount(rate, share=share)
    if rate not in sought:
        return amount
    given = swept or rate in words.scenario.values
    return words("rule.or_answer", amount=amount) if given else words("rule.answer")


def _harvest(rule: spec.Rule, words: Phrases) -> Line:
    counted = rule.method != "rate" and not rule.record and not rule.carries_on
    who, when = words.animals(rule.stages, rule.sites, each=counted), words.years(rule.years)
    what, by_rate = words(f"rule.{rule.method}"), dict[spec.Rate, spec.Indices]()
    for stage, rate in zip(rule.stages, rule.rates, strict=False):
        by_rate[rate] = (*by_rate.get(rate, ()), stage)
    rates = words.listed(
        words.bracketed(
            _amount(rate, words, share=rule.method == "rate"),
            words.stages(stages) * (len(by_rate) > 1),
        )
        for rate, stages in by_rate.items()
    )
    if rule.record:
        total = sum(filter(None, (each for site in rule.record.numbers for each in site)))
        what, amount = words("rule.record"), amounts.plain(round(total)).text
        if len(rule.record.years) * len(rule.sites) > 1:
            amount = words("rule.in_all", count=amount)
        when = words.timeline.span(rule.record.years[0], rule.record.years[-1])
    elif years := rule.carries_on:
        key = "mean" if len(years) > 1 else rule.method
        amount = words(f"rule.as_before.{key}", years=words.timeline.span(years[0], years[-1]))
        if rule.times != "1.0":
            amount = words("rule.times", amount=amount, times=_amount(rule.times, words))
    elif rule.method == "effort":
        amount = words("rule.catchability", effort=_amount(rule.amount, words), rates=rates)
    else:
        amount = rates or _amount(rule.amount, words)
    return Line(what, "\n".join([amount, *_conditions_of(rule, words)]), who, when)


def _conditions_of(rule: spec.Rule, words: Phrases) -> Iterator[str]:
    """When a rule applies, how its take is split, how well it is carried out and what it costs."""
    if (band := rule.band) is not None:
        ends = {"low": band.at_least, "high": band.below}
        limits = {name: words.amount(end) for name, end in ends.items() if end is not None}
        yield words("_".join(["rule.band", *limits]), animals=words.stages(band.stages), **limits)
    if rule.split and not rule.record and not rule.carries_on:
        parts = (f"{words.stages(part.stages)} {words.amount(part.share)}" for part in rule.split)
        yield words("rule.split" + ".moves" * rule.move_shortfall, parts=words.listed(parts))
    usual = spec.Rule(rule.method, (), (), None)
    for name in ("filled", "count_error", "cost_per_animal", "cost_per_effort"):
        if (rate := getattr(rule, name)) != getattr(usual, name):
            yield words(f"rule.{name}", amount=words.amount(rate, share="cost" not in name))


def _modified(rate: str, modifier: spec.Modifier, words: Phrases) -> Line:
    effect, fields = modifier.effect, {"rate": words(f"rate.{rate}")}
    what = words(f"effect.{effect.kind if effect else modifier.cause}")
    match effect:
        case spec.DensityDependence():
            fields |= {
                "counted": words.stages(effect.counted),
                "level": words.amount(effect.half_at),
            }
            amount = words(f"density.{effect.form}", **fields)
        case spec.MateLimitation():
            males, level = words.stages(effect.males), words.amount(effect.females_per_male)
            amount = words("density.mates", males=males, level=level)
        case spec.Catastrophe():
            what = words.bracketed(what, words.label(effect.name))
            chance, factor = (
                words.amount(effect.probability, share=True),
                words.amount(effect.factor),
            )
            amount = words("effect.strikes", chance=chance, factor=factor, **fields)
        case spec.FertilityControl():
            treated, works = (
                _amount(x, words, share=True) for x in (effect.coverage, effect.efficacy)
            )
            amount = words("effect.treated", coverage=treated, efficacy=works)
        case _:
            amount = words("effect.times", factor=words.amount(modifier.factor), **fields)
    who = words.animals(modifier.stages, modifier.sites, each=modifier.cause == "density")
    return Line(what, amount, who, words.years(modifier.years))


def _effects(event: spec.Event, words: Phrases) -> Iterator[Line]:
    """What an event does, other than harvest and the vital rates."""

    def at_each(
        key: str, amount: spec.Rate, stages: spec.Indices, part: spec.Arrival | spec.Cap | spec.Pay
    ) -> Line:
        who = words.animals(stages, part.sites, each=True)
        return Line(words(f"effect.{key}"), _amount(amount, words), who, words.years(part.years))

    match event:
        case spec.Survive() | spec.Breed():
            yield from (_modified(event.kind, each, words) for each in event.modifiers)
        case spec.Project():
            # A population without stages has one modifier on both of its parts.
            both = [
                each
                for each in event.survival_modifiers
                if event.pooled and each in event.birth_modifiers
            ]
            yield from (_modified("growth", each, words) for each in both)
            for rate, own in (
                ("survive", event.survival_modifiers),
                ("breed", event.birth_modifiers),
            ):
                yield from (_modified(rate, each, words) for each in own if each not in both)
        case spec.Release():
            for each in event.arrivals:
                key = "immigrate" if each.by_chance else "release"
                yield at_each(key, each.number, (each.stage,), each)
        case spec.Ceiling():
            yield from (at_each("ceiling", cap.capacity, cap.counted, cap) for cap in event.caps)
        case spec.Pay():
            yield at_each("pay", event.amount, (), event)
        case spec.Disperse():
            for route in event.routes:
                ends = (
                    words.label(words.model.sites[i].name) for i in (route.source, route.target)
                )
                yield Line(
                    words.bracketed(words("effect.disperse"), " → ".join(ends)),
                    words.amount(route.rate, share=True),
                    words.stages(route.stages),
                    words.years(route.years),
                )


def _conditions(model: spec.StageModel, words: Phrases) -> Iterator[Line]:
    yearly = words("years.every")
    if growth := words.scenario.growth:
        parts = [("start", start.number) for start in model.start]
        parts += [("growth", growth.factor), ("sd", growth.sd), ("shared_sd", growth.shared_sd)]
        for role, formula in parts:
            # A named parameter is in the tables of parameters.
            if not formula.isidentifier() and words.value(formula) != 0:
                yield Line(words(f"role.{role}"), words.amount(formula))
    for variable in (each for each in model.environment if not each.name.startswith("_")):
        amount = words.amount(variable.distribution)
        if variable.autocorrelation != "0.0":
            amount += "\n" + words("effect.runs", value=words.amount(variable.autocorrelation))
        yield Line(words("effect.drawn", name=words.label(variable.name)), amount, when=yearly)
    for pair in model.correlations:
        names = (words.formula(model.environment[i].name) for i in (pair.first, pair.second))
        what = words("effect.correlation", names=words("and").join(names))
        yield Line(what, words.amount(pair.correlation))
    for change in model.changes:
        for name, value in change.parameters.items():
            yield Line(words.with_unit(name), words.amount(value), when=words.years(change.years))
    if model.discount_rate != "0.0":
        yield Line(words("effect.discount"), words.amount(model.discount_rate, share=True))


def _hunting(model: spec.CompetitionModel, words: Phrases) -> Iterator[Line]:
    for key, terms in (("rate", model.removal_rate), ("quota", model.removal)):
        for name, term in zip(model.populations, terms, strict=True):
            if term != "0.0":
                yield Line(words(f"hunt.{key}"), _amount(term, words), words.label(name))


def _terms(
    model: spec.CompetitionModel, baseline: spec.CompetitionModel, words: Phrases
) -> Iterator[Line]:
    if model.populations != baseline.populations:
        return
    names = list(map(words.label, model.populations))
    for on, name in enumerate(names):
        if model.growth[on] != baseline.growth[on]:
            yield Line(words("term.growth"), words.amount(model.growth[on]), name)
        for of, term in enumerate(model.interaction[on]):
            if term != baseline.interaction[on][of]:
                key = "term.crowding" if on == of else "term.competition"
                yield Line(words(key, other=names[of]), words.amount(term), name)
