"""Draw abundance through the years: the fitted past, a projection, a baseline, a goal."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from wildcast.report.courses import Outlook
from wildcast.report.figures import style
from wildcast.report.figures.canvas import Canvas, Key, area_key
from wildcast.report.figures.marks import GREY, SMALL, Colour, Look
from wildcast.report.figures.panel import Panel
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words

PAST, RECORDED = "#555555", "#d3bd9e"
BASELINE = Look(style.ORANGE, 1.4, style.DASHES[1])
GOAL = Look(style.RED, 1.1)
DEADLINE = Look(GREY, 0.7, style.DASHES[5])
VARIED = Look(style.BLUE, 0.9, style.DASHES[2])
UNITS_A_PAGE, _MOST_PAGES = 20, 3
_OUTER, _INNER = 0.15, 0.22
_MOST_TAIL = 5
"""How many times the highest median the axis goes up, to hold the 90% range."""


def on_log_scale(outlook: Outlook) -> bool:
    return outlook.projected is not None and style.needs_log([outlook.projected.median])


def draw(panel: Panel, outlook: Outlook, words: Words, *, width: float = 1.8) -> None:
    """The axis of years must have been set."""
    style.count_axis(panel, words, _reach(outlook), log=on_log_scale(outlook))
    for course, colour in ((outlook.past, PAST), (outlook.projected, style.BLUE)):
        if course is not None and course.spreads:
            panel.band(course.years, course.quantiles[0], course.quantiles[4], colour, _OUTER)
            panel.band(course.years, course.quantiles[1], course.quantiles[3], colour, _INNER)
        if course is not None:
            panel.line(course.years, course.median, Look(colour, width))
    if outlook.baseline is not None:
        panel.line(*outlook.baseline, BASELINE)
    for curve in outlook.varied:
        panel.line(outlook.courses[-1].years, curve, VARIED)
    if outlook.deadline < outlook.years[-1]:
        panel.line(outlook.deadline, [panel.y.low, panel.y.high], DEADLINE)
    for goal in outlook.goals:
        panel.line([panel.x.low, panel.x.high], goal.animals, GOAL)
        ends = Look(style.RED, 2.4, marker="D", size=2.2 * width)
        panel.line([goal.first, goal.last], goal.animals, ends)


def _reach(outlook: Outlook) -> list[np.ndarray]:
    """What the axis must hold. A runaway baseline or tail must not flatten the plan."""
    curves = [np.array([goal.animals]) for goal in outlook.goals]
    curves += [course.median for course in outlook.courses]
    most = _MOST_TAIL * style.largest(curves)
    for course in outlook.courses:
        curves += [*course.quantiles[::4, course.years <= outlook.deadline].clip(max=most)]
    wished = [course.quantiles[-1] for course in outlook.courses] + list(outlook.varied)
    wished += [outlook.baseline[1]] if outlook.baseline else []
    return [*curves, np.array([min(style.largest(wished), 1.6 * style.largest(curves))])]


def keys(
    words: Words, outlooks: Sequence[Outlook], projected: str, baseline: str = ""
) -> list[Key]:
    """The legend of whatever these outlooks have."""
    spread = [course for each in outlooks for course in each.courses if course.spreads]
    colour = style.BLUE if any(each.projected for each in outlooks) else PAST
    dated = any(each.deadline < each.years[-1] for each in outlooks)
    wanted = (
        (Key(words("fitted"), Look(PAST, 1.8)), any(each.past for each in outlooks)),
        (Key(projected, Look(style.BLUE, 1.8)), any(each.projected for each in outlooks)),
        (area_key(words("half_range"), colour, _OUTER + _INNER), spread),
        (area_key(words("range"), colour, _OUTER), spread),
        (Key(words("goal"), Look(style.RED, 1.1, marker="D")), any(e.goals for e in outlooks)),
        (Key(words("goal_year"), DEADLINE), dated),
        (Key(baseline, BASELINE), any(each.baseline for each in outlooks)),
        (Key(words("varied"), VARIED), any(len(each.varied) for each in outlooks)),
    )
    return [key for key, used in wanted if used]


def yearly_catch(
    canvas: Canvas,
    timeline: Timeline,
    years: np.ndarray,
    bars: Sequence[tuple[str, Colour, np.ndarray, np.ndarray]],
    label: str,
    spread: tuple[np.ndarray, np.ndarray, np.ndarray] | None = None,
) -> list[Key]:
    """A low panel under a course of these years. Each of `bars` is a label, a colour, x and y."""
    (panel,) = canvas.panels([""], x_label=timeline.heading, y_label=label, height=0.85)
    style.year_axis([panel], timeline, years, margin=0.6)
    style.count_axis(
        panel, canvas.words, [y for *_, y in bars] + list(spread[2:] if spread else ())
    )
    for _, colour, x, y in bars:
        panel.bars(x, y, colour)
    if spread is not None:
        panel.segments((spread[0], spread[1]), (spread[0], spread[2]), Look(GREY, 0.7))
    return [area_key(name, colour) for name, colour, _, y in bars if np.nansum(y) > 0]


def chosen_units(words: Words, outlooks: Sequence[Outlook]) -> tuple[list[Outlook], str]:
    """All the units where a few pages hold them, and else a page of them, with a note on which."""
    if len(outlooks) <= UNITS_A_PAGE * _MOST_PAGES:
        return list(outlooks), ""
    ranked = sorted(range(len(outlooks)), key=lambda i: (not outlooks[i].urgent, -outlooks[i].size))
    key = "urgent_units" if any(each.urgent for each in outlooks) else "largest_units"
    note = words(key, shown=UNITS_A_PAGE, count=f"{len(outlooks):,}")
    return [outlooks[index] for index in sorted(ranked[:UNITS_A_PAGE])], note


def small_multiples(
    stem: str,
    blank: Callable[[], Canvas],
    words: Words,
    timeline: Timeline,
    outlooks: Sequence[Outlook],
    legend: list[Key],
    quantity: str,
) -> Iterator[tuple[str, Canvas]]:
    """A panel a unit, on pages named `stem`, `stem.2` and so on."""
    shown, note = chosen_units(words, outlooks)
    pages = np.array_split(np.arange(len(shown)), math.ceil(len(shown) / UNITS_A_PAGE))
    years = np.unique(np.concatenate([each.years for each in shown]))
    for number, page in enumerate(pages, start=1):
        canvas, own = blank(), [shown[index] for index in page]
        drawn = canvas.panels(
            [each.title for each in own],
            x_label=timeline.heading,
            y_label=words("own_scales", label=quantity),
            columns=2
            if canvas.narrow or len(own) in (2, 4)
            else 3
            if len(own) in (3, 5, 6, 9)
            else 4,
            height=1.5 if len(own) <= 4 and not canvas.narrow else 0.95,
            left=0.62,
            right=0.15,
            gap=0.58,
            same_scale=False,
            title_size=SMALL,
        )
        style.year_axis(drawn, timeline, years, margin=0.3)
        for panel, outlook in zip(drawn, own, strict=True):
            draw(panel, outlook, words, width=1.3)
        canvas.legend(legend)
        canvas.note(note, words("page", page=number, pages=len(pages)) * (len(pages) > 1))
        yield stem + f".{number}" * (number > 1), canvas
