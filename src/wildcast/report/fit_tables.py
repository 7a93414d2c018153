"""A fit's tables, read without pandas, which takes longer to load than they take to read."""

import csv
import math
from pathlib import Path

import numpy as np

from wildcast.report.courses import QUANTILES, Course
from wildcast.report.words import Words
from wildcast.spec.fit import Fit

Rows = list[dict[str, str]]


def read(folder: Path, name: str) -> Rows:
    with (folder / f"fit_{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def grouped(rows: Rows, column: str) -> dict[str, Rows]:
    groups: dict[str, Rows] = {}
    for row in rows:
        groups.setdefault(row[column], []).append(row)
    return groups


def numbers(rows: Rows, *columns: str) -> np.ndarray:
    """As [column, row]. An empty cell is NaN."""
    return np.array([[float(row[name] or math.nan) for row in rows] for name in columns])


def fitted_courses(folder: Path) -> dict[str, Course]:
    """By site. The total, or a lone population, has an empty name."""
    return {
        site: Course(numbers(rows, "year")[0], numbers(rows, *QUANTILES))
        for site, rows in grouped(read(folder, "abundance"), "site").items()
    }


def parameter_label(words: Words, fit: Fit, name: str) -> str:
    """The user's label for a fitted parameter, or else ours."""
    if f"prior_{name}" in words:
        return words.label(name, words(f"prior_{name}"))
    for kind in ("scale", "sd", "catchability_sd", "catchability", "effort_exponent"):
        index = name.removeprefix(f"{kind}_")
        if index != name and any(each.name == index for each in fit.indices):
            return words("prior_of_index", what=words(f"prior_{kind}"), index=words.label(index))
    return words.label(name)
