"""Read a study's config and the files that it names. Every problem is reported at once."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from wildcast.messages import say
from wildcast.spec import study
from wildcast.spec.files.document import Document, read_yaml
from wildcast.spec.files.source import Reading
from wildcast.spec.resolve.grids import unused
from wildcast.spec.resolve.places import Place, Problems, translations
from wildcast.spec.resolve.species import read_species, resolve_species
from wildcast.spec.resolve.stages import find
from wildcast.spec.schema import config as written
from wildcast.spec.schema.fields import FolderName, empty_as_mapping

__all__ = ["load_study", "merged", "read_species", "resolve_study"]

_TAKEN_FOLDERS = {"config", "logs", "src", "workflow", "scripts", "tests", "docs", "profiles"}


def load_study(
    path: Path, overrides: Mapping[str, Any] | None = None
) -> tuple[study.Study, study.Origin]:
    """Load the config at `path`. `overrides` are merged into it, key by key."""
    document = read_yaml(path)
    return resolve_study(replace(document, data=merged(document.data, overrides or {})))


def merged(base: Any, overrides: Any) -> Any:
    """Mappings are merged at every depth; anything else is replaced."""
    if not (isinstance(base, dict) and isinstance(overrides, Mapping)):
        return base if overrides == {} else overrides
    return base | {str(key): merged(base.get(str(key)), value) for key, value in overrides.items()}


def resolve_study(document: Document) -> tuple[study.Study, study.Origin]:
    at, problems = Place(document), Problems()
    whole = None
    with problems.collect():
        whole = at.validate(written.Config, document.data)
    # The parts that are sound are resolved even so, to find the problems that only that shows.
    data = document.data if isinstance(document.data, dict) else {}
    scenarios = _sound(written.Scenario, "scenarios", data, whole, at, problems)
    entries = _sound(written.Entry, "species", data, whole, at, problems)
    header: written.Header = whole or written.Header.model_construct()
    with problems.collect():
        keys = data.keys() & written.Header.model_fields
        header = whole or at.validate(written.Header, {key: data[key] for key in keys})
        if header.results.casefold() in _TAKEN_FOLDERS:
            raise at["results"].error(say("resolve.folder_taken", name=header.results))

    species, files, requirements, places = [], [document.path], {}, {}
    readings: list[Reading] = []
    used: dict[str, set[str] | None] = {}
    for name, entry in entries.items():
        if entry is None:
            used |= dict.fromkeys(scenarios)
            continue
        with problems.collect():
            place = at["species"][name]
            chosen = _chosen(entry, scenarios, place)
            earlier = {each: used.get(each, set()) for each in chosen}
            used |= dict.fromkeys(chosen)
            one, resolved, own_files = resolve_species(
                name, entry, {each: scenarios[each] for each in chosen}, header.seed, at
            )
            species.append(one)
            places[name] = place.problem("")
            files += [*own_files, *(path for each in resolved for path in each.files)]
            for each in resolved:
                readings += each.readings
                requirements[name, each.scenario.name] = each.requirements
                if (so_far := earlier[each.scenario.name]) is not None:
                    used[each.scenario.name] = so_far | each.used
    for name, scenario in scenarios.items():
        if scenario is not None and (names := used.get(name)) is not None:
            for parameter in sorted(scenario.parameters.keys() - names):
                problems.found.append(
                    unused(parameter, names, at["scenarios"][name]["parameters"][parameter])
                )
    problems.raise_any()
    return (
        study.Study(translations(header.title), header.language, header.results, tuple(species)),
        study.Origin(
            tuple(dict.fromkeys(files)), requirements, places, tuple(dict.fromkeys(readings))
        ),
    )


def _sound(
    schema: Any,
    section: str,
    data: dict[str, Any],
    whole: written.Config | None,
    config: Place,
    problems: Problems,
) -> dict[str, Any]:
    """Each named part, sorted by name: checked, or None where it has problems of its own."""
    at, parts = config[section], dict[str, Any]()
    given = data[section] if isinstance(data.get(section), dict) else {}
    for key in sorted(given):
        name, part = key, None
        with Problems().collect():
            name = at.validate(FolderName, key)
            # Building a validator is slow, so a sound config's parts are not checked again.
            checked = whole and getattr(whole, section)[name]
            part = checked or at.validate(schema, empty_as_mapping(given[key]))
        if name.casefold() in map(str.casefold, parts):
            problems.found.append(
                at[key].problem(say("resolve.same_folder"), say("resolve.rename_one"))
            )
        parts[name] = part
    return parts


def _acts(scenario: written.Scenario | None) -> tuple[bool, bool]:
    """Whether a scenario harvests, and whether it sets anything but its own description."""
    keys = scenario.model_fields_set if scenario else set()
    return "harvest" in keys, bool(keys - {"title", "description", "about", "targets"})


def _chosen(entry: written.Entry, scenarios: Mapping[str, Any], at: Place) -> list[str]:
    names = list(scenarios)
    if entry.scenarios is None:
        # Mappings have no order. A scenario that changes nothing comes first, as the baseline.
        return sorted(names, key=lambda name: _acts(scenarios[name]))
    problems, chosen = Problems(), []
    for index, name in enumerate(entry.scenarios):
        with problems.collect():
            chosen.append(names[find(name, names, "scenario", at["scenarios"][index])])
    problems.raise_any()
    return list(dict.fromkeys(chosen))
