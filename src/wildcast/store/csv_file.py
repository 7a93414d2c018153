"""Tables as CSV: UTF-8, unrounded, with an empty cell for what is undefined."""

from pathlib import Path

import numpy as np
import pandas as pd

_ROWS_AT_ONCE = 200_000


def write(table: pd.DataFrame, path: Path) -> None:
    """Most columns repeat a few values, so each is formatted once: several times pandas' speed."""
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(",".join(_text(name) for name in table.columns) + "\n")
        for start in range(0, len(table), _ROWS_AT_ONCE):
            rows = table.iloc[start : start + _ROWS_AT_ONCE]
            formatted: dict[bytes | int, list[str]] = {}
            columns = []
            for position, (_, column) in enumerate(rows.items()):
                same = column.to_numpy().tobytes() if column.dtype == float else position
                if same not in formatted:
                    codes, values = pd.factorize(column)
                    texts = [*map(_number if column.dtype == float else _text, values.tolist()), ""]
                    formatted[same] = np.array(texts, dtype=object)[codes].tolist()
                columns.append(formatted[same])
            file.write("\n".join(map(",".join, zip(*columns, strict=True))) + "\n")


def read(path: Path, *, rows: int | None = None) -> pd.DataFrame:
    """A table as it was written. Names stay text, even `NA` and `01`."""
    names = [
        "species",
        "scenario",
        "target",
        "baseline",
        "population",
        "stage",
        "site",
        "census",
        "rule",
        "parameter",
    ]
    return pd.read_csv(
        path,
        dtype=dict.fromkeys((*names, "to_stage", "from_stage", "ranges", "beaten_by"), str),
        keep_default_na=False,
        na_values=[""],
        nrows=rows,
        low_memory=False,
    )


def _number(value: float) -> str:
    return repr(value + 0.0).removesuffix(".0")


def _text(value: object) -> str:
    if isinstance(value, float):
        return _number(value)
    text = str(value)
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',"\r\n') else text
