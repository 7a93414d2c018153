"""A species' plans side by side: a row for each plan and a panel for each measure."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from wildcast.report import amounts, cautions
from wildcast.report.figures import compared, levels, style
from wildcast.report.figures.canvas import EDGE, Canvas, Key, area_key
from wildcast.report.figures.compared import Plan
from wildcast.report.figures.marks import GREY, INK, PALE, SMALL, Colour, Look, rectangles
from wildcast.report.figures.panel import Panel
from wildcast.report.figures.subject import CATALOGUE
from wildcast.report.reader import Reader
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words
from wildcast.spec.study import Species
from wildcast.store import csv_file

_GAP, _INDENT = 0.15, "   "
_MOST_POPULATIONS, _MOST_CURVES = 4, 12
_MOST_BANDS = 3


@dataclass(frozen=True)
class Measure:
    """A bar from `origin` to each plan's value. `absent` says why a plan has none."""

    title: str
    values: np.ndarray
    write: Callable[[float], str]
    origin: float = 0
    absent: Sequence[str] = ()
    interval: tuple[np.ndarray, np.ndarray] | None = None


def comparison(species: Species, language: str, folder: Path, width: float) -> Canvas:
    table, baseline = csv_file.read(folder / "comparison.csv"), compared.baseline_of(species)
    words = Words(language, baseline.about, CATALOGUE)
    others = [each for each in species.scenarios if each is not baseline]
    shown = [
        plan
        for each in [baseline, *others][: compared.MOST_SCENARIOS]
        for plan in compared.choose(
            species, each, Words(language, each.about, CATALOGUE), folder, table
        )
    ]
    shared, title = compared.shared_values(species), words.text(species.title, species.name)
    held = levels.describe(words, shared, levels.middle(shared))
    subtitle = words("dot").join([title, held]) if held else title
    canvas = Canvas(
        words,
        words("comparison_title"),
        subtitle,
        width,
        doubtful=bool(cautions.of_fit(folder, words)),
    )
    populations = baseline.simulation.populations
    fate = "eradication" if species.aim == "control" else "extinction"
    measures = (
        _of_populations(words, shown, populations) if populations else _of_herd(words, shown, fate)
    )
    _table(canvas, shown, measures)
    if not populations:
        _trajectories(canvas, shown, folder)
    count = sum(
        math.prod(len(values) for name, values in each.grid.items() if name not in shared)
        for each in species.scenarios
    )
    canvas.note(
        levels.shown_note(words, words("plans"), len(shown), count),
        words("one_each") * (bool(populations) and len(shown) < count),
        levels.shown_note(words, words("populations"), _MOST_POPULATIONS, len(populations)),
    )
    return canvas


def _column(shown: list[Plan], name: str, population: str | None = None) -> np.ndarray:
    rows = [p.rows[p.rows["population"] == population] if population else p.rows for p in shown]
    return np.array([each[name].iloc[0] for each in rows], dtype=float)


def _end(words: Words, shown: list[Plan]) -> str:
    years = {plan.scenario.simulation.last_year for plan in shown}
    if len(years) > 1:
        return words("own_last_year")
    return Timeline.of(shown[0].scenario, words.language).year(years.pop())


def _writer(
    words: Words, values: np.ndarray, *, signed: bool = False, money: bool = False
) -> Callable[[float], str]:
    """A population on its way to 0 leaves digits that mean nothing."""
    least = 1e-3 * min(style.largest([np.abs(values)]), 1)

    def write(value: float) -> str:
        if 0 < abs(value) < least:
            return "≈0"
        return "+" * int(signed and value > 0) + style.short(words, value, money=money)

    return write


def _animals(words: Words) -> Callable[[float], str]:
    return lambda value: "<1" if 0 < value < 1 else style.short(words, np.rint(value))


def _change(
    words: Words, title: str, column: Callable[[str], np.ndarray], name: str, scale: float = 1
) -> Measure:
    value, lower, upper = (scale * column(f"{name}_change{e}") for e in ("", "_lower", "_upper"))
    return Measure(
        title,
        value,
        _writer(words, value, signed=True),
        absent=[words("other_years")] * len(value),
        interval=(lower, upper),
    )


def _of_herd(words: Words, shown: list[Plan], fate: str) -> list[Measure]:
    """Abundance always, and each other measure where some plan has it."""
    column = partial(_column, shown)
    end = _end(words, shown)
    risk, final = column("extinction_risk"), column("final_abundance")
    at_risk = bool(risk.max() >= cautions.VISIBLE)
    measures = [Measure(words(f"{fate}_risk"), risk, partial(style.percent, words))] * at_risk
    mean = "mean_" * any(plan.scenario.simulation.replicates > 1 for plan in shown)
    measures.append(Measure(words(f"final_{mean}animals", year=end), final, _animals(words)))
    for name in ("median_extinction_year", "median_recovery_year"):
        if np.isfinite(years := column(name)).any():
            start = min(plan.scenario.simulation.model.start_year for plan in shown)
            steady = (column("years_to_recovery") == 0) & (name == "median_recovery_year")
            absent = [words("no_fall" if each else "never") for each in steady]
            title = words(name.replace("extinction", fate))
            measures.append(Measure(title, years, "{:.0f}".format, start, absent))
    for name in ("total_catch", "total_cost"):
        if (values := column(name)).any():
            write = _writer(words, values, money=True) if name == "total_cost" else _animals(words)
            measures.append(Measure(words(name), values, write))
    if len(shown) > 1:
        if at_risk:
            measures.append(_change(words, words(f"{fate}_change"), column, "extinction_risk", 100))
        change = _change(words, words("animals_change"), column, "final_abundance")
        whole = amounts.are_animals(shown[0].scenario.simulation.model, style.largest([final]))
        measures.append(replace(change, values=change.values.round()) if whole else change)
    return measures


def _of_populations(words: Words, shown: list[Plan], populations: tuple[str, ...]) -> list[Measure]:
    end = _end(words, shown)
    densities, changes, catches = [], [], []
    for population in populations[:_MOST_POPULATIONS]:
        column, name = partial(_column, shown, population=population), words.label(population)
        title = words("final_density_of", name=name, year=end)
        final = column("final_abundance")
        densities.append(Measure(title, final, _writer(words, final)))
        title = words("density_change", name=name)
        changes.append(_change(words, title, column, "final_abundance"))
        if (catch := column("total_catch")).any():
            catches.append(Measure(words("catch_of", name=name), catch, _writer(words, catch)))
    return densities + catches + changes * (len(shown) > 1)


def _label(words: Words, plan: Plan) -> str:
    return words("pair", a=plan.title, b=plan.detail) if plan.detail else plan.title


def _row_labels(canvas: Canvas, shown: list[Plan]) -> list[tuple[str, Plan | None]]:
    """The table's rows. A scenario with several plans has a row of its own above theirs."""
    words, rows = canvas.words, list[tuple[str, Plan | None]]()
    fit = partial(canvas.wrap, room=canvas.width / 3, size=SMALL, lines=4)
    for group in _by_scenario(shown):
        if len(group) > 1:
            rows.append((canvas.wrap(group[0].title, canvas.width - 2 * EDGE, SMALL), None))
        for plan in group:
            mark = "† " * plan.beaten + words("baseline_mark") * plan.baseline
            if len(group) > 1:
                lines = fit(mark + plan.detail).split("\n")
                rows.append(("\n".join(_INDENT + line for line in lines), plan))
            else:
                rows.append((fit(mark + _label(words, plan)), plan))
    return rows


def _by_scenario(shown: list[Plan]) -> list[list[Plan]]:
    return [list(group) for _, group in itertools.groupby(shown, lambda plan: plan.scenario.name)]


def _table(canvas: Canvas, shown: list[Plan], measures: list[Measure]) -> None:
    words, labels = canvas.words, _row_labels(canvas, shown)
    heights = np.array([0.05 + 0.15 * (label.count("\n") + 1) for label, _ in labels])
    rows, of_plans = np.cumsum(heights) - heights / 2, [plan is not None for _, plan in labels]
    left = EDGE + 0.12 + max(canvas.measure(label) for label, plan in labels if plan)
    # A long table is better narrow than repeated.
    most = 2 if canvas.narrow else 5 if len(labels) > 20 else 4
    columns = math.ceil(len(measures) / math.ceil(len(measures) / most))
    drawn = canvas.panels(
        [measure.title for measure in measures],
        columns=columns,
        height=heights.sum(),
        left=left,
        right=EDGE,
        gap=_GAP,
        x_ticks=False,
        title_size=SMALL,
        narrowest=0,
    )
    colours = [PALE if plan.beaten else style.BLUE for plan in shown]
    tops = [y for y, (text, _) in zip(rows - heights / 2, labels, strict=True) if text[0] != " "]
    for index, (panel, measure) in enumerate(zip(drawn, measures, strict=True)):
        panel.framed, panel.y.low, panel.y.high = False, heights.sum(), 0
        _bars(canvas, panel, measure, rows[of_plans], colours)
        if index % columns == 0:
            start, end = (
                panel.x.at((x - left) / panel.box[2]) for x in (EDGE, canvas.width - EDGE)
            )
            for top in tops:
                panel.line([start, end], top, Look(PALE, 0.5), clipped=False)
            for row, (label, _) in zip(rows, labels, strict=True):
                panel.text(start, row, label)
    beaten = [area_key(words("beaten"), PALE)] * any(plan.beaten for plan in shown)
    unsure = any(m.interval and (m.interval[0] < m.interval[1]).any() for m in measures)
    canvas.legend(beaten + [Key(words("paired"), Look(width=1))] * unsure)


def _bars(
    canvas: Canvas, panel: Panel, measure: Measure, rows: np.ndarray, colours: list[Colour]
) -> None:
    """Bars on the left of the panel, and their numbers in a column on its right."""
    values, origin = measure.values, measure.origin
    written = [
        measure.absent[i] if math.isnan(x) else measure.write(x) for i, x in enumerate(values)
    ]
    numbers = [text for text, each in zip(written, values, strict=True) if not math.isnan(each)]
    share = max(0.2, 1 - (max(map(canvas.measure, numbers), default=0) + 0.08) / panel.box[2])
    reach = np.r_[origin, values, *(measure.interval or ())]
    low, span = np.nanmin(reach), (np.nanmax(reach) - np.nanmin(reach)) or 1
    panel.x.low, panel.x.high = low - 0.01 * span, low + span / share
    for colour in dict.fromkeys(colours):
        own = np.array(colours) == colour
        panel.area(rectangles(origin, values[own], rows[own] - 0.06, rows[own] + 0.06), colour)
    filled = rows[~np.isnan(values)]
    panel.segments((origin, filled - 0.09), (origin, filled + 0.09), Look(GREY, 0.6))
    if measure.interval:
        panel.segments((measure.interval[0], rows), (measure.interval[1], rows), Look(width=1))
    for row, text, value in zip(rows, written, values, strict=True):
        panel.text(panel.x.high, row, text, across=1, colour=GREY if math.isnan(value) else INK)


def _trajectories(canvas: Canvas, shown: list[Plan], folder: Path) -> None:
    """Over the baseline's years: a colour for each scenario, and dashes for each of its plans."""
    words, first = canvas.words, shown[0].scenario
    groups = _by_scenario(shown)
    if len(shown) > _MOST_CURVES:
        groups = [[group[(len(group) - 1) // 2]] for group in groups[:_MOST_CURVES]]
    years = np.arange(first.simulation.model.start_year, first.simulation.last_year + 1)
    lines, keys, bands = [], [], list[tuple[np.ndarray, np.ndarray, np.ndarray, Colour]]()
    for colour, group in enumerate(groups):
        with Reader(folder / group[0].scenario.name / "result.nc") as result:
            within = np.isin(result("year"), years)
            for dashes, plan in enumerate(group if within.any() else []):
                curve = result("abundance_q50", plan.where)[within]
                look = Look(style.category(colour), dashes=style.dashes(dashes + colour // 10))
                lines.append((result("year")[within], curve, look))
                keys.append(Key(_label(words, plan), look))
                if len(shown) > _MOST_BANDS:
                    continue
                low, high = (result(f"abundance_{q}", plan.where)[within] for q in ("q05", "q95"))
                if (low < high).any():
                    bands.append((result("year")[within], low, high, look.colour))
    curves = [line[1] for line in lines]
    varies = any(plan.scenario.simulation.replicates > 1 for plan in shown)
    log = style.needs_log(curves)
    label, timeline = words.label("all", words("animals")), Timeline.of(first, words.language)
    canvas.heading(words("median_course" if varies else "abundance_title"), crop="courses")
    (panel,) = canvas.panels(
        [""],
        x_label=timeline.heading,
        y_label=words("log_scale", label=label) if log else label,
        height=2.0,
    )
    tails = [high.clip(max=2 * style.largest(curves)) for _, _, high, _ in bands]
    style.count_axis(panel, words, curves + tails, log=log)
    style.year_axis([panel], timeline, years)
    for x, low, high, shade in bands:
        panel.band(x, low, high, shade, style.BAND)
    for x, y, look in lines:
        panel.line(x, y, look)
    canvas.legend(keys + [area_key(words("range"), GREY, 0.25)] * bool(bands))
