"""Results year by year: the papers' tables of year against level, and the picker's curves."""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from wildcast.grid import cell_count
from wildcast.report.page.phrases import Phrases
from wildcast.report.page.results import Results, positions, thinned, varying
from wildcast.report.page.rounding import exact, percent
from wildcast.report.page.tables import Column, Table, make_table

MOST_LEVELS = 11
_MOST_YEARS = 26
_YEAR_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 10**4, 10**5)
_SPREADS = {
    "abundance_mean": ("abundance_q05", "abundance_q95", "abundance_q50"),
    "persistence": ("persistence_lower", "persistence_upper"),
    "cumulative_catch": ("cumulative_catch_q05", "cumulative_catch_q95"),
}


def year_tables(results: Results, words: Phrases) -> list[Table]:
    curves = results.curves
    wanted = ["abundance_mean"]
    if results.sampled and (curves["persistence"] < 1).any():
        wanted.append("persistence")
    if curves["cumulative_catch"].any():
        wanted.append("cumulative_catch")
    if not np.allclose(curves["cumulative_requested"], curves["cumulative_catch"]):
        wanted.append("cumulative_requested")
    populations = range(len(results.populations) or 1)
    return [
        _year_table(results, words, variable, population)
        for variable, population in itertools.product(wanted, populations)
        if variable == "abundance_mean" or curves[variable][:, population].any()
    ]


def _year_table(results: Results, words: Phrases, variable: str, population: int) -> Table:
    scenario, years = results.scenario, results.years
    levels, swept = thinned(results.grid, MOST_LEVELS), varying(scenario.grid)
    values = results.curves[variable][positions(results.grid, levels), population]
    cells = [dict(zip(levels, each, strict=True)) for each in itertools.product(*levels.values())]
    caption = _title(results, words, variable)
    show = _format(results, words, variable)
    columns = [Column(words("column.year"), years)]
    columns += [
        Column(words.where(cell, swept) or caption, curve.tolist(), show)
        for cell, curve in zip(cells, values, strict=True)
    ]
    step = next(step for step in _YEAR_STEPS if len(years) <= step * _MOST_YEARS)
    rows = sorted({*range(0, len(years), step), len(years) - 1})
    notes = [words("cut.years", step=step) if step > 1 else ""]
    if len(cells) < (total := cell_count(scenario.grid)):
        file = (
            "viability"
            if variable == "persistence"
            else "catch"
            if "cumul" in variable
            else "abundance"
        )
        path = results.path(f"{file}.csv")
        notes.append(words("cut.levels", shown=len(cells), total=f"{total:,}", file=path))
    name = "_".join(
        [scenario.species, scenario.name, *results.populations[population:][:1], variable]
    )
    if results.populations:
        caption = words(
            "bracketed", text=caption, more=words.label(results.populations[population])
        )
    table = make_table(name, caption, columns, rows=rows, notes=notes)
    if swept:
        table.over = " / ".join(words.with_unit(name) for name in swept)
        table.headers[1:] = [" / ".join(exact(cell[name]) for name in swept) for cell in cells]
    return table


def _title(results: Results, words: Phrases, variable: str) -> str:
    key = "density" if results.populations and variable == "abundance_mean" else variable
    title = words(f"curve.{key}")
    return words("curve.mean", title=title) if results.sampled and key != "persistence" else title


def _format(results: Results, words: Phrases, variable: str) -> Callable[[float], str]:
    """Many animals are given to the nearest one, as the papers print them."""
    if variable == "persistence":
        return percent
    least, digits = (0.001, 3) if results.populations else (0.01, 2)
    return lambda value: f"<{least}" if 0 < value < least else words.number(value, digits=digits)


def picker_data(results: Results, words: Phrases) -> dict[str, Any]:
    """What the page's script needs to draw a scenario. Curves are flat [cell, population, year]."""
    shown, total = cell_count(results.grid), cell_count(results.scenario.grid)
    charts = {}
    for variable, spread in _SPREADS.items():
        if (
            variable == "abundance_mean"
            or np.ptp(results.curves[variable]) > 0
            or (variable == "persistence" and results.sampled)
        ):
            names = [name for name in (variable, *spread) if name in results.curves]
            scale = 100 if variable == "persistence" else 1
            charts[variable] = {
                "title": _title(results, words, variable) + (" (%)" if scale > 1 else ""),
                "band": words("band.interval" if variable == "persistence" else "band.runs"),
                "curves": [_rounded(scale * results.curves[name]) for name in names],
            }
    file = results.path("result.nc")
    return {
        "title": words.title,
        "years": list(results.years),
        "populations": [words.label(name) for name in results.populations],
        "parameters": [
            {"name": name, "label": words.with_unit(name), "values": list(map(exact, values))}
            for name, values in results.grid.items()
        ],
        "charts": charts,
        "note": words("cut.picker", shown=shown, total=f"{total:,}", file=file)
        if shown < total
        else "",
    }


def _rounded(array: np.ndarray) -> list[float | None]:
    """Five digits, or the nearest whole number. JSON has no NaN."""
    return [
        None if not abs(x) < np.inf else round(x) if 1e4 <= abs(x) < 1e15 else float(f"{x:.5g}")
        for x in array.ravel().tolist()
    ]
