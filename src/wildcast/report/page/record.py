"""The study's record: the check against the papers, and how the results were made."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from wildcast.report.page.tables import Column, Table, make_table, text_column
from wildcast.report.words import Words

_STATUSES = ("match", "explained", "mismatch")
_NUMBERS = ("published", "computed", "tolerance")
_ROWS_A_REASON = 4
_MOST_ROWS = 80


@dataclass(frozen=True)
class Reproduction:
    summary: str
    warning: str = ""
    tables: list[Table] = field(default_factory=list)


def reproduction(results: Path, titles: Mapping[str, str], words: Words) -> Reproduction | None:
    """`titles` are the species' titles by name. None if nothing was checked."""
    path = results / "reproduction.csv"
    if path.stat().st_size == 0:
        return None
    checks = pd.read_csv(path, dtype=str, keep_default_na=False)
    if checks.empty:
        return None
    checks["species"] = checks["species"].map(lambda name: titles.get(name, name))
    counts = {status: f"{(checks['status'] == status).sum():,}" for status in _STATUSES}
    tables = [_counts(checks, words)]
    if (checks["status"] != "match").any():
        tables.append(_differences(checks, words))
    return Reproduction(
        words("check.summary", total=f"{len(checks):,}", **counts),
        "" if counts["mismatch"] == "0" else words("check.warning", **counts),
        tables,
    )


def _counts(checks: pd.DataFrame, words: Words) -> Table:
    flags = checks.assign(**{status: checks["status"] == status for status in _STATUSES})
    by_species = flags.groupby("species", sort=False)
    counts = by_species[list(_STATUSES)].sum().reset_index()
    sources = [words("semicolon").join(rows["source"].unique()) for _, rows in by_species]
    columns = [text_column(words("column.species"), counts["species"].tolist())]
    columns += [Column(words(f"status.{n}"), counts[n].tolist(), "{:,}".format) for n in _STATUSES]
    columns.append(text_column(words("column.source"), sources))
    table = make_table("reproduction_counts", words("table.check_counts"), columns)
    table.marked = set(counts.index[counts["mismatch"] > 0])
    return table


def _differences(checks: pd.DataFrame, words: Words) -> Table:
    """Mismatches first, and a few rows for each reason. The download has every row."""
    differing = checks[checks["status"] != "match"]
    groups = differing.groupby(["status", "species", "note"], sort=False).head(_ROWS_A_REASON)
    shown = groups.sort_values("status", ascending=False, kind="stable")[:_MOST_ROWS]
    columns = [
        text_column(words(f"column.{name}"), checks[name].tolist())
        for name in ("species", "source", "quantity")
    ]
    for name in _NUMBERS:
        values = [_number_or_text(text) for text in checks[name]]
        show = (
            None
            if name == "tolerance"
            else lambda x: x if isinstance(x, str) else words.number(x, digits=4)
        )
        columns.append(Column(words(f"column.{name}"), values, show))
    statuses = [words(f"status.{status}") for status in checks["status"]]
    columns.append(text_column(words("column.status"), statuses))
    columns.append(text_column(words("column.note"), checks["note"].tolist()))
    note = words("check.shown", shown=len(shown), total=f"{len(differing):,}")
    table = make_table(
        "reproduction", words("table.check_rows"), columns, rows=shown.index.tolist(), notes=[note]
    )
    for later in range(len(table.rows) - 1, 0, -1):
        if table.rows[later][-1] == table.rows[later - 1][-1] != "":
            table.rows[later][-1] = words("as_above")
    table.marked = {row for row, status in enumerate(shown["status"]) if status == "mismatch"}
    return table


def _number_or_text(text: str) -> float | str:
    try:
        return float(text or "nan")
    except ValueError:
        return text


def provenance(results: Path, words: Words) -> Table:
    record = json.loads((results / "study.json").read_text(encoding="utf-8"))
    rows = [
        (words(f"made.{key}"), str(record[key]))
        for key in ("config", "seed", "format_version")
        if key in record
    ]
    if overrides := record.get("overrides"):
        rows.insert(1, (words("made.overrides"), json.dumps(overrides, ensure_ascii=False)))
    names, values = zip(*rows, *record["software"].items(), strict=True)
    columns = [text_column(words("column.item"), names), text_column(words("column.value"), values)]
    return make_table("provenance", words("table.provenance"), columns)
