"""A target's goals in words: briefly for a table, and in a sentence."""

import itertools
import math
from collections.abc import Sequence

from wildcast.report import amounts
from wildcast.report.amounts import Entry
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import TOTAL
from wildcast.spec.study import Goal, Outcome, Relative


def is_estimated(words: PlanWords, goal: Goal) -> bool:
    """Whether a goal is a share of an earlier number that differs between runs."""
    return words.sampled and any(isinstance(x, Relative) for x in (goal.at_least, goal.at_most))


def limits(words: PlanWords, case: int, place: int, goal: int) -> tuple[Entry, Entry]:
    """A goal's lower and upper limit, rounded inwards. One that it lacks is empty."""
    outcome = words.search.goals[goal].outcome
    whole = outcome.name == "cost" or (outcome.name in ("abundance", "catch") and words.whole)

    estimated = is_estimated(words, words.search.goals[goal])

    def rounded(name: str, towards: int) -> Entry:
        if math.isnan(limit := float(words.plan[name][case, place, goal])):
            return Entry()
        limit = amounts.significant(limit, 3 if estimated else 10 if whole and limit >= 1 else 4)
        ends = sorted((limit, towards * math.inf))
        return amounts.plain(
            amounts.inside(limit, *ends, whole=True) if whole and limit >= 1 else limit
        )

    return rounded("goal_at_least", 1), rounded("goal_at_most", -1)


def _bound(words: PlanWords, case: int, place: int, goal: int) -> Entry:
    """At most 50, or 7,000 to 9,000."""
    counts = words.search.goals[goal].outcome.name in ("abundance", "catch")
    low, high = (
        each.within(words("with_unit", value=each, unit=words.counter))
        if counts and words.counter and each.text
        else each
        for each in limits(words, case, place, goal)
    )
    area = words.search.goals[goal].outcome.area
    if area and (unit := words.unit(area)):
        last = high if high.text else low
        per = last.within(words("per_area", value=last, unit=unit))
        low, high = (low, per) if high.text else (per, high)
    if is_estimated(words, words.search.goals[goal]):
        low, high = (x.within(words("about", value=x)) if x.text else x for x in (low, high))
    if low.text and high.text:
        return words.between(low, high)
    if low.text:
        return low.within(words("at_least", value=low))
    return high.within(words("at_most", value=high)) if high.text else high


def _in_animals(words: PlanWords, case: int, place: int, goal: int) -> str:
    """A goal for density as a head count, which can be set beside the projected numbers."""
    ends = (words.plan[f"goal_animals_{end}"][case, place, goal] for end in ("at_least", "at_most"))
    low, high = (amounts.estimate(words, float(end), whole=True, sampled=False) for end in ends)
    span = words.between(low, high) if low.text and high.text else low if low.text else high
    return span.text and words("goal.in_animals", number=span)


def entry(words: PlanWords, case: int, place: int) -> Entry:
    """The goals that stand at a place, as briefly as they can be told apart."""
    entries = []
    for index, goal in enumerate(words.search.goals):
        if not math.isnan(words.plan["goal_met"][case, place, index]):
            bound = _bound(words, case, place, index)
            text = _phrase(words, "cell", goal.outcome, bound, case, place, index)
            if goal.outcome.name == "density" and (
                animals := _in_animals(words, case, place, index)
            ):
                text, bound = words("bracketed", a=text, b=animals), Entry(text)
            entries.append(bound.within(text) if bound.text in text else Entry(text))
        elif goal.outcome.name == "density" and (animals := _in_animals(words, case, place, index)):
            entries.append(Entry(animals))
    return entries[0] if len(entries) == 1 else Entry(words("semicolon").join(map(str, entries)))


def sentence(words: PlanWords, cases: Sequence[int]) -> str:
    """What was asked for. What differs between the rows of a table is left to the table."""
    clauses = [_clause(words, cases, index) for index in range(len(words.search.goals))]
    if (objective := words.search.objective) is not None:
        what = words(f"outcome.{objective.outcome.name}")
        clauses.insert(0, words("goal.most" if objective.highest else "goal.least", what=what))
    text = words("semicolon").join(clauses)
    if words.search.plausible is not None:
        text = words("goal.plausible", goal=text, share=_share(words, words.search.plausible))
    return words("goal.each_site" if words.plan.searches > 1 else "goal", goal=text)


def _share(words: PlanWords, expression: str) -> str:
    target = words.plan.target
    try:
        numbers = target.grid.get(expression) or [
            target.values.get(expression) or float(expression)
        ]
    except ValueError:
        return words.label(expression)
    return words.span(*(amounts.plain(pick(numbers), share=True) for pick in (min, max)))


def _relative(words: PlanWords, goal: Goal) -> Entry | None:
    """A lone limit that is a share of an earlier year's, as it was asked."""
    limit, both = goal.at_least or goal.at_most, goal.at_least and goal.at_most
    if both or not isinstance(limit, Relative) or not limit.of_year.removesuffix(".0").isdecimal():
        return None
    year = words.timeline.year(float(limit.of_year))
    value = words("goal.share_of", share=_share(words, limit.share), year=year)
    return Entry(words("at_most" if goal.at_least is None else "at_least", value=value))


def _clause(words: PlanWords, cases: Sequence[int], index: int) -> str:
    plan, goal = words.plan, words.search.goals[index]
    rows = list(itertools.product(cases, plan.searched_places))
    bounds = {_bound(words, case, place, index) for case, place in rows}
    own = words("goal.own_limit")
    if goal.at_least is None or goal.at_most is None:
        own = words("at_most" if goal.at_least is None else "at_least", value=own)
    bound = _relative(words, goal) or (bounds.pop() if len(bounds) == 1 else Entry(own))
    text = _phrase(words, "goal", goal.outcome, bound, *rows[0], index)
    if goal.outcome.name not in ("lambda", "coexistence"):
        whens = {_when(words, goal.outcome, case, index) for case in cases}
        text = words(
            "goal.when", goal=text, when=whens.pop() if len(whens) == 1 else words("when.own")
        )
    if not words.sampled:
        return text
    asked = {float(plan["goal_probability"][case, index]) for case in cases}
    if any(map(math.isnan, asked)):
        averaged = words.search.plausible is None and goal.outcome.name not in (
            "lambda",
            "growth_rate",
        )
        return words("goal.mean", goal=text) if averaged else text
    low, high = (amounts.plain(pick(asked), share=True) for pick in (min, max))
    return words("goal.chance", goal=text, chance=words.span(low, high))


def _when(words: PlanWords, outcome: Outcome, case: int, index: int) -> str:
    first, last = (float(words.plan[name][case, index]) for name in ("goal_from", "goal_year"))
    if outcome.first is not None and first < last and outcome.span != "by":
        return words("when.over", years=words.timeline.span(first, last))
    span = "by" if outcome.name in ("catch", "cost") else outcome.span
    return words(f"when.{span}", year=words.timeline.year(last))


def _phrase(
    words: PlanWords, form: str, outcome: Outcome, bound: Entry, case: int, place: int, index: int
) -> str:
    name = outcome.name
    if name in ("lambda", "growth_rate") and bound.number == 1:
        low, _ = limits(words, case, place, index)
        name = "no_decline" if low.text else "no_growth"
    if form == "cell" and outcome.area and words.unit(outcome.area):
        name = "abundance"  # Its unit already says that it is a density.
    counted = outcome.count.stages if outcome.count and name != "ratio" else ()
    parts = [words.label(each) for each in words.stage_names(counted)]
    if outcome.rule and (form == "goal" or len(words.search.goals) > 1):
        parts = [words("goal.rule", rule=words.label(words.model.extinction[outcome.rule].name))]
    if outcome.sites is not None and words.plan.places[place] == TOTAL:
        parts += [words.label(words.model.sites[site].name) for site in outcome.sites]
    if len(outcome.populations) < len(words.plan.populations):
        parts += [words.place(each) for each in outcome.populations]
    fields = {"bound": bound, "what": words.quantity, "per": amounts.plain(outcome.per)}
    if outcome.count and outcome.denominator:
        top, bottom = outcome.count.stages, outcome.denominator.stages
        fields |= {"top": words.who(top), "bottom": words.who(bottom) or words("all_animals")}
    text = words(f"{form}.{name}", **fields)
    return words.bracketed(text, words.listed(parts))
