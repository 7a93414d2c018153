"""The animals of each stage, at each census and site."""

import itertools
import re

import numpy as np

from wildcast.models.engine import simulator_of
from wildcast.report.figures import levels, style
from wildcast.report.figures.canvas import Canvas, area_key
from wildcast.report.figures.subject import MOST_PANELS, Subject, joined
from wildcast.report.words import Words

_MOST_COLOURS, _MOST_BARS = 8, 60


def composition(subject: Subject) -> Canvas | None:
    words, grid = subject.words, subject.scenario.grid
    model = simulator_of(subject.scenario.simulation.model).matrix_model
    if model is None or subject.scenario.growth or len(model.censuses) * len(model.sites) == 1:
        return None
    canvas, cell = subject.canvas(words("composition_title")), levels.middle(grid)
    counts = subject.result("stage_abundance", cell)  # [census, site, stage, year]
    censuses = list(range(len(model.censuses)))
    if len(censuses) * len(model.sites) > MOST_PANELS:
        censuses = [model.censuses.index(model.main_census)]
    places = list(itertools.product(levels.spread(len(model.sites), MOST_PANELS), censuses))
    titles = [
        joined(
            words,
            words.label(model.sites[site].name) if len(model.sites) > 1 else "",
            words.label(model.censuses[census]) if len(model.censuses) > 1 else "",
        )
        for site, census in places
    ]
    drawn = canvas.panels(
        titles,
        x_label=subject.timeline.heading,
        y_label=subject.quantity(),
        columns=2 if canvas.narrow else None,
    )
    layers = _layers(words, model.stages)
    # A stage may exist only between censuses.
    layers = [each for each in layers if (counts[:, :, each[1]] > 0).any()] or layers
    totals = [counts[census, site].sum(axis=0) for site, census in places]
    style.year_axis(drawn, subject.timeline, subject.years, margin=0.6)
    for panel, (site, census) in zip(drawn, places, strict=True):
        style.count_axis(panel, words, totals)
        panel.x.grid = False
        base = np.zeros(len(subject.years))
        for index, (_, rows) in enumerate(layers):
            top = base + counts[census, site, rows].sum(axis=0)
            if len(base) > _MOST_BARS:
                held = np.isfinite(top)
                panel.band(subject.years[held], base[held], top[held], style.category(index), 1)
            else:
                panel.bars(subject.years, top, style.category(index), base=base)
            base = top
    canvas.legend([area_key(label, style.category(i)) for i, (label, _) in enumerate(layers)])
    canvas.note(
        words("means") * subject.varies,
        levels.shown_note(words, words("sites"), MOST_PANELS, len(model.sites)),
        levels.held_note(words, grid, cell),
    )
    return canvas


def _layers(words: Words, stages: tuple[str, ...]) -> list[tuple[str, list[int]]]:
    """Too many to tell apart are merged: first the ages of each stage, then neighbours."""
    layers = [(name, [row]) for row, name in enumerate(stages)]
    if len(layers) > _MOST_COLOURS:
        runs = itertools.groupby(range(len(stages)), lambda i: re.sub(r"_\d+$", "", stages[i]))
        merged = [(name, list(rows)) for name, rows in runs]
        layers = merged if len(merged) > 1 else layers
    labelled = []
    for part in np.array_split(np.arange(len(layers)), min(len(layers), _MOST_COLOURS)):
        first, last = (words.label(layers[part[end]][0]) for end in (0, -1))
        label = first if len(part) == 1 else words.span(first, last)
        labelled.append((label, [row for index in part for row in layers[index][1]]))
    return labelled
