"""Read a life table: survival and fecundity by age."""

import itertools
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from wildcast.messages import say, term
from wildcast.spec.files import units
from wildcast.spec.files.cells import key, narrow
from wildcast.spec.files.headings import is_spread
from wildcast.spec.files.records import Records, find_records
from wildcast.spec.files.source import Source
from wildcast.spec.files.table import Row, read_table
from wildcast.spec.years import runs

_SYNONYMS = {
    "age": "age ages x ageclass ageyears 年齢 齢 年令 齢級 齢クラス 年齢区分",
    "survival": "survival survivalrate survivalprobability annualsurvival px sx gx "
    "survivalpx survivalsx 生存率 年生存率 年間生存率 生残率",
    "mortality": "mortality mortalityrate annualmortality deathrate qx mortalityqx "
    "死亡率 年死亡率 年間死亡率",
    "survivorship": "survivorship lx survivorshiplx cumulativesurvival survivalcumulative "
    "累積生存率 生存率累積 生存数",
    "cohort": "nx ax survivors alive numberalive 生存個体数",
    "fecundity": "fecundity fertility maternity birthrate births offspring mx bx fecunditymx "
    "繁殖率 出生率 出産率 産子数 産仔数 産卵数 繁殖力",
}
_DERIVED = re.compile(r"x?([a-z]x){1,2}|.*(平均余命|expectancy|死亡数|deaths)")
# Under a title in %, a larger fecundity is a percentage, and a smaller one a number of young.
_MOST_YOUNG, _MOST_BIRTH_RATE = 15, 5
_AGE = re.compile(
    r"(?:AGE)?(?P<from>>=|≥|≧)?(?P<age>[0-9]{1,3})(?:[.,]0+)?(?:歳|才|齢|YEARS?|YRS?|Y)?"
    r"(?P<over>\+|以上|~|〜|ANDOVER|ANDOLDER|OROLDER)?[歳才]?"
)


@dataclass(frozen=True)
class LifeTable:
    """Rates by consecutive ages. Survival is from each age to the next.

    If `open_ended`, the last age stands for that age and all older ones.
    """

    ages: tuple[int, ...]
    survival: tuple[float, ...]
    fecundity: tuple[float, ...]
    open_ended: bool


def read_life_table(source: Source | Path, *, sheet: str | None = None) -> LifeTable:
    """Read a life table. Mortality (qx) or survivorship (lx) is converted to survival."""
    table = read_table(source, sheet=sheet)
    records = find_records(table, _SYNONYMS, expected="age, survival, fecundity")
    column = records.require("survival", "mortality", "survivorship", "cohort")
    if records.meanings[column] == "cohort":
        records.meanings[column] = records.used[column] = "survivorship"
    births = records.require("fecundity")
    by_age, open_ended = _rows_by_age(records)
    rows = list(by_age.values())
    values, fecundity = _rates(records, rows, column), _rates(records, rows, births)
    if records.meanings[column] == "survivorship" or _is_cohort(records, column, values):
        survival = _from_survivorship(records, rows, column, values, open_ended)
    else:
        survival = _from_rates(records, rows, column, values)
    table.check()
    ages = len(survival)
    open_ended = open_ended and ages == len(rows)
    if any(fecundity[ages:]):
        table.note(
            say(
                "tables.unreached_ages",
                ages=[f"{a}-{b}" if b > a else a for a, b in runs(list(by_age)[ages:])],
            )
        )
    _note_other_rates(records)
    last = f"{list(by_age)[ages - 1]}{'+' * open_ended}"
    records.describe(
        say("tables.ages", first=min(by_age), last=last),
        say("tables.range", name=term("survival"), low=min(survival), high=max(survival)),
        say("tables.range", name=term("fecundity"), low=min(fecundity), high=max(fecundity)),
    )
    return LifeTable(tuple(by_age)[:ages], tuple(survival), tuple(fecundity[:ages]), open_ended)


def _rates(records: Records, rows: list[Row], column: int) -> list[float]:
    """A column's numbers, in the unit of its heading. A title's unit is used where it fits."""
    table, label = records.table, records.headings[column].label
    is_count = records.meanings[column] == "survivorship"
    power = units.divisor(label)
    values = [table.number(row[column], power=power or 0) for row in rows]
    titles = [text for text in records.captions if units.divisor(text)]
    has_own = any(narrow(row[column].text).endswith(("%", "‰")) for row in rows)
    if power is None and titles and not has_own and not is_count:
        factor = units.divisor(titles[0]) or 0
        is_share = records.meanings[column] != "fecundity"
        most = _MOST_BIRTH_RATE if re.search("率|rate", label, re.I) else _MOST_YOUNG
        if max(values) > (1 if is_share else most):
            power, values = factor, [table.number(row[column], power=factor) for row in rows]
            table.note(say("tables.title_rate", heading=label, factor=10**-factor))
        else:
            table.note(say("tables.title_rate_unused", heading=label, title=titles[0][:80]))
    records.scaled(column, power or 0)
    return values


def _is_cohort(records: Records, column: int, values: list[float]) -> bool:
    """Whether 'survival' counts the animals of a cohort that are still alive, as S(x) may."""
    label = records.headings[column].label
    is_cohort = (
        records.meanings[column] == "survival"
        and "survival" not in records.stated
        and len(values) > 2
        and all(value % 1 == 0 for value in values)
        and values == sorted(values, reverse=True)
        # Up to 100, they could as well be percentages.
        and values[0] > 100
    )
    if is_cohort:
        records.used[column] = "survivorship"
        records.table.note(say("tables.cohort", heading=label))
    return is_cohort


def _note_other_rates(records: Records) -> None:
    """Note the columns of numbers that are neither used nor a usual part of a life table."""
    records.note_unused(
        index
        for index in records.unused()
        if records.meanings[index] is None and records.holds_numbers(index)
        if not is_spread(records.headings[index].label)
        if not _DERIVED.fullmatch(key(records.headings[index].label))
    )


def _rows_by_age(records: Records) -> tuple[dict[int, Row], bool]:
    """The rows from youngest to oldest, and whether the oldest age is open-ended."""
    table, column = records.table, records.require("age")
    if re.search("month|week|day|月|週|日", records.headings[column].label, re.I):
        cell = records.headings[column].cell
        table.report(cell, say("tables.ages_in_years"), say("tables.yearly_rates"))
    rows, open_ages = {}, set()
    listed = [row for row in records.rows if not row[column].is_total]
    for row in listed:
        cell = row[column]
        if match := _AGE.fullmatch(re.sub(r"\s|^'", "", narrow(cell.text).upper())):
            age = int(match["age"])
            records.once(age, cell, say("tables.age", age=age), say("tables.one_row_an_age"))
            rows[age] = row
            if match["from"] or match["over"]:
                open_ages.add(age)
        else:
            what = say("tables.not_an_age", text=cell.text[:60])
            table.report(cell, what, say("tables.not_an_age_advice"))
    if not rows:
        raise table.refusal(say("tables.no_ages"))
    for younger, older in itertools.pairwise(sorted(rows)):
        if younger in open_ages:
            table.report(rows[younger][column], say("tables.open_age"))
        elif older != younger + 1 and len(rows) == len(listed):
            cause = say("tables.age_gap", older=older, younger=younger)
            table.report(rows[older][column], cause, say("tables.every_age"))
    return dict(sorted(rows.items())), max(rows) in open_ages


def _from_rates(records: Records, rows: list[Row], column: int, rates: list[float]) -> list[float]:
    heading = records.headings[column]
    is_falling = records.meanings[column] == "survival" and rates == sorted(rates, reverse=True)
    for row, rate in zip(rows, rates, strict=True):
        if rate > 1:
            fix = say("tables.share_or_cohort" if is_falling else "tables.write_share")
            records.table.report(row[column], say("tables.above_one", text=row[column].text), fix)
    if records.meanings[column] == "mortality":
        # In floating point 1 - 0.7 is not 0.3.
        return [float(1 - Decimal(repr(rate))) for rate in rates]
    falls_from_one = rates[0] == 1 > rates[-1] and rates == sorted(rates, reverse=True)
    is_stated = "survival" in records.stated or re.search(r"p\W?x", narrow(heading.label), re.I)
    if falls_from_one and not is_stated:
        cause = say("tables.falls_from_one", heading=heading.label)
        records.table.report(heading.cell, cause, say("tables.lx_or_px"))
    return rates


def _from_survivorship(
    records: Records, rows: list[Row], column: int, alive: list[float], open_ended: bool
) -> list[float]:
    """p(x) = l(x + 1) / l(x). Ages that no animal reaches are left out."""
    table = records.table
    for row, (before, now) in zip(rows[1:], itertools.pairwise(alive), strict=True):
        if now > before:
            table.report(row[column], say("tables.lx_rises"), say("tables.head_px"))
    if alive[0] == 0:
        table.report(rows[0][column], say("tables.lx_zero"))
    if open_ended and alive[-1] > 0:
        table.report(rows[-1][column], say("tables.lx_open"), say("tables.add_survival"))
    return [after / now for now, after in itertools.pairwise([*alive, 0.0]) if now > 0]
