"""A species' plans side by side, with paired differences from its baseline.

A plan is a scenario at one point of its own grid. Plans are compared at equal values of the
parameters that the species entry sweeps, on the same random numbers.
"""

import functools
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import stdtrit

from wildcast import fingerprint
from wildcast.analysis import goal_scores
from wildcast.analysis.tables import level_labels, stacked, tidy
from wildcast.models.engine import simulator_of
from wildcast.models.tally import OUTCOMES
from wildcast.models.values import names_read, parameter_of
from wildcast.spec import model as spec
from wildcast.spec.study import Species
from wildcast.store.netcdf import swept_names

_COLUMNS = (*OUTCOMES, "median_extinction_year", "median_recovery_year")
VARIABLES = (*_COLUMNS, "group_outcomes", "persistence", *goal_scores.VARIABLES)
"""What a comparison may read of each result. `persistence` is there for its years."""
MOST_PLANS = 3000
"""Marking the beaten plans takes time as the square of their number."""

_BETTER = {
    "control": {
        "extinction_risk": 1,
        "years_to_extinction": -1,
        "final_abundance": -1,
        "total_catch": -1,
        "total_cost": -1,
    },
    "conserve": {
        "extinction_risk": -1,
        "years_to_recovery": -1,
        "final_abundance": 1,
        "total_cost": -1,
    },
    "harvest": {"extinction_risk": -1, "final_abundance": 1, "total_catch": 1, "total_cost": -1},
}


def variables(species: Species) -> tuple[str, ...]:
    """What the comparison of one species reads of each result."""
    goals = _marks(species) and any(scenario.targets for scenario in species.scenarios)
    return tuple(name for name in VARIABLES if goals or name not in goal_scores.VARIABLES)


def _marks(species: Species) -> bool:
    """Whether beaten plans are marked. More of one competing population is less of another."""
    return species.aim is not None and not species.scenarios[0].simulation.populations


def compare(species: Species, results: Mapping[str, xr.Dataset]) -> pd.DataFrame:
    """`results` holds each scenario's `variables`."""
    shared = [
        name for name in species.shared_grid if all(name in each.dims for each in results.values())
    ]
    baseline = results[species.baseline]
    first = {name: float(baseline[name][0]) for name in swept_names(baseline) if name not in shared}
    baseline = baseline.sel(first, drop=True)
    tables = []
    for name, result in results.items():
        table = tidy(result, _COLUMNS)
        table.insert(0, "scenario", name)
        table["last_year"] = int(result["year"][-1])
        table["baseline"] = _label(species.baseline, first)
        comparable = np.array_equal(result["year"], baseline["year"])
        for column, values in _differences(result, baseline, shared).items():
            table[column] = values if comparable else np.nan
        if name == species.baseline:  # the baseline's own cells differ by exactly nothing
            itself = (table[list(first)] == pd.Series(first)).all(axis=1)
            table.loc[itself, ["extinction_risk_change_lower", "extinction_risk_change_upper"]] = (
                0.0
            )
        tables.append(table)
    swept = {name for result in results.values() for name in swept_names(result)}
    table = stacked(tables, ["scenario"], [swept_names(each) for each in results.values()])
    table["beaten_by"] = _beaten_by(table, species, results, shared, sorted(swept - set(shared)))
    return table


def _groups(result: xr.Dataset, outcome: str) -> xr.DataArray:
    if "group_outcomes" in result:
        return result["group_outcomes"].sel(outcome=outcome, drop=True)
    return result[outcome].expand_dims(group=1, axis=-1)


def _differences(
    result: xr.Dataset, baseline: xr.Dataset, shared: list[str]
) -> dict[str, np.ndarray]:
    """Groups of runs are independent of each other and paired between plans, hence a t interval."""
    baseline = baseline.reindex({name: result[name] for name in shared})
    columns = {}
    for outcome in OUTCOMES:
        ours, theirs = _groups(result, outcome), _groups(baseline, outcome)
        sizes = [each.sizes["group"] for each in (ours, theirs) if each.sizes["group"] > 1]
        paired = (
            len(sizes) == 2
            and sizes[0] == sizes[1]
            and result.attrs["samples"] == baseline.attrs["samples"]
        )
        variance = _variance(ours - theirs) if paired else _variance(ours) + _variance(theirs)
        half = stdtrit(min(sizes, default=2) - 1, 0.975) * np.sqrt(variance)
        if outcome == "extinction_risk" and sizes:
            # Where no run of either plan differs, the rule of three bounds what was missed.
            half = half.where(half != 0, 3 / _independent_runs(result, baseline))
        change = result[outcome] - baseline[outcome]
        most = 1 if outcome == "extinction_risk" else np.inf
        lower, upper = (change - half).clip(-most), (change + half).clip(max=most)
        for suffix, values in (("", change), ("_lower", lower), ("_upper", upper)):
            columns[f"{outcome}_change{suffix}"] = (
                values.transpose(*result[outcome].dims).to_numpy().ravel()
            )
    return columns


def _variance(groups: xr.DataArray) -> xr.DataArray:
    """Of the mean of the groups."""
    count = groups.sizes["group"]
    return groups.var("group", ddof=int(count > 1), skipna=False) / count


def _independent_runs(*results: xr.Dataset) -> int:
    counts = (
        each.attrs["samples"] if each.attrs["samples"] > 1 else each.attrs["replicates"]
        for each in results
    )
    return min(count for count in counts if count > 1)


def _beaten_by(
    table: pd.DataFrame,
    species: Species,
    results: Mapping[str, xr.Dataset],
    shared: list[str],
    own: list[str],
) -> list[str | None]:
    """For each plan, one that is as good on every count and goal, and better on a count."""
    beaten: list[str | None] = [None] * len(table)
    if species.aim is None or not _marks(species):
        return beaten
    plans = {scenario.name: scenario for scenario in species.scenarios}
    on_goals = [
        row
        for name, its in results.items()
        for row in goal_scores.goal_scores(species, plans[name], its)
    ]
    scores = np.column_stack([table[name] * sign for name, sign in _BETTER[species.aim].items()])

    @functools.cache
    def label(row: int) -> str:
        plan = table.iloc[row]
        return _label(plan["scenario"], plan[own].dropna().to_dict())

    context = table.assign(_biology=_biology(table, species))
    for group in context.groupby(["_biology", *shared]).indices.values():
        rows = np.asarray(group, dtype=int)
        if len(rows) > MOST_PLANS:
            continue
        slack = 1e-9 * np.abs(scores[rows]).max(axis=0)
        goals = np.unique([on_goals[row] for row in rows], axis=1)
        for row, its_goals in zip(rows, goals, strict=True):
            lead = scores[rows] - scores[row]
            ahead = np.flatnonzero((lead >= -slack).all(axis=1) & (lead > slack).any(axis=1))
            winners = rows[ahead[(goals[ahead] >= its_goals - 1e-9 * abs(its_goals)).all(axis=1)]]
            if len(winners):
                # The best by the sum of its scaled scores, so that it is not itself beaten.
                best = winners[(scores[winners] / (slack + 1e-300)).sum(axis=1).argmax()]
                beaten[row] = label(best)
    return beaten


def _label(scenario: str, values: Mapping[Any, float]) -> str:
    listed = ", ".join(level_labels(values))
    return f"{scenario} ({listed})" if listed else scenario


def _biology(table: pd.DataFrame, species: Species) -> pd.Series:
    """Equal for plans that assume the same animals. Kinder weather is not a better plan."""
    labels = []
    for scenario in species.scenarios:
        model = simulator_of(scenario.simulation.model).matrix_model
        rows = table[table["scenario"] == scenario.name]
        assumed, names = (scenario.name, set()) if model is None else _assumptions(model)
        answered = (each for each in scenario.targets if each.name == scenario.at_answer)
        if any(each.parameter in names for target in answered for each in target.search.chain()):
            assumed = scenario.name
        structure = fingerprint.of_data(repr((assumed, scenario.simulation.years)))
        swept = sorted(names & scenario.grid.keys())
        given = {name: scenario.values[name] for name in names & scenario.values.keys()}
        labels += [
            f"{structure} {sorted((given | dict(zip(swept, row, strict=True))).items())}"
            for row in rows[swept].to_numpy().tolist()
        ]
    return pd.Series(labels)


def _assumptions(model: spec.StageModel) -> tuple[object, set[str]]:
    """The parts of a model that describe the animals, and the names that those parts read."""
    parameters, variables = model.parameters, [each.name for each in model.environment]
    definitions: list[tuple[str, object]] = [
        *parameters.derived.items(),
        *parameters.uncertain.items(),
        *((each.name, each) for each in (parameters.solved, *model.environment) if each),
        *((variables[c.first], (variables[c.second], c.correlation)) for c in model.correlations),
    ]
    for index, site in enumerate(model.sites):
        definitions += [
            (name, (index, its)) for name, its in (site.parameters | site.uncertain).items()
        ]
    definitions += parameters.site_correlation.items()
    if draws := parameters.draws:
        source = int(fingerprint.of_data(draws.data), 16)
        definitions += [(parameter_of(name), source) for name in draws.names]
    for change in model.changes:
        definitions += [(name, (change.years, text)) for name, text in change.parameters.items()]
    events = tuple(each for event in model.events if (each := _unmanaged(event)))
    parts = (events, model.start, model.extinction, len(model.sites), model.whole, model.start_year)
    labels = goal_scores.labels_of(model)
    names: set[str] = set()
    while True:
        used = tuple(each for each in definitions if each[0] in names)
        if (read := names_read(model, parts, used)) == names:
            return (parts, used, labels), names
        names = read


def _unmanaged(event: spec.Event) -> spec.Event | None:
    """An event without what managers do: harvest, releases, contraception and their costs."""

    def natural(modifiers: tuple[spec.Modifier, ...]) -> tuple[spec.Modifier, ...]:
        return tuple(each for each in modifiers if each.cause != "management")

    match event:
        case spec.Harvest() | spec.Pay():
            return None
        case spec.Release():
            immigrants = tuple(each for each in event.arrivals if each.by_chance)
            return spec.Release(immigrants) if immigrants else None
        case spec.Breed():
            return replace(event, modifiers=natural(event.modifiers))
        case spec.Project():
            return replace(event, birth_modifiers=natural(event.birth_modifiers))
    return event
