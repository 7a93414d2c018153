"""The warnings that could change a decision on a plan. They cover every case, shown or not."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from wildcast.report import amounts
from wildcast.report.cautions import GRAVE, Caution, among, caution
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import Answer

_FILLED = 0.9
"""A quota is warned of if the typical run takes less than this share of it."""
_LOOSE = 0.1
"""An answer is warned of if simulation error could move it by this share."""
_FEW_CASES = 50

_Text = Callable[[int, int], str]
"""What is wrong in a case and at a place."""


def of_plan(words: PlanWords) -> list[Caution]:
    kinds = (
        *(_unanswered, _extinction, _one_sex, _knife_edge, _unfilled, _total_chance),
        *(_few_cases, _few_runs),
    )
    return [warning for kind in kinds for warning in kind(words)]


def _placed(words: PlanWords, kind: str, marked: np.ndarray, text: _Text) -> Iterator[Caution]:
    """One warning for all [case, place] above 0. `text` is given for the gravest place."""
    plan, cases = words.plan, np.flatnonzero(marked.any(axis=1)).tolist()
    if not cases:
        return
    case = plan.leading_case if plan.leading_case in cases else cases[0]
    whole = not plan.populations and marked[case, plan.whole]
    place = plan.whole if whole else int(marked[case].argmax())
    parts = range(len(plan.places)) if plan.populations else plan.sites
    places = [words.place(each) for each in parts if marked[:, each].any()]
    scope, said = [], text(case, place)
    if places and not whole:
        every = len(places) == len(plan.sites)
        scope.append(words("every_unit") if every else words.series(places))
    if plan.cases > 1:
        scope.append(among(words, len(cases), plan.cases))
    # One case is named as the example, unless several have the same to say.
    same = len(cases) > 1 and all(text(c, int(marked[c].argmax())) == said for c in cases)
    where = [words.case(case)] * (plan.cases > 1 and not same)
    differ = any(text(case, each) != said for each in np.flatnonzero(marked[case]).tolist())
    where += [words.place(place)] * (len(places) > 1 and not whole and (differ or bool(where)))
    within = words("caution.and_in").join(scope)
    yield caution(words, kind, said, scope=within, where=words.listed(where))


def _trouble(words: PlanWords, answer: Answer) -> str:
    if answer.refuted:
        return "refuted"
    if answer.status == "at_bound" and words.search.seek == "range":
        # A range may well begin at nothing.
        open_above = answer.ranges[-1][1] == words.search.high
        return "open_range" if open_above or words.search.low else ""
    return "" if answer.usable else answer.status


def _unanswered(words: PlanWords) -> Iterator[Caution]:
    plan, search = words.plan, words.search
    troubles = np.full((plan.cases, len(plan.places)), "", dtype=object)
    for case in range(plan.cases):
        troubles[case, plan.searched_places] = [
            _trouble(words, each) for each in plan.of_case(case)
        ]
    if plan.searches > 1:
        idle = [place not in words.searched.sites for place in range(len(plan.places))]
        troubles[(troubles == "not_met") & idle] = "idle"
    if search.high is None:
        troubles[troubles == "not_met"] = "not_met_open"

    def text(case: int, place: int) -> str:
        tried = float(plan["projected_at"][case, place])
        return words(
            f"warn.{troubles[case, place].removesuffix('_open')}",
            name=words.noun(search.parameter),
            ranges=words.ranges(plan.answer_at(case, place).ranges),
            tried="–" if math.isnan(tried) else words.value(tried),
        )

    for trouble in sorted(set(troubles.ravel()) - {""}):
        yield from _placed(words, trouble, troubles == trouble, text)


def _few_cases(words: PlanWords) -> Iterator[Caution]:
    if 1 < (cases := words.plan.simulation.samples) < _FEW_CASES:
        yield caution(words, "few_cases", words("warn.few_cases", count=cases))


def _few_runs(words: PlanWords) -> Iterator[Caution]:
    """Simulation error stays in the details, unless it is large enough to matter."""
    plan = words.plan
    if not words.sampled or words.search.seek not in ("smallest", "largest"):
        return
    step = words.search.whole or (words.searched.counts_animals and words.whole)
    loose = np.zeros((plan.cases, len(plan.places)))
    for case in range(plan.cases):
        for place, each in zip(plan.searched_places, plan.of_case(case), strict=True):
            half = (each.upper - each.lower) / 2
            if each.status == "found" and half > max(_LOOSE * abs(each.value), step):
                loose[case, place] = half

    def text(case: int, place: int) -> str:
        answer = plan.answer_at(case, place)
        return words("warn.few_runs", span=words.ranges([(answer.lower, answer.upper)]))

    yield from _placed(words, "few_runs", loose, text)


def _asks_eradication(words: PlanWords) -> bool:
    return any(goal.outcome.name == "eradication" for goal in words.search.goals)


def _unfilled(words: PlanWords) -> Iterator[Caution]:
    """An answer that is a quota for which there are too few animals."""
    plan = words.plan
    if words.searched.kind != "quota" or plan.populations or _asks_eradication(words):
        return
    filled = np.ones((plan.cases, len(plan.places)))
    for case in np.flatnonzero(plan.answered).tolist():
        years = np.array(words.acting(case), dtype=int) - plan.years[0]
        for place in words.searched.sites:
            quota = plan["projected_at"][case, place if plan.searches > 1 else plan.whole]
            # Among whole animals, the fraction of a quota is taken in some years only.
            quota = math.floor(quota) if words.model.whole else quota
            # Nothing is requested once no animal is left, nor after the run's last census.
            empty = plan["abundance_q50"][case, place, years] == 0
            due = years[empty | (plan["requested"][case, place, years] > 0)]
            if quota > 0 and len(due):
                filled[case, place] = plan["catch_q50"][case, place, due].mean() / quota

    def text(case: int, place: int) -> str:
        return words("warn.unfilled", share=amounts.chance(words, float(filled[case, place])))

    yield from _placed(words, "unfilled", np.where(filled < _FILLED, 1 - filled, 0), text)


def _one_sex(words: PlanWords) -> Iterator[Caution]:
    """A goal for the total may be met by taking every animal of one sex."""
    plan = words.plan
    if "sex_abundance_q50" not in plan or _asks_eradication(words):
        return
    gone = (plan.at_end("sex_abundance_q50") < 1) & (plan["sex_abundance_q50"][..., 0] >= 1)
    marked = (gone.sum(axis=-1) == 1) & plan.answered[:, None]

    def text(case: int, place: int) -> str:
        year = words.timeline.year(plan.years[plan.ends[case]])
        return words("warn.no_females" if gone[case, place, 0] else "warn.no_males", year=year)

    yield from _placed(words, "one_sex", marked, text)


def _total_chance(words: PlanWords) -> Iterator[Caution]:
    """Outcomes are skewed, so units that all meet their goals half the time may not as a sum."""
    plan = words.plan
    if plan.searches == 1 or not plan.search.goals:
        return
    asked, total = plan["goal_probability"].min(axis=1), plan["met"][:, plan.whole]
    marked = np.zeros(plan["met"].shape, dtype=bool)
    marked[:, plan.whole] = (total < asked - GRAVE) & plan.answered

    def text(case: int, _: int) -> str:
        each = amounts.plain(float(asked[case]), share=True)
        return words("warn.total_chance", each=each, total=amounts.chance(words, total[case]))

    yield from _placed(words, "total_chance", marked, text)


def _extinction(words: PlanWords) -> Iterator[Caution]:
    """A risk that no goal asked for or allowed: in the goal's year, or else later."""
    plan, goals = words.plan, [goal.outcome for goal in words.search.goals]
    if _asks_eradication(words):
        return
    risk = plan["persistence"][..., :1] - plan["persistence"]
    soon = risk[np.arange(plan.cases), :, plan.ends]
    allowed = np.zeros_like(soon)
    if any(outcome.name == "persistence" and not outcome.rule for outcome in goals):
        judged = slice(None) if plan.searches > 1 or plan.populations else plan.whole
        allowed[:, judged] = soon[:, judged]

    def text(case: int, place: int) -> str:
        own, end = risk[case, place], int(plan.ends[case])
        early = own[end] - allowed[case, place] >= GRAVE
        at = (
            (end if early else int(plan.horizons[case]))
            if words.sampled
            else int(np.argmax(own > 0))
        )
        key = f"warn.{'risk' if words.sampled else 'dies_out'}{'_later' * (at > end)}"
        year = words.timeline.year(plan.years[at])
        return words(key, year=year, risk=amounts.chance(words, float(own[at])))

    excess = np.maximum(soon, risk[np.arange(plan.cases), :, plan.horizons]) - allowed
    met = [plan.solved(case) for case in range(plan.cases)]
    marked = (excess >= GRAVE) & (plan.answered | met)[:, None]
    yield from _placed(words, "extinction", np.where(marked, excess + soon, 0), text)


def _knife_edge(words: PlanWords) -> Iterator[Caution]:
    plan = words.plan

    def text(case: int, place: int) -> str:
        less, more = plan["varied_q50"][case, place]
        at = int(plan.ends[case])
        if not less[at] >= 2 * more[at] or not less[at]:
            at = int(np.nanargmax((less - more)[: plan.horizons[case] + 1]))
        return words(
            "warn.knife_edge_later" if at > plan.ends[case] else "warn.knife_edge",
            year=words.timeline.year(plan.years[at]),
            less=words.counted(float(less[at])),
            more=words.counted(float(more[at])),
        )

    yield from _placed(words, "knife_edge", plan["knife_edge"] == 1, text)
