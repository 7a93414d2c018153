"""The study's record: the check against the papers, and how the results were made."""

import json
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from wildcast.report.cautions import Caution, caution
from wildcast.report.page.tables import Column, Table, make_table, texts
from wildcast.report.words import Words

_STATUSES = ("match", "explained", "mismatch")
_ROWS_A_REASON, _MOST_ROWS = 4, 80


def reproduction(
    results: Path, titles: Mapping[str, str], words: Words
) -> tuple[list[Caution], list[str | Table]]:
    """Any warning, and the check itself. `titles` are the species' titles by name."""
    path = results / "reproduction.csv"
    checks = pd.read_csv(path, dtype=str, keep_default_na=False) if path.stat().st_size else None
    if checks is None or checks.empty:
        return [], []
    checks["species"] = checks["species"].map(lambda name: titles.get(name, name))
    counts = {status: f"{(checks['status'] == status).sum():,}" for status in _STATUSES}
    warnings = (
        []
        if counts["mismatch"] == "0"
        else [caution(words, "mismatch", words("check.warning", **counts))]
    )
    summary = words("check.summary", total=f"{len(checks):,}", **counts)
    return warnings, [summary, _differences(checks, words)]


def _differences(checks: pd.DataFrame, words: Words) -> Table:
    """Mismatches first, and a few rows for each reason. The download has every row."""
    differing = checks[checks["status"] != "match"]
    groups = differing.groupby(["status", "species", "note"], sort=False).head(_ROWS_A_REASON)
    shown = groups.sort_values("status", ascending=False, kind="stable")[:_MOST_ROWS]
    columns = [
        Column(words(f"column.{name}"), checks[name].tolist())
        for name in ("species", "source", "quantity")
    ]
    for name in ("published", "computed"):
        values = [_number_or_text(text) for text in checks[name]]
        rounded = [x if isinstance(x, str) else words.number(x, digits=4) for x in values]
        columns.append(Column(words(f"column.{name}"), rounded, values, "number"))
    statuses = [words(f"status.{status}") for status in checks["status"]]
    columns.append(Column(words("column.status"), statuses))
    columns.append(Column(words("column.note"), checks["note"].tolist()))
    caption = words("table.check_rows")
    table = make_table(words, "reproduction", caption, columns, rows=shown.index.tolist())
    for row in (
        (shown["note"].eq(shown["note"].shift()) & shown["note"].ne("")).to_numpy().nonzero()[0]
    ):
        table.rows[row][-1] = words("as_above")
    table.marks = {row: "fault" for row, each in enumerate(shown["status"]) if each == "mismatch"}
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
    headers = [words("column.item"), words("column.value")]
    columns = texts(headers, [*rows, *record["software"].items()])
    return make_table(words, "provenance", words("table.provenance"), columns)
