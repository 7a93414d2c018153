"""What a model takes from a fit: the start year, the sites, the draws and the catches."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from wildcast.messages import Message, say
from wildcast.spec import expressions, model
from wildcast.spec.files.source import Reading
from wildcast.spec.fit import Fit, Timing
from wildcast.spec.resolve.draws import supply_draws
from wildcast.spec.resolve.fit import resolve_fit
from wildcast.spec.resolve.places import Layers, Place
from wildcast.spec.resolve.records import Numbers
from wildcast.spec.resolve.scope import Scope
from wildcast.spec.resolve.stages import plain
from wildcast.spec.resolve.supplied import JointDraws, Supplied
from wildcast.spec.schema import species as written
from wildcast.spec.years import a_year


@dataclass(frozen=True)
class Fitted:
    """A species' fit, read once for all its scenarios."""

    fit: Fit
    files: list[Path]
    readings: list[Reading]
    notes: list[Message]


def read_fit(species: written.AnySpecies, at: Place) -> Fitted | None:
    if not isinstance(species, written.Counted) or species.fit is None:
        return None
    scope = Scope(Layers(((species, at),)), 0, 0)
    with scope.dating_errors():
        fit = resolve_fit(species.fit, _timing(species, at), scope, at["fit"])
    return Fitted(fit, scope.files, scope.readings, scope.notes)


def _timing(species: written.Counted, at: Place) -> Timing:
    """Whether the main census, where the run starts, comes before or after the harvest."""
    if isinstance(species, written.UnstructuredSpecies):
        return species.census
    if not isinstance(species, written.StagesSpecies):
        return "after_harvest"
    main = species.main_census or next((each.census for each in species.events if each.census), "")
    kinds = [
        "census" if each.census else "harvest" if each.harvest else "change"
        for each in species.events
        if each.census == main or each.harvest or each.survive or each.breed
    ]
    if "harvest" not in kinds or "census" not in kinds:
        return "after_harvest"
    position = kinds.index("census")
    if kinds[max(position - 1, 0)] == "harvest":
        return "after_harvest"
    if "harvest" in kinds[position + 1 : position + 2]:
        return "before_harvest"
    raise at["events"].error(
        say("resolve.fit_census"),
        say("resolve.census_by_harvest"),
    )


def start_from_fit(fitted: Fitted, scope: Scope) -> None:
    scope.fit, scope.start_year = fitted.fit, fitted.fit.last_year
    scope.files += fitted.files
    scope.readings += fitted.readings
    scope.notes += fitted.notes
    stated, at = scope.layers.last("start_year")
    if stated is not None and stated[0] != scope.start_year:
        raise at.error(
            say("resolve.fit_start", year=a_year(scope.start_year)),
            say("resolve.remove_start_year"),
        )


def supply_from_fit(fit: Fit, scope: Scope, at: Place) -> None:
    """The fit's sites, in the order of `sites` where that is given too, and its parameters."""
    given, place = scope.layers.last("sites")
    spelt = {plain(site): site for site in fit.sites}
    if given is not None and (odd := sorted(spelt.keys() ^ set(map(plain, scope.sites)))):
        raise place.error(
            say("resolve.fit_sites", names=odd[:10]),
            say("resolve.spell_alike"),
        )
    scope.sites = fit.sites if given is None else tuple(spelt[plain(s)] for s in scope.sites)
    scope.every_site_has_records = True
    if fit.areas is not None and "area" not in scope.defined:
        areas = dict(zip(fit.sites, fit.areas, strict=True))
        values = {index: expressions.canonical(areas[s]) for index, s in enumerate(scope.sites)}
        scope.supplied["area"] = Supplied(at, tabled=True, values=dict(values))
    supply_draws(fit.columns, scope, at)
    scope.draws = JointDraws(fit.draws, None)


def fitted_catches(fit: Fit, sites: tuple[str, ...]) -> Numbers:
    return {
        (sites.index(site), year): number
        for site, row in zip(fit.sites, fit.catch, strict=True)
        for year, number in zip(fit.years, row, strict=True)
        if number is not None
    }


def fitted_catchability(effort: model.Rate, scope: Scope, at: Place) -> str | None:
    """The catchability at which an effort takes the share that the fit found, if it has one."""
    if scope.fit is None or len(scope.fit.efforts) != 1:
        return None
    if not isinstance(effort, str):
        raise at["effort"].error(
            say("resolve.fitted_effort"),
            say("resolve.vary_by_environment"),
        )
    catchability, exponent, spread = scope.fit.effort_parameters(scope.fit.efforts[0])
    noise = scope.standard_normal(spread, each_site=True)
    power = f"max({effort}, 1e-100) ** ({exponent} - 1)"
    return expressions.canonical(f"{catchability} * {power} * exp({spread} * {noise})")


def note_what_is_left(fit: Fit, used: Collection[str], scope: Scope) -> None:
    """A stage model takes only the fitted parameters that it names."""
    steady = {"growth_sd"} if fit.growth_sd.upper == 0 else set()
    biology = {"abundance", "growth", "growth_sd", "shared_growth_sd", "half_at"} - steady
    fitted = {*fit.site_parameters, *fit.common_parameters} & biology
    if left := sorted(fitted - set(used)):
        scope.notes.append(say("resolve.fit_left", names=left))
