"""Catch records as harvest rules, and the rules that carry on as the record ended."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from wildcast.messages import say
from wildcast.spec import expressions, model
from wildcast.spec.files.catch_record import Catch, read_catches
from wildcast.spec.resolve.annual_cycle import Slot
from wildcast.spec.resolve.places import Place
from wildcast.spec.resolve.scope import Scope
from wildcast.spec.resolve.splits import divided, narrowed
from wildcast.spec.resolve.supplied import Supplied
from wildcast.spec.schema.features import HarvestRule, MeanCatch
from wildcast.spec.years import a_year

Numbers = dict[tuple[int, int], float]
"""Catches by site and year."""
_OLDEST_END = 10
"""A record that ends more years than this before the start is taken for a slip."""


@dataclass
class Recorded:
    """The catches of some stages, with the rule that takes them."""

    slot: Slot
    rule: model.Rule
    numbers: Numbers = field(default_factory=lambda: defaultdict(float))
    position: int | None = None
    """Among its event's rules. None if all its years come before the start."""

    @property
    def last_year(self) -> int:
        return max(year for _, year in self.numbers)


def as_record(numbers: Numbers, sites: int, since: int = 0) -> model.CatchRecord | None:
    known = [year for _, year in numbers if year >= since]
    if not known:
        return None
    years = tuple(range(min(known), max(known) + 1))
    rows = (tuple(numbers.get((site, year)) for year in years) for site in range(sites))
    return model.CatchRecord(years, tuple(rows))


def summed(records: Iterable[Recorded]) -> Numbers:
    parts = defaultdict(list)
    for record in records:
        for key, number in record.numbers.items():
            parts[key].append(number)
    return {key: math.fsum(numbers) for key, numbers in parts.items()}


def read_record(
    given: HarvestRule, base: model.Rule, slot: Slot, first_year: int, scope: Scope, at: Place
) -> list[Recorded]:
    """A record's catches, for each set of stages that it tells apart."""
    assert given.record is not None
    if unused := sorted({"years", "when", "filled", "count_error"} & given.model_fields_set):
        raise at[unused[0]].error(
            say("resolve.record_is_fixed"), say("resolve.remove_key", key=unused[0])
        )
    source = scope.source(given.record, at["record"])
    needed = [scope.sites[site] for site in base.sites if scope.every_site_has_records]
    catches = scope.read(
        read_catches, source, sites=scope.sites, stages=scope.life.selections, required_sites=needed
    )
    _check_years(catches, source.path.name, first_year, scope, at["record"])
    positions = {name: site for site, name in enumerate(scope.sites)}
    records: dict[model.Indices | None, Recorded] = {}
    for catch in catches:
        if catch.site is None and len(base.sites) > 1:
            raise at["record"].error(
                say("resolve.catch_without_site", file=source.path.name),
                say("resolve.add_site_column"),
            )
        site = base.sites[0] if catch.site is None else positions[catch.site]
        if site not in base.sites or not set(catch.stages or ()) <= set(base.stages):
            scope.notes.append(say("resolve.record_beyond_rule", file=source.path.name))
        if catch.stages not in records:
            stages = catch.stages or base.stages
            own = narrowed(slot.split, stages if catch.stages or given.stages else None)
            rule = divided(replace(base, stages=stages), own if catch.stages else base.split or own)
            records[catch.stages] = Recorded(slot, rule)
        records[catch.stages].numbers[site, catch.year] += catch.number
    return [records[stages] for stages in sorted(records, key=lambda stages: stages or ())]


def _check_years(
    catches: tuple[Catch, ...], file: str, first_year: int, scope: Scope, at: Place
) -> None:
    first, last = min(each.year for each in catches), max(each.year for each in catches)
    end = scope.start_year + scope.years
    if first > end or last < first_year - _OLDEST_END:
        raise at.error(
            say(
                "resolve.record_years",
                file=file,
                first=a_year(first),
                last=a_year(last),
                start=a_year(first_year),
                end=a_year(end),
            ),
            say("resolve.set_species_start"),
        )
    if first < first_year:
        scope.notes.append(say("resolve.catches_before", year=a_year(first_year), file=file))


def take(record: Recorded, first_year: int, scope: Scope) -> None:
    """Add the rule that takes a record's catches, from the first harvest of the run."""
    taken = as_record(record.numbers, len(scope.sites), first_year)
    if taken is not None:
        years = model.Span(repr(float(taken.years[0])), repr(float(taken.years[-1])))
        sites = tuple(sorted({site for site, year in record.numbers if year >= first_year}))
        rule = replace(record.rule, sites=sites, years=(years,), record=taken)
        record.position = record.slot.add_rule(rule)


def carried_on(
    given: HarvestRule,
    base: model.Rule,
    records: list[Recorded],
    left: tuple[model.Start, ...] | None,
    scope: Scope,
    at: Place,
) -> list[model.Rule]:
    """The rules that repeat the end of these records, stage by stage as those were taken.

    `left` is the start of the run, where that is what a harvest has just left.
    """
    if not records:
        raise at["carry_on"].error(say("resolve.nothing_to_carry_on"), say("resolve.add_record"))
    times = scope.expression(given.times or "1.0", at["times"], years=base.years)
    last = max(record.last_year for record in records)
    count = given.carry_on.mean_catch if isinstance(given.carry_on, MeanCatch) else 1
    years, known = range(last - count + 1, last + 1), summed(records)
    for site, year in ((site, year) for site in base.sites for year in years):
        if (site, year) not in known:
            raise at["carry_on"].error(
                say("resolve.no_recent_catch", site=scope.sites[site], year=a_year(year)),
                say("resolve.add_catch"),
            )
    recent = [record for record in records if record.last_year >= years[0]]
    base = replace(base, carries_on=tuple(years), times=times)
    if given.carry_on == "last_rate":
        return _last_rates(base, recent, left, times, scope, at["carry_on"])
    rules = []
    for record in recent:
        catch = _mean_catch(record.numbers, years, scope, at)
        stages, split = record.rule.stages, record.rule.split
        amount = expressions.canonical(f"({times}) * {catch}")
        moves = record.rule.move_shortfall
        rules.append(replace(base, stages=stages, split=split, move_shortfall=moves, amount=amount))
    return rules


def _mean_catch(numbers: Numbers, years: range, scope: Scope, at: Place) -> str:
    """The name of a new parameter of the sites."""
    name = f"_catch_carried_on_{1 + sum(each.startswith('_') for each in scope.supplied)}"
    means = (
        math.fsum(numbers.get((site, year), 0.0) for year in years) / len(years)
        for site in range(len(scope.sites))
    )
    scope.supplied[name] = Supplied(at, False, dict(enumerate(map(repr, means))))
    scope.use(name, at)
    return name


def _last_rates(
    base: model.Rule,
    records: list[Recorded],
    left: tuple[model.Start, ...] | None,
    times: str,
    scope: Scope,
    at: Place,
) -> list[model.Rule]:
    base = replace(base, method="rate")
    if all(record.position is not None for record in records):
        return [
            replace(
                base,
                stages=record.rule.stages,
                rates=("1.0",) * len(record.rule.stages),
                amount=times,
                repeats=record.position,
            )
            for record in records
        ]
    # The run starts with what the last recorded harvest left, so the two add up to what it met.
    last = max(record.last_year for record in records)
    if last != scope.start_year or left is None:
        raise at.error(
            say("resolve.last_rate_unknown", year=a_year(last)),
            say("resolve.start_by_harvest"),
        )
    catch = _mean_catch(summed(records), range(last, last + 1), scope, at)
    number = " + ".join(f"({start.number}) * ({start.keep})" for start in left) or "0"
    rate = expressions.canonical(f"min(1, ({times}) * {catch} / max({catch} + {number}, 1e-300))")
    scope.use(rate, at)
    if len(scope.life.names) > 1 and any(r.rule.stages != base.stages for r in records):
        scope.notes.append(say("resolve.last_rate_of_all", year=a_year(last)))
    return [replace(base, rates=(rate,) * len(base.stages))]
