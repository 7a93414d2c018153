"""What the workbook's native charts show: lines of abundance, over columns of the catch."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from wildcast.report.plan_outlook import PlanOutlook
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words

_BLUE, _SKY, _GREY, _ORANGE, _RED = "#0173B2", "#56B4E9", "#949494", "#DE8F05", "#D55E00"
_COLOURS = (_BLUE, _ORANGE, "#029E73", "#CC78BC", _SKY, _RED, _GREY, "#CA9161")
MOST_LINES = len(_COLOURS)

Series = tuple[str, dict[float, float], dict[str, Any]]
"""A name, its numbers by year, and how a chart draws it."""


class Chart(NamedTuple):
    caption: str
    timeline: Timeline
    whole: bool
    """Whether its numbers are of animals."""
    lines: list[Series]
    columns: list[Series]
    axis: dict[str, float]


def of_plan(words: Words, outlook: PlanOutlook) -> Chart:
    said = outlook.words
    caption = words("plan.dot").join(filter(None, [said.quantity, said.case(outlook.case)]))
    series = _abundance(words, outlook), _catches(words, outlook)
    return Chart(caption, said.timeline, said.whole, *series, _ceiling(outlook))


def of_courses(
    caption: str,
    timeline: Timeline,
    courses: Iterable[tuple[str, np.ndarray, np.ndarray]],
    *,
    whole: bool,
) -> Chart:
    """A line for each name, years and numbers."""
    lines = [_line(*each, colour, 2.25) for each, colour in zip(courses, _COLOURS, strict=False)]
    return Chart(caption, timeline, whole, lines, [], {})


def _line(name: str, x: Any, y: Any, colour: str, width: float, dash: str = "solid") -> Series:
    look = {"line": {"color": colour, "width": width, "dash_type": dash}}
    return name, dict(zip(x.tolist(), y.tolist(), strict=True)), look


def _ceiling(outlook: PlanOutlook) -> dict[str, float]:
    """A top for the axis, where a runaway baseline would flatten the plan."""
    whole = outlook.at(outlook.plan.whole)
    own = 2 * max(np.nanmax(course.quantiles) for course in whole.courses)
    runaway = whole.baseline is not None and 0 < own < whole.baseline[1].max()
    return {"max": float(f"{own:.1g}")} if runaway and not outlook.plan.populations else {}


def _abundance(words: Words, outlook: PlanOutlook) -> list[Series]:
    plan = outlook.plan

    if plan.populations:
        medians = plan["abundance_q50"][outlook.case]
        return [
            _line(
                outlook.words.place(place),
                plan.years,
                median,
                _COLOURS[place % len(_COLOURS)],
                2.25,
            )
            for place, median in enumerate(medians)
        ]
    whole = outlook.at(plan.whole)
    series = [_line(words("plan.median"), plan.years, whole.courses[-1].median, _BLUE, 2.25)]
    if whole.past is not None:
        series.append(
            _line(words("plan.fitted"), whole.past.years, whole.past.median, "#555555", 2.25)
        )
    if any(course.spreads for course in whole.courses):
        years = np.concatenate([course.years for course in whole.courses])
        for name, row in (("lower", 0), ("upper", -1)):
            ends = np.concatenate([course.quantiles[row] for course in whole.courses])
            series.append(_line(words(f"plan.{name}"), years, ends, _BLUE, 1, "square_dot"))
    for goal in whole.goals:
        level = np.full(len(whole.years), goal.animals)
        series.append(_line(words("plan.goal"), whole.years, level, _RED, 1.25))
    if whole.baseline is not None and outlook.baseline is not None:
        series.append(_line(outlook.baseline.label, *whole.baseline, _ORANGE, 1.5, "dash"))
    return series


def _catches(words: Words, outlook: PlanOutlook) -> list[Series]:
    plan, (recorded, planned) = outlook.plan, outlook.catches()
    taken = plan.years[planned], plan["catch"][outlook.case, plan.whole][planned]
    return [
        (
            words(f"plan.{name}"),
            dict(zip(years.tolist(), numbers.tolist(), strict=True)),
            {"fill": {"color": colour}, "overlap": 100, "gap": 40},
        )
        for name, (years, numbers), colour in (
            ("recorded", recorded, "#D3BD9E"),
            ("planned", taken, _SKY),
        )
        if numbers.any() and not plan.populations
    ]
