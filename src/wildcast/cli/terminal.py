"""Print text and tables. Whatever a user wrote is shown as it is, never read as markup."""

import json
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey."""
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def say(*lines: str) -> None:
    print(printable("\n".join(lines)), flush=True)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def cell(value: object, *, digits: int = 6) -> str:
    """A value as a table shows it."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "-"
    if isinstance(value, float):
        return f"{value + 0.0:.{digits}g}"
    return f"{value:,}" if type(value) is int else printable(str(value))


def table(title: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a table after an empty line. Columns of numbers are aligned on the right."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    rows = list(rows)
    grid = Table(box=None, pad_edge=False, show_header=any(headings))
    for index, heading in enumerate(headings):
        is_text = any(isinstance(row[index], str) for row in rows)
        grid.add_column(Text(printable(heading)), justify="left" if is_text else "right")
    for row in rows:
        grid.add_row(*(Text(cell(value)) for value in row))
    # At the terminal's own width, rich would cut digits off to make a table fit.
    console = Console(width=100_000)
    with console.capture() as drawn:
        console.print(grid)
    lines = (line.rstrip() for line in drawn.get().splitlines())
    print("", *([title] if title else []), *lines, sep="\n", flush=True)


def as_json(content: Any) -> None:
    """Print strict JSON in ASCII. What is undefined or infinite is null."""
    print(json.dumps(_finite(content), indent=2, allow_nan=False))


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
