"""Resolve one species under all its scenarios, and check what only all of them together show."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from wildcast.errors import suggest
from wildcast.messages import Message, say
from wildcast.spec import study
from wildcast.spec.files.document import read_yaml
from wildcast.spec.files.shapes import read_outlines
from wildcast.spec.files.source import message_style
from wildcast.spec.resolve.fitted import read_fit
from wildcast.spec.resolve.grids import unused
from wildcast.spec.resolve.places import Layers, Place, Problems, translations
from wildcast.spec.resolve.scenario import Resolved, resolve_scenario
from wildcast.spec.resolve.stages import find
from wildcast.spec.schema import config as written
from wildcast.spec.schema.species import MODELS, AnySpecies
from wildcast.spec.years import YearStyle, dated, shown_style


def read_species(path: Path) -> tuple[AnySpecies, Place]:
    """Read a species file and check its keys."""
    at = Place(read_yaml(path))
    data = at.document.data
    kind = data.get("model") if isinstance(data, dict) else None
    if not isinstance(kind, str) or kind not in MODELS:
        cause = say("resolve.no_model") if kind is None else say("resolve.unknown_model", name=kind)
        raise at["model"].error(cause, suggest(str(kind), MODELS))
    return at.validate(MODELS[kind], data), at


def resolve_species(
    name: str,
    entry: written.Entry,
    scenarios: Mapping[str, written.Scenario | None],
    seed: int,
    config: Place,
) -> tuple[study.Species, list[Resolved], list[Path]]:
    """A species under its scenarios, with the files that are its own."""
    at = config["species"][name]
    path = at["file"].existing_file(entry.file)
    file, file_at = read_species(path)
    tables: dict[str, Any] = {}
    fitted = read_fit(file, file_at)
    problems, resolved = Problems(), []
    for scenario_name, scenario in scenarios.items():
        with problems.collect():
            if scenario is not None:
                layers = (
                    (file, file_at),
                    (entry, at),
                    (scenario, config["scenarios"][scenario_name]),
                )
                resolved.append(
                    resolve_scenario(name, scenario_name, Layers(layers), seed, fitted, tables)
                )
    names = list(scenarios)
    baseline = names[0] if names else ""
    with problems.collect():
        baseline = (
            names[find(entry.baseline, names, "scenario", at["baseline"])]
            if entry.baseline
            else baseline
        )
    if resolved and len(resolved) == len(scenarios):
        used = set().union(*(each.used for each in resolved))
        for key, spare in (
            ("grid", entry.grid.keys()),
            ("parameters", entry.parameters.keys() - file.parameters.keys()),
        ):
            for parameter in sorted(spare - used):
                problems.found.append(unused(parameter, used, at[key][parameter]))
        resolved = _with_unused_columns(resolved, used, problems)
    problems.raise_any()
    resolved, outlines, map_files = _with_map(resolved, Layers(((file, file_at), (entry, at))))
    style = shown_style({each.scenario.year_style for each in resolved})
    resolved = [_in_style(each, style) for each in resolved]
    species = study.Species(
        name=name,
        title=translations(entry.title or file.title),
        description=translations(entry.description or file.description),
        source=translations(file.source),
        aim=entry.aim,
        baseline=baseline,
        shared_grid=tuple(sorted(entry.grid)),
        scenarios=tuple(each.scenario for each in resolved),
        outlines=outlines,
    )
    return species, resolved, [path, *map_files]


def _in_style(resolved: Resolved, style: YearStyle) -> Resolved:
    shown = message_style(style, resolved.readings)
    notes = dated(resolved.scenario.notes, shown)
    readings = tuple(replace(each, lines=dated(each.lines, shown)) for each in resolved.readings)
    scenario = replace(resolved.scenario, year_style=style, notes=notes)
    return replace(resolved, scenario=scenario, readings=readings)


def _noted(resolved: Resolved, notes: list[Message]) -> Resolved:
    every = tuple(dict.fromkeys((*resolved.scenario.notes, *notes)))
    return replace(resolved, scenario=replace(resolved.scenario, notes=every))


def _with_unused_columns(
    resolved: list[Resolved], used: set[str], problems: Problems
) -> list[Resolved]:
    """A site's parameter that nothing uses is a slip. A table may well have more columns."""
    noted = []
    for each in resolved:
        spare = {name: one for name, one in each.supplied.items() if name not in used}
        for name, one in (item for item in spare.items() if not item[1].tabled):
            problems.found.append(
                one.at.problem(say("resolve.not_used", name=name), suggest(name, used))
            )
        columns = [name for name, one in spare.items() if one.tabled and one.at.key[-1] != "fit"]
        more = ["..."] * (len(columns) > 20)
        notes = [say("resolve.unused_columns", names=columns[:20] + more)]
        noted.append(_noted(each, notes) if columns else each)
    return noted


def _with_map(
    resolved: list[Resolved], layers: Layers
) -> tuple[list[Resolved], tuple[study.Outline, ...], tuple[Path, ...]]:
    given, at = layers.last("map")
    if given is None or not resolved:
        return resolved, (), ()
    sites = dict.fromkeys(s.name for each in resolved for s in each.scenario.simulation.model.sites)
    found = read_outlines(at.existing_file(given.file), given.name, tuple(sites))
    return [_noted(each, list(found.notes)) for each in resolved], found.outlines, found.files
