"""A target's answer in a sentence: "Remove at least 13% of adults a year."."""

import math

import numpy as np

from wildcast.report import amounts, cautions
from wildcast.report.amounts import Entry
from wildcast.report.plan_words import PlanWords

_CATCHING = ("quota", "rate", "effort")


def of_target(words: PlanWords) -> str:
    """For every case. Where their answers differ, it gives the span and what that depends on."""
    plan = words.plan
    text = of_case(words, plan.leading_case)
    if all(of_case(words, case) == text for case in range(plan.cases)):
        return text
    if words.search.seek == "range" or not plan.answered.any():
        return _in_every_case(words)
    return _instruction(words, np.flatnonzero(plan.answered).tolist(), of=plan.cases)


def of_case(words: PlanWords, case: int) -> str:
    answers = words.plan.of_case(case)
    if words.search.seek != "range" and words.plan.answered[case]:
        return _instruction(words, [case], of=1)
    ranged = words.search.seek == "range"
    if not all(each.ranges and (ranged or each.status == "not_monotone") for each in answers):
        statuses = {each.status for each in answers}
        return words(f"say.{statuses.pop()}" if len(statuses) == 1 else "say.some_units")
    if len(answers) > 1:
        return words("say.ranges")
    return words("sentence", text=_within(words, answers[0].ranges, case))


def against_the_record(words: PlanWords) -> str:
    """How a quota for all the animals compares with the last recorded catch."""
    plan, searched = words.plan, words.searched
    years, catches = plan.past_catch()
    partial = words.stage_names(searched.stages) or len(searched.sites) < len(words.model.sites)
    if searched.kind != "quota" or plan.cases > 1 or partial or not len(years):
        return ""
    quota, caught = words.total(0).number, float(catches[plan.whole, -1])
    if not (quota and caught > 0 and words.only_the_quota(0)):
        return ""
    change = round(quota / caught - 1, 2)
    key = "times" if change >= 1 else "more" if change > 0 else "fewer" if change else "same"
    times = amounts.plain(amounts.significant(quota / caught, 2))
    # A lower total must not hide the units that need more.
    sites = plan.sites if plan.searches > 1 and change <= 0 else ()
    rising = [words.place(at) for at in sites if plan.answer(0, at).value > 1.05 * catches[at, -1]]
    but = (
        words("recent.but", names=words.series(rising))
        if rising and words.search.seek == "smallest"
        else ""
    )
    compared = words(
        f"recent.{key}",
        value=times if key == "times" else amounts.plain(abs(change), share=True),
        caught=amounts.plain(round(caught)),
        unit=words.counter,
        year=words.timeline.year(years[-1]),
    )
    return words.sentences([compared, but])


def _instruction(words: PlanWords, cases: list[int], *, of: int) -> str:
    """For some cases that have an answer, `of` all that the sentence speaks for."""
    searched, seek = words.searched, words.search.seek
    entries = [entry for case in cases for entry in _amounts(words, case)]
    each = len(entries) // len(cases)
    # "At least 0 to 5" would be no instruction, so those that take nothing are counted apart.
    acting = [e for e in entries if e.number or searched.kind not in _CATCHING]
    text = words(f"say.none.{seek}")
    partial = 0 < len(acting) < len(entries) or len(cases) < of
    if acting:
        low, high = (pick(acting, key=lambda entry: entry.number or 0) for pick in (min, max))
        text = _worded(words, seek, words.span(low, high), cases)
        if low.text != high.text and not partial:
            causes = [*map(words.noun, words.varied * (of > 1)), *[words("the_unit")] * (each > 1)]
            text = words("depending", text=text, names=words.series(causes))
    if not partial:
        return words("sentence", text=text)
    noun = "cases" if each == 1 else "units" if of == 1 else "rows"
    scope = cautions.among(words, len(acting) or len(entries), each * of, noun)
    idle = len(entries) - len(acting) if acting else 0
    others = words("the_rest") if len(cases) == of else words("so_many", count=f"{idle:,}")
    rest = words(f"say.rest.{seek}", others=others) if idle else ""
    return words.sentences([words("say.in", text=text, scope=scope), rest])


def _worded(words: PlanWords, seek: str, value: str, cases: list[int]) -> str:
    """What to do, where and when."""
    searched, name = words.searched, words.search.parameter
    kind, stages = searched.kind, () if words.many_stages else searched.stages
    who = words.who(stages, one=value == "1", counted=searched.counts_animals)
    if kind in ("other", "effort") and (unit := words.unit(name)):
        value = words("with_unit", value=value, unit=unit)
    fields = {"value": value, "unit": words.counter, "name": words.noun(name)}
    text = words(f"say.{kind}.{seek}", who=words("object", who=who) * bool(who), **fields)
    if _summed(words) or searched.at_each_site:
        key = "in_all" if _summed(words) else "at_each"
        text = words(key, text=text, count=f"{len(searched.sites):,}")
    years = {words.years(case) for case in cases}
    if kind not in ("start", "other") and len(years) == 1 and not words.throughout(cases[0]):
        acting = words.acting(cases[0])
        running = not words.timeline.counted and 1 < len(acting) == acting[-1] - acting[0] + 1
        text = words("from_years" if running else "during", text=text, years=years.pop())
    return text


def _summed(words: PlanWords) -> bool:
    return words.plan.searches > 1 and words.searched.kind not in ("rate", "other")


def _amounts(words: PlanWords, case: int) -> list[Entry]:
    """A case's one number, or each unit's where they cannot be added."""
    if _summed(words):
        return [words.total(case)]
    return [words.answer(each) for each in words.plan.of_case(case)]


def _within(words: PlanWords, ranges: list[tuple[float, float]], case: int) -> str:
    if len(ranges) == 1 and math.isfinite(ranges[0][1]):
        return _worded(words, "range", words.ranges(ranges), [case])
    name = words.noun(words.search.parameter)
    text = words("say.other.range", name=name, value=words.ranges(ranges))
    each = words.searched.at_each_site
    return words("at_each", text=text, count=len(words.searched.sites)) if each else text


def _in_every_case(words: PlanWords) -> str:
    """The values that meet the goal whichever case holds."""
    plan, name = words.plan, words.noun(words.search.parameter)
    if plan.searches > 1 or len({words.years(case) for case in range(plan.cases)}) > 1:
        return words("say.by_case", name=name)
    common = [(-math.inf, math.inf)]
    for case in range(plan.cases):
        ends = ((max(a, c), min(b, d)) for a, b in common for c, d in plan.answer(case).ranges)
        common = [(low, high) for low, high in ends if low <= high]
    if not common:
        return words("say.no_common", name=name)
    scope = cautions.among(words, plan.cases, plan.cases)
    return words("say.common", text=_within(words, common, plan.leading_case), scope=scope)
