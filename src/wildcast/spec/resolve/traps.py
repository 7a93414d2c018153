"""Notes on models that are valid, but probably do not do what was meant."""

from collections.abc import Iterator

from wildcast.messages import Message, say
from wildcast.spec import expressions, model, study


def of_empty_stages(
    species: model.StageModel, held: list[set[int]], aimed: list[tuple[int, model.Indices]]
) -> Iterator[Message]:
    """Rules and effects whose stages never hold an animal when they act.

    `held` has the stages that may hold animals when each event comes.
    `aimed` has the stages that each part of a harvest rule names, with its event's position.
    """

    def empty(position: int, stages: model.Indices) -> list[str]:
        return [] if held[position] & set(stages) else [species.stages[each] for each in stages]

    for position, stages in aimed:
        if names := empty(position, stages):
            yield (say("resolve.catches_nothing", stages=names))
    for position, event in enumerate(species.events):
        for stages in _acted_on(event):
            if names := empty(position, stages):
                yield (say("resolve.idle_effect", stages=names))
    for rule in species.extinction:
        position = species.events.index(model.Census(rule.count.census))
        if names := empty(position, rule.count.stages):
            yield say("resolve.empty_rule", rule=rule.name, stages=names)


def _acted_on(event: model.Event) -> list[model.Indices]:
    match event:
        case model.Survive() | model.Breed():
            return [each.stages for each in event.modifiers]
        case model.Project():
            return [each.stages for each in (*event.survival_modifiers, *event.birth_modifiers)]
        case model.Disperse():
            return [route.stages for route in event.routes]
        case model.Ceiling():
            return [cap.counted for cap in event.caps]
    return []


def of_goal(
    goal: study.Goal, target: str, species: model.Model, held: set[int]
) -> Iterator[Message]:
    """`held` has the stages that can hold animals at the main census."""
    outcome = goal.outcome
    if outcome.name in ("eradication", "persistence") and species.extinction:
        below = expressions.constant(species.extinction[outcome.rule].below)
        about_the_last = outcome.name == "eradication" or (below is not None and below <= 1)
        if goal.probability is not None and about_the_last and not species.whole:
            yield (say("resolve.fractional_probability", target=target))
        arrivals = any(getattr(event, "arrivals", ()) for event in species.events)
        open_to_others = any(
            set(linked) - set(outcome.count.sites) and set(linked) & set(outcome.count.sites)
            for linked in species.linked_sites
            if outcome.count is not None
        )
        if outcome.name == "eradication" and (arrivals or open_to_others):
            yield say(
                f"resolve.recolonised_{'by' if outcome.span == 'by' else 'then'}", target=target
            )
        return
    for count in (outcome.count, outcome.denominator):
        if count is not None and not held & set(count.stages):
            names = [species.stages[stage] for stage in count.stages]
            yield say("resolve.empty_goal", target=target, stages=names)
