"""Show years as a study writes them: calendar, fiscal, or by Japanese era."""

import itertools
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal, TypeVar, cast

from wildcast.errors import Problem
from wildcast.messages import Message, in_words, say
from wildcast.spec.files.cells import ERA_LETTERS, ERAS

YearStyle = Literal["calendar", "fiscal", "era", "fiscal_era"]
Said = TypeVar("Said")
"""A message, a problem, or a tuple of them."""
FIRST_CALENDAR_YEAR = 1000
"""A smaller year is counted from the start."""


def style_of(written: str, heading: str = "") -> YearStyle:
    """The style of a year as it is written, perhaps under a heading such as 年度 or 令和.

    Agencies write a bare R5 for a fiscal year.
    """
    text = unicodedata.normalize("NFKC", written).strip().upper()
    fiscal = "年度" in text + heading or text.startswith("FY")
    if re.match(r"(FY\s*)?(令和|平成|昭和|[RHS]\.?[\d元])", text) or any(
        era in heading for era in ERAS
    ):
        return "fiscal_era" if fiscal or "年" not in text + heading else "era"
    return "fiscal" if fiscal else "calendar"


def shown_style(written: Collection[YearStyle]) -> YearStyle:
    """Years are shown by era, or as fiscal years, if any is written so."""
    styles: tuple[YearStyle, ...] = ("fiscal_era", "era", "fiscal")
    return next((style for style in styles if style in written), "calendar")


def year_label(year: int, style: YearStyle, language: str, *, short: bool = False) -> str:
    """2023, FY2023 or 令和5年度. The short form, 2023 or R5, is for axes and column headings."""
    if short:
        return str(_number(year, style))
    return in_words(_in_style(year, style), language)


def a_year(year: float) -> Message:
    """A year as the argument of a message. It is a calendar year until `dated` gives it a style."""
    number = int(year)
    return (
        _in_style(number, "calendar")
        if year >= FIRST_CALENDAR_YEAR
        else say("years.counted", year=number)
    )


def year_spans(years: Iterable[int]) -> list[Message]:
    """Years as runs, such as 2019-2021 and 2024."""
    return [
        a_year(first)
        if first == last
        else say("years.span", first=a_year(first), last=a_year(last))
        for first, last in runs(years)
    ]


def runs(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each run of consecutive numbers."""
    groups = itertools.groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0])
    return [(run[0][1], run[-1][1]) for run in (list(group) for _, group in groups)]


def dated(said: Said, style: YearStyle, written: Mapping[int, str] | None = None) -> Said:
    """Show every calendar year in a message in a style, or as `written` has it."""

    def shown(part: Any) -> Any:
        if isinstance(part, tuple):
            return tuple(map(shown, part))
        if isinstance(part, Problem):
            return replace(part, what=shown(part.what), advice=shown(part.advice))
        if not isinstance(part, Message):
            return part
        year = dict(part.arguments).get("calendar_year")
        if not isinstance(year, int):
            return replace(part, arguments=shown(part.arguments))
        if written and year in written:
            return say("years.written", year=written[year])
        return _in_style(year, style) if part.key == "years.calendar" else part

    return cast(Said, shown(said))


def _in_style(year: int, style: YearStyle) -> Message:
    number = _number(year, style)
    kind = "fiscal" if style.startswith("fiscal") else "calendar"
    era = "_era" if isinstance(number, Message) else ""
    return say(f"years.{kind}{era}", year=number, calendar_year=year)


def _number(year: int, style: YearStyle) -> Message | int:
    era = next((name for name in ERAS if year > ERAS[name] and style.endswith("era")), None)
    if era is None:
        return year
    count = say("years.first_of_era") if year == ERAS[era] + 1 else year - ERAS[era]
    return say("years.in_era", era=say(f"years.era_{ERA_LETTERS[era]}"), count=count)
