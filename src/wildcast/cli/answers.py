"""The end of a run: its answers, their warnings, and where the report is."""

from collections.abc import Sequence
from pathlib import Path

from wildcast.cli import terminal
from wildcast.messages import say
from wildcast.pipeline import state
from wildcast.pipeline.graph import JobGraph
from wildcast.report import amounts, cautions, fit_tables
from wildcast.report.cautions import Caution
from wildcast.report.plan_table import PlanTable, in_order, plan_table
from wildcast.report.timeline import Timeline
from wildcast.report.words import Words
from wildcast.spec.study import Species

_MOST_TABLES = 4
"""A study with more targets gets one sentence for each."""
_MOST_CASES, _MOST_ROWS, _FIRST_ROWS = 8, 50, 20
_LEFT_TO_THE_REPORT = {"female_catch", "final_range"}


def show(graph: JobGraph, shown_results: Path) -> None:
    """`shown_results` is the folder of the results, as seen from where the command was typed."""
    if state.stale_jobs(graph):
        terminal.show(say("cli.partly_done"))
        return
    study, results, words = graph.study, Path(graph.results), Words(graph.study.language, {})
    brief = sum(len(scenario.targets) for scenario in study.scenarios) > _MOST_TABLES
    for species in study.species:
        terminal.show("", f"== {words.text(species.title, species.name)} ==")
        folder, asked = results / species.name, in_order(species, results)
        _show_estimate(species, folder, words)
        _warn(cautions.of_fit(folder, words), words)
        for scenario, target in asked:
            rows = _MOST_ROWS if len(target.simulation.model.sites) > 1 else _MOST_CASES
            table = plan_table(species, scenario, target, results, words.language, most_rows=rows)
            _show_answer(table, words, brief=brief)
            _warn([each for each in table.warnings if not each.of_fit], words, gap=not brief)
        if not asked:
            _warn([w for w in _show_outlook(species, folder, words) if not w.of_fit], words)
    terminal.show("", say("cli.report", path=shown_results / "report.html"))


def _warn(warnings: Sequence[Caution], words: Words, *, gap: bool = True) -> None:
    if warnings:
        terminal.show(*[""] * gap, *(say("cli.warning", text=w.said(words)) for w in warnings))


def _show_answer(table: PlanTable, words: Words, *, brief: bool) -> None:
    question = words.bracketed(table.title, table.scenario_title) if table.title else ""
    terminal.show("", question or table.scenario_title, table.answer)
    if brief:
        return
    terminal.show(table.goal)
    kept = [at for at, column in enumerate(table.columns) if column.key not in _LEFT_TO_THE_REPORT]
    _show_table(
        [table.columns[at].heading for at in kept],
        [[row.entries[at].text for at in kept] for row in table.rows],
        [table.columns[at].numeric for at in kept],
        table.notes,
    )


def _show_table(
    headings: list[str], rows: list[list[str]], numeric: list[bool], notes: Sequence[str]
) -> None:
    shown = rows if len(rows) <= _MOST_ROWS else [*rows[:_FIRST_ROWS], rows[-1]]
    terminal.table("", headings, shown, flush_right=numeric)
    if len(shown) < len(rows):
        terminal.show(say("cli.rows_in_report", count=len(rows) - len(shown)))
    for note in notes:
        terminal.show(note)


def _show_estimate(species: Species, folder: Path, words: Words) -> None:
    if species.fit is None:
        return
    *_, last = (row for row in fit_tables.read(folder, "abundance") if not row["site"])
    year = Timeline.of(species.scenarios[0], words.language).year(int(last["year"]))
    median, low, high = (
        amounts.estimate(words, float(last[name]), whole=True, sampled=True).text
        for name in ("q50", "q05", "q95")
    )
    terminal.show(say("cli.estimate", year=year, median=median, low=low, high=high))


def _show_outlook(species: Species, folder: Path, words: Words) -> list[Caution]:
    """Show the report's own first page for a species without a target, and give its warnings."""
    from wildcast.report.page import outcomes, outlook

    found = outlook.synopsis(outcomes.Outcomes(species, folder, words.language))
    table = found.in_full or found.table
    terminal.show("", *filter(None, [found.answer, found.goal]))
    _show_table(table.headers, table.rows, table.numeric, table.notes)
    return found.warnings
