"""Numbers that apply at each site, and must not be read as the total over the sites."""

from collections.abc import Iterator, Mapping

from wildcast.report.page.phrases import Phrases
from wildcast.spec import expressions
from wildcast.spec import model as spec


def searched_name(parameter: str, words: Phrases) -> tuple[str, str]:
    """How to name a searched parameter, and a sentence on the sites at which it applies.

    Only a parameter that is itself the amount is "at each site": `total / 2` is not.
    """
    name, model = words.formula(parameter), words.model
    if not isinstance(model, spec.StageModel):
        return name, ""
    fed = [
        (amount, site)
        for amount, sites in _amounts(model)
        for site in sites
        if parameter in _inputs(amount, model, model.sites[site])
    ]
    sites = tuple(sorted({site for _, site in fed}))
    if len(sites) < 2:
        return name, ""
    each = words.each_site(sites)
    if all(amount == parameter for amount, _ in fed):
        return words("sites.name", name=name, each=each), words("sites.not_total", name=name)
    return name, words("sites.feeds", name=name, each=each)


def _amounts(model: spec.StageModel) -> Iterator[tuple[spec.Rate, spec.Indices]]:
    for event in model.events:
        if isinstance(event, spec.Harvest):
            yield from ((rule.amount, rule.sites) for rule in event.rules)
        elif isinstance(event, spec.Release):
            yield from ((arrival.number, arrival.sites) for arrival in event.arrivals)


def _inputs(amount: spec.Rate, model: spec.StageModel, site: spec.Site) -> set[str]:
    """The parameters that an amount reads at a site, directly or through others."""
    drawn = {each.name: each.distribution for each in model.environment}
    usual: dict[str, spec.Rate] = {
        **model.parameters.derived,
        **model.parameters.uncertain,
        **drawn,
        **site.parameters,
    }
    layers: list[Mapping[str, spec.Rate]] = [
        usual,
        *(change.parameters for change in model.changes),
    ]
    seen: set[str] = set()
    waiting = [amount]
    while waiting:
        if isinstance(rate := waiting.pop(), spec.Distribution):
            waiting += rate.arguments
            continue
        for name in expressions.parse(rate).names - seen:
            seen.add(name)
            waiting += [layer[name] for layer in layers if name in layer]
    return seen - site.parameters.keys()
