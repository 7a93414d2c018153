"""The plan at a target's answer: its projection and catch, its units, and their map."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from wildcast.report import short_answer
from wildcast.report.courses import Outlook
from wildcast.report.figures import courses, maps, style
from wildcast.report.figures.canvas import Canvas, Key
from wildcast.report.figures.subject import Subject
from wildcast.report.plan_outlook import PlanOutlook
from wildcast.report.plan_words import PlanWords
from wildcast.report.projection import Projection


def plan_figures(subject: Subject, plan: Projection) -> Iterator[tuple[str, Canvas]]:
    """For the one case that stands for the others."""
    figures, stem = _Figures(subject, plan), f"plan_{plan.target.name}"
    yield stem, figures.projection()
    if plan.sites:
        yield from figures.units(f"{stem}.units")
        if subject.species.outlines:
            yield f"{stem}.map", figures.map()


class _Figures:
    def __init__(self, subject: Subject, plan: Projection) -> None:
        self.subject, self.plan, self.words = subject, plan, subject.words
        self.said, self.case = PlanWords(plan, subject.words.language), plan.leading_case
        self.outlook = PlanOutlook(subject.species, self.said, subject.folder.parent)

    def blank(self, title: str) -> Canvas:
        plan, words = self.plan, self.words
        goal = words.text(plan.target.title, plan.target.name * (len(plan.scenario.targets) > 1))
        canvas, case = self.subject.canvas(title, goal), self.said.case(self.case)
        canvas.note(words("one_case", count=f"{plan.cases:,}", case=case) * (plan.cases > 1))
        return canvas

    def projection(self) -> Canvas:
        plan, words, timeline = self.plan, self.words, self.subject.timeline
        canvas = self.blank(short_answer.of_case(self.said, self.case))
        places = range(len(plan.places)) if plan.populations else [plan.whole]
        outlooks = [self.outlook.at(p, self.said.place(p) * bool(plan.populations)) for p in places]
        years = outlooks[0].years
        bars, spread = ([], None) if plan.populations else self._catch_bars()
        years = np.union1d(years, [year for _, _, x, _ in bars for year in x])
        drawn = canvas.panels(
            [each.title for each in outlooks],
            x_label="" if bars else timeline.heading,
            y_label=self.subject.quantity(log=courses.on_log_scale(outlooks[0])),
            height=(2.0 if canvas.narrow else 2.3) if len(outlooks) == 1 else 1.7,
            same_scale=False,
            gap=0.6,
            narrowest=1.5,
        )
        style.year_axis(drawn, timeline, years, margin=0.6)
        for panel, outlook in zip(drawn, outlooks, strict=True):
            courses.draw(panel, outlook, words)
        legend = self._keys(outlooks)
        if bars:
            legend += courses.yearly_catch(
                canvas, timeline, years, bars, words("yearly_catch"), spread
            )
        canvas.legend(legend)
        summed = plan.searches > 1 and plan.simulation.sampled and bool(outlooks[0].goals)
        canvas.note(
            words("summed_goal") * summed,
            self._projected_at(),
            words("catch_spread") * (spread is not None),
            words("short_runs") * (spread is not None and self.said.searched.kind == "quota"),
        )
        return canvas

    def units(self, stem: str) -> Iterator[tuple[str, Canvas]]:
        plan, words = self.plan, self.words
        outlooks = [self.outlook.at(site, self._unit_title(site)) for site in plan.sites]
        blank = functools.partial(self.blank, words("sites_title"))
        legend, timeline = self._keys(outlooks), self.subject.timeline
        return courses.small_multiples(
            stem, blank, words, timeline, outlooks, legend, self.subject.quantity()
        )

    def map(self) -> Canvas:
        plan, words, said, case = self.plan, self.words, self.said, self.case
        names, sites = plan.places[:-1], list(plan.sites)
        areas = plan["area"][case, sites] if "area" in plan else None
        start = self.subject.when(plan.years[0])
        now = maps.abundance_layer(
            words, start, names, plan["abundance_q50"][case, sites, 0], areas
        )
        if plan.searches > 1:
            title, entries = (
                said.answer_heading([case]),
                [said.answer(a) for a in plan.of_case(case)],
            )
            values = [math.nan if each.number is None else each.number for each in entries]
        else:
            title = said.heading(said("head.catch"), cases=[case])
            values = [said.yearly_mean("catch", case, site) for site in sites]
            entries = [said.animals(value) for value in values]
        needed = maps.Layer(
            title,
            dict(zip(names, values, strict=True)),
            "Oranges",
            share=plan.searches > 1 and said.searched.kind == "rate",
            written=dict(zip(names, map(str, entries), strict=True)),
        )
        canvas = self.blank(words("map_title"))
        canvas.note(words("no_areas") * (areas is None))
        maps.draw_maps(canvas, self.subject.species.outlines, [now, needed])
        return canvas

    def _keys(self, outlooks: list[Outlook]) -> list[Key]:
        baseline = self.outlook.baseline
        label = self.words("plan_median" if self.plan.simulation.sampled else "plan")
        return courses.keys(self.words, outlooks, label, baseline.label if baseline else "")

    def _catch_bars(self) -> tuple[list, tuple[np.ndarray, np.ndarray, np.ndarray] | None]:
        """The recorded catch and then the planned, with the spread of the planned."""
        plan, words, whole = self.plan, self.words, (self.case, self.plan.whole)
        recorded, planned = self.outlook.catches()
        bars = [
            (words("recorded_catch"), courses.RECORDED, *recorded),
            (words("planned_catch"), style.SKY, plan.years[planned], plan["catch"][whole][planned]),
        ]
        low, high = (plan[f"catch_{name}"][whole][planned] for name in ("q05", "q95"))
        varies = (high - low > 0.02 * high).any()
        spread = (plan.years[planned], low, high) if varies else None
        return [each for each in bars if each[3].any()], spread

    def _unit_title(self, site: int) -> str:
        plan, said = self.plan, self.said
        if plan.searches == 1:
            return said.place(site)
        entry = said.answer(plan.answer(self.case, site))
        yearly = entry.number is not None and said.searched.kind in ("quota", "rate")
        unit = said.counter * (said.searched.kind == "quota")
        amount = self.words("a_year", value=entry, unit=unit) if yearly else entry
        return f"{said.place(site)}\n{amount}"

    def _projected_at(self) -> str:
        """Which value is drawn, where the title does not give it."""
        plan, said = self.plan, self.said
        if plan.search.seek != "range" and plan.answered[self.case]:
            return ""
        value = float(plan["projected_at"][self.case, plan.whole])
        if plan.searches > 1 or math.isnan(value):
            return self.words("nearest_values") * (plan.search.seek != "range")
        name = self.words.with_unit(plan.search.parameter)
        return self.words("held", values=self.words("equals", name=name, value=said.value(value)))
