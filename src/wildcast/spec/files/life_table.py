"""Read a life table: survival and fecundity by age."""

import itertools
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from wildcast.spec.files.cells import narrow
from wildcast.spec.files.records import Records, find_records
from wildcast.spec.files.table import Row, read_table

_SYNONYMS = {
    "age": "age ages x ageclass ageyears 年齢 齢 年令 齢級 齢クラス 年齢区分",
    "survival": "survival survivalrate survivalprobability annualsurvival px sx gx "
    "survivalpx survivalsx 生存率 年生存率 年間生存率 生残率",
    "mortality": "mortality mortalityrate annualmortality deathrate qx mortalityqx "
    "死亡率 年死亡率 年間死亡率",
    "survivorship": "survivorship lx survivorshiplx cumulativesurvival survivalcumulative "
    "累積生存率 生存率累積 生存数",
    "fecundity": "fecundity fertility maternity birthrate births offspring mx bx fecunditymx "
    "繁殖率 出生率 出産率 産子数 産仔数 産卵数 繁殖力",
}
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


def read_life_table(path: Path, *, sheet: str | None = None) -> LifeTable:
    """Read a life table. Mortality (qx) or survivorship (lx) is converted to survival."""
    table = read_table(path, sheet=sheet)
    records = find_records(table, _SYNONYMS, expected="age, survival, fecundity")
    column = records.require("survival", "mortality", "survivorship")
    births = records.require("fecundity")
    by_age, open_ended = _rows_by_age(records)
    rows = list(by_age.values())
    values = [records.number(row, column) for row in rows]
    fecundity = [records.number(row, births) for row in rows]
    if records.meanings[column] == "survivorship":
        survival = _from_survivorship(records, rows, column, values, open_ended)
    else:
        survival = _from_rates(records, rows, column, values)
    table.check()
    ages = len(survival)
    open_ended = open_ended and ages == len(rows)
    return LifeTable(tuple(by_age)[:ages], tuple(survival), tuple(fecundity[:ages]), open_ended)


def _rows_by_age(records: Records) -> tuple[dict[int, Row], bool]:
    """The rows from youngest to oldest, and whether the oldest age is open-ended."""
    table, column = records.table, records.require("age")
    if re.search("month|week|day|月|週|日", records.headings[column].text, re.I):
        table.report(records.headings[column], "Ages must be in years.", "Give yearly rates.")
    rows, open_ages = {}, set()
    listed = [row for row in records.rows if not row[column].is_total]
    for row in listed:
        cell = row[column]
        if match := _AGE.fullmatch(re.sub(r"\s|^'", "", narrow(cell.text).upper())):
            age = int(match["age"])
            records.once(age, cell, f"Age {age}")
            rows[age] = row
            if match["from"] or match["over"]:
                open_ages.add(age)
        else:
            fix = "Give each age a row of its own: 0, 1, 2, and '3+' for all older animals."
            table.report(cell, f"'{cell.text[:60]}' is not an age in whole years.", fix)
    if not rows:
        raise table.refusal("The table has no ages.")
    for younger, older in itertools.pairwise(sorted(rows)):
        if younger in open_ages:
            table.report(rows[younger][column], "Only the last age can be open-ended.")
        elif older != younger + 1 and len(rows) == len(listed):
            cause = f"Age {older} follows age {younger}."
            table.report(rows[older][column], cause, "Give every age a row.")
    return dict(sorted(rows.items())), max(rows) in open_ages


def _from_rates(records: Records, rows: list[Row], column: int, rates: list[float]) -> list[float]:
    heading = records.headings[column]
    for row, rate in zip(rows, rates, strict=True):
        if rate > 1:
            fix = "Write a share from 0 to 1, or put % in the cell or its heading."
            records.table.report(row[column], f"'{row[column].text}' is more than 1.", fix)
    if records.meanings[column] == "mortality":
        # In floating point 1 - 0.7 is not 0.3.
        return [float(1 - Decimal(repr(rate))) for rate in rates]
    falls_from_one = rates[0] == 1 > rates[-1] and rates == sorted(rates, reverse=True)
    if falls_from_one and not re.search(r"p\W?x", narrow(heading.text), re.I):
        cause = f"'{heading.label}' starts at 1 and never rises, as survivorship from birth does."
        fix = "Head it 'lx' if it is that, or 'px' if it is survival from each age to the next."
        records.table.report(heading, cause, fix)
    return rates


def _from_survivorship(
    records: Records, rows: list[Row], column: int, alive: list[float], open_ended: bool
) -> list[float]:
    """p(x) = l(x + 1) / l(x). Ages that no animal reaches are left out."""
    table = records.table
    for row, (before, now) in zip(rows[1:], itertools.pairwise(alive), strict=True):
        if now > before:
            fix = "If the column is survival from each age to the next, head it 'px'."
            table.report(row[column], "Survivorship cannot rise with age.", fix)
    if alive[0] == 0:
        table.report(rows[0][column], "Survivorship is 0 at the first age.")
    if open_ended and alive[-1] > 0:
        cause = "Survivorship does not tell the yearly survival of an open-ended age."
        table.report(rows[-1][column], cause, "Add a 'survival' column.")
    return [after / now for now, after in itertools.pairwise([*alive, 0.0]) if now > 0]
