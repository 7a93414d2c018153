"""The table that sets a species' plans side by side."""

import math
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wildcast.analysis.comparison import MOST_PLANS
from wildcast.grid import cell_count
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import positions, thinned
from wildcast.report.page.rounding import exact, percent
from wildcast.report.page.schedule import counted_from
from wildcast.report.page.tables import Column, Table, make_table, text_column
from wildcast.spec.model import StageModel
from wildcast.spec.study import Species
from wildcast.store import csv_file

_SHOWN_ROWS = 48
_DOWNLOADED_ROWS = 2000
_SHARED_CELLS = 6


def comparison_table(species: Species, results: Path, phrases: Mapping[str, Phrases]) -> Table:
    """`phrases` are by scenario."""
    words = phrases[species.baseline]
    plans = csv_file.read(results / species.name / "comparison.csv")
    total, shown = len(plans), _shown_rows(species, plans)
    baseline = _plan_name(plans["baseline"][0], phrases)
    notes = [words("compare.baseline", plan=baseline)]
    if plans["final_abundance_change"].isna().any():
        notes.append(words("compare.other_years"))
    notes.append(_marking(species, plans, words))
    notes += dict.fromkeys(map(counted_from, phrases.values()))
    if total > _DOWNLOADED_ROWS:
        plans, shown = plans.iloc[shown], list(range(len(shown)))
        file = f"{species.name}/comparison.csv"
        notes.append(words("cut.file", shown=len(shown), total=f"{total:,}", file=file))
    elif len(shown) < total:
        notes.append(words("cut.rows", shown=len(shown), total=f"{total:,}"))
    columns = _names(species, plans, phrases)
    # The baseline differs from itself by exactly nothing.
    itself = [name == baseline for name in columns[0].values]
    plans = plans.copy()
    plans.loc[itself, plans.filter(regex="_change_(lower|upper)$").columns] = 0
    columns += _outcomes(species, plans, words)
    beaten = plans["beaten_by"].notna().to_numpy()
    if beaten.any():
        winners = [_plan_name(label, phrases) for label in plans["beaten_by"]]
        columns.append(text_column(words("column.beaten_by"), winners))
    name = f"{species.name}_comparison"
    table = make_table(name, words("table.comparison"), columns, rows=shown, notes=notes)
    table.marked = {index for index, row in enumerate(shown) if beaten[row]}
    return table


def _marking(species: Species, plans: pd.DataFrame, words: Phrases) -> str:
    if "population" in plans:
        return words("compare.competition")
    if species.aim is None:
        return words("compare.no_aim")
    too_many = words("compare.too_many", most=f"{MOST_PLANS:,}") if len(plans) > MOST_PLANS else ""
    if plans["beaten_by"].isna().all():
        return too_many
    return words.sentences([words("compare.beaten"), words(f"compare.{species.aim}"), too_many])


def _shown_rows(species: Species, plans: pd.DataFrame) -> list[int]:
    """Rows of every scenario at the same few shared values, those that compare being together."""
    populations = plans["population"].nunique() if "population" in plans else 1
    room = max(2, _SHOWN_ROWS // (len(species.scenarios) * populations))
    shared = _shared(species)
    levels = thinned({n: species.scenarios[0].grid[n] for n in shared}, min(room, _SHARED_CELLS))
    rows = np.arange(len(plans))
    if len(plans) > _SHOWN_ROWS:
        parts = []
        for scenario in species.scenarios:
            own = {n: values for n, values in scenario.grid.items() if n not in shared}
            cells = positions(scenario.grid, levels | thinned(own, room // cell_count(levels)))
            its = rows[plans["scenario"] == scenario.name].reshape(-1, populations)
            parts.append(its[cells].ravel())
        rows = np.concatenate(parts)
    return sorted(rows.tolist(), key=lambda row: [plans[name].iloc[row] for name in shared])


def _shared(species: Species) -> list[str]:
    """The parameters that every scenario sweeps over the same values."""
    grids = [scenario.grid for scenario in species.scenarios]
    return [
        n for n in species.shared_grid if all(n in g and g[n] == grids[0].get(n) for g in grids)
    ]


def _plan(words: Phrases, cell: Mapping[str, float]) -> str:
    values = words.listed(f"{words.label(name)} = {exact(value)}" for name, value in cell.items())
    return words("bracketed", text=words.title, more=values) if cell else words.title


def _plan_name(label: Any, phrases: Mapping[str, Phrases]) -> str:
    """A plan as comparison.csv names it, such as `quota (quota=50)`, in the reader's words."""
    if not isinstance(label, str):  # A column of names such as 2024 is read as numbers.
        label = "" if math.isnan(label) else f"{label:.15g}"
    if label in phrases:
        return phrases[label].title
    scenario, _, values = label.rpartition(" (")
    if scenario not in phrases:
        return label
    pairs = re.findall(r"([^\s=]+)=([^,)]+)", values)
    return _plan(phrases[scenario], {name: float(value) for name, value in pairs})


def _names(species: Species, plans: pd.DataFrame, phrases: Mapping[str, Phrases]) -> list[Column]:
    words, shared = phrases[species.baseline], _shared(species)
    own = {s.name: [name for name in s.grid if name not in shared] for s in species.scenarios}
    names = [
        _plan(phrases[row["scenario"]], {name: row[name] for name in own[row["scenario"]]})
        for row in plans.to_dict("records")
    ]
    columns = [text_column(words("column.scenario"), names)]
    columns += [Column(words.with_unit(name), plans[name].tolist(), exact) for name in shared]
    if "population" in plans:
        populations = [words.label(name) for name in plans["population"]]
        columns.append(text_column(words("column.population"), populations))
    return columns


def _outcomes(species: Species, plans: pd.DataFrame, words: Phrases) -> list[Column]:
    end = "eradication" if species.aim == "control" else "extinction"
    year: Callable[[float], str] = "{:.0f}".format
    models = [scenario.simulation.model for scenario in species.scenarios]
    discounted = any(isinstance(m, StageModel) and m.discount_rate != "0.0" for m in models)
    wanted: dict[str, tuple[str, Callable[[float], str]]] = {
        "last_year": ("column.last_year", year),
        "final_abundance": ("column.final_abundance", words.number),
        "extinction_risk": (f"compare.risk.{end}", percent),
        "median_extinction_year": (f"compare.year.{end}", year),
        "median_recovery_year": ("column.median_recovery_year", year),
        "total_catch": ("column.total_catch", words.number),
        "total_cost": ("column.total_cost" if discounted else "compare.cost", words.number),
    }
    columns = [
        Column(words(key), plans[name].astype(float).tolist(), show)
        for name, (key, show) in wanted.items()
        if name in ("last_year", "final_abundance", "extinction_risk") or (plans[name] > 0).any()
    ]
    sampled = any(scenario.simulation.sampled for scenario in species.scenarios)
    changes = {"final_abundance": (words("compare.change"), 1)}
    changes |= {"extinction_risk": (words(f"compare.change.{end}"), 100)} if sampled else {}
    for name, (header, scale) in changes.items():
        parts = [f"{name}_change{suffix}" for suffix in ("", "_lower", "_upper")]
        values = scale * plans[parts].to_numpy(float)
        texts = [_change(each, words) for each in values]
        columns += [Column(header, values[:, 0].tolist(), words.number, texts=texts)]
        if sampled:
            limits = zip(("lower", "upper"), values.T[1:], strict=True)
            columns += [
                Column(f"{header}: {words(f'column.{side}')}", each.tolist(), None)
                for side, each in limits
            ]
    return columns


def _change(values: np.ndarray, words: Phrases) -> str:
    """A difference from the baseline, with its interval on a second line if it has one."""
    change, low, high = (
        ("+" if x > 0 else "") + words.number(x, digits=2 if abs(x) < 1 else 3) for x in values
    )
    return change if low == high else f"{change}\n({words.span(low, high)})"
