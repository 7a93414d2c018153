"""A target's answers: a row for each of a few cells or sites, or a curve through many cells."""

import math
from dataclasses import replace

import numpy as np

from wildcast.report.figures import levels, style
from wildcast.report.figures.canvas import Canvas, Key, area_key, mark_key
from wildcast.report.figures.marks import SMALL, Look
from wildcast.report.figures.panel import Panel
from wildcast.report.figures.subject import Subject, joined
from wildcast.report.projection import Answer, Answers
from wildcast.report.searched import Searched
from wildcast.report.words import Words
from wildcast.spec.study import Search, Target

_MOST_ROWS, _MOST_SITES, _MOST_POINTS = 8, 40, 60
_MARKS = {
    "not_met": "x",
    "at_bound": "D",
    "not_monotone": "s",
    "no_earlier_answer": "+",
    "unresolved": "v",
}
_MEETS = 0.28
"""The opacity of the values that meet the goal."""


def target(subject: Subject, asked: Target, answers: Answers) -> Canvas:
    words, search = subject.words, asked.search
    canvas = subject.canvas(words.text(asked.title, asked.name))
    few = answers.cases <= _MOST_ROWS or answers.searches > 1
    label = words.with_unit(search.parameter)
    if (searched := Searched.of(asked)).at_each_site:
        label = words("at_each_site", label=label, count=len(searched.sites))
    shown = (_rows if few else _curves)(canvas, answers, label)
    marked = [] if few else [s for s in _MARKS if any(each.status == s for each in shown)]
    canvas.legend(_keys(words, search, shown))
    canvas.legend([mark_key(words(f"mark_{s}"), style.ORANGE, _MARKS[s]) for s in marked])
    if search.high is not None:
        low, high = (style.level(words, end) for end in (search.low, search.high))
        canvas.note(words("searched", low=low, high=high))
    return canvas


def _keys(words: Words, search: Search, answers: list[Answer]) -> list[Key]:
    valued = [each for each in answers if not math.isnan(each.value)]
    sought = words("smallest" if search.seek == "range" else search.seek)
    keys = (
        (mark_key(sought, style.BLUE, "o"), any(not a.refuted for a in valued)),
        (mark_key(words("refuted"), style.BLUE, "o", hollow=True), any(a.refuted for a in valued)),
        (Key(words("simulation_error"), Look()), any(a.lower != a.upper for a in valued)),
        (area_key(words("meets"), style.BLUE, _MEETS), any(a.ranges for a in answers)),
    )
    return [key for key, used in keys if used]


def _chosen_rows(canvas: Canvas, answers: Answers) -> list[tuple[str, Answer]]:
    """Every cell and site where they are few, and else the sites of the middle cell."""
    words, grid, sites = canvas.words, answers.target.grid, answers.target.simulation.model.sites
    every = answers.cases * answers.searches <= max(
        _MOST_ROWS, 2 * _MOST_ROWS * (answers.searches > 1)
    )
    held = levels.middle(grid, *(levels.by_length(grid) if every else ()))
    cases = range(answers.cases) if every else [answers.case(held)]
    canvas.note(
        levels.held_note(words, grid, held),
        levels.shown_note(words, words("sites"), _MOST_SITES, answers.searches),
    )
    return [
        (
            joined(
                words,
                words.label(sites[site].name) if answers.searches > 1 else "",
                levels.describe(
                    words, grid, {n: i for n, i in answers.where(case).items() if n not in held}
                ),
            ),
            answers.answer(case, site),
        )
        for case in cases
        for site in levels.spread(answers.searches, _MOST_SITES)
    ]


def _rows(canvas: Canvas, answers: Answers, label: str) -> list[Answer]:
    words, search, rows = canvas.words, answers.target.search, _chosen_rows(canvas, answers)
    shown, room = [answer for _, answer in rows], 1.05 if canvas.narrow else 2
    names = [canvas.wrap(name, room, SMALL, lines=4) for name, _ in rows]
    many = len(rows) > _MOST_ROWS
    brief = [replace(a, lower=a.value, upper=a.value) if many else a for a in shown]
    said = [canvas.wrap(_in_words(words, search, each), room, SMALL, lines=4) for each in brief]
    tallest = max(each.count("\n") + 1 for each in names + said)
    pitch = max(0.05 + 0.15 * tallest, 0.4 * (len(rows) <= _MOST_ROWS))
    (panel,) = canvas.panels(
        [""],
        x_label=label,
        height=pitch * (len(rows) + 0.2),
        left=0.2 + max(map(canvas.measure, names)),
        right=0.28 + max(map(canvas.measure, said)),
    )
    style.row_axis(panel, names)
    style.number_axis(panel, "x", words, _window(search, shown), whole=search.whole, values=True)
    _draw(panel, search, np.arange(len(rows)), shown, thickness=min(14, 50 * pitch), upright=False)
    for row, content in enumerate(said):
        panel.text(panel.x.at(1 + 0.18 / panel.box[2]), row, content)
    return shown


def _curves(canvas: Canvas, answers: Answers, label: str) -> list[Answer]:
    words, search = canvas.words, answers.target.search
    chosen = levels.Levels.of(words, answers.target.grid)
    columns, (points, values) = chosen.columns(), chosen.points(_MOST_POINTS)
    by_column = [
        [answers.answer(answers.case(where | {str(chosen.along): point})) for point in points]
        for _, where in columns
    ]
    every = [answer for own in by_column for answer in own]
    drawn = canvas.panels(
        [title for title, _ in columns],
        x_label=chosen.heading,
        y_label=label,
        headroom=0.2 * any(answer.status != "found" for answer in every),
    )
    for panel, own in zip(drawn, by_column, strict=True):
        style.parameter_axis(panel, words, values.tolist())
        style.number_axis(
            panel, "y", words, _window(search, every), whole=search.whole, values=True
        )
        thickness = min(12, 40 * panel.box[2] / len(points))
        _draw(panel, search, values, own, thickness=thickness, upright=True)
        for status, marker in _MARKS.items():
            # Above the frame, where no mark can be read as a value.
            if x := [v for v, a in zip(values, own, strict=True) if a.status == status]:
                above = panel.y.at(1 + 0.14 / panel.box[3])
                panel.line(x, above, Look(style.ORANGE, 0, marker=marker), clipped=False)
    canvas.note(*chosen.notes(_MOST_POINTS))
    return every


def _window(search: Search, answers: list[Answer]) -> tuple[float, float]:
    """From the start of the search to a little past the last thing that it found."""
    found = [x for each in answers for x in (*each.edges(search), each.lower, each.upper)]
    furthest = max((x for x in found if search.low < x < math.inf), default=None)
    reach = 1.3 * (furthest - search.low) if furthest else math.inf
    high = min(search.low + reach, math.inf if search.high is None else search.high)
    high = high if math.isfinite(high) else search.low + 1
    margin = 0.03 * (high - search.low) or 0.5
    return search.low - margin, high + margin


def _draw(
    panel: Panel,
    search: Search,
    places: np.ndarray,
    answers: list[Answer],
    *,
    thickness: float,
    upright: bool,
) -> None:
    def point(place: object, value: object) -> tuple[object, object]:
        return (place, value) if upright else (value, place)

    frame, placed = (panel.y if upright else panel.x).high, list(zip(places, answers, strict=True))
    last = math.inf if search.high is None else search.high
    if ranges := [(place, *ends) for place, answer in placed for ends in answer.ranges]:
        place, start, end = np.array(ranges).T
        end = np.nan_to_num(end, nan=np.inf, posinf=np.inf)
        meets = Look(style.BLUE, thickness, alpha=_MEETS)
        panel.segments(point(place, start), point(place, end), meets)
        # A range of one value has no length, so each true end gets a stroke.
        ends = np.array([(p, x) for p, *both in ranges for x in both if search.low < x < last])
        stroke = Look(style.BLUE, 0, marker="_" if upright else "|", size=thickness)
        panel.line(*point(*ends.reshape(-1, 2).T), stroke)
        # An arrow says that a range runs on past the frame.
        arrow = Look(style.BLUE, 0, (), "upward" if upright else "onward", thickness, alpha=_MEETS)
        past = place[end > frame]
        panel.line(*point(past, np.full(len(past), frame)), arrow, clipped=False)
    for refuted in (False, True):
        rows = [
            (place, a.value, np.fmax(a.lower, search.low), np.fmin(a.upper, last))
            for place, a in placed
            if not math.isnan(a.value) and a.refuted == refuted
        ]
        if rows:
            place, value, lower, upper = np.array(rows).T
            dot = Look(style.BLUE, 0, marker="o", size=min(6, max(3, thickness)), hollow=refuted)
            panel.line(*point(place, value), dot)
            panel.segments(point(place, lower), point(place, upper), Look())


def _in_words(words: Words, search: Search, answer: Answer) -> str:
    def number(value: float) -> str:
        if not math.isfinite(value):
            return words("open_end")
        return style.level(words, value if search.whole else float(f"{value:.5g}"))

    ranges = words("comma").join(words.span(number(a), number(b)) for a, b in answer.ranges)
    if answer.status == "found" and search.seek == "range":
        return words("bracketed", a=ranges, b=words("refuted")) if answer.refuted else ranges
    if answer.usable and search.seek != "range":
        value = words(f"{search.seek}_is", value=number(answer.value))
        interval = words.span(number(answer.lower), number(answer.upper))
        return (
            words("bracketed", a=value, b=interval)
            if answer.status == "found" and answer.lower != answer.upper and search.seek != "best"
            else value
        )
    open_range = answer.status == "at_bound" and search.seek == "range"
    return words("open_range" if open_range else answer.status, ranges=ranges)
