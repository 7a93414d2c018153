"""Results year by year: tables of year against level, and the curves that a reader can pick."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np

from wildcast.grid import cell_count
from wildcast.report import amounts
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import Results, positions, thinned, varying
from wildcast.report.page.tables import Table, make_table, numbers

MOST_LEVELS = 11
_MOST_YEARS = 26
_YEAR_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 10**4, 10**5)


def _variables(results: Results) -> Iterator[str]:
    """Those that say something, after the number of animals."""
    curves = results.curves
    if results.scenario.simulation.sampled and results.at_risk:
        yield "persistence"
    if curves["catch"].any():
        yield from ("catch", "cumulative_catch")
    if not np.allclose(curves["cumulative_requested"], curves["cumulative_catch"], rtol=0.005):
        yield "cumulative_requested"


def _title(words: Phrases, variable: str) -> str:
    title = words.quantity if variable.startswith("abundance") else words(f"curve.{variable}")
    if not words.scenario.simulation.sampled or variable == "persistence":
        return title
    return words.bracketed(title, words("median" if variable == "abundance_q50" else "mean"))


def year_tables(results: Results, words: Phrases) -> Iterator[Table]:
    """A table for each variable, with a column for each case. One case needs only one table."""
    scenario, years, swept = results.scenario, results.years, varying(results.scenario.grid)
    sampled, levels = scenario.simulation.sampled, thinned(results.grid, MOST_LEVELS)
    cells = [dict(zip(levels, each, strict=True)) for each in itertools.product(*levels.values())]
    step = next(step for step in _YEAR_STEPS if len(years) <= step * _MOST_YEARS)
    rows = sorted({*range(0, len(years), step), len(years) - 1})
    total, folder = cell_count(scenario.grid), f"{scenario.species}/{scenario.name}"
    cut = words("cut.cases", shown=len(cells), total=f"{total:,}", file=folder)
    first = numbers(words.timeline.heading, years, words.timeline.tick)

    def show(variable: str, value: float) -> amounts.Entry:
        if variable == "persistence":
            return amounts.chance(words, value)
        return amounts.estimate(words, value, whole=results.whole, sampled=sampled)

    variables = [*["abundance_q50"] * sampled, "abundance_mean", *_variables(results)]
    groups = [[each] for each in variables] if swept else [variables]
    for group, (at, population) in itertools.product(
        groups, enumerate(scenario.simulation.populations or [""])
    ):
        columns = [
            numbers(
                " / ".join(words.setting(name, cell[name]).text for name in swept)
                or _title(words, variable),
                curve.tolist(),
                lambda value, variable=variable: show(variable, value),  # type: ignore[misc]
            )
            for variable in group
            if results.curves[variable][:, at].any()
            for cell, curve in zip(
                cells, results.curves[variable][positions(results.grid, levels), at], strict=True
            )
        ]
        if columns:
            name = [scenario.species, scenario.name, population, group[0] if swept else "years"]
            caption = _title(words, group[0]) if swept else words("table.years")
            table = make_table(
                words,
                "_".join(filter(None, name)),
                words.bracketed(caption, words.label(population)),
                [first, *columns],
                rows=rows,
                notes=[cut] * (len(cells) < total),
            )
            table.over = " / ".join(map(words.with_unit, swept))
            yield table


def picker_data(results: Results, words: Phrases) -> dict[str, Any]:
    """What the page's script needs to draw a scenario. Curves are flat [cell, population, year]."""
    scenario = results.scenario
    shown, total = cell_count(results.grid), cell_count(scenario.grid)
    band = ["abundance_q05", "abundance_q95"] * scenario.simulation.sampled
    drawn = {"abundance": ["abundance_q50", *band]}
    drawn |= {name: [name] for name in _variables(results) if name in ("persistence", "catch")}
    charts = {
        key: {
            "title": _title(words, names[0]) + " (%)" * (key == "persistence"),
            "whole": results.whole or key == "persistence",
            "curves": [_rounded(results.curves[n] * 100 ** (key == "persistence")) for n in names],
        }
        for key, names in drawn.items()
    }
    file = f"{scenario.species}/{scenario.name}"
    return {
        "title": words.title,
        "years": list(results.years),
        "ticks": list(map(words.timeline.tick, results.years)),
        "populations": list(map(words.label, scenario.simulation.populations)),
        "parameters": [
            {
                "name": name,
                "label": words.with_unit(name),
                "values": [words.setting(name, value).text for value in values],
            }
            for name, values in results.grid.items()
        ],
        "charts": charts,
        "note": words("cut.cases", shown=shown, total=f"{total:,}", file=file) * (shown < total),
    }


def _rounded(array: np.ndarray) -> list[float | None]:
    """Five digits, or the nearest whole number. JSON has no NaN."""
    return [
        None if not abs(x) < np.inf else round(x) if 1e4 <= abs(x) < 1e15 else float(f"{x:.5g}")
        for x in array.ravel().tolist()
    ]
