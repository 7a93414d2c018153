"""Harvest rules, and records of past catches, attached to the year's harvest events."""

from dataclasses import replace

from wildcast.messages import say
from wildcast.spec import expressions, model
from wildcast.spec.resolve import records
from wildcast.spec.resolve.annual_cycle import Slot, Year
from wildcast.spec.resolve.fitted import fitted_catchability, fitted_catches
from wildcast.spec.resolve.places import Place
from wildcast.spec.resolve.scope import AMOUNT, SHARE, Scope
from wildcast.spec.resolve.splits import divided, narrowed, resolve_split
from wildcast.spec.schema.features import HarvestRule
from wildcast.spec.schema.fields import YearRange
from wildcast.spec.years import a_year


def add_harvest(year: Year, start: tuple[model.Start, ...], scope: Scope) -> None:
    """Records go first, so that the plans after them know where the past ends."""
    given = list(enumerate(scope.layers.items("harvest")))
    faults = len(scope.problems.found)
    past = _recorded([each for _, each in given if each[0].record is not None], year, scope)
    unread = len(scope.problems.found) > faults
    scope.past_catch = records.as_record(records.summed(past), len(scope.sites))
    future = max((record.last_year + 1 for record in past), default=None)
    for index, (rule, at) in (each for each in given if each[1][0].record is None):
        with scope.problems.collect():
            slot, stream = year.find((model.Harvest,), rule.at, "harvest", at), f"harvest_{index}"
            first_year, years = year.first_year(slot, scope.start_year), rule.years
            if years is None and future is not None and future > first_year:
                years = YearRange.model_validate({"from": future})
            span = scope.span(years, at["years"], first_event=first_year)
            if rule.carry_on is None:
                rules = [_planned(rule, slot, span, scope, at, stream)]
            elif unread:
                continue
            else:
                its = [record for record in past if record.slot is slot]
                base = _common(rule, span, scope, at, stream)
                rules = records.carried_on(
                    rule, base, its, start if year.starts_after_harvest else None, scope, at
                )
            for each in rules:
                slot.add_rule(each)
                _note_an_overlap(each, past, slot, first_year, scope)


def _recorded(
    given: list[tuple[HarvestRule, Place]], year: Year, scope: Scope
) -> list[records.Recorded]:
    """Take the records' catches, and the fit's where no record has that site and year."""
    past = []
    for rule, at in given:
        with scope.problems.collect():
            slot = year.find((model.Harvest,), rule.at, "harvest", at)
            base, first = (
                _common(rule, None, scope, at, "record"),
                year.first_year(slot, scope.start_year),
            )
            past += records.read_record(rule, base, slot, first, scope, at)
    slots = [slot for slot in year.slots if isinstance(slot.event, model.Harvest)]
    if scope.fit is not None and slots:
        known = records.summed(past)
        numbers = {
            k: n for k, n in fitted_catches(scope.fit, scope.sites).items() if k not in known
        }
        slot = min(slots, key=lambda each: year.first_year(each, scope.start_year))
        everything = model.Rule("quota", scope.life.everyone, (), None)
        past += [records.Recorded(slot, divided(everything, slot.split), numbers)] * bool(numbers)
    for record in past:
        records.take(record, year.first_year(record.slot, scope.start_year), scope)
    return past


def _note_an_overlap(
    rule: model.Rule, past: list[records.Recorded], slot: Slot, first_year: int, scope: Scope
) -> None:
    """After a yearly update, a plan with fixed years may lie over a year that is now recorded."""
    firsts = [expressions.constant(span.first) for span in rule.years or ()]
    for record in (each for each in past if each.slot is slot):
        shared = set(rule.stages) & set(record.rule.stages)
        for first in (int(each) for each in firsts if each is not None and each >= first_year):
            if shared and any((site, first) in record.numbers for site in rule.sites):
                scope.notes.append(say("resolve.plan_over_record", year=a_year(first)))


def _planned(
    rule: HarvestRule, slot: Slot, years: model.Years, scope: Scope, at: Place, stream: str
) -> model.Rule:
    base = _common(rule, years, scope, at, stream)
    stages = base.stages
    amount_key = rule.one_of("rate", "quota", "leave", "effort")
    if amount_key != "rate":
        amount = scope.rate(
            getattr(rule, amount_key), at[amount_key], AMOUNT, stream=stream, years=years
        )
        base = replace(base, amount=amount)
    if amount_key != "rate" and rule.sites is None and scope.is_the_same_everywhere(base.amount):
        scope.notes.append(say("resolve.at_each_site", key=amount_key, sites=len(scope.sites)))
    if amount_key in ("quota", "leave"):
        own = slot.split if amount_key == "quota" else ()
        split = base.split or narrowed(own, stages if rule.stages else None)
        slot.aimed += [part.stages for part in split if part.share != "0.0"] or [stages]
        return divided(replace(base, method="quota" if amount_key == "quota" else "leave"), split)
    key, limits = ("rate", SHARE) if amount_key == "rate" else ("catchability", AMOUNT)
    given = getattr(rule, key) or fitted_catchability(base.amount, scope, at)
    if given is None:
        raise at.error(say("schema.effort_and_catchability"))
    if rule.catchability is not None and scope.fit is not None and len(scope.fit.efforts) == 1:
        scope.notes.append(say("resolve.own_catchability"))
    if isinstance(given, dict) and rule.stages is not None:
        raise at["stages"].error(say("resolve.names_stages", key=key), say("resolve.remove_stages"))
    rates = scope.rates(given, at[key], limits, stream=f"{stream}_rate", stages=stages, years=years)
    parts = scope.life.partition(given, at[key]) if isinstance(given, dict) else [(stages, "")]
    slot.aimed += [rows for rows, _ in parts if rates.get(rows[0]) != "0.0"]
    base = replace(base, stages=tuple(rates), rates=tuple(rates.values()))
    return replace(base, method="rate" if amount_key == "rate" else "effort")


def _common(
    rule: HarvestRule, years: model.Years, scope: Scope, at: Place, stream: str
) -> model.Rule:
    """What every method shares."""

    def optional(text: str | None, at: Place) -> str | None:
        return None if text is None else scope.expression(text, at, years=years)

    if rule.populations is not None:
        raise at["populations"].error(say("resolve.for_competition"), say("resolve.use_stages"))
    band = rule.when and model.Band(
        scope.life.select(rule.when.count, at["when"]["count"]),
        optional(rule.when.at_least, at["when"]["at_least"]),
        optional(rule.when.below, at["when"]["below"]),
    )
    counts = rule.when or rule.leave or "count(" in f"{rule.quota}{rule.effort}{rule.rate}"
    if rule.count_error is not None and not counts:
        raise at["count_error"].error(say("resolve.no_count"), say("resolve.use_a_count"))
    scope.random |= rule.count_error is not None
    filled = rule.filled or "1.0"
    return model.Rule(
        method="quota",
        stages=scope.life.select(
            rule.stages or rule.split or ["all"], at["stages" if rule.stages else "split"]
        ),
        sites=scope.site_indices(rule.sites, at["sites"]),
        years=years,
        split=resolve_split(rule.split or {}, scope, at["split"]),
        move_shortfall=rule.shortfall == "move",
        band=band or None,
        count_error=optional(rule.count_error, at["count_error"]),
        filled=scope.rate(filled, at["filled"], SHARE, stream=f"{stream}_filled", years=years),
        cost_per_animal=optional(rule.cost_per_animal, at["cost_per_animal"]) or "0.0",
        cost_per_effort=optional(rule.cost_per_effort, at["cost_per_effort"]) or "0.0",
    )
