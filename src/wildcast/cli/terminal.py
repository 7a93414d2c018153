"""Print text and tables. Whatever a user wrote is shown as it is, never read as markup."""

import json
import math
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from wildcast.errors import WildcastError
from wildcast.messages import Message, Words, in_words, say

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_NARROWEST = 10
_BETWEEN_WORDS = re.compile(r"(?<=[ のな～])|(?=（)")
# A process runs one command, so one language serves all that it prints.
_chosen: str | None = None


def use_language(language: str | None) -> None:
    """Print in this language from now on. None is that of the study in the working directory."""
    global _chosen
    _chosen = language


def language() -> str:
    global _chosen
    if _chosen is None:
        from wildcast.spec.language import language_of

        _chosen = language_of(Path("config/config.yaml"))
    return _chosen


def worded(words: Words) -> str:
    return printable(words if isinstance(words, str) else in_words(words, language()))


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey."""
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def show(*lines: Words) -> None:
    print(*map(worded, lines), sep="\n", flush=True)


def indented(lines: Iterable[Words]) -> list[str]:
    return [f"  {worded(line)}" for line in lines]


def show_error(error: WildcastError) -> None:
    print(worded(say("cli.error", text=error.in_words(language()))), file=sys.stderr, flush=True)


def counted(count: int, noun: str) -> Message:
    """Such as "1 file" or "2 files"."""
    return say(f"cli.count_{noun}{'' if count == 1 else 's'}", count=count)


def headings(*names: str) -> list[Words]:
    return [say(f"cli.heading_{name}") for name in names]


def cell(value: object, *, digits: int = 6) -> str:
    """A value as a table shows it."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "-"
    if isinstance(value, float):
        return f"{value + 0.0:.{digits}g}"
    if type(value) is int:
        return f"{value:,}"
    return worded(value if isinstance(value, Message) else str(value))


def short(value: float | None) -> str:
    """Four digits, or all of those before the point."""
    return "-" if value is None else f"{value:,.0f}" if abs(value) >= 100 else f"{value:.4g}"


def table(
    title: Words,
    columns: Sequence[Words],
    rows: Iterable[Sequence[object]],
    *,
    flush_right: Sequence[bool] = (),
) -> None:
    """Print a table after an empty line.

    Numbers are set flush right, and so are the columns of text that `flush_right` marks. The
    headings of those are wrapped, since they are much longer than their entries.
    """
    from rich.cells import cell_len
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    rows = list(rows)
    grid = Table(box=None, pad_edge=False, show_header=any(columns))
    for index, heading in enumerate(columns):
        is_text, text = any(isinstance(row[index], Words) for row in rows), worded(heading)
        if flush_right and flush_right[index]:
            widest = max((cell_len(cell(row[index])) for row in rows), default=0)
            is_text, text = False, _wrapped(text, widest)
        grid.add_column(Text(text), justify="left" if is_text else "right")
    for row in rows:
        grid.add_row(*(Text(cell(value)) for value in row))
    # At the terminal's own width, rich would cut digits off to make a table fit.
    console = Console(width=100_000)
    with console.capture() as drawn:
        console.print(grid)
    lines = (line.rstrip() for line in drawn.get().splitlines())
    print("", *([worded(title)] if title else []), *lines, sep="\n", flush=True)


def _wrapped(heading: str, width: int) -> str:
    """Break between words, in lines no wider than a column or its longest word needs."""
    from rich.cells import cell_len

    words = [word for word in _BETWEEN_WORDS.split(heading) if word]
    width = max(width, _NARROWEST, *(cell_len(word.rstrip()) for word in words))
    lines = [""]
    for word in words:
        if cell_len((lines[-1] + word).rstrip()) > width:
            lines.append("")
        lines[-1] += word
    return "\n".join(line.rstrip() for line in lines)


def as_json(content: Any) -> None:
    """Print strict JSON, in ASCII and in English. What is undefined or infinite is null."""
    print(json.dumps(_finite(content), indent=2, allow_nan=False))


def _finite(value: Any) -> Any:
    if isinstance(value, Message):
        return str(value)
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
