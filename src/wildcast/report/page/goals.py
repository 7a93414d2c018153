"""A target's goal in words."""

from wildcast.report.page.phrases import Phrases
from wildcast.spec.model import CompetitionModel
from wildcast.spec.study import Goal, Outcome, Search


def goal_sentence(search: Search, words: Phrases, *, sampled: bool) -> str:
    clauses = [_clause(goal, search, words, sampled=sampled) for goal in search.goals]
    text = words("goal.and").join(clauses)
    if search.plausible is not None:
        text = words("goal.plausible", goal=text, share=words.amount(search.plausible, share=True))
    earlier = words.listed(words.formula(each.parameter) for each in search.chain()[:-1])
    return words.sentences(
        [words("goal", goal=text), earlier and words("goal.after", names=earlier)]
    )


def _clause(goal: Goal, search: Search, words: Phrases, *, sampled: bool) -> str:
    outcome, limit = goal.outcome, goal.at_least or goal.at_most
    fields = {"who": _who(outcome, words), "when": _when(outcome, words)}
    if limit is None:
        text = words(f"goal.{outcome.name}", **fields)
    else:
        key = "goal.at_least" if goal.at_most is None else "goal.at_most"
        text = words(key, what=outcome_name(outcome, words), limit=words.amount(limit))
    if outcome.name in ("persistence", "eradication") and outcome.rule:
        assert not isinstance(words.model, CompetitionModel)
        rule = words.label(words.model.extinction[outcome.rule].name)
        text = words("goal.rule", goal=text, rule=rule)
    if goal.probability is not None and sampled:
        return words("goal.chance", goal=text, chance=words.amount(goal.probability, share=True))
    averaged = words.model.stochastic or (sampled and search.plausible is None)
    return words("goal.mean", goal=text) if averaged and outcome.name != "lambda" else text


def outcome_name(outcome: Outcome, words: Phrases) -> str:
    """An outcome as a noun phrase."""
    who, when = _who(outcome, words), _when(outcome, words, year="when.of_year")
    if outcome.name == "abundance" and who == words("population"):
        return words("outcome.total_abundance", when=when)
    return words(f"outcome.{outcome.name}", who=who, when=when)


def _who(outcome: Outcome, words: Phrases) -> str:
    model, count = words.model, outcome.count
    if isinstance(model, CompetitionModel):
        return words("and").join(words.label(model.populations[i]) for i in outcome.populations)
    if count is None or count == model.total:
        return words("population")
    return words("quoted", text=words.animals(count.stages, count.sites))


def _when(outcome: Outcome, words: Phrases, *, year: str = "when.year") -> str:
    """`year` is the phrase for a single year, which in Japanese differs before a noun."""
    last = words.year(words.amount(outcome.last))
    first = outcome.first and words.year(words.amount(outcome.first))
    if outcome.name in ("catch", "cost"):
        return words("when.until", last=last)
    if outcome.name == "growth_rate" and first:
        return words("when.over", first=first, last=last)
    if outcome.name == "growth_rate" or outcome.span == "year":
        return words(year, last=last)
    return words(f"when.{outcome.span}{'_from' if first else ''}", first=first, last=last)
