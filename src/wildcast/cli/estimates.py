"""`wildcast estimate`: the rates that a species file would take from monitoring records."""

import dataclasses
from pathlib import Path

from scipy.special import expit

from wildcast.cli import terminal
from wildcast.spec.files.monitoring import read_monitoring


def show(file: Path, *, sheet: str | None, as_json: bool) -> None:
    estimates = read_monitoring(file, sheet=sheet)
    if as_json:
        terminal.as_json([dataclasses.asdict(each) for each in estimates])
        return
    rows = [
        {
            "stage": each.stage,
            "rate": each.rate,
            "records": each.records,
            "at risk": each.animals,
            "median": float(expit(each.logit_mean)),
            "logit_mean": each.logit_mean,
            "logit_variance": each.logit_variance,
            "raw mean": each.raw_logit_mean,
            "raw variance": each.raw_logit_variance,
        }
        for each in estimates
    ]
    terminal.table("", list(rows[0]), (list(row.values()) for row in rows))
    terminal.say(
        "",
        "logit_mean and logit_variance leave out sampling noise. They are what 'records:' uses.",
        "The raw figures are those of the observed logits, noise included.",
    )
