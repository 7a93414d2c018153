"""A fit: the abundance that it estimates, and how far the records bear it out."""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wildcast.report import cautions, fit_tables
from wildcast.report.courses import Outlook
from wildcast.report.figures import courses, levels, maps, style
from wildcast.report.figures.canvas import Canvas, Key, area_key, mark_key
from wildcast.report.figures.marks import GREY, INK, SMALL, Look
from wildcast.report.figures.subject import joined
from wildcast.report.fit_tables import Rows, grouped, numbers
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words
from wildcast.spec.fit import Fit
from wildcast.spec.study import Species

_MOST_INDICES, _MOST_SITES, _MOST_DOTS = 6, 8, 3000
_OBSERVED = Look(INK, 0, marker="o", size=3)
_PRIOR, _POSTERIOR = Look(GREY, 1.5), Look(style.BLUE, 2.5)


@dataclass(frozen=True)
class FitFigures:
    species: Species
    fit: Fit
    words: Words
    folder: Path
    width: float

    def all(self) -> Iterator[tuple[str, Canvas]]:
        words, fitted = self.words, fit_tables.fitted_courses(self.folder)
        yield "fit_abundance", self._abundance(Outlook("", past=fitted[""]))
        sites = [site for site in self.fit.sites if site in fitted]
        if len(sites) > 1:
            outlooks = [Outlook(words.label(site), past=fitted[site]) for site in sites]
            legend = courses.keys(words, outlooks, "")
            yield from courses.small_multiples(
                "fit_units",
                lambda: self._canvas("fit_units_title"),
                words,
                self.timeline,
                outlooks,
                legend,
                self.quantity,
            )
        if len(sites) > 1 and self.species.outlines:
            last = np.array([fitted[site].median[-1] for site in sites])
            areas = np.array(self.fit.areas) if self.fit.areas else None
            layer = maps.abundance_layer(
                words, self.timeline.year(self.fit.last_year), sites, last, areas
            )
            maps.draw_maps(canvas := self._canvas("map_title"), self.species.outlines, [layer])
            yield "fit_map", canvas
        if indices := grouped(fit_tables.read(self.folder, "indices"), "index"):
            yield "fit_indices", self._indices(indices)
            yield "fit_residuals", self._residuals(indices)
        if priors := fit_tables.read(self.folder, "priors"):
            yield "fit_priors", self._priors(priors)
        if refits := fit_tables.read(self.folder, "retrospective"):
            yield "fit_retrospective", self._retrospective(refits)

    @functools.cached_property
    def doubtful(self) -> bool:
        return bool(cautions.of_fit(self.folder, self.words))

    @property
    def timeline(self) -> Timeline:
        return Timeline.of(self.species.scenarios[0], self.words.language)

    @property
    def quantity(self) -> str:
        return self.words.label("all", self.words("animals"))

    @property
    def years(self) -> np.ndarray:
        return np.array(self.fit.years)

    def _canvas(self, title: str) -> Canvas:
        words, name = self.words, self.words.text(self.species.title, self.species.name)
        return Canvas(words, words(title), name, self.width, doubtful=self.doubtful)

    def _abundance(self, outlook: Outlook) -> Canvas:
        words, canvas = self.words, self._canvas("fit_title")
        caught = np.nansum(np.array(self.fit.catch, dtype=float), axis=0)
        heading = "" if caught.any() else self.timeline.heading
        (panel,) = canvas.panels([""], x_label=heading, y_label=self.quantity, height=2.2)
        style.year_axis([panel], self.timeline, self.years, margin=0.6)
        courses.draw(panel, outlook, words)
        legend = courses.keys(words, [outlook], "")
        if caught.any():
            bars = [(words("recorded_catch"), courses.RECORDED, self.years, caught)]
            legend += courses.yearly_catch(
                canvas, self.timeline, self.years, bars, words("yearly_catch")
            )
        canvas.legend(legend)
        canvas.note(words("late_sites") * any(self.fit.first))
        return canvas

    def _index_label(self, name: str) -> str:
        effort = any(index.name == name for index in self.fit.efforts)
        label = self.words.with_unit(name)
        return self.words("catch_by", name=self.words.label(name)) if effort else label

    def _indices(self, indices: dict[str, Rows]) -> Canvas:
        words, canvas = self.words, self._canvas("indices_title")
        most = _MOST_SITES if len(indices) <= 2 else _MOST_SITES // 2
        for name, rows in list(indices.items())[:_MOST_INDICES]:
            sites = grouped(rows, "site")
            shown = self._worst_fitted(sites, most)
            few = len(shown) == 1
            drawn = canvas.panels(
                [words.label(site) if site else "" for site in shown],
                x_label=self.timeline.heading,
                y_label=self._index_label(name),
                columns=1 if few else 2 if canvas.narrow else min(len(shown), 4),
                height=1.7 if few else 0.95,
                left=0.62,
                right=0.15,
                gap=0.55,
                same_scale=False,
                title_size=SMALL,
            )
            style.year_axis(drawn, self.timeline, self.years, margin=0.4)
            for panel, site in zip(drawn, shown, strict=True):
                columns = ("year", "observed", "q50", "predicted_q05", "predicted_q95")
                year, observed, expected, low, high = numbers(sites[site], *columns)
                style.count_axis(panel, words, [observed, expected, high])
                panel.band(year, low, high, style.BLUE, style.BAND)
                panel.line(year, expected, Look(style.BLUE, 1.3, marker="o" * (len(year) == 1)))
                panel.line(year, observed, _OBSERVED)
            if len(shown) < len(sites):
                canvas.note(words("worst_sites", shown=len(shown)))
        expected_key = Key(words("expected"), Look(style.BLUE, 1.3))
        predicted = area_key(words("predicted"), style.BLUE, style.BAND)
        canvas.legend([Key(words("observed"), _OBSERVED), expected_key, predicted])
        canvas.note(levels.shown_note(words, words("indices"), _MOST_INDICES, len(indices)))
        return canvas

    @staticmethod
    def _worst_fitted(sites: dict[str, Rows], most: int) -> list[str]:
        """In the user's order."""

        def misfit(site: str) -> float:
            (residuals,) = numbers(sites[site], "residual")
            return float(np.nansum(residuals**2) / max(np.isfinite(residuals).sum(), 1))

        worst = set(sorted(sites, key=misfit, reverse=True)[:most])
        return [site for site in sites if site in worst]

    def _residuals(self, indices: dict[str, Rows]) -> Canvas:
        words, canvas = self.words, self._canvas("residuals_title")
        names = list(indices)[: 2 * _MOST_INDICES]
        drawn = canvas.panels(
            [self._index_label(name) for name in names],
            x_label=self.timeline.heading,
            y_label=words("residual"),
            columns=min(len(names), 2),
            height=1.5,
            left=0.45,
            narrowest=2,
        )
        style.year_axis(drawn, self.timeline, self.years, margin=0.5)
        data = [numbers(indices[name], "year", "residual") for name in names]
        reach = max(3, 1.1 * style.largest([np.abs(residual) for _, residual in data]))
        several = len(self.fit.sites) > 1
        for panel, (year, residual) in zip(drawn, data, strict=True):
            style.number_axis(panel, "y", words, (-reach, reach))
            panel.band([panel.x.low, panel.x.high], -1.96, 1.96, GREY, 0.1)
            panel.line([panel.x.low, panel.x.high], 0, Look(GREY, 0.7))
            dots = levels.spread(len(year), _MOST_DOTS)
            look = Look(
                style.BLUE, 0, marker="o", size=2.5 if several else 3.5, alpha=0.6 if several else 1
            )
            panel.line(year[dots], residual[dots], look)
            canvas.note(levels.shown_note(words, words("residual"), len(dots), len(year)))
            if several:
                seen = np.unique(year[np.isfinite(residual)])
                panel.line(
                    seen, [np.nanmean(residual[year == each]) for each in seen], Look(INK, 1.2)
                )
        mean = [Key(words("yearly_mean"), Look(INK, 1.2))] * several
        canvas.legend(
            [
                mark_key(words("observation"), style.BLUE, "o"),
                *mean,
                area_key(words("usual_residuals"), GREY, 0.15),
            ]
        )
        canvas.note(
            words("residuals_note"),
            levels.shown_note(words, words("indices"), len(names), len(indices)),
        )
        return canvas

    def _parameter_label(self, name: str) -> str:
        return fit_tables.parameter_label(self.words, self.fit, name)

    def _priors(self, priors: Rows) -> Canvas:
        """Each parameter has a scale of its own, which its sites share."""
        words, canvas = self.words, self._canvas("priors_title")
        estimated = [row for row in priors if row["prior_q05"] != row["prior_q95"]]
        known = [self._parameter_label(row["parameter"]) for row in priors if row not in estimated]
        canvas.note(words("known", names=joined(words, *dict.fromkeys(known))) * bool(known))
        for name, every in grouped(estimated, "parameter").items():
            rows = [every[index] for index in levels.spread(len(every), 12)]
            canvas.note(levels.shown_note(words, words("sites"), len(rows), len(every)))
            title = self._parameter_label(name)
            if rows[0]["default"].lower() == "true":
                title = words("bracketed", a=title, b=words("default_prior"))
            (panel,) = canvas.panels(
                [""],
                y_label=title,
                height=0.04 + 0.22 * len(rows),
                left=1.1 if len(self.fit.sites) > 1 else 0.3,
            )
            style.row_axis(
                panel, [canvas.wrap(words.label(r["site"]), 0.95, SMALL, lines=1) for r in rows]
            )
            prior = numbers(rows, "prior_q05", "prior_q50", "prior_q95")
            posterior = numbers(rows, "q05", "q50", "q95")
            ends = np.concatenate([prior, posterior]).ravel()
            low, high = float(np.nanmin(ends)), float(np.nanmax(ends))
            if low > 0 and high > 50 * low:
                style.log_axis(panel, words, low / 1.3, high * 1.3)
            else:
                margin = 0.05 * (high - low) or 0.05 * abs(high) or 1
                style.number_axis(panel, "x", words, (low - margin, high + margin))
            for (start, middle, end), look, shift in (
                (prior, _PRIOR, -0.22),
                (posterior, _POSTERIOR, 0.12),
            ):
                place = np.arange(len(rows)) + shift
                panel.segments((start, place), (end, place), look)
                panel.line(middle, place, Look(look.colour, 0, marker="o", size=4.5))
        canvas.legend([Key(words("prior"), _PRIOR), Key(words("posterior"), _POSTERIOR)])
        canvas.note(words("priors_note"))
        return canvas

    def _retrospective(self, refits: Rows) -> Canvas:
        words, canvas = self.words, self._canvas("retrospective_title")
        (panel,) = canvas.panels(
            [""], x_label=self.timeline.heading, y_label=self.quantity, height=2.4
        )
        style.year_axis([panel], self.timeline, self.years, margin=0.4)
        by_end = sorted(grouped(refits, "last_year").items(), key=lambda item: float(item[0]))
        legend, curves = [], []
        for (end, rows), colour in zip(by_end, style.ordered(len(by_end))[::-1], strict=True):
            year, low, median, high = numbers(rows, "year", "q05", "q50", "q95")
            full = math.isclose(float(end), self.fit.last_year)
            look = Look(colour, 2 if full else 1.2)
            curves += [high if full else median]
            if full:
                panel.band(year, low, high, GREY, style.BAND)
            panel.line(year, median, look)
            panel.line(year[-1], median[-1], Look(colour, 0, marker="o", size=5))
            legend.append(Key(self.timeline.year(float(end)), look))
        style.count_axis(panel, words, curves)
        canvas.legend(legend, words("records_to"))
        canvas.legend([area_key(words("full_range"), GREY, style.BAND)])
        canvas.note(words("retrospective_note"))
        return canvas
