"""A fit's priors, as `wildcast check` shows them."""

from collections.abc import Iterator

from wildcast.cli import terminal
from wildcast.messages import Words, say, term
from wildcast.spec.fit import Fit, Prior


def show(species: str, fit: Fit) -> None:
    rows: list[list[Words]] = []
    for name, prior in _named(fit):
        if prior is None:
            rows.append([term(name), "", "", say("cli.prior_flat")])
            continue
        ends = {"lower": terminal.short(prior.lower), "upper": terminal.short(prior.upper)}
        interval = say("cli.prior_interval", level=100 * prior.level, **ends)
        origin = "default" if prior.default else "given" if prior.estimated else "known"
        median = terminal.short(prior.median)
        rows.append(
            [term(name), median, interval if prior.estimated else "", say(f"cli.prior_{origin}")]
        )
    columns = terminal.headings("parameter", "median", "interval", "origin")
    terminal.table(say("cli.title_priors", species=species), columns, rows)


def _named(fit: Fit) -> Iterator[tuple[Words, Prior | None]]:
    """By their keys in the species file. None is flat on the log scale."""
    yield "growth", fit.growth
    if fit.anchor is None:
        yield "abundance", None
    elif len(set(fit.anchor_priors)) == 1:
        yield fit.anchor, fit.anchor_priors[0]
    else:
        names = (say("cli.prior_at_site", name=term(fit.anchor), site=s) for s in fit.sites)
        yield from zip(names, fit.anchor_priors, strict=True)
    optional = {
        "growth_sd": fit.growth_sd,
        "site_growth_sd": fit.site_growth_sd if len(fit.sites) > 1 else None,
        "shared_growth_sd": fit.shared_growth_sd,
        "half_at_density" if fit.half_at_per_area else "half_at": fit.half_at,
    }
    yield from ((name, prior) for name, prior in optional.items() if prior is not None)
    for index in fit.indices:
        yield say("cli.prior_of_index", index=index.name, name=term("scale")), index.scale
        yield say("cli.prior_of_index", index=index.name, name=term("sd")), index.sd
        if index.exponent is not None:
            yield say("cli.prior_of_index", index=index.name, name=term("exponent")), index.exponent
