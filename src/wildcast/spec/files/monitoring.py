"""Turn monitoring records into the means and variances of rates on the logit scale."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from wildcast.spec.files import logit_normal
from wildcast.spec.files.records import STAGE, YEAR, Records, find_records
from wildcast.spec.files.table import Row, read_table

Rate = Literal["survival", "breeding"]

_SYNONYMS = {
    "year": YEAR,
    "group": "group troop herd site population "
    "群れ 群 群れ名 群名 グループ 集団 個体群 地域 調査地",
    "stage": STAGE,
    "at_risk": "atrisk natrisk animalsatrisk numberatrisk n animals monitored "
    "個体数 頭数 対象数 対象個体数 観察数 観察個体数 調査個体数 期首個体数",
    "survivors": "survivors survived surviving alive 生存数 生存個体数 生存頭数 生残数",
    "births": "births born newborns 出産数 出生数 出産個体数 新生児数",
}
_OUTCOMES: dict[Rate, str] = {"survival": "survivors", "breeding": "births"}
_MAX_ANIMALS = 1e8
# The optimiser's last digits differ between machines, and inputs are hashed.
_DECIMALS = 4


@dataclass(frozen=True)
class Estimate:
    """One rate of one stage. The `raw_` moments include sampling noise; the others do not."""

    stage: str
    rate: Rate
    logit_mean: float
    logit_variance: float
    raw_logit_mean: float
    raw_logit_variance: float
    records: int
    animals: float


def read_monitoring(path: Path, *, sheet: str | None = None) -> tuple[Estimate, ...]:
    """Estimate survival and breeding for each stage, from one record a year and group."""
    table = read_table(path, sheet=sheet)
    records = find_records(table, _SYNONYMS, expected="year, group, stage, at_risk, survivors")
    stage, group = records.require("stage"), records.column("group")
    records.require("at_risk")
    records.require(*_OUTCOMES.values())
    counts: dict[tuple[str, Rate], list[tuple[float, float]]] = defaultdict(list)
    for year, row in records.dated_rows():
        if row[stage].is_total or (group is not None and row[group].is_total):
            continue
        name = records.label(row, stage)
        unit = "" if group is None else records.label(row, group)
        for rate, count in _counts(records, row).items():
            what = f"The {rate} of {name} in {year}{f' in {unit}' if unit else ''}"
            records.once((year, unit, name, rate), row[stage], what)
            counts[name, rate].append(count)
    table.check()
    if not counts:
        raise table.refusal("No record has both animals at risk and survivors or births.")
    return tuple(_estimate(name, rate, pairs) for (name, rate), pairs in counts.items())


def _counts(records: Records, row: Row) -> dict[Rate, tuple[float, float]]:
    """The successes and trials of each rate that a row observes."""
    observed = {
        rate: column
        for rate, meaning in _OUTCOMES.items()
        if (column := records.column(meaning)) is not None and not row[column].is_missing
    }
    if not observed:
        return {}
    at_risk = records.require("at_risk")
    trials = records.number(row, at_risk, counts=True)
    if trials > _MAX_ANIMALS:
        records.table.report(row[at_risk], f"{trials:g} is too many animals to have been counted.")
    counts = {}
    for rate, column in observed.items():
        successes = records.number(row, column, counts=True)
        if successes > trials:
            cause = f"There are {successes:g} {_OUTCOMES[rate]}, but {trials:g} animals at risk."
            fix = "Count only those of the animals at risk that survived, or that gave birth."
            records.table.report(row[column], cause, fix)
        elif trials > 0:
            counts[rate] = successes, trials
    return counts


def _estimate(stage: str, rate: Rate, counts: list[tuple[float, float]]) -> Estimate:
    successes, trials = np.array(sorted(counts)).T
    mean, variance = (round(x, _DECIMALS) + 0.0 for x in logit_normal.fit(successes, trials))
    raw = logit_normal.raw_moments(successes, trials)
    return Estimate(stage, rate, mean, variance, *raw, len(counts), float(trials.sum()))
