"""Turn monitoring records into the means and variances of rates on the logit scale."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from wildcast.messages import say
from wildcast.spec.files import logit_normal
from wildcast.spec.files.records import Records, find_records
from wildcast.spec.files.source import Source
from wildcast.spec.files.table import Row, listed, read_table
from wildcast.spec.files.vocabulary import REMARK, STAGE, YEAR, is_total
from wildcast.spec.years import a_year, year_spans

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
    "remark": REMARK,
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


def read_monitoring(source: Source | Path, *, sheet: str | None = None) -> tuple[Estimate, ...]:
    """Estimate survival and breeding for each stage, from one record a year and group."""
    table = read_table(source, sheet=sheet)
    records = find_records(table, _SYNONYMS, expected="year, group, stage, at_risk, survivors")
    stage, group = records.require("stage"), records.column("group")
    records.require("at_risk")
    records.require(*_OUTCOMES.values())
    counts: dict[tuple[str, Rate], list[tuple[float, float]]] = defaultdict(list)
    powers = {
        meaning: (column, records.count_power(column))
        for meaning in ("at_risk", *_OUTCOMES.values())
        if (column := records.column(meaning)) is not None
    }
    years: set[int] = set()
    groups: list[str] = []
    for year, row in records.dated_rows():
        if is_total(row[stage].label) or (group is not None and is_total(row[group].label)):
            continue
        name = records.label(row, stage)
        unit = "" if group is None else records.label(row, group)
        for rate, count in _counts(records, row, powers).items():
            parts = [part for part in (name, a_year(year), unit) if part]
            what = say(f"tables.record_of_{rate}", what=parts)
            records.once((year, unit, name, rate), row[stage], what, say("tables.record_twice"))
            years.add(year)
            groups.append(unit)
            counts[name, rate].append(count)
    table.check()
    if not counts:
        raise table.refusal(say("tables.no_observations"))
    records.note_unused(
        index
        for index in records.unused()
        if records.meanings[index] is None and records.holds_numbers(index)
    )
    records.describe(
        say("tables.years", years=year_spans(years)),
        *([] if group is None else [say("tables.groups", names=listed(groups))]),
        say("tables.stages", names=listed(name for name, _ in counts)),
    )
    return tuple(_estimate(name, rate, pairs) for (name, rate), pairs in counts.items())


def _counts(
    records: Records, row: Row, columns: dict[str, tuple[int, int]]
) -> dict[Rate, tuple[float, float]]:
    """The successes and trials of each rate in a row. `columns` has each index and power of ten."""
    table = records.table
    cells = {meaning: row[column] for meaning, (column, _) in columns.items()}

    def count(meaning: str) -> float:
        return table.number(cells[meaning], counts=True, power=columns[meaning][1])

    observed = [
        rate for rate, name in _OUTCOMES.items() if name in cells and not cells[name].is_missing
    ]
    if not observed:
        return {}
    trials = count("at_risk")
    if trials > _MAX_ANIMALS:
        table.report(cells["at_risk"], say("tables.too_many_animals", number=trials))
    counts = {}
    for rate in observed:
        successes = count(_OUTCOMES[rate])
        if successes > trials:
            what = say(f"tables.too_many_{_OUTCOMES[rate]}", number=successes, trials=trials)
            table.report(cells[_OUTCOMES[rate]], what, say("tables.count_at_risk"))
        elif trials > 0:
            counts[rate] = successes, trials
    return counts


def _estimate(stage: str, rate: Rate, counts: list[tuple[float, float]]) -> Estimate:
    successes, trials = np.array(sorted(counts)).T
    mean, variance = (round(x, _DECIMALS) + 0.0 for x in logit_normal.fit(successes, trials))
    raw = logit_normal.raw_moments(successes, trials)
    return Estimate(stage, rate, mean, variance, *raw, len(counts), float(trials.sum()))
