"""A table as a config names it, and the account of how it was read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from wildcast.messages import Message
from wildcast.spec.years import YearStyle, shown_style


@dataclass(frozen=True)
class Reading:
    """How one table was read, for `wildcast check`."""

    file: str
    sheet: str | None
    lines: tuple[Message, ...]
    """The columns used and ignored, the years, the sites and the totals."""
    year_style: YearStyle = "calendar"
    area_unit: str = ""
    """As the heading of its column of areas has it."""


def message_style(of_config: YearStyle, readings: Iterable[Reading]) -> YearStyle:
    """The style of years in messages: the config's, or the tables' if that is only calendar."""
    of_tables = shown_style([each.year_style for each in readings])
    return of_tables if of_config == "calendar" else of_config


@dataclass
class Source:
    """Where a table is. A reader adds to `readings` and `notes`, which belong to the study."""

    path: Path
    sheet: str | None = None
    columns: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """Our name for a column, and the user's heading or headings for it."""
    readings: list[Reading] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    """What was assumed or left out. These are shown at every run, and in the report."""
