"""`wildcast check` and `wildcast prune`: the commands that look after the study here."""

import contextlib
from pathlib import Path

from wildcast import grid
from wildcast.archive import record
from wildcast.cli.terminal import counted, say, table
from wildcast.errors import WildcastError
from wildcast.pipeline import state
from wildcast.pipeline.orders import Work
from wildcast.pipeline.plan import Job, Plan

_START_SECONDS = 1.0


def check(config: Path | None) -> None:
    plan, origin = state.load_plan(config or state.DEFAULT_CONFIG)
    scenarios = plan.study.scenarios
    cells = [grid.cell_count(each.grid) for each in scenarios]
    say(f"The study in {plan.source['config']} is valid ({counted(len(origin.files), 'file')}).")
    table(
        "",
        ["species", "scenario", "cells", "years", "runs a cell", "targets"],
        (
            (s.species, s.name, count, s.simulation.years, s.simulation.replicates, len(s.targets))
            for s, count in zip(scenarios, cells, strict=True)
        ),
    )
    notes = dict.fromkeys(f"Note on {s.species}: {note}" for s in scenarios for note in s.notes)
    jobs = list(plan.jobs.values())
    say(
        *(["", *notes] if notes else []),
        "",
        f"{counted(sum(cells), 'cell')} in {counted(len(jobs), 'job')}. Cost: {_cost(jobs)}.",
        _standing(plan),
    )


def prune(config: Path | None) -> None:
    plan, _ = state.load_plan(config or state.DEFAULT_CONFIG)
    held = state.lock(plan)
    try:
        count, size = state.prune(plan)
    finally:
        held.release()
    say(f"Removed {counted(count, 'cache file')} ({size / 1e6:,.1f} MB).")


def _cost(jobs: list[Job]) -> str:
    seconds = sum(job.seconds + _START_SECONDS * isinstance(job.order, Work) for job in jobs)
    size, unit = (
        (3600, "hour") if seconds > 7200 else (60, "minute") if seconds > 120 else (1, "second")
    )
    return f"roughly {counted(round(float(f'{seconds / size:.2g}')), unit)} on one core"


def _standing(plan: Plan) -> str:
    """Whether the results are current and, if not, what a run would have to do."""
    stale = state.stale_steps(plan)
    if not stale:
        return f"The results in {plan.results} are current."
    if not Path(plan.results).is_dir():
        return "There are no results yet. 'wildcast run' makes them."
    read = {path for job in stale for path in job.inputs}
    due = stale + [
        job
        for job in plan.jobs.values()
        if isinstance(job.order, Work) and job.output in read and not Path(job.output).exists()
    ]
    lines = [
        f"The results in {plan.results} are out of date. "
        f"'wildcast run' has {counted(len(due), 'job')} to do: {_cost(due)}."
    ]
    with contextlib.suppress(WildcastError):
        made = record.read(Path(plan.results))
        if (made.config, made.overrides) != (plan.source["config"], {}):
            lines.append(f"They were made from {made.source}.")
    return "\n".join(lines)
